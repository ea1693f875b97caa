namespace Kinematics.Problems;

/// <summary>How closely a stage of a search samples the motion.</summary>
internal enum Density
{
    /// <summary>Just enough samples to see every wave of the error.</summary>
    Coarse,

    Fine,

    /// <summary>As fine, and with enough of very many targets to come close to the final design.</summary>
    Draft,

    /// <summary>As fine, and with every target where there are very many.</summary>
    Final,

    /// <summary>Enough to locate peaks by interpolation.</summary>
    Dense,
}

/// <summary>Where one motion of the input is sampled, while any other inputs are held.</summary>
/// <param name="Shares">
/// Rising shares of the working range. Those from 1 to 2 stand for the rest of the whole turns that the input makes.
/// </param>
/// <param name="Weights">The share in a mean square of each sample within the working range.</param>
/// <param name="HeldShare">The share of their ranges at which the other inputs are held.</param>
internal sealed record SampleLine(double[] Shares, double[] Weights, double HeldShare = 0)
{
    /// <summary>Shares that are nearer than this are one sample.</summary>
    public const double SameShare = 1e-9;

    /// <summary>A line whose samples have no weights.</summary>
    public SampleLine(double[] shares)
        : this(shares, new double[shares.Count(share => share <= 1)]) { }

    /// <summary>The number of samples in the working range.</summary>
    public int Working => Weights.Length;

    /// <summary>Even samples of the rest of so many turns.</summary>
    public static IEnumerable<double> RestOfTurns(int turns, int perTurn) =>
        Enumerable.Range(1, turns * perTurn).Select(i => 1 + (double)i / (turns * perTurn));

    /// <summary>Lines that crowd towards the ends of the ranges, and some more samples that have no weight.</summary>
    public static SampleLine[] Cosine(int samples, int lines, int turns, IEnumerable<Spot> extra)
    {
        double[] shares = [.. Grid.Cosine(samples), .. RestOfTurns(turns, samples)];
        double[] weights = Grid.Weights(samples);
        double[] heldShares = lines == 1 ? [0] : Grid.Cosine(lines);
        double[] heldWeights = lines == 1 ? [1] : Grid.Weights(lines);
        var grid = new List<SampleLine>();
        for (int k = 0; k < lines; k++)
        {
            grid.Add(new SampleLine(shares, new double[samples], heldShares[k]));
            Dense.Scale(weights, heldWeights[k], grid[k].Weights);
        }

        foreach (var (share, heldShare) in extra)
        {
            // Every line begins at the first input, where it joins the one before.
            var line = grid.Find(line => line.HeldShare == heldShare) ?? new SampleLine([0], [0], heldShare);
            grid.Remove(line);
            grid.Add(line.With(share));
        }

        grid.Sort((a, b) => a.HeldShare.CompareTo(b.HeldShare));
        return [.. grid];
    }

    /// <summary>The sample at a share, or else the first beyond it.</summary>
    public int IndexOf(double share) => Shares.Count(known => known <= share - SameShare);

    /// <summary>The line with a sample at this share too, which has no weight if it is new.</summary>
    public SampleLine With(double share)
    {
        int i = IndexOf(share);
        return i < Shares.Length && Shares[i] < share + SameShare
            ? this
            : this with
            {
                Shares = [.. Shares[..i], share, .. Shares[i..]],
                Weights = share > 1 ? Weights : [.. Weights[..i], 0, .. Weights[i..]],
            };
    }
}
