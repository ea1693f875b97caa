using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Model;

namespace Kinematics.Symbolic.Derivation.Extents;

/// <summary>
/// The value about which each variable distance moves. A closure holds a coordinate as its difference from other
/// points, such as x - 1000, and its centre is the mean of those. It moves with the spec's origin.
/// </summary>
internal sealed class Centres
{
    private readonly Dictionary<Expr, Expr> found = [];
    private readonly List<LinearSum> sums;
    private readonly ExprPool pool;

    private Centres(MechanismModel model)
    {
        pool = model.Pool;
        var nested = model.Closures.SelectMany(closure => LinearSum.Within(closure.Difference, node => node.Moves));
        sums = [.. nested.Select(sum => sum.Sum)];
    }

    /// <summary>For each variable of kind length or offset, in terms of the dimensions.</summary>
    public static Dictionary<Expr, Expr> Of(MechanismModel model) => new Centres(model).Find(model.Variables);

    private Dictionary<Expr, Expr> Find(IReadOnlyList<Declaration> variables)
    {
        foreach (var length in variables.Where(variable => variable.Symbol.Kind == Kind.Length))
        {
            found[length.Expr] = pool.Zero;
        }

        var open = variables.Where(variable => variable.Symbol.Kind == Kind.Offset).ToList();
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
        var rows = new List<(Expr Slope, Expr Constant)>();
        foreach (var sum in sums)
        {
            var open = sum.Terms.Where(term => Extent.IsDistance(term.Node) && !found.ContainsKey(term.Node)).ToList();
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
        var size = Rational.Parse(Math.Abs(value).ToString("R", System.Globalization.CultureInfo.InvariantCulture));
        return pool.Number(Math.Sign(value) * size.GetValueOrDefault(0));
    }
}
