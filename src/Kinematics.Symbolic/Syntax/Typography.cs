namespace Kinematics.Symbolic.Syntax;

/// <summary>
/// What the characters of typeset mathematics stand for, so that a formula can be pasted from a paper.
/// </summary>
internal static class Typography
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const string Greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

    /// <summary>White space, and the invisible marks that come along with copied text.</summary>
    public static bool IsSpace(char c) =>
        char.IsWhiteSpace(c) || c is (>= '\u200B' and <= '\u200F') or '\u2060' or '\u2061' or '\uFEFF';

    /// <summary>The degree sign, or one of the two that keyboards offer in its place.</summary>
    public static bool IsDegree(char c) => c is '°' or 'º' or '˚';

    /// <summary>The ASCII operator or digit that a character stands for, or else the character.</summary>
    public static char Plain(char c) =>
        c switch
        {
            '−' or (>= '\u2010' and <= '\u2013') => '-',
            '×' or '·' or '⋅' or '∙' or '∗' or '\u2062' => '*',
            '÷' or '∕' or '⁄' => '/',

            // The full-width forms of East Asian keyboards.
            >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
            _ => c,
        };

    /// <summary>The digit or sign that a superscript shows, or null if it is none.</summary>
    public static char? Raised(char c) =>
        c > '~' && Superscripts.IndexOf(c) is >= 0 and var index ? "0123456789+-"[index] : null;

    /// <summary>
    /// The plain form of the character of a name at a place, and its length in the text. Subscripts are digits, and the
    /// mathematical alphabets letters.
    /// </summary>
    public static (char Letter, int Length) Letter(string text, int at) =>
        (char.IsSurrogatePair(text, at) ? char.ConvertToUtf32(text, at) : text[at]) switch
        {
            >= 0x1D400 and <= 0x1D6A3 and var code => (Latin[(code - 0x1D400) % Latin.Length], 2),
            >= 0x1D6A8 and <= 0x1D7C9 and var code => (Greek[(code - 0x1D6A8) % Greek.Length], 2),
            >= '₀' and <= '₉' and var code => ((char)(code - '₀' + '0'), 1),
            'ℎ' => ('h', 1),
            _ => (Plain(text[at]), 1),
        };

    /// <summary>A name as the spec's reader spells it: θ₂ is θ2.</summary>
    public static string Name(string text)
    {
        var name = new StringBuilder(text.Length);
        for (int at = 0; at < text.Length; )
        {
            var (letter, length) = Letter(text, at);
            name.Append(letter);
            at += length;
        }

        return name.ToString();
    }
}
