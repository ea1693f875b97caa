using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Derivation;

namespace Kinematics.Symbolic.Printing;

internal abstract record Line;

internal sealed record Heading(string Text) : Line;

/// <summary>A sentence in which {0}, {1} and so on stand for expressions.</summary>
internal sealed record Note(string Text, params Expr[] Subjects) : Line;

internal sealed record Equation(Expr Left, Expr Right) : Line;

/// <summary>The derivative of one symbol by another.</summary>
internal sealed record Derivative(Expr Of, Expr By, Expr Value) : Line;

/// <summary>What a reader is shown of a derivation, in no particular notation.</summary>
internal sealed class EquationSheet
{
    private readonly DerivedMechanism mechanism;
    private readonly ExprPool pool;
    private readonly Dictionary<CanonicalClosure, Expr> closureLabels;

    private EquationSheet(DerivedMechanism mechanism)
    {
        this.mechanism = mechanism;
        pool = mechanism.Model.Pool;
        closureLabels = mechanism
            .Closures.Select((c, k) => (c, k))
            .ToDictionary(x => x.c, x => pool.Label("g" + Suffix(x.k, mechanism.Closures.Count)));
    }

    public string Title => mechanism.Model.Name;

    public string Keyword => mechanism.Model.IsModule ? "module" : "mechanism";

    public List<Line> Lines { get; } = [];

    public static EquationSheet Of(DerivedMechanism mechanism)
    {
        mechanism.Model.Pool.Budget.Waive();
        var sheet = new EquationSheet(mechanism);
        if (mechanism.Closures.Count > 0)
        {
            sheet.AddClosures();
            sheet.AddOrder();
        }

        if (mechanism.Model.IsModule)
        {
            sheet.AddReported();
        }
        else
        {
            sheet.AddLinearForm();
            sheet.AddSolution();
            sheet.AddDerivatives();
        }

        return sheet;
    }

    private static string Suffix(int index, int count) => count == 1 ? "" : $"{index + 1}";

    private static string List(int count) => string.Join(", ", Enumerable.Range(0, count).Select(k => $"{{{k}}}"));

    private static Expr Canonical(CanonicalClosure closure) => closure.Polynomial?.ToExpr() ?? closure.Residual;

    private void AddClosures()
    {
        Lines.Add(new Heading("Canonical closure"));
        Lines.Add(
            new Note(
                $"Zero where the linkage closes: {List(closureLabels.Count)}.",
                [.. mechanism.Closures.Select(c => closureLabels[c])]
            )
        );
        Lines.AddRange(mechanism.Closures.Select(c => new Equation(closureLabels[c], Canonical(c))));
    }

    private void AddReported()
    {
        var model = mechanism.Model;
        var reported = model
            .Measures.Select(m => (m.Name, m.Value))
            .Concat(
                model.Points.SelectMany(p =>
                    p.Position.Components.Select((c, axis) => (Name: $"{p.Name}_{"xyz"[axis]}", Value: c))
                )
            )
            .ToList();
        if (reported.Count > 0)
        {
            Lines.Add(new Heading("Measures and points"));
        }

        Lines.AddRange(reported.Select(r => new Equation(pool.Label(r.Name), r.Value)));
    }

    private void AddOrder()
    {
        if (mechanism.Closures.Count == 1 && !mechanism.Model.IsModule)
        {
            return;
        }

        Lines.Add(new Heading("Groups, in the order of solving"));
        foreach (var (group, index) in mechanism.Groups.Select((g, k) => (g, k)))
        {
            int size = group.Unknowns.Count;
            string closures = string.Join(", ", Enumerable.Range(size, size).Select(k => $"{{{k}}}"));
            string how =
                group.ClosedForm is not null && !mechanism.Model.IsModule ? "in closed form"
                : group.System is not null ? "polynomial, so every root is found"
                : "not polynomial, so only Newton's method finds roots";
            Lines.Add(
                new Note(
                    $"{index + 1}. {List(size)} from {closures}: {how}.",
                    [.. group.Unknowns, .. group.Closures.Select(c => closureLabels[c])]
                )
            );
        }
    }

