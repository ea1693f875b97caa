using System.Buffers;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Tasks.Files.Tables;

/// <summary>Numbers as tables spell them.</summary>
internal static partial class Numerals
{
    /// <summary>No double needs more characters, even written out in full.</summary>
    private const int Longest = 400;

    private static readonly SearchValues<char> Usual = SearchValues.Create("0123456789+-.eE");

    /// <summary>
    /// The value if the decimal mark is a point, and if it is a comma. The other mark may then group thousands.
    /// </summary>
    public static (double WithPoint, double WithComma) Read(string text)
    {
        // Most cells are plain, and have no point that could group thousands, as that of 1.500 could.
        int dot = text.IndexOf('.');
        bool mayGroup = dot >= 0 && (text.Length - dot == ".500".Length || text.LastIndexOf('.') != dot);
        if (!mayGroup && !text.AsSpan().ContainsAnyExcept(Usual))
        {
            double value = Parse(text);
            return (value, dot < 0 ? value : double.NaN);
        }

        if (text.Length > Longest || !text.Any(char.IsDigit))
        {
            return (double.NaN, double.NaN);
        }

        var match = Form().Match(new string(Array.ConvertAll(text.ToCharArray(), Typography.Plain)));
        string sign = match.Groups["sign"].Value;
        string digits = match.Groups["digits"].Value;
        string exponent = match.Groups["power"] is { Success: true, Value: var power }
            ? "e" + string.Concat(power.Select(c => Typography.Raised(c) ?? c))
            : "";
        double With(char mark)
        {
            int end = digits.IndexOf(mark) is >= 0 and var index ? index : digits.Length;
            var whole = digits.AsSpan(0, end);
            string fraction = end < digits.Length ? "." + digits[(end + 1)..] : "";
            return !whole.ContainsAnyExceptInRange('0', '9') ? Parse($"{sign}{whole}{fraction}{exponent}")
                : Grouped().IsMatch(whole) && exponent.Length == 0
                    ? Parse(sign + string.Concat(digits[..end].Where(char.IsAsciiDigit)) + fraction)
                : double.NaN;
        }

        return match.Success ? (With('.'), With(',')) : (double.NaN, double.NaN);
    }

    /// <summary>Whether a text is what programs write where a number is lacking.</summary>
    public static bool IsGap(string text) => Gap().IsMatch(text);

    /// <summary>The decimal mark of a table, from the cells that are to be read.</summary>
    /// <exception cref="InputException">The cells use both marks, or leave it open.</exception>
    public static char DecimalMark(Sheet sheet, IEnumerable<(int Line, Cell Cell)> cells)
    {
        (int Line, Cell Cell)? point = null,
            comma = null,
            open = null;
        bool hasWhole = false;
        bool hasPadded = false;
        foreach (var item in cells.Where(item => !double.IsNaN(item.Cell.Roughly)))
        {
            var (_, withPoint, withComma) = item.Cell;
            bool isOpen = Math.Abs(withPoint - withComma) > 0;
            point ??= double.IsNaN(withComma) ? item : null;
            comma ??= double.IsNaN(withPoint) ? item : null;
            open ??= isOpen ? item : null;
            hasWhole |= withPoint == withComma;
            hasPadded |= isOpen && item.Cell.Digits.EndsWith('0');
        }

        if (point is { } one && comma is { } other)
        {
            throw sheet.Fault(
                Math.Max(one.Line, other.Line),
                $"{one.Cell.Quoted} in row {one.Line} has a decimal point, "
                    + $"but {other.Cell.Quoted} in row {other.Line} a decimal comma. Use one of them throughout."
            );
        }

        if ((point ?? comma) is not null || open is not var (line, cell))
        {
            return comma is null ? '.' : ',';
        }

        // Semicolons go with decimal commas. And a program that writes 500 without decimals does not write 1.500 with
        // them.
        bool hasComma = cell.Text.Contains(',');
        bool suitsSeparator = hasComma == (sheet.Separator == ';');
        bool mayGroupThousands = hasWhole && hasPadded && sheet.Separator != ',';
        if (suitsSeparator && !mayGroupThousands)
        {
            return hasComma ? ',' : '.';
        }

        string doubt = FormattableString.Invariant($"{cell.Quoted} may be {cell.WithPoint} or {cell.WithComma}.");
        throw sheet.Fault(line, doubt + " Say which in [target], with decimal = \".\" or decimal = \",\".");
    }

    private static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : double.NaN;

    [GeneratedRegex(
        @"^(?<sign>[+-]?) ?(?<digits>[.,]?[0-9](?:[0-9.,'’ \u00A0\u2009\u202F]*[0-9])?\.?)"
            + @"(?:[eEdD](?<power>[+-]?[0-9]+)"
            + @"|\s*[*x]\s*10(?:\^(?<power>[+-]?[0-9]+)|(?<power>[⁺⁻]?[⁰¹²³⁴-⁹]+)))?$"
    )]
    private static partial Regex Form();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([^0-9])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"^(#.+|[+-]?(nan|inf|infinity|∞)|n/?a|null|none|\?+|[-–—])$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Gap();
}
