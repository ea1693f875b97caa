namespace Kinematics.Symbolic.Printing;

/// <summary>How C# spells names and numbers.</summary>
internal static class CSharpNames
{
    private const string Keywords = """
        abstract as base bool break byte case catch char checked class const continue decimal default delegate do
        double else enum event explicit extern false finally fixed float for foreach goto if implicit in int
        interface internal is lock long namespace new null object operator out override params private protected
        public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true
        try typeof uint ulong unchecked unsafe ushort using virtual void volatile while __arglist __makeref
        __reftype __refvalue await dynamic extension file global nint nuint partial record required scoped var
        """;

    private static readonly HashSet<string> Reserved = [.. Keywords.Split()];

    /// <summary>Seventeen digits always read back, and fifteen give any shorter form that does.</summary>
    private static readonly string[] Formats = ["G15", "G16", "G17"];

    public static string Escape(string name) => Reserved.Contains(name) ? "@" + name : name;

    /// <summary>
    /// The shortest literal that reads back exactly, the same on every runtime that may host the compiler.
    /// </summary>
    public static string Literal(double value) =>
        value switch
        {
            double.NaN => "double.NaN",
            double.PositiveInfinity => "double.PositiveInfinity",
            double.NegativeInfinity => "double.NegativeInfinity",
            _ => FiniteLiteral(value),
        };

    private static string FiniteLiteral(double value)
    {
        var culture = CultureInfo.InvariantCulture;
        bool ReadsBack(string text) =>
            double.TryParse(text, NumberStyles.Float, culture, out double back) && back == value;
        string shortest = Formats.Select(format => value.ToString(format, culture)).First(ReadsBack);
        return shortest.IndexOfAny(['.', 'E']) < 0 ? shortest + ".0" : shortest;
    }
}
