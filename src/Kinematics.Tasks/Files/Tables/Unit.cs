using Kinematics.Symbolic.Syntax;

namespace Kinematics.Tasks.Files.Tables;

/// <summary>What a unit measures.</summary>
internal enum Dimension
{
    /// <summary>No unit is given, so the numbers are in the task's.</summary>
    None,
    Length,

    /// <summary>Pixels: a length of no fixed size.</summary>
    Picture,
    Angle,
    Time,
    Unknown,
}

/// <summary>A unit as a table gives it.</summary>
/// <param name="Text">Its spelling there.</param>
/// <param name="Dimension">What it measures. For a rate, that is the part above the line.</param>
/// <param name="Symbol">One spelling for all that mean the same, without the time of a rate.</param>
/// <param name="Size">In millimetres, degrees or seconds.</param>
/// <param name="PerSeconds">The time below the line of a rate.</param>
internal sealed partial record Unit(
    string Text,
    Dimension Dimension,
    string Symbol,
    double Size = 1,
    double? PerSeconds = null
)
{
    private const int LongestSpelling = 40;
    private const string Metre = "(met(er|re|ro|ri)s?|mètres?|metern)";

    // Each has its symbol, and its other spellings in small letters and without full stops.
    private static readonly (Unit Unit, Regex Spellings)[] All =
    [
        Define(Dimension.None, "", 1, "-|–|units?|user units?"),
        Define(Dimension.Length, "nm", 1e-6, $"nan[oó]{Metre}"),
        Define(Dimension.Length, "µm", 1e-3, $"[uμ]m|microns?|mi[ck]r[oó]{Metre}|мкм"),
        Define(Dimension.Length, "mm", 1, $"mill?[ií]{Metre}|мм|毫米|㎜"),
        Define(Dimension.Length, "cm", 10, $"[cz]ent[ií]{Metre}|см|厘米|㎝"),
        Define(Dimension.Length, "dm", 100, $"de[cz][ií]{Metre}"),
        Define(Dimension.Length, "m", 1000, $"{Metre}|м|米"),
        Define(Dimension.Length, "km", 1e6, $"kil[oó]{Metre}|км"),
        Define(Dimension.Length, "thou", 0.0254, "thous"),
        Define(Dimension.Length, "in", 25.4, "ins|inch(es)?|[″\"”]|''|zoll|pouces?|pulg(adas?)?|pollici|polegadas?"),
        // "Foot" is left out, since it is more often the part of a walking linkage.
        Define(Dimension.Length, "ft", 304.8, "feet|[′'’]|pieds"),
        Define(Dimension.Length, "yd", 914.4, "yds|yards?"),
        Define(Dimension.Picture, "px", 1, "pix|p[ií]xel(s|es|n)?"),
        // A mil is a thousandth of an inch to some, and a millimetre or an angle to others.
        Define(Dimension.Unknown, "mil", 1, "mils"),
        // "Grad" is German for degrees. The 400th of a turn is written gon.
        Define(Dimension.Angle, "deg", 1, "[°º˚]|degs|degrees?|degr[eé]s?|grad|grados?|gradi|graus?|graden|град|度"),
        Define(Dimension.Angle, "rad", 180 / Math.PI, "rads|radian(s|t|ts|ti|es|os)?|bogenma(ß|ss)|рад|弧度"),
        Define(Dimension.Angle, "mrad", 0.18 / Math.PI, "milliradians?"),
        Define(Dimension.Angle, "gon", 0.9, "gons|gradians?"),
        Define(Dimension.Angle, "arcmin", 1.0 / 60, "arcminutes?"),
        Define(Dimension.Angle, "rev", 360, "revs|revolutions?|turns"),
        Define(Dimension.Time, "µs", 1e-6, "[uμ]s|microseconds?"),
        Define(Dimension.Time, "ms", 1e-3, "msecs?|millis|milliseconds?|millisekunden?|мс"),
        Define(Dimension.Time, "s", 1, "secs?|seconde?s?|sek|sekunden?|segundos?|с|сек|秒"),
        Define(Dimension.Time, "min", 60, "mins|minute[sn]?|мин"),
        Define(Dimension.Time, "hr", 3600, "hrs|hours?"),
    ];

    public static Unit None => All[0].Unit;

    public bool IsGiven => Dimension != Dimension.None;

    public bool IsUnderstood => Dimension is not (Dimension.None or Dimension.Unknown);

    /// <summary>The unit with this spelling, whose dimension may be unknown.</summary>
    public static Unit Of(string text) => Known(text) ?? Rate(text.Trim()) ?? Unknown(text.Trim());

    /// <summary>The unit with this spelling, or null if it is none that we know.</summary>
    public static Unit? Known(string text)
    {
        text = text.Trim();
        if (text.Length > LongestSpelling)
        {
            return null;
        }

        return Simple(text) ?? (Rate(text) is { Dimension: not Dimension.Unknown } rate ? rate : null);
    }

    /// <summary>The same, but null also for a spelling of "no unit".</summary>
    public static Unit? Given(string text) => Known(text) is { IsGiven: true } unit ? unit : null;

    public static Unit Unknown(string text) => new(text, Dimension.Unknown, text.ToLowerInvariant());

    private static (Unit, Regex) Define(Dimension dimension, string symbol, double size, string spellings) =>
        (new Unit(symbol, dimension, symbol, size), new Regex($"^({symbol}|{spellings})$"));

    // A column repeats its unit in every cell, so the last spelling is remembered.
    [ThreadStatic]
    private static Unit? latest;

    private static Unit? Simple(string text)
    {
        if (latest?.Text == text)
        {
            return latest;
        }

        string plain = Typography.Name(text).Trim().TrimEnd('.').ToLowerInvariant();
        var (unit, _) = Array.Find(All, known => known.Spellings.IsMatch(plain));
        return unit is null ? null : latest = unit with { Text = text };
    }

    private static Unit? Rate(string text)
    {
        if (text.Length > LongestSpelling || Quotient().Match(text) is not { Success: true } parts)
        {
            return null;
        }

        string above = parts.Groups["above"].Value;
        string below = parts.Groups["below"].Value;
        return Simple(below == "h" ? "hr" : below) is { Dimension: Dimension.Time } time
            ? (Simple(above) ?? Unknown(above)) with
            {
                Text = text,
                PerSeconds = time.Size,
            }
            : null;
    }

    [GeneratedRegex(
        @"^(?<above>[^/_\s]+?)(\s*(/|_per_|_|\sper\s)\s*(?<below>\S+)" + @"|[\s·.*]?(?<below>s|min)(\^?[-−]1|⁻¹))$"
    )]
    private static partial Regex Quotient();
}
