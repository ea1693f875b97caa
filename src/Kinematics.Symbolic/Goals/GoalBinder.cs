namespace Kinematics.Symbolic.Goals;

/// <summary>A goal's statements to a model, over the names of its mechanism.</summary>
internal sealed class GoalBinder
{
    private static readonly string[] OverMotion = ["least", "greatest", "range", "worst", "rms"];

    private readonly MechanismModel model;
    private readonly GoalSyntax syntax;
    private readonly GoalModel goal;
    private readonly GoalUnits units;
    private readonly FigureBuilder figures;
    private readonly ExpressionBinder expressions;

    /// <param name="mechanism">The mechanism, whose pool the goal adds to.</param>
    /// <param name="syntax">The goal.</param>
    /// <param name="isPlaced">Whether its points count in a task's plane, where the linkage may lie anywhere.</param>
    public GoalBinder(DerivedMechanism mechanism, GoalSyntax syntax, bool isPlaced)
    {
        this.syntax = syntax;
        model = mechanism.Model;
        goal = new GoalModel(mechanism, syntax);
        units = new GoalUnits(model);
        figures = new FigureBuilder(goal, units);

        // The pool holds the mechanism's derivation already, so only the budget bounds it.
        expressions = new ExpressionBinder(model.Pool) { MostOperations = int.MaxValue };
        foreach (var name in model.Scope)
        {
            expressions.Define(name.Key, name.Value);
        }

        foreach (var point in model.Points.Where(point => isPlaced && point.Position.Size == 2))
        {
            expressions.Define(point.Name, Placed(point.Position));
        }

        expressions.OwnFunctions["rate"] = call => Function(call, "s", arguments => Rate(arguments[0]));
        expressions.OwnFunctions["at"] = call => Function(call, "ss", arguments => Figure(call, arguments));
        expressions.OwnFunctions["time_ratio"] = call => Function(call, "s", arguments => Figure(call, arguments));
        foreach (string name in OverMotion)
        {
            expressions.OwnFunctions[name] = call =>
                Function(call, call.Arguments.Count == 3 ? "sss" : "s", arguments => Figure(call, arguments));
        }
    }

    /// <summary>The model, or null if there are errors.</summary>
    public GoalModel? Bind(DiagnosticList diagnostics)
    {
        void Try(SourceSpan place, Action work)
        {
            try
            {
                model.Pool.Budget.Place = place;
                work();
            }
            catch (SpecException fault)
            {
                diagnostics.Add(fault.Diagnostic);
            }
        }

        syntax.Givens.ForEach(given => Try(given.Name.Span, () => Declare(given)));
        syntax.Numbers.ForEach(number => Try(number.Span, () => Lift(number)));
        foreach (var statement in syntax.Statements.TakeWhile(_ => !diagnostics.IsFull))
        {
            Try(statement.Span, () => Bind(statement));
        }

        model.Pool.Budget.Place = syntax.Statements.FirstOrDefault()?.Span ?? syntax.Name.Span;
        if (syntax.Statements.TrueForAll(statement => statement.Verb == GoalVerb.Let))
        {
            diagnostics.Add(Rule.Goal, syntax.Name.Span, "The goal asks for nothing. Minimise, maximise or require.");
        }

        return diagnostics.HasErrors ? null : goal;
    }

    private static SpecFunction Function(CallSyntax call, string signature, Func<Expr[], Expr> apply)
    {
        string name = call.Function.Text;
        string takes = name switch
        {
            "at" => "a quantity and the input's distance from its start, as in at(e, 90 deg)",
            "rate" or "time_ratio" => "one quantity",
            _ => $"one quantity, and may take both ends of a window after it, as in {name}(e, 0, 90 deg)",
        };
        string advice = name is "least" or "greatest" && call.Arguments.Count == 2 ? " Of two, take min or max." : "";
        return call.Arguments.Count == signature.Length
            ? new(signature, values => apply([.. values.Select(value => value[0])]))
            : throw Rule.Arguments.At(call.Span, $"{name} takes {takes}.{advice}");
    }

    private Value Placed(Value point)
    {
        var (cos, sin) = (goal.Placement[2].Cos(), goal.Placement[2].Sin());
        var x = goal.Placement[0] + (cos * point[0] - sin * point[1]);
        var y = goal.Placement[1] + (sin * point[0] + cos * point[1]);
        units.Declare(x, Kind.Offset);
        units.Declare(y, Kind.Offset);
        return new Value(x, y);
    }

