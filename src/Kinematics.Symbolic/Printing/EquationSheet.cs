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
    private readonly MechanismModel model;
    private readonly ExprPool pool;
    private readonly Dictionary<CanonicalClosure, Expr> closureLabels = [];

    /// <summary>The bits of an assembly's number that have been explained.</summary>
    private int bits;

    public EquationSheet(DerivedMechanism mechanism)
    {
        this.mechanism = mechanism;
        model = mechanism.Model;
        pool = model.Pool;
        pool.Budget.Waive();
        if (mechanism.Closures.Count > 0)
        {
            AddClosures();
            AddOrder();
        }

        if (model.IsModule)
        {
            AddReported();
        }
        else
        {
            AddLinearForm();
            AddSolutions();
            AddDerivatives();
        }
    }

    public string Title => model.Name;

    public string Keyword => model.IsModule ? "module" : "mechanism";

    public List<Line> Lines { get; } = [];

    private static string Suffix(int index, int count) => count == 1 ? "" : $"{index + 1}";

    /// <summary>The marks for so many subjects of a note.</summary>
    private static string Marks(int count, int first = 0) => Enumerable.Range(first, count).Listed(k => $"{{{k}}}");

    private static Expr Canonical(CanonicalClosure closure) => closure.Polynomial?.ToExpr() ?? closure.Residual;

    private void Head(string text) => Lines.Add(new Heading(text));

    private void Say(string text, params Expr[] subjects) => Lines.Add(new Note(text, subjects));

    /// <summary>A note that lists its subjects between two texts, unless there are none.</summary>
    private void SayOf(string before, List<Expr> subjects, string after = ".")
    {
        if (subjects.Count > 0)
        {
            Say(before + Marks(subjects.Count) + after, [.. subjects]);
        }
    }

    private void Equate(Expr left, Expr right) => Lines.Add(new Equation(left, right));

    private void AddClosures()
    {
        foreach (var (k, closure) in mechanism.Closures.Index())
        {
            closureLabels[closure] = pool.Label("g" + Suffix(k, mechanism.Closures.Count));
        }

        Head("Canonical closure");
        SayOf("Zero where the linkage closes: ", mechanism.Closures.ConvertAll(closure => closureLabels[closure]));
        mechanism.Closures.ForEach(closure => Equate(closureLabels[closure], Canonical(closure)));
    }

    private void AddReported()
    {
        List<Measure> reported = [.. model.Measures, .. model.Coordinates("_")];
        if (reported.Count > 0)
        {
            Head("Measures and points");
        }

        reported.ForEach(quantity => Equate(pool.Label(quantity.Name), quantity.Value));
    }

    private void AddOrder()
    {
        if (mechanism.Closures.Count == 1 && !model.IsModule)
        {
            return;
        }

        Head("Groups, in the order of solving");
        foreach (var (index, group) in mechanism.Groups.Index())
        {
            int size = group.Unknowns.Count;
            string how =
                group.ClosedForm is not null && !model.IsModule ? "in closed form"
                : group.System is not null ? "polynomial, so every root is found"
                : "not polynomial, so only Newton's method finds roots";
            var closures = group.Closures.Select(closure => closureLabels[closure]);
            Say(
                $"{index + 1}. {Marks(size)} from {Marks(size, first: size)}: {how}.",
                [.. group.Unknowns, .. closures]
            );
        }
    }

    private void AddLinearForm()
    {
        Head("Linear form");
        if (mechanism.LinearForm is not { } form)
        {
            Say($"There is none, because {mechanism.WhyNoLinearForm}. Minimax and least squares do not need one.");
            return;
        }

        Equate(pool.Sum(form.Terms.Select(term => term.Label * term.Function)), form.Right);
        form.Terms.ForEach(term => Equate(term.Label, form.Coefficient(term)));
        SayOf("The form is linear only with ", model.Dimensions.Exprs().FindAll(form.Holds), " given.");
        AddInversion(mechanism.Inversion!);
    }

    private void AddInversion(Inversion inversion)
    {
        Head("Dimensions from the coefficients");
        if (inversion.IsComplete)
        {
            inversion.Steps.ForEach(step => Equate(step.Dimension, step.Value));
            SayOf("Either +1 or -1: ", inversion.Signs);
            SayOf("Not independent of the others: ", inversion.Spare);
        }
        else if (inversion.Unsolved.Count == 0)
        {
            Say("Every dimension has a default. Those that a task frees are found by Newton's method.");
        }
        else
        {
            SayOf("No coefficient isolates ", inversion.Unsolved, ", so the dimensions are found by Newton's method.");
        }
    }

    private void AddSolutions()
    {
        foreach (var (index, group) in mechanism.Groups.Index())
        {
            string suffix = Suffix(index, mechanism.Groups.Count);
            Head(suffix.Length == 0 ? "Solution" : $"Solution, group {suffix}");
            if (group.ClosedForm is { } form)
            {
                AddClosedForm(form, suffix);
            }
            else if (group.Unknowns.Count > 1)
            {
                SayOf("Newton's method, because ", group.Unknowns, " must be found together.");
            }
            else if (group.Obstacle is null)
            {
                Say("Newton's method finds {0}, because the closure is too large to expand.", group.Unknowns[0]);
            }
            else
            {
                const string why = "neither linear nor quadratic in it, nor linear in its sine and cosine.";
                Say(
                    "Newton's method finds {0}, because the term {1} leaves the closure " + why,
                    group.Unknowns[0],
                    group.Obstacle
                );
            }
        }
    }

    private void AddClosedForm(ClosedForm form, string suffix)
    {
        Expr Label(string stem) => pool.Label(stem + suffix);
        var u = form.Unknown;
        var sign = Label("sigma");
        var (a, b, c) = (Label("A"), Label("B"), Label("C"));
        if (form.Kind == Harmonic)
        {
            Equate(a * u.Cos() + b * u.Sin(), c);
        }
        else
        {
            Equate(form.HasTwoRoots ? a * u.Pow(2) + b * u + c : b * u + c, pool.Zero);
        }

        if (form.HasTwoRoots)
        {
            Equate(a, form.A.ToExpr());
        }

        Equate(b, form.B.ToExpr());
        Equate(c, form.C.ToExpr());
        Equate(u, form.Formula(a, b, c, sign));
        if (form.HasTwoRoots && mechanism.HasClosedForm)
        {
            string choice =
                suffix.Length == 0
                    ? "+1 for assembly 0 and -1 for assembly 1."
                    : $"-1 if bit {bits++} of the assembly's number is set, else +1.";
            Say("{0} is " + choice, sign);
        }

        if (mechanism.Winding.Contains(u))
        {
            Say("Whole turns of {0} move what it drives, so the solver follows the motion by Newton's method.", u);
        }
    }

    private void AddDerivatives()
    {
        Head("Derivatives");
        var parameters = model.Inputs.Concat(model.Dimensions).Exprs();
        Dictionary<Expr, Expr> partials = [];
        foreach (var closure in mechanism.Closures)
        {
            var gradient = new Gradient(Canonical(closure));
            foreach (var symbol in model.Unknowns.Exprs().Concat(parameters).Where(closure.DependsOn))
            {
                partials[symbol] = pool.Label($"{closureLabels[closure].Name}_{symbol.Name}");
                var expanded = closure.Polynomial is null ? null : Expander.TryExpand(gradient[symbol]);
                Equate(partials[symbol], expanded?.ToExpr() ?? gradient[symbol]);
            }
        }

        if (mechanism.Closures.Count > 1)
        {
            Say(
                "The unknowns' derivatives follow from these partial derivatives "
                    + "by the implicit function theorem, group by group."
            );
            return;
        }

        var unknown = model.Unknowns.Single().Expr;
        foreach (var by in parameters.Where(partials.ContainsKey))
        {
            Lines.Add(new Derivative(unknown, by, -partials[by] / partials[unknown]));
        }
    }
}
