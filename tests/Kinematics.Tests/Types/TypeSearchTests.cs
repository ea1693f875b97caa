using Kinematics.Tests.Compatibility;

namespace Kinematics.Tests.Types;

public sealed class TypeSearchTests : IDisposable
{
    private const string Task =
        "task = \"function\"\nmechanism = \"any\"\n[target]\ny = \"x^3\"\nx = [0, 1]\n[input]\nrange = 90\n[output]\nrange = 90\n"
        + "[limits]\ntransmission = [30, 150]\nlength_ratio = 6\n[search]\neffort = 0.04\nrecommend = false\nlinks = 6\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    // Of the five six-bar inversions, Watt I and Stephenson I carry a passive dyad if both ends are on the ground, and the last two can be driven from either end.
    [Fact]
    public void Six_links_give_six_types_of_function_generator() =>
        Assert.Equal(
            ["four-bar", "Stephenson II", "Stephenson II", "Stephenson III", "Stephenson III", "Watt II"],
            LinkageTypes.WithOutput(6).Select(type => type.Family).Order(StringComparer.OrdinalIgnoreCase)
        );

    [Fact]
    public void Shards_merge_to_the_whole_search_which_resumes_and_whose_designs_carry_their_specs()
    {
        string task = workspace.Write("task.toml", Task),
            whole = workspace.PathOf("whole"),
            parts = workspace.PathOf("parts");
        var run = workspace.Kin("solve", task, "--json", "--out", whole);
        var designs = run.Json.GetProperty("designs").EnumerateArray().ToList();
        double[] errors = [.. designs.Select(design => design.GetProperty("error").GetProperty("max").GetDouble())];
        Assert.Equal(errors.Order(), errors);
        Assert.True(errors[0] < errors[designs.FindIndex(design => design.GetProperty("links").GetInt32() == 4)] / 2);
        Assert.Equal(0, workspace.Kin("export", whole, "--design", "2").Code);

        // A finished round is not done again: a mark that is left in its file comes through.
        string[] rounds = Directory.GetFiles(Path.Join(whole, "types"));
        Array.ForEach(rounds, round =>
            File.WriteAllText(round, File.ReadAllText(round).Replace("four-bar", "marked", StringComparison.Ordinal))
        );
        File.WriteAllText(rounds.Order().Last(), "{");
        Assert.Equal(
            run.Output.Replace("four-bar", "marked", StringComparison.Ordinal),
            workspace.Kin("solve", task, "--json", "--out", whole).Output
        );

        workspace.Kin("solve", task, "--shard", "2/2", "--out", parts, "--threads", "1");
        Assert.Contains("1 is missing: 1", workspace.Kin("merge", parts).Error);
        workspace.Kin("solve", task, "--shard", "1/2", "--out", parts);
        Assert.Equal(run.Output, workspace.Kin("merge", parts, "--json").Output);
        Assert.Contains(
            "Shard 2/2 is repeated",
            workspace.Kin("merge", parts, Path.Join(parts, "shard-2-of-2.json")).Error
        );
        Assert.Contains("not the result of a shard", workspace.Kin("merge", Path.Join(whole, "result.json")).Error);

        // A shard may be as large as a result, which is more than other files may be.
        string first = File.ReadAllText(Path.Join(parts, "shard-1-of-2.json")),
            large = workspace.Write("large.json", first + new string(' ', 33 << 20));
        Assert.Equal(run.Output, workspace.Kin("merge", large, Path.Join(parts, "shard-2-of-2.json"), "--json").Output);

        string other = workspace.Write(
            "other.json",
            workspace
                .Kin(
                    "solve",
                    workspace.Write("other.toml", Task.Replace("links = 6", "links = 4", StringComparison.Ordinal)),
                    "--shard",
                    "2/2",
                    "--json"
                )
                .Output
        );
        Assert.Contains("another task", workspace.Kin("merge", Path.Join(parts, "shard-1-of-2.json"), other).Error);
    }

    [Theory]
    [InlineData("\"task\": \"function\"", "\"task\": 3", "task: Expected text.")]
    [InlineData(
        "\"format\": 1,",
        "\"format\": 1, \"format\": 1,",
        "The result is damaged. Duplicate property 'format'"
    )]
    [InlineData("\"types\": 1,", "\"types\": 0,", "search.types: Expected a whole number from 1.")]
    [InlineData("\"types\": 1,", "\"types\": 2,", "The shard is damaged: it does not hold each of its types.")]
    [InlineData(
        "[1,1]",
        "[1,100001]",
        "search.shard: Expected a shard's number from 1, and the number of shards up to 100000."
    )]
    [InlineData("\"links\": 4", "\"links\": 4.5", "types[0].links: Expected a whole number from 1.")]
    [InlineData("\"measures\"", "\"other\"", "designs[0]: The field 'measures' is missing.")]
    [InlineData("\"warnings\"", "\"other\"", "designs[0]: The field 'warnings' is missing.")]
    [InlineData("\"ground\": 1,", "\"ground\": \"1\",", "designs[0].dimensions.ground: Expected a finite number.")]
    public void A_damaged_shard_is_refused_with_its_place(string sound, string damaged, string message)
    {
        string shard = File.ReadAllText(CompatibilityTests.PathOf("any.json"))
            .Replace(sound, damaged, StringComparison.Ordinal);
        var run = workspace.Kin("merge", workspace.Write("shard.json", shard));

        Assert.Contains($"shard.json: error: {message}", run.Error);
        Assert.Equal(2, run.Code);
    }

    // A harmonic motion would ripple by 20° (1 - cos 20°), which is 1.21°.
    [Theory]
    [InlineData("task = \"path\"\n[target]\npoints = [[0, 0], [4, 1], [6, -1], [3, -2]]", "error.max")]
    [InlineData("task = \"dwell\"\n[target]\ndwell = [[0, 40]]\nstroke = 40", "ripple")]
    public void Paths_and_dwells_may_leave_the_type_open(string task, string figure)
    {
        var run = workspace.Solve($"mechanism = \"any\"\n{task}\n[search]\nlinks = 4\neffort = 0.1\nrecommend = false");
        Assert.InRange(run.Figure(figure), 0, 1.2);
        Assert.Contains("close distance", run.Best.GetProperty("spec").GetString());
    }

    [Theory]
    [InlineData("links = 6", "links = 10", "split them with --shard")]
    [InlineData("links = 6", "links = 12", "types or more")]
    [InlineData("links = 6", "", "Give the most links")]
    [InlineData("[target]", "method = \"chebyshev\"\n[target]", "minimax or least-squares")]
    [InlineData("[target]", "[dimensions]\ncrank = 1\n[target]", "only 'ground'")]
    public void A_search_that_cannot_be_done_is_refused(string original, string changed, string cause)
    {
        var run = workspace.Solve(Task.Replace(original, changed, StringComparison.Ordinal));
        Assert.Equal(2, run.Code);
        Assert.Contains(cause, run.Error);
    }
}
