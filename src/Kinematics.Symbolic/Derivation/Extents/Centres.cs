namespace Kinematics.Symbolic.Derivation.Extents;

/// <summary>
/// The value about which each variable distance moves. A closure holds a coordinate as its difference from other
/// points, such as x - 1000, and its centre is the mean of those. It moves with the spec's origin.
/// </summary>
internal sealed class Centres(MechanismModel model)
{
    private readonly Dictionary<Expr, Expr> found = [];
    private readonly ExprPool pool = model.Pool;
    private readonly List<LinearSum> sums =
    [
        .. model.Closures.SelectMany(closure => LinearSum.Within(closure.Difference, node => node.Moves)),
    ];

    /// <summary>For each variable of kind length or offset, in terms of the dimensions.</summary>
    public Dictionary<Expr, Expr> Find()
    {
        foreach (var length in model.Variables.Where(variable => variable.Kind == Kind.Length))
        {
            found[length.Expr] = pool.Zero;
        }

        var open = model.Variables.FindAll(variable => variable.Kind == Kind.Offset);
        while (open.Count > 0)
        {
            var settled = open.Select(variable => (variable.Expr, Centre: CentreOf(variable.Expr)))
                .Where(variable => variable.Centre is not null)
                .ToList();
            if (settled.Count == 0)
            {
                // They stand only in differences from each other, so nothing but a sketch says where they are.
                settled.Add((open[0].Expr, Sketched(open[0])));
            }

            settled.ForEach(variable => found[variable.Expr] = variable.Centre!);
            open.RemoveAll(variable => found.ContainsKey(variable.Expr));
        }

        return found;
    }

    /// <summary>By least squares on the sums in which the variable is the only one without a centre.</summary>
    private Expr? CentreOf(Expr variable)
    {
        List<(Expr Slope, Expr Constant)> rows = [];
        foreach (var sum in sums)
        {
            var open = sum.Terms.Where(term => term.Node.IsDistance && !found.ContainsKey(term.Node)).ToList();
            if (open.Count == 1 && open[0].Node == variable)
            {
                rows.Add((open[0].Coefficient, Extent.ConstantAt(sum, found)));
            }
        }

        // Plain differences are all in the unit of length, which a sum such as s / radius - angle is not.
        var plain = rows.FindAll(row => row.Slope.IsOne || (-row.Slope).IsOne);
        rows = plain.Count > 0 ? plain : rows;
        if (rows.Count == 0)
        {
            return null;
        }

        var moment = pool.Sum(rows.Select(row => row.Slope * row.Constant));
        return -moment / pool.Sum(rows.Select(row => row.Slope * row.Slope));
    }

    private Expr Sketched(Declaration variable)
    {
        double value = variable.Default ?? 0;
        var size = Rational.Parse(Math.Abs(value).ToString("R", CultureInfo.InvariantCulture));
        return pool.Number(Math.Sign(value) * size.GetValueOrDefault(0));
    }
}
