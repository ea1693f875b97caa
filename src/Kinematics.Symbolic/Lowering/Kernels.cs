using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Derivation;
using Kinematics.Symbolic.Derivation.Extents;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Model;

namespace Kinematics.Symbolic.Lowering;

/// <summary>The programs that make up a mechanism's solver. Each is null where its form does not exist.</summary>
internal sealed class Kernels
{
    private readonly DerivedMechanism mechanism;
    private readonly ExprPool pool;

    public Kernels(DerivedMechanism mechanism)
    {
        this.mechanism = mechanism;
        var model = mechanism.Model;
        pool = model.Pool;
        Expr[] inputs = [.. model.Inputs.Select(v => v.Expr)];
        Expr[] variables = [.. model.Tracked.Select(v => v.Expr)];
        var measures = model.Measures.Select(m => (m.Name, m.Value)).ToList();

        var sensitivities = new Sensitivities(mechanism);
        if (mechanism.HasClosedForm)
        {
            var slopes = new Dictionary<Expr, Expr>();
            var solved = SolveInOrder(slopes);
            Sweep = Lowerer.Lower(inputs, [.. model.Outputs.Select(u => (u.Symbol.Name, solved[u.Expr]))]);
            Assemble =
                model.Variables.Count == 2
                    ? Sweep
                    : Lowerer.Lower([inputs[0]], [.. model.Unknowns.Select(u => (u.Symbol.Name, solved[u.Expr]))]);

            var (output, by) = (model.Outputs[0], model.Inputs.Concat(model.Dimensions).ToList());
            var gradient = sensitivities
                .Adjoint(output.Expr, by.Select(p => p.Expr), slopes)
                .Zip(by, (slope, p) =>
                    ($"d {output.Symbol.Name} / d {p.Symbol.Name}", pool.Substitute(Turned(slope), solved))
                );
            SweepGradient = model.SecondInput is null
                ? Lowerer.Lower(inputs, [(output.Symbol.Name, solved[output.Expr]), .. gradient])
                : null;
        }

        var corrections = sensitivities.Corrections();
        var extent = Extent.Of(model);
        SizeAndCentres = ProgramOf(extent, model);
        var clearances = sensitivities
            .Clearances(extent)
            .Select((c, g) => (mechanism.Groups.Count == 1 ? "clearance" : $"clearance {g + 1}", c))
            .ToList();
        var guards = sensitivities.Guards().Select((guard, k) => ($"guard {k + 1}", guard)).ToList();
        GuardCount =
            guards.Count <= Limits.Guards
                ? guards.Count
                : throw pool.Budget.Refusal(
                    $"The closures hold more than {Limits.Guards} roots, logarithms and quotients that can become undefined during the motion."
                );
        var steps = model.Unknowns.Select(u => ($"step of {u.Symbol.Name}", corrections[u.Expr]));
        Correct = Lowerer.Lower(
            variables,
            [.. steps.Concat(clearances).Concat(guards).Select(row => (row.Item1, Turned(row.Item2)))]
        );

        IEnumerable<(string, Expr)> WithDerivatives((string Name, Expr Value) quantity)
        {
            var gradient = new Gradient(quantity.Value);
            var derivatives = model
                .Inputs.Take(1)
                .Concat(model.Dimensions)
                .Concat(model.Inputs.Skip(1))
                .Select(p => ($"d {quantity.Name} / d {p.Symbol.Name}", sensitivities.Derivative(gradient, p.Expr)));
            return [quantity, .. derivatives];
        }

        var quantities = model.Unknowns.Select(u => (u.Symbol.Name, u.Expr)).Concat(measures).Concat(clearances);
        Linearize = Lowerer.Lower(variables, [.. quantities.SelectMany(WithDerivatives)]);

        var coordinates = model.Points.SelectMany(p =>
            p.Position.Components.Select((c, axis) => ($"{p.Name}.{"xyz"[axis]}", c))
        );
        Observe = Lowerer.Lower(variables, [.. measures, .. coordinates]);

        if (model.Points.Count > 0 && model.Points.TrueForAll(p => p.Position.Size == 2) && model.SecondInput is null)
        {
            Place = Lowerer.Lower(variables, [.. coordinates.SelectMany(WithPartials)]);
        }

        Polynomials = mechanism.HasClosedForm && model.Joints.Count == 0 ? null : PolynomialsOf(mechanism);
        if (mechanism.LinearForm is { } form)
        {
            Terms = Lowerer.Lower(
                variables,
                [.. form.Terms.Select((t, k) => ($"f{k}", t.Function)), ("F", form.Right)]
            );
            Coefficients = Lowerer.Lower([], [.. form.Terms.Select((t, k) => ($"P{k}", form.Coefficient(t)))]);
            Invert = mechanism.Inversion is { IsComplete: true } inversion
                ? Lowerer.Lower([.. form.Terms.Select(t => t.Label)], Inverted(inversion))
                : null;
        }
    }

    /// <summary>The signs that an assembly's number encodes, lowest bit first.</summary>
    public List<Expr> AssemblySigns { get; } = [];

    public int GuardCount { get; }

    /// <summary>The inputs to the output.</summary>
    public StraightLineProgram? Sweep { get; }

    /// <summary>One input to the output, and its derivatives by the input and the dimensions.</summary>
    public StraightLineProgram? SweepGradient { get; }

    /// <summary>The input to every unknown.</summary>
    public StraightLineProgram? Assemble { get; }

    /// <summary>The variables to Newton's step for each unknown, each group's clearance, and the guards.</summary>
    public StraightLineProgram Correct { get; }

    /// <summary>A closed pose to each unknown, measure and clearance, each followed by its derivatives by the input and the dimensions.</summary>
    public StraightLineProgram Linearize { get; }

