namespace Kinematics.Tasks.Files.Drawings;

/// <summary>An entity or an entry of a table: the tags from one code 0 to the next.</summary>
internal sealed partial class DxfRecord(string kind, int line)
{
    /// <summary>A normal within this of the z axis takes its x axis from the world's y, by DXF's own rule.</summary>
    private const double NearPole = 1.0 / 64;

    public string Kind => kind;

    public string Place => DxfTags.Place(line);

    public List<DxfTag> Tags { get; } = [];

    /// <summary>The vertices of a polyline, or the entities of a block.</summary>
    public List<DxfRecord> Children => field ??= [];

    public string Name => Text(2) ?? "";

    public int Flags => Whole(70);

    public Point3 Normal => PointOrZero(210) is { Length: > 0 } given ? given.Direction : Point3.UnitZ;

    /// <summary>From the plane in which a flat entity is given to the world. A mirror turns that plane over.</summary>
    public Affine OwnPlane
    {
        get
        {
            var z = Normal;
            bool isNearPole = Math.Abs(z.X) < NearPole && Math.Abs(z.Y) < NearPole;
            var x = (isNearPole ? Point3.UnitY : Point3.UnitZ).Cross(z).Direction;
            return new Affine(x, z.Cross(x), z, default);
        }
    }

    // Some exporters write their country's decimal comma.
    public static double NumberOf(DxfTag tag) =>
        double.TryParse(tag.Value.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new InvalidDataException(
                FormattableString.Invariant(
                    $"Its group {tag.Code} is {Drawing.Quoted(tag.Value)}, not a finite number."
                )
            );

    /// <summary>A name, with any characters that are written as \U+00E4.</summary>
    public string? Text(int code)
    {
        static string Character(Match escape) => $"{(char)Convert.ToInt32(escape.Groups[1].Value, 16)}";
        return TagOf(code) is { } tag ? Escape().Replace(tag.Value, Character) : null;
    }

    public double Number(int code, double usual = 0) => TagOf(code) is { } tag ? NumberOf(tag) : usual;

    public double Required(int code, string what) =>
        TagOf(code) is { } tag ? NumberOf(tag) : throw new InvalidDataException($"It has no {what}.");

    public int Whole(int code, int usual = 0) => (int)Number(code, usual);

    public List<double> Numbers(int code) => [.. Tags.Where(tag => tag.Code == code).Select(NumberOf)];

    /// <summary>The point whose x has this code. Its y and z have the codes 10 and 20 above.</summary>
    public Point3 Point(int code, string what) =>
        new(Required(code, what), Required(code + 10, what), Number(code + 20));

    public Point3 PointOrZero(int code) => new(Number(code), Number(code + 10), Number(code + 20));

    /// <summary>The tags from each of this code to the next, as a list of points has them.</summary>
    public List<DxfRecord> Split(int code)
    {
        List<DxfRecord> parts = [];
        foreach (var tag in Tags)
        {
            if (tag.Code == code)
            {
                parts.Add(new DxfRecord(kind, tag.Line));
            }

            parts.LastOrDefault()?.Tags.Add(tag);
        }

        return parts;
    }

    private DxfTag? TagOf(int code)
    {
        foreach (var tag in Tags)
        {
            if (tag.Code == code)
            {
                return tag;
            }
        }

        return null;
    }

    [GeneratedRegex(@"\\U\+([0-9A-Fa-f]{4})")]
    private static partial Regex Escape();
}
