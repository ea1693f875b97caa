using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Kinematics.Tests.Runtime;

namespace Kinematics.Tests.Cli;

public sealed class ToleranceTaskTests : IDisposable
{
    private const double Degree = Math.PI / 180;
    private const string Search = "[search]\ndesigns = 1\neffort = 0.2\nrecommend = false\n";
    private const string Tolerances = "[tolerances]\nlengths = 0.01\n";

    private const string Log = """
        task = "function"
        mechanism = "FourBar"
        target = { y = "log10(x)", x = [1, 2] }
        input.range = 60
        output.range = 60
        dimensions.ground = 100

        """;

    private const string Stride = """
        task = "path"
        mechanism = "FourBar"
        method = "least-squares"
        target = { points = [[1000, 0], [1015, 1], [1030, 0], [1045, 3], [1050, 12], [1030, 20], [1005, 15]], inputs = [0, 40, 80, 120, 160, 220, 290] }

        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(60)]
    [InlineData(10)]
    public void A_printed_function_generator_keeps_its_error(int range)
    {
        string task =
            Log.Replace("60", $"{range}", StringComparison.Ordinal)
                .Replace("[1, 2]", $"[1, \"1 + {range}/60\"]", StringComparison.Ordinal) + Search;
        var (run, printed) = (workspace.Solve(task), Printed(task));
        var (linkage, start, datum) = (
            Linkage(printed, run),
            printed("input start (phi)") * Degree,
            printed("output start (psi)") * Degree
        );
        double error = Shares(4000)
            .Max(t =>
                Math.Abs(
                    Angle.Wrap(
                        (linkage.B(start + t * range * Degree) - linkage.O4).Phase
                            - datum
                            - range * Degree * Math.Log(1 + t * range / 60) / Math.Log(1 + range / 60.0)
                    )
                )
            );
        Assert.Equal(1, error / Degree / run.Figure("error.max"), 1e-4 + 1e-9 / error);
        Assert.Equal(
            double.Parse(
                run.Figure("dimensions.crank").ToString($"G{run.Figure("digits")}", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            ),
            linkage.Crank
        );
        Assert.False(run.Best.TryGetProperty("tolerance", out _));
        Assert.False(run.Best.GetProperty("forces").TryGetProperty("torque", out _));
    }

    [Fact]
    public void A_printed_path_generator_keeps_its_error_and_its_saved_result_is_analysed_at_its_point()
    {
        var (run, printed) = (workspace.Solve(Stride + Search + Tolerances), Printed(Stride + Search));
        var linkage = Linkage(printed, run) with
        {
            Placement = new Frame(
                printed("placement x"),
                printed("placement y"),
                printed("placement rotation") * Degree
            ),
        };
        var points = run
            .Json.GetProperty("target")
            .GetProperty("points")
            .EnumerateArray()
            .Select(p => new Complex(p[0].GetDouble(), p[1].GetDouble()));
        double error = points
            .Zip([0, 40, 80, 120, 160, 220, 290], (point, turn) =>
                (linkage.P((printed("phi at the start") + turn) * Degree) - point).Magnitude
            )
            .Max();
        Assert.Equal(1, error / run.Figure("error.max"), 5e-5);

        workspace.Write("result.json", run.Output);
        var again = workspace.Solve("task = 'analysis'\nresult = 'result.json'\n" + Tolerances);
        Assert.Equal("P", again.Best.GetProperty("tolerance").GetProperty("of").GetString());
        Assert.Equal(
            run.Best.GetProperty("tolerance").GetProperty("band")[45].GetDouble(),
            again.Best.GetProperty("tolerance").GetProperty("band")[45].GetDouble(),
            1e-9
        );
        Assert.True(again.Figure("tolerance.withSavedError") >= run.Figure("tolerance.worstCase"));
    }

    [Fact]
    public void A_dwells_ripple_is_that_of_its_worst_corner()
    {
        var run = workspace.Solve(
            "task = 'dwell'\nmechanism = 'FourBar'\ntarget = { dwell = [[340, 20]], stroke = 40 }\ninput.start = 'free'\ndimensions.ground = 10\n"
                + "limits.transmission = [30, 150]\n"
                + Search
                + Tolerances
        );
        var (start, rest, assembly) = (
            (run.Figure("datum.input") - 20) * Degree,
            run.Figure("start.psi") * Degree,
            (int)run.Figure("assembly")
        );
        double Ripple(double[] d) =>
            Shares(400)
                .Select(t =>
                    Angle.Wrap(ByHand.FourBar(d[0], d[1], d[2], d[3], start + 40 * Degree * t, assembly) - rest)
                )
                .ToList()
                is var outputs
                ? outputs.Max() - outputs.Min()
                : 0;
        Assert.InRange(
            run.Figure("tolerance.worstCase") * Degree / ToleranceTests.Corners(Dimensions(run)[..4], 0.01).Max(Ripple),
            1 - 1e-9,
            1.01
        );
    }

    [Fact]
    public void A_surfaces_error_is_that_of_its_worst_corner()
    {
        var run = workspace.Solve(
            "task = 'function'\nmechanism = 'FiveBar'\ntarget = { z = 'x*y', x = [1, 2], y = [1, 2] }\ninput.range = 50\ninput2.range = 50\noutput.range = 60\n"
                + "limits = { length_ratio = 8, transmission = [30, 150] }\n"
                + Search.Replace("0.2", "0.05", StringComparison.Ordinal)
                + Tolerances
        );
        var (first, second, datum, assembly) = (
            run.Figure("datum.input"),
            run.Figure("datum.input2"),
            run.Figure("datum.output"),
            (int)run.Figure("assembly")
        );
        double[] inputs = [.. Shares(100).Select(t => (first + 50 * t) * Degree)],
            outputs = new double[inputs.Length];
        double worst = ToleranceTests
            .Corners(Dimensions(run), 0.01)
            .Max(corner =>
                Shares(100)
                    .Max(v =>
                    {
                        ((IMechanism<FiveBar>)FiveBar.FromDimensions(corner))
                            .Holding((second + 50 * v) * Degree)
                            .Sweep(inputs, outputs, assembly);
                        return Shares(100)
                            .Zip(outputs, (u, output) =>
                                Math.Abs(Angle.Wrap(output - (datum + 20 * ((1 + u) * (1 + v) - 1)) * Degree))
                            )
                            .Max();
                    })
            );
        Assert.InRange(run.Figure("tolerance.worstCase") * Degree / worst, 1 - 1e-9, 1.01);
    }

    [Fact]
    public void A_straight_lines_error_is_that_of_its_worst_corner()
    {
        var run = workspace.Solve("task = 'curvature'\nmechanism = 'FourBar'\npath.length = 20\n" + Tolerances);
        var (placement, assembly) = (
            new Frame(run.Figure("placement.x"), run.Figure("placement.y"), run.Figure("placement.rotation") * Degree),
            (int)run.Figure("assembly")
        );
        var (first, last) = (
            run.Best.GetProperty("reach")[0].GetDouble() * Degree,
            run.Best.GetProperty("reach")[1].GetDouble() * Degree
        );
        double worst = ToleranceTests
            .Corners(Dimensions(run), 0.01)
            .Select(d => new KnownLinkage(d[0], d[1], d[2], d[3], new Complex(d[4], d[5]), placement, assembly))
            .Max(built => Shares(200).Max(t => Math.Abs(built.P(double.Lerp(first, last, t)).Imaginary)));
        Assert.InRange(run.Figure("tolerance.worstCase") / worst, 1 - 1e-9, 1.01);
    }

    [Fact]
    public void An_angles_tolerance_and_sensitivity_are_in_degrees()
    {
        string Task(double phase) =>
            FormattableString.Invariant(
                $"task = 'analysis'\nmechanism = 'GearedFiveBar'\ndimensions = {{ crank1 = 1, coupler1 = 4, coupler2 = 4, crank2 = 1, ground = 4, phase = {phase} }}\ninput.steps = 90\n"
            );
        double[] Outputs(double phase) =>
            [
                .. workspace
                    .Solve(Task(phase))
                    .Best.GetProperty("trace")
                    .GetProperty("psi")
                    .EnumerateArray()
                    .Select(psi => psi.GetDouble()),
            ];
        var (run, slope) = (
            workspace.Solve(Task(30) + "tolerances.angles = 0.01"),
            Outputs(30.01).Zip(Outputs(29.99), (a, b) => Math.Abs(a - b) / 0.02).Max()
        );
        Assert.Equal(slope, run.Figure("sensitivities.phase"), 1e-6);
        Assert.Equal(0.01 * slope, run.Figure("tolerance.worstCase"), 1e-4 * slope);
        Assert.Equal(
            (0.01, 0, 0),
            (
                run.Figure("tolerance.given.phase"),
                run.Figure("tolerance.given.ratio"),
                run.Figure("tolerance.given.crank1")
            )
        );
    }

    [Fact]
    public void The_terminal_names_a_linkage_that_jams()
    {
        var run = workspace.Kin(
            "solve",
            workspace.Write(
                "task.toml",
                "task = 'analysis'\nmechanism = 'FourBar'\ndimensions = { crank = 40, coupler = 80.1, rocker = 60, ground = 100 }\ntolerances.crank = 0.2"
            )
        );
        Assert.Contains("With crank +0.1, the linkage jams near phi = 180°", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("tolerances.crank = -1", "tolerances.crank: A tolerance is a half-width")]
    [InlineData("tolerances.length = 1", "Did you mean 'lengths'?")]
    [InlineData("tolerances.angles = 1", "No dimension of FourBar has a tolerance")]
    [InlineData(
        "method = 'least-squares'\ntolerances = { lengths = 1, minimise = true }",
        "tolerances.minimise: Only the method 'minimax'"
    )]
    [InlineData("load.force = 1", "load.force: The output psi turns")]
    [InlineData("load = { force = [1, 0], point = 'Q' }", "load.point: FourBar has no point 'Q'")]
    [InlineData("[load]", "Give a 'torque' or a 'force'")]
    public void Bad_tables_are_refused(string line, string message)
    {
        var run = workspace.Solve(Log + line);
        Assert.Equal(2, run.Code);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private static IEnumerable<double> Shares(int steps) =>
        Enumerable.Range(0, steps + 1).Select(k => (double)k / steps);

    private static double[] Dimensions(Run run) =>
        [.. run.Best.GetProperty("dimensions").EnumerateObject().Select(d => d.Value.GetDouble())];

    private static KnownLinkage Linkage(Func<string, double> printed, Run run) =>
        new(
            printed("crank"),
            printed("coupler"),
            printed("rocker"),
            printed("ground"),
            new Complex(printed("px"), printed("py")),
            default,
            (int)run.Figure("assembly")
        );

    private Func<string, double> Printed(string task)
    {
        string table = workspace.Kin("solve", workspace.Write("printed.toml", task)).Output;
        return row =>
            double.Parse(
                Regex.Match(table, $@"(?m)^ +{Regex.Escape(row)} +([-+.e\d]+)").Groups[1].Value,
                CultureInfo.InvariantCulture
            );
    }
}
