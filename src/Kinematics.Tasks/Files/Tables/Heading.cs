using Kinematics.Symbolic.Syntax;

namespace Kinematics.Tasks.Files.Tables;

/// <summary>A column's heading, parted into a name and a unit: "Crank angle [rad]" is "Crank angle" in rad.</summary>
/// <param name="Text">All of it.</param>
/// <param name="Name">The heading without its unit.</param>
/// <param name="Unit">Its unit, which is unknown if the heading holds something that may be one.</param>
internal sealed partial record Heading(string Text, string Name, Unit Unit)
{
    /// <summary>A longer text is a sentence, and is not searched for a name.</summary>
    private const int LongestHeading = 200;

    private const string AxisLetters = "xyz";

    public static Heading Blank { get; } = new("", "", Unit.None);

    public Meaning Meaning { get; private init; }

    /// <summary>What is left of the name without its axis. The coordinates of one point share it.</summary>
    public string Stem { get; private init; } = "";

    /// <summary>The axis along which the column is a coordinate, if it is one.</summary>
    public Meaning Axis =>
        Meaning.HasAny(Meaning.Angle | Meaning.Velocity | Meaning.Other) ? Meaning.None : Meaning & Meaning.Axes;

    /// <summary>The headings of a row, with any units from the row below it.</summary>
    public static Heading[] Of(Row? names, Row? units = null)
    {
        var headings = new Heading[Math.Max(names?.Width ?? 0, units?.Width ?? 0)];
        for (int place = 0; place < headings.Length; place++)
        {
            headings[place] = Parse(names?[place].Text ?? "").WithUnitFrom(units?[place].Text ?? "");
        }

        var all = headings.Select(heading => Fold(heading.Name)).ToHashSet();
        return Array.ConvertAll(headings, heading => heading.Understood(all));
    }

    /// <summary>A name without case, spaces or underscores. Turkish letters fold as the others do.</summary>
    public static string Fold(string text) =>
        string.Concat(
            Typography
                .Name(text)
                .Select(c => c is 'İ' or 'ı' ? 'i' : char.ToLowerInvariant(c))
                .Where(c => c is not ('_' or '-') && !Typography.IsSpace(c))
        );

    /// <summary>The unit in a cell that holds nothing else, or null.</summary>
    public static Unit? UnitAlone(string text) =>
        Brackets().Match(text) is { Success: true } bracket && bracket.Length == text.Length
            ? InBrackets(bracket)
            : Unit.Known(text);

    public bool IsNamed(string name) => Fold(name) is var folded && (Fold(Name) == folded || Fold(Text) == folded);

    /// <summary>The name and the unit alone. The meaning needs the whole header.</summary>
    public static Heading Parse(string text)
    {
        if (text.Length > LongestHeading)
        {
            return new Heading(text, "", Unit.None);
        }

        var units = new List<Unit>();
        string name = Brackets()
            .Replace(text, bracket =>
            {
                string content = bracket.Groups["content"].Value.Trim();
                if (Fold(content) is "x" or "y" or "z")
                {
                    return $" {content} ";
                }

                units.Add(InBrackets(bracket));
                return " ";
            })
            .Trim();

        var unit = units.Find(found => found.IsUnderstood)
            ?? units.FindLast(found => found.IsGiven || found.PerSeconds is not null);
        if (unit is null or { Dimension: Dimension.Unknown } && WithoutBrackets(name) is var (shorter, following))
        {
            (name, unit) = (shorter, following);
        }

        // A sign or a factor changes the numbers as a unit does.
        if (Arithmetic().IsMatch(unit is { PerSeconds: not null } ? name : text))
        {
            unit = Unit.Unknown(text);
        }
        else if (Rescaled().Match(name) is { Success: true } rescaled)
        {
            unit = Unit.Unknown(rescaled.Value);
        }

        return new Heading(text, name, unit ?? Unit.None);
    }

    private static Unit InBrackets(Match bracket) => UnitIn(bracket.Groups["content"].Value.Trim());

    private static Unit UnitIn(string text)
    {
        string rest = Qualifier().Replace(text, "");
        return Unit.Of(Preposition().Replace(rest, ""));
    }

    /// <summary>
    /// The name and the unit of "x/mm", "x in mm", "x_mm" or "x mm measured", or null if it has none.
    /// </summary>
    private static (string Name, Unit Unit)? WithoutBrackets(string text)
    {
        foreach (Match gap in BeforeUnit().Matches(text))
        {
            string name = text[..gap.Index];
            if (Unit.Given(text[(gap.Index + gap.Length)..]) is { } unit)
            {
                // In x_s and x min, these are subscripts.
                bool isSubscript = unit.Dimension == Dimension.Time && Fold(name) is "x" or "y" or "z";
                bool mayNamePoint = unit.Text == "M" && name.Any(char.IsLower);
                var meant = mayNamePoint ? Unit.Unknown(unit.Text) : unit;
                return (name, isSubscript ? Unit.None : meant);
            }
        }

        if (Ratio().Match(text) is { Success: true } ratio)
        {
            return (ratio.Groups["name"].Value, UnitIn(ratio.Groups["unit"].Value));
        }

        // Elsewhere in a name, "in" and single letters are words, and px is the x of a point P.
        static bool IsUnit(Match word) =>
            word.Length > 1
            && Fold(word.Value) is not ("in" or "px")
            && Unit.Known(word.Value) is { IsGiven: true, Dimension: not Dimension.Time };
        var inner = Word().Matches(text).FirstOrDefault(IsUnit);
        if (inner is null)
        {
            return null;
        }

        // "Feet X" may be about feet, and "Rad X" about a German wheel.
        bool mayNamePart = inner.Index == 0 && Fold(inner.Value) is "feet" or "pieds" or "rad" or "yard";
        return (text.Remove(inner.Index, inner.Length), mayNamePart ? Unit.Unknown(inner.Value) : Unit.Of(inner.Value));
    }

