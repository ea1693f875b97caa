using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// The parameters of a path or motion design: the dimensions, the placement, the attachment, the timing and the body's
/// attitude. Free timing is the size of the whole range, and a weight for each gap between two knots. The knots are
/// targets. Any others lie between them, and slide to their nearest points.
/// </summary>
internal sealed class GuidanceSpace : ParameterSpace
{
    /// <summary>The least turn of the input from the first target to the last.</summary>
    public const double LeastRange = 0.05;

    /// <summary>Each knot is one more parameter, and more of them gain nothing over sliding.</summary>
    private const int MostKnots = 14;

    /// <summary>The placement follows from the rest, and may lie as far off as the spec's origin does.</summary>
    private const double PlacementReach = 1e6;

    /// <summary>A free range stays this far short of a turn, so that its ends are different poses.</summary>
    private const double ShortOfTurn = 1e-7;

    public GuidanceSpace(MechanismType type, GuidanceTargets targets)
        : base(
            type,
            // The guided point depends on dimensions that leave the motion alone, so the search explores all.
            [.. type.Info.Dimensions.Select(dimension => dimension.Explored())],
            [.. type.Info.Dimensions.Select(dimension => BoundsOf(dimension, targets.Task))],
            targets.Task.Limits,
            ExtentOf(type, targets)
        )
    {
        var task = targets.Task;
        Targets = targets;
        Parameter Shift(string name, Bounds bounds, double centre) =>
            Add(new(name, QuantityKind.Offset), new(bounds.Low - centre, bounds.High - centre), reach: PlacementReach);
        X = Shift("x", task.Origin.X, targets.Centre.Real);
        Y = Shift("y", task.Origin.Y, targets.Centre.Imaginary);
        Rotation = Add(new("rotation", QuantityKind.Angle) { IsPeriodic = true }, task.Rotation);

        Placement = [(X, targets.Centre.Real), (Y, targets.Centre.Imaginary), (Rotation, 0)];

        var guided = new Quantity("The guided point", QuantityKind.Offset) { AffectsMotion = true };
        Along = Add(guided, targets.Body.Point is null ? Bounds.Free : 0);
        Across = Add(guided, Along.Bounds);

        bool turns = Info.Input.Kind == QuantityKind.Angle;
        var range = new Quantity("The input's range", turns ? QuantityKind.Angle : QuantityKind.Length)
        {
            AffectsMotion = true,
        };
        var freeRange = turns ? new Bounds(LeastRange, Math.Tau - ShortOfTurn) : Bounds.Free;
        var openRange = targets.IsTimed ? Math.Abs(task.Inputs[^1] - task.Inputs[0]) : freeRange;
        InputRange = Add(range, task.Closed ? Math.Tau : openRange);
        InputDirection = targets.Direction == 0 ? null : targets.Direction;

        bool hasKnots = !targets.IsTimed && targets.Curve is null;
        Knots = !hasKnots ? [] : Indices.Spread(targets.Points.Length, MostKnots);
        Chords = [.. Knots.Zip(Knots.Skip(1), (a, b) => targets.Chords[b] - targets.Chords[a])];
        if (task.Closed && hasKnots && !targets.Returns)
        {
            Chords = [.. Chords, targets.Apart(0, targets.Points.Length - 1)];
        }

        Gaps =
        [
            .. Chords.Select(_ => Add(new("gap", QuantityKind.Length), Chords.Length > 1 ? Bounds.Free : targets.Size)),
        ];
        InputStart = Add(Info.Input, task.InputStart, Extent.InputCentre, isStart: true);
        Attitude = Add(
            new("attitude", QuantityKind.Angle) { IsPeriodic = true },
            targets.HasRotations ? Bounds.Free : 0
        );
        if (task.Closed)
        {
            SampleWholeCycle(Math.Tau, mostTurns: 1, "target.closed");
        }
        else if (task.Limits.FullTurn)
        {
            SampleWholeCycle(InputRange.Bounds.High);
        }
    }

    public GuidanceTargets Targets { get; }

    /// <summary>Where the spec's origin lies, from the targets' centre.</summary>
    public Parameter X { get; }

    public Parameter Y { get; }

    public Parameter Rotation { get; }

    /// <summary>Where the guided point lies on its link, unless it is one of the spec's.</summary>
    public Parameter Along { get; }

    public Parameter Across { get; }

    /// <summary>The body's direction in the task's plane, less its link's direction in the spec's.</summary>
    public Parameter Attitude { get; }

    /// <summary>The targets whose inputs are parameters. Empty if the task gives the timing, or a curve.</summary>
    public int[] Knots { get; }

    /// <summary>For each gap between knots, the way along the targets.</summary>
    public double[] Chords { get; }

    /// <summary>A gap's share of the range is in proportion to this weight times its chord.</summary>
    public Parameter[] Gaps { get; }

    public Frame PlacementOf(double[] values)
    {
        var allowed = Targets.Task.Origin;
        var origin = Targets.Centre + new Complex(values[X.Index], values[Y.Index]);
        return new Frame(allowed.X.Clamp(origin.Real), allowed.Y.Clamp(origin.Imaginary), values[Rotation.Index]);
    }

    /// <summary>How a parameter moves the placement, where nothing else sets that.</summary>
    public PlacementRate PlacementRate(Parameter by) =>
        new(new Complex(by == X ? 1 : 0, by == Y ? 1 : 0), by == Rotation ? 1 : 0);

    public Frame AttachmentOf(double[] values) =>
        new(values[Along.Index], values[Across.Index], Angle.Wrap(values[Attitude.Index] - values[Rotation.Index]));

    // The placement and the attitude follow from the rest, and from the new targets.
    public override double[] Recall(Design design)
    {
        double[] x = base.Recall(design);
        if (design is not GuidanceDesign { Inputs: var inputs, Attachment: var attachment })
        {
            return x;
        }

        Set(x, Along, attachment.X);
        Set(x, Across, attachment.Y);
        for (int g = 0; g < Gaps.Length && inputs.Count == Targets.Points.Length; g++)
        {
            double end = g + 1 < Knots.Length ? inputs[Knots[g + 1]] : design.WorkingRange.Last;
            double share = (end - inputs[Knots[g]]) / (design.WorkingRange.Last - inputs[0]);
            Set(x, Gaps[g], Targets.Size * share * Chords.Sum() / Chords[g]);
        }

        return x;
    }

    // Only a number, such as a gear ratio, keeps the spec's default.
    private static Bounds BoundsOf(Quantity dimension, GuidanceTask task)
    {
        double? kept = dimension.Kind == QuantityKind.Number ? dimension.Default : null;
        return task.Dimensions.GetValueOrDefault(dimension.Name, kept ?? Bounds.Free);
    }

    private static TaskExtent ExtentOf(MechanismType type, GuidanceTargets targets)
    {
        var given = type.Info.Dimensions.Select(d => targets.Task.Dimensions.GetValueOrDefault(d.Name, Bounds.Free));
        return TaskExtent.Of(type, [.. given], [], []) with { Size = targets.Size };
    }
}
