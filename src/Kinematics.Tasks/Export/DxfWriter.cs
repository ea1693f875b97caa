using System.Globalization;
using System.Text;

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
        Tags((0, "SECTION"), (2, "HEADER"));
        Tags((9, "$ACADVER"), (1, "AC1009"));
        Tags((9, "$INSUNITS"), (70, unit?.DxfCode ?? 0));

        // Inkscape reads only this: 0 as inches, which is also its default, and 1 as millimetres.
        Tags((9, "$MEASUREMENT"), (70, unit is { IsMetric: false } ? 0 : 1));
        Tags((0, "ENDSEC"), (0, "SECTION"), (2, "TABLES"));

        // A layer must name a line type.
        Tags((0, "TABLE"), (2, "LTYPE"), (70, 1));
        Tags((0, "LTYPE"), (2, "CONTINUOUS"), (70, 0), (3, "Solid"));
        Tags((72, 65), (73, 0), (40, 0.0), (0, "ENDTAB"));
        Tags((0, "TABLE"), (2, "LAYER"), (70, layers.Length));
        foreach (var (name, colour) in layers)
        {
            Tags((0, "LAYER"), (2, name), (70, 0), (62, colour), (6, "CONTINUOUS"));
        }

        Tags((0, "ENDTAB"), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES"));
    }

    public void Line(string layer, Place from, Place to)
    {
        Entity("LINE", layer, from);
        Tags((11, to.Plane.Real), (21, to.Plane.Imaginary), (31, to.Height));
    }

    public void Circle(string layer, Place centre, double radius)
    {
        Entity("CIRCLE", layer, centre);
        Tags((40, radius));
    }

    public void Text(string layer, Place at, double height, string content)
    {
        Entity("TEXT", layer, at);
        Tags((40, height), (1, Escape(content)));
    }

    /// <summary>
    /// A closed contour. Each vertex has the angle of the arc that leads on from it, which is 0 for a straight edge.
    /// </summary>
    public void Contour(string layer, IEnumerable<(Complex At, double Arc)> vertices)
    {
        Entity("POLYLINE", layer, default);
        Tags((66, 1), (70, 1));
        foreach (var (at, arc) in vertices)
        {
            Entity("VERTEX", layer, new Place(at));
            Tags((42, Math.Tan(arc / 4)));
        }

        Tags((0, "SEQEND"), (8, layer));
    }

    public string Finish()
    {
        Tags((0, "ENDSEC"), (0, "EOF"));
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

    private void Entity(string kind, string layer, Place at) =>
        Tags((0, kind), (8, layer), (10, at.Plane.Real), (20, at.Plane.Imaginary), (30, at.Height));

    /// <summary>Writes pairs of a group code and a value. The DXF reference gives each code's meaning.</summary>
    private void Tags(params (int Code, object Value)[] tags)
    {
        foreach (var (code, value) in tags)
        {
            var culture = CultureInfo.InvariantCulture;
            object shown = value is double number ? (number + 0.0).ToString(Decimals, culture) : value;
            text.Append(culture, $"{code, 3}\r\n{shown}\r\n");
        }
    }
}
