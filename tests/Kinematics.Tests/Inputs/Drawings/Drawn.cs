using System.Globalization;
using System.Numerics;
using System.Text;
using Kinematics.Tasks;
using Kinematics.Tasks.Reading;

namespace Kinematics.Tests.Inputs.Drawings;

/// <summary>What a task makes of a drawing.</summary>
internal sealed record Drawn(Complex[] Points, bool IsClosed, string Notice)
{
    /// <summary>The corners, as "0,0 1,0", and with "closed" after those of a closed curve.</summary>
    public string Corners
    {
        get
        {
            static string Show(double value) => (Math.Round(value, 6) + 0.0).ToString(CultureInfo.InvariantCulture);
            var corners = Points.Select(point => $"{Show(point.Real)},{Show(point.Imaginary)}");
            return string.Join(' ', corners) + (IsClosed ? " closed" : "");
        }
    }

    /// <summary>A page of 100 mm whose upper left corner is at (0, -100), so that y only changes its sign.</summary>
    public static string Svg(string content) =>
        $"""
            <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="100mm" height="100mm" viewBox="0 -100 100 100">
            {content}
            </svg>
            """;

    /// <summary>A file of tags that are written as words, in pairs of a code and a value.</summary>
    public static string Dxf(string entities, string before = "") =>
        string.Join(
            '\n',
            $"{before} 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF".Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );

    public static string Line(double x1, double y1, double x2, double y2, string layer = "0") =>
        FormattableString.Invariant($" 0 LINE 8 {layer} 10 {x1} 20 {y1} 11 {x2} 21 {y2} ");

    public static Drawn From(string file, string keys = "", string? unit = "mm") =>
        From(Encoding.UTF8.GetBytes(file), keys, unit);

    // The file has no extension, since its content must tell what it is.
    public static Drawn From(byte[] file, string keys = "", string? unit = "mm")
    {
        using var workspace = new Workspace();
        File.WriteAllBytes(workspace.PathOf("drawing"), file);
        string head = unit is null ? "" : $"unit = '{unit}'";
        var root = TomlFile.Read(workspace.Write("task.toml", $"{head}\n[target]\ncurve = 'drawing'\n{keys}"));
        string notice = TargetDrawing.Load(root)!;
        var target = root.Required("target");
        return new Drawn(
            [.. target.Required("curve").List("points").Select(point => point.Point())],
            target.Required("closed").Flag(),
            notice
        );
    }

    public static string Refusal(string file, string keys = "") =>
        Assert.Throws<InputException>(() => From(file, keys)).Message;

    /// <summary>Holds it to a curve over [0, 1]: its ends, and the stated tolerance in both directions.</summary>
    public void Follows(Func<double, Complex> curve) => Follows([.. Spaced(0, 1, 1441).Select(curve)]);

    public void Follows(Complex[] exact)
    {
        Complex[] line = IsClosed ? [.. Points, Points[0]] : Points;
        double width = exact.Max(point => point.Real) - exact.Min(point => point.Real);
        double height = exact.Max(point => point.Imaginary) - exact.Min(point => point.Imaginary);
        double tolerance = 1e-4 * double.Hypot(width, height);
        Near(0, (line[0] - exact[0]).Magnitude, tolerance);
        Near(0, (line[^1] - exact[^1]).Magnitude, tolerance);
        Near(0, exact.Max(point => Distance(point, line)), tolerance);
        Near(0, line.Max(point => Distance(point, exact)), tolerance);

        // It goes the same way round.
        static double Area(Complex[] corners) =>
            corners.Zip(corners.Skip(1), (a, b) => (Complex.Conjugate(a) * b).Imaginary).Sum();
        Near(Area(exact), Area(line), 0.01 * (width * width + height * height));
    }

    private static double Distance(Complex point, Complex[] line)
    {
        double least = double.PositiveInfinity;
        for (int k = 1; k < line.Length; k++)
        {
            var (along, offset) = (line[k] - line[k - 1], point - line[k - 1]);
            double share = along == 0 ? 0 : Math.Clamp((offset / along).Real, 0, 1);
            least = Math.Min(least, (offset - share * along).Magnitude);
        }

        return least;
    }
}
