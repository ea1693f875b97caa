using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>A place on a path.</summary>
/// <param name="At">The path's parameter there, such as the input.</param>
/// <param name="Place">The place.</param>
/// <param name="Speed">The size of its derivative by the parameter.</param>
internal sealed record Waypoint(double At, Complex Place, double Speed = 0);

/// <summary>
/// Locates the greatest distance of a path from a polyline, by branch and bound. That distance has corners, and peaks
/// as narrow as the polyline's segments, so no fixed samples would show them all.
/// </summary>
internal sealed class Departure
{
    /// <summary>The share of the distance to which it is located.</summary>
    private const double Precision = 1e-7;

    /// <summary>So many halvings take any step down to rounding.</summary>
    private const int MostHalvings = 40;

    /// <summary>A short piece of a path bulges from its chord by less than this many times its middle does.</summary>
    private const double BulgePerSag = 1.5;

    /// <summary>
    /// Halving a smooth piece leaves a quarter of its sag. What does not fall at least to this share is rounding,
    /// which must not keep the search going.
    /// </summary>
    private const double SagPerHalving = 0.35;

    private readonly Polyline line;
    private readonly Func<double, Complex> path;
    private readonly double negligible;
    private Peak greatest;

    private Departure(Polyline line, Func<double, Complex> path, double negligible)
    {
        this.line = line;
        this.path = path;
        this.negligible = negligible;
    }

    /// <summary>The greatest distance, and the path's parameter there.</summary>
    /// <param name="line">The polyline.</param>
    /// <param name="samples">Places of the path in order, between which it is a simple arc.</param>
    /// <param name="path">Its place at any parameter.</param>
    /// <param name="negligible">A distance that need not be resolved.</param>
    public static Peak Greatest(Polyline line, List<Waypoint> samples, Func<double, Complex> path, double negligible)
    {
        var search = new Departure(line, path, negligible) { greatest = new Peak(samples[0].At, 0) };
        var probes = samples.ConvertAll(sample => search.Measure(sample.At, sample.Place));
        for (int k = 1; k < probes.Count; k++)
        {
            search.Narrow(probes[k - 1], probes[k], double.PositiveInfinity, MostHalvings);
        }

        return search.greatest;
    }

    private Probe Measure(double at, Complex place)
    {
        // A place that is well within the greatest distance so far needs no exact one.
        var foot = line.Nearest(place, enough: greatest.Value / 2);
        greatest = foot.Distance > greatest.Value ? new Peak(at, foot.Distance) : greatest;
        return new Probe(at, place, foot);
    }

    private void Narrow(Probe from, Probe to, double mostSag, int halvings)
    {
        double at = (from.At + to.At) / 2;
        var middle = path(at);
        mostSag = Math.Min(mostSag, Plane.Length(middle - from.Place) + Plane.Length(to.Place - middle));
        double sag = Math.Min(mostSag, new Segment(from.Place, to.Place).DistanceTo(middle));
        double level = greatest.Value * (1 + Precision) + negligible - BulgePerSag * sag;
        if (halvings == 0 || !double.IsFinite(level) || ChordStaysWithin(from, to, level))
        {
            return;
        }

        var probe = Measure(at, middle);
        Narrow(from, probe, SagPerHalving * mostSag, halvings - 1);
        Narrow(probe, to, SagPerHalving * mostSag, halvings - 1);
    }

    /// <summary>Whether the chord between two probes is sure to stay within a distance of the polyline.</summary>
    [MethodImpl(Hot.Loop)]
    private bool ChordStaysWithin(Probe from, Probe to, double level)
    {
        // A distance grows no faster than the way that is gone.
        if (from.Foot.Distance + to.Foot.Distance + Plane.Length(to.Place - from.Place) <= 2 * level)
        {
            return true;
        }

        // The chord is as near to that of the two feet as its ends are, and the polyline runs along beside that one.
        double room = level - Math.Max(from.Foot.Distance, to.Foot.Distance);
        var feet = new Segment(line[from.Foot], line[to.Foot]);
        int last = Math.Max(from.Foot.Segment, to.Foot.Segment);
        for (int k = Math.Min(from.Foot.Segment, to.Foot.Segment) + 1; k <= last; k++)
        {
            if (feet.DistanceTo(line.Points[k]) > room)
            {
                return false;
            }
        }

        return room >= 0;
    }

    private sealed record Probe(double At, Complex Place, Foot Foot);
}
