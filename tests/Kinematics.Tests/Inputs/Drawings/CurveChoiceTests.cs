using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using Kinematics.Tasks;
using static Kinematics.Tests.Inputs.Drawings.Drawn;

namespace Kinematics.Tests.Inputs.Drawings;

/// <summary>From loose pieces and several curves to the one that is meant.</summary>
public class CurveChoiceTests
{
    private static readonly string Layered = Svg(
        """
        <g inkscape:groupmode="layer" inkscape:label="Motion" id="layer1">
        <path id="path7" inkscape:label="Foot" d="M0 0 H40 V-10"/>
        <g id="pair"><path id="a" d="M0 -20 H5"/><path id="b" d="M5 -20 V-25"/></g>
        </g>
        <g inkscape:groupmode="layer" inkscape:label="Guides"><line x1="40" y1="-10" x2="50" y2="-10"/></g>
        <g inkscape:groupmode="layer" inkscape:label="Old" style="display:none"><path id="old" d="M1 0 H2"/></g>
        """
    );

    private static readonly string Tee = Dxf(Line(0, 0, 10, 0) + Line(10, 0, 10, 5) + Line(20, 0, 10, 0));

    [Theory]
    [InlineData("shape = 'foot'", "0,0 40,0 40,10")]
    [InlineData("shape = 'path7'\nreverse = true", "40,10 40,0 0,0")]
    [InlineData("shape = 'pair'", "0,20 5,20 5,25")]
    [InlineData("shape = 'b'", "5,20 5,25")]
    [InlineData("layer = 'Motion'\nshape = 2", "0,20 5,20 5,25")]
    [InlineData("layer = 'Guides'", "40,10 50,10")]
    [InlineData("shape = ['Foot', 3]", "0,0 40,0 40,10 50,10")]
    [InlineData("layer = 'Old'", "1,0 2,0")]
    [InlineData("shape = 'old'", "1,0 2,0")]
    [InlineData("shape = 1\nclosed = true", "0,0 40,0 40,10 closed")]
    public void Keys_choose_the_curve(string keys, string corners) =>
        Assert.Equal(corners, From(Layered, keys).Corners);

    [Fact]
    public void Several_curves_are_listed() =>
        Assert.EndsWith(
            """
            drawing: error: The drawing has 3 separate curves. Choose one in [target], as shape = "Foot". The curves are:
              1: path 'Foot' on the layer 'Motion': 40 by 10 mm, from (0, 0) to (40, 10), at drawing(3,1)
              2: path 'a' and 1 more piece on the layer 'Motion': 5 by 5 mm, from (0, 20) to (5, 25), at drawing(4,14)
              3: line on the layer 'Guides': 10 by 0 mm, from (40, 10) to (50, 10), at drawing(6,55)
            """,
            Refusal(Layered)
        );

    [Theory]
    [InlineData("shape = 'Fot'", "No curve is named 'Fot'. Did you mean 'Foot'?")]
    [InlineData("shape = 4", "There is no curve 4. The curves are:")]
    [InlineData("layer = 'Guide'", "The layers with curves are 'Motion', 'Guides', 'Old'.")]
    [InlineData("shape = [1, 2]", "What 'shape' chooses makes 2 separate curves.")]
    [InlineData("shape = []", "task.toml(4,1): error: target.shape: Expected 1 to")]
    [InlineData("shape = true", "Expected a curve's name")]
    [InlineData("scale = 0", "target.scale: Expected a positive number")]
    [InlineData("sheet = 1", "This describes a table")]
    public void A_wrong_choice_is_refused(string keys, string cause) => Assert.Contains(cause, Refusal(Layered, keys));

    [Fact]
    public void A_construction_line_that_touches_the_curve_does_not_join_it()
    {
        string file = Dxf(Line(0, 0, 10, 0, "Path") + Line(10, 0, 10, 5, "Centre"));

        Assert.Equal("0,0 10,0", From(file, Advice(file, "layer")).Corners);
    }

    [Fact]
    public void A_branch_is_settled_by_a_list()
    {
        Assert.Matches(@"drawing\(6\): error: The curve branches at \(10, 0\).*shape = \[1, 2\]", Refusal(Tee));
        Assert.Equal("0,0 10,0 20,0", From(Tee, "shape = [1, 3]").Corners);
    }

