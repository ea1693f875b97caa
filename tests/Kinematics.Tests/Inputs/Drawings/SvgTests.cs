using System.IO.Compression;
using System.Numerics;
using System.Text;
using Kinematics.Tasks;
using static Kinematics.Tests.Inputs.Drawings.Drawn;

namespace Kinematics.Tests.Inputs.Drawings;

/// <summary>The expected curves are worked out from the SVG specification, with y reversed.</summary>
public class SvgTests
{
    private const string Hook = "<path d='M0 0 H10 V5'/>";
    private const string HookCorners = "0,0 10,0 10,-5";

    [Theory]
    [InlineData("<path d='M1 2 L3 4 H7 V9 Z'/>", "1,-2 3,-4 7,-4 7,-9 closed")]
    [InlineData("<path d='m1,2 2,2 h4 v5 l-6-7'/>", "1,-2 3,-4 7,-4 7,-9 closed")]
    [InlineData("<path d='M.5.5-1e1+2.E0l1.5.5'/>", "0.5,-0.5 -10,-2 -8.5,-2.5")]
    [InlineData("<path d='M0 0 L4 0 M4 3 L4 0'/>", "0,0 4,0 4,-3")]
    [InlineData("<path d='M0 0 A0 5 0 0 1 4 0 a5 5 0 0 1 0 0 v1'/>", "0,0 4,0 4,-1")]
    [InlineData("<line x1='1' y1='2' x2='50%' y2='0.25in'/>", "1,-2 50,-24")]
    [InlineData("<polyline points='0,0 4,0\n4 3'/>", "0,0 4,0 4,-3")]
    [InlineData("<polygon points='0,0 4,0 4,3'/>", "0,0 4,0 4,-3 closed")]
    [InlineData("<rect x='1' y='2' width='4' height='3'/>", "1,-2 5,-2 5,-5 1,-5 closed")]
    [InlineData($"<g transform='translate(1)'><g transform='scale(2,3) rotate(90)'>{Hook}</g></g>", "1,0 1,-30 -9,-30")]
    [InlineData($"<g transform='rotate(180 5 5)'>{Hook}</g>", "10,-10 0,-10 0,-5")]
    [InlineData($"<g transform='matrix(1 2 3 4 5 6)'>{Hook}</g>", "5,-6 15,-26 30,-46")]
    [InlineData($"<g transform='skewX(45),skewY(45)'>{Hook}</g>", "0,0 20,-10 25,-15")]
    [InlineData($"<g transform='scale(9)' style='transform: translate(1px, 2px)'>{Hook}</g>", "1,-2 11,-2 11,-7")]
    [InlineData(
        $"<defs><g id='a'>{Hook}</g></defs><use xlink:href='#a' x='1' transform='scale(2)'/>",
        "2,0 22,0 22,-10"
    )]
    [InlineData(
        $"<symbol id='a' viewBox='0 0 10 5'>{Hook}</symbol><use href='#a' width='20' height='20'/>",
        "0,-5 20,-5 20,-15"
    )]
    [InlineData(
        $"<svg x='1' width='20' height='20' viewBox='0 0 10 5' preserveAspectRatio='xMaxYMin slice'>{Hook}</svg>",
        "-19,0 21,0 21,-20"
    )]
    public void Straight_shapes_keep_their_corners(string content, string corners) =>
        Assert.Equal(corners, From(Svg(content)).Corners);

    [Theory]
    [InlineData("M0 0 Q5 -10 10 0 T20 0")]
    [InlineData("M0 0 q5 -10 10 0 t10 0")]
    [InlineData("M0 0 C3.33333333 -6.66666667 6.66666667 -6.66666667 10 0 S16.66666667 6.66666667 20 0")]
    [InlineData("m0 0c3.33333333-6.66666667 6.66666667-6.66666667 10 0s6.66666667 6.66666667 10 0")]
    public void Quadratics_and_cubics_give_two_parabolas(string data) =>
        From(Svg($"<path d='{data}'/>"))
            .Follows(t => new Complex(20 * t, t < 0.5 ? 40 * t * (1 - 2 * t) : 40 * (t - 1) * (2 * t - 1)));

    [Fact]
    public void A_smooth_cubic_reflects_no_handle_of_a_quadratic() =>
        Assert.EndsWith(" 10,0 20,0", From(Svg("<path d='M0 0 Q5 -10 10 0 S15 0 20 0'/>")).Corners);

