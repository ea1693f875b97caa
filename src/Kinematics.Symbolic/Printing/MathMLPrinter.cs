using System.Net;
using System.Text.RegularExpressions;
using Kinematics.Symbolic.Algebra;

namespace Kinematics.Symbolic.Printing;

/// <summary>HTML with MathML Core. Signs and commas stay the base printer's plain text until a whole formula is written.</summary>
internal sealed class MathMLPrinter : Printer
{
    private const string Space = "<mspace width=\"0.24em\"></mspace>";

    private static readonly Dictionary<string, char> Greek =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega"
            .Split(' ')
            .Select((name, k) => (name, k))
            .ToDictionary(letter => letter.name, letter => "αβγδεζηθικλμνξρστφχψω"[letter.k]);

    /// <summary>Markup is about this much longer than text.</summary>
    protected override int LongestPart => 16 * base.LongestPart;

    protected override Printed Pi => "<mi>π</mi>";

    public override string Print(EquationSheet sheet)
    {
        // Before the notes' formulas, which are markup, are set into them.
        for (int k = 0; k < sheet.Lines.Count; k++)
        {
            sheet.Lines[k] = sheet.Lines[k] is Note note
                ? note with
                {
                    Text = WebUtility.HtmlEncode(note.Text),
                }
                : sheet.Lines[k];
        }

        return base.Print(sheet);
    }

    protected override void WriteTitle(string keyword, string title) =>
        WriteLine($"<h2>{WebUtility.HtmlEncode(title)}</h2>");

    protected override void WriteHeading(string text) => WriteLine($"<h3>{WebUtility.HtmlEncode(text)}</h3>");

    protected override void WriteNote(string text) => WriteLine($"<p>{text}</p>");

    protected override void WriteEquation(Expr left, Expr right) => WriteBroken($"{Text(left)} = {Text(right)}");

    protected override void WriteDerivative(Derivative d) =>
        WriteBroken($"{Quotient("<mi>∂</mi>" + Text(d.Of), "<mi>∂</mi>" + Text(d.By)).Text} = {Text(d.Value)}");

    protected override string Quote(string expression) => $"<math>{Operators(expression)}</math>";

    protected override string Parenthesise(string text) =>
        text.Contains("<mfrac>")
            ? $"<mrow><mo>(</mo>{text}<mo>)</mo></mrow>"
            : $"<mo stretchy=\"false\">(</mo>{text}<mo stretchy=\"false\">)</mo>";

    protected override string Name(string name)
    {
        var parts = Regex.Match(name, "^([^_0-9]+)(?:([0-9]+)|([0-9]*)_(.+))$");
        if (!parts.Success)
        {
            return $"<mi>{(Greek.TryGetValue(name, out char letter) ? letter.ToString() : WebUtility.HtmlEncode(name))}</mi>";
        }

        string index = parts.Groups[2].Value + parts.Groups[3].Value;
        string more = parts.Groups[4].Success
            ? (index.Length > 0 ? "<mo>,</mo>" : "") + Name(parts.Groups[4].Value)
            : "";
        return $"<msub>{Name(parts.Groups[1].Value)}<mrow>{(index.Length > 0 ? $"<mn>{index}</mn>" : "")}{more}</mrow></msub>";
    }

    protected override Printed Number(Rational number) =>
        Decimal(number) is { } digits
            ? $"<mn>{digits.Text}</mn>"
            : Quotient(Number(new Rational(number.Numerator, 1)), Number(new Rational(number.Denominator, 1)));

    protected override Printed Product(Printed a, Printed b)
    {
        string right = Within(b, Precedence.Product);
        return new(
            Within(a, Precedence.Product)
                + (Regex.IsMatch(right, "^(<msup>|<mrow>)*<(mn|mfrac)>") ? "<mo>⋅</mo>" : Space)
                + right,
            Precedence.Product
        );
    }

    protected override Printed Quotient(Printed a, Printed b) =>
        new($"<mfrac><mrow>{a.Text}</mrow><mrow>{b.Text}</mrow></mfrac>", Precedence.Power);

    protected override Printed Power(Printed a, Printed b) =>
        new($"<msup><mrow>{Within(a, Precedence.Atom)}</mrow><mrow>{b.Text}</mrow></msup>", Precedence.Power);

    protected override Printed Call(Operation function, Printed[] arguments) =>
        function switch
        {
            Operation.Sqrt => $"<msqrt>{arguments[0].Text}</msqrt>",
            Operation.Abs => $"<mrow><mo>|</mo>{arguments[0].Text}<mo>|</mo></mrow>",
            Operation.Asin or Operation.Acos or Operation.Atan => Call(
                $"<mi>arc{function.ToString().Substring(1)}</mi>",
                arguments
            ),
            Operation.Log10 => Call("<msub><mi>log</mi><mn>10</mn></msub>", arguments),
            _ => Call($"<mi>{function.ToString().ToLowerInvariant()}</mi>", arguments),
        };

    private static string Operators(string text) => Regex.Replace(text, " [-+=] |, |-", sign => sign.Value switch
            {
                ", " => "<mo>,</mo>",
                "-" => "<mo form=\"prefix\">−</mo>",
                _ => $"<mo form=\"infix\">{sign.Value.Trim().Replace('-', '−')}</mo>",
            });

    // Browsers do not break a formula, so each term outside any element is one of its own, and lines break between them.
    private void WriteBroken(string equation)
    {
        var terms = new List<string>();
        int depth = 0,
            start = 0;
        foreach (Match mark in Regex.Matches(equation, "</?| [-+] |$"))
        {
            depth +=
                mark.Value == "<" ? 1
                : mark.Value == "</" ? -1
                : 0;
            if (depth == 0 && (mark.Length == 0 || mark.Value[0] == ' '))
            {
                terms.Add(
                    $"<math displaystyle=\"true\">{Operators(equation.Substring(start, mark.Index - start))}</math>"
                );
                start = mark.Index;
            }
        }

        WriteLine($"<p class=\"equation\">{string.Join("<wbr/>", terms)}</p>");
    }
}
