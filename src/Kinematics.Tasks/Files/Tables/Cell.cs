namespace Kinematics.Tasks.Files.Tables;

/// <summary>What a workbook tells of a cell, beside its value.</summary>
internal enum CellOrigin
{
    Value,

    /// <summary>A formula whose result was not saved.</summary>
    Uncomputed,

    /// <summary>A sum, a mean or the like of its own column.</summary>
    Total,
}

/// <summary>A cell's text, and the number that it is with a decimal point, and with a comma. NaN is none.</summary>
internal readonly partial record struct Cell(string Text, double WithPoint, double WithComma)
{
    private const int LongestQuotation = 40;

    public static Cell Empty => Label("");

    /// <summary>The unit that follows the number, if any.</summary>
    public Unit? Unit { get; init; }

    public CellOrigin Origin { get; init; }

    public bool IsEmpty => Text.Length == 0;

    /// <summary>An uncomputed formula counts, so that its row and its column do not vanish.</summary>
    public bool IsNumber => !double.IsNaN(Roughly) || Origin == CellOrigin.Uncomputed;

    /// <summary>A number that looks like data. One with a unit, or a total, is as likely part of a title.</summary>
    public bool IsBareNumber => IsNumber && Origin == CellOrigin.Value && Unit is null or { Symbol: "deg" };

    public bool IsText => !IsEmpty && !IsNumber;

    /// <summary>The number before the decimal mark is settled, which serves to judge a column's shape.</summary>
    public double Roughly => double.IsNaN(WithPoint) ? WithComma : WithPoint;

    /// <summary>The text without the unit.</summary>
    public string Digits =>
        Unit is not null && Text.EndsWith(Unit.Text, StringComparison.Ordinal)
            ? Text[..^Unit.Text.Length].TrimEnd()
            : Text;

    public string Quoted => Quote(Text);

    public static string Quote(string text) => $"'{InputLimits.Shortened(text, LongestQuotation)}'";

    public double WithMark(char decimalMark) => decimalMark == '.' ? WithPoint : WithComma;

    public static Cell Label(string text) => new(text, double.NaN, double.NaN);

    public static Cell Of(string text)
    {
        text = text.Trim().Trim('\uFEFF', '\u200B');
        if (text.Length == 0)
        {
            return Empty;
        }

        var whole = Number(text);
        if (whole.IsNumber || UnitStart().Match(text) is not { Success: true, Index: var start })
        {
            return whole;
        }

        return Number(text[..start]) is { IsNumber: true } number && Unit.Given(text[start..]) is { } unit
            ? number with
            {
                Text = text,
                Unit = unit,
            }
            : whole;
    }

    private static Cell Number(string text)
    {
        var (withPoint, withComma) = Numerals.Read(text);
        return new Cell(text, withPoint, withComma);
    }

    /// <summary>The first letter or sign after a digit that does not begin an exponent.</summary>
    [GeneratedRegex(@"(?<=[\d.⁰¹²³⁴-⁹])\s*(?![eEdD][-+−]?\d|x\s*10)[\p{L}°˚″""”′'’㎜㎝](?!\d)")]
    private static partial Regex UnitStart();
}
