using System.Text;
using System.Text.RegularExpressions;
using Kinematics.Symbolic;
using Kinematics.Tasks;

namespace Kinematics.Tests.Advice;

/// <summary>Advice on files, on the command line and on searches for types.</summary>
public class CommandAdviceTests(Trial trial) : IClassFixture<Trial>
{
    /// <summary>With the crank of 3 upright, the rod of 5 holds the slider at 4.</summary>
    private const string Slider =
        "task = 'analysis'\nmechanism = 'SliderCrank'\nassembly.s = 4\n"
        + "dimensions = { crank = 3, rod = 5, eccentricity = 0 }\n[input]\nstart = 90\nrange = 10\nsteps = 1\n";

    private const string AnyType =
        "task = 'function'; mechanism = 'any'; target.y = 'log10(x)'; target.x = [1, 2]; "
        + "input.range = 60; output.range = 60; search.links = 4; search.effort = 0.05";

    private Workspace Workspace => trial.Workspace;

    [Theory]
    [InlineData("[input]", "[[input]]", "with single brackets")]
    [InlineData("'SliderCrank'", "“SliderCrank", "The quote is not closed")]
    [InlineData("task = ", "format = 2\ntask = ", "reads format 1")]
    public void Toml_is_mended(string sound, string faulty, string says)
    {
        Assert.Contains(says, Workspace.Solve(Slider.Replace(sound, faulty)).Error);
        Near(4, Workspace.Solve(Slider).Figure("start.s"), 1e-12);
    }

    [Fact]
    public void A_title_survives_saving_as_UTF8()
    {
        string path = Workspace.PathOf("legacy.toml");
        File.WriteAllText(path, "title = 'Prüfstand'\n" + Slider, Encoding.Latin1);
        Assert.Contains("Save the file as UTF-8", Workspace.Kin("solve", path).Error);

        File.WriteAllText(path, File.ReadAllText(path, Encoding.Latin1), Encoding.UTF8);

        Assert.Equal("Prüfstand", Workspace.Kin("solve", path, "--json").Json.GetProperty("title").GetString());
    }

    [Theory]
    [InlineData("result = \"saved\\result.json\"", "write the path with /", "result = \"saved/result.json\"")]
    [InlineData("result = \"saved\\Result.json\"", "or in single quotes", "result = 'saved\\result.json'")]
    [InlineData("result = 'result.json'", "count from the task's folder", "result = 'saved/result.json'")]
    [InlineData("result = 'saved/result.json'; mechanism = 'FourBar'", "not both", "-mechanism")]
    [InlineData("result = 'saved/result.json'; design = 2", "has 1.", "design = 1")]
    public void A_saved_result_is_found(string fault, string says, string remedy)
    {
        Workspace.Kin("solve", Workspace.Write("first.toml", Slider), "--out", Workspace.PathOf("saved"));

        trial.Follow("task = 'analysis'; input.steps = 1", fault, says, remedy, "start.s = 4");
    }

    // A name that begins with @ is a file in the workspace.
    [Theory]
    [InlineData("new @Arm.txt", ".mech for a spec", "new @Arm.mech", "Arm")]
    [InlineData("new @2-arm.mech", "begin with a letter", "new @arm_2.mech", "arm_2")]
    [InlineData("new @Copy.mech --mechanism Watt2", "mean 'WattII'?", "new @Copy.mech --mechanism WattII", "Copy")]
    [InlineData(
        "chains --links 6 --spec @Six.mech",
        "with --chain",
        "chains --links 6 --spec @Six.mech --chain 1",
        "Six"
    )]
    [InlineData("chains --links 4 --spec @Four", "with .mech", "chains --links 4 --spec @Four.mech", "Four")]
    [InlineData("chains --links 4 --spec @4.mech", "with a letter", "chains --links 4 --spec @N4.mech", "N4")]
    [InlineData("chains --links 6 --chain 3", "from 1 to 2", "chains --links 6 --chain 2 --spec @Two.mech", "Two")]
    [InlineData("chains --links 5", "even number of links, at least 4", "chains --links 4 --spec @E.mech", "E")]
    public void A_command_writes_its_spec(string faulty, string says, string mended, string name)
    {
        Assert.Contains(says, Kin(faulty).Error);

        Assert.Equal(0, Kin(mended).Code);
        Assert.Equal(name, Spec.Parse(File.ReadAllText(Workspace.PathOf(name + ".mech"))).Name);
    }

    [Fact]
    public void A_spec_given_as_a_task_leads_to_a_task_for_it()
    {
        string spec = Workspace.Write(
            "Sine.mech",
            "mechanism Sine\ndimension r: length = 2\ninput phi: angle\n" + "output s: offset\nclose s = r*cos(phi)"
        );
        Assert.Contains($"'kin new task.toml --mechanism {spec}'", Workspace.Kin("solve", spec).Error);

        Assert.Contains("Next: kin solve", Kin("new @sine.toml --mechanism @Sine.mech").Output);

        Near(2, Kin("solve @sine.toml --json").Figure("start.s"), 1e-12);
    }

