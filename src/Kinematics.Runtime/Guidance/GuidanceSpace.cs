using System.Numerics;
using Kinematics.Numerics;
using Kinematics.Search;
using Kinematics.Tracking;

namespace Kinematics.Guidance;

/// <summary>
/// The values of a path or motion design: the dimensions, the placement, the attachment, the timing, the input's start and the body's attitude.
/// The placement counts from the targets' centre. Free timing is a size of the whole range, and a weight for each gap between two knots.
/// The knots are targets; any others lie between them, and slide to their nearest points.
/// </summary>
internal sealed class GuidanceSpace
{
    private const int MostKnots = 14;

    /// <summary>The least turn of the input from the first target to the last.</summary>
    public const double LeastSpan = 0.05;

    private readonly double[] gaps;

    private GuidanceSpace(Goal goal, TaskExtent extent)
    {
        var (task, info, count) = (goal.Task, goal.Info, goal.Points.Length);
        (Goal, X) = (goal, info.Dimensions.Count);
        Knots = goal.IsTimed ? [] : Numerics.Indices.Spread(count, MostKnots);
        double back = task.Closed && !goal.IsTimed ? goal.Apart(count - 1, 0) : 0;
        gaps =
        [
            .. Knots.Zip(Knots.Skip(1), (a, b) => goal.Chords[b] - goal.Chords[a]),
            .. back > 1e-9 * goal.Size ? [back] : Array.Empty<double>(),
        ];

        var input = info.Input;
        Bounds attachment = goal.Carrier.Point is null ? Bounds.Free : 0;
        Bounds span =
            task.Closed ? Math.Tau
            : goal.IsTimed ? Math.Abs(task.Inputs[^1] - task.Inputs[0])
            : input.Kind == QuantityKind.Angle ? new Bounds(LeastSpan, Math.Tau - 1e-7)
            : Bounds.Free;
        List<(Quantity Quantity, Bounds Bounds)> values =
        [
            .. info.Dimensions.Select(d =>
                (
                    new Quantity(d.Name, d.Kind)
                    {
                        AffectsMotion = true,
                        IsPeriodic = d.IsPeriodic,
                        Range = d.Range,
                    },
                    task.Dimensions.TryGetValue(d.Name, out var given) ? given
                    : d is { Kind: QuantityKind.Number, Default: { } ratio } ? ratio
                    : Bounds.Free
                )
            ),
            (new("x", QuantityKind.Offset), Shifted(task.Origin.X, goal.Centre.Real)),
            (new("y", QuantityKind.Offset), Shifted(task.Origin.Y, goal.Centre.Imaginary)),
            (new("rotation", QuantityKind.Angle) { IsPeriodic = true }, task.Rotation),
            (new("The guided point", QuantityKind.Offset) { AffectsMotion = true }, attachment),
            (new("The guided point", QuantityKind.Offset) { AffectsMotion = true }, attachment),
            (
                new("The input's range", input.Kind == QuantityKind.Angle ? input.Kind : QuantityKind.Length)
                {
                    AffectsMotion = true,
                },
                span
            ),
            .. gaps.Select(_ => (new Quantity("gap", QuantityKind.Length), gaps.Length > 1 ? Bounds.Free : goal.Size)),
            (input, task.InputStart),
            (new("attitude", QuantityKind.Angle) { IsPeriodic = true }, goal.Turns.Length > 0 ? Bounds.Free : 0),
        ];
        Given = [.. values.Select(v => v.Bounds)];
        Space = new DesignSpace(
            [.. values.Select(v => v.Quantity)],
            X,
            Given,
            task.Limits,
            extent with
            {
                Size = goal.Size,
                OutputCentre = 0,
            }
        )
        {
            Span = X + 5,
        };
    }

    public Goal Goal { get; }

    public DesignSpace Space { get; }

    /// <summary>The bounds of each value.</summary>
    public Bounds[] Given { get; }

    public int[] Knots { get; }

    /// <summary>The slot of the placement's x, which its y and its rotation follow.</summary>
    public int X { get; }

    public int Rotation => X + 2;

    /// <summary>The slot of the attachment's first coordinate.</summary>
    public int Attachment => X + 3;

    public int FirstGap => X + 6;

    /// <summary>The slot of the body's direction in the task's plane less its link's direction in the spec's.</summary>
    public int Attitude => Space.OutputStart;

    public static GuidanceSpace Of<T>(Goal goal)
        where T : struct, IMechanism<T>
    {
        Bounds[] dimensions =
        [
            .. T.Info.Dimensions.Select(d => goal.Task.Dimensions.GetValueOrDefault(d.Name, Bounds.Free)),
        ];
        return new GuidanceSpace(goal, TaskExtent.Of<T>(dimensions, Bounds.Free, Bounds.Free, []));
    }

    /// <summary>Writes each knot's share of the range, and the share of each gap.</summary>
    public void Time(ReadOnlySpan<double> values, Span<double> knots, Span<double> shares)
    {
        double total = 0,
            sum = 0;
        for (int g = 0; g < gaps.Length; g++)
        {
            total += shares[g] = gaps[g] * values[FirstGap + g];
        }

        for (int g = 0; g <= gaps.Length; g++)
        {
            knots[g] = sum;
            sum += g < gaps.Length ? shares[g] /= total : 0;
        }
    }

    /// <summary>The samples at which the limits are kept. A spot from 0 to 1 lies in the working range, and one from 1 to 2 in the rest of the turn.</summary>
    public SampleRow LimitSamples<T>(int count, IReadOnlyList<Spot> extra, out double[] spots)
        where T : struct, IMechanism<T>
    {
        var task = Goal.Task;
        double turn = task.Limits.FullTurn
            ? Math.Tau
                * Space.Turns<T>(task.Closed ? 1 : Period.MostTurns, task.Closed ? "target.closed" : "limits.full_turn")
            : 0;
        double sign = Goal.Direction < 0 ? -1 : 1,
            longest = Given[Space.Span].High;
        count *= Goal.Info.Input.Kind == QuantityKind.Angle ? (int)Math.Ceiling(longest / Math.Tau - 1e-9) : 1;
        int rest = turn > longest ? count * (int)Math.Round(turn / Math.Tau) : 0;
        spots =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => i / (count - 1.0))
                .Concat(Enumerable.Range(1, rest).Select(i => 1 + (double)i / rest))
                .Concat(extra.Select(spot => spot.X).Where(x => x > 0 && x < (rest > 0 ? 2 : 1)))
                .DistinctBy(x => Math.Round(x, 9))
                .Order(),
        ];
        return new SampleRow(0, [.. spots.Select(x => sign * Math.Max(0, x - 1) * turn)], spots.Count(x => x <= 1))
        {
            Rates = [.. spots.Select(x => sign * Math.Min(x, 2 - x))],
        };
    }

    public Frame Placement(ReadOnlySpan<double> values)
    {
        var (origin, place) = (Goal.Task.Origin, Goal.Centre + new Complex(values[X], values[X + 1]));
        return new Frame(
            Math.Clamp(place.Real, origin.X.Low, origin.X.High),
            Math.Clamp(place.Imaginary, origin.Y.Low, origin.Y.High),
            values[Rotation]
        );
    }

    private static Bounds Shifted(Bounds bounds, double centre) => new(bounds.Low - centre, bounds.High - centre);
}
