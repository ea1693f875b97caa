namespace Kinematics.Synthesis;

/// <summary>A few poses of a body, all different.</summary>
internal sealed class PoseSet
{
    /// <summary>Places nearer than this share of their figure's size are one, and so are angles.</summary>
    public const double Coincident = 1e-9;

    /// <summary>
    /// A body that moves by less than this share of the poses' size about some point only turns about it.
    /// </summary>
    public const double AtRest = 1e-6;

    /// <summary>How well a dyad must keep its length, as a share of the poses' size.</summary>
    private const double Rigid = 1e-7;

    private const string Key = "target.poses";

    /// <exception cref="InvalidTaskException">Their number is wrong, or two are the same.</exception>
    public PoseSet(IReadOnlyList<Frame> poses, int count)
    {
        ArgumentNullException.ThrowIfNull(poses);
        Require.That(
            poses.Count == count && poses.All(pose => double.IsFinite(pose.X + pose.Y + pose.Rotation)),
            Key,
            $"This construction takes {count} poses with finite values."
        );
        Poses = poses;
        Centre = Mean([.. poses.Select(pose => pose.Origin)]);
        Size = poses.Max(pose => (pose.Origin - Centre).Magnitude) is > 0 and var size ? size : 1;
        foreach (var (a, first) in poses.Index())
        {
            foreach (var (b, second) in poses.Index().Skip(a + 1))
            {
                if (
                    (first.Origin - second.Origin).Magnitude <= Coincident * Size
                    && AreParallel(first.Rotation, second.Rotation)
                )
                {
                    throw new InvalidTaskException(Key, $"Poses {a + 1} and {b + 1} are the same. Leave one out.")
                    {
                        Row = b,
                    };
                }
            }
        }
    }

    private PoseSet(IReadOnlyList<Frame> poses, Complex centre, double size) =>
        (Poses, Centre, Size) = (poses, centre, size);

    public IReadOnlyList<Frame> Poses { get; }

    public Complex Centre { get; }

    public double Size { get; }

    public bool OnlyTranslates => Poses.All(pose => AreParallel(pose.Rotation, Poses[0].Rotation));

    public static bool AreParallel(double a, double b) => Math.Abs(Angle.Wrap(a - b)) <= Coincident;

    /// <summary>It is 0 for no values.</summary>
    public static Complex Mean(Complex[] values) =>
        values.Aggregate(Complex.Zero, Complex.Add) / Math.Max(1, values.Length);

    /// <summary>Whether a dyad keeps its length, or its slider stays on its line, in every pose.</summary>
    public bool IsGuidedBy(Dyad dyad)
    {
        var places = dyad.Moving is { } moving ? Carry(moving) : Invert(dyad.Fixed!.Value);
        if (double.IsNaN(dyad.Slide))
        {
            return places.All(place => Math.Abs((place - dyad.Fixed!.Value).Magnitude - dyad.Length) < Rigid * Size);
        }

        // As far as the longest link that counts as a slider would leave the line.
        double way = places.Max(place => (place - places[0]).Magnitude);
        double sag = way * (Rigid + way / Size) / Circles.Straight;
        return places.All(place => Math.Abs(Plane.Cross(Plane.Turn(dyad.Slide), place - places[0])) < sag);
    }

    /// <summary>
    /// The same motion, told by the body's point that moves least, and sized like its inflection circle.
    /// That suits poses which are close together, or whose origin is far from the linkage.
    /// </summary>
    public PoseSet AboutItsPole()
    {
        Complex[] turns = [.. Poses.Select(pose => Plane.Turn(pose.Rotation))];
        var mean = Mean(turns);
        var moments = Poses.Zip(turns, (pose, turn) => Complex.Conjugate(turn - mean) * (pose.Origin - Centre));
        var still = -moments.Aggregate(Complex.Add) / turns.Sum(turn => Plane.Dot(turn - mean, turn - mean));
        var centre = Centre + mean * still;
        double swing = Math.Min(1, turns.Max(turn => (turn - mean).Magnitude));
        double size = Poses.Max(pose => (pose.Place(still) - centre).Magnitude) / (swing * swing);
        return size > AtRest * Size && double.IsFinite(size)
            ? new PoseSet([.. Poses.Select(pose => new Frame(pose.Place(still), pose.Rotation))], centre, size)
            : this;
    }

    /// <summary>The places of the body's point that is here in the first pose.</summary>
    public Complex[] Carry(Complex place) => [.. Poses.Select(pose => pose.Place(Poses[0].PointAt(place)))];

    /// <summary>Where a point of the ground appears from each pose, if the body is held in the first.</summary>
    public Complex[] Invert(Complex place) => [.. Poses.Select(pose => Poses[0].Place(pose.PointAt(place)))];

    /// <summary>The shift and the turn from the first pose to another, in units of the size.</summary>
    public (Complex Shift, double Turn) Displacement(int k) =>
        ((Poses[k].Origin - Poses[0].Origin) / Size, Poses[k].Rotation - Poses[0].Rotation);

    /// <summary>A place in those units, counted from the first pose's origin, in the task's plane.</summary>
    public Complex Restore(Complex place) => Poses[0].Origin + Size * place;
}
