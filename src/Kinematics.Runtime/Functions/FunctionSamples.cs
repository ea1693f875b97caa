using Kinematics.Numerics;
using Kinematics.Search;

namespace Kinematics.Functions;

/// <summary>The samples of one motion, at one share of any second input's range: the working range, then the rest of any full turns.</summary>
internal sealed class FunctionSamples
{
    private FunctionSamples(FunctionTask task, double second, List<Sample> samples)
    {
        samples.Sort((a, b) => a.Share.CompareTo(b.Share));
        (Second, Shares, Weights) = (
            second,
            [.. samples.ConvertAll(s => s.Share)],
            [.. samples.FindAll(s => s.Share <= 1).ConvertAll(s => s.Weight)]
        );
        Row = new SampleRow(
            second * task.SecondInputRange,
            Array.ConvertAll(Shares, share => share * task.InputTravel),
            Weights.Length
        );
        Wanted = Array.ConvertAll(Shares[..Weights.Length], share =>
            task.OutputTravel * task.Target.Progress(share, second)
        );
    }

    public double Second { get; }

    /// <summary>Each sample as a share of the working range. Those of the rest of the turn lie above 1.</summary>
    public double[] Shares { get; }

    /// <summary>Each ideal output in the working range, less the output start.</summary>
    public double[] Wanted { get; }

    public double[] Weights { get; }

    public SampleRow Row { get; }

    /// <summary>A grid, and some more samples, which have no weight in the mean square.</summary>
    public static FunctionSamples[] Spread(
        FunctionTask task,
        int columns,
        int rows,
        int turns,
        IReadOnlyList<Spot> extra
    )
    {
        double turn = turns * Math.Tau / Math.Abs(task.InputTravel);
        var along = Cosine(columns);
        for (int i = 1; turn > 1 && i <= turns * columns; i++)
        {
            along.Add(new Sample(double.Lerp(1, turn, (double)i / (turns * columns)), 0));
        }

        var grid = (rows == 1 ? [new Sample(0, 1)] : Cosine(rows)).ConvertAll(row => new Line(
            row.Share,
            along.ConvertAll(s => s with { Weight = s.Weight * row.Weight })
        ));
        foreach (var (x, y) in extra)
        {
            if (grid.Find(line => line.Second == y) is not { } row)
            {
                // Every row begins at the first input, where it joins the one before.
                grid.Add(row = new Line(y, [new Sample(0, 0)]));
            }

            if (!row.Samples.Exists(known => Math.Abs(known.Share - x) < 1e-9))
            {
                row.Samples.Add(new Sample(x, 0));
            }
        }

        grid.Sort((a, b) => a.Second.CompareTo(b.Second));
        return [.. grid.Select(line => new FunctionSamples(task, line.Second, line.Samples))];
    }

    private static List<Sample> Cosine(int count)
    {
        double[] weights = Grid.Weights(count),
            shares = Grid.Cosine(count);
        var samples = new List<Sample>(count);
        for (int i = 0; i < count; i++)
        {
            samples.Add(new Sample(shares[i], weights[i]));
        }

        return samples;
    }

    private sealed record Sample(double Share, double Weight);

    private sealed record Line(double Second, List<Sample> Samples);
}