    private void Declare(GoalGiven given)
    {
        // A program may pass any value, so the algebra must not take a length for positive.
        var symbol = model.Pool.Declare(
            given.Name.Text,
            Role.Label,
            given.Kind == Kind.Length ? Kind.Offset : given.Kind
        );
        if (symbol.IsDistance)
        {
            goal.Distances.Add(goal.Numbers.Count);
        }

        goal.Numbers.Add(symbol);
        Define(given.Name, symbol);
    }

    // A number has no sign of its own, and the algebra knows that of a length.
    private void Lift(NumberSyntax number)
    {
        var symbol = model.Pool.Declare($"c{goal.Numbers.Count + 1}", Role.Label, Kind.Length);
        units.Declare(symbol, number.Degrees ? Kind.Angle : Kind.Number);
        goal.Numbers.Add(symbol);
        expressions.Lifted[number.Span] = symbol;
    }

    private void Define(Token name, Value value)
    {
        if (expressions.IsDefined(name.Text))
        {
            throw Rule.DuplicateName.At(name.Span, $"The name '{name.Text}' is taken.");
        }

        expressions.Define(name.Text, value);
    }

    private void Bind(GoalStatement statement)
    {
        if (statement.Verb == GoalVerb.Let)
        {
            Let(((NameSyntax)statement.Left).Name, expressions.Bind(statement.Right!));
        }
        else if (statement.Verb == GoalVerb.Tie)
        {
            Tie(((NameSyntax)statement.Left).Name, statement.Right!);
        }
        else if (goal.Demands.Count == Limits.Demands)
        {
            throw Rule.TooLarge.At(statement.Span, $"A goal has at most {Limits.Demands} requirements.");
        }
        else
        {
            goal.Demands.Add(statement.IsObjective ? Objective(statement) : Requirement(statement));
        }
    }

    private void Let(Token name, Value value)
    {
        Define(name, value);
        if (value.Size == 1 && goal.Moves(value[0]))
        {
            goal.Mentions.Add(new(name.Text, units.KindOf(value[0]), value[0], name.Text, "let"));
        }
    }

    private Demand Objective(GoalStatement statement)
    {
        var value = expressions.Scalar(statement.Left);
        RequireLinkage(value, statement);
        if (goal.Moves(value))
        {
            const string advice = "Say which figure of it counts: least, greatest, range, worst, rms or at.";
            throw Rule.Goal.At(statement.Span, $"This changes along the motion. {advice}");
        }

        if (goal.Demands.Exists(demand => demand.Bound is null))
        {
            throw Rule.Goal.At(statement.Span, "A goal has one objective. Require the other, or add them up.");
        }

        var branches = figures.Branches(statement.Verb == GoalVerb.Minimise ? value : -value);
        return new(statement.Verb, syntax.Quote(statement.Span), units.KindOf(value), value, Bound: null, branches);
    }

    private Demand Requirement(GoalStatement statement)
    {
        var (verb, subject) = (statement.Verb, statement.Left);
        var (value, bound) = (expressions.Scalar(statement.Left), expressions.Scalar(statement.Right!));
        if (goal.IsNumerical(value) || (goal.Moves(bound) && !goal.Moves(value)))
        {
            (value, bound, subject) = (bound, value, statement.Right!);
            verb = verb switch
            {
                GoalVerb.AtMost => GoalVerb.AtLeast,
                GoalVerb.AtLeast => GoalVerb.AtMost,
                _ => verb,
            };
        }

        var excess = verb == GoalVerb.AtLeast ? bound - value : value - bound;
        RequireLinkage(excess, statement);
        string text = syntax.Quote(statement.Span);
        var kind = units.KindOf(value - bound);
        if (goal.Moves(value))
        {
            goal.Mentions.Add(new(syntax.Quote(subject.Span), kind, value, text, "", Bound: bound));
        }
        else if (goal.Mentions.FindLastIndex(mention => mention.Value == value) is >= 0 and var index)
        {
            goal.Mentions.Add(goal.Mentions[index] with { Text = text, Bound = bound });
        }

        var either = verb == GoalVerb.Equal ? figures.Whole(excess) : null;
        var branches = either is null ? figures.Branches(excess) : [either, either with { Sign = -either.Sign }];
        return new(verb, text, kind, value, bound, branches);
    }

