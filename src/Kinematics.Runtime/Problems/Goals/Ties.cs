namespace Kinematics.Problems;

/// <summary>Works out the dimensions that a goal ties to others. It belongs to one thread.</summary>
internal sealed class Ties(Goal goal, Parameter[] dimensions)
{
    private readonly GoalLayout layout = goal.Layout;
    private readonly double[] given = goal.NewGiven();
    private readonly double[] table = new double[goal.Layout.Stages[0].Rows];

    /// <summary>Sets the tied ones among a design's values. A length that would not be positive becomes NaN.</summary>
    [MethodImpl(Hot.Loop)]
    public void Apply(double[] values)
    {
        for (int d = 0; d < dimensions.Length; d++)
        {
            given[d] = dimensions[d].InFirstTurn(values[d]);
        }

        goal.RunStage(0, given, [], table, 1);
        foreach (var (dimension, quantity) in layout.Ties)
        {
            double value = table[layout.Quantities[quantity].Row];
            values[dimension] =
                value > 0 || dimensions[dimension].Quantity.Kind != QuantityKind.Length ? value : double.NaN;
        }
    }

    /// <summary>The derivative of a tied dimension by a parameter, as they were last worked out.</summary>
    public double Slope(int tie, Parameter by)
    {
        var quantity = layout.Quantities[layout.Ties[tie].Quantity];
        return Array.IndexOf(quantity.Partials, by.Index) is >= 0 and var k ? table[quantity.FirstPartial + k] : 0;
    }
}
