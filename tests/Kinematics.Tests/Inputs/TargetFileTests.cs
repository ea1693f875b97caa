using System.Numerics;
using Kinematics.Tasks.Reading;

namespace Kinematics.Tests.Inputs;

public sealed class TargetFileTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("points", "Y,X\n2,1\n4,3", "", "points 1 2 3 4")]
    [InlineData(
        "points",
        "vy;phi [°];x;y;V_X\n6;10;1;2;5\n;20;3;4;",
        "",
        "points 1 2 3 4, inputs 10 20, velocities 5 6"
    )]
    [InlineData(
        "points",
        "t (ms),x (cm),y (in),vx (m/min),vy (mm/s)\n0,1,1,6,5\n500,2,2,-,-",
        "",
        "points 10 25.4 20 50.8, inputs 0 45, velocities 100 5"
    )]
    [InlineData("points", "1,2,30\n3,4,60", "columns = { x = 1, y = 2, input = 3 }", "points 1 2 3 4, inputs 30 60")]
    [InlineData("points", "x,y,angle\n1,2,30\n3,4,60", "columns = ['x', 'y']", "points 1 2 3 4")]
    [InlineData("poses", "1 2 30\n3 4 60", "", "poses 1 2 30 3 4 60")]
    [InlineData("poses", "θ (rad),x,y,input\n0,1,2,5\n3.141592653589793,3,4,6", "", "poses 1 2 0 3 4 180, inputs 5 6")]
    public void Columns_give_the_lists_of_a_task_in_its_units(string key, string table, string keys, string expected)
    {
        workspace.Write("t.csv", table);
        var root = TomlFile.Read(workspace.Write("task.toml", $"unit = 'mm'\n[target]\n{key} = 't.csv'\n{keys}"));
        TargetFile.LoadGuidance(root, key, FourBar.Info, speed: 90);

        static IEnumerable<string> Flat(Entry entry) =>
            entry.Value is List<Entry> list
                ? list.SelectMany(Flat)
                : [FormattableString.Invariant($"{entry.Value:G12}")];
        Assert.Equal(
            expected,
            string.Join(
                ", ",
                root.Required("target")
                    .Items()
                    .Where(item => item.Key != "columns")
                    .Select(item => $"{item.Key} {string.Join(' ', Flat(item.Value))}")
            )
        );
    }

    [Theory]
    [InlineData("Title\nx,y,input\n0,0,0\n0,0,0\n\n1,2,20\n2,2,10\n3,1,30", "", @"t\.csv\(7\).*keep rising")]
    [InlineData("x,y,input\n0,0,0\n1,2,20\n# sic\n2,2,10\n3,1,30", "", @"t\.csv\(5\).*keep rising")]
    [InlineData("x,y\n0,0", "", @"t\.csv: .*between 2 and")]
    [InlineData("x,y,theta\n0,0,0\n1,2,20", "", @"t\.csv\(1\).*'theta' may be the timing")]
    [InlineData("x,y,t\n0,0,0\n1,2,20", "", @"t\.csv\(1\).*speed")]
    [InlineData("x,y,vx,vy\n0,0,1,1\n1,2,1,1", "", @"t\.csv\(1\).*speed")]
    [InlineData("x,y,vx,vy\n0,0,1,\n1,2,1,1", "[input]\nspeed = 1", @"t\.csv\(2\).*vy is missing")]
    [InlineData("x (mm),y (in)\n0,0\n1,2", "", @"t\.csv\(1\).*x is in mm, but y in in")]
    [InlineData("x,y,input\n0,0,0\n1,2,20", "inputs = [0, 1]", @"task\.toml\(5,1\).*gives these too")]
    [InlineData("x,y\n0,0\n1,2", "columns = ['x', 'z']", @"t\.csv\(1\).*no heading 'z'")]
    public void A_fault_of_a_path_names_the_file_and_the_row(string table, string keys, string pattern)
    {
        workspace.Write("t.csv", table);
        var run = workspace.Solve($"task = 'path'\nmechanism = 'FourBar'\n[target]\npoints = 't.csv'\n{keys}");

        Assert.Equal(2, run.Code);
        Assert.Matches(pattern, run.Error);
    }

    [Fact]
    public void Two_Greek_angles_beside_poses_are_not_guessed()
    {
        workspace.Write("t.csv", "x,y,theta,phi\n0,0,0,0\n1,2,20,30");

        Assert.Matches(
            @"t\.csv\(1\).*'theta' and 'phi'.*columns =",
            workspace.Solve("task = 'motion'\nmechanism = 'FourBar'\ntarget.poses = 't.csv'").Error
        );
    }

    [Fact]
    public void Poses_in_a_file_give_the_designs_of_those_in_the_task()
    {
        string Designs(string name) =>
            workspace
                .Kin("solve", Path.Join(Repository, "examples", name), "--json")
                .Json.GetProperty("designs")
                .ToString();

        Assert.Equal(Designs("poses-five.toml"), Designs("poses-file.toml"));
    }

    [Fact]
    public void Very_many_points_with_velocities_recover_the_linkage_that_drew_them()
    {
        // The coupler's midpoint of a crank-rocker 1, 3, 3, 4, by the law of cosines.
        static Complex Traced(double input)
        {
            var pin = Complex.FromPolarCoordinates(1, input);
            var diagonal = 4 - pin;
            return pin + Complex.FromPolarCoordinates(1.5, diagonal.Phase + Math.Acos(diagonal.Magnitude / 6));
        }

        double[] inputs = [.. Enumerable.Range(0, 1200).Select(k => k * Math.Tau / 1200)];
        var task = new PathTask
        {
            Points = [.. inputs.Select(Traced)],
            Inputs = inputs,
            Velocities = [.. inputs.Select(at => (Traced(at + 1e-5) - Traced(at - 1e-5)) / 2e-5)],
            Closed = true,
        };
        var best = GuidanceSynthesis.LeastSquares<FourBar>(task, new SearchOptions { Designs = 1, Effort = 0.2 })[0];

        Assert.Equal(1200, best.Distances.Count);
        Assert.InRange(best.MaxError, 0, 1e-6);
    }
}
