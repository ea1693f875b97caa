using System.Numerics;

namespace Kinematics.Cli.Saved;

/// <summary>A place in the task's frame. Its plane is a complex number, and a planar linkage has no height.</summary>
internal readonly record struct Place(Complex Plane, double Height = 0)
{
    public double DistanceTo(Place other) => double.Hypot((Plane - other.Plane).Magnitude, Height - other.Height);

    /// <summary>The ends of a path, if it is straight to within a tolerance, and far longer than that.</summary>
    public static (Place From, Place To)? Stroke(Place[] path, double tolerance)
    {
        var from = path.MaxBy(place => place.DistanceTo(path[0]));
        var to = path.MaxBy(place => place.DistanceTo(from));
        double length = from.DistanceTo(to);
        Place Along(double share) => new(from.Plane + share * (to.Plane - from.Plane), double.Lerp(from.Height, to.Height, share));
        return length > 100 * tolerance && path.All(place => place.DistanceTo(Along(place.DistanceTo(from) / length)) <= tolerance) ? (from, to) : null;
    }
}

/// <summary>A point of the spec, or the guided one, at every step.</summary>
internal sealed record Track(string Name, bool IsFixed, Place[] Places);

/// <summary>A design's points at equal steps of its motion, in the task's frame, and the bodies that they form.</summary>
internal sealed class Film
{
    /// <summary>The share of the linkage's size within which places are one, lengths are constant and paths are straight.</summary>
    public const double Exact = 1e-7;

    public Film(SavedDesign design, Motion motion)
    {
        var (info, count) = (design.Info, motion.Trace[design.Info.Input.Name].Count);
        Place At(IReadOnlyList<IReadOnlyList<Jet>> axes, int step) => new(design.Placement.Place(new Complex(axes[0][step].Value, axes[1][step].Value)), axes.Count > 2 ? axes[2][step].Value : 0);
        Tracks = [.. info.Points.Select(point => new Track(point.Name, point.IsFixed, [.. Enumerable.Range(0, count).Select(step => At(motion.Points[point.Name], step))]))];
        Links = [.. info.Links.Select(link => link.Select(p => Tracks[p]).ToList())];
        (Steps, IsSpatial) = (count, info.Points.Any(point => point.Size > 2));
        if (design.Fields.Find("link") is { } link)
        {
            AddGuidedPoint(link, design.Fields["attachment"].Frame().Origin);
        }

        var places = Tracks.SelectMany(track => track.Places).DefaultIfEmpty().ToList();
        Size = places.Max(place => place.DistanceTo(places[0])) is > 0 and var size ? size : 1;
    }

    public List<Track> Tracks { get; }

    public List<List<Track>> Links { get; }

    public int Steps { get; }

    public bool IsSpatial { get; }

    /// <summary>About how far the points ever are from each other.</summary>
    public double Size { get; }

    // A path or motion may guide a point of a link that the spec does not name.
    private void AddGuidedPoint(Field link, Complex attachment)
    {
        var ends = link.Items().ConvertAll(name => Tracks.Find(track => track.Name == name.Text()) ?? throw name.Fault("The spec has no such point."));
        var body = (ends.Count == 2 ? Links.Find(tracks => ends.TrueForAll(tracks.Contains)) : null) ?? throw link.Fault("Expected two points of one link.");
        Place[] places = [.. ends[0].Places.Zip(ends[1].Places, (from, to) => new Place(from.Plane + attachment * (to.Plane - from.Plane) / (to.Plane - from.Plane).Magnitude))];
        if (!body.Exists(track => track.Places[0].DistanceTo(places[0]) < 1e-9 * ends[0].Places[0].DistanceTo(ends[1].Places[0])))
        {
            body.Add(new Track("guided point", false, places));
            Tracks.Add(body[^1]);
        }
    }
}
