using Row = (string Label, Kinematics.Symbolic.Algebra.Expr Value);

namespace Kinematics.Symbolic.Lowering;

/// <summary>The programs that make up a mechanism's solver. Each is null where its form does not exist.</summary>
internal sealed class MotionKernels
{
    private readonly DerivedMechanism mechanism;
    private readonly MechanismModel model;
    private readonly ExprPool pool;
    private readonly Sensitivities sensitivities;

    /// <summary>Each unknown, and where they come free its cosine and sine, in terms of the inputs.</summary>
    private readonly Dictionary<Expr, Expr> solved = [];

    /// <summary>Each unknown's closure, differentiated by that unknown.</summary>
    private readonly Dictionary<Expr, Expr> slopes = [];

    public MotionKernels(DerivedMechanism mechanism)
    {
        this.mechanism = mechanism;
        model = mechanism.Model;
        pool = model.Pool;
        sensitivities = new(mechanism);
        bool holdsInputs = model.HeldInputs.Count > 0;
        if (mechanism.HasClosedForm)
        {
            SolveInOrder();
            Sweep = Lowerer.Lower(model.Inputs.Exprs(), model.Outputs.Select(Solution));
            if (holdsInputs || model.Joints.Count > 0)
            {
                Assemble = Lowerer.Lower(model.MovingInputs.Exprs(), model.Unknowns.Select(Solution));
            }

            if (!holdsInputs)
            {
                SweepGradient = Lowerer.Lower(model.Inputs.Exprs(), model.Outputs.SelectMany(WithGradient));
            }
        }

        var corrections = sensitivities.Corrections();
        var steps = model.Unknowns.Select(unknown => ($"step of {unknown.Name}", corrections[unknown.Expr]));
        var extent = Extent.Of(model);
        SizeAndCentres = RootFindingKernels.SizeAndCentres(extent, model);
        List<Row> clearances = [.. sensitivities.Clearances(extent).Select(Clearance)];
        var guards = Guards();
        GuardCount = guards.Count;
        Correct = OfPose(steps.Concat(clearances).Concat(guards).Select(ByAngleSums));

        var unknowns = model.Unknowns.Select(unknown => (unknown.Name, unknown.Expr));
        var measures = model.Measures.Select(measure => measure.Row);
        Linearize = OfPose(unknowns.Concat(measures).Concat(clearances).SelectMany(WithDerivatives));

        var coordinates = model.Coordinates(".").Select(coordinate => coordinate.Row);
        Observe = OfPose(measures.Concat(coordinates));
        bool isPlanar = model.Points.Count > 0 && model.Points.TrueForAll(point => point.Position.Size == 2);
        Place = isPlanar && !holdsInputs ? OfPose(coordinates.SelectMany(WithPartials)) : null;

        bool needsRoots = !mechanism.HasClosedForm || mechanism.Groups.Count > 1;
        Polynomials = needsRoots ? RootFindingKernels.Polynomials(mechanism) : null;
        if (mechanism.LinearForm is { } form)
        {
            Terms = OfPose([.. Numbered("f", form.Terms.Select(term => term.Function)), ("F", form.Right)]);
            Coefficients = Lowerer.Lower([], Numbered("P", form.Terms.Select(form.Coefficient)));
            Invert = mechanism.Inversion!.IsComplete ? Inverse(form, mechanism.Inversion) : null;
        }
    }

    /// <summary>The signs that an assembly's number encodes, lowest bit first.</summary>
    public List<Expr> AssemblySigns { get; } = [];

    /// <summary>The same for the roots of <see cref="Invert"/>.</summary>
    public IReadOnlyList<Expr> InversionSigns => mechanism.Inversion?.Signs ?? [];

    /// <summary>How many the closed form has, or 0 without one.</summary>
    public int Assemblies => Sweep is null ? 0 : 1 << AssemblySigns.Count;

    public int GuardCount { get; }

    /// <summary>The inputs to the outputs.</summary>
    public StraightLineProgram? Sweep { get; }

    /// <summary>The inputs to each output, followed by its derivatives by the inputs and the dimensions.</summary>
    public StraightLineProgram? SweepGradient { get; }

    /// <summary>The moving input to every unknown. It is also null where <see cref="Sweep"/> does just that.</summary>
    public StraightLineProgram? Assemble { get; }

    /// <summary>The variables to Newton's step for each unknown, each group's clearance, and the guards.</summary>
    public StraightLineProgram Correct { get; }

    /// <summary>
    /// A closed pose to each unknown, measure and clearance, each followed by its derivatives by the moving input, the
    /// dimensions and the held inputs.
    /// </summary>
    public StraightLineProgram Linearize { get; }

    /// <summary>The variables to the measures and the points' coordinates.</summary>
    public StraightLineProgram Observe { get; }

    /// <summary>
    /// The variables to each coordinate of a planar spec's points, each followed by those of its partial derivatives
    /// that are not zero.
    /// </summary>
    public StraightLineProgram? Place { get; }

    /// <summary>
    /// For each coordinate, what those derivatives are taken by, counting through the variables and then the
    /// dimensions.
    /// </summary>
    public List<int[]> Partials { get; } = [];

    /// <summary>The variables to each f and then F of the linear form.</summary>
    public StraightLineProgram? Terms { get; }

