using System.Numerics;

namespace Kinematics;

/// <summary>
/// The narrowest straight band that holds a point's path. Its edges are located extremes, so the motion's steps have no
/// bearing on it.
/// </summary>
public sealed class Straightness
{
    private const int FirstSamples = 33;
    private const int MostExchanges = 30;

    /// <summary>A band that is within this share of its lower bound is the narrowest.</summary>
    private const double Converged = 1e-9;

    /// <summary>What rounding adds to its width, as a share of the path's distance from the origin.</summary>
    private const double Rounding = 1e-13;

    /// <summary>About so many traced poses are tried as the start of a survey.</summary>
    private const int Origins = 17;

    /// <summary>Below this clearance, a traced pose does not say on which assembly it lies.</summary>
    private const double Singular = 1e-6;

    private Straightness(Survey survey, int point, double? direction)
    {
        var walker = survey.First;
        var info = walker.Linkage.Info;
        var observed = new Jet[info.Shape.Observed];
        Complex Place(ReadOnlySpan<double> variables)
        {
            walker.Linkage.Observe([.. variables], observed);
            return GuidedBody.ReadPoint(info, observed, point).Position;
        }

        Complex At(double input)
        {
            walker.MoveTo(input);
            return Place(walker.Variables());
        }

        // The narrowest band round some of the path's points is a lower bound. The points that lie furthest outside
        // it join them, until none does.
        Reach = survey.Reach;
        List<Complex> points = [.. Grid.Cosine(FirstSamples).Select(Reach.At).Select(At)];
        double rounding = Rounding * points.Max(Complex.Abs);
        var along = Complex.One;
        var (low, high) = Bounds.Free;
        for (int exchange = 0; exchange < MostExchanges; exchange++)
        {
            var (tried, bound) = direction is { } given
                ? (Plane.Turn(given), double.PositiveInfinity)
                : NarrowestBand(points);
            var (right, left) = survey.Extremes(state => Plane.Cross(tried, Place(state.Variables)));
            if (!(left.Value - right.Value > high - low))
            {
                (along, low, high) = (tried, right.Value, left.Value);
            }

            if (!(high - low > bound * (1 + Converged) + rounding))
            {
                break;
            }

            points.AddRange(At(right.At), At(left.At));
        }

        var (back, front) = survey.Extremes(state => Plane.Dot(along, Place(state.Variables)));
        Centre = along * new Complex(back.Value + front.Value, low + high) / 2;
        Direction = direction ?? Math.Atan(along.Imaginary / along.Real);
        Length = front.Value - back.Value;
        Deviation = (high - low) / 2;
    }

    /// <summary>The inputs that were covered.</summary>
    public Bounds Reach { get; }

    /// <summary>The middle of the band.</summary>
    public Complex Centre { get; }

    /// <summary>The band's direction.</summary>
    public double Direction { get; }

    /// <summary>The path's extent along the band.</summary>
    public double Length { get; }

    /// <summary>The path's greatest distance from the band's centre line, which is half the band's width.</summary>
    public double Deviation { get; }

    /// <summary>Measures a traced motion. Null if it covers none of the task's inputs.</summary>
    /// <typeparam name="T">The mechanism that was traced.</typeparam>
    /// <exception cref="InvalidTaskException">The task does not fit the mechanism.</exception>
    public static Straightness? Of<T>(Motion motion, StraightnessTask task)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(motion);
        ArgumentNullException.ThrowIfNull(task);
        motion.MadeFor<T>();
        return Of(motion, task);
    }

    internal static Straightness? Of(Motion motion, StraightnessTask task)
    {
        int point = task.Validate(motion.Mechanism);
        return Retrace(motion, task.Inputs) is { } survey ? new(survey, point, task.Direction) : null;
    }

    /// <summary>One edge of the narrowest band passes through two of the points.</summary>
    private static (Complex Along, double Width) NarrowestBand(List<Complex> points)
    {
        double Width(Complex along)
        {
            var offsets = points.ConvertAll(point => Plane.Cross(along, point));
            return offsets.Max() - offsets.Min();
        }

        var chords = points.SelectMany((_, k) => points.Take(k), (a, b) => b - a);
        var directions = chords.Where(chord => chord != 0).Select(chord => chord / chord.Magnitude);
        var best = directions.Append(Complex.One).MinBy(Width);
        return (best, Width(best));
    }

    /// <summary>A survey of the part of a motion that lies within some inputs, if any does.</summary>
    private static Survey? Retrace(Motion motion, Bounds inputs)
    {
        var info = motion.Mechanism;
        var trace = motion.Trace[info.Input.Name];
        double first = motion.Start[info.Input.Name];
        var traced = Bounds.Between(first, motion.StopsAt ?? trace.LastOrDefault(first).Value);
        double low = Math.Max(inputs.Low, traced.Low);
        double high = Math.Min(inputs.High, traced.High);
        if (!(low < high))
        {
            return null;
        }

        // It starts from the most regular of some traced poses, since at a singular one the assembly is in doubt.
        var origin = default(Tracker);
        for (int step = 0; step < trace.Count; step += 1 + trace.Count / Origins)
        {
            double[] pose = [.. info.Variables.Select(v => motion.Trace[v.Name][step].Value)];
            if (
                Tracker.TryStart(motion.Linkage, pose, out var tracker)
                && tracker.Pose.Clearance > origin.Pose.Clearance
            )
            {
                origin = tracker;
            }
        }

        Require.That(
            origin.Pose.Clearance > Singular,
            "input.steps",
            "Every traced pose is singular, so the path between them is in doubt. Take more steps."
        );
        origin.MoveTo((low + high) / 2);
        return new Survey(origin, low, high);
    }
}
