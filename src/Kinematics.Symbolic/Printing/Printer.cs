namespace Kinematics.Symbolic.Printing;

/// <summary>Writes a sheet of equations as plain text. The other notations override what differs.</summary>
internal class Printer
{
    private const int MostDecimals = 12;

    /// <summary>
    /// A shared graph can be exponentially larger as text, so parts longer than this get a name and a line of their
    /// own.
    /// </summary>
    protected virtual int LongestPart => 2000;

    private readonly Dictionary<Expr, Printed> printed = [];
    private readonly Dictionary<Expr, Expr> abbreviated = [];
    private readonly StringBuilder output = new();
    private int parts;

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
                    object[] subjects = [.. note.Subjects.Select(subject => Quote(Text(Abbreviate(subject))))];
                    WriteNote(string.Format(CultureInfo.InvariantCulture, Prose(note.Text), subjects));
                    break;
                case Equation equation:
                    WriteEquation(Abbreviate(equation.Left), Abbreviate(equation.Right));
                    break;
                case Derivative derivative:
                    WriteDerivative(derivative);
                    break;
            }
        }

        return output.ToString();
    }

    protected void WriteLine(string text) => output.Append(text).Append('\n');

    protected virtual void WriteTitle(string keyword, string title) => WriteLine($"{keyword} {title}");

    protected virtual void WriteHeading(string text) => WriteLine("\n" + text);

    protected virtual void WriteNote(string text) => WriteLine("  " + text);

    protected virtual void WriteFormula(Printed equation) => WriteLine($"  {equation}");

    protected virtual void WriteEquation(Expr left, Expr right) => WriteFormula(Text(left) + Infix('=') + Text(right));

    protected virtual void WriteDerivative(Derivative d) =>
        WriteFormula(Slope(d.Of, d.By) + Infix('=') + Text(d.Value));

    /// <summary>The left side of a derivative.</summary>
    protected virtual Printed Slope(Expr of, Expr by) => $"d {Text(of)}/d {Text(by)}";

    /// <summary>Words that must stay words.</summary>
    protected virtual string Prose(string text) => text;

    /// <summary>An expression among words.</summary>
    protected virtual string Quote(Printed expression) => $"{expression}";

    protected virtual string Name(string name) => name;

    protected virtual string Pi => "pi";

    protected virtual string Comma => ", ";

    protected virtual string Minus => "-";

    protected virtual string Times(Printed right) => "*";

    protected virtual string Over => "/";

    protected virtual Printed Infix(char sign) => BreakBefore($" {sign} ");

    protected virtual Printed Parenthesise(Printed part) => "(" + part + ")";

    protected virtual Printed Number(Rational number) =>
        Decimal(number) ?? new Printed($"{number}").As(Precedence.Product);

    protected virtual Printed Quotient(Printed a, Printed b) =>
        (Within(a, Precedence.Product) + Over + Within(b, Precedence.Power)).As(Precedence.Product);

    protected virtual Printed Power(Printed a, Printed b) =>
        (Within(a, Precedence.Atom) + "^" + Within(b, Precedence.Atom)).As(Precedence.Power);

    protected virtual Printed Call(Operation function, Printed[] arguments) => Call(function.Word(), arguments);

    protected Printed Call(string name, params Printed[] arguments) =>
        name + Parenthesise(arguments.Aggregate((list, argument) => list + Comma + argument));

    protected Printed Product(Printed a, Printed b)
    {
        var right = Within(b, Precedence.Product);
        return (Within(a, Precedence.Product) + Times(right) + right).As(Precedence.Product);
    }

    protected Printed Within(Printed part, Precedence least) => part.Precedence < least ? Parenthesise(part) : part;

    protected static Printed BreakBefore(string text) => new("", text);

    /// <summary>arcsin for asin.</summary>
    protected static string ArcName(Operation inverse) => "arc" + inverse.Word().Substring(1);

    /// <summary>The number in decimals, if a few are enough.</summary>
    protected static string? Decimal(Rational number)
    {
        for (int places = 0; places <= MostDecimals; places++, number *= 10)
        {
            if (number.IsInteger)
            {
                string digits = number.ToString().PadLeft(places + 1, '0');
                return places == 0 ? digits : digits.Insert(digits.Length - places, ".");
            }
        }

        return null;
    }

    protected Printed Text(Expr root)
    {
        foreach (var node in Expr.Walk([root], printed.ContainsKey))
        {
            printed[node] = Compose(node, node.OperandsIn(printed));
        }

        return printed[root];
    }

    private Expr Abbreviate(Expr root)
    {
        foreach (var node in Expr.Walk([root], abbreviated.ContainsKey))
        {
            var operands = node.OperandsIn(abbreviated);
            var shorter = operands.SequenceEqual(node.Operands) ? node : node.Pool.Rebuild(node, operands);
            abbreviated[node] = shorter;
            if (node.Operands.Length > 0 && $"{Text(shorter)}".Length > LongestPart)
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
            Operation.Symbol => Name(node.Name),
            Add => (x[0] + Infix('+') + x[1]).As(Precedence.Sum),
            Subtract => (x[0] + Infix('-') + Within(x[1], Precedence.Product)).As(Precedence.Sum),
            Negate => (Minus + Within(x[0], Precedence.Product)).As(Precedence.Sign),
            Multiply => Product(x[0], x[1]),
            Divide => Quotient(x[0], x[1]),
            Operation.Power => Power(x[0], x[1]),
            _ => Call(node.Operation, x),
        };
}
