namespace Kinematics.Tasks.Files.Tables;

/// <summary>A unit that a title or a comment names.</summary>
/// <param name="Row">Where it stands.</param>
/// <param name="Unit">The unit.</param>
/// <param name="IsStated">Whether it is plainly that of the table, as in "Units: mm".</param>
internal sealed record UnitRemark(Row Row, Unit Unit, bool IsStated);

/// <summary>What titles and comments say about a table's numbers.</summary>
internal static partial class Remarks
{
    /// <summary>The characters of a remark that are searched for units.</summary>
    private const int MostSearched = 1_000;

    private const string UnitWord = @"(?<unit>[\p{L}°″]+)";

    public static List<UnitRemark> Units(IEnumerable<Row> remarks) => [.. remarks.SelectMany(UnitsOf)];

    /// <summary>Whether a row scales those below it, as MATLAB's "1.0e+03 *" does.</summary>
    public static bool IsCommonFactor(Row row) => CommonFactor().IsMatch(row.Text);

    /// <summary>Whether a row says that the numbers are not Cartesian coordinates.</summary>
    public static bool NamesOtherCoordinates(Row row) => OtherCoordinates().IsMatch(row.Text);

    private static IEnumerable<UnitRemark> UnitsOf(Row row)
    {
        bool isStated = row.Mark != Row.Beside;
        bool opensWithPreposition = row.Mark.Length > 0 && row.Width == 2 && row[0].Text == "in";
        var cells = row.Filled.Skip(opensWithPreposition ? 1 : 0);
        var alone = cells.Select(cell => Unit.Known(cell.Text.Trim('(', ')', '[', ']'))).ToList();
        if (alone.TrueForAll(unit => unit is not null))
        {
            return alone.Where(unit => unit!.IsGiven).Select(unit => new UnitRemark(row, unit!, isStated));
        }

        string text = row.Text[..Math.Min(row.Text.Length, MostSearched)];
        if (Statement().Match(text) is { Success: true } statement)
        {
            var words = statement.Groups["unit"].Captures.Select(word => word.Value).ToList();

            // "Units: ells" names a unit that we do not know, but "Unit test" names none.
            bool namesOne = statement.Groups["plural"].Success && words.Count == 1;
            if (namesOne || words.TrueForAll(word => Unit.Known(word) is not null))
            {
                return words.Select(word => new UnitRemark(row, Unit.Of(word), isStated));
            }
        }

        return Mention()
            .Matches(text)
            .Select(mention => Unit.Given(mention.Groups["unit"].Value))
            .OfType<Unit>()
            .Select(unit => new UnitRemark(row, unit, IsStated: false));
    }

    [GeneratedRegex(
        @"^\W*((length|linear|distance|coordinate|angle|angular|time) )?"
            + @"((?<plural>units)|unit|(längen|maß)?einheit(en)?|unités?|unidad(es)?|unità|единицы|単位|单位)"
            + @"(?>[\s:=(\[]+)("
            + UnitWord
            + @"(?>[\s,;.)\]]+|$)){1,4}$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Statement();

    /// <summary>
    /// A word where a unit may stand: after "in" or "units", in brackets, or last. One beside a number belongs to that.
    /// </summary>
    [GeneratedRegex(
        @"(?<=\b(in|en|em|and|units?:?|are|=) |[(\[])"
            + UnitWord
            + @"(?![\p{L}/]|[)\]]?[ :=]*[-+.]?\d)"
            + @"(?<!\b(and|are) in)"
            + @"|(?<=[^\d\s] |[,:=])"
            + UnitWord
            + @"(?<=\p{L}{2})(?<!\bin)\.?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Mention();

    [GeneratedRegex(@"^[\d.]+[eE][-+]?\d+ ?\*$")]
    private static partial Regex CommonFactor();

    [GeneratedRegex(@"\b(polar(koordinaten|es)?|polaires?|incremental|increments)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OtherCoordinates();
}
