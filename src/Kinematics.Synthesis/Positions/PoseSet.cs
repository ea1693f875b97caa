using System.Numerics;

namespace Kinematics.Synthesis;

/// <summary>A few poses of a body, all different.</summary>
internal sealed class PoseSet
{
    /// <summary>Places nearer than this share of their figure's size are one, and so are angles.</summary>
    public const double Coincident = 1e-9;

    public const string Key = "target.poses";

    /// <exception cref="InvalidTaskException">Their number is wrong, or two are the same.</exception>
    public PoseSet(IReadOnlyList<Frame> poses, int count)
    {
        ArgumentNullException.ThrowIfNull(poses);
        if (poses.Count != count || !poses.All(pose => double.IsFinite(pose.X + pose.Y + pose.Rotation)))
        {
            throw new InvalidTaskException(Key, $"This construction takes {count} poses with finite values.");
        }

        (Poses, Centre) = (poses, poses.Aggregate(Complex.Zero, (sum, pose) => sum + pose.Origin) / count);
        Size = poses.Max(pose => (pose.Origin - Centre).Magnitude) is > 0 and var size ? size : 1;
        for (int k = 0; k < count * count; k++)
        {
            var (a, b) = (k / count, k % count);
            if (
                a < b
                && (poses[a].Origin - poses[b].Origin).Magnitude <= Coincident * Size
                && Math.Abs(Angle.Wrap(poses[a].Rotation - poses[b].Rotation)) <= Coincident
            )
            {
                throw new InvalidTaskException(Key, $"Poses {a + 1} and {b + 1} are the same. Leave one out.")
                {
                    Row = b,
                };
            }
        }
    }

    private PoseSet(IReadOnlyList<Frame> poses, Complex centre, double size) =>
        (Poses, Centre, Size) = (poses, centre, size);

    public IReadOnlyList<Frame> Poses { get; }

    public Complex Centre { get; }

    public double Size { get; }

    public bool OnlyTranslates =>
        Poses.All(pose => Math.Abs(Angle.Wrap(pose.Rotation - Poses[0].Rotation)) <= Coincident);

    /// <summary>
    /// The same motion, told by the body's point that moves least, and sized like its inflection circle.
    /// That suits poses which are close together, or whose origin is far from the linkage.
    /// </summary>
    public PoseSet AboutItsPole()
    {
        Complex[] turns = [.. Poses.Select(pose => Plane.Turn(pose.Rotation))];
        var mean = turns.Aggregate(Complex.Add) / turns.Length;
        var still =
            -Poses
                .Zip(turns, (pose, turn) => Complex.Conjugate(turn - mean) * (pose.Origin - Centre))
                .Aggregate(Complex.Add) / turns.Sum(turn => Plane.Dot(turn - mean, turn - mean));
        var (centre, swing) = (Centre + mean * still, Math.Min(1, turns.Max(turn => (turn - mean).Magnitude)));
        double size = Poses.Max(pose => (pose.Place(still) - centre).Magnitude) / (swing * swing);
        return size > 1e-6 * Size && double.IsFinite(size)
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
