using System.Text.RegularExpressions;
using static Kinematics.Tests.Export.Exported;

namespace Kinematics.Tests.Export;

/// <summary>A drawing's unit, holes and scale, and the advice that comes with it.</summary>
public sealed class DrawingTests : IDisposable
{
    private const string Links = "crank = 30, coupler = 120, rocker = 105, ground = 135";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    // The codes are those of the DXF reference. Inkscape's manual factor turns the file's numbers into millimetres.
    [Theory]
    [InlineData("mm", "4", "1", "")]
    [InlineData("cm", "5", "1", "10")]
    [InlineData("m", "6", "1", "1000")]
    [InlineData("in", "1", "0", "25.4")]
    [InlineData("ft", "2", "0", "304.8")]
    public void The_unit_is_in_both_header_variables(string unit, string code, string measurement, string factor)
    {
        workspace.Save(Analysis("FourBar", Links));
        Assert.Contains("Give one with --unit, or as 'unit' in the task.", workspace.Export("--format", "dxf").Error);
        Assert.Equal(("0", "1"), Header());

        string said = workspace.Export("--format", "dxf", "--unit", unit).Error;
        Assert.Equal((code, measurement), Header());
        Assert.Equal(factor, Regex.Match(said, @"'Manual scale' with the factor ([\d.]+)\.").Groups[1].Value);

        workspace.Save(Analysis("FourBar", Links, $"unit = '{unit}'"));
        Assert.DoesNotContain("no unit", workspace.Export("--format", "dxf").Error);
        Assert.Equal((code, measurement), Header());
    }

    [Fact]
    public void The_size_of_the_holes_is_told_and_can_be_set()
    {
        // The ground is 135 long and no point gets beyond 150 from O2, so 4% of the size rounds down to 5.
        workspace.Save(Analysis("FourBar", Links, "unit = 'mm'"));
        Assert.Contains("The holes are 5 mm across, in parts 12.5 mm wide.", workspace.Export().Error);
        Assert.Equal(5, workspace.Hole());
        Assert.Empty(workspace.Export("--hole", "4", "--width", "9").Error);
        Assert.Equal(4, workspace.Hole());
    }

    [Fact]
    public void Holes_that_shrink_say_why_and_each_advice_works()
    {
        workspace.Save(Analysis("FourBar", Links + ", px = 1.6", "unit = 'mm'"));
        Assert.Contains(
            "only 0.5 mm across instead of 5 mm, because the holes A and P of A-B-P are 1.6 mm apart",
            workspace.Export().Error
        );
        Assert.Equal(0.5, workspace.Hole());

        string overlap = workspace.Export("--hole", "5").Error;
        Assert.Equal(5, workspace.Hole());
        Assert.Empty(
            workspace.Export("--hole", Regex.Match(overlap, @"--hole (\S+) keeps them apart").Groups[1].Value).Error
        );
        Assert.InRange(workspace.Hole(), 0.5, 1.5);
    }

    [Fact]
    public void Holes_do_not_shrink_where_that_cannot_help()
    {
        // The yoke's point B passes through the crank's pivot.
        workspace.Save(Analysis("ScotchYoke", "crank = 100"));
        string said = workspace.Export().Error;
        Assert.Contains("The hole O and the slot for B of ground cross, whatever their size.", said);
        Assert.DoesNotContain("keeps them apart", said);
        Assert.Equal(4, workspace.Hole());
    }

    [Fact]
    public void Drawings_are_the_same_in_any_unit_and_at_any_origin()
    {
        workspace.Write(
            "M.mech",
            """
            mechanism M
            dimension k: length
            dimension x: offset
            input phi: angle
            output s: offset
            point O = (x, x)
            point A = O + polar(3*k, phi)
            point B = O + (0, s)
            point P = along(A, B, 4*k, 2*k)
            point I = O + (sqrt(k*(A.x - x)), 0)
            link O A
            link A B P
            close distance(A, B) = 10*k
            """
        );
        var (lengths, picture) = Draw(1, 0);
        Assert.Contains(lengths, length => Math.Abs(length - 10) < 1e-9);
        foreach (var (scale, origin) in new (double, double)[] { (1e-6, 0), (1e6, 0), (1e-12, 0), (1, 1e4) })
        {
            var other = Draw(scale, origin);
            Assert.Equal(lengths, other.Lengths, (a, b) => Math.Abs(a - b) < 1e-6);
            Assert.Equal(picture, other.Picture, (a, b) => Math.Abs(a - b) < 0.011);
        }
    }

    /// <summary>
    /// The distance from each place of the DXF to the next, at a scale of 1, and every number of the SVG.
    /// </summary>
    private (double[] Lengths, double[] Picture) Draw(double scale, double origin)
    {
        string assembly = FormattableString.Invariant($"assembly.s = {10 * scale}");
        workspace.Save(Analysis("M.mech", FormattableString.Invariant($"k = {scale}, x = {origin}"), assembly));
        string said = workspace.Export().Error;
        Assert.Contains("This linkage slides.", said);
        Assert.Contains("The point I has no place in some poses", said);

        // A polyline's own place is always the origin.
        var tags = workspace.Tags();
        var starts = Enumerable
            .Range(0, tags.Count)
            .Where(k => tags[k].Code == "10" && tags[k - 2].Value != "POLYLINE");
        var places = starts.Select(k => (X: Number(tags[k].Value), Y: Number(tags[k + 1].Value))).ToList();
        return (
            [.. places.Zip(places.Skip(1), (a, b) => double.Hypot(a.X - b.X, a.Y - b.Y) / scale)],
            [.. Regex.Matches(workspace.Design("svg"), @"\d+(\.\d+)?").Select(number => Number(number.Value))]
        );
    }

    private (string Units, string Measurement) Header()
    {
        var tags = workspace.Tags();
        return (tags[tags.IndexOf(("9", "$INSUNITS")) + 1].Value, tags[tags.IndexOf(("9", "$MEASUREMENT")) + 1].Value);
    }
}
