using System.Numerics;

namespace Kinematics.Tasks.Saved;

/// <summary>A place in the task's frame. Its plane is a complex number, and a planar linkage has no height.</summary>
internal readonly record struct Place(Complex Plane, double Height = 0)
{
    /// <summary>A point's formula may have no value in some poses.</summary>
    public bool Exists => double.IsFinite(Plane.Real + Plane.Imaginary + Height);

    public static Place operator -(Place a, Place b) => new(a.Plane - b.Plane, a.Height - b.Height);

    public double DistanceTo(Place other) => double.Hypot((Plane - other.Plane).Magnitude, Height - other.Height);

    /// <summary>The ends of a path, if it is straight to within a tolerance, and far longer than that.</summary>
    public static (Place From, Place To)? Stroke(Place[] path, double tolerance)
    {
        var from = path.MaxBy(place => place.DistanceTo(path[0]));
        var to = path.MaxBy(place => place.DistanceTo(from));
        double length = from.DistanceTo(to);
        Place Along(double share) =>
            new(from.Plane + share * (to.Plane - from.Plane), double.Lerp(from.Height, to.Height, share));
        return
            length > 100 * tolerance
            && path.All(place => place.DistanceTo(Along(place.DistanceTo(from) / length)) <= tolerance)
            ? (from, to)
            : null;
    }
}

/// <summary>A point of the spec, or the guided one, at every step. Its velocities are by the input.</summary>
internal sealed record Track(string Name, bool IsFixed, Place[] Places, Place[] Velocities)
{
    /// <summary>How fast the line to another point turns in the plane.</summary>
    public double Spin(Track other, int step) =>
        ((other.Velocities[step] - Velocities[step]).Plane / (other.Places[step] - Places[step]).Plane).Imaginary;
}

/// <summary>A design's points at equal steps of its motion, in the task's frame, and the bodies that they form.</summary>
internal sealed class Trajectories
{
    /// <summary>The share of the linkage's size within which places are one, lengths are constant and paths are straight.</summary>
    public const double Exact = 1e-7;

    public Trajectories(SavedDesign design, Motion motion)
    {
        var (info, count) = (design.Info, motion.Trace[design.Info.Input.Name].Count);
        var turn = Complex.FromPolarCoordinates(1, design.Placement.Rotation);
        Track Follow(PointInfo point)
        {
            var axes = motion.Points[point.Name];
            var (places, velocities) = (new Place[count], new Place[count]);
            for (int step = 0; step < count; step++)
            {
                var (x, y, z) = (axes[0][step], axes[1][step], axes.Count > 2 ? axes[2][step] : default);
                places[step] = new Place(design.Placement.Place(new Complex(x.Value, y.Value)), z.Value);
                velocities[step] = new Place(turn * new Complex(x.Velocity, y.Velocity), z.Velocity);
            }

            return new Track(point.Name, point.IsFixed, places, velocities);
        }

        Tracks = [.. info.Points.Select(Follow)];
        Links = [.. info.Links.Select(link => link.Select(p => Tracks[p]).ToList())];
        (Steps, IsSpatial) = (count, info.Points.Any(point => point.Size > 2));
        if (design.Fields.Find("link") is { } link)
        {
            AddGuidedPoint(link, design.Fields["attachment"].Frame().Origin);
        }

        // A point on no link may run far off, as an instant centre does.
        var built = Tracks.Where(track =>
            Links.Count == 0 || track.IsFixed || Links.Exists(link => link.Contains(track))
        );
        var places = built.SelectMany(track => track.Places).Where(place => place.Exists).DefaultIfEmpty().ToList();
        Size = places.Max(place => place.DistanceTo(places[0])) is > 0 and var size ? size : 1;
    }

    private Trajectories(Trajectories whole, List<Track> tracks)
    {
        (Tracks, Steps, IsSpatial, Size) = (tracks, whole.Steps, whole.IsSpatial, whole.Size);
        Links = [.. whole.Links.Select(link => link.FindAll(tracks.Contains)).Where(link => link.Count > 0)];
    }

    public List<Track> Tracks { get; }

    public List<List<Track>> Links { get; }

    /// <summary>Two points of the link that a path or motion guides, if the result names one.</summary>
    public (Track From, Track To)? GuidedLink { get; private set; }

    public int Steps { get; }

    public bool IsSpatial { get; }

    /// <summary>About how far the linkage's points ever are from each other.</summary>
    public double Size { get; }

    /// <summary>The same with only the points that exist at every step.</summary>
    public Trajectories Unbroken() => new(this, Tracks.FindAll(track => track.Places.All(place => place.Exists)));

    // A path or motion may guide a point of a link that the spec does not name.
    private void AddGuidedPoint(Field link, Complex attachment)
    {
        var ends = link.Items()
            .ConvertAll(name =>
                Tracks.Find(track => track.Name == name.Text()) ?? throw name.Fault("The spec has no such point.")
            );
        var body = (ends.Count == 2 ? Links.Find(tracks => ends.TrueForAll(tracks.Contains)) : null)
            ?? throw link.Fault("Expected two points of one link.");
        Place[] places =
        [
            .. ends[0]
                .Places.Zip(ends[1].Places, (from, to) =>
                    new Place(from.Plane + attachment * (to.Plane - from.Plane) / (to.Plane - from.Plane).Magnitude)
                ),
        ];
        GuidedLink = (ends[0], ends[1]);
        double slack = Exact * ends[0].Places[0].DistanceTo(ends[1].Places[0]);
        if (!body.Exists(track => track.Places[0].DistanceTo(places[0]) < slack))
        {
            Place Velocity(Place place, int step)
            {
                var arm = (place - ends[0].Places[step]).Plane;
                return new Place(
                    ends[0].Velocities[step].Plane + Complex.ImaginaryOne * ends[0].Spin(ends[1], step) * arm
                );
            }

            body.Add(new Track("guided point", false, places, [.. places.Select(Velocity)]));
            Tracks.Add(body[^1]);
        }
    }
}
