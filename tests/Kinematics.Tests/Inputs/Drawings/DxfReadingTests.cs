using System.Diagnostics;
using System.Numerics;
using System.Text;
using System.Text.Json;
using Kinematics.Tests.Export;
using static Kinematics.Tests.Inputs.Drawings.Drawn;

namespace Kinematics.Tests.Inputs.Drawings;

/// <summary>The expected curves are worked out from the DXF reference, or come from ezdxf.</summary>
public class DxfReadingTests
{
    private const string Hook = "0 LWPOLYLINE 8 0 90 3 10 0 20 0 10 10 20 0 10 10 20 5";
    private const string HookCorners = "0,0 10,0 10,5";
    private const string Mirrored = "210 0 220 0 230 -1";

    private const string Blocks =
        $"0 SECTION 2 BLOCKS 0 BLOCK 2 HOOK 10 10 20 0 {Hook} 0 ENDBLK "
        + "0 BLOCK 2 OUTER 0 INSERT 2 hook 10 1 20 0 41 2 0 ENDBLK 0 BLOCK 2 SELF 0 INSERT 2 SELF 0 ENDBLK "
        + "0 BLOCK 2 XREF 70 4 0 ENDBLK 0 BLOCK 2 DASH 0 LINE 10 0 20 0 11 2 21 0 0 ENDBLK 0 ENDSEC "
        + "0 SECTION 2 TABLES 0 TABLE 2 LAYER 0 LAYER 2 Frozen 70 1 0 LAYER 2 Off 62 -7 0 ENDTAB 0 ENDSEC";

    [Theory]
    [InlineData(Hook, HookCorners)]
    [InlineData($"{Hook} 70 1", HookCorners + " closed")]
    [InlineData($"{Hook} 38 7 {Mirrored}", "0,0 -10,0 -10,5")]
    [InlineData($"0 LINE 10 1,5 20 2 11 3 21 4 {Mirrored}", "1.5,2 3,4")]
    [InlineData(
        "0 POLYLINE 70 4 10 0 20 0 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 1 20 2 70 8 0 VERTEX 10 3 20 4 70 8 0 SEQEND",
        "1,2 3,4"
    )]
    [InlineData("0 POLYLINE 70 8 0 VERTEX 10 1 20 2 30 5 0 VERTEX 10 3 20 4 30 5 0 SEQEND", "1,2 3,4")]
    [InlineData("0 SPLINE 71 1 40 0 40 0 40 1 40 5 40 5 10 0 20 0 10 10 20 0 10 10 20 5", HookCorners)]
    [InlineData("0 INSERT 2 HOOK 10 1 20 2 41 2 42 3 50 90", "1,-18 1,2 -14,2")]
    [InlineData($"0 INSERT 2 OUTER 10 5 20 0 {Mirrored}", "14,0 -6,0 -6,5")]
    [InlineData("0 INSERT 2 DASH 70 3 44 4 41 2 50 90", "0,0 0,4 0,8 0,12")]
    public void Straight_entities_keep_their_corners(string entities, string corners) =>
        Assert.Equal(corners, From(Dxf(entities, Blocks)).Corners);

    // Each has the radius 10. A bulge of tan(22.5°) is a quarter turn.
    [Theory]
    [InlineData("0 CIRCLE 10 3 20 4 40 10", 3, 4, 0, 360)]
    [InlineData("0 ARC 10 3 20 4 40 10 50 300 51 30", 3, 4, 300, 90)]
    [InlineData("0 ARC 10 3 20 4 40 10 50 -90 51 270", 3, 4, 270, 360)]
    [InlineData($"0 ARC 10 3 20 4 40 10 50 0 51 60 {Mirrored}", -3, 4, 180, -60)]
    [InlineData("0 LWPOLYLINE 10 10 20 0 42 0.41421356237 10 0 20 10", 0, 0, 0, 90)]
    [InlineData("0 LWPOLYLINE 10 10 20 0 42 -2.41421356237 10 0 20 10", 0, 0, 0, -270)]
    [InlineData($"0 POLYLINE 70 1 {Mirrored} 0 VERTEX 10 10 20 0 42 1 0 VERTEX 10 -10 20 0 42 1", 0, 0, 180, -360)]
    [InlineData("0 ELLIPSE 10 3 20 4 11 0 21 10 40 1 41 0 42 6.2832", 3, 4, 90, 360)]
    [InlineData(
        "0 SPLINE 70 12 71 2 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 2 10 10 20 0 41 1 10 10 20 10 41 0.70710678119 "
            + "10 0 20 10 41 1 10 -10 20 10 41 0.70710678119 10 -10 20 0 41 1",
        0,
        0,
        0,
        180
    )]
    public void Circles_come_in_many_forms(string entity, double x, double y, double start, double sweep)
    {
        var drawn = From(Dxf(entity));

        drawn.Follows(t => new Complex(x, y) + Complex.FromPolarCoordinates(10, (start + t * sweep) * Deg));
        Assert.Equal(Math.Abs(sweep) == 360, drawn.IsClosed);
    }

