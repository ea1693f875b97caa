using Kinematics.Tasks.Specs;

namespace Kinematics.Tests.Cli;

public sealed class SolveTests : IDisposable
{
    private const string Function = """
        task = "function"
        mechanism = "FourBar"

        [target]
        y = "log10(x)"
        x = [1, "4/2"]

        [input]
        start = 52
        range = 60

        [output]
        start = 78
        range = 60

        """;

    private const string Trace = """
        task = "analysis"
        mechanism = "FourBar"
        dimensions = { crank = 3, coupler = 2, rocker = 2.5, ground = 4 }
        input = { start = 20, range = 360, steps = 36, speed = 90 }
        assembly.psi = 90
        """;

    private readonly Workspace workspace = new();

    // Those that a test below solves are left to it.
    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Path.Join(Repository, "examples"), "*.toml")
                .Select(path => Path.GetFileName(path))
                .Except(["rtsr.toml", "dwell-paper.toml", "dwell-optimised.toml"]),
        ];

    public void Dispose() => workspace.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_solves(string name) => SolveExample(name);

    [Fact]
    public void The_main_job_prints_dimensions_error_transmission_and_defects()
    {
        string table = SolveExample("rtsr.toml").Output;

        Assert.All(
            [
                "recommended +design 1",
                @"  r +\S+ +0\.928",
                @"worst output error +\S+ +0\.0130\d°",
                @"least transmission +\S+ +30°",
                "practical +yes +no",
                "defects +none +none",
            ],
            row => Assert.Matches(row, table)
        );
    }

    [Fact]
    public void Optimisation_cuts_the_published_ripple_and_betters_its_transmission()
    {
        var (paper, optimised) = (
            SolveExample("dwell-paper.toml", "--json"),
            SolveExample("dwell-optimised.toml", "--json")
        );
        static double Poorest(Run run) =>
            run
                .Best.GetProperty("measures")
                .GetProperty("transmission")
                .EnumerateArray()
                .Min(angle => 90 - Math.Abs(90 - angle.GetDouble()));

        Near(1.03, paper.Figure("ripple"), 0.005);
        Assert.InRange(optimised.Figure("ripple"), 0.2, 0.3);
        Near(60, optimised.Figure("stroke"), 0.1);
        Assert.Equal((22, 30), (Math.Round(Poorest(paper)), Math.Round(Poorest(optimised))));
    }

    [Fact]
    public void A_function_result_is_in_degrees_and_can_be_simulated_from_its_fields()
    {
        var run = workspace.Solve(Function);
        double[] l = [.. "crank coupler rocker ground".Split(' ').Select(name => run.Figure($"dimensions.{name}"))];
        double Psi(double t) =>
            ByHand.FourBar(l[0], l[1], l[2], l[3], (52 + 60 * t) * Deg, (int)run.Figure("assembly"));

        Assert.Equal(
            (1, "function", "FourBar"),
            (
                run.Json.GetProperty("format").GetInt32(),
                run.Json.GetProperty("task").GetString(),
                run.Json.GetProperty("mechanism").GetString()
            )
        );
        Assert.Equal((52, 52, 78), (run.Figure("start.phi"), run.Figure("datum.input"), run.Figure("datum.output")));
        SameDirection(Psi(0), run.Figure("start.psi") * Deg, 1e-10);
        Near(
            Spaced(0, 1, 5001).Max(t => Math.Abs(Math.IEEERemainder(Psi(t) / Deg - 78 - 60 * Math.Log2(1 + t), 360))),
            run.Figure("error.max"),
            1e-7
        );
    }

    [Fact]
    public void An_analysis_result_has_the_trace_the_limit_and_the_rates()
    {
        var run = workspace.Solve(Trace);
        var (first, second, _) = ByHand.Differences(phi => ByHand.FourBar(3, 2, 2.5, 4, phi, 0), 40 * Deg);

        Assert.Equal(
            [20, 30, 40, 50, 60, 70],
            run.Best.GetProperty("trace").GetProperty("phi").EnumerateArray().Select(phi => phi.GetDouble())
        );
        Near(Math.Acos((9 + 16 - 4.5 * 4.5) / 24) / Deg, run.Figure("stopsAt"), 1e-8);
        Near(3 * Math.Sin(40 * Deg), run.Best.GetProperty("trace").GetProperty("A")[2][1].GetDouble(), 1e-14);
        Near(90 * first, run.Best.GetProperty("velocity").GetProperty("psi")[2].GetDouble(), 1e-7);
        Near(90 * 90 * Deg * second, run.Best.GetProperty("acceleration").GetProperty("psi")[2].GetDouble(), 1e-5);
        Assert.Equal(
            ("triple-rocker", "dead-centre"),
            (
                run.Best.GetProperty("grashof").GetString(),
                run.Best.GetProperty("defects")[0].GetProperty("kind").GetString()
            )
        );
    }

    [Theory]
    [InlineData(
        "[input]",
        "[limits]\ntransmision = [30, 150]\n[input]",
        @"\(9,1\).*Unknown key 'transmision'. Did you mean 'transmission'\?"
    )]
    [InlineData("[input]", "[dimensions]\ncrnak = 1\n[input]", @"\(9,1\).*Did you mean 'crank'\?")]
    [InlineData("[input]", "[dimensions]\ncrank = [2, 1]\n[input]", @"\(9,1\).*dimensions.crank.*low bound")]
    [InlineData("[input]", "[dimensions]\ncrank = -1\n[input]", @"\(9,1\).*positive")]
    [InlineData("[input]", "[precision]\ncount = 3\n[input]", @"\(8,1\).*no effect")]
    [InlineData("[input]", "[search]\ndesigns = 0\n[input]", @"\(9,1\).*between 1 and 100")]
    [InlineData("[input]", "[input2]\nrange = 3\n[input]", @"\(8,1\).*only one input")]
    [InlineData("FourBar", "FiveBar", @"\(2,1\).*\[input2\]")]
    [InlineData("FourBar", "Absent.mech", @"\(2,1\).*no file")]
    [InlineData("start = 52", "start = 1e20", @"\(9,1\).*lost in rounding")]
    [InlineData("[output]", "[outptu]", @"\(12,1\).*Did you mean 'output'\?")]
    [InlineData("task =", "taks =", @"\(1,1\).*Did you mean 'task'\?")]
    [InlineData("task =", "format = 2\ntask =", @"\(1,1\).*later kin")]
    [InlineData("task =", "method = \"minmax\"\ntask =", @"\(1,1\).*Did you mean 'minimax'\?")]
    [InlineData("FourBar", "Fourbar", @"\(2,1\).*Did you mean 'FourBar'\?")]
    [InlineData("[1, ", "[-1, ", @"\(5,1\).*log10\(x\).*undefined at x = -1")]
    [InlineData("log10(x)", "log(x)", @"\(5,1\).*ambiguous")]
    [InlineData("log10(x)", "2*z", @"\(5,1\).*character 3.*Unknown name 'z'")]
    [InlineData("start = 52", "start = \"fre\"", @"\(9,1\).*Did you mean 'free'\?")]
    [InlineData("start = 52", "start = \"pi/2\"", @"\(9,1\).*counts in degrees")]
    [InlineData("start = 52", "start = nan", @"\(9,1\).*number")]
    [InlineData("start = 52", "start = = 52", @"\(9,9\).*not valid TOML")]
    [InlineData("52\nrange = 60", "52", @"\(8,1\).*'range' is missing")]
    [InlineData("52\nrange = 60", "52\nrange = 0", @"\(10,1\).*differ from 0")]
    public void Bad_input_gets_exit_2_with_the_place_and_the_cause(string original, string changed, string pattern)
    {
        var run = workspace.Solve(Function.Replace(original, changed, StringComparison.Ordinal));

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Matches(@"task\.toml" + pattern, run.Error);
    }

    [Theory]
    [InlineData("y = \"", '(', "x\"")]
    [InlineData("y = ", '[', "")]
    public void Deep_nesting_gets_exit_2(string before, char bracket, string after)
    {
        var run = workspace.Solve(
            Function.Replace("y = \"log10(x)\"", before + new string(bracket, 50_000) + after, StringComparison.Ordinal)
        );

        Assert.Equal(2, run.Code);
        Assert.Matches(@"task\.toml\(5,\d+\).*(nested|depth)", run.Error);
        Assert.InRange(run.Error.Length, 0, 400);
    }

    [Fact]
    public void No_design_gets_exit_1_and_an_empty_list()
    {
        var run = workspace.Solve(Function + "[dimensions]\ncrank = 0.1\ncoupler = [0.1, 0.2]\nrocker = 0.1");

        Assert.Equal((1, 0), (run.Code, run.Json.GetProperty("designs").GetArrayLength()));
        Assert.Contains("does not assemble", run.Error);
    }

    [Theory]
    [InlineData("x,y\n1,0\n1.5,0.58\n\n2,1\n")]
    [InlineData("1\t0\r\n1.5\t0.58\r\n2\t1")]
    [InlineData("Y; X\n0; 1\n\"0.58\"; 1.5\n1; 2\n")]
    public void A_table_in_a_file_is_the_table_in_the_task(string table)
    {
        string Task(string value) =>
            "method = \"precision\"\n"
            + Function.Replace("y = \"log10(x)\"\nx = [1, \"4/2\"]", $"table = {value}", StringComparison.Ordinal);
        workspace.Write("points.csv", table);

        Assert.Equal(
            workspace.Solve(Task("[[1, 0], [1.5, 0.58], [2, 1]]")).Figure("dimensions.crank"),
            workspace.Solve(Task("\"points.csv\"")).Figure("dimensions.crank")
        );
    }

    [Theory]
    [InlineData("x,y\n1,0\n\n1.5,\n2,1", @"\(4\).*y is missing")]
    [InlineData("x,y\n1,0\nabc,def\n2,1", @"\(3\).*'abc'")]
    [InlineData("1,0\n2,1\n1.5,0.5", @"\(3\).*keep rising")]
    [InlineData("1,0\n2,1,3", @"\(2\).*two columns")]
    public void A_bad_row_is_named_and_never_skipped(string table, string pattern)
    {
        workspace.Write("points.csv", table);
        var run = workspace.Solve(
            Function.Replace("y = \"log10(x)\"\nx = [1, \"4/2\"]", "table = \"points.csv\"", StringComparison.Ordinal)
        );

        Assert.Equal(2, run.Code);
        Assert.Matches(@"points\.csv" + pattern, run.Error);
    }

    [Fact]
    public void A_users_spec_solves_like_the_built_in_one_and_is_cached_by_content()
    {
        using var own = new Workspace(ownCache: true);
        string task = Function.Replace("\"FourBar\"", "\"Mine.mech\"", StringComparison.Ordinal),
            expected = own.Solve(Function).Output;
        own.Write("Mine.mech", FourBar.Info.Spec);
        Assert.Equal(expected, own.Solve(task).Output);

        string entry = Assert.Single(Directory.GetFiles(own.PathOf("cache")));
        new SolverCache(own.PathOf("cache")).GetOrAdd(FourBar.Info.Spec, () =>
            throw new InvalidOperationException("The spec was not cached.")
        );
        Assert.Equal(expected, own.Solve(task).Output);

        File.WriteAllBytes(entry, File.ReadAllBytes(entry)[..^100]);
        Assert.Equal(expected, own.Solve(task).Output);

        own.Write("Mine.mech", FourBar.Info.Spec.Replace("length = 1", "length = 2", StringComparison.Ordinal));
        Assert.Equal(2, own.Solve(task).Figure("dimensions.ground"));
    }

    private Run SolveExample(string name, params string[] options)
    {
        var run = workspace.Kin(["solve", Path.Join(Repository, "examples", name), .. options]);

        // Only a drawing has a notice, which says what was taken from it.
        Assert.Equal(0, run.Code);
        Assert.Matches(name == "path-drawing.toml" ? @"^\S+ The curve is taken from .*\s*$" : @"^\z", run.Error);
        Assert.Contains("defects", run.Output);
        string[] tables = options.Contains("--json") ? [] : run.Output.Split('\n');
        Assert.All(tables, line => Assert.InRange(line.TrimEnd('\r').Length, 0, 100));
        return run;
    }
}
