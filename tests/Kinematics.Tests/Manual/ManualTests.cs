using System.Text.RegularExpressions;

namespace Kinematics.Tests.Manual;

/// <summary>Holds the manual's links, specs and tasks to the product. Its commands and its C# need the packages, so .ci/packages runs those.</summary>
public sealed class ManualTests : IDisposable
{
    private const string Fence = @"(?ms)^```(.*?)\n(.*?)^```$";

    // A block that holds only some tables must fit into one of these.
    private static readonly string[] Hosts =
    [
        "task = 'analysis'\nmechanism = 'FourBar'\ndimensions = { crank = 40, coupler = 120, rocker = 80, ground = 100, px = 60 }\n",
        "task = 'function'\nmechanism = 'FourBar'\ntarget = { y = 'x^2', x = [1, 2] }\ninput.range = 60\noutput.range = 60\n",
    ];

    private static readonly string[] Pages =
    [
        "README.md",
        .. Directory.GetFiles(Path.Join(Repository, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"),
    ];

    private readonly Workspace workspace = new();

    // A task in the manual names this drawing.
    public ManualTests() =>
        File.Copy(Path.Join(Repository, "examples", "path-drawing.svg"), workspace.PathOf("path-drawing.svg"));

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = Pages
            .SelectMany(page =>
                Regex
                    .Matches(Prose(page), @"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
                    .Select(link =>
                        (
                            Page: page,
                            File: link.Groups[1].Length == 0
                                ? page
                                : Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value),
                            Anchor: link.Groups[2].Value
                        )
                    )
            )
            .ToList();

        Assert.NotEmpty(links);
        Assert.DoesNotContain(links, link =>
            !Path.Exists(Path.Join(Repository, link.File))
            || (link.Anchor.Length > 0 && !Anchors(link.File).Contains(link.Anchor))
        );
    }

    [Fact]
    public void The_README_leads_to_every_page() =>
        Assert.All(Pages.Skip(1), page => Assert.Contains($"]({page})", Prose("README.md")));

    [Fact]
    public void Every_spec_compiles_without_a_warning() =>
        Assert.All(Blocks("mech"), spec =>
            Assert.Equal("", workspace.Kin("check", workspace.Write("Sample.mech", spec)).Error)
        );

    [Fact]
    public void Every_task_is_valid() =>
        Assert.All(Blocks("toml"), task =>
            Assert.Contains(
                "",
                (Regex.IsMatch(task, "(?m)^task =") ? [""] : Hosts).Select(host =>
                    workspace.Kin("check", workspace.Write("task.toml", host + task)).Error
                )
            )
        );

    // A block that also names a file belongs to a session, which is run whole.
    private static List<string> Blocks(string language)
    {
        var blocks = Pages
            .SelectMany(page => Regex.Matches(Text(page), Fence))
            .Where(block => block.Groups[1].Value == language)
            .Select(block => block.Groups[2].Value)
            .ToList();
        Assert.NotEmpty(blocks);
        return blocks;
    }

    private static IEnumerable<string> Anchors(string page) =>
        Regex
            .Matches(Prose(page), "(?m)^#+ (.*)")
            .Select(heading =>
                Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')
            );

    // Without the blocks, and without what only looks like a link in a span of code.
    private static string Prose(string page) =>
        Regex.Replace(Regex.Replace(Text(page), Fence, ""), "`.*?`", code =>
            code.Value.Replace("](", "", StringComparison.Ordinal)
        );

    private static string Text(string page) => File.ReadAllText(Path.Join(Repository, page));
}