    private void RequireLinkage(Expr quantity, GoalStatement statement)
    {
        NoteNumbers(quantity);
        if (goal.IsNumerical(quantity))
        {
            throw Rule.Goal.At(statement.Span, "This does not depend on the linkage.");
        }
    }

    private void Tie(Token name, ExpressionSyntax formula)
    {
        var dimension = model.Dimensions.Find(known => known.Name == name.Text)
            ?? throw Rule.UnknownName.At(
                name.Span,
                $"{model.Name} has no dimension '{name.Text}'."
                    + Spelling.Suggest(name.Text, model.Dimensions.Select(known => known.Name))
            );
        var value = expressions.Scalar(formula);
        if (goal.Moves(value) || goal.Sources.Except(model.Dimensions.Exprs()).Any(value.DependsOn))
        {
            const string advice = "Leave it free, and say the rest in 'require'.";
            throw Rule.Goal.At(formula.Span, $"A dimension can be tied only to other dimensions. {advice}");
        }

        value = syntax.IsOfTask && dimension.Kind == Kind.Angle ? units.InDegrees(value) : value;
        NoteNumbers(value);
        value = model.Pool.Substitute(value, goal.Ties);
        if (value.DependsOn(dimension.Expr) || goal.Ties.ContainsKey(dimension.Expr))
        {
            throw Rule.Goal.At(formula.Span, $"This ties '{name.Text}' twice, or to itself. Leave one of them free.");
        }

        goal.Ties[dimension.Expr] = value;
        foreach (var tied in goal.Ties.Keys.ToList())
        {
            goal.Ties[tied] = model.Pool.Substitute(goal.Ties[tied], goal.Ties);
        }
    }

    private Expr Rate(Expr quantity)
    {
        NoteNumbers(quantity);
        var rate = goal.Rate(quantity);
        units.DeclareRate(rate, quantity);
        return rate;
    }

    private Expr Figure(CallSyntax call, Expr[] arguments)
    {
        var (name, quantity) = (call.Function.Text, arguments[0]);
        if (!goal.Moves(quantity))
        {
            throw Rule.Goal.At(call.Arguments[0].Span, $"This does not change along the motion, so leave out {name}.");
        }

        NoteNumbers(quantity);
        var window = arguments.Length > 1 ? WindowOf(call, arguments) : null;
        var value = name switch
        {
            "least" => figures.Least(quantity, window),
            "greatest" => figures.Greatest(quantity, window),
            "range" => figures.Greatest(quantity, window) - figures.Least(quantity, window),
            "worst" => figures.Greatest(quantity.Call(Abs), window),
            "rms" => figures.Rms(quantity, window),
            "at" => figures.At(quantity, window!),
            _ => figures.TimeRatio(quantity),
        };
        string subject = syntax.Quote(call.Arguments[0].Span);
        var kind = units.KindOf(quantity);
        goal.Mentions.Add(new(subject, kind, quantity, syntax.Quote(call.Span), name, value, window));
        return value;
    }

    private Window WindowOf(CallSyntax call, Expr[] arguments)
    {
        var others = goal.Sources.Except(model.Dimensions.Exprs()).ToList();
        foreach (var (index, end) in arguments.Index().Skip(1))
        {
            if (goal.Moves(end) || others.Exists(end.DependsOn))
            {
                const string message = "A distance of the input from its start is made of numbers and held dimensions.";
                throw Rule.Goal.At(call.Arguments[index].Span, message);
            }

            NoteRadians(model.Inputs[0].Kind == Kind.Angle && units.IsPlain(end) ? [end] : []);
        }

        return new Window(arguments[1], arguments.Last());
    }

    private void NoteNumbers(Expr quantity)
    {
        NoteRadians(units.Radians(quantity));
        var distances = units.Distances(quantity).Select(symbol => goal.Numbers.IndexOf(symbol));
        goal.Distances.UnionWith(distances.Where(index => index >= 0));
    }

    private void NoteRadians(IEnumerable<Expr> symbols) =>
        goal.Radians.UnionWith(
            symbols.Select(symbol => goal.Numbers.IndexOf(symbol)).Where(index => index >= syntax.Givens.Count)
        );
}
