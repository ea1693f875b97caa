using Kinematics.Search;

namespace Kinematics.Guidance;

/// <summary>The input at each of some targets, less the start, and how it moves with the timing's values.</summary>
internal sealed class Timing
{
    private readonly GuidanceSpace space;
    private readonly double[] knots;
    private readonly double[] gapShares;

    /// <summary>For each target the last knot that does not come after it, and its share of the way to the next.</summary>
    private readonly (int Knot, double Share)[] places;
    private double range;

    /// <param name="space">The values.</param>
    /// <param name="most">How many targets to take besides the knots, and about as many of those with a velocity.</param>
    public Timing(GuidanceSpace space, int most)
    {
        var (goal, all) = (space.Goal, space.Knots);
        (this.space, knots, gapShares) = (space, new double[all.Length + 1], new double[all.Length]);
        int[] moving = [.. Enumerable.Range(0, goal.Velocities.Length).Where(k => goal.Velocities[k] is not null)];
        moving =
            Math.Max(most, 24) is var some && moving.Length > some
                ? Array.ConvertAll(Numerics.Indices.Spread(moving.Length, some), k => moving[k])
                : moving;
        Targets = [.. Numerics.Indices.Spread(goal.Points.Length, most).Union(all).Union(moving).Order()];
        places =
        [
            .. Targets.Select(target =>
                Array.FindLastIndex(all, knot => knot <= target) is var j && (j < 0 || all[j] == target)
                    ? (j, 0.0)
                    : (j, (goal.Chords[target] - goal.Chords[all[j]]) / (goal.Chords[all[j + 1]] - goal.Chords[all[j]]))
            ),
        ];
        (Offsets, HasSliders) = (new double[Targets.Length], places.Any(place => place.Share > 0));
    }

    public int[] Targets { get; }

    public double[] Offsets { get; }

    public bool HasSliders { get; }

    /// <summary>Whether a target lies between knots, so that its input is its own.</summary>
    public bool Slides(int i) => places[i].Share > 0;

    public void Update<T>(SampledLinkage<T> linkage)
        where T : struct, IMechanism<T>
    {
        var inputs = space.Goal.Task.Inputs;
        range = (space.Goal.Direction < 0 ? -1 : linkage.Direction) * linkage.Values[space.Space.Span];
        space.Time(linkage.Values, knots, gapShares);
        for (int i = 0; i < Offsets.Length; i++)
        {
            var (j, share) = places[i];
            Offsets[i] = j < 0 ? inputs[Targets[i]] - inputs[0] : range * double.Lerp(knots[j], knots[j + 1], share);
        }
    }

    /// <summary>Moves a target's input, but neither before the target ahead of it nor past the next knot.</summary>
    public void Slide(int i, double change) =>
        Offsets[i] =
            Math.Sign(range)
            * Math.Max(
                Math.Abs(Offsets[i - 1]),
                Math.Min(Math.Sign(range) * (Offsets[i] + change), Math.Abs(range) * knots[places[i].Knot + 1])
            );

    /// <summary>Writes the derivative of each target's input by the value in a slot of the timing or by the start.</summary>
    public void Derivatives(int slot, ReadOnlySpan<double> values, Span<double> rates)
    {
        int gap = slot - space.FirstGap;
        double scale =
            slot == space.Space.InputStart ? 1
            : gap < 0 ? 1 / values[slot]
            : range * gapShares[gap] / values[slot];
        for (int i = 0; i < rates.Length; i++)
        {
            int j = places[i].Knot;
            rates[i] =
                scale
                * (
                    slot == space.Space.InputStart ? 1
                    : gap < 0 ? Offsets[i]
                    : (gap < j ? 1 : 0) - knots[j]
                );
        }
    }
}
