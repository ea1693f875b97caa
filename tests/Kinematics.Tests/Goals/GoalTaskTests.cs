using System.Text.Json;
using Kinematics.Symbolic;
using Microsoft.CodeAnalysis;

namespace Kinematics.Tests.Goals;

/// <summary>Goals as users write them: in task files, and in files of their own.</summary>
public sealed class GoalTaskTests : IDisposable
{
    private const string Head = """
        task = "design"
        mechanism = "FourBar"
        input = { start = 0, range = 360 }
        search = { effort = 0.2, designs = 1, recommend = false }

        """;

    private const string Rocker = """
        [goal]
        let = { skew = "abs(transmission - 90 deg)" }
        minimise = "greatest(skew)"
        require = ["range(psi) = 70 deg", "time_ratio(psi) = 1.20", "-5 <= B.x <= 1.5*ground", "worst(rate(psi), 0, 90°) <= 2"]
        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("goal.maximise = 'least(transmision)'", "transmision", "Did you mean 'transmission'?")]
    [InlineData("goal.maximise = 'least(Q.x)'", "Q", "FourBar has crank, coupler,")]
    [InlineData("goal.require = ['psi >= 0', \"lest(psi) >= 1\"]", "lest", "Did you mean 'least'?")]
    [InlineData("goal.require = '''\n  range(psi) >=\n  2*crnak'''", "crnak", "Did you mean 'crank'?")]
    [InlineData("goal.minimise = '2*psi'", "2\\*psi", "changes along the motion")]
    [InlineData("goal.minimise = 'range(crank)'", "crank", "does not change along the motion")]
    [InlineData("goal.minimise = 'range(psi) <= 1'", "<=", "belongs in 'require'")]
    [InlineData("goal.minimise = 'least(psi, crank)'", "least", "take min or max")]
    [InlineData("goal.minimise = 'at(psi, A.x)'", "A.x", "made of numbers and held dimensions")]
    [InlineData("goal.minimise = 'greatest(P)'", "P)", "needs a scalar")]
    [InlineData("goal.minimise = 'max(rate(psi))'", "max", "write greatest(...)")]
    [InlineData("goal.require = '1 <= 2'", "1 <=", "does not depend on the linkage")]
    [InlineData("goal.require = 'range(psi)'", "'$", "Expected '=', '<=' or '>='")]
    [InlineData("goal.require = 'range(psi) = 1e999'", "1e999", "out of range")]
    [InlineData("goal = { minimise = 'crank', maximise = 'rocker' }", "rocker", "one objective")]
    [InlineData("goal = { let = { psi = 'phi' }, minimise = 'crank' }", "psi", "'psi' is taken")]
    [InlineData("goal.minimise = 'crank'\ndimensions.rocker = '2*couplr'", "couplr", "Did you mean 'coupler'?")]
    [InlineData("goal.minimise = 'crank'\ndimensions.rocker = 'crank*psi'", "crank\\*", "only to other dimensions")]
    [InlineData("dimensions = { rocker = 'crank', crank = '2*rocker' }", "2\\*", "to itself")]
    public void A_fault_has_its_line_and_column(string keys, string place, string cause)
    {
        string task = Head + keys;
        int at = System.Text.RegularExpressions.Regex.Match(keys, place.Replace(")", "\\)")).Index + Head.Length;

        var run = workspace.Solve(task);

        Assert.Equal(2, run.Code);
        Assert.Contains(
            $"task.toml({task.AsSpan(0, at).Count('\n') + 1},{at - task.LastIndexOf('\n', at)}): error:",
            run.Error
        );
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void Other_numbers_are_not_compiled_again_and_are_checked_all_the_same()
    {
        using var own = new Workspace(ownCache: true);
        string Task(string swing, string end) =>
            Head
            + $"goal = {{ minimise = 'greatest(transmission, 0, {end} deg)', require = 'range(psi) = {swing}*1 deg' }}";
        double Swing(string swing) =>
            own.Solve(Task(swing, "90")).Best.GetProperty("requirements")[0].GetProperty("value").GetDouble();

        Near(70, Swing("70"), 1e-5);
        Near(55.5, Swing("55.5"), 1e-5);
        Assert.Contains(
            "(5,22): error: goal.minimise: 'greatest(transmission, 0, 400 deg)' reaches outside",
            own.Solve(Task("70", "400")).Error
        );
        Assert.Single(Directory.GetFiles(own.PathOf("cache")));
    }

    [Fact]
    public void An_angle_that_lacks_its_degree_mark_is_refused_with_advice_that_works()
    {
        string task = Head + "goal.require = 'transmission >= 40'";

        Assert.Contains(
            "(5,33): error: goal.require: In \"transmission >= 40\": This angle counts as radians",
            workspace.Solve(task).Error
        );
        Assert.True(
            workspace
                .Solve(task.Replace("40'", "40 deg'"))
                .Best.GetProperty("measures")
                .GetProperty("transmission")[0]
                .GetDouble() > 39.9999
        );
    }

    [Fact]
    public void A_result_lists_each_requirement_in_degrees_and_its_report_charts_each_expression()
    {
        var run = workspace.Kin(
            "solve",
            workspace.Write("task.toml", Head + Rocker),
            "--json",
            "--out",
            workspace.PathOf("out")
        );

        var transmission = run.Best.GetProperty("measures").GetProperty("transmission").EnumerateArray();
        Near(transmission.Max(end => Math.Abs(end.GetDouble() - 90)), run.Figure("goal"), 1e-8);
        JsonElement[] requirements = [.. run.Best.GetProperty("requirements").EnumerateArray()];
        Assert.Equal(
            [
                "range(psi) = 70 deg",
                "time_ratio(psi) = 1.20",
                "-5 <= B.x",
                "B.x <= 1.5*ground",
                "worst(rate(psi), 0, 90°) <= 2",
            ],
            requirements.Select(requirement => requirement.GetProperty("text").GetString())
        );
        Assert.Equal(
            [70, 1.2, -5, 1.5, 2],
            requirements.Select(requirement => requirement.GetProperty("bound").GetDouble())
        );
        Assert.Equal(
            ["skew", "psi", "B.x", "rate(psi)"],
            run.Best.GetProperty("expressions")
                .EnumerateArray()
                .Select(expression => expression.GetProperty("text").GetString())
        );

        var saved = Kinematics.Tasks.TaskResult.Load(workspace.PathOf("out/result.json")).Designs[0];
        Near(run.Figure("goal") * Deg, saved.Objective, 1e-14);
        Near(70 * Deg, saved.Requirements[0].Value, 1e-7);
        Assert.Equal((Relation.AtLeast, false), (saved.Requirements[2].Relation, saved.Requirements[2].Input is null));

        // The saved result gives the same page, without the task.
        string page = File.ReadAllText(workspace.PathOf("out/report.html"));
        Assert.Contains("\"title\":\"rate(psi)\"", page);
        Assert.Contains("\"windows\":[[0,90]]", page);
        Assert.Equal(
            0,
            workspace.Kin("report", workspace.PathOf("out/result.json"), "--out", workspace.PathOf("again")).Code
        );
        Assert.Equal(page, File.ReadAllText(workspace.PathOf("again/report.html")));
    }

    [Theory]
    [InlineData("range(psi)", "Angle")]
    [InlineData("worst(psi - 2*atan(A.y/ground))", "Angle")]
    [InlineData("sqrt(range(psi)^2 + 1)", "Angle")]
    [InlineData("range(psi)*180/pi", "Number")]
    [InlineData("worst(rate(psi))", "Number")]
    [InlineData("worst(rate(P.y))", "Offset")]
    [InlineData("worst(B.x - 1.5*ground)", "Offset")]
    [InlineData("worst(-300*rate(P.y))", "Number")]
    [InlineData("worst(1 - P.y/0.8)", "Number")]
    [InlineData("range(psi)/range(phi)", "Number")]
    [InlineData("rocker*range(psi)", "Number")]
    [InlineData("time_ratio(psi)", "Number")]
    public void Only_an_angle_is_reported_as_one(string objective, string kind)
    {
        var solver = Kinematics.Generators.Solver.CompileGoal(
            $"goal G for FourBar\nminimise {objective}",
            FourBar.Info.Spec,
            ""
        );

        Assert.Contains(
            $"\"{objective}\", global::Kinematics.QuantityKind.{kind}, ",
            solver.Source!.Split('\n').Single(line => line.Contains(".Demand("))
        );
    }

    [Fact]
    public void The_plain_numbers_of_a_tied_angle_are_degrees()
    {
        const string task = """
            task = "design"
            mechanism = "ScotchYoke"
            input = { start = 0, range = 360 }
            dimensions = { crank = 2, slant = "2*(atan(crank/2) - 5)" }
            goal.minimise = "range(s)"
            """;

        Near(80, workspace.Solve(task).Figure("dimensions.slant"), 1e-12);
    }

    [Fact]
    public Task Derive_shows_a_goals_quantities_and_derivatives()
    {
        string text = workspace.Kin("derive", workspace.Write("task.toml", Head + Rocker)).Output;

        // By hand: B.x = ground + rocker cos(psi).
        Assert.Matches(@"d q\d+/d rocker = cos\(psi\) - rocker\*sin\(psi\)\*psi_rocker\n", text);
        return Verify(text[text.IndexOf("\nGoal", StringComparison.Ordinal)..], "txt")
            .UseDirectory("../Snapshots")
            .UseFileName("Goal")
            .DisableDiff();
    }

    [Fact]
    public void A_goals_own_file_is_derived_in_every_notation()
    {
        string goal = File.ReadAllText(Path.Join(Repository, "tests/Kinematics.Tests/Goals/Everything.mech"));
        var spec = Spec.Parse(FourBar.Info.Spec);

        Assert.All(Enum.GetValues<Notation>(), notation =>
            Assert.Contains("derivatives", spec.DeriveGoal(goal, notation))
        );
        Assert.Equal(spec.DeriveGoal(goal), workspace.Kin("derive", workspace.Write("Goal.mech", goal)).Output);
        Compiler.Load(Compiler.Project(spec.DeriveGoal(goal, Notation.CSharp)));
    }

    [Theory]
    [InlineData("goal G for Nothing\nminimise crank", "KIN025", 0, 11)]
    [InlineData("goal G for Own\nminimise range(s) + crnak", "KIN005", 1, 20)]
    [InlineData("goal G for Own\nrequre s >= 0", "KIN002", 1, 0)]
    [InlineData("goal G for Own\nminimise at(s, 90)", "KIN102", 1, 15)]
    [InlineData("goal G for Own", "KIN025", 0, 5)]
    public void The_generator_reports_a_fault_in_the_goals_file(string goal, string code, int line, int column)
    {
        SpecFile[] files = [new("/G.mech", goal), new("/Own.mech", ScotchYoke.Info.Spec.Replace("ScotchYoke", "Own"))];

        var fault = Assert.Single(Compiler.Driver(files).RunGenerators(Compiler.Project()).GetRunResult().Diagnostics);

        FileLinePositionSpan place = fault.Location.GetLineSpan();
        Assert.Equal(
            (code, "/G.mech", line, column),
            (fault.Id, place.Path, place.StartLinePosition.Line, place.StartLinePosition.Character)
        );
    }
}
