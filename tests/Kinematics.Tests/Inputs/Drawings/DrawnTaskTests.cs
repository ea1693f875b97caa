using System.Text.Json;
using static Kinematics.Tests.Inputs.Drawings.Drawn;

namespace Kinematics.Tests.Inputs.Drawings;

/// <summary>Drawings in whole tasks.</summary>
public sealed class DrawnTaskTests : IDisposable
{
    private const string Task = "task = 'path'\nunit = 'mm'\nsearch.effort = 0.02\nsearch.recommend = false\n";
    private const string FourBar = Task + "mechanism = 'FourBar'\nsearch.designs = 1\n";
    private const string AnyType = "task = 'path'\nmechanism = 'any'\nsearch = { links = 4, effort = 0.05 }\n";

    private readonly Workspace workspace = new();

    public DrawnTaskTests()
    {
        const string inCentimetres = "0 SECTION 2 HEADER 9 $INSUNITS 70 5 0 ENDSEC";
        string triangle = Line(0, 0, 8, 0, "Path") + Line(0, 0, 3, 2, "Path") + Line(8, 0, 3, 2, "Path");
        workspace.Write("a.dxf", Dxf(triangle + Line(0, -1, 9, -1), inCentimetres));
        workspace.Write("a.csv", "n,u,v\n1,0,0\n2,4,1\n3,6,-1\n4,3,-2");
    }

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void A_drawing_gives_the_designs_of_its_closed_polyline_and_says_what_was_taken()
    {
        var drawn = workspace.Solve(FourBar + "target = { curve = 'a.dxf', layer = 'Path' }");
        var written = workspace.Solve(FourBar + "target = { curve = [[0, 0], [80, 0], [30, 20]], closed = true }");

        Assert.Equal(written.Best.ToString(), drawn.Best.ToString());
        Assert.StartsWith(
            "The curve is taken from a.dxf: LINE and 2 more pieces on the layer 'Path'. It spans 80 by 20 mm, "
                + "and is closed, anticlockwise from (0, 0). It is converted from cm",
            drawn.Json.GetProperty("notices")[0].GetString()
        );
    }

    [Theory]
    [InlineData("curve = 'a.dxf', layer = 'Path'", "taken from a.dxf")]
    [InlineData("points = 'a.csv', columns = ['u', 'v']", "[6,-1]")]
    public void The_keys_of_a_file_serve_every_type_of_a_search(string target, string told)
    {
        var run = workspace.Solve($"{AnyType}target = {{ {target} }}");

        Assert.True(run.Code == 0, run.Error);
        Assert.Contains(told, JsonSerializer.Serialize(run.Json));
    }

    [Theory]
    [InlineData("points = 'a.dxf'", "a.dxf: error: This is a drawing, not a table. A path task takes one as 'curve'")]
    [InlineData("curve = 'a.csv', layer = 'Path'", "target.layer: This describes a drawing")]
    [InlineData("curve = [[0, 0], [1, 2]], scale = 2", "target.scale: This describes a drawing")]
    public void Tables_and_drawings_are_not_mixed_up(string target, string cause) =>
        Assert.Contains(cause, workspace.Solve($"{FourBar}target = {{ {target} }}").Error);
}
