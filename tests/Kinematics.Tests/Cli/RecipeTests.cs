using System.Text.RegularExpressions;
using Kinematics.Tasks;

namespace Kinematics.Tests.Cli;

/// <summary>The cookbook's starters. The page's own commands solve them, when .ci/packages follows the manual.</summary>
public sealed class RecipeTests : IDisposable
{
    private const string Names = "steering, wiper, quick-return, hatch, leg, clamp, leverage, bump-steer";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void The_starters_are_the_files_that_the_cookbook_shows()
    {
        var shown = Regex
            .Matches(File.ReadAllText(Path.Join(Repository, "docs/cookbook.md")), @"(?ms)^```\w+ (\S+)\n(.*?)^```$")
            .ToDictionary(block => block.Groups[1].Value, block => block.Groups[2].Value);

        foreach (string name in Names.Split(", "))
        {
            Assert.Equal(0, New($"{name}.toml", name).Code);
        }

        Assert.Equal(shown.Keys.Append("task.schema.json").Order(), Files());
        Assert.All(shown, file =>
            Assert.Equal(
                (file.Key.EndsWith(".toml", StringComparison.Ordinal) ? "#:schema ./task.schema.json\n" : "")
                    + file.Value,
                File.ReadAllText(workspace.PathOf(file.Key))
            )
        );
    }

    [Fact]
    public void A_task_of_any_name_gets_its_spec_beside_it_and_a_second_shares_that()
    {
        string spec = workspace.PathOf(Path.Join("boat", "Hatch.mech"));

        Assert.Contains($"and {spec}.", New(Path.Join("boat", "fore.toml"), "hatch").Output);
        File.WriteAllText(spec, File.ReadAllText(spec).ReplaceLineEndings("\r\n"));
        var second = New(Path.Join("boat", "aft.toml"), "Hatch");

        Assert.Equal((0, false), (second.Code, second.Output.Contains(spec, StringComparison.Ordinal)));
        Assert.Equal(
            ["Hatch.mech", "aft.toml", "fore.toml", "task.schema.json"],
            Files("boat").Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("lid.toml", "This exists already")]
    [InlineData("Hatch.mech", "choose another folder")]
    public void Nothing_is_written_if_a_file_is_in_the_way(string name, string says)
    {
        string mine = workspace.Write(name, "mine");

        var run = New("lid.toml", "hatch");

        Assert.Equal((2, "mine"), (run.Code, File.ReadAllText(mine)));
        Assert.StartsWith($"{mine}: error:", run.Error);
        Assert.Contains(says, run.Error);
        Assert.Equal([name], Files());
        Assert.Equal(0, New("other/lid.toml", "hatch").Code);
    }

    [Fact]
    public void Files_are_taken_back_if_a_later_one_cannot_be_written()
    {
        string[] paths = [workspace.PathOf("lid.toml"), Path.Join(workspace.Write("taken", ""), "Hatch.mech")];

        var fault = Assert.Throws<InputException>(() => Starter.WriteAll([.. paths.Select(path => (path, "text"))]));

        Assert.StartsWith($"{paths[1]}: error: The file cannot be written.", fault.Message);
        Assert.Equal(["taken"], Files());
    }

    [Theory]
    [InlineData(
        "task.toml --recipe wipper",
        $"Unknown recipe 'wipper'. Did you mean 'wiper'? The recipes are {Names}."
    )]
    [InlineData("task.toml --recipe", $"--recipe takes one of {Names}.")]
    [InlineData("task.toml --recipe wiper --mechanism FourBar", "Give --recipe or --mechanism.")]
    [InlineData("Lid.mech --recipe hatch", "end the name with .toml")]
    public void A_mistake_is_named_and_writes_nothing(string arguments, string says)
    {
        string[] words = arguments.Split(' ');

        var run = workspace.Kin(["new", workspace.PathOf(words[0]), .. words[1..]]);

        Assert.Equal(2, run.Code);
        Assert.Contains(says, run.Error);
        Assert.Empty(Files());
    }

    [Fact]
    public void The_help_lists_the_recipes() =>
        Assert.Contains(Names, Regex.Replace(workspace.Kin("new", "--help").Output, @"\s+", " "));

    private Run New(string task, string recipe) => workspace.Kin("new", workspace.PathOf(task), "--recipe", recipe);

    private IEnumerable<string?> Files(string folder = "") =>
        Directory.GetFileSystemEntries(workspace.PathOf(folder)).Select(Path.GetFileName).Order();
}
