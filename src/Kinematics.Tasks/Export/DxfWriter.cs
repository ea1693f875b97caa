namespace Kinematics.Tasks.Export;

/// <summary>
/// The few entities of DXF R12 that a drawing needs. That version is the one which every cutter's software reads.
/// </summary>
internal sealed class DxfWriter
{
    /// <summary>A value may have 255 characters. This leaves room for one more escape.</summary>
    private const int LongestText = 245;

    /// <summary>Some readers know no exponents. These places keep every digit of a drawing in any unit.</summary>
    private static readonly string Decimals = "0.0" + new string('#', 60);

    private readonly StringBuilder text = new();

    public DxfWriter(LengthUnit? unit, params (string Name, int Colour)[] layers)
    {
        // Inkscape reads only $MEASUREMENT: 0 as inches, which is also its default, and 1 as millimetres.
        int measurement = unit is { IsMetric: false } ? 0 : 1;
        Words("0 SECTION  2 HEADER  9 $ACADVER  1 AC1009");
        Words($"9 $INSUNITS  70 {unit?.DxfCode ?? 0}  9 $MEASUREMENT  70 {measurement}  0 ENDSEC");

        // A layer must name a line type.
        Words("0 SECTION  2 TABLES  0 TABLE  2 LTYPE  70 1");
        Words("0 LTYPE  2 CONTINUOUS  70 0  3 Solid  72 65  73 0  40 0.0  0 ENDTAB");
        Words($"0 TABLE  2 LAYER  70 {layers.Length}");
        foreach (var (name, colour) in layers)
        {
            Words($"0 LAYER  2 {name}  70 0  62 {colour}  6 CONTINUOUS");
        }

        Words("0 ENDTAB  0 ENDSEC  0 SECTION  2 ENTITIES");
    }

    public void Line(string layer, Place from, Place to)
    {
        Entity("LINE", layer, from);
        Point(11, to);
    }

    public void Circle(string layer, Place centre, double radius)
    {
        Entity("CIRCLE", layer, centre);
        Tag(40, radius);
    }

    public void Text(string layer, Place at, double height, string content)
    {
        Entity("TEXT", layer, at);
        Tag(40, height);
        Tag(1, Escape(content));
    }

    /// <summary>
    /// A closed contour. Each vertex has the angle of the arc that leads on from it, which is 0 for a straight edge.
    /// </summary>
    public void Contour(string layer, IEnumerable<(Complex At, double Arc)> vertices)
    {
        Entity("POLYLINE", layer, default);
        Words("66 1  70 1");
        foreach (var (at, arc) in vertices)
        {
            Entity("VERTEX", layer, new Place(at));
            Tag(42, Math.Tan(arc / 4));
        }

        Words($"0 SEQEND  8 {layer}");
    }

    public string Finish()
    {
        Words("0 ENDSEC  0 EOF");
        return text.ToString();
    }

    // A value is one line of ASCII, in which a caret, a backslash and two percent signs begin codes.
    private static string Escape(string content)
    {
        var escaped = new StringBuilder();
        foreach (char c in content.TakeWhile(_ => escaped.Length < LongestText))
        {
            escaped.Append(
                char.IsControl(c) ? " "
                : c is '^' or '\\' or '%' or > '~' ? $"\\U+{(int)c:X4}"
                : c.ToString()
            );
        }

        return escaped.ToString();
    }

    private void Entity(string kind, string layer, Place at)
    {
        Words($"0 {kind}  8 {layer}");
        Point(10, at);
    }

    private void Point(int code, Place place)
    {
        foreach (var (axis, coordinate) in place.Coordinates.Index())
        {
            Tag(code + 10 * axis, coordinate);
        }
    }

    /// <summary>Writes pairs of a group code and a word. The DXF reference gives each code's meaning.</summary>
    private void Words(string pairs)
    {
        foreach (string[] pair in pairs.Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(2))
        {
            Tag(pair[0], pair[1]);
        }
    }

    private void Tag(int code, double number) =>
        Tag(code, (number + 0.0).ToString(Decimals, CultureInfo.InvariantCulture));

    private void Tag(object code, string value) =>
        text.Append(CultureInfo.InvariantCulture, $"{code, 3}\r\n{value}\r\n");
}
