namespace Kinematics.Symbolic.Derivation;

/// <summary>
/// What the closures' Jacobian gives: Newton's correction, derivatives along the motion, and the distance from
/// singularity.
/// </summary>
internal sealed class Sensitivities(DerivedMechanism mechanism)
{
    /// <summary>What a clearance counts of the greatest squared determinant of coupled closures.</summary>
    private static readonly Rational CoupledShare = new(1, 16);

    private readonly ExprPool pool = mechanism.Model.Pool;
    private readonly List<(AssurGroup Group, Gradient[] Rows, Minors Jacobian)> blocks =
    [
        .. mechanism.Groups.Select(Block),
    ];

    /// <summary>For each parameter, how the unknowns follow it.</summary>
    private readonly Dictionary<Expr, Dictionary<Expr, Expr>> responses = [];

    /// <summary>The step of Newton's method for each unknown.</summary>
    public Dictionary<Expr, Expr> Corrections() => Respond((closure, _) => Scaled(closure));

    /// <summary>
    /// The derivative of a quantity while the closures stay closed, by the implicit function theorem.
    /// </summary>
    public Expr Derivative(Gradient quantity, Expr parameter)
    {
        var response = responses.GetOrAdd(parameter, () => Respond((_, row) => row[parameter]));
        return quantity[parameter] + Along(quantity, response);
    }

    /// <summary>
    /// The derivative of one unknown by any parameter, by the adjoint: one pass back through the groups weighs every
    /// closure.
    /// </summary>
    /// <param name="unknown">What to differentiate.</param>
    /// <param name="slopes">
    /// For unknowns in closed form, the derivative of their closure's polynomial by them, which solving it has already
    /// given.
    /// </param>
    public Func<Expr, Expr> Adjoint(Expr unknown, Dictionary<Expr, Expr> slopes)
    {
        List<(Gradient Row, Expr Weight)> weighed = [];
        Expr Total(Expr by) => pool.Sum(weighed.Select(closure => closure.Weight * closure.Row[by]));
        foreach (var (group, rows, jacobian) in Enumerable.Reverse(blocks))
        {
            var loads = group.Unknowns.ConvertAll(u => u == unknown ? Total(u) + pool.One : Total(u));
            foreach (var (i, closure) in group.Closures.Index())
            {
                Expr Inverse(int u) =>
                    closure.ExpandsToPolynomial && slopes.TryGetValue(group.Unknowns[u], out var slope)
                        ? pool.Number(1 / Scale(closure)) / slope
                        : jacobian.Inverse(u, i);
                weighed.Add((rows[i], -pool.Sum(loads.Select((load, u) => Inverse(u) * load))));
            }
        }

        return Total;
    }

    /// <summary>
    /// For each group, D / sqrt(D² + |∇D|²), where D is its Jacobian's determinant. Near zero this is the distance in
    /// radians to the nearest singular pose. It has the sign of D, and does not change with the scale of the lengths or
    /// of the closures. Coupled closures can also nearly repeat each other in every pose, which leaves D and ∇D both
    /// small. So for them the root has a share of the greatest D² that rows of their sizes could give.
    /// </summary>
    public IEnumerable<Expr> Clearances(Extent extent)
    {
        var unitSquared = extent.UnitSquared();
        Expr UnitSquared(Expr variable) => variable.IsDistance ? unitSquared : pool.One;
        Expr NormSquared(Gradient gradient, List<Expr> by) =>
            pool.Sum(by.Select(v => UnitSquared(v) * gradient[v].Pow(2)));
        foreach (var (group, rows, jacobian) in blocks)
        {
            var determinant = jacobian.Determinant;
            var steepness = NormSquared(new(determinant), mechanism.Model.Variables.Exprs());
            if (rows.Length > 1)
            {
                var greatest = rows.Aggregate(pool.One, (product, row) => product * NormSquared(row, group.Unknowns));
                steepness += CoupledShare * group.Unknowns.Aggregate(greatest, (square, u) => square / UnitSquared(u));
            }

            yield return determinant / (determinant * determinant + steepness).Sqrt();
        }
    }

    /// <summary>
    /// Moving quantities at whose zeros a closure is undefined, so that a tracker must not step across them.
    /// </summary>
    public IEnumerable<Expr> Guards() =>
        Expr.Walk(mechanism.Closures.Select(c => c.Residual))
            .Select(node =>
                node.Operation switch
                {
                    Sqrt or Ln or Log10 => node[0],
                    Power when node.WholeExponent is null => node[0],
                    Asin or Acos => pool.One - node[0] * node[0],
                    Divide => node[1],
                    _ => pool.One,
                }
            )
            .Where(guard => guard.Moves && !guard.IsNonNegative)
            .Distinct();

    private static (AssurGroup, Gradient[], Minors) Block(AssurGroup group)
    {
        Gradient[] rows = [.. group.Closures.Select(closure => new Gradient(Scaled(closure)))];
        Expr[] ByUnknowns(Gradient row) => [.. group.Unknowns.Select(unknown => row[unknown])];
        return (group, rows, new([.. rows.Select(ByUnknowns)]));
    }

    // A difference of squares is halved, which saves a factor of 2 in each of its derivatives.
    private static Rational Scale(CanonicalClosure closure)
    {
        static bool IsSum(Expr node) => node.IsSum || node.IsNegation;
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
        Dictionary<Expr, Expr> response = [];
        foreach (var (group, rows, jacobian) in blocks)
        {
            var loads = group.Closures.Zip(rows, (closure, row) => load(closure, row) + Along(row, response)).ToList();
            foreach (var (u, unknown) in group.Unknowns.Index())
            {
                response[unknown] = -pool.Sum(loads.Select((value, i) => jacobian.Inverse(u, i) * value));
            }
        }

        return response;
    }

    private Expr Along(Gradient gradient, Dictionary<Expr, Expr> motion) =>
        pool.Sum(motion.OrderBy(m => m.Key.Id).Select(m => gradient[m.Key] * m.Value));
}
