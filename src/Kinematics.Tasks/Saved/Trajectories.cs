namespace Kinematics.Tasks.Saved;

/// <summary>
/// A design's points at equal steps of its motion, in the task's frame, and the bodies that they form.
/// </summary>
internal sealed class Trajectories
{
    /// <summary>
    /// The share of the linkage's size within which places are one, lengths are constant and paths are straight.
    /// </summary>
    public const double Exact = 1e-7;

    /// <summary>A path of fewer tolerances than this is too short to be called straight.</summary>
    private const double ShortestStroke = 100;

    public Trajectories(DesignResult design, Motion motion)
    {
        var info = design.Info;
        Motion = motion;
        Steps = motion.Trace[info.Input.Name].Count;
        IsSpatial = info.Points.Any(point => point.Size > 2);
        Tracks = [.. info.Points.Select(point => Follow(point, design.Placement))];
        Links = [.. info.Links.Select(link => link.Select(point => Tracks[point]).ToList())];
        if (design.Record.Performance is GuidanceRecord guidance)
        {
            AddGuidedPoint(guidance);
        }

        // A point on no link may run far off, as an instant centre does.
        var built = Tracks.Where(track => Links.Count == 0 || track.IsFixed || LinksAt(track) > 0);
        var places = built.SelectMany(track => track.Places).Where(place => place.Exists).DefaultIfEmpty().ToList();
        Size = places.Max(place => place.DistanceTo(places[0])) is > 0 and var size ? size : 1;
    }

    public Motion Motion { get; }

    public List<Track> Tracks { get; }

    public List<List<Track>> Links { get; }

    /// <summary>The link that a path or motion guides, by two of its points, if the result names one.</summary>
    public (Track From, Track To)? GuidedLink { get; private set; }

    /// <summary>The number of poses.</summary>
    public int Steps { get; }

    public IEnumerable<int> EachStep => Enumerable.Range(0, Steps);

    public bool IsSpatial { get; }

    /// <summary>About how far the linkage's points ever are from each other.</summary>
    public double Size { get; }

    /// <summary>The distance within which places are one.</summary>
    public double Tolerance => Exact * Size;

    /// <summary>Each two of some points, once.</summary>
    public static IEnumerable<(Track A, Track B)> Pairs(List<Track> points) =>
        points.SelectMany((_, k) => points.Skip(k + 1), (a, b) => (a, b));

    public double Value(Quantity quantity, int step) => Motion.Trace[quantity.Name][step].Value;

    /// <summary>The derivative by the input.</summary>
    public double Rate(Quantity quantity, int step) => Motion.Trace[quantity.Name][step].Velocity;

    public int LinksAt(Track point) => Links.Count(link => link.Contains(point));

    /// <summary>Takes out the points that do not exist at every step, and returns them.</summary>
    public List<Track> RemoveBroken()
    {
        var broken = Tracks.FindAll(track => !track.Places.All(place => place.Exists));
        Tracks.RemoveAll(broken.Contains);
        Links.ForEach(link => link.RemoveAll(broken.Contains));
        Links.RemoveAll(link => link.Count == 0);
        return broken;
    }

    /// <summary>The ends of a path, if it is straight.</summary>
    public (Place From, Place To)? Stroke(IEnumerable<Place> places)
    {
        Place[] path = [.. places];
        var from = path.MaxBy(path[0].DistanceTo);
        var to = path.MaxBy(from.DistanceTo);
        double length = from.DistanceTo(to);
        bool IsOnLine(Place place)
        {
            double share = place.DistanceTo(from) / length;
            var foot = new Place(from.Plane + share * (to - from).Plane, double.Lerp(from.Height, to.Height, share));
            return place.DistanceTo(foot) <= Tolerance;
        }

        return length > ShortestStroke * Tolerance && path.All(IsOnLine) ? (from, to) : null;
    }

    private Track Follow(PointInfo point, Frame placement)
    {
        var turn = Complex.FromPolarCoordinates(1, placement.Rotation);
        var axes = Motion.Points[point.Name];
        var track = new Track(point.Name, point.IsFixed, new Place[Steps], new Place[Steps]);
        for (int step = 0; step < Steps; step++)
        {
            var (x, y) = (axes[0][step], axes[1][step]);
            var z = axes.Count > 2 ? axes[2][step] : default;
            track.Places[step] = new Place(placement.Place(new Complex(x.Value, y.Value)), z.Value);
            track.Velocities[step] = new Place(turn * new Complex(x.Velocity, y.Velocity), z.Velocity);
        }

        return track;
    }

    // A path or motion may guide a point of a link that the spec does not name.
    private void AddGuidedPoint(GuidanceRecord guidance)
    {
        if (guidance.GuidedLink() is not var (first, second, attachment))
        {
            return;
        }

        InputException Fault(string cause) => guidance.Fault(nameof(guidance.Link), cause);
        Track Named(string name) =>
            Tracks.Find(track => track.Name == name) ?? throw Fault("The spec has no such point.");
        var from = Named(first);
        var to = Named(second);
        var body = Links.Find(link => link.Contains(from) && link.Contains(to))
            ?? throw Fault("Expected two points of one link.");

        var guided = new Track("guided point", false, new Place[Steps], new Place[Steps]);
        for (int step = 0; step < Steps; step++)
        {
            var along = from.ArmTo(to, step);
            guided.Places[step] = new Place(
                from.Places[step].Plane + attachment.Frame.Origin * along / along.Magnitude
            );
            var turning = Complex.ImaginaryOne * from.Spin(to, step) * from.ArmTo(guided, step);
            guided.Velocities[step] = new Place(from.Velocities[step].Plane + turning);
        }

        GuidedLink = (from, to);
        if (!body.Exists(track => track.DistanceTo(guided) < Exact * from.DistanceTo(to)))
        {
            body.Add(guided);
            Tracks.Add(guided);
        }
    }
}
