namespace Kinematics.Symbolic.Model;

/// <summary>Statements to a model, which is empty at first.</summary>
internal sealed class SpecBinder(MechanismModel model, DiagnosticList diagnostics)
{
    private static readonly Dictionary<string, Kind> Kinds = Enum.GetValues(typeof(Kind))
        .Cast<Kind>()
        .ToDictionary(kind => kind.Word());

    private readonly Dictionary<string, StatementSyntax> declaredBy = [];
    private readonly ExpressionBinder expressions = new(model.Pool);
    private int links;

    /// <summary>The model, or null if there are errors.</summary>
    public MechanismModel? Bind(List<StatementSyntax> statements)
    {
        ReadHeader(statements);
        statements.ForEach(Reserve);
        expressions.Declared.UnionWith(declaredBy.Keys);

        // Declarations count wherever they stand, and closures and links see every definition.
        foreach (var statement in statements.OrderBy(Stage).Where(s => !s.IsBroken).TakeWhile(_ => !diagnostics.IsFull))
        {
            BindOrReport(statement);
        }

        model.Scope = expressions.Scope;
        model.Pool.Budget.Place = model.NameSpan;
        if (!diagnostics.HasErrors)
        {
            ModelChecks.Run(model, expressions.Used, diagnostics);
        }

        return diagnostics.HasErrors ? null : model;
    }

    /// <summary>Declarations are bound first, then definitions, and then the rest.</summary>
    private static int Stage(StatementSyntax statement) =>
        statement.Keyword switch
        {
            "dimension" or "input" or "output" or "joint" or "given" or "seek" => 0,
            "point" or "let" or "measure" => 1,
            _ => 2,
        };

    private void ReadHeader(List<StatementSyntax> statements)
    {
        var first = statements.FirstOrDefault();
        model.IsModule = first?.Keyword == "module";
        if (first?.Keyword is "mechanism" or "module" && !first.IsBroken)
        {
            (_, model.Name, model.NameSpan) = first.Name;
        }
        else if (first is null ? !diagnostics.HasErrors : !first.IsBroken)
        {
            diagnostics.Add(
                Rule.Header,
                first?.Span ?? SourceSpan.Start,
                "A spec starts with 'mechanism' or 'module' and a name."
            );
        }

        foreach (var extra in statements.Where(s => s.Keyword is "mechanism" or "module").Skip(1))
        {
            diagnostics.Add(
                Rule.Header,
                extra.Span,
                "A spec holds one mechanism or module. Give the other its own file."
            );
        }
    }

    private void Reserve(StatementSyntax statement)
    {
        bool declares = statement.Keyword is not ("mechanism" or "module" or "link" or "sketch");
        foreach (var name in declares ? statement.Names : [])
        {
            if (name.Text != "pi" && !declaredBy.ContainsKey(name.Text))
            {
                declaredBy[name.Text] = statement;
            }
            else if (!statement.IsBroken)
            {
                string owner =
                    name.Text == "pi" ? "a constant" : $"already declared on line {declaredBy[name.Text].Span.Line}";
                diagnostics.Add(Rule.DuplicateName, name.Span, $"'{name.Text}' is {owner}.");
                statement.IsBroken = true;
            }
        }
    }

    private void BindOrReport(StatementSyntax statement)
    {
        try
        {
            model.Pool.Budget.Place = statement.Span;
            Bind(statement);
        }
        catch (SpecException fault)
        {
            if (fault.Name is null || !declaredBy.TryGetValue(fault.Name, out var owner))
            {
                diagnostics.Add(fault.Diagnostic);
            }
            else if (!owner.IsBroken)
            {
                diagnostics.Add(
                    Rule.UnknownName,
                    fault.Diagnostic.Span,
                    $"'{fault.Name}' is used before its definition on line {owner.Span.Line}."
                );
            }

            statement.IsBroken = true;
        }
    }

    private void Bind(StatementSyntax statement)
    {
        string keyword = statement.Keyword;
        if (model.IsModule && keyword is "dimension" or "input" or "output" or "joint" or "link" or "sketch")
        {
            string message = $"A module has no '{keyword}'. It declares its quantities with 'given' and 'seek'.";
            throw Rule.UnknownStatement.At(statement.Span, message);
        }

        if (!model.IsModule && keyword is "given" or "seek")
        {
            const string instead = "A mechanism has 'dimension', 'input', 'output' and 'joint'.";
            throw Rule.UnknownStatement.At(statement.Span, $"'{keyword}' belongs in a module. {instead}");
        }

        switch (keyword)
        {
            case "dimension" or "given":
                Declare(statement, Role.Dimension, model.Dimensions);
                break;
            case "input":
                Declare(statement, Role.Input, model.Inputs);
                break;
            case "output":
                Declare(statement, Role.Output, model.Outputs);
                break;
            case "joint" or "seek":
                Declare(statement, Role.Joint, model.Joints);
                break;
            case "let":
                expressions.Define(statement.Name.Text, expressions.Bind(statement.Value!));
                break;
            case "point":
                Limit(model.Points.Count + 1, Limits.Points, statement);
                AddPoint(statement.Name.Text, statement.Value!);
                break;
            case "measure":
                var measure = new Measure(statement.Name.Text, KindOf(statement), expressions.Scalar(statement.Value!));
                model.Measures.Add(measure);
                expressions.Define(measure.Name, measure.Value);
                break;
            case "link":
                Limit(++links, Limits.Links, statement);
                AddLink(statement);
                break;
            case "sketch":
                Sketch(statement.Name, statement.Value!);
                break;
            case "close":
                AddClosure(statement.Left!, statement.Value!);
                break;
        }
    }

