using System.Numerics;
using Kinematics.Guidance;
using Kinematics.Tracking;

namespace Kinematics;

/// <summary>A point whose path is to be held against a straight line. Angles are radians.</summary>
/// <param name="Point">The point's name in the spec.</param>
public sealed record StraightnessTask(string Point)
{
    /// <summary>The line's direction. If it is null, the direction with the least deviation is found.</summary>
    public double? Direction { get; init; }

    /// <summary>The inputs to measure between, if not the whole motion.</summary>
    public Bounds Inputs { get; init; } = Bounds.Free;

    /// <summary>Checks the task against a mechanism.</summary>
    /// <exception cref="InvalidTaskException">It does not fit.</exception>
    internal void Validate(MechanismInfo mechanism)
    {
        int point = Carrier.IndexOf(mechanism, Point, "straightness.point");
        var (key, fault) =
            mechanism.Points.Any(p => p.Size != 2)
                ? ("straightness", $"Straightness is measured in the plane, and {mechanism.Name} is not planar.")
            : mechanism.Points[point].IsFixed ? ("straightness.point", $"{Point} is fixed to the ground.")
            : !double.IsFinite(Direction ?? 0) ? ("straightness.direction", "The direction must be finite.")
            : !(Inputs.Low < Inputs.High) ? ("straightness.inputs", "The low end must lie below the high end.")
            : ("", null);
        if (fault is not null)
        {
            throw new InvalidTaskException(key, fault);
        }
    }
}

/// <summary>The narrowest straight band that holds a point's path. Its edges are located extremes, so the motion's steps have no bearing on it.</summary>
public sealed class Straightness
{
    private const int FirstSamples = 33;
    private const int MostExchanges = 30;

    private Straightness() { }

    /// <summary>The inputs that were covered.</summary>
    public Bounds Reach { get; private init; }

    /// <summary>The middle of the band.</summary>
    public Complex Centre { get; private init; }

    /// <summary>The band's direction.</summary>
    public double Direction { get; private init; }

    /// <summary>The path's extent along the band.</summary>
    public double Length { get; private init; }

    /// <summary>The path's greatest distance from the band's centre line, which is half the band's width.</summary>
    public double Deviation { get; private init; }

    /// <summary>Measures a traced motion. Null if it covers none of the task's inputs.</summary>
    /// <typeparam name="T">The mechanism that was traced.</typeparam>
    /// <exception cref="InvalidTaskException">The task does not fit the mechanism.</exception>
    public static Straightness? Of<T>(Motion motion, StraightnessTask task)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(motion);
        ArgumentNullException.ThrowIfNull(task);
        var (info, linkage) = (T.Info, motion.ToLinkage<T>());
        task.Validate(info);
        linkage = info.SecondInput is { } second ? linkage.Holding(motion.Start[second.Name]) : linkage;
        if (Retrace(linkage, motion, task.Inputs) is not { } survey)
        {
            return null;
        }

        var (point, variables, observed) = (
            Carrier.IndexOf(info, task.Point, ""),
            new Jet[info.Shape.Variables],
            new Jet[info.Shape.Observed]
        );
        Complex Place(ReadOnlySpan<double> state)
        {
            for (int v = 0; v < variables.Length; v++)
            {
                variables[v] = state[v];
            }

            linkage.Observe(variables, observed);
            return Carrier.Read(info, observed, point).Position;
        }

        var walker = survey.First;
        Complex At(double input)
        {
            walker.MoveTo(input);
            return Place(walker.Variables());
        }

        // The narrowest band round some of the path's points is a lower bound. The points that lie furthest outside it join them, until none does.
        List<Complex> points =
        [
            .. Numerics
                .Grid.Cosine(FirstSamples)
                .Select(share => At(double.Lerp(survey.Reach.Low, survey.Reach.High, share))),
        ];
        double rounding = 1e-13 * points.Max(p => p.Magnitude);
        var (along, low, high) = (Complex.One, double.NegativeInfinity, double.PositiveInfinity);
        for (int exchange = 0; exchange < MostExchanges; exchange++)
        {
            var (tried, bound) = task.Direction is { } given
                ? (Plane.Turn(given), double.PositiveInfinity)
                : NarrowestBand(points);
            var (right, left) = survey.Extremes(state => Plane.Cross(tried, Place(state)));
            (along, low, high) =
                left.Value - right.Value > high - low ? (along, low, high) : (tried, right.Value, left.Value);
            if (!(high - low > bound * (1 + 1e-9) + rounding))
            {
                break;
            }

            points.AddRange(At(right.At), At(left.At));
        }

        var (back, front) = survey.Extremes(state => Plane.Dot(along, Place(state)));
        return new Straightness
        {
            Reach = survey.Reach,
            Centre = along * new Complex(back.Value + front.Value, low + high) / 2,
            Direction = task.Direction ?? Math.Atan(along.Imaginary / along.Real),
            Length = front.Value - back.Value,
            Deviation = (high - low) / 2,
        };
    }

    // One edge of the narrowest band passes through two of the points.
    private static (Complex Along, double Width) NarrowestBand(List<Complex> points) =>
        points
            .SelectMany((a, k) => points.Take(k).Where(b => b != a).Select(b => (b - a) / (b - a).Magnitude))
            .Append(Complex.One)
            .Select(along =>
                (along, Width: points.Max(p => Plane.Cross(along, p)) - points.Min(p => Plane.Cross(along, p)))
            )
            .MinBy(band => band.Width);

    // Starts from the most regular of some traced poses, since at a singular one the assembly would be in doubt.
    private static Survey<T>? Retrace<T>(T linkage, Motion motion, Bounds inputs)
        where T : struct, IMechanism<T>
    {
        var trace = motion.Trace[T.Info.Input.Name];
        double first = motion.Start[T.Info.Input.Name],
            last = motion.StopsAt ?? (trace.Count > 0 ? trace[^1].Value : first);
        double low = Math.Max(inputs.Low, Math.Min(first, last)),
            high = Math.Min(inputs.High, Math.Max(first, last));
        Tracker<T>? best = null;
        for (int step = 0; step < trace.Count && low < high; step += 1 + trace.Count / 17)
        {
            bool starts = Tracker<T>.TryStart(
                linkage,
                [.. T.Info.Variables.Select(v => motion.Trace[v.Name][step].Value)],
                out var tracker
            );
            best =
                starts && tracker.Pose.Clearance > (best is { } known ? known.Pose.Clearance : 1e-6) ? tracker : best;
        }

        if (best is not { } origin)
        {
            return low < high
                ? throw new InvalidTaskException(
                    "input.steps",
                    "Every traced pose is singular, so the path between them is in doubt. Take more steps."
                )
                : null;
        }

        origin.MoveTo((low + high) / 2);
        return new Survey<T>(origin, low, high);
    }
}
