using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Symbolic.Model;

/// <summary>Statements to a model.</summary>
internal sealed class SpecBinder
{
    private static readonly Dictionary<string, Kind> Kinds = new()
    {
        ["length"] = Kind.Length,
        ["offset"] = Kind.Offset,
        ["angle"] = Kind.Angle,
        ["number"] = Kind.Number,
    };

    private readonly MechanismModel model;
    private readonly Dictionary<string, StatementSyntax> declaredBy = [];
    private readonly DiagnosticList diagnostics;
    private readonly ExpressionBinder expressions;
    private int links;

    private SpecBinder(DiagnosticList diagnostics, CancellationToken cancellation)
    {
        this.diagnostics = diagnostics;
        model = new MechanismModel(cancellation);
        expressions = new ExpressionBinder(model.Pool, declaredBy.ContainsKey);
    }

    /// <summary>The model, or null if there are errors.</summary>
    public static MechanismModel? Bind(
        List<StatementSyntax> statements,
        DiagnosticList diagnostics,
        CancellationToken cancellation
    )
    {
        var binder = new SpecBinder(diagnostics, cancellation);
        binder.ReadHeader(statements);
        statements.ForEach(binder.Reserve);

        // Declarations count wherever they stand, and closures and links see every definition.
        foreach (var statement in statements.OrderBy(Stage).Where(s => !s.IsBroken).TakeWhile(_ => !diagnostics.IsFull))
        {
            binder.BindOrReport(statement);
        }

        binder.model.Pool.Budget.Place = binder.model.NameSpan;
        if (!diagnostics.HasErrors)
        {
            ModelChecks.Run(binder.model, binder.expressions.Used, diagnostics);
        }

        return diagnostics.HasErrors ? null : binder.model;
    }

    private static int Stage(StatementSyntax statement) =>
        statement.Keyword.Text switch
        {
            "dimension" or "input" or "output" or "joint" or "given" or "seek" => 0,
            "point" or "let" or "measure" => 1,
            _ => 2,
        };

    private void ReadHeader(List<StatementSyntax> statements)
    {
        var first = statements.FirstOrDefault();
        model.IsModule = first?.Keyword.Text == "module";
        if (first?.Keyword.Text is "mechanism" or "module" && !first.IsBroken)
        {
            (model.Name, model.NameSpan) = (first.Names[0].Text, first.Names[0].Span);
        }
        else if (first is null ? !diagnostics.HasErrors : !first.IsBroken)
        {
            diagnostics.Add(
                Rule.Header,
                first?.Keyword.Span ?? SourceSpan.Start,
                "A spec starts with 'mechanism' or 'module' and a name."
            );
        }

        foreach (var extra in statements.Where(s => s.Keyword.Text is "mechanism" or "module").Skip(1))
        {
            diagnostics.Add(
                Rule.Header,
                extra.Keyword.Span,
                "A spec holds one mechanism or module. Give the other its own file."
            );
        }
    }

    private void Reserve(StatementSyntax statement)
    {
        foreach (
            var name in statement.Keyword.Text is "mechanism" or "module" or "link" or "sketch" ? [] : statement.Names
        )
        {
            if (name.Text != "pi" && !declaredBy.ContainsKey(name.Text))
            {
                declaredBy[name.Text] = statement;
            }
            else if (!statement.IsBroken)
            {
                string owner =
                    name.Text == "pi"
                        ? "a constant"
                        : $"already declared on line {declaredBy[name.Text].Keyword.Span.Line}";
                diagnostics.Add(Rule.DuplicateName, name.Span, $"'{name.Text}' is {owner}.");
                statement.IsBroken = true;
            }
        }
    }

    private void BindOrReport(StatementSyntax statement)
    {
        try
        {
            model.Pool.Budget.Place = statement.Keyword.Span;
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
                    $"'{fault.Name}' is used before its definition on line {owner.Keyword.Span.Line}."
                );
            }

