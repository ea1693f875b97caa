using System.Net;

namespace Kinematics.Symbolic.Printing;

/// <summary>HTML with MathML Core.</summary>
internal sealed class MathMLPrinter : TypesetPrinter
{
    /// <summary>Markup is about this much longer than text.</summary>
    protected override int LongestPart => 20 * base.LongestPart;

    protected override string Pi => "<mi>π</mi>";

    protected override string Comma => "<mo>,</mo>";

    protected override string Minus => "<mo form=\"prefix\">−</mo>";

    protected override string Prose(string text) => WebUtility.HtmlEncode(text);

    protected override void WriteTitle(string keyword, string title) => WriteLine($"<h2>{Prose(title)}</h2>");

    protected override void WriteHeading(string text) => WriteLine($"<h3>{Prose(text)}</h3>");

    protected override void WriteNote(string text) => WriteLine($"<p>{text}</p>");

    // Browsers do not break a formula, so each term is one of its own, and lines break between them.
    protected override void WriteFormula(Printed equation)
    {
        string terms = equation.Terms.Listed(term => $"<math displaystyle=\"true\">{term}</math>", "<wbr/>");
        WriteLine($"<p class=\"equation\">{terms}</p>");
    }

    protected override Printed Slope(Expr of, Expr by) => Fraction("<mi>∂</mi>" + Text(of), "<mi>∂</mi>" + Text(by));

    protected override string Quote(Printed expression) => $"<math>{expression}</math>";

    protected override Printed Infix(char sign)
    {
        string markup = $"<mo form=\"infix\">{(sign == '-' ? '−' : sign)}</mo>";
        return sign == '=' ? markup : BreakBefore(markup);
    }

    protected override Printed Parenthesise(Printed part) =>
        $"{part}".Contains("<mfrac>")
            ? $"<mrow><mo>(</mo>{part}<mo>)</mo></mrow>"
            : "<mo stretchy=\"false\">(</mo>" + part + "<mo stretchy=\"false\">)</mo>";

    protected override string Word(string name) =>
        $"<mi>{(Greek.TryGetValue(name, out char letter) ? letter : Prose(name))}</mi>";

    protected override string Digits(string digits) => $"<mn>{digits}</mn>";

    protected override string Subscript(string stem, IEnumerable<string> indices) =>
        $"<msub>{stem}<mrow>{indices.Listed(Comma)}</mrow></msub>";

    protected override string Times(Printed right) =>
        right.StartsWithNumber ? "<mo>⋅</mo>" : "<mspace width=\"0.24em\"></mspace>";

    protected override string Fraction(Printed above, Printed below) =>
        $"<mfrac><mrow>{above}</mrow><mrow>{below}</mrow></mfrac>";

    protected override Printed Power(Printed a, Printed b)
    {
        var lower = Within(a, Precedence.Atom);
        return lower with
        {
            Terms = [$"<msup><mrow>{lower}</mrow><mrow>{b}</mrow></msup>"],
            Precedence = Precedence.Power,
        };
    }

    protected override Printed Call(Operation function, Printed[] arguments) =>
        function switch
        {
            Sqrt => $"<msqrt>{arguments[0]}</msqrt>",
            Abs => $"<mrow><mo>|</mo>{arguments[0]}<mo>|</mo></mrow>",
            Log10 => Call("<msub><mi>log</mi><mn>10</mn></msub>", arguments),
            _ => Call($"<mi>{FunctionName(function)}</mi>", arguments),
        };
}
