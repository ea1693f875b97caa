using Kinematics.Symbolic.Goals;

namespace Kinematics.Symbolic.Printing;

/// <summary>The lines that a goal adds to its mechanism's <see cref="EquationSheet"/>.</summary>
internal sealed class GoalSheet
{
    /// <summary>A part that occurs again gets a name if it has so many operations and names.</summary>
    private const int ShortestNamed = 7;

    private readonly GoalModel goal;
    private readonly MechanismModel model;
    private readonly ExprPool pool;

    /// <summary>The symbol of each number, and that number.</summary>
    private readonly Dictionary<Expr, Expr> numbers = [];

    private readonly Dictionary<Expr, Expr> labels = [];

    /// <summary>A name for the derivative of an unknown by a parameter.</summary>
    private readonly Dictionary<(Expr Of, Expr By), Expr> responses = [];

    public GoalSheet(GoalModel goal)
    {
        this.goal = goal;
        model = goal.Mechanism.Model;
        pool = model.Pool;
        var plain = new ExpressionBinder(pool) { MostOperations = int.MaxValue };
        foreach (var (index, number) in goal.Syntax.Numbers.Index())
        {
            numbers[goal.Numbers[goal.Syntax.Givens.Count + index]] = plain.Scalar(number);
        }

        Lines.Add(new Heading("Goal"));
        foreach (var tie in goal.Ties)
        {
            Lines.Add(new Equation(tie.Key, WithNumbers(tie.Value)));
        }

        goal.Figures.ForEach(AddFigure);
        goal.Demands.ForEach(AddDemand);
        AddDerivatives();
        NameSharedParts();
    }

    public List<Line> Lines { get; private set; } = [];

    private Expr WithNumbers(Expr quantity) => pool.Substitute(quantity, numbers);

    /// <summary>A branch by its quantity's name, which is defined first if it is new.</summary>
    private Expr Named(Branch branch)
    {
        if (!labels.TryGetValue(branch.Quantity, out var label))
        {
            labels[branch.Quantity] = label = pool.Label($"q{labels.Count + 1}");
            Lines.Add(new Equation(label, WithNumbers(branch.Quantity)));
        }

        return branch.Sign * label;
    }

    /// <summary>A note in which # stands for some branches.</summary>
    private void Say(string text, Branch[] branches, params Expr[] subjects)
    {
        string marks = branches.Indices().Listed(k => $"{{{subjects.Length + k}}}");
        Lines.Add(new Note(text.Replace("#", marks), [.. subjects.Select(WithNumbers), .. branches.Select(Named)]));
    }

    private void AddFigure(Figure figure)
    {
        var (symbol, reduction, branches, window) = figure;
        bool moves = Array.Exists(branches, branch => goal.Moves(branch.Quantity));
        string where =
            window is not null ? " from {1} to {2} after the start"
            : moves ? " over the motion"
            : "";
        string text = reduction switch
        {
            Reduction.Greatest => $"{{0}} is the greatest of #{where}.",
            Reduction.Rms => $"{{0}} is the root mean square of #{where}.",
            Reduction.At => "{0} is # at {1} after the start.",
            _ => "{0} is the share of a turn from the greatest to the least of the first of #. The second is its rate.",
        };
        Say(text, branches, window is null ? [symbol] : [symbol, window.From, window.To]);
    }

    private void AddDemand(Demand demand)
    {
        string greatest = demand.Branches.Length > 1 ? "the greatest of " : "";
        if (demand.Verb == GoalVerb.Equal)
        {
            Say("Required to be zero: #.", [demand.Branches[0]]);
        }
        else
        {
            Say(
                $"{(demand.Bound is null ? "To be least" : "Required to be at most zero")}: {greatest}#.",
                demand.Branches
            );
        }
    }

    private void AddDerivatives()
    {
        Lines.Add(new Heading("The goal's derivatives"));
        Lines.Add(new Note("That of a figure is its quantity's at the deciding pose."));
        var parameters = model.Inputs.Concat(model.Dimensions).Exprs();
        foreach (var by in parameters.Where(goal.Mechanism.AffectsMotion))
        {
            foreach (var unknown in model.Unknowns.Exprs().Where(u => labels.Keys.Any(q => q.DependsOn(u))))
            {
                responses[(unknown, by)] = pool.Label($"{unknown.Name}_{by.Name}");
            }
        }

        if (responses.FirstOrDefault() is { Value: { } example, Key: var (of, first) })
        {
            Lines.Add(new Note("{0} is the derivative of {1} by {2} from above, and so on.", example, of, first));
        }

        var independent = parameters.Union(goal.Sources).ToList();
        foreach (var named in labels)
        {
            var gradient = new Gradient(WithNumbers(named.Key));
            foreach (var by in independent)
            {
                var through = responses.Where(r => r.Key.By == by).Select(r => gradient[r.Key.Of] * r.Value);
                if (gradient[by] + pool.Sum(through) is { IsZero: false } derivative)
                {
                    Lines.Add(new Derivative(named.Value, by, derivative));
                }
            }
        }
    }

    // Written out in full, the derivative of a transmission angle fills a page.
    private void NameSharedParts()
    {
        static Expr? RightOf(Line line) => (line as Equation)?.Right ?? (line as Derivative)?.Value;
        var uses = Expr.Walk(Lines.Select(RightOf).OfType<Expr>())
            .SelectMany(node => node.Operands)
            .ToLookup(node => node);
        Dictionary<Expr, Expr> shortened = [];
        Dictionary<Expr, int> sizes = [];
        List<Line> lines = [];
        int named = 0;
        Expr Shorten(Expr root)
        {
            foreach (var node in Expr.Walk([root], shortened.ContainsKey))
            {
                shortened[node] = pool.Rebuild(node, node.OperandsIn(shortened));
                sizes[node] = 1 + node.OperandsIn(sizes).Sum();
                if (sizes[node] >= ShortestNamed && uses[node].Skip(1).Any() && !node.IsConstant)
                {
                    var label = pool.Label($"u{++named}");
                    lines.Add(new Equation(label, shortened[node]));
                    (shortened[node], sizes[node]) = (label, 1);
                }
            }

            return shortened[root];
        }

        foreach (var line in Lines)
        {
            var shorter = line switch
            {
                Equation equation => equation with { Right = Shorten(equation.Right) },
                Derivative derivative => derivative with { Value = Shorten(derivative.Value) },
                _ => line,
            };
            lines.Add(shorter);
        }

        Lines = lines;
    }
}