    // The centre, the start and the sweep are as the curve looks, in degrees anticlockwise.
    [Theory]
    [InlineData("<path d='M10 0 A10 10 0 0 0 0 -10'/>", 0, 0, 0, 90)]
    [InlineData("<path d='M10 0 A10 10 0 1 1 0 -10'/>", 0, 0, 0, -270)]
    [InlineData("<path d='M10 0 a10 10 0 01-10-10'/>", 10, 10, 270, -90)]
    [InlineData("<path d='M10 0 a10 10 0 10-10-10'/>", 10, 10, 270, 270)]
    [InlineData("<path d='M10 0 A1 1 30 0 0 -10 0'/>", 0, 0, 0, 180)]
    [InlineData("<circle cx='3' cy='4' r='10'/>", 3, -4, 0, -360)]
    [InlineData("<ellipse rx='5' ry='10' transform='scale(2 1)'/>", 0, 0, 0, -360)]
    [InlineData("<rect width='20' height='20' rx='99'/>", 10, -10, 90, -360)]
    public void Arcs_take_the_side_that_their_flags_say(
        string content,
        double x,
        double y,
        double start,
        double sweep
    ) =>
        From(Svg(content))
            .Follows(t => new Complex(x, y) + Complex.FromPolarCoordinates(10, (start + t * sweep) * Deg));

    [Fact]
    public void A_turned_ellipse_has_its_axes() =>
        From(Svg("<path d='M8 6 A10 4 36.86989764584402 0 1 -2.4 3.2'/>"))
            .Follows(t =>
                new Complex(0.8, -0.6) * new Complex(10 * Math.Cos(90 * t * Deg), -4 * Math.Sin(90 * t * Deg))
            );

    [Theory]
    [InlineData("width='40mm' height='20mm' viewBox='0 0 20 10'", "", "mm", "0,20 20,20 20,10")]
    [InlineData("width='4cm' viewBox='-5 -5 20 10'", "", "mm", "10,10 30,10 30,0")]
    [InlineData("width='2in' height='72pt' viewBox='0 0 20 10'", "", "mm", "0,25.4 25.4,25.4 25.4,12.7")]
    [InlineData("width='2in' height='1in' viewBox='0 0 20 10'", "", null, "0,1 1,1 1,0.5")]
    [InlineData("width='20mm' height='20mm' viewBox='0 0 20 10'", "", "cm", "0,1.5 1,1.5 1,1")]
    [InlineData(
        "width='20mm' height='20mm' viewBox='0 0 20 10' preserveAspectRatio='none'",
        "",
        "mm",
        "0,20 10,20 10,10"
    )]
    [InlineData("width='1in' height='1in'", "", "in", "0,1 0.104167,1 0.104167,0.947917")]
    [InlineData("width='40mm' height='20mm' viewBox='0 0 20 10'", "scale = 3", "mm", "0,30 30,30 30,15")]
    [InlineData("width='100%' height='100%' viewBox='0 0 20 10'", "scale = 1", "mm", "0,10 10,10 10,5")]
    [InlineData("width='200px' height='100px' viewBox='0 0 20 10'", "", null, "0,10 10,10 10,5")]
    [InlineData("width='1em' height='1em' viewBox='0 0 20 10'", "", null, "0,10 10,10 10,5")]
    [InlineData("", "", null, HookCorners)]
    public void The_page_gives_the_size_and_the_origin(string page, string keys, string? unit, string corners) =>
        Assert.Equal(corners, From($"<svg {page}>{Hook}</svg>", keys, unit).Corners);

    [Fact]
    public void Pixels_are_not_guessed()
    {
        const string file = "<svg viewBox='0 0 96 96'><path d='M0 96 H96'/></svg>";

        Assert.Contains("scale = 0.2645833 for 96 to the inch", Refusal(file));
        Near(25.4, From(file, "scale = 0.2645833").Points[1].Real, 1e-5);
    }

    [Theory]
    [InlineData("<defs><circle r='1'/></defs><clipPath><circle r='1'/></clipPath><symbol><circle r='1'/></symbol>")]
    [InlineData("<text>Foot</text><image href='a.png'/><x:path xmlns:x='urn:other' d='M0 0 H3'/>")]
    [InlineData("<g style='display: none'><circle r='1' display='inline'/></g>")]
    [InlineData("<g visibility='hidden'><circle r='1'/></g><circle r='2' opacity='0'/>")]
    [InlineData("<rect width='100%' height='100%' fill='white'/><g fill='none'><circle r='1'/></g>")]
    [InlineData(
        "<style>/* } */ .a, .b { display: none } circle { display: inline }</style><circle class='x b' r='1'/>"
    )]
    [InlineData("<path display='none' d='M0 0 L oops'/><circle r='0'/><path d='M3 3z'/>")]
    [InlineData("<path d='M10 5 V0 H0' fill='none' stroke='red'/>")]
    public void What_does_not_show_is_passed_over(string others) =>
        Assert.Equal(HookCorners, From(Svg(Hook + others)).Corners);