    private void AddLinearForm()
    {
        Lines.Add(new Heading("Linear form"));
        if (mechanism.LinearForm is not { } form || mechanism.Inversion is not { } inversion)
        {
            Lines.Add(
                new Note(
                    $"There is none, because {mechanism.WhyNoLinearForm}. Minimax and least squares do not need one."
                )
            );
            return;
        }

        Lines.Add(new Equation(pool.Sum(form.Terms.Select(t => t.Label * t.Function)), form.Right));
        Lines.AddRange(form.Terms.Select(t => new Equation(t.Label, form.Coefficient(t))));
        Expr[] held = [.. mechanism.Model.Dimensions.Select(d => d.Expr).Where(form.Holds)];
        if (held.Length > 0)
        {
            Lines.Add(new Note($"The form is linear only with {List(held.Length)} given.", held));
        }

        Lines.Add(new Heading("Dimensions from the coefficients"));
        if (!inversion.IsComplete)
        {
            Lines.Add(
                inversion.Unsolved.Count == 0
                    ? new Note("Every dimension has a default. Those that a task frees are found by Newton's method.")
                    : new Note(
                        $"No coefficient isolates {List(inversion.Unsolved.Count)}, so the dimensions are found by Newton's method.",
                        [.. inversion.Unsolved]
                    )
            );
            return;
        }

        Lines.AddRange(inversion.Steps.Select(step => new Equation(step.Dimension, step.Value)));
        if (inversion.Signs.Count > 0)
        {
            Lines.Add(new Note($"Either +1 or -1: {List(inversion.Signs.Count)}.", [.. inversion.Signs]));
        }

        if (inversion.Spare.Count > 0)
        {
            Lines.Add(new Note($"Not independent of the others: {List(inversion.Spare.Count)}.", [.. inversion.Spare]));
        }
    }

    private void AddSolution()
    {
        int bit = 0;
        foreach (var (group, index) in mechanism.Groups.Select((g, k) => (g, k)))
        {
            string suffix = Suffix(index, mechanism.Groups.Count);
            Lines.Add(new Heading(suffix.Length == 0 ? "Solution" : $"Solution, group {suffix}"));
            if (group.ClosedForm is not { } form)
            {
                Lines.Add(
                    group.Unknowns.Count > 1
                        ? new Note(
                            $"Newton's method, because {List(group.Unknowns.Count)} must be found together.",
                            [.. group.Unknowns]
                        )
                    : group.Obstacle is null
                        ? new Note(
                            "Newton's method finds {0}, because the closure is too large to expand.",
                            group.Unknowns[0]
                        )
                    : new Note(
                        "Newton's method finds {0}, because the term {1} leaves the closure neither linear nor quadratic in it, "
                            + "nor linear in its sine and cosine.",
                        group.Unknowns[0],
                        group.Obstacle
                    )
                );
                continue;
            }

            var (u, sign) = (form.Unknown, pool.Label("sigma" + suffix));
            var (a, b, c) = (pool.Label("A" + suffix), pool.Label("B" + suffix), pool.Label("C" + suffix));
            Lines.Add(
                form.Kind switch
                {
                    ClosedFormKind.Harmonic => new Equation(a * u.Call(Operation.Cos) + b * u.Call(Operation.Sin), c),
                    ClosedFormKind.Quadratic => new Equation(a * u.Pow(2) + b * u + c, pool.Zero),
                    _ => new Equation(b * u + c, pool.Zero),
                }
            );
            Equation[] coefficients = [new(a, form.A.ToExpr()), new(b, form.B.ToExpr()), new(c, form.C.ToExpr())];
            Lines.AddRange(coefficients.Skip(form.HasTwoRoots ? 0 : 1));
            Lines.Add(new Equation(u, form.Formula(a, b, c, sign)));
            if (form.HasTwoRoots && mechanism.HasClosedForm)
            {
                Lines.Add(
                    new Note(
                        suffix.Length == 0
                            ? "{0} is +1 for assembly 0 and -1 for assembly 1."
                            : $"{{0}} is -1 if bit {bit++} of the assembly's number is set, else +1.",
                        sign
                    )
                );
            }

            if (mechanism.Winding.Contains(u))
            {
                Lines.Add(
                    new Note(
                        "Whole turns of {0} move what it drives, so the solver follows the motion by Newton's method.",
                        u
                    )
                );
            }
        }
    }

    private void AddDerivatives()
    {
        Lines.Add(new Heading("Derivatives"));
        var model = mechanism.Model;
        var symbols = model.Unknowns.Concat(model.Inputs).Concat(model.Dimensions).Select(d => d.Expr).ToList();
        var partials = new Dictionary<Expr, Expr>();
        foreach (var closure in mechanism.Closures)
        {
            var gradient = new Gradient(Canonical(closure));
            foreach (var symbol in symbols.Where(closure.DependsOn))
            {
                partials[symbol] = pool.Label($"{closureLabels[closure].Symbol!.Name}_{symbol.Symbol!.Name}");
                var expanded = closure.Polynomial is null
                    ? null
                    : Expander.Attempt(pool, algebra => algebra.Expand(gradient[symbol]));
                Lines.Add(new Equation(partials[symbol], expanded?.ToExpr() ?? gradient[symbol]));
            }
        }

        if (mechanism.Closures.Count > 1)
        {
            Lines.Add(
                new Note(
                    "The unknowns' derivatives follow from these partial derivatives by the implicit function theorem, group by group."
                )
            );
            return;
        }

        Lines.AddRange(
            symbols
                .Skip(1)
                .Where(partials.ContainsKey)
                .Select(by => new Derivative(symbols[0], by, -partials[by] / partials[symbols[0]]))
        );
    }
}
