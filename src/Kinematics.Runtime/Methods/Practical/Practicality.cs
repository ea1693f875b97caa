using Kinematics.Guidance;
using Kinematics.Practical;

namespace Kinematics;

/// <summary>
/// The least error often belongs to a linkage that nobody would build. A design is practical if its transmission
/// angles stay within 30° to 150°, over the whole turn if its input must turn, its length ratio is at most 6, it does
/// not stray, and its dimensions are in proportion to its task. A task's own limit replaces the usual figure.
/// </summary>
public static class Practicality
{
    /// <summary>A listed design is preferred unless a new one is better by this share of its merit.</summary>
    private const double WorthMentioning = 1e-3;

    /// <summary>Merits that differ by less than this differ by rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>A function generator that errs by this share of its range follows nothing.</summary>
    private const double Useless = 0.5;

    /// <summary>
    /// What keeps a design from being practical, each as a clause such as "its length ratio is 105". Empty if it is
    /// practical.
    /// </summary>
    /// <param name="design">A design for a function, a path, a motion or a goal, or an optimised dwell.</param>
    /// <exception cref="ArgumentException">It is of another kind, such as an analysis.</exception>
    public static IReadOnlyList<string> Drawbacks(Design design)
    {
        ArgumentNullException.ThrowIfNull(design);
        var task = Appraisal.TaskOf(design) ?? throw new ArgumentException("It is not from a search.", nameof(design));
        return new Appraisal(task).Drawbacks(design);
    }

    /// <summary>
    /// The best practical design for the task that gave these designs. That is the first of them if it is practical,
    /// and null if none is found. Otherwise the search that found them is run again under practical limits, from where
    /// it ended and with its own options. Of a method that lists its solutions, the first practical one is taken.
    /// </summary>
    /// <typeparam name="TDesign">Their kind.</typeparam>
    /// <param name="designs">What one method returned.</param>
    /// <param name="progress">Is told the share of the work that is done, from any thread.</param>
    /// <param name="cancellation">Ends the work, without a result.</param>
    /// <exception cref="ArgumentException">They are of a kind that has no <see cref="Drawbacks"/>.</exception>
    public static TDesign? Recommend<TDesign>(
        IReadOnlyList<TDesign> designs,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where TDesign : Design
    {
        ArgumentNullException.ThrowIfNull(designs);
        if (designs.Count == 0 || Drawbacks(designs[0]) is [])
        {
            return designs.Count == 0 ? null : designs[0];
        }

        var runnersUp = designs[0].Provenance?.RunnersUp.Cast<TDesign>() ?? [];
        var best = designs.Skip(1).Concat(runnersUp).FirstOrDefault(design => Drawbacks(design) is []);

        // A method may have run several searches, such as one for each direction of the input.
        var trails = designs.Select(design => design.Provenance).OfType<SearchTrail>();
        foreach (var (k, trail) in trails.DistinctBy(trail => trail.Formulation).Index())
        {
            if (Search(trail, k == 0 ? progress : null, cancellation) is TDesign found && Beats(found, best))
            {
                best = found;
            }
        }

        return best;
    }

    /// <summary>Whether a method's designs come from a search, or leave a choice between solutions.</summary>
    internal static bool LeavesChoice(IReadOnlyList<Design> designs) =>
        designs is [{ Provenance: not null }, ..]
        || (designs is [var first, _, ..] && Appraisal.TaskOf(first) is not null);

    /// <summary>The practical design that comes nearest to targets which no practical one meets exactly.</summary>
    internal static GuidanceDesign? Nearest(MechanismType type, GuidanceTask task, SearchOptions options)
    {
        var formulation = new GuidanceFormulation(GuidanceSynthesis.SpaceOf(type, task), Aim.LeastSquares);
        return (GuidanceDesign?)Search(new SearchTrail(formulation, options, Seeds: []), null, default);
    }

    /// <summary>The best practical design that a search finds, or null. After a stop, none is begun.</summary>
    private static Design? Search(SearchTrail trail, IProgress<double>? progress, CancellationToken cancellation)
    {
        var appraisal = new Appraisal(trail);
        if (appraisal.Practice.IsOutOfReach || trail.Options.Stop.IsCancellationRequested)
        {
            return null;
        }

        bool Accepts(Design design) =>
            design is not FunctionDesign { RelativeError: >= Useless } && appraisal.Drawbacks(design) is [];
        return MultiStart.RunAgain(trail, appraisal.Limits, Accepts, progress, cancellation);
    }

    private static bool Beats(Design found, Design? listed)
    {
        double merit = found.Provenance!.Merit;
        return listed is null || merit + WorthMentioning * Math.Abs(merit) + Rounding < listed.Provenance?.Merit;
    }
}