    [Theory]
    [InlineData("<g visibility='hidden'><circle r='1' visibility='visible'/></g>")]
    [InlineData("<style>g > circle { stroke: red }</style><g><circle r='1' fill='none'/></g>")]
    [InlineData("<style>.a { display: none }</style><circle class='a' style='display:inline' r='1'/>")]
    public void What_may_show_is_not(string others) =>
        Assert.Contains("2 separate curves", Refusal(Svg(Hook + others)));

    [Fact]
    public void An_Illustrator_file_is_read_without_its_DOCTYPE()
    {
        const string file = """

            <?xml version="1.0" encoding="iso-8859-1"?>
            <!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "missing.dtd" [
              <!ENTITY ns_svg "http://www.w3.org/2000/svg">
              <!ENTITY more "<circle r='5'/>">
            ]>
            <svg xmlns="&ns_svg;" xmlns:i="&ns_ai;" viewBox="0 0 10 5">
            <style type="text/css"><![CDATA[ .st0{fill:none;stroke:#000;} ]]></style>
            <switch>
              <foreignObject requiredExtensions="&ns_ai;"><i:pgfRef/></foreignObject>
              <g i:extraneous="self">&more;<path id="Fu_x5F_" data-name="Fuß" class="st0" d="M0,0h10v5"/></g>
            </switch>
            </svg>
            """;
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(Encoding.UTF8.GetBytes(file));
        }

        byte[][] forms = [Encoding.Latin1.GetBytes(file), Encoding.Unicode.GetBytes(file), packed.ToArray()];
        Assert.All(forms, bytes => Assert.Equal("0,5 10,5 10,0", From(bytes, "scale = 1").Corners));
        Assert.All(forms, bytes => Assert.Contains("path 'Fuß'", From(bytes, "scale = 1").Notice));
    }

    [Theory]
    [InlineData(
        "<path id='a' d='M0 0 L1 x'/>",
        @"\(2,1\).*path 'a'.*'d' needs a number at character 9, but it has 'x'"
    )]
    [InlineData("<path d='L1 1'/>", "needs the command M")]
    [InlineData("<path d='M0 0 A1 1 0 2 0 1 1'/>", "a flag")]
    [InlineData("<path d='M0 0 L1e999 0'/>", "a finite number")]
    [InlineData("<path d='M0 0 L1e200 0'/>", "less than 1e30")]
    [InlineData("<polygon points='0 0 1 1 2'/>", "'points' needs a number.*it ends")]
    [InlineData("<circle r='2em'/>", "'r' is '2em'")]
    [InlineData($"<g transform='spin(3)'>{Hook}</g>", "No transform 'spin'")]
    [InlineData($"<g transform='scale(2)' transform-origin='center'>{Hook}</g>", "transform-origin")]
    [InlineData("<use href='other.svg#a'/>", "not in this file")]
    [InlineData("<g id='a'><use href='#a'/></g>", "holds itself")]
    [InlineData("<g>", @"\(3,3\).*not sound XML")]
    [InlineData("<text>a</text>", "no curve, only 'text'")]
    [InlineData("<circle id='c' r='1' display='none'/>", "hidden.*shape = \"c\"")]
    public void A_fault_has_its_place_and_cause(string content, string pattern) =>
        Assert.Matches("drawing.*" + pattern, Refusal(Svg(content)));

    [Fact]
    public void Copies_of_copies_are_limited()
    {
        string data = "M0 0" + new string(' ', 1 << 20);
        var levels = Enumerable
            .Range(1, 30)
            .Select(k => $"<g id='g{k}'><use href='#g{k - 1}'/><use href='#g{k - 1}'/></g>");

        Assert.Contains("1,000,000 parts", Refusal(Svg($"<mask id='g0' d='{data}'/>{string.Concat(levels)}")));
    }

    [Theory]
    [InlineData("AC1032\0\0\0", "DWG file. Save it as DXF.")]
    [InlineData("%PDF-1.6", "Save it as SVG or DXF.")]
    public void Other_formats_are_named(string file, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => From(file)).Message);
}
