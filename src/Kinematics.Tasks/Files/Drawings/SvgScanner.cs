namespace Kinematics.Tasks.Files.Drawings;

/// <summary>Reads the numbers of an attribute, which need no separator where a sign or a point parts them.</summary>
internal sealed partial class SvgScanner(string attribute, string text)
{
    private const int Quoted = 12;

    private int at;

    public bool IsAtEnd => Next is null;

    public bool IsAtNumber => Next is (>= '0' and <= '9') or '.' or '-' or '+';

    private char? Next
    {
        get
        {
            while (at < text.Length && (char.IsWhiteSpace(text[at]) || text[at] == ','))
            {
                at++;
            }

            return at < text.Length ? text[at] : null;
        }
    }

    public double Number()
    {
        if (IsAtNumber)
        {
            foreach (var match in Numeral().EnumerateMatches(text, at))
            {
                double value = double.Parse(text.AsSpan(at, match.Length), CultureInfo.InvariantCulture);
                at += double.IsFinite(value) ? match.Length : throw Expected("a finite number");
                return value;
            }
        }

        throw Expected("a number");
    }

    public List<double> Numbers()
    {
        List<double> numbers = [];
        while (IsAtNumber)
        {
            numbers.Add(Number());
        }

        return numbers;
    }

    public Point3 Point() => new(Number(), Number());

    /// <summary>One of these characters.</summary>
    public char OneOf(string choices, string what) =>
        Next is { } next && choices.Contains(next) ? text[at++] : throw Expected(what);

    public bool Flag() => OneOf("01", "a flag, 0 or 1") == '1';

    /// <summary>A name or a unit, which may be empty.</summary>
    public string Word()
    {
        int start = IsAtEnd ? text.Length : at;
        while (at < text.Length && (char.IsAsciiLetter(text[at]) || text[at] == '%'))
        {
            at++;
        }

        return text[start..at];
    }

    public InvalidDataException Expected(string what)
    {
        string found = IsAtEnd ? "it ends" : $"it has '{InputLimits.Shortened(text[at..], Quoted)}'";
        return new(FormattableString.Invariant($"Its '{attribute}' needs {what} at character {at + 1}, but {found}."));
    }

    [GeneratedRegex(@"\G[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")]
    private static partial Regex Numeral();
}