    /// <summary>The dimensions to each P.</summary>
    public StraightLineProgram? Coefficients { get; }

    /// <summary>Each P to every dimension, the held ones unchanged.</summary>
    public StraightLineProgram? Invert { get; }

    public StraightLineProgram? Polynomials { get; }

    public StraightLineProgram SizeAndCentres { get; }

    public static List<Row> Numbered(string stem, IEnumerable<Expr> values, int first = 0) =>
        [.. values.Select((value, k) => (stem + (first + k), value))];

    private static bool CanFail(Expr node) =>
        node.Operation is Root or Asin or Acos or Ln or Log10 || (node.Operation == Sqrt && !node[0].IsNonNegative);

    private StraightLineProgram OfPose(IEnumerable<Row> rows) => Lowerer.Lower(model.Tracked.Exprs(), rows);

    private Row Solution(Declaration unknown) => (unknown.Name, solved[unknown.Expr]);

    private Row Clearance(Expr value, int group) =>
        (mechanism.Groups.Count == 1 ? "clearance" : $"clearance {group + 1}", value);

    private List<Row> Guards()
    {
        var guards = Numbered("guard ", sensitivities.Guards(), first: 1);
        return guards.Count <= Limits.Guards
            ? guards
            : throw pool.Budget.Refusal(
                $"The closures hold more than {Limits.Guards} roots, logarithms and quotients "
                    + "that can become undefined during the motion."
            );
    }

    private IEnumerable<Row> WithGradient(Declaration output)
    {
        var derivativeBy = sensitivities.Adjoint(output.Expr, slopes);
        Row Derivative(Declaration by) => ($"d {output.Name} / d {by.Name}", InTermsOfInputs(derivativeBy(by.Expr)));
        return [Solution(output), .. model.Inputs.Concat(model.Dimensions).Select(Derivative)];
    }

    private IEnumerable<Row> WithDerivatives(Row quantity)
    {
        var gradient = new Gradient(quantity.Value);
        Row Derivative(Declaration by) =>
            ($"d {quantity.Label} / d {by.Name}", sensitivities.Derivative(gradient, by.Expr));
        return [quantity, .. model.MovingInputs.Concat(model.Dimensions).Concat(model.HeldInputs).Select(Derivative)];
    }

    private IEnumerable<Row> WithPartials(Row coordinate)
    {
        var gradient = new Gradient(coordinate.Value);
        var symbols = model.Tracked.Concat(model.Dimensions).Exprs();
        int[] used = [.. symbols.Indices().Where(k => !gradient[symbols[k]].IsZero)];
        Partials.Add(used);
        Row Partial(int k) => ($"partial {coordinate.Label} by {symbols[k].Name}", gradient[symbols[k]]);
        return [coordinate, .. used.Select(Partial)];
    }

    private void SolveInOrder()
    {
        foreach (var form in mechanism.Groups.Select(group => group.ClosedForm!))
        {
            var sign = pool.One;
            if (form.HasTwoRoots)
            {
                sign = pool.RootSign(mechanism.Groups.Count == 1 ? "sigma" : $"sigma{AssemblySigns.Count + 1}");
                AssemblySigns.Add(sign);
            }

            var values = form.Solve(sign, out var slope);
            slopes[form.Unknown] = slope;
            foreach (var (of, value) in values)
            {
                solved[of] = InTermsOfInputs(value);
            }
        }

        // An output is no solution if a loop beside it or after it does not close.
        var pose = model.Unknowns.Exprs().ConvertAll(unknown => solved[unknown]);
        foreach (var output in model.Outputs.Exprs())
        {
            HashSet<Expr> needed = [.. Expr.Walk([solved[output]])];
            foreach (var condition in Expr.Walk(pose, skip: needed.Contains).Where(CanFail))
            {
                solved[output] = solved[output].Call(Provided, condition);
            }
        }
    }

    private Expr InTermsOfInputs(Expr value) => pool.Substitute(ByAngleSums(value), solved);

    private Row ByAngleSums(Row row) => (row.Label, ByAngleSums(row.Value));

    // Where an unknown's sine and cosine are at hand, those of the unknown plus a fixed angle cost two products each.
    private Expr ByAngleSums(Expr root)
    {
        Dictionary<Expr, Expr> replacements = [];
        foreach (var node in Expr.Walk([root]).Where(node => node.IsSineOrCosine && node[0].IsSum))
        {
            var moving = Array.FindAll(node[0].Operands, side => side.Moves);
            bool turnsUnknown = moving.Length == 1 && moving[0].Symbol is { IsUnknown: true };
            if (turnsUnknown && Expander.TryExpand(node, focus: moving[0]) is { } expanded)
            {
                replacements[node] = expanded.ToExpr();
            }
        }

        return replacements.Count == 0 ? root : pool.Substitute(root, replacements);
    }

    private StraightLineProgram Inverse(LinearForm form, Inversion inversion)
    {
        Dictionary<Expr, Expr> found = [];
        foreach (var (dimension, value) in inversion.Steps)
        {
            found[dimension] = pool.Substitute(value, found);
        }

        var dimensions = model.Dimensions.Select(d => (d.Name, found.GetValueOrDefault(d.Expr) ?? d.Expr));
        return Lowerer.Lower([.. form.Terms.Select(term => term.Label)], dimensions);
    }
}