    // Listing so many would take minutes, so the count is only checked to be accepted.
    [Theory]
    [InlineData(1, 14, 12)]
    [InlineData(2, 15, 13)]
    public void The_most_links_suit_the_freedom(int freedom, int links, int most)
    {
        Assert.Contains($"The most links are {most}.", Kin($"chains --links {links} --dof {freedom}").Error);
        Assert.Null(Record.Exception(() => Chains.Validate(most, freedom)));
    }

    // Six links have two chains, Watt's and Stephenson's, with five inversions.
    [Theory]
    [InlineData("mechanism = 'FourBar'", "names none", "-mechanism")]
    [InlineData("links = 5–6", "Write [5, 6].", "links = [5, 6]")]
    [InlineData("links = 5", "even number of links", "links = 6")]
    [InlineData("roles.frame = { meets = ['base'] }", "The roles are frame.", "roles.frame = {}")]
    public void Associated_linkages_are_listed(string fault, string says, string remedy)
    {
        const string task = "task = 'associated'; freedom = 1; links = 6; roles.frame = {}";
        Assert.Contains(says, trial.Solve($"{task}; {fault}").Error);

        Assert.Equal(5, trial.Solve($"{task}; {fault}; {remedy}").Json.GetProperty("linkages").GetArrayLength());
    }

    [Theory]
    [InlineData("-search.links", "as 'links' in [search]", "search.links = 4", "error.max < 0.1")]
    [InlineData("search.links = 3", "at least 4 links", "search.links = 4", "error.max < 0.1")]
    [InlineData("method = 'overlay'", "is minimax or least-squares", "method = 'minimax'", "error.max < 0.1")]
    [InlineData("dimensions.crank = 9", "only 'ground'", "-dimensions; dimensions.ground = 9", "dimensions.ground = 9")]
    [InlineData(
        "task = 'dwell'; -input; -output; target = { dwell = [[340, 20]], stroke = 30 }; method = 'modules'",
        "the method is optimisation",
        "method = 'optimisation'",
        "stroke > 29.9; stroke < 30.1"
    )]
    public void A_search_across_types_runs(string fault, string says, string remedy, string answer) =>
        trial.Follow(AnyType, fault, says, remedy, answer);

    [Fact]
    public void The_placement_bounds_the_pivot_of_the_input_in_every_type()
    {
        const string path = "; task = 'path'; -input; -output; target = { points = [[0, 0], [1, 1], [2, 0]] }";
        Assert.Contains("with [placement]", trial.Solve(AnyType + path + "; pivots.O2 = [0, 0]").Error);

        Assert.All(LinkageTypes.WithTracer(6), type =>
        {
            string core = Spec.Parse(type.Spec).Core;
            string pivot = Regex.Match(core, @"= (\w+) \+ polar\(\w+, phi\)").Groups[1].Value;
            Assert.Contains($"point {pivot} = (0, 0)", core);
        });
    }

    [Fact]
    public void Too_many_types_fit_into_the_shards_that_are_advised()
    {
        string task = Workspace.Write("many.toml", Trial.Text(AnyType + "; search.links = 10"));
        Assert.Contains("with --shard into 4 or more", Workspace.Kin("solve", task).Error);
        Assert.Contains("such as 2/8", Workspace.Kin("solve", task, "--shard", "2").Error);

        // Ten links give 1,863 types, and one run takes 500.
        int[] shares = [.. "1234".Select(k => Shard.Parse($"{k}/4").Of(Enumerable.Range(0, 1863)).Count())];
        Assert.Equal([466, 466, 466, 465], shares);
    }

    [Fact]
    public void A_stopped_shard_is_merged_once_it_has_run_again()
    {
        Workspace.Write("any.toml", Trial.Text(AnyType));
        Kin("solve @any.toml --shard 1/1 --out @shards");
        string shard = Workspace.PathOf(Path.Join("shards", "shard-1-of-1.json"));
        File.WriteAllText(shard, "{ \"stopped\": true," + File.ReadAllText(shard).TrimStart()[1..]);
        Assert.Contains("Run it again", Kin("merge @shards").Error);

        Kin("solve @any.toml --shard 1/1 --out @shards");

        Near(Kin("solve @any.toml --json").Figure("error.max"), Kin("merge @shards --json").Figure("error.max"), 0);
    }

    private Run Kin(string line) =>
        Workspace.Kin([.. line.Split(' ').Select(word => word[0] == '@' ? Workspace.PathOf(word[1..]) : word)]);
}
