using System.Text.RegularExpressions;
using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Printing;

internal sealed class LatexPrinter : Printer
{
    private const int Width = 170;

    private static readonly string[] Greek =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega".Split(
            ' '
        );

    protected override Printed Pi => @"\pi";

    protected override void WriteTitle(string keyword, string title) =>
        WriteLine($@"\section*{{{title.Replace("_", @"\_")}}}");

    protected override void WriteHeading(string text) => WriteLine($"\n\\subsection*{{{text}}}");

    protected override void WriteNote(string text) => WriteLine(text);

    protected override void WriteEquation(Expr left, Expr right) => WriteBroken($"{Text(left)} = {Text(right)}");

    protected override void WriteDerivative(Derivative d) =>
        WriteBroken($@"\frac{{\partial {Text(d.Of)}}}{{\partial {Text(d.By)}}} = {Text(d.Value)}");

    protected override string Quote(string expression) => $"${expression}$";

    protected override string Parenthesise(string text) =>
        text.Contains(@"\frac") ? $@"\left({text}\right)" : $"({text})";

    protected override string Name(string name)
    {
        var parts = Regex.Match(name, "^([^_0-9]+)(?:([0-9]+)|([0-9]*)_(.+))$");
        if (!parts.Success)
        {
            return Greek.Contains(name) ? $@"\{name}"
                : name.Length == 1 && name != "_" ? name
                : $@"\mathit{{{name.Replace("_", @"\_")}}}";
        }

        string index = parts.Groups[2].Value + parts.Groups[3].Value;
        string more = parts.Groups[4].Success ? (index.Length > 0 ? "," : "") + Name(parts.Groups[4].Value) : "";
        return $"{Name(parts.Groups[1].Value)}_{{{index}{more}}}";
    }

    protected override Printed Number(Rational number) =>
        Decimal(number)
        ?? Quotient(new Rational(number.Numerator, 1).ToString(), new Rational(number.Denominator, 1).ToString());

    protected override Printed Product(Printed a, Printed b)
    {
        string right = Within(b, Precedence.Product);
        return new(
            Within(a, Precedence.Product)
                + (char.IsDigit(right[0]) || right.StartsWith(@"\frac", StringComparison.Ordinal) ? @" \cdot " : @"\,")
                + right,
            Precedence.Product
        );
    }

    protected override Printed Quotient(Printed a, Printed b) =>
        new($@"\frac{{{a.Text}}}{{{b.Text}}}", Precedence.Power);

    protected override Printed Power(Printed a, Printed b) =>
        new($"{Within(a, Precedence.Atom)}^{{{b.Text}}}", Precedence.Power);

    protected override Printed Call(Operation function, Printed[] arguments) =>
        function switch
        {
            Operation.Sqrt => $@"\sqrt{{{arguments[0].Text}}}",
            Operation.Abs => $@"\left|{arguments[0].Text}\right|",
            Operation.Asin or Operation.Acos or Operation.Atan => Call(
                @"\arc" + function.ToString().Substring(1),
                arguments
            ),
            Operation.Log10 => Call(@"\log_{10}", arguments),
            Operation.Atan2 or Operation.Sign => Call(
                $@"\operatorname{{{function.ToString().ToLowerInvariant()}}}",
                arguments
            ),
            _ => Call(@"\" + function.ToString().ToLowerInvariant(), arguments),
        };

    // Breaks before a sign or an equals that stands outside braces and \left...\right, where TeX allows it.
    private void WriteBroken(string equation)
    {
        var rows = new List<string>();
        int depth = 0,
            start = 0,
            last = 0;
        foreach (Match mark in Regex.Matches(equation, @"[{}]|\\left|\\right| [-+=] |$"))
        {
            depth +=
                mark.Value is "{" or @"\left" ? 1
                : mark.Value is "}" or @"\right" ? -1
                : 0;
            if (depth == 0 && (mark.Length == 0 || mark.Value[0] == ' '))
            {
                if (
                    mark.Index - start > Width
                    && last > start
                    && (equation[last + 1] != '=' || last - start > Width / 2)
                )
                {
                    rows.Add(equation.Substring(start, last - start));
                    start = last + 1;
                }

                last = mark.Index;
            }
        }

        rows.Add(equation.Substring(start));
        WriteLine(
            rows.Count == 1
                ? $@"\[ {equation} \]"
                : $"\\begin{{multline*}}\n{string.Join(" \\\\\n", rows)}\n\\end{{multline*}}"
        );
    }
}
