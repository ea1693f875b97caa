using Kinematics.Tasks.Output;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;

namespace Kinematics.Tasks.Jobs;

/// <summary>Runs the methods of a path or motion task: an exact one, and failing that least squares.</summary>
/// <param name="task">The task.</param>
/// <param name="run">Runs the method of a name.</param>
internal sealed class GuidanceFallback(GuidanceTask task, Func<string, IReadOnlyList<Outcome>> run)
{
    private const string NoneExact =
        "No design was found that meets every target exactly, in order and within the limits.";

    /// <summary>The result of this method alone.</summary>
    public GuidanceResult Attempt(string method)
    {
        try
        {
            return new GuidanceResult(run(method), task) { Method = method };
        }
        catch (NoDesignException none)
        {
            return new GuidanceResult([], task) { Method = method, Obstacle = none.Message };
        }
    }

    /// <summary>The exact designs of this method, or else the nearest, with a notice that says so.</summary>
    public GuidanceResult ExactOrNearest(string method)
    {
        var first = Attempt(method);
        if (first.Obstacle is not { } cause)
        {
            return first;
        }

        // A construction knows why it fails. A search describes a design that the user will not see.
        bool isConstructed = method == "construction";
        var nearest = Attempt("least-squares");
        if (nearest.Obstacle is not null)
        {
            return isConstructed ? new GuidanceResult([], task) { Method = nearest.Method, Obstacle = cause } : nearest;
        }

        // The second search can find what the first one missed.
        var exact = nearest.Outcomes.Where(outcome => ((GuidanceDesign)outcome.Design).IsExact).ToList();
        if (exact.Count > 0)
        {
            return new GuidanceResult(exact, task) { Method = nearest.Method };
        }

        string shortfall = ((GuidanceDesign)nearest.Outcomes[0].Design).Shortfall("Design 1");
        return new GuidanceResult(nearest.Outcomes, task)
        {
            Method = nearest.Method,
            Substitution = $"{(isConstructed ? cause : NoneExact)} {Notices.Nearest} {shortfall}",
        };
    }
}
