namespace Kinematics.Problems;

/// <summary>
/// The usual size of each quantity of a goal, which may be in any unit: by how much it changes when the coordinates
/// change by 1. That is the median over some linkages that do not depend on the search's seed.
/// </summary>
internal static class GoalScales
{
    private const int Linkages = 15;
    private const int MostDraws = 200;
    private const int Steps = 15;

    /// <summary>The share of a value's square below which that of its derivatives is only rounding.</summary>
    private const double Rounding = 1e-20;

    public static double[] Of(ParameterSpace space)
    {
        var working = Enumerable.Range(0, Steps + 1).Select(k => (double)k / Steps);
        var grid = new SampleGrid(space, new SampleLine([.. working, .. SampleLine.RestOfTurns(space.Turns, Steps)]));
        var goal = new SampledGoal(grid, line: 0, scales: null);
        var sizes = Array.ConvertAll(goal.Quantities, _ => new List<double>());
        double[] x = new double[space.Free.Length];
        for (int draw = 0, found = 0; draw < MostDraws && found < Linkages; draw++)
        {
            var random = new RandomSequence((ulong)draw);
            if (grid.Draw(ref random, x, draw % space.Assemblies) == grid.Count && grid.Update(x) && goal.Update())
            {
                found++;
                goal.BeginDerivatives(isDescent: true);
                foreach (var (k, quantity) in goal.Quantities.Index())
                {
                    sizes[k].Add(SizeOf(quantity, goal, grid));
                }
            }
        }

        return Array.ConvertAll(sizes, Median);
    }

    // What the free parameters do not change still needs some size, and takes that of its values.
    private static double SizeOf(SampledQuantity quantity, SampledGoal goal, SampleGrid grid)
    {
        double squares = 0;
        foreach (var (p, parameter) in grid.Space.Free.Index())
        {
            if (goal.Slopes.ColumnOf(parameter) is { } column)
            {
                squares += Math.Pow(grid.Slopes[p], 2) * MeanSquare(goal.Slopes.Of(quantity, column, pressure: 0));
            }
        }

        double ofValues = MeanSquare(quantity.Values);
        return Math.Sqrt(squares > Rounding * ofValues ? squares : ofValues);
    }

    private static double MeanSquare(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += double.IsFinite(value) ? value * value / values.Length : 0;
        }

        return sum;
    }

    private static double Median(List<double> sizes)
    {
        sizes.RemoveAll(size => !(size > 0 && double.IsFinite(size)));
        sizes.Sort();
        return sizes.Count == 0 ? 1 : sizes[sizes.Count / 2];
    }
}
