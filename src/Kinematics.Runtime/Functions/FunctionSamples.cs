using Kinematics.Numerics;
using Kinematics.Search;

namespace Kinematics.Functions;

/// <summary>The samples of one motion, at one share of any second input's range: the working range, then the rest of any full turns.</summary>
internal sealed class FunctionSamples
{
    private FunctionSamples(FunctionTask task, double second, List<(double Share, double Weight)> samples)
    {
        samples.Sort();
        (Second, Shares, Weights) = (second, [.. samples.Select(s => s.Share)], [.. samples.Where(s => s.Share <= 1).Select(s => s.Weight)]);
        Row = new SampleRow(second * task.SecondInputRange, [.. Shares.Select(share => share * task.InputTravel)], Weights.Length);
        Wanted = [.. Shares.Take(Weights.Length).Select(share => task.OutputTravel * task.Target.Progress(share, second))];
    }

    public double Second { get; }

    /// <summary>Each sample as a share of the working range. Those of the rest of the turn lie above 1.</summary>
    public double[] Shares { get; }

    /// <summary>Each ideal output in the working range, less the output start.</summary>
    public double[] Wanted { get; }

    public double[] Weights { get; }

    public SampleRow Row { get; }

    /// <summary>A grid, and some more samples, which have no weight in the mean square.</summary>
    public static FunctionSamples[] Spread(FunctionTask task, int columns, int rows, int turns, IReadOnlyList<Spot> extra)
    {
        double turn = turns * Math.Tau / Math.Abs(task.InputTravel);
        var rest = Enumerable.Range(1, turn > 1 ? turns * columns : 0).Select(i => (double.Lerp(1, turn, (double)i / (turns * columns)), 0.0));
        var along = Grid.Cosine(columns).Zip(Grid.Weights(columns)).Concat(rest).ToList();
        var grid = new SortedDictionary<double, List<(double Share, double Weight)>>(
            (rows == 1 ? [(0, 1)] : Grid.Cosine(rows).Zip(Grid.Weights(rows))).ToDictionary(row => row.First, row => along.ConvertAll(s => (s.Item1, s.Item2 * row.Second))));
        foreach (var (x, y) in extra)
        {
            // Every row begins at the first input, where it joins the one before.
            var row = grid[y] = grid.GetValueOrDefault(y) ?? [(0, 0)];
            row.AddRange(row.Exists(known => Math.Abs(known.Share - x) < 1e-9) ? [] : [(x, 0)]);
        }

        return [.. grid.Select(row => new FunctionSamples(task, row.Key, row.Value))];
    }
}