    [Fact]
    public void A_mirrored_ellipse_keeps_its_centre_and_turns_the_other_way() =>
        From(Dxf($"0 ELLIPSE 10 3 20 4 11 10 21 0 40 0.5 41 1 42 3 {Mirrored}"))
            .Follows(t => new Complex(3 + 10 * Math.Cos(1 + 2 * t), 4 - 5 * Math.Sin(1 + 2 * t)));

    // With equal chords x is linear, and the natural spline through the heights 0, 4, 0 is 6u - 2u³ on each side.
    [Fact]
    public void Fit_points_give_the_natural_spline() =>
        From(Dxf("0 SPLINE 71 3 11 0 21 0 11 3 21 4 11 6 21 0"))
            .Follows(t => (1 - Math.Abs(2 * t - 1)) is var u ? new Complex(6 * t, 6 * u - 2 * u * u * u) : 0);

    // By symmetry each slope is along the tangent, and the equation of curvature makes each handle half the radius.
    [Fact]
    public void Closed_fit_points_give_the_periodic_spline() =>
        From(Dxf("0 SPLINE 70 1 11 2 21 0 11 0 21 2 11 -2 21 0 11 0 21 -2"))
            .Follows(t =>
            {
                static double Across(double s) => 3 * s * (1 - s) * (1 - s) + 6 * s * s * (1 - s) + 2 * s * s * s;
                double u = 4 * t % 1;
                return Complex.Pow(Complex.ImaginaryOne, Math.Floor(4 * t)) * new Complex(Across(1 - u), Across(u));
            });

    // A uniform quadratic passes through the middle of each side of its polygon.
    [Fact]
    public void A_closed_spline_that_is_saved_open_is_led_round()
    {
        var drawn = From(
            Dxf("0 SPLINE 70 11 71 2 40 0 40 0 40 0 40 0.5 40 1 40 1 40 1 10 0 20 0 10 2 20 0 10 2 20 2 10 0 20 2")
        );

        Assert.Matches("^1,0 .* 2,1 .* 1,2 .* 0,1 .* closed$", drawn.Corners);
        Assert.Contains("saved as open", drawn.Notice);
    }

    [Theory]
    [InlineData("0 TEXT 10 0 20 0 1 Foot 0 DIMENSION 2 HOOK 0 HATCH 0 POINT 10 1 20 1", "1 TEXT, 1 DIMENSION")]
    [InlineData("0 CIRCLE 67 1 10 0 20 0 40 1 0 CIRCLE 60 1 10 0 20 0 40 2", "2 hidden")]
    [InlineData("0 CIRCLE 8 FROZEN 10 0 20 0 40 1 0 CIRCLE 8 Defpoints 10 0 20 0 40 1", "2 hidden")]
    [InlineData("0 INSERT 8 Off 2 OUTER 0 INSERT 8 Frozen 2 XREF", "1 hidden")]
    public void Annotations_and_what_is_hidden_are_passed_over(string others, string told)
    {
        var drawn = From(Dxf($"{others} {Hook}", Blocks));

        Assert.Equal(HookCorners, drawn.Corners);
        Assert.Contains("Passed over: " + told, drawn.Notice);
    }

    [Theory]
    [InlineData(1, "", "mm", 254, "converted from in")]
    [InlineData(4, "", "cm", 1, "converted from mm")]
    [InlineData(6, "", null, 10, "in its unit, m.")]
    [InlineData(6, "scale = 1", "mm", 10, "multiplied by 1.")]
    [InlineData(0, "", "in", 10, "no unit, so its numbers are taken as in")]
    public void The_header_gives_the_unit(int code, string keys, string? unit, double width, string told)
    {
        var drawn = From(
            Dxf(Hook, $"0 SECTION 2 HEADER 9 $MEASUREMENT 70 1 9 $INSUNITS 70 {code} 0 ENDSEC"),
            keys,
            unit
        );

        Near(width, drawn.Points[1].Real, 1e-12);
        Assert.Contains(told, drawn.Notice);
    }

    [Theory]
    [InlineData("\r\n", 1251, "Путь")]
    [InlineData("\r", 65001, "Путь")]
    [InlineData("\r\r\n", 1252, @"\U+041F\U+0443\U+0442\U+044C")]
    [InlineData("  \n", 1200, "Путь")]
    public void Line_ends_and_encodings_do_not_matter(string end, int page, string layer)
    {
        const string head = "999 dxfrw 0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1251 0 ENDSEC";
        string text = Dxf(Line(0, 0, 9, 9) + Line(1, 2, 3, 4, layer), head)
            .Replace("\n", end, StringComparison.Ordinal);
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);

