using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Derivation.Extents;

namespace Kinematics.Symbolic.Derivation;

/// <summary>What the closures' Jacobian gives: Newton's correction, derivatives along the motion, and the distance from singularity.</summary>
internal sealed class Sensitivities
{
    private readonly DerivedMechanism mechanism;
    private readonly ExprPool pool;
    private readonly List<(AssurGroup Group, Gradient[] Rows, Minors Jacobian)> blocks = [];
    private readonly Dictionary<Expr, Dictionary<Expr, Expr>> responses = [];

    public Sensitivities(DerivedMechanism mechanism)
    {
        this.mechanism = mechanism;
        pool = mechanism.Model.Pool;
        foreach (var group in mechanism.Groups)
        {
            Gradient[] rows = [.. group.Closures.Select(c => new Gradient(Scaled(c)))];
            blocks.Add(
                (group, rows, new Minors([.. rows.Select(row => group.Unknowns.Select(u => row[u]).ToArray())]))
            );
        }
    }

    /// <summary>The step of Newton's method for each unknown.</summary>
    public Dictionary<Expr, Expr> Corrections() => Respond((closure, _) => Scaled(closure));

    /// <summary>The derivative of a quantity while the closures stay closed, by the implicit function theorem.</summary>
    public Expr Derivative(Gradient quantity, Expr parameter)
    {
        if (!responses.TryGetValue(parameter, out var response))
        {
            responses[parameter] = response = Respond((_, row) => row[parameter]);
        }

        return quantity[parameter] + Along(quantity, response);
    }

    /// <summary>The derivatives of one unknown by many parameters, by the adjoint: one pass back through the groups weighs every closure.</summary>
    /// <param name="unknown">What to differentiate.</param>
    /// <param name="parameters">By what.</param>
    /// <param name="slopes">For unknowns in closed form, the derivative of their closure's polynomial by them, which solving it has already given.</param>
    public IEnumerable<Expr> Adjoint(Expr unknown, IEnumerable<Expr> parameters, IReadOnlyDictionary<Expr, Expr> slopes)
    {
        var weighed = new List<(Gradient Row, Expr Weight)>();
        Expr Total(Expr by) => pool.Sum(weighed.Select(closure => closure.Weight * closure.Row[by]));
        foreach (var (group, rows, jacobian) in Enumerable.Reverse(blocks))
        {
            var loads = group.Unknowns.Select(u => u == unknown ? Total(u) + pool.One : Total(u)).ToList();
            Expr Inverse(int u, int i) =>
                group.Closures[i].ExpandsToPolynomial && slopes.TryGetValue(group.Unknowns[u], out var slope)
                    ? pool.Number(1 / Scale(group.Closures[i])) / slope
                    : jacobian.Inverse(u, i);
            weighed.AddRange([
                .. rows.Select((row, i) => (row, -pool.Sum(loads.Select((load, u) => Inverse(u, i) * load)))),
            ]);
        }

        return parameters.Select(Total);
    }

    /// <summary>
    /// For each group, D / sqrt(D² + |∇D|²), where D is its Jacobian's determinant. Near zero this is the distance in radians
    /// to the nearest singular pose. It has the sign of D, and does not change with the scale of the lengths or of the closures.
    /// Coupled closures can also nearly repeat each other in every pose, which leaves D and ∇D both small. So for them the
    /// root has a share of the greatest D² that rows of their sizes could give.
    /// </summary>
    public IEnumerable<Expr> Clearances(Extent extent)
    {
        var unitSquared = extent.UnitSquared();
        Expr Square(Expr variable) => Extent.IsDistance(variable) ? unitSquared : pool.One;
        foreach (var (group, rows, jacobian) in blocks)
        {
            var (determinant, slope) = (jacobian.Determinant, new Gradient(jacobian.Determinant));
            var steepness = pool.Sum(mechanism.Model.Variables.Select(v => Square(v.Expr) * slope[v.Expr].Pow(2)));
            if (rows.Length > 1)
            {
                var greatest = rows.Aggregate(pool.One, (product, row) =>
                    product * pool.Sum(group.Unknowns.Select(u => Square(u) * row[u].Pow(2)))
                );
                steepness += (Rational)1 / 16 * group.Unknowns.Aggregate(greatest, (square, u) => square / Square(u));
            }

            yield return determinant / (determinant * determinant + steepness).Call(Operation.Sqrt);
        }
    }

    /// <summary>Moving quantities at whose zeros a closure is undefined, so that a tracker must not step across them.</summary>
    public IEnumerable<Expr> Guards() =>
        Expr.Walk(mechanism.Closures.Select(c => c.Residual))
            .Select(node =>
                node.Operation switch
                {
                    Operation.Sqrt or Operation.Ln or Operation.Log10 => node[0],
                    Operation.Power when node.WholeExponent is null => node[0],
                    Operation.Asin or Operation.Acos => pool.One - node[0] * node[0],
                    Operation.Divide => node[1],
                    _ => pool.One,
                }
            )
            .Where(guard => guard.Moves && !guard.IsNonNegative)
            .Distinct();

    // A difference of squares is halved, which saves a factor of 2 in each of its derivatives.
    private static Rational Scale(CanonicalClosure closure)
    {
        static bool IsSum(Expr node) => node.Operation is Operation.Add or Operation.Subtract or Operation.Negate;
        var terms = Expr.Walk([closure.Residual], skip: node => !IsSum(node))
            .SelectMany(sum => sum.Operands)
            .Where(term => !IsSum(term) && term.Moves)
            .ToList();
        return terms.Count > 0 && terms.TrueForAll(term => term.WholeExponent == 2) ? (Rational)1 / 2 : 1;
    }

    private static Expr Scaled(CanonicalClosure closure) => Scale(closure) * closure.Residual;

    // Solves J u = -load by forward substitution through the groups.
    private Dictionary<Expr, Expr> Respond(Func<CanonicalClosure, Gradient, Expr> load)
    {
        var response = new Dictionary<Expr, Expr>();
        foreach (var (group, rows, jacobian) in blocks)
        {
            var loads = rows.Select((row, i) => load(group.Closures[i], row) + Along(row, response)).ToList();
            for (int u = 0; u < rows.Length; u++)
            {
                response[group.Unknowns[u]] = -pool.Sum(loads.Select((value, i) => jacobian.Inverse(u, i) * value));
            }
        }

        return response;
    }

    private Expr Along(Gradient gradient, Dictionary<Expr, Expr> motion) =>
        pool.Sum(motion.OrderBy(m => m.Key.Id).Select(m => gradient[m.Key] * m.Value));
}