    /// <summary>The variables to the measures and the points' coordinates.</summary>
    public StraightLineProgram Observe { get; }

    /// <summary>The variables to each coordinate of a planar spec's points, each followed by those of its partial derivatives that are not zero.</summary>
    public StraightLineProgram? Place { get; }

    /// <summary>For each coordinate, what those derivatives are taken by, counting through the variables and then the dimensions.</summary>
    public List<int[]> Partials { get; } = [];

    /// <summary>The variables to each f and then F of the linear form.</summary>
    public StraightLineProgram? Terms { get; }

    /// <summary>The dimensions to each P.</summary>
    public StraightLineProgram? Coefficients { get; }

    /// <summary>Each P to every dimension, the held ones unchanged.</summary>
    public StraightLineProgram? Invert { get; }

    /// <summary>The variables to the coefficients of every group's polynomials. Those of a group depend only on the groups before it.</summary>
    public StraightLineProgram? Polynomials { get; }

    /// <summary>The dimensions to the linkage's size, and then to the centre of each variable.</summary>
    public StraightLineProgram SizeAndCentres { get; }

    public static StraightLineProgram ProgramOf(Extent extent, MechanismModel model)
    {
        Expr Centre(Expr variable) => extent.Centres.TryGetValue(variable, out var centre) ? centre : model.Pool.Zero;
        var centres = model.Tracked.Select(variable => ($"centre of {variable.Symbol.Name}", Centre(variable.Expr)));
        return Lowerer.Lower([], [("size", extent.SizeSquared.Call(Operation.Sqrt)), .. centres]);
    }

    public static StraightLineProgram? PolynomialsOf(DerivedMechanism mechanism) =>
        mechanism.Groups.Any(group => group.System is null)
            ? null
            : Lowerer.Lower(
                [.. mechanism.Model.Tracked.Select(v => v.Expr)],
                [
                    .. mechanism
                        .Groups.SelectMany(g => g.System!.Equations)
                        .SelectMany(
                            (terms, e) =>
                                terms.Select((term, k) => ($"equation {e + 1}, term {k + 1}", term.Coefficient))
                        ),
                ]
            );

    private IEnumerable<(string, Expr)> WithPartials((string Name, Expr Value) coordinate)
    {
        var (gradient, all) = (
            new Gradient(coordinate.Value),
            mechanism.Model.Tracked.Concat(mechanism.Model.Dimensions).ToList()
        );
        int[] used = [.. Enumerable.Range(0, all.Count).Where(k => !gradient[all[k].Expr].IsZero)];
        Partials.Add(used);
        return
        [
            coordinate,
            .. used.Select(k => ($"partial {coordinate.Name} by {all[k].Symbol.Name}", gradient[all[k].Expr])),
        ];
    }

    private Dictionary<Expr, Expr> SolveInOrder(Dictionary<Expr, Expr> slopes)
    {
        var solved = new Dictionary<Expr, Expr>();
        foreach (var form in mechanism.Groups.Select(g => g.ClosedForm!))
        {
            var sign = pool.One;
            if (form.HasTwoRoots)
            {
                AssemblySigns.Add(
                    sign = pool.Declare(
                        mechanism.Groups.Count == 1 ? "sigma" : $"sigma{AssemblySigns.Count + 1}",
                        Role.Sign,
                        Kind.Number
                    )
                );
            }

            foreach (var (of, value) in form.Solve(sign, out var slope))
            {
                slopes[form.Unknown] = slope;
                solved[of] = pool.Substitute(Turned(value), solved);
            }
        }

        // The output is no solution if a loop beside it or after it does not close.
        var output = mechanism.Model.Outputs[0].Expr;
        var needed = new HashSet<Expr>(Expr.Walk([solved[output]]));
        foreach (
            var root in Expr.Walk(mechanism.Model.Joints.Select(j => solved[j.Expr]))
                .Where(n => !needed.Contains(n) && CanFail(n))
        )
        {
            solved[output] = solved[output].Call(Operation.Provided, root);
        }

        return solved;
    }

    // Where an unknown's sine and cosine are at hand, those of the unknown plus a fixed angle cost two products each.
    private Expr Turned(Expr root)
    {
        var replacements = new Dictionary<Expr, Expr>();
        foreach (
            var node in Expr.Walk([root])
                .Where(n =>
                    n.Operation is Operation.Sin or Operation.Cos
                    && n[0].Operation is Operation.Add or Operation.Subtract
                )
        )
        {
            var moving = node[0].Operands.Where(side => side.Moves).ToList();
            if (
                moving.Count == 1
                && moving[0].Symbol is { IsUnknown: true }
                && Expander.Attempt(pool, algebra => algebra.Expand(node), focus: moving[0]) is { } expanded
            )
            {
                replacements[node] = expanded.ToExpr();
            }
        }

        return replacements.Count == 0 ? root : pool.Substitute(root, replacements);
    }

    private static bool CanFail(Expr node) =>
        node.Operation is Operation.Root or Operation.Asin or Operation.Acos or Operation.Ln or Operation.Log10
        || (node.Operation == Operation.Sqrt && !node[0].IsNonNegative);

    private List<(string, Expr)> Inverted(Inversion inversion)
    {
        var solved = new Dictionary<Expr, Expr>();
        foreach (var (dimension, value) in inversion.Steps)
        {
            solved[dimension] = pool.Substitute(value, solved);
        }

        return
        [
            .. mechanism.Model.Dimensions.Select(d =>
                (d.Symbol.Name, solved.TryGetValue(d.Expr, out var value) ? value : d.Expr)
            ),
        ];
    }
}
