using MathNet.Numerics.LinearAlgebra;

namespace Kinematics.Tasks.Export;

/// <summary>Points that keep their distances. Two of them that are far apart give the body's direction.</summary>
internal sealed record RigidBody(Track Origin, Track Far, List<Track> Points)
{
    public double Length => Origin.DistanceTo(Far);

    public double Angle(int step) => Origin.ArmTo(Far, step).Phase;

    public double Spin(int step) => Origin.Spin(Far, step);
}

/// <summary>
/// A planar motion's rigid bodies, whether or not the spec calls them links, as if nothing but pins joined them.
/// </summary>
internal sealed class PinnedFrame
{
    /// <summary>A constraint that adds less than this to the others is implied by them.</summary>
    private const double Implied = 1e-6;

    /// <summary>The poses at which the freedom is counted. It is too high at a singular one.</summary>
    private const int Poses = 3;

    private readonly int[] steps;
    private readonly double tolerance;
    private readonly List<Track> ground;

    /// <param name="traced">The motion.</param>
    /// <param name="steps">Those of its steps that are looked at.</param>
    public PinnedFrame(Trajectories traced, int[] steps)
    {
        this.steps = steps;
        tolerance = traced.Tolerance;
        ground = traced.Tracks.FindAll(track => IsConstant(step => track.Places[step].Plane));
        var pairs = Trajectories.Pairs(traced.Tracks).Select(ends => new RigidBody(ends.A, ends.B, []));
        foreach (var pair in pairs.Where(pair => pair.Length > tolerance).OrderByDescending(pair => pair.Length))
        {
            bool IsAmong(List<Track> points) => points.Contains(pair.Origin) && points.Contains(pair.Far);
            if (!IsAmong(ground) && !Bodies.Exists(body => IsAmong(body.Points)) && IsCarried(pair.Far, pair))
            {
                Bodies.Add(pair with { Points = traced.Tracks.FindAll(track => IsCarried(track, pair)) });
            }
        }
    }

    /// <summary>Those that move.</summary>
    public List<RigidBody> Bodies { get; } = [];

    /// <summary>The ways in which the bodies could move.</summary>
    /// <param name="withGears">Whether cranks that turn in a constant ratio are taken to be geared.</param>
    public int Freedom(bool withGears)
    {
        var pins = Bodies.SelectMany(body => body.Points).Distinct().Except(ground).ToList();
        var gears = withGears ? Gears() : [];
        return Bodies.Count == 0 ? 0 : steps.Take(Poses).Min(step => Freedom(pins, gears, step));
    }

    // The unknowns are each body's spin times its length, and then the velocity of each pin.
    private int Freedom(List<Track> pins, List<(int Driver, int Follower, double Ratio)> gears, int step)
    {
        int unknowns = Bodies.Count + 2 * pins.Count;
        var rows = new List<double[]>();
        foreach (var (b, body) in Bodies.Index())
        {
            foreach (var point in body.Points.Where(point => point != body.Origin))
            {
                // The point's velocity is the origin's and that of the turning arm. The ground's points have none.
                var arm = body.Origin.ArmTo(point, step) / body.Length;
                double[] x = new double[unknowns];
                double[] y = new double[unknowns];
                (x[b], y[b]) = (arm.Imaginary, -arm.Real);
                void AddVelocity(Track pin, int sign)
                {
                    if (pins.Contains(pin))
                    {
                        int column = Bodies.Count + 2 * pins.IndexOf(pin);
                        x[column] = y[column + 1] = sign;
                    }
                }

                AddVelocity(point, 1);
                AddVelocity(body.Origin, -1);
                rows.AddRange(x, y);
            }
        }

        foreach (var (driver, follower, ratio) in gears)
        {
            double[] row = new double[unknowns];
            row[driver] = ratio * Bodies[follower].Length / Bodies[driver].Length;
            row[follower] = -1;
            rows.Add(row);
        }

        var sizes = Matrix<double>.Build.DenseOfRowArrays(rows).Svd(computeVectors: false).S;
        return unknowns - sizes.Count(size => size > Implied);
    }

    private List<(int Driver, int Follower, double Ratio)> Gears()
    {
        var cranks = Enumerable.Range(0, Bodies.Count).Where(b => Bodies[b].Points.Exists(ground.Contains));
        var gears =
            from driver in cranks
            from follower in cranks
            where driver < follower
            let fit = LinearFit.Of(
                steps.Select(step => (new[] { Bodies[driver].Spin(step) }, Bodies[follower].Spin(step)))
            )
            where fit is { IsExact: true }
            select (driver, follower, fit.Weights[0]);
        return [.. gears];
    }

    private bool IsCarried(Track point, RigidBody body) =>
        IsConstant(step => body.Origin.Sees(point, body.Angle(step), step));

    private bool IsConstant(Func<int, Complex> place) =>
        steps.All(step => (place(step) - place(steps[0])).Magnitude <= tolerance);
}
