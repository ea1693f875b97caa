using System.Globalization;

namespace Kinematics.Symbolic.Printing;

/// <summary>One scope of C# identifiers, made from names that a spec's author chose freely.</summary>
internal sealed class CSharpNames(params string[] reserved)
{
    private static readonly HashSet<string> Keywords =
    [
        .. (
            "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum "
            + "event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace "
            + "new null object operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc "
            + "static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while "
            + "__arglist __makeref __reftype __refvalue await dynamic extension file global nint nuint partial record required scoped var"
        ).Split(' '),
    ];

    private readonly HashSet<string> taken = [.. reserved];

    public static string Escape(string name) => Keywords.Contains(name) ? "@" + name : name;

    public static string Pascal(string name)
    {
        string joined = string.Concat(
            name.Split(['_'], StringSplitOptions.RemoveEmptyEntries)
                .Select(w => char.ToUpperInvariant(w[0]) + w.Substring(1))
        );
        return joined.Length == 0 || char.IsDigit(joined[0]) ? "_" + joined : joined;
    }

    /// <summary>The shortest literal that reads back exactly, the same on every runtime that may host the compiler.</summary>
    public static string Literal(double value)
    {
        if (double.IsNaN(value) || double.IsInfinity(value))
        {
            return double.IsNaN(value) ? "double.NaN"
                : value > 0 ? "double.PositiveInfinity"
                : "double.NegativeInfinity";
        }

        var culture = CultureInfo.InvariantCulture;
        string text = Enumerable
            .Range(15, 3)
            .Select(digits => value.ToString("G" + digits.ToString(culture), culture))
            .First(t => double.TryParse(t, NumberStyles.Float, culture, out double back) && back == value);
        return text.IndexOfAny(['.', 'E']) < 0 ? text + ".0" : text;
    }

    /// <summary>The wanted name, with underscores added until it is new to the scope.</summary>
    public string Claim(string wanted)
    {
        while (!taken.Add(wanted))
        {
            wanted += "_";
        }

        return Escape(wanted);
    }
}
