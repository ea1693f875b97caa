namespace Kinematics.PrecisionPoints;

/// <summary>
/// Precision conditions for any spec, numerically, on one assembly. Where they leave parameters over, the search makes
/// the worst error least among the linkages that meet them. Otherwise <see cref="Roots"/> lists those linkages.
/// </summary>
internal sealed class PrecisionFormulation : Formulation
{
    private const int StartsPerParameter = 96;
    private const int NewtonsPerParameter = 32;
    private const int MostIterations = 150;

    /// <summary>After a stop, a stage goes on only until it has so many results.</summary>
    private const int EnoughDescents = 8,
        EnoughRoots = 3;

    /// <summary>Roots lie close together, so descents count as one only within this, and roots within less.</summary>
    private const double SameDescent = 0.03,
        SameRoot = 1e-4;

    /// <summary>A root misses its conditions by at most this share of its error between them, plus rounding.</summary>
    private const double Exact = 1e-3,
        Rounding = 1e-14;

    /// <summary>The conditions are kept only to within their play, which limits the levelling of peaks.</summary>
    private const double LevelWithin = 1e-5;

    private const string OfFamily =
        "The conditions do not determine this linkage: it is one of a family that follows the target exactly. "
        + "Hold a dimension to choose.";

    private readonly FunctionSpace space;
    private readonly Conditions conditions;

    public PrecisionFormulation(FunctionSpace space, Conditions conditions)
        : base(space, space.Task.Limits, Norm.Worst)
    {
        this.space = space;
        this.conditions = conditions;
        PeakTolerance = LevelWithin;
    }

    public override Problem Pose(Density density, IReadOnlyList<Spot> extra, Limits limits)
    {
        int samples = density switch
        {
            Density.Coarse => space.FewSamples,
            Density.Dense => space.Task.Target.Resolution,
            _ => 2 * space.FewSamples,
        };
        var errors = ErrorsAt(samples, extra);
        return new Problem(
            errors.Grid,
            limits,
            errors.AsBlock(),
            new EqualityBlock(new ConditionBlock(errors, conditions))
        );
    }

    /// <summary>The problem whose errors are the misses of the conditions.</summary>
    public Problem PoseMisses(int? samples = null)
    {
        var errors = ErrorsAt(samples ?? space.FewSamples, []);
        return new Problem(errors.Grid, Limits, new ConditionBlock(errors, conditions));
    }

    public override Verified? Verify(Candidate candidate, IEnumerable<string> warnings) =>
        RootNear(candidate, warnings)?.Verify() is { } design
            ? new Verified(design, design.RelativeError, design.Shortfall)
            : null;

    /// <summary>Distinct roots from seeded starts, the most accurate between the points first.</summary>
    public List<Solution> Roots(Workers workers, double fromProgress, double toProgress)
    {
        var options = workers.Options;
        int Many(int perParameter) => (int)Math.Ceiling(options.Effort * perParameter * space.Breadth);
        int budget = 4 * space.Free.Length * Math.Max(4, space.Free.Length);
        Descent NewDescent() => new(PoseMisses(), options.Seed) { Budget = budget };
        double halfway = (fromProgress + toProgress) / 2;
        var descended = workers.Run(
            Many(StartsPerParameter),
            halfway,
            NewDescent,
            (descent, k) => descent.From(k),
            EnoughDescents
        );

        var promising = Candidate.Distinct(descended, space, Many(NewtonsPerParameter), SameDescent);
        var roots = workers.Run(
            promising.Count,
            toProgress,
            () => PoseMisses(),
            (misses, k) => Root(misses, promising[k]),
            Math.Min(options.Designs, EnoughRoots)
        );

        // Many roots turn out to have defects or to be mirror images, so far more are kept than are wanted.
        var problem = PoseMisses();
        bool IsOfFamily(Candidate root) =>
            root.Merit < Solution.NoError
            && problem.Resume(root)
            && problem.Differentiate(root.X)
            && Newton.AreDependent(problem);
        var distinct = Candidate.Distinct(roots, space, 8 * (options.Designs + 2), SameRoot);
        return [.. distinct.Select(root => SolutionOf(root, IsOfFamily(root) ? [OfFamily] : [])).OfType<Solution>()];
    }

    /// <summary>The root that Newton's method reaches from a candidate, if any.</summary>
    public Solution? RootNear(Candidate candidate, IEnumerable<string> warnings) =>
        Root(PoseMisses(), candidate) is { } root ? SolutionOf(root, warnings) : null;

    private OutputErrors ErrorsAt(int samples, IEnumerable<Spot> extra)
    {
        var spots = conditions.Shares.Select(share => new Spot(share)).Concat(extra);
        return new OutputErrors(space, new SampleGrid(space, SampleLine.Cosine(samples, 1, space.Turns, spots)));
    }

    private Solution? SolutionOf(Candidate root, IEnumerable<string> warnings)
    {
        double[] values = space.Values(root.X);
        return root.Start(space, values) is { } origin
            ? new Solution(origin.Linkage, space.ErrorOf(values), conditions, [.. warnings]) { Origin = origin }
            : null;
    }

    private Candidate? Root(Problem misses, Candidate candidate)
    {
        double[] x = [.. candidate.X];
        if (!misses.Grid.Resume(candidate) || !Newton.Solve(misses, x, MostIterations, space.Box))
        {
            return null;
        }

        // A root that breaks a limit ranks after those that do not.
        double error = Dense.MaxAbs(misses.Source<OutputErrors>().Values[0]);
        double merit = error + (misses.WorstViolation(misses.Values) > 0 ? 1 : 0);
        return misses.Error(Norm.Worst) < Exact * error + Rounding
            ? misses.Capture(x, merit) with
            {
                Errors = [],
            }
            : null;
    }
}
