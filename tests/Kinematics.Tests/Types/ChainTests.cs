namespace Kinematics.Tests.Types;

public sealed class ChainTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    // The chains with one freedom are OEIS A233288.
    [Theory]
    [InlineData(1, 4, 1, 1)]
    [InlineData(1, 6, 2, 5)]
    [InlineData(1, 8, 16, 71)]
    [InlineData(1, 10, 230, 1834)]
    [InlineData(1, 12, 6856, 75397)]
    [InlineData(2, 5, 1, 1)]
    [InlineData(2, 7, 3, 11)]
    [InlineData(2, 9, 35, 220)]
    [InlineData(0, 3, 1, 1)]
    [InlineData(0, 5, 1, 2)]
    [InlineData(0, 7, 3, 10)]
    [InlineData(0, 9, 28, 173)]
    public void Chains_and_inversions_have_their_known_counts(int freedom, int links, int chains, int inversions)
    {
        var found = Chains.Enumerate(links, freedom);
        Assert.Equal((chains, inversions), (found.Count, found.Sum(chain => chain.Inversions.Count)));
    }

    // Each chain stands for 720 / (its symmetries) of the labelled graphs, which are few enough to try one by one.
    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    [InlineData(3)]
    public void Six_links_agree_with_a_count_of_all_labelled_graphs(int freedom)
    {
        (int A, int B)[] pairs = [.. Enumerable.Range(0, 6).SelectMany(a => Enumerable.Range(0, a), (a, b) => (a, b))];
        static int Free(int set, (int A, int B)[] joints) =>
            3 * (int.PopCount(set) - 1) - 2 * joints.Count(joint => (set >> joint.A & set >> joint.B & 1) == 1);
        static bool Holds(int set, (int A, int B)[] joints) =>
            set
            == Enumerable
                .Range(0, 6)
                .Aggregate(set & -set, (reached, _) =>
                    joints.Aggregate(reached, (more, joint) =>
                        (1 << joint.A | 1 << joint.B) is var both && (both & more) != 0 ? more | (both & set) : more
                    )
                );
        int labelled = Enumerable
            .Range(0, 1 << 15)
            .Select(choice => pairs.Where((_, k) => (choice >> k & 1) == 1).ToArray())
            .Count(joints =>
                Free(63, joints) == freedom
                && Enumerable.Range(0, 6).All(link => Holds(63 - (1 << link), joints))
                && Enumerable.Range(1, 62).All(set => int.PopCount(set) < 2 || Free(set, joints) > Math.Min(0, freedom))
            );
        Assert.Equal(labelled, Chains.Enumerate(6, freedom).Sum(chain => 720 / chain.Symmetries.Length));
    }

    [Fact]
    public void Eight_links_have_three_assortments()
    {
        var json = workspace.Kin("chains", "--links", "8", "--json").Json;
        Assert.Equal((16, 71), (json.GetProperty("chains").GetInt32(), json.GetProperty("inversions").GetInt32()));
        Assert.Equal(
            ["[4, 4] 9", "[5, 2, 1] 5", "[6, 0, 2] 2"],
            json.GetProperty("assortments")
                .EnumerateArray()
                .Select(a => $"{a.GetProperty("links")} {a.GetProperty("chains")}")
        );
    }

    /// <summary>Saved specs and results name chains by these numbers.</summary>
    [Fact]
    public Task Numbering() =>
        Verify(
                workspace
                    .Kin("chains", "--links", "8")
                    .Output.ReplaceLineEndings("\n")
                    .Split("\n")
                    .Where(line => line.Contains(" joints 1-", StringComparison.Ordinal))
            )
            .UseDirectory("../Snapshots")
            .DisableDiff();

    [Theory]
    [InlineData("8", "1", "16")]
    [InlineData("7", "2", "3")]
    public void A_chain_is_drawn_and_written_as_a_spec(string links, string freedom, string chain)
    {
        Assert.Equal(
            0,
            workspace
                .Kin(
                    "chains",
                    "--links",
                    links,
                    "--dof",
                    freedom,
                    "--chain",
                    chain,
                    "--ground",
                    "3",
                    "--spec",
                    workspace.PathOf("One.mech"),
                    "--svg",
                    workspace.PathOf("one.svg")
                )
                .Code
        );
        Assert.Contains(
            $"# {links} links",
            workspace.Kin("derive", workspace.PathOf("One.mech"), "--format", "core").Output
        );
        Assert.Equal(
            freedom == "1" ? 10 : 8,
            System
                .Xml.Linq.XDocument.Load(workspace.PathOf("one.svg"))
                .Descendants()
                .Count(element => element.Name.LocalName == "circle")
        );
    }

    // There are 318,162 chains of 14 links.
    [Theory]
    [InlineData("14", "1", "about 350,000")]
    [InlineData("2000000000", "1", "more than 1e300")]
    [InlineData("7", "1", "an even number")]
    [InlineData("8", "5", "between -1 and 3")]
    public void An_impossible_or_huge_request_is_refused(string links, string freedom, string cause) =>
        Assert.Contains(cause, workspace.Kin("chains", "--links", links, "--dof", freedom).Error);

    [Fact]
    public void Six_links_drive_a_slider_in_the_textbooks_five_ways()
    {
        var linkages = Study("slider");
        Assert.Equal(
            ["Stephenson II", "Stephenson II", "Stephenson III", "Stephenson III", "Watt II"],
            linkages.Where(l => l.Passive == 0).Select(l => l.Family).Order()
        );
        Assert.All(linkages.Where(l => l.Passive > 0), linkage => Assert.Equal(2, linkage.Passive));
        Assert.All(linkages, linkage =>
            Assert.Contains("output s: offset", Kinematics.Symbolic.Spec.Parse(linkage.Spec!).Core)
        );
    }

    // By hand: Stephenson's only four-sided loop puts rack and pinion on its ternary links, and the dyad's two links may each be the cam.
    // In Watt's, the frame carries both wheels, and either may be ternary; again the other loop has two places for the cam.
    [Fact]
    public void A_cam_and_a_gear_drive_a_slider_in_six_ways() =>
        Assert.Equal(
            ["Stephenson I", "Stephenson I", "Watt II", "Watt II", "Watt II", "Watt II"],
            Study("cam-gear").Select(l => l.Family).Order()
        );

    // Without its two forces, a pair of snips with four links is a four-bar, and the forces span its two diagonals or lie along opposite sides.
    [Fact]
    public void The_simplest_compound_snips_are_four_bars() =>
        Assert.Equal([6, 6, 8], Study("snips").Take(3).Select(l => l.Links));

    [Fact]
    public void The_simplest_riveter_has_six_links_and_others_have_the_textbooks_ten()
    {
        var linkages = Study("riveter");
        Assert.Single(linkages, linkage => linkage.Links == 6);
        Assert.Contains(linkages, linkage => linkage is { Links: 10, Joints: 14 });
    }

    [Theory]
    [InlineData("links = 6\n[roles]\na = { meets = [\"b\"] }", 2, "'b' is not another role")]
    [InlineData("links = [4, 30]", 2, "too many")]
    [InlineData("links = 12\n[roles]\na = {}\nb = {}\nc = {}\nd = {}", 2, "linkages or more")]
    [InlineData("links = 6\nbinary_links = 5", 1, "No chain")]
    public void Rules_that_give_nothing_useful_say_why(string rules, int code, string cause)
    {
        var run = workspace.Solve("task = \"associated\"\nfreedom = 1\n" + rules);
        Assert.Equal(code, run.Code);
        Assert.Contains(cause, run.Error);
    }

    private List<(string? Family, int Links, int Joints, int Passive, string? Spec)> Study(string name) =>
        [
            .. workspace
                .Kin("solve", Path.Join(Repository, "examples", $"associated-{name}.toml"), "--json")
                .Json.GetProperty("linkages")
                .EnumerateArray()
                .Select(l =>
                    (
                        l.GetProperty("family").GetString(),
                        l.GetProperty("links").GetInt32(),
                        l.GetProperty("joints").GetArrayLength(),
                        l.GetProperty("passive").GetArrayLength(),
                        l.TryGetProperty("spec", out var spec) ? spec.GetString() : null
                    )
                ),
        ];
}