    private Heading WithUnitFrom(string cell)
    {
        var below = UnitAlone(cell) ?? Unit.Of(cell);
        if (!below.IsGiven && below.PerSeconds is null)
        {
            return this;
        }

        bool contradicts = Unit.IsUnderstood && Unit.Symbol != below.Symbol;
        return this with { Unit = contradicts ? Unit.Unknown($"{Unit.Text} or {below.Text}") : below };
    }

    /// <param name="names">The folded names of the whole header.</param>
    private Heading Understood(HashSet<string> names)
    {
        // Cyrillic keyboards give letters that look like x and y.
        static string Latin(Match word) =>
            Fold(word.Value) switch
            {
                "х" => "x",
                "у" => "y",
                var other => other,
            };
        string[] words = [.. Word().Matches(Typography.Name(Name)).Select(Latin)];
        if (!Vocabulary.Of(words).HasAny(Meaning.Axes))
        {
            words = [.. words.SelectMany(word => WithAxisApart(word, names))];
        }

        var meaning = Vocabulary.Of(words);
        meaning |= Increment().IsMatch(Name) ? Meaning.Other : Meaning.None;
        meaning |= Unit switch
        {
            { PerSeconds: not null } => Meaning.Velocity,
            { Dimension: Dimension.Angle } => Meaning.Angle,
            { Dimension: Dimension.Time } => Meaning.Time,
            _ => Meaning.None,
        };

        // "xcm" may be in centimetres, or belong to a centre of mass.
        string stem = string.Concat(words.Where(word => word is not ("x" or "y" or "z")));
        var unit = Unit;
        bool mayHideUnit = !unit.IsGiven && meaning.HasAny(Meaning.Axes) && stem.Length > 1;
        if (mayHideUnit && Unit.Known(stem) is { Dimension: Dimension.Length or Dimension.Picture } joined)
        {
            unit = joined.Symbol == "mm" ? joined : Unit.Unknown(stem);
        }

        return this with
        {
            Meaning = meaning,
            Stem = stem,
            Unit = unit,
        };
    }

    // In "xpos" or "Bx" the letter is an axis if another heading differs in just that letter.
    private string[] WithAxisApart(string word, HashSet<string> names)
    {
        string name = Fold(Name);
        bool IsHeading(string sibling) => names.Contains(name.Replace(word, sibling, StringComparison.Ordinal));
        bool HasSibling(char axis, Func<char, string> withAxis) =>
            AxisLetters.Contains(axis) && AxisLetters.Any(other => other != axis && IsHeading(withAxis(other)));
        if (HasSibling(word[0], other => other + word[1..]))
        {
            return [word[..1], word[1..]];
        }

        return HasSibling(word[^1], other => word[..^1] + other) ? [word[..^1], word[^1..]] : [word];
    }

    /// <summary>Brackets, but not those of a subscript as in v_{x}.</summary>
    [GeneratedRegex(@"(?:[(\[（【<]|(?<!_)\{)(?<content>[^()\[\]（）【】<>{}]*)[)\]）】>}]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"(?<=\S)(\s+(in|en|em)\s+|\s*[/,_.:-]\s*|\s+|(?=[°º˚″""]))", RegexOptions.IgnoreCase)]
    private static partial Regex BeforeUnit();

    [GeneratedRegex(@"^(in|en|em|units?:?)\s+", RegexOptions.IgnoreCase)]
    private static partial Regex Preposition();

    /// <summary>A coordinate in a unit that is not known, such as an airfoil's x/c.</summary>
    [GeneratedRegex(@"^(?<name>[xyzXYZ])\s*((/\s*|\sin\s+)(?<unit>.+)|(?<unit>%.*))$")]
    private static partial Regex Ratio();

    /// <summary>Words in brackets that leave the numbers as they are.</summary>
    [GeneratedRegex(
        "(^|,? )(world|global|local|abs|absolute|measured|target|desired|nominal|actual|raw|smoothed"
            + "|filtered|horizontal|vertical|right|up|input|output|ccw|soll|ist|^t|^i)( frame| coordinates)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Qualifier();

    [GeneratedRegex(
        @"^[-−]\s*\p{L}|[\p{L})]\s*[*×·^]\s*\d|\d\s*[*×·^]|[(\[]\s*[*×x]\s*\d|[²³]|\b1e[-+]?\d"
            + @"|(0[.,]\d+|1/10+)[ _]?(mm|cm|m|in|deg|°)$"
    )]
    private static partial Regex Arithmetic();

    [GeneratedRegex(
        @"(?<!\p{L})(norm|normali[sz]ed|scaled|percent|inverted|flipped)(?!\p{L})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Rescaled();

    /// <summary>dx may be a step from the row before. Dx is the x of a point D.</summary>
    [GeneratedRegex(@"^(d[_ ]?[xyzXYZθφ]|[Δ∆].+)$")]
    private static partial Regex Increment();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+|\d+")]
    private static partial Regex Word();
}
