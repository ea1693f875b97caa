namespace Kinematics.Problems;

/// <summary>
/// The chain rule through a goal's figures. A greatest value has two linear models. Its tangent, at the highest peak,
/// lies below it. Its ceiling is an unknown of the step that every row must stay under, and so sees all peaks. What
/// wants a value low reads the ceiling, and what wants it high the tangent. An equation reads the tangent, since the
/// two together would stop a peak from moving.
/// </summary>
internal sealed class GoalSlopes : IFigureTerms
{
    private readonly ParameterSpace space;
    private readonly SampledFigure[] figures;

    /// <summary>The columns are the layout's parameters, the input's start, its range, and then the ceilings.</summary>
    private readonly int parameters;

    /// <summary>For each figure and each of the three pressures, its derivative by each column.</summary>
    private readonly double[][] gradients;

    /// <summary>The derivatives of the figure in hand by the columns, and by the earlier figures.</summary>
    private readonly double[] direct;

    private readonly double[] byFigures;
    private readonly double[] scratch;

    public GoalSlopes(ParameterSpace space, SampledFigure[] figures, int samples, double[]? scales)
    {
        this.space = space;
        this.figures = figures;
        var layout = space.Goal!.Layout;
        parameters = layout.Parameters;
        Ceilings =
        [
            .. from f in Enumerable.Range(0, figures.Length)
            where scales is not null && layout.Figures[f].IsPressed
            select new Ceiling(f, layout.Figures[f].Branches.Max(branch => scales![branch.Quantity])),
        ];
        direct = new double[FirstCeiling + Ceilings.Length];
        byFigures = new double[figures.Length];
        gradients = [.. Enumerable.Range(0, 3 * figures.Length).Select(_ => new double[direct.Length])];
        scratch = new double[samples];
    }

    public Ceiling[] Ceilings { get; }

    public int RangeColumn => parameters + 1;

    public int FirstCeiling => parameters + 2;

    private int StartColumn => parameters;

    /// <summary>The column of a parameter, or null if no goal can depend on it.</summary>
    public int? ColumnOf(Parameter by)
    {
        if (by.Index < parameters - GoalLayout.Placements)
        {
            return by.Index;
        }

        for (int k = 0; k < space.Placement.Length; k++)
        {
            if (by == space.Placement[k].Parameter)
            {
                return parameters - GoalLayout.Placements + k;
            }
        }

        return by == space.InputStart ? StartColumn
            : by == space.InputRange ? RangeColumn
            : null;
    }

    /// <summary>Differentiates each figure, after they have all been updated.</summary>
    [MethodImpl(Hot.Loop)]
    public void Update(bool withCeilings)
    {
        for (int f = 0, next = 0; f < figures.Length; f++)
        {
            Array.Clear(direct);
            Array.Clear(byFigures);
            figures[f].Differentiate(this);
            for (int pressure = -1; pressure <= 1; pressure++)
            {
                double[] gradient = Gradient(f, pressure);
                direct.CopyTo(gradient, 0);
                for (int earlier = 0; earlier < f; earlier++)
                {
                    if (byFigures[earlier] is not 0 and var slope)
                    {
                        Dense.AddScaled(Gradient(earlier, slope < 0 ? -pressure : pressure), slope, gradient);
                    }
                }
            }

            if (withCeilings && next < Ceilings.Length && Ceilings[next].Figure == f)
            {
                Array.Clear(Gradient(f, 1));
                Gradient(f, 1)[FirstCeiling + next] = Ceilings[next++].Scale;
            }
        }
    }

    /// <summary>
    /// A quantity's derivatives by a column, at inputs that keep their distance from the start. Empty if all are zero.
    /// They last until the next call.
    /// </summary>
    /// <param name="quantity">The quantity.</param>
    /// <param name="column">The column.</param>
    /// <param name="pressure">1 if it is wanted low, -1 if high, and 0 in an equation.</param>
    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<double> Of(SampledQuantity quantity, int column, int pressure)
    {
        var sum = column == StartColumn && quantity.Moves ? quantity.Rates : [];
        int[] sources = quantity.Sources;
        for (int k = 0; k < sources.Length; k++)
        {
            int f = sources[k] - parameters;
            if (f < 0)
            {
                sum = sources[k] == column ? quantity.Partial(k) : sum;
                continue;
            }

            var (along, against) = (Gradient(f, pressure)[column], Gradient(f, -pressure)[column]);
            if (along != 0 || against != 0)
            {
                var slopes = quantity.Partial(k);
                for (int i = 0; i < slopes.Length; i++)
                {
                    scratch[i] = (sum.IsEmpty ? 0 : sum[i]) + slopes[i] * (slopes[i] < 0 ? against : along);
                }

                sum = scratch.AsSpan(0, slopes.Length);
            }
        }

        return sum;
    }

    [MethodImpl(Hot.Loop)]
    void IFigureTerms.Add(SampledQuantity quantity, Between place, double weight, bool slides)
    {
        int[] sources = quantity.Sources;
        for (int k = 0; k < sources.Length; k++)
        {
            ref double sum = ref sources[k] < parameters
                ? ref direct[sources[k]]
                : ref byFigures[sources[k] - parameters];
            sum += weight * place.Of(quantity.Partial(k));
        }

        if (quantity.Moves)
        {
            double rate = weight * place.Of(quantity.Rates);
            direct[StartColumn] += rate;
            direct[RangeColumn] += slides ? rate * place.Of(quantity.Motion.Rates) : 0;
        }
    }

    private double[] Gradient(int figure, int pressure) => gradients[3 * figure + 1 + pressure];

    /// <summary>A figure that has a ceiling, which counts in this scale.</summary>
    internal sealed record Ceiling(int Figure, double Scale);
}
