using Kinematics.Symbolic.Syntax;

namespace Kinematics.Tasks.Reading;

/// <summary>What a key takes, which decides what to write in place of a range such as 30–120.</summary>
internal enum Takes
{
    /// <summary>One number.</summary>
    Number,

    /// <summary>One number that is a tolerance to each side.</summary>
    HalfWidth,

    /// <summary>A number, or [low, high].</summary>
    Bounds,

    /// <summary>Only [low, high].</summary>
    Interval,

    /// <summary>Two numbers in their order, such as [first, last].</summary>
    Ends,

    /// <summary>How far something moves from the 'start' beside it.</summary>
    Travel,

    /// <summary>That, or bounds on it.</summary>
    TravelOrBounds,
}

/// <summary>
/// Notations of drawings and tables that are no arithmetic, though many would pass for it: 30–120, 30±5, 1-1/2.
/// Each is refused with what to write instead. They count only as a whole value, so no longer expression is touched.
/// </summary>
internal static partial class Shorthand
{
    /// <summary>No such notation is longer, and the bound keeps the patterns quick.</summary>
    private const int Longest = 100;

    private const string Digits = @"(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?";
    private const string Size = $"{Digits}(?:/{Digits})?";
    private const string Signed = $"[-+−–]?{Size}";
    private const string Mark = "(?: ?(?<mark>°|deg))?";

    /// <summary>Whether a value that lacks its quotes is one of these, or a number with a unit.</summary>
    public static bool IsKnown(string text) =>
        Fault(text, QuantityKind.Number, Takes.Number) is not null || WithUnit().IsMatch(Plain(text));

    /// <summary>The cause and the advice, or null if the text is none of these notations.</summary>
    public static string? Fault(string text, QuantityKind kind, Takes takes)
    {
        string plain = Plain(text);
        return RangeFault(plain, kind, takes)
            ?? ToleranceFault(plain, kind, takes)
            ?? (IsPair(takes) ? null : NumeralFault(plain, kind));
    }