    [Fact]
    public void A_gap_is_bridged_if_it_is_slight_or_the_task_says_so()
    {
        static string Apart(double gap) => Dxf(Line(0, 0, 100, 0) + Line(100, 50, 100, gap));

        Assert.Equal("0,0 100,0 100,0.05 100,50", From(Apart(0.05)).Corners);
        Assert.Contains("Gaps of up to 0.05 mm are bridged.", From(Apart(0.05)).Notice);
        Assert.Matches(@"drawing\(6\).*gap is 1.23 mm, at \(100, 0\)", Refusal(Apart(1.23)));
        Assert.Equal("join = 1.3", Advice(Apart(1.23), "join"));
        Assert.Equal("0,0 100,0 100,1.23 100,50", From(Apart(1.23), "join = 1.3").Corners);
    }

    [Fact]
    public void The_task_has_the_last_word_on_closing()
    {
        Assert.Equal("0,0 4,0 4,3 0,0", From(Svg("<polygon points='0 0 4 0 4 -3'/>"), "closed = false").Corners);
        Assert.Contains("0.1 mm apart; closed = true", From(Svg("<polyline points='0 0 4 0 4 -3 0 -0.1'/>")).Notice);
    }

    [Fact]
    public void A_shape_that_cannot_be_read_stops_only_those_who_may_mean_it()
    {
        string file = Svg("<path id='good' d='M0 0 H1'/><path d='M1 0 L'/>");

        Assert.Contains("cannot be read", Refusal(file));
        Assert.Equal("0,0 1,0", From(file, "shape = 'good'").Corners);
    }

    [Fact]
    public void Lines_in_any_order_and_direction_with_repeats_and_rounding_make_their_polygon() =>
        Gen.Int.ForAll(20, seed =>
        {
            var random = new Random(seed);
            int count = random.Next(3, 200);
            Complex[] corners =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(k => Complex.FromPolarCoordinates(random.Next(50, 99), k * Math.Tau / count)),
            ];
            double Rounded(double value) => 1e4 + value + 1e-7 * random.NextDouble();
            string Side(int k)
            {
                var (a, b) = (corners[k % count], corners[(k + 1) % count]);
                (a, b) = k > 0 && random.Next(2) == 0 ? (b, a) : (a, b);
                return Line(Rounded(a.Real), Rounded(a.Imaginary), Rounded(b.Real), Rounded(b.Imaginary));
            }

            string[] others = [.. Enumerable.Range(1, count + 2).Select(Side)];
            random.Shuffle(others);
            var drawn = From(Dxf(Side(0) + string.Concat(others)));

            Assert.Equal((true, count), (drawn.IsClosed, drawn.Points.Length));
            Near(0, corners.Zip(drawn.Points, (a, b) => (a + new Complex(1e4, 1e4) - b).Magnitude).Max(), 1e-6);
        });

    [Fact]
    public void Damaged_files_are_read_or_refused()
    {
        string[] files =
        [
            Svg(
                "<g transform='rotate(9)'><path id='a' d='M1 2 A3 4 5 0 1 6 7 c1 2 3 4 5 6 z'/></g><use href='#a' x='9'/>"
            ),
            Dxf("0 SPLINE 70 1 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 5 20 9 10 9 20 0"),
            Dxf(
                "0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 5 20 9 0 ELLIPSE 10 0 20 0 11 1 21 0 40 1 0 SPLINE 11 0 21 0 11 1 21 1"
            ),
        ];
        string[] values = ["0", "-1", "1e29", "1e-300", "1e308", "", "x", "99999999999", "1e-20"];
        Gen.Int.ForAll(300, seed =>
        {
            var random = new Random(seed);
            string Spoil(Match number) => random.Next(30) == 0 ? values[random.Next(values.Length)] : number.Value;
            string file = Regex.Replace(files[random.Next(files.Length)], @"\d+", Spoil);
            Drawn? drawn = null;
            var fault = Record.Exception(() => drawn = From(Encoding.UTF8.GetBytes(file), "shape = 1"));

            Assert.True(fault is InputException || drawn?.Points.All(Complex.IsFinite) == true, $"{fault}\n{file}");
        });
    }

    private static string Advice(string file, string key) =>
        Regex.Match(Refusal(file), key + @" = (""\w+""|[\d.]*\d)").Value;
}
