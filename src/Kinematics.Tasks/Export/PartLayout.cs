namespace Kinematics.Tasks.Export;

/// <summary>Lays a body's points out flat, in a frame whose x axis joins the two that are furthest apart.</summary>
internal sealed class PartLayout
{
    /// <summary>Coordinates keep this many digits of the linkage's size.</summary>
    private const int Digits = 11;

    /// <summary>A spatial body is flat if unfolding it changes no distance by more than this many tolerances.</summary>
    private const double Flatness = 10;

    private readonly Trajectories traced;
    private readonly List<Track> body;
    private readonly Track origin;
    private readonly Track far;

    private PartLayout(Trajectories traced, List<Track> body)
    {
        this.traced = traced;
        this.body = body;
        var pairs = Trajectories.Pairs(body).Prepend((A: body[0], B: body[0]));
        (origin, far) = pairs.MaxBy(pair => pair.A.DistanceTo(pair.B));
    }

    private double Tolerance => traced.Tolerance;

    private double Length => origin.DistanceTo(far);

    /// <summary>
    /// The parts that can be cut. Each body that cannot gets a warning. Only a linkage that slides gets slots.
    /// </summary>
    public static List<Part> Parts(Trajectories traced, bool slides, Action<string> warn)
    {
        var moving = traced.Links.Where(link => link.Exists(track => !track.IsFixed));
        var ground = traced.Tracks.FindAll(track => track.IsFixed);
        var bodies = ground.Count > 0 ? moving.Append(ground) : moving;
        return
        [
            .. bodies.Select(body => new PartLayout(traced, body).Cut(body == ground, slides, warn)).OfType<Part>(),
        ];
    }

    private Part? Cut(bool isGround, bool slides, Action<string> warn)
    {
        string name = isGround ? "ground" : string.Join('-', body.Select(track => track.Name));
        Part? Refuse(string cause)
        {
            warn($"There is no part for {name}, because {cause}.");
            return null;
        }

        if (Trajectories.Pairs(body).Any(pair => Stretches(pair.A, pair.B)))
        {
            return Refuse("its points do not keep their distances");
        }

        if ((traced.IsSpatial ? Unfold() : body.ConvertAll(track => Local(track, 0))) is not { } places)
        {
            return Refuse("its points lie in no plane");
        }

        // A moving body whose points coincide has no direction that a slot could keep.
        bool maySlide = slides && !traced.IsSpatial && (isGround || Length > Tolerance);
        var part = new Part(name, Holes(places), maySlide ? Slots() : []);
        if (part.Holes.Count + part.Slots.Count > 1)
        {
            return part;
        }

        return isGround ? null : Refuse("its points coincide");
    }

    private bool Stretches(Track a, Track b) =>
        traced.EachStep.Any(step => Math.Abs(a.DistanceTo(b, step) - a.DistanceTo(b)) > Tolerance);

    /// <summary>Points that coincide share a hole.</summary>
    private List<(string Name, Complex At)> Holes(List<Complex> places) =>
        [
            .. from point in body.Zip(places)
            group point.First.Name by places.Find(place => (place - point.Second).Magnitude <= Tolerance) into names
            select (string.Join(", ", names), Snap(names.Key)),
        ];

    /// <summary>A slot for each point that is no pin between links, and runs straight on this body.</summary>
    private List<(string Name, Complex From, Complex To)> Slots()
    {
        var slots = new List<(string Name, Complex From, Complex To)>();
        bool IsKnown(Complex from, Complex to) =>
            slots.Exists(slot => (slot.From - from).Magnitude + (slot.To - to).Magnitude <= Tolerance);
        foreach (var track in traced.Tracks.Except(body).Where(track => traced.LinksAt(track) <= 1))
        {
            var path = traced.EachStep.Select(step => new Place(Local(track, step)));
            if (traced.Stroke(path) is var (from, to) && !IsKnown(from.Plane, to.Plane))
            {
                slots.Add((track.Name, Snap(from.Plane), Snap(to.Plane)));
            }
        }

        return slots;
    }

    /// <summary>Where a point lies in the body's frame.</summary>
    private Complex Local(Track point, int step) =>
        Length > Tolerance ? origin.ArmTo(point, step) / origin.ArmTo(far, step) * Length : origin.ArmTo(point, step);

    /// <summary>Rounded, so that points which coincide or lie on one line do so exactly.</summary>
    private Complex Snap(Complex place)
    {
        double grid = Math.Pow(10, Math.Floor(Math.Log10(traced.Size)) - Digits);
        double Rounded(double coordinate) => Math.Round(coordinate / grid) * grid + 0.0;
        return new Complex(Rounded(place.Real), Rounded(place.Imaginary));
    }

    /// <summary>
    /// Lays a spatial body's points out by their distances from the two on the axis, on the side that keeps their
    /// distances from a third. Null if neither side does.
    /// </summary>
    private List<Complex>? Unfold()
    {
        var third = body.MaxBy(track => AboveAxis(track).Imaginary)!;
        double Miss(Track track, Complex place) =>
            Math.Abs((place - AboveAxis(third)).Magnitude - track.DistanceTo(third));
        Complex Unfolded(Track track)
        {
            var above = AboveAxis(track);
            var below = Complex.Conjugate(above);
            return Miss(track, below) < Miss(track, above) ? below : above;
        }

        var places = body.ConvertAll(Unfolded);
        return body.Zip(places, Miss).All(miss => miss <= Flatness * Tolerance) ? places : null;
    }

    // By the law of cosines.
    private Complex AboveAxis(Track track)
    {
        double length = Math.Max(Tolerance, Length);
        double near = origin.DistanceTo(track);
        double other = far.DistanceTo(track);
        double x = (near * near - other * other + length * length) / (2 * length);
        double y = Math.Sqrt(Math.Max(0, near * near - x * x));
        return new Complex(x, y > Tolerance ? y : 0);
    }
}