        Assert.Equal(
            "1,2 3,4",
            From([.. encoding.GetPreamble(), .. encoding.GetBytes(text)], "layer = 'путь'").Corners
        );
    }

    [Theory]
    [InlineData("0 LINE 10 0 20 x 11 1 21 1", @"\(\d+\).*LINE cannot be read. Its group 20 is 'x'")]
    [InlineData("0 ARC 10 0 20 0 50 0 51 90", "has no radius")]
    [InlineData("0 LINE 10 0 20 0 11 1 21 0 31 1", "z varies by 1 mm")]
    [InlineData("0 CIRCLE 10 0 20 0 40 1 210 0 220 1 230 0", "z varies by 2 mm")]
    [InlineData("0 SPLINE 71 1 40 0 40 1 10 0 20 0 10 1 20 1", "2 knots.*need 4")]
    [InlineData("0 SPLINE 71 1 10 0 20 0 41 1 10 1 20 1 41 -1", "positive weight")]
    [InlineData("0 INSERT 2 NONE", "no block 'NONE'")]
    [InlineData("0 INSERT 2 XREF", "another file")]
    [InlineData("0 INSERT 2 SELF", "holds itself")]
    [InlineData("0 INSERT 2 DASH 70 30000 71 30000", "1,000,000 parts")]
    [InlineData("0 REGION", "no curve, only 'REGION'")]
    [InlineData("0 LINE ten 0", "group code belongs here, not 'ten'")]
    [InlineData($"{Hook} 67 1", "paper space.*layer = \"0\"")]
    [InlineData($"{Hook} 0 EOF", "cut short")]
    public void A_fault_has_its_place_and_cause(string entities, string pattern) =>
        Assert.Matches("drawing.*" + pattern, Refusal(Dxf(entities, Blocks)));

    [EzdxfFact]
    public void Files_of_ezdxf_in_text_and_binary_give_the_curves_that_it_evaluates()
    {
        const string script = """
            import ezdxf, json, os, sys
            from ezdxf.math import Matrix44
            os.chdir(sys.argv[1])
            doc = ezdxf.new('R2010', setup=True, units=4)
            space, curves = doc.modelspace(), {}
            corners = [(x, y, 0) for x, y in [(0, 0), (20, 35), (45, 30), (50, -5), (80, 10), (70, 50), (30, 60)]]
            def spline(layer, where=space):
                return where.add_spline(dxfattribs={'layer': layer})
            def sampled(entity):
                tool = entity.construction_tool()
                low, high = tool.knots()[tool.degree], tool.knots()[tool.count]
                return list(tool.points(low + (high - low) * k / 1500 for k in range(1501)))
            rational = spline('rational')
            rational.set_open_rational(corners, [1, 3, 0.5, 2, 1, 4, 1], degree=4)
            rational.knots = [0] * 5 + [0.2, 0.9] + [1] * 5
            curves['rational'] = sampled(rational)
            closed = spline('closed')
            closed.set_closed(corners)
            curves['closed'] = sampled(closed)
            block = doc.blocks.new('B', base_point=(3, 4))
            inner = spline('block', block)
            inner.set_open_uniform(corners)
            insert = space.add_blockref('B', (7, 9), {'xscale': -2, 'yscale': 0.7, 'rotation': 25, 'extrusion': (0, 0, -1)})
            curves['block'] = list(insert.matrix44().transform_vertices(sampled(inner)))
            space.add_linear_dim((0, 70), (0, 0), (80, 10)).render()
            doc.saveas('text')
            doc.saveas('binary', fmt='bin')
            old = ezdxf.new('R12')
            old.modelspace().add_polyline2d([(1, 2), (3, 4), (5, 0)], close=True).set_xdata('ACAD', [(1000, 'x')])
            old.saveas('old', fmt='bin')
            json.dump({name: [[p.x, p.y] for p in points] for name, points in curves.items()}, open('curves', 'w'))
            """;
        using var workspace = new Workspace();
        string[] arguments = [workspace.Write("draw.py", script), workspace.PathOf("")];
        using var python = Process.Start(new ProcessStartInfo(EzdxfFactAttribute.Python, arguments))!;
        python.WaitForExit();
        byte[] Saved(string name) => File.ReadAllBytes(workspace.PathOf(name));

        var curves = JsonSerializer.Deserialize<Dictionary<string, double[][]>>(Saved("curves"))!;
        Assert.Equal(3, curves.Count);
        foreach (var (layer, points) in curves)
        {
            var drawn = From(Saved("text"), $"layer = '{layer}'");
            drawn.Follows(Array.ConvertAll(points, point => new Complex(point[0], point[1])));
            Assert.Equal(drawn.Corners, From(Saved("binary"), $"layer = '{layer}'").Corners);
        }

        Assert.Equal("1,2 3,4 5,0 closed", From(Saved("old")).Corners);
    }
}
