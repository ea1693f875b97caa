using Kinematics.Numerics;

namespace Kinematics.Functions;

/// <summary>The inputs at which a fit looks, in the order of the motion: the working range, then the rest of a full turn if one is asked for.</summary>
internal sealed class FunctionSamples
{
    private readonly FunctionTask task;

    private FunctionSamples(FunctionTask task, double[] shares, double[] weights)
    {
        (this.task, Shares, Weights) = (task, shares, weights);
        Offsets = [.. shares.Select(share => share * task.InputRange)];
        Wanted = [.. shares.Take(weights.Length).Select(share => task.OutputRange * task.Target.Progress(share))];
    }

    /// <summary>Each sample as a share of the working range. Those of the rest of the turn lie above 1.</summary>
    public double[] Shares { get; }

    /// <summary>Each input less the input start.</summary>
    public double[] Offsets { get; }

    /// <summary>Each ideal output in the working range, less the output start.</summary>
    public double[] Wanted { get; }

    public double[] Weights { get; }

    public static FunctionSamples Spread(FunctionTask task, int count)
    {
        double turn = Math.Tau / Math.Abs(task.InputRange);
        var rest = Enumerable.Range(1, task.Limits.FullTurn && turn > 1 ? count : 0).Select(i => double.Lerp(1, turn, (double)i / count));
        return new FunctionSamples(task, [.. Grid.Cosine(count), .. rest], Grid.Weights(count));
    }

    /// <summary>These samples and some more, which have no weight in the mean square.</summary>
    public FunctionSamples With(IEnumerable<double> extra)
    {
        var merged = Shares.Select((share, i) => (Share: share, Weight: i < Weights.Length ? Weights[i] : 0)).ToList();
        foreach (double share in extra.Where(share => !merged.Exists(known => Math.Abs(known.Share - share) < 1e-9)))
        {
            merged.Add((share, 0));
        }

        merged.Sort();
        return new FunctionSamples(task, [.. merged.Select(s => s.Share)], [.. merged.Where(s => s.Share <= 1).Select(s => s.Weight)]);
    }
}
