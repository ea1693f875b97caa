namespace Kinematics.Tasks.Export;

/// <summary>The distance between the centres of two holes of a part, or from a hole to a slot.</summary>
internal sealed record Gap(string Name, double Distance);

/// <summary>
/// A link, or the ground, as a flat plate in its own frame: a hole for each point, and a slot for each point that
/// slides along it.
/// </summary>
internal sealed record Part(
    string Name,
    List<(string Name, Complex At)> Holes,
    List<(string Name, Complex From, Complex To)> Slots
)
{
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
                double share = Math.Clamp(((at - from) / (to - from)).Real, 0, 1);
                var nearest = from + (to - from) * share;
                yield return new Gap($"the hole {name} and the slot for {slider} of {Name}", (nearest - at).Magnitude);
            }
        }
    }

    /// <summary>The corners of the convex hull, counter-clockwise, by Andrew's monotone chain.</summary>
    public List<Complex> Hull()
    {
        Complex[] centres =
        [
            .. Holes.Select(hole => hole.At),
            .. Slots.SelectMany(slot => new[] { slot.From, slot.To }),
        ];

        // Along the part's length, so that rounding cannot decide which points are the ends.
        var length = centres.SelectMany(_ => centres, (a, b) => b - a).MaxBy(span => span.Magnitude);
        var sorted = centres.Distinct().OrderBy(centre => (centre / length).Real);
        return [.. HalfHull(sorted), .. HalfHull(sorted.Reverse())];
    }

    private static List<Complex> HalfHull(IEnumerable<Complex> points)
    {
        var chain = new List<Complex>();
        foreach (var point in points)
        {
            // A corner stays only if the way through it turns left.
            while (
                chain is [.., var before, var last]
                && ((point - before) / (last - before)).Imaginary <= Trajectories.Exact
            )
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain[..^1];
    }
}
