using static Kinematics.Tests.Export.Exported;

namespace Kinematics.Tests.Export;

/// <summary>What the export says of joints that are not pins.</summary>
public sealed class GuideTests : IDisposable
{
    private const string Slides = "This linkage slides.",
        Other = "Pins alone do not hold";

    private const string Crank = """
        mechanism M
        input phi: angle
        point O = (0, 0)
        point Q = (45, 0)
        point A = polar(10, phi)
        link O A

        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("SliderCrank", "crank = 1, rod = 3, eccentricity = 0.5", Slides)]
    [InlineData("InvertedSliderCrank", "crank = 1, eccentricity = 0, ground = 2", Slides)]
    [InlineData("InvertedSliderCrank", "crank = 1e-6, eccentricity = 3e-7, ground = 2e-6", Slides)]
    [InlineData("SlottedCrank", "rocker = 2e6, eccentricity = 3e5, ground = 1e6", Slides)]
    [InlineData("ScotchYoke", "crank = 1", Slides)]
    [InlineData("FourBar", "crank = 1, coupler = 2, rocker = 1, ground = 2, px = 1", null)]
    [InlineData("SphericalFourBar", "crank = 20, coupler = 60, rocker = 50, ground = 65", null)]
    [InlineData("Jansen", "", null)]
    // These two draw exact straight lines without a guide.
    [InlineData("Peaucellier", "", null)]
    [InlineData(
        "GearedFiveBar",
        "crank1 = 1, crank2 = 1, coupler1 = 4, coupler2 = 4, phase = 180, ratio = -1, ground = 3",
        Other
    )]
    public void A_built_in_type_gets_the_warning_of_its_joints(string mechanism, string dimensions, string? warning) =>
        Warns(warning, Analysis(mechanism, dimensions, "input = { start = 10, range = 50 }"));

    [Theory]
    [InlineData(
        "output psi: angle\npoint E = A + polar(70, psi)\nlink A E\nclose cross(polar(1, psi), Q - A) = 0",
        "psi = 0",
        Slides
    )]
    [InlineData("output x: offset\npoint B = (x, x^2/100)\nlink A B\nclose distance(A, B) = 40", "x = 50", Other)]
    [InlineData("output s: offset\nclose s = 5*phi", "s = 0", "If s is the travel of a rack")]
    [InlineData(
        "output y: offset\njoint x: offset\npoint B = (x, y)\nlink A B\nlink Q B\n"
            + "close distance(A, B) = 40\nclose distance(Q, B) = 35",
        "x = 30, y = 30",
        null
    )]
    [InlineData("output d: length\njoint beta: angle\nclose A - Q = polar(d, beta)", "d = 35, beta = 180", null)]
    public void A_spec_of_equations_is_judged_by_its_motion(string lines, string assembly, string? warning)
    {
        workspace.Write("M.mech", Crank + lines);
        Warns(warning, Analysis("M.mech", "", $"assembly = {{ {assembly} }}"));
    }

    [Fact]
    public void A_cylinder_slides()
    {
        File.Copy(Path.Join(Repository, "examples", "SampleApp", "Boom.mech"), workspace.PathOf("Boom.mech"));
        Warns(
            Slides,
            Analysis("Boom.mech", "reach = 3, foot = 4, retracted = 2, bearing = 0", "input = { start = 0, range = 3 }")
        );
    }

    private void Warns(string? warning, string task)
    {
        workspace.Save(task);
        string said = workspace.Export("--format", "dxf").Error;
        string[] warnings = [Slides, Other, "If s is the travel of a rack"];
        Assert.Equal(warning, warnings.SingleOrDefault(said.Contains));
        Assert.True(warning is not null || !said.Contains("slides", StringComparison.Ordinal), said);
    }
}
