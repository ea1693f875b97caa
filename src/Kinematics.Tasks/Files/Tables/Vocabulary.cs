namespace Kinematics.Tasks.Files.Tables;

/// <summary>What the words and the unit of a heading say of its column.</summary>
[Flags]
internal enum Meaning
{
    None = 0,
    X = 1 << 0,
    Y = 1 << 1,
    Z = 1 << 2,
    Angle = 1 << 3,
    Radius = 1 << 4,
    Time = 1 << 5,
    Velocity = 1 << 6,
    Input = 1 << 7,
    Output = 1 << 8,

    /// <summary>A part that is mostly the input, such as a crank.</summary>
    Driver = 1 << 9,

    /// <summary>A part that is mostly the output, such as a rocker.</summary>
    Follower = 1 << 10,

    /// <summary>The number of a row or of a frame.</summary>
    Index = 1 << 11,

    /// <summary>Which of several tracked things a row belongs to.</summary>
    Track = 1 << 12,

    /// <summary>A quantity that is no place or angle as tasks count them: a force, an increment, a bearing.</summary>
    Other = 1 << 13,

    /// <summary>A size of no stated direction.</summary>
    Distance = 1 << 14,

    Axes = X | Y | Z,
}

/// <summary>The words of headings, in English and as programs in other languages write them.</summary>
internal static partial class Vocabulary
{
    // A pattern matches whole words, in small letters and parted by single spaces.
    private static readonly (Meaning Meaning, Regex Words)[] Entries =
    [
        Define(Meaning.X, "x"),
        Define(Meaning.Y, "y"),
        Define(Meaning.Z, "z"),
        Define(
            Meaning.Angle,
            @"angles?|ang|rot|rotations?|orientation|heading|yaw|tilt|\w*winkel|\w*drehung|[aáâ]ngulo"
                + @"|angolo|hoek|vinkel|kąt|úhel|угол|\w*角\w*|theta|phi|psi|alpha|beta|gamma|[θϑφϕψαβγ]"
        ),
        Define(Meaning.Radius, @"^r$|^rho$|^ρ$|radius|radial|radio|rayon|raggio|raio|радиус|半径|magnitude|modulus"),
        Define(Meaning.Distance, "length|width|depth|distance|länge|breite|tiefe|abstand"),
        Define(Meaning.Time, @"^t$|times?|timestamp|elapsed|zeit|temps|tiempo|tempo|tijd|tid|czas|время|時間|时间"),
        Define(
            Meaning.Velocity,
            @"v [xy]|[xy] v|vel|velocity|speed|dot|dt|\w*geschwindigkeit|vitesse|velocidade?"
                + @"|velocità|скорость|速度"
        ),
        Define(Meaning.Input, @"inputs?|^in$|eingang\w*|antrieb\w*|entr[ée]e|entrada|ingresso|вход\w*|入力\w*|输入\w*"),
        Define(
            Meaning.Output,
            @"outputs?|out|ausgang\w*|abtrieb\w*|sortie|salida|saída|uscita|выход\w*|出力\w*|输出\w*"
        ),
        Define(Meaning.Driver, @"crank\w*|cam|motor|drive|driver|kurbel\w*|manivelle|manivela|manovella|кривошип\w*"),
        Define(Meaning.Follower, @"rocker|follower|driven|schwinge\w*|balancier|balancín|коромысл\w*"),
        Define(
            Meaning.Index,
            @"^n$|^i$|no|nr|num|number|index|idx|id|frames?|slice|step|sample|points?|punkt|poses?" + "|unnamed"
        ),
        Define(
            Meaning.Track,
            "^(track|trajectory|particle|marker|object|body ?part|series|data ?set)( id| n| no| name)?$"
        ),
        Define(
            Meaning.Other,
            @"acc|accel|acceleration|beschleunigung|force|kraft|torque|errors?|err|sigma|σ|std|sd"
                + @"|tolerance|likelihood|area|delta|δ|∆|increment\w*|log|ln|lat|latitude|lon|longitude|^row$|slope"
                + "|(?<!counter |anti )(cw|clockwise)|^bearing$|azimuth|^roll$"
        ),
    ];

    // These stand for an axis only where no letter does.
    private static readonly (Meaning Meaning, Regex Words)[] Directions =
    [
        Define(Meaning.X, "horizontal|horiz|east|easting|abscissa|abscisse|abszisse|rechtswert"),
        Define(Meaning.Y, "vertical|vertikal|vert|north|northing|ordinate|ordonnée|hochwert|height|höhe"),
    ];

    public static Meaning Of(IEnumerable<string> words)
    {
        string text = UsualReference().Replace(string.Join(' ', words), "");
        var meaning = Match(Entries, text);
        return (meaning & Meaning.Axes) == Meaning.None ? meaning | Match(Directions, text) : meaning;
    }

    public static bool HasAny(this Meaning meaning, Meaning some) => (meaning & some) != Meaning.None;

    private static Meaning Match((Meaning Meaning, Regex Words)[] entries, string text) =>
        entries.Where(entry => entry.Words.IsMatch(text)).Aggregate(Meaning.None, (all, entry) => all | entry.Meaning);

    private static (Meaning, Regex) Define(Meaning meaning, string words) =>
        (meaning, new Regex($"(?<=^| )({words})(?= |$)"));

    /// <summary>Angles count from the x axis anyway.</summary>
    [GeneratedRegex(" (to|from|with) (the )?(x|horizontal)( axis)?$")]
    private static partial Regex UsualReference();
}
