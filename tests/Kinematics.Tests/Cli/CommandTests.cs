using System.Diagnostics;
using Kinematics.Symbolic;

namespace Kinematics.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    public static TheoryData<string> BuiltIn => [.. Catalogue.Types.Keys];

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("text", Notation.Text)]
    [InlineData("latex", Notation.Latex)]
    [InlineData("angourimath", Notation.AngouriMath)]
    [InlineData("csharp", Notation.CSharp)]
    public void Derive_prints_what_the_API_returns(string format, Notation notation) =>
        Assert.Equal(
            Spec.Parse(Rtsr.Info.Spec).Derive(notation),
            workspace.Kin("derive", "Rtsr", "--format", format).Output
        );

    [Fact]
    public void Derive_prints_the_solver_of_a_users_spec() =>
        Assert.Contains(
            "struct Kepler",
            workspace.Kin("derive", workspace.Write("K.mech", Kepler.Info.Spec), "--format", "solver").Output
        );

    [Fact]
    public void Check_goes_through_every_file()
    {
        string open = workspace.Write("Open.mech", FourBar.Info.Spec.Replace("close ", "# ", StringComparison.Ordinal));
        var run = workspace.Kin(
            "check",
            open,
            workspace.PathOf("Absent.mech"),
            workspace.Write("Good.mech", FourBar.Info.Spec)
        );

        Assert.Equal(2, run.Code);
        Assert.Matches(
            @"Open\.mech\(9,8\): error KIN014: Too few closures.*\s+.*Absent\.mech: error: There is no such file",
            run.Error
        );
        Assert.Matches(@"^\S*Good\.mech: ok\s*$", run.Output);
    }

    [Theory]
    [InlineData("solve task.toml --threads x", "--threads takes a whole number, not 'x'")]
    [InlineData("chains --links 6.5", "--links takes a whole number, not '6.5'")]
    [InlineData("solve task.toml --out ", "The argument after '--out' is empty")]
    public void A_faulty_argument_is_named(string line, string message)
    {
        var run = workspace.Kin(line.Split(' '));

        Assert.Equal(2, run.Code);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void List_names_every_type_and_prints_a_spec()
    {
        Assert.All(Catalogue.Types.Keys, name => Assert.Contains(name, workspace.Kin("list").Output));
        Assert.Equal(Rssr.Info.Spec, workspace.Kin("list", "Rssr").Output);
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void The_starter_task_of_every_type_solves(string name)
    {
        string path = workspace.PathOf("task.toml");
        workspace.Kin("new", path, "--mechanism", name);
        string task = File.ReadAllText(path);
        var run = workspace.Solve(
            task.Contains("analysis", StringComparison.Ordinal)
                ? task
                : task + "[search]\neffort = 0.05\ndesigns = 1\nrecommend = false"
        );

        Assert.Equal((0, ""), (run.Code, run.Error));
    }

    [Fact]
    public void A_starter_spec_and_its_task_work_and_nothing_is_overwritten()
    {
        var (spec, task) = (workspace.PathOf("Mine.mech"), workspace.PathOf("tasks/mine.toml"));

        Assert.Equal((0, 0), (workspace.Kin("new", spec).Code, workspace.Kin("new", task, "--mechanism", spec).Code));
        Assert.Equal("Mine", workspace.Kin("solve", task, "--json").Json.GetProperty("mechanism").GetString());

        File.WriteAllText(spec, "mine");
        Assert.Equal((2, "mine"), (workspace.Kin("new", spec).Code, File.ReadAllText(spec)));
        Assert.Equal(2, workspace.Kin("new", workspace.PathOf("two words.mech")).Code);
    }

    [Theory]
    [InlineData("")]
    [InlineData("solve")]
    [InlineData("solve task.toml --jsn")]
    [InlineData("derive FourBar --format mathml")]
    [InlineData("derive Forbar")]
    public void A_bad_command_line_gets_exit_2(string line)
    {
        var run = workspace.Kin(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.NotEmpty(run.Error);
    }

    [Fact]
    public void Built_in_and_cached_types_solve_without_Roslyn()
    {
        Directory.CreateDirectory(workspace.PathOf("kin"));
        foreach (
            string file in Directory
                .GetFiles(AppContext.BaseDirectory)
                .Where(f => !f.EndsWith(".deps.json", StringComparison.Ordinal))
        )
        {
            File.Copy(file, workspace.PathOf($"kin/{Path.GetFileName(file)}"));
        }

        int Solve(string example)
        {
            var start = new ProcessStartInfo(
                "dotnet",
                [workspace.PathOf("kin/kin.dll"), "solve", Path.Join(Repository, "examples", example)]
            )
            {
                RedirectStandardOutput = true,
                Environment = { ["KIN_CACHE"] = workspace.PathOf("cache") },
            };
            using var process = Process.Start(start)!;
            process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode;
        }

        Assert.Equal(0, Solve("own-spec.toml"));
        Array.ForEach(Directory.GetFiles(workspace.PathOf("kin"), "Microsoft.CodeAnalysis*.dll"), File.Delete);
        Assert.Equal((0, 0), (Solve("rtsr-paper.toml"), Solve("own-spec.toml")));
    }
}
