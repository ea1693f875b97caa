using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;

namespace Kinematics.PrecisionPoints;

/// <summary>
/// Precision conditions for any spec, numerically. It finds the roots that lie on one assembly.
/// To the global search it is the least worst error among the linkages that meet the conditions, for parameters that they leave over.
/// </summary>
internal sealed class PrecisionProblem<T>(PrecisionSpace<T> space, Conditions conditions)
    : ISearchProblem<T, PrecisionFit<T>, FunctionDesign>
    where T : struct, IMechanism<T>
{
    private const int StartsPerParameter = 96;
    private const int NewtonsPerParameter = 32;
    private const int MostIterations = 150;

    public DesignSpace Space => space.Space;

    public Limits Limits => space.Task.Limits;

    public Norm Norm => Norm.Worst;

    public int Choices => 1;

    public double Tolerance => 1e-5;

    private int Few =>
        Densities.Few(
            Space.Count,
            Math.Max(Turns(T.Info.Input, space.Task.InputRange), Turns(T.Info.Output, space.Task.OutputRange))
        );

    /// <summary>Distinct roots from seeded starts, the most accurate between the points first.</summary>
    public List<Solution> Roots(SearchOptions options, Workers workers, double from, double upTo)
    {
        var descended = workers.Run<Candidate>(
            (int)Math.Ceiling(options.Effort * StartsPerParameter * Space.Breadth),
            (from + upTo) / 2,
            () =>
                new Descent<T, PrecisionFit<T>>(ExactFit(), 1, options.Seed)
                {
                    Budget = 2 * Space.Count * Math.Max(8, 2 * Space.Count),
                }.From,
            enough: 8
        );
        var promising = Candidate.Distinct(
            descended,
            Space,
            (int)Math.Ceiling(options.Effort * NewtonsPerParameter * Space.Breadth),
            0.03
        );
        var roots = workers.Run<Candidate>(
            promising.Count,
            upTo,
            () =>
            {
                var fit = ExactFit();
                return k => Root(fit, promising[k]);
            },
            enough: Math.Min(options.Designs, 3)
        );

        var lookout = ExactFit();
        bool IsOfFamily(Candidate root) =>
            root.Merit < 1e-13
            && lookout.Linkage.Resume(root)
            && lookout.Evaluate(root.X)
            && Newton.AreDependent(lookout.Residuals);
        return Candidate
            .Distinct(roots, Space, 8 * options.Designs + 16, 1e-4)
            .ConvertAll(root =>
                space.SolutionOf(
                    root,
                    conditions,
                    IsOfFamily(root)
                        ?
                        [
                            "The conditions do not determine this linkage: it is one of a family that follows the target exactly. Hold a dimension to choose.",
                        ]
                        : []
                )
            );
    }

    /// <summary>The root that Newton's method reaches from a candidate, if any.</summary>
    public Solution? Near(Candidate candidate, IEnumerable<string> warnings) =>
        Root(ExactFit(), candidate) is { } root ? space.SolutionOf(root, conditions, warnings) : null;

    public PrecisionFit<T> Fit(Density density, IReadOnlyList<Spot> extra, double clearance) =>
        new(
            space,
            conditions,
            density == Density.Coarse ? Few
                : density == Density.Dense ? space.Task.Target.Resolution
                : 2 * Few,
            clearance,
            extra
        );

    public FunctionDesign? Simulate(Candidate candidate, IEnumerable<string> warnings) =>
        Near(candidate, warnings)?.Simulate<T>();

    public double Merit(FunctionDesign design) => design.MaxError / Math.Abs(design.OutputRange);

    public string Shortfall(FunctionDesign design) => design.Shortfall;

    public Spot? SpotOf(FunctionDesign design, Defect defect)
    {
        double span = Math.Abs(design.InputRange);
        return defect.Input is { } input && Math.Abs(input - design.InputStart) is var offset
            ? new Spot(
                offset <= span || space.Turn <= span
                    ? Math.Min(1, offset / span)
                    : Math.Min(2, 1 + (offset - span) / (space.Turn - span))
            )
            : null;
    }

    private static double Turns(Quantity variable, Bounds range) =>
        variable.Kind != QuantityKind.Angle ? 0
        : range == Bounds.Free ? 1
        : Math.Abs(double.MaxMagnitude(range.Low, range.High)) / Math.Tau;

    private PrecisionFit<T> ExactFit() => new(space, conditions, Few, Limits.Clearance ?? Limits.DefaultClearance);

    // The misses must be small beside the error between the points, however small that is. A root that breaks a limit ranks after those that do not.
    private Candidate? Root(PrecisionFit<T> fit, Candidate candidate)
    {
        double[] x = [.. candidate.X];
        return
            fit.Linkage.Resume(candidate)
            && Newton.Solve(fit, x, Space.Box, MostIterations)
            && fit.Residuals.Error(Norm.Worst, fit.Residuals.Values) < 1e-3 * fit.Worst + 1e-14
            ? fit.Capture(x, fit.Worst + (fit.Residuals.WorstViolation(fit.Residuals.Values) > 0 ? 1 : 0)) with
            {
                Errors = [],
            }
            : null;
    }
}
