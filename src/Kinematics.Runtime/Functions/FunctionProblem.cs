using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;
using Kinematics.Tracking;

namespace Kinematics.Functions;

/// <summary>Function generation, of one input or two, as the global search sees it.</summary>
internal sealed class FunctionProblem<T> : ISearchProblem<T, FunctionFit<T>, FunctionDesign>
    where T : struct, IMechanism<T>
{
    private readonly FunctionTask task;
    private readonly int turns;
    private readonly bool isSurface = T.Info.SecondInput is not null;

    public FunctionProblem(FunctionTask task, Norm norm)
    {
        Space = task.Space<T>(task.CheckedBounds(T.Info), task.Limits);
        turns = task.Limits.FullTurn ? Space.Turns<T>(Period.MostTurns, "limits.full_turn") : 0;
        (this.task, Norm) = (
            task with
            {
                Limits = task.Limits with { Clearance = task.Limits.Clearance ?? Limits.DefaultClearance },
            },
            norm
        );
    }

    public DesignSpace Space { get; }

    public Limits Limits => task.Limits;

    public Norm Norm { get; }

    public int Choices => 1;

    public double Tolerance => isSurface ? 1e-4 : 1e-7;

    public FunctionFit<T> Fit(Density density, IReadOnlyList<Spot> extra, double clearance)
    {
        static double Turns(Quantity variable, double range) =>
            variable.Kind == QuantityKind.Angle ? Math.Abs(range) / Math.Tau : 0;

        // On a surface the parameters' waves are shared between the two directions.
        int few = Densities.Few(
            isSurface ? Space.Count / 4 : Space.Count,
            Math.Max(Turns(T.Info.Input, task.InputTravel), Turns(T.Info.Output, task.OutputTravel))
        );
        int columns =
            density == Density.Coarse ? few
            : density != Density.Dense ? 2 * few
            : Math.Max(isSurface ? 0 : task.Target.Resolution, 12 * few);
        int rows =
            !isSurface ? 1
            : density == Density.Dense ? columns
            : columns * 5 / 8;
        return new FunctionFit<T>(task, Space, FunctionSamples.Spread(task, columns, rows, turns, extra), clearance);
    }

    public FunctionDesign? Simulate(Candidate candidate, IEnumerable<string> warnings)
    {
        double[] values = Space.Values(candidate.X),
            pose = candidate.PoseAt(values[^2], T.Info);
        return isSurface ? new SurfaceCheck<T>(task, values).Simulate(pose, warnings)
            : Tracker.TryStart(Linkage.Of(T.FromDimensions(values)), pose, out var tracker)
                ? FunctionCheck.Simulate<T>(task, values, tracker, [], warnings)
            : null;
    }

    public double Merit(FunctionDesign design) => Norm == Norm.Worst ? design.MaxError : design.RmsError;

    public string Shortfall(FunctionDesign design) => design.Shortfall;

    public Spot? SpotOf(FunctionDesign design, Defect defect) =>
        defect.Input is { } input ? new Spot((input - design.InputStart) / task.InputTravel, defect.SecondShare) : null;
}
