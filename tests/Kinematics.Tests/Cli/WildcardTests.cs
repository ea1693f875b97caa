using System.Text.RegularExpressions;

namespace Kinematics.Tests.Cli;

/// <summary>Patterns reach kin as they would from a shell of Windows.</summary>
public sealed class WildcardTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("*.toml", "a.toml ab.toml b.toml")]
    [InlineData("?.toml", "a.toml b.toml")]
    [InlineData("run*/*.toml", "run1/c.toml run2/d.toml")]
    [InlineData("*/d.toml", "run2/d.toml")]
    public void A_pattern_gives_its_files_in_order(string pattern, string expected)
    {
        Directory.CreateDirectory(workspace.PathOf("run1"));
        Directory.CreateDirectory(workspace.PathOf("run2"));
        foreach (string name in new[] { "b.toml", "a.toml", "ab.toml", "a.tomlx", "run2/d.toml", "run1/c.toml" })
        {
            workspace.Write(name, "task = 'analysis'\nmechanism = 'Jansen'");
        }

        var run = workspace.Kin("check", workspace.PathOf(pattern));
        var files = Regex
            .Matches(run.Output, "(.*): ok")
            .Select(line => Path.GetRelativePath(workspace.PathOf(""), line.Groups[1].Value));
        Assert.Equal((0, expected), (run.Code, string.Join(' ', files).Replace('\\', '/')));
    }

    [Fact]
    public void A_pattern_without_a_match_is_an_error()
    {
        var run = workspace.Kin("check", workspace.PathOf("none/*.toml"));
        Assert.Equal(2, run.Code);
        Assert.Contains("*.toml: error: There is no such file.", run.Error);
    }

    [Fact]
    public void Merge_takes_patterns_too()
    {
        workspace.Write("shard-1.json", "{");
        Assert.Contains("shard-1.json(1,", workspace.Kin("merge", workspace.PathOf("shard-*.json")).Error);
    }
}