            statement.IsBroken = true;
        }
    }

    private void Bind(StatementSyntax statement)
    {
        string keyword = statement.Keyword.Text;
        if (
            model.IsModule
                ? keyword is "dimension" or "input" or "output" or "joint" or "link" or "sketch"
                : keyword is "given" or "seek"
        )
        {
            throw new SpecException(
                Rule.UnknownStatement,
                statement.Keyword.Span,
                model.IsModule
                    ? $"A module has no '{keyword}'. It declares its quantities with 'given' and 'seek'."
                    : $"'{keyword}' belongs in a module. A mechanism has 'dimension', 'input', 'output' and 'joint'."
            );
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
                expressions.Define(statement.Names[0].Text, expressions.Bind(statement.Value!));
                break;
            case "point":
                Limit(model.Points.Count + 1, Limits.Points, statement);
                AddPoint(statement.Names[0].Text, statement.Value!);
                break;
            case "measure":
                var measure = new Measure(
                    statement.Names[0].Text,
                    KindOf(statement),
                    expressions.Scalar(statement.Value!)
                );
                model.Measures.Add(measure);
                expressions.Define(measure.Name, new Value(measure.Value));
                break;
            case "link":
                Limit(++links, Limits.Links, statement);
                AddLink(statement);
                break;
            case "sketch":
                Sketch(statement.Names[0], statement.Value!);
                break;
            case "close":
                AddClosure(statement.Left!, statement.Value!);
                break;
        }
    }

    private static Kind KindOf(StatementSyntax statement)
    {
        var word = statement.Kind!;
        return Kinds.TryGetValue(word.Text, out var kind)
            ? kind
            : throw new SpecException(
                Rule.UnknownKind,
                word.Span,
                $"Unknown kind '{word.Text}'. The kinds are length, offset, angle and number.{Spelling.Suggest(word.Text, Kinds.Keys)}"
            );
    }

    private static void Limit(int count, int most, StatementSyntax statement)
    {
        if (count > most)
        {
            throw new SpecException(
                Rule.TooLarge,
                statement.Keyword.Span,
                $"There are more than {most} {statement.Keyword.Text}s."
            );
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
            list.Add(new Declaration(symbol, name.Span, preset));
            expressions.Define(name.Text, new Value(symbol));
        }
    }

    private double Default(ExpressionSyntax syntax, Kind kind)
    {
        expressions.SawDegrees = false;
        var value = expressions.Scalar(syntax);
        if (!value.IsConstant || (kind == Kind.Length && value.Value <= 0))
        {
            throw new SpecException(
                Rule.Default,
                syntax.Span,
                value.IsConstant
                    ? "A length is positive. Use the kind 'offset' for a signed distance."
                    : "A default or a sketched value must be a constant."
            );
        }

        if (kind == Kind.Angle && !expressions.SawDegrees && Math.Abs(value.Value) > 2 * Math.PI)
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
        bool IsNamed(Declaration variable) => variable.Symbol.Name == name.Text && variable.Default is null;
        var list = Array.Find([model.Inputs, model.Outputs, model.Joints], variables => variables.Exists(IsNamed))
            ?? throw new SpecException(
                Rule.Sketch,
                name.Span,
                $"'{name.Text}' is not an input, an output or a joint, or it is sketched twice."
            );
        int index = list.FindIndex(IsNamed);
        list[index] = list[index] with { Default = Default(value, list[index].Symbol.Kind) };
    }

    private void AddPoint(string name, ExpressionSyntax syntax)
    {
        var position = expressions.Bind(syntax);
        if (position.Size == 1)
        {
            throw new SpecException(Rule.Shape, syntax.Span, "A point is a 2D or 3D vector. Use 'let' for a scalar.");
        }

        model.Points.Add(new Point(name, position));
        expressions.Define(name, position);
    }

    private void AddLink(StatementSyntax statement)
    {
        int IndexOf(Token name) =>
            model.Points.FindIndex(p => p.Name == name.Text) is var index and >= 0 ? index
            : expressions.IsDefined(name.Text)
                ? throw new SpecException(Rule.Link, name.Span, $"'{name.Text}' is not a point.")
            : throw new SpecException(
                Rule.UnknownName,
                name.Span,
                $"Unknown point '{name.Text}'.{Spelling.Suggest(name.Text, model.Points.Select(p => p.Name))}"
            )
            {
                Name = name.Text,
            };

        int[] points = [.. statement.Names.Select(IndexOf)];
        if (points.Length < 2 || points.Distinct().Count() < points.Length)
        {
            throw new SpecException(Rule.Link, statement.Keyword.Span, "A link joins two or more different points.");
        }

        model.Links.Add(points);
    }

    private void AddClosure(ExpressionSyntax leftSide, ExpressionSyntax rightSide)
    {
        var (left, right, span) = (
            expressions.Bind(leftSide),
            expressions.Bind(rightSide),
            leftSide.Span.Through(rightSide.Span)
        );
        if (left.Size != right.Size)
        {
            throw new SpecException(Rule.Shape, span, $"The closure equates {left.Shape} with {right.Shape}.");
        }

        model.Closures.AddRange((left - right).Components.Select(difference => new Closure(difference, span)));
    }
}