    private static Kind KindOf(StatementSyntax statement) => KindOf(statement.Kind!);

    public static Kind KindOf(Token word)
    {
        return Kinds.TryGetValue(word.Text, out var kind)
            ? kind
            : throw Rule.UnknownKind.At(
                word.Span,
                $"Unknown kind '{word.Text}'. The kinds are length, offset, angle and number."
                    + Spelling.Suggest(word.Text, Kinds.Keys)
            );
    }

    private static void Limit(int count, int most, StatementSyntax statement)
    {
        if (count > most)
        {
            throw Rule.TooLarge.At(statement.Span, $"There are more than {most} {statement.Keyword}s.");
        }
    }

    private void Declare(StatementSyntax statement, Role role, List<Declaration> list)
    {
        var kind = KindOf(statement);
        Limit(list.Count + statement.Names.Count, Limits.Dimensions, statement);
        double? preset = statement.Value is null ? null : Default(statement.Value, kind);
        foreach (var name in statement.Names)
        {
            var symbol = model.Pool.Declare(name.Text, role, kind);
            list.Add(new(symbol, name.Span, preset));
            expressions.Define(name.Text, symbol);
        }
    }

    private double Default(ExpressionSyntax syntax, Kind kind)
    {
        expressions.SawDegrees = false;
        var value = expressions.Scalar(syntax);
        if (!value.IsConstant)
        {
            throw Rule.Default.At(syntax.Span, "A default or a sketched value must be a constant.");
        }

        if (kind == Kind.Length && value.Value <= 0)
        {
            throw Rule.Default.At(syntax.Span, "A length is positive. Use the kind 'offset' for a signed distance.");
        }

        if (kind == Kind.Angle && expressions.LooksLikeDegrees(value.Value))
        {
            diagnostics.Add(
                Rule.LikelyDegrees,
                syntax.Span,
                "This angle is in radians, and is more than a turn. Write 'deg' after each number of degrees."
            );
        }

        return value.Value;
    }

    private void Sketch(Token name, ExpressionSyntax value)
    {
        bool IsNamed(Declaration variable) => variable.Name == name.Text && variable.Default is null;
        var list = Array.Find([model.Inputs, model.Outputs, model.Joints], variables => variables.Exists(IsNamed))
            ?? throw Rule.Sketch.At(
                name.Span,
                $"'{name.Text}' is not an input, an output or a joint, or it is sketched twice."
            );
        int index = list.FindIndex(IsNamed);
        list[index] = list[index] with { Default = Default(value, list[index].Kind) };
    }

    private void AddPoint(string name, ExpressionSyntax syntax)
    {
        var position = expressions.Bind(syntax);
        if (position.Size == 1)
        {
            throw Rule.Shape.At(syntax.Span, "A point is a 2D or 3D vector. Use 'let' for a scalar.");
        }

        model.Points.Add(new(name, position));
        expressions.Define(name, position);
    }

    private void AddLink(StatementSyntax statement)
    {
        int[] points = [.. statement.Names.Select(IndexOfPoint)];
        if (points.Length < 2 || points.Distinct().Count() < points.Length)
        {
            throw Rule.Link.At(statement.Span, "A link joins two or more different points.");
        }

        model.Links.Add(points);
    }

    private int IndexOfPoint(Token name)
    {
        var names = model.Points.ConvertAll(point => point.Name);
        if (names.Contains(name.Text))
        {
            return names.IndexOf(name.Text);
        }

        if (expressions.IsDefined(name.Text))
        {
            throw Rule.Link.At(name.Span, $"'{name.Text}' is not a point.");
        }

        throw SpecException.Unresolved(name, $"Unknown point '{name.Text}'.{Spelling.Suggest(name.Text, names)}");
    }

    private void AddClosure(ExpressionSyntax leftSide, ExpressionSyntax rightSide)
    {
        var left = expressions.Bind(leftSide);
        var right = expressions.Bind(rightSide);
        var span = leftSide.Span.Through(rightSide.Span);
        if (left.Size != right.Size)
        {
            throw Rule.Shape.At(span, $"The closure equates {left.Shape} with {right.Shape}.");
        }

        model.Closures.AddRange((left - right).Components.Select(difference => new Closure(difference, span)));
    }
}