    /// <summary>A number for the user to type, without the noise of binary fractions.</summary>
    public static string Show(double value) =>
        (value + 0.0).ToString("G12", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>A decimal number or a fraction of two, with any kind of minus sign.</summary>
    public static double Parse(string text) =>
        string.Concat(text.Select(Typography.Plain))
            .Split('/')
            .Select(part => double.Parse(part, CultureInfo.InvariantCulture))
            .Aggregate((numerator, denominator) => numerator / denominator);

    private static string? RangeFault(string text, QuantityKind kind, Takes takes)
    {
        if (Range().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var (first, last) = (Value(match, "first"), Value(match, "last"));
        string joint = match.Groups["joint"].Value;
        bool rises = first < last;
        bool isRange =
            IsPair(takes)
            || joint switch
            {
                // Bounds rise, so 90-15 is a difference. With spaces, so is 15 - 90.
                "-" => rises && !MixedFraction().IsMatch(text),
                " - " or " -" or "- " => false,

                // A word processor turns a minus between spaces into a dash.
                " – " or " –" or "– " => rises,

                // The sign of a range in much of Europe. Few would divide to get less than a degree.
                "÷" or " ÷ " or " ÷" or "÷ " => rises && kind == QuantityKind.Angle,
                _ => true,
            };
        if (!isRange)
        {
            return null;
        }

        string mark = MarkFor(match, kind);
        string otherwise =
            joint.Trim() is "-" or "–" && !IsPair(takes)
                ? $" For the difference, write {Show(first - last)}{mark}."
                : "";
        return $"This looks like a range. {RangeAdvice(first, last, mark, takes)}{otherwise}";
    }

    private static string RangeAdvice(double first, double last, string mark, Takes takes)
    {
        string Pair(double one, double other) => $"[{Show(one)}{mark}, {Show(other)}{mark}]";
        string bounds = Pair(Math.Min(first, last), Math.Max(first, last));
        string travel =
            $"To move from {Show(first)} to {Show(last)}, "
            + $"write start = {Show(first)}{mark} and range = {Show(last - first)}{mark}.";
        return takes switch
        {
            Takes.Bounds or Takes.Interval => $"Write {bounds}.",
            Takes.Ends => $"Write {Pair(first, last)}.",
            Takes.Travel => travel,
            Takes.TravelOrBounds => $"{travel} To have the range found within bounds, write {bounds}.",
            _ => "Only one number belongs here.",
        };
    }

    private static string? ToleranceFault(string text, QuantityKind kind, Takes takes)
    {
        if (Tolerance().Match(text) is not { Success: true } match)
        {
            return null;
        }

        bool hasNominal = match.Groups["nominal"].Success;
        double nominal = Value(match, "nominal");
        double above = Value(match, "above");
        double below = Value(match, "below", absent: above);
        string mark = MarkFor(match, kind);
        string range = RangeAdvice(nominal - below, nominal + above, mark, takes);
        string single = $"For the nominal value alone, write {Show(nominal)}{mark}.";
        return "A value takes no ±. "
            + takes switch
            {
                Takes.HalfWidth => $"A tolerance counts to each side: write {Show(Math.Max(above, below))}{mark}.",
                Takes.Interval or Takes.Ends => range,
                Takes.Bounds when hasNominal => $"{range} {single}",
                _ when hasNominal => single,
                Takes.Number => $"{range} From one end to the other is {Show(above + below)}{mark}.",
                _ => range,
            };
    }

    private static string? NumeralFault(string text, QuantityKind kind)
    {
        if (MixedFraction().Match(text) is { Success: true } mixed)
        {
            return MixedFractionFault(mixed, MarkFor(mixed, kind));
        }

        if (Minutes().Match(text) is { Success: true } angle)
        {
            double degrees = Value(angle, "degrees") + Value(angle, "minutes") / 60 + Value(angle, "seconds") / 3600;
            return $"Minutes of arc are not read. Write {Show(SignOf(angle) * degrees)}{MarkFor(angle, kind)}.";
        }

        if (LostExponent().Match(text) is { Success: true } power)
        {
            double value = Value(power, "mantissa") / Math.Pow(10, Value(power, "exponent"));
            return $"This looks like a power of ten whose exponent is no longer raised. Write {Show(value)}."
                + " For the difference, put spaces around the minus.";
        }

        var measured = WithUnit().Match(text);
        return kind == QuantityKind.Angle && measured.Groups["radians"].Success
            ? $"This counts in degrees. Write {Show(double.RadiansToDegrees(Value(measured, "value")))}."
            : null;
    }

    private static string? MixedFractionFault(Match mixed, string mark)
    {
        double sign = SignOf(mixed);
        double whole = Value(mixed, "whole");
        double part = Value(mixed, "part");
        string otherwise = mixed.Groups["hyphen"].Success
            ? $" For the difference, write {Show(sign * whole - part)}{mark}."
            : "";
        return part < 1
            ? $"This looks like a mixed fraction. Write {Show(sign * (whole + part))}{mark}.{otherwise}"
            : null;
    }

    private static double SignOf(Match match) => match.Groups["minus"].Success ? -1 : 1;

    private static bool IsPair(Takes takes) => takes is Takes.Interval or Takes.Ends;

    // Only in a plain number does the mark change the value, as in x = [0°, 90°].
    private static string MarkFor(Match match, QuantityKind kind) =>
        kind == QuantityKind.Number && match.Groups["mark"].Success ? "°" : "";

    private static double Value(Match match, string group, double absent = 0) =>
        match.Groups[group] is { Success: true } found ? Parse(found.Value) : absent;

    /// <summary>One form of each space, digit and sign. Those that tell the intent stay: – − × ÷.</summary>
    private static string Plain(string text)
    {
        static string Sign(char c) =>
            c switch
            {
                _ when Typography.IsSpace(c) => " ",
                _ when Typography.IsDegree(c) => "°",
                '¼' or '½' or '¾' or (>= '⅛' and <= '⅞') => $" {Show(8 * char.GetNumericValue(c))}/8",
                '–' or '−' or '×' or '÷' => c.ToString(),
                '‒' => "–",
                _ => Typography.Plain(c).ToString(),
            };

        string signs = text.Length > Longest ? "" : string.Concat(text.Select(Sign));
        return string.Join(' ', signs.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    [GeneratedRegex(
        $@"^[(\[]?(?<first>{Signed}){Mark}" + $@"(?<joint> ?(?:[-–—―~〜…÷]|\.\.\.?|to) ?)(?<last>{Signed}){Mark}[)\]]?$"
    )]
    private static partial Regex Range();

    [GeneratedRegex(
        $@"^(?:(?<nominal>{Signed}){Mark} ?)?"
            + $@"(?:(?:±|\+/?[-−–]) ?(?<above>{Size})|\+(?<above>{Digits}){Mark} ?/ ?[-−–](?<below>{Digits})){Mark}$"
    )]
    private static partial Regex Tolerance();

    /// <summary>With a hyphen, only the fractions of an inch: 1-1/3 is a difference.</summary>
    [GeneratedRegex(
        "^(?<minus>[-−–])?(?<whole>[0-9]+)"
            + $"(?: (?<part>[0-9]+/[0-9]+)|(?<hyphen>-)(?<part>[0-9]*[13579]/(?:2|4|8|16|32|64))){Mark}$"
    )]
    private static partial Regex MixedFraction();

    [GeneratedRegex(
        $"^(?<minus>[-−–])?(?<degrees>[0-9]+) ?(?<mark>°) ?(?<minutes>{Digits}) ?['′’]"
            + $"(?: ?(?<seconds>{Digits}) ?(?:[\"″”]|''|′′))?$"
    )]
    private static partial Regex Minutes();

    [GeneratedRegex($"^(?<mantissa>[-+−–]?{Digits}) ?[×x] ?10[-−–](?<exponent>[0-9][0-9]?)$")]
    private static partial Regex LostExponent();

    [GeneratedRegex($"^(?<value>{Signed}) ?(?:deg|degrees?|(?<radians>rad|radians?)|mm|cm|m|in|ft)$")]
    private static partial Regex WithUnit();
}
