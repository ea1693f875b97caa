using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;
using Kinematics.Tracking;

namespace Kinematics.Dwells;

/// <summary>A dwell as the global search sees it. Its one choice is the end of the stroke at which the first dwell lies.</summary>
internal sealed class DwellProblem<T> : ISearchProblem<T, DwellFit<T>, DwellDesign>
    where T : struct, IMechanism<T>
{
    /// <summary>Left alone, an optimiser finds "perfect" dwells that pass through a change point, so the margin is wider than for a function.</summary>
    private const double DefaultClearance = 3 * Math.PI / 180;

    private readonly DwellTask task;

    public DwellProblem(DwellTask given)
    {
        var info = T.Info;
        given.Validate(info);
        task = given with
        {
            StrokeTolerance = given.StrokeTolerance ?? 1e-3 * given.Stroke,
            Limits = given.Limits with { FullTurn = true, Clearance = given.Limits.Clearance ?? DefaultClearance },
        };

        // A second dwell has its own level, counted from the first.
        Bounds[] rise = task.Windows.Count == 2 ? [new Bounds(0.01 * task.Stroke, 2 * task.Stroke)] : [];
        Space = DesignSpace.Of<T>(
            [.. DesignSpace.DimensionBounds(info, task.Dimensions), .. rise, task.InputStart, Bounds.Free],
            [info.Output.IsDistance ? task.Stroke : 0],
            task.Limits,
            rise.Length == 0 ? [] : [new Quantity("rise", info.Output.Kind)]
        );
        Space.Turns<T>(1, "mechanism");
    }

    public DesignSpace Space { get; }

    public Limits Limits => task.Limits;

    public Norm Norm => Norm.Worst;

    public int Choices => 2;

    public double Tolerance => 1e-5;

    public DwellFit<T> Fit(Density density, IReadOnlyList<Spot> extra, double clearance) =>
        new(
            task,
            Space,
            new DwellSamples(
                task,
                density == Density.Coarse ? 16
                    : density == Density.Dense ? 512
                    : 40,
                extra
            ),
            clearance
        );

    public DwellDesign? Simulate(Candidate candidate, IEnumerable<string> warnings)
    {
        double[] values = Space.Values(candidate.X);
        return Tracker.TryStart(
            Linkage.Of(T.FromDimensions(values)),
            candidate.PoseAt(values[^2] + task.Windows[0].Enter, T.Info),
            out var tracker
        )
            ? DwellCheck.Simulate<T>(task, values[^2], tracker, [], warnings)
            : null;
    }

    public double Merit(DwellDesign design) => design.Ripple;

    public string Shortfall(DwellDesign design) =>
        double.IsNaN(design.Ripple)
            ? "It does not get through its dwell."
            : $"Its output moves by {T.Info.Output.Show(design.Ripple)} during the dwell.";

    public Spot? SpotOf(DwellDesign design, Defect defect) =>
        defect.Input is { } input ? new Spot(task.Since(input - design.InputStart) / Math.Tau) : null;
}
