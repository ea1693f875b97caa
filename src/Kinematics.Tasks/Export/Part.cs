using System.Numerics;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Export;

/// <summary>The distance between the centres of two holes of a part, or from a hole to a slot.</summary>
internal sealed record Gap(string Name, double Distance);

/// <summary>A link, or the ground, as a flat plate in its own frame: a hole for each point, and a slot for each point that slides along it.</summary>
internal sealed record Part(
    string Name,
    List<(string Name, Complex At)> Holes,
    List<(string Name, Complex From, Complex To)> Slots
)
{
    public IEnumerable<Complex> Centres =>
        Holes.Select(hole => hole.At).Concat(Slots.SelectMany(slot => new[] { slot.From, slot.To }));

    /// <summary>
    /// The parts that can be cut. Each body that cannot gets a warning. Only a linkage that slides gets slots.
    /// </summary>
    public static List<Part> Of(Trajectories film, bool slides, Action<string> warn)
    {
        var (parts, ground) = (new List<Part>(), film.Tracks.FindAll(track => track.IsFixed));
        foreach (
            var body in film
                .Links.Where(link => !link.TrueForAll(track => track.IsFixed))
                .Append(ground)
                .Where(body => body.Count > 0)
        )
        {
            string name = body == ground ? "ground" : string.Join('-', body.Select(track => track.Name));
            var (part, fault) = Flatten(film, body, name, body == ground, slides);
            if (part is not null)
            {
                parts.Add(part);
            }
            else if (fault is not null)
            {
                warn($"There is no part for {name}, because {fault}.");
            }
        }

        return parts;
    }

    public IEnumerable<Gap> Gaps()
    {
        foreach (var (k, (name, at)) in Holes.Index())
        {
            foreach (var other in Holes.Skip(k + 1))
            {
                yield return new Gap($"the holes {name} and {other.Name} of {Name}", (other.At - at).Magnitude);
            }

            foreach (var (slider, from, to) in Slots)
            {
                var nearest = from + (to - from) * Math.Clamp(((at - from) / (to - from)).Real, 0, 1);
                yield return new Gap($"the hole {name} and the slot for {slider} of {Name}", (nearest - at).Magnitude);
            }
        }
    }

    /// <summary>The corners of the convex hull, counter-clockwise, by Andrew's monotone chain.</summary>
    public List<Complex> Hull()
    {
        // Along the part's length, so that rounding cannot decide which points are the ends.
        var length = Centres.SelectMany(_ => Centres, (a, b) => b - a).MaxBy(span => span.Magnitude);
        var sorted = Centres.Distinct().OrderBy(p => (p / length).Real).ToList();
        static List<Complex> Chain(IEnumerable<Complex> points)
        {
            var chain = new List<Complex>();
            foreach (var point in points)
            {
                while (
                    chain.Count > 1 && ((point - chain[^2]) / (chain[^1] - chain[^2])).Imaginary <= Trajectories.Exact
                )
                {
                    chain.RemoveAt(chain.Count - 1);
                }

                chain.Add(point);
            }

            return chain[..^1];
        }

        return [.. Chain(sorted), .. Chain(Enumerable.Reverse(sorted))];
    }

    private static (Part? Part, string? Fault) Flatten(
        Trajectories film,
        List<Track> body,
        string name,
        bool isGround,
        bool slides
    )
    {
        double tolerance = Trajectories.Exact * film.Size;
        var (origin, far) = body.SelectMany(_ => body, (a, b) => (a, b))
            .MaxBy(pair => pair.a.Places[0].DistanceTo(pair.b.Places[0]));
        double length = origin.Places[0].DistanceTo(far.Places[0]);
        if (
            body.Exists(a =>
                body.Exists(b =>
                    a.Places.Zip(b.Places, (p, q) => p.DistanceTo(q))
                        .Any(apart => Math.Abs(apart - a.Places[0].DistanceTo(b.Places[0])) > tolerance)
                )
            )
        )
        {
            return (null, "its points do not keep their distances");
        }

        Complex Local(Track track, int step) =>
            !(length > tolerance)
                ? track.Places[step].Plane - origin.Places[step].Plane
                : (track.Places[step].Plane - origin.Places[step].Plane)
                    / (far.Places[step].Plane - origin.Places[step].Plane)
                    * length;
        var places = film.IsSpatial ? Unfold(body, origin, far, tolerance) : body.ConvertAll(track => Local(track, 0));
        if (places is null)
        {
            return (null, "its points lie in no plane");
        }

        // Rounded, so that points which coincide or lie on one line do so exactly.
        double grid = Math.Pow(10, Math.Floor(Math.Log10(film.Size)) - 11);
        Complex Snap(Complex p) =>
            new(Math.Round(p.Real / grid) * grid + 0.0, Math.Round(p.Imaginary / grid) * grid + 0.0);
        var holes = body.Zip(places)
            .GroupBy(hole => places.Find(first => (first - hole.Second).Magnitude <= tolerance))
            .Select(same => (string.Join(", ", same.Select(hole => hole.First.Name)), Snap(same.Key)))
            .ToList();

        var loose = film
            .Tracks.Except(body)
            .Where(track =>
                slides
                && !film.IsSpatial
                && (isGround || length > tolerance)
                && film.Links.Count(link => link.Contains(track)) <= 1
            );
        var slots = new List<(string Name, Complex From, Complex To)>();
        foreach (var track in loose)
        {
            Place[] path = [.. Enumerable.Range(0, film.Steps).Select(step => new Place(Local(track, step)))];
            if (
                Place.Stroke(path, tolerance) is var (from, to)
                && !slots.Exists(slot =>
                    (slot.From - from.Plane).Magnitude + (slot.To - to.Plane).Magnitude <= tolerance
                )
            )
            {
                slots.Add((track.Name, Snap(from.Plane), Snap(to.Plane)));
            }
        }

        return holes.Count + slots.Count > 1
            ? (new Part(name, holes, slots), null)
            : (null, isGround ? null : "its points coincide");
    }

    // Lays a spatial body's points out by their distances from two of them, on the side that keeps their distances from a third.
    private static List<Complex>? Unfold(List<Track> body, Track origin, Track far, double tolerance)
    {
        static double Apart(Track a, Track b) => a.Places[0].DistanceTo(b.Places[0]);
        Complex Above(Track track)
        {
            var (length, near, other) = (
                Math.Max(tolerance, Apart(origin, far)),
                Apart(origin, track),
                Apart(far, track)
            );
            double x = (near * near - other * other + length * length) / (2 * length),
                y = Math.Sqrt(Math.Max(0, near * near - x * x));
            return new Complex(x, y > tolerance ? y : 0);
        }

        var third = body.MaxBy(track => Above(track).Imaginary)!;
        var places = body.ConvertAll(track =>
            new[] { Above(track), Complex.Conjugate(Above(track)) }.MinBy(p =>
                Math.Abs((p - Above(third)).Magnitude - Apart(track, third))
            )
        );
        return body.Zip(places)
            .All(point =>
                Math.Abs((point.Second - Above(third)).Magnitude - Apart(point.First, third)) <= 10 * tolerance
            )
            ? places
            : null;
    }
}
