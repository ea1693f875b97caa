using System.Globalization;
using System.Text;
using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Printing;

internal enum Precedence
{
    Sum,
    Sign,
    Product,
    Power,
    Atom,
}

internal readonly record struct Printed(string Text, Precedence Precedence)
{
    public static implicit operator Printed(string text) => new(text, Precedence.Atom);
}

/// <summary>Writes a sheet of equations as plain text. The other notations override what differs.</summary>
internal class Printer
{
    /// <summary>A shared graph can be exponentially larger as text, so parts longer than this get a name and a line of their own.</summary>
    protected virtual int LongestPart => 2000;

    private readonly Dictionary<Expr, Printed> printed = [];
    private readonly Dictionary<Expr, Expr> abbreviated = [];
    private int parts;

    protected StringBuilder Output { get; } = new();

    public static Printer For(Notation notation) =>
        notation switch
        {
            Notation.Text => new Printer(),
            Notation.Latex => new LatexPrinter(),
            Notation.AngouriMath => new AngouriMathPrinter(),
            Notation.CSharp => new CSharpPrinter(),
            Notation.MathML => new MathMLPrinter(),
            _ => throw new ArgumentOutOfRangeException(nameof(notation)),
        };

    public virtual string Print(EquationSheet sheet)
    {
        WriteTitle(sheet.Keyword, sheet.Title);
        foreach (var line in sheet.Lines)
        {
            switch (line)
            {
                case Heading heading:
                    WriteHeading(heading.Text);
                    break;
                case Note note:
                    WriteNote(
                        string.Format(
                            CultureInfo.InvariantCulture,
                            note.Text,
                            [.. note.Subjects.Select(s => Quote(Text(Abbreviate(s))))]
                        )
                    );
                    break;
                case Equation equation:
                    WriteEquation(Abbreviate(equation.Left), Abbreviate(equation.Right));
                    break;
                case Derivative derivative:
                    WriteDerivative(derivative);
                    break;
            }
        }

        return Output.ToString();
    }

    protected void WriteLine(string text = "") => Output.Append(text).Append('\n');

    protected virtual void WriteTitle(string keyword, string title) => WriteLine($"{keyword} {title}");

    protected virtual void WriteHeading(string text) => WriteLine("\n" + text);

    protected virtual void WriteNote(string text) => WriteLine("  " + text);

    protected virtual void WriteEquation(Expr left, Expr right) => WriteLine($"  {Text(left)} = {Text(right)}");

    protected virtual void WriteDerivative(Derivative d) =>
        WriteLine($"  d {Text(d.Of)}/d {Text(d.By)} = {Text(d.Value)}");

    protected virtual string Quote(string expression) => expression;

    protected virtual string Name(string name) => name;

    protected virtual string Parenthesise(string text) => $"({text})";

    protected virtual Printed Number(Rational number) =>
        Decimal(number) ?? new Printed(number.ToString(), Precedence.Product);

    protected virtual Printed Pi => "pi";

    protected virtual Printed Product(Printed a, Printed b) =>
        new($"{Within(a, Precedence.Product)}*{Within(b, Precedence.Product)}", Precedence.Product);

    protected virtual Printed Quotient(Printed a, Printed b) =>
        new($"{Within(a, Precedence.Product)}/{Within(b, Precedence.Power)}", Precedence.Product);

    protected virtual Printed Power(Printed a, Printed b) =>
        new($"{Within(a, Precedence.Atom)}^{Within(b, Precedence.Atom)}", Precedence.Power);

    protected virtual Printed Call(Operation function, Printed[] arguments) =>
        Call(function.ToString().ToLowerInvariant(), arguments);

    protected Printed Call(string name, params Printed[] arguments) =>
        name + Parenthesise(string.Join(", ", arguments.Select(a => a.Text)));

    protected string Within(Printed part, Precedence least) =>
        part.Precedence < least ? Parenthesise(part.Text) : part.Text;

    /// <summary>The number in decimals, if a few are enough.</summary>
    protected static Printed? Decimal(Rational number)
    {
        for (int places = 0; places <= 12; places++, number *= 10)
        {
            if (number.IsInteger)
            {
                string digits = number.ToString().PadLeft(places + 1, '0');
                return (Printed)(places == 0 ? digits : digits.Insert(digits.Length - places, "."));
            }
        }

        return null;
    }

    protected string Text(Expr root)
    {
        foreach (var node in Expr.Walk([root], printed.ContainsKey))
        {
            printed[node] = Compose(node, [.. node.Operands.Select(o => printed[o])]);
        }

        return printed[root].Text;
    }

    private Expr Abbreviate(Expr root)
    {
        foreach (var node in Expr.Walk([root], abbreviated.ContainsKey))
        {
            var shorter = node.Operands.All(o => abbreviated[o] == o)
                ? node
                : node.Pool.Rebuild(node, [.. node.Operands.Select(o => abbreviated[o])]);
            abbreviated[node] = shorter;
            if (node.Operands.Length > 0 && Text(shorter).Length > LongestPart)
            {
                WriteEquation(abbreviated[node] = node.Pool.Label($"part{++parts}"), shorter);
            }
        }

        return abbreviated[root];
    }

    private Printed Compose(Expr node, Printed[] x) =>
        node.Operation switch
        {
            Operation.Number => Number(node.Number),
            Operation.Pi => Pi,
            Operation.Symbol => Name(node.Symbol!.Name),
            Operation.Add => new($"{x[0].Text} + {x[1].Text}", Precedence.Sum),
            Operation.Subtract => new($"{x[0].Text} - {Within(x[1], Precedence.Product)}", Precedence.Sum),
            Operation.Negate => new("-" + Within(x[0], Precedence.Product), Precedence.Sign),
            Operation.Multiply => Product(x[0], x[1]),
            Operation.Divide => Quotient(x[0], x[1]),
            Operation.Power => Power(x[0], x[1]),
            _ => Call(node.Operation, x),
        };
}
