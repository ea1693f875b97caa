namespace Kinematics.Tests.Advice;

/// <summary>Advice on the keys that all tasks share, and on analyses, loads and tolerances.</summary>
public class AnalysisAdviceTests(Trial trial) : IClassFixture<Trial>
{
    /// <summary>With the crank of 3 upright, the rod of 5 holds the slider at 4, and ds/dφ is -3.</summary>
    private const string Slider =
        "task = 'analysis'; mechanism = 'SliderCrank'; dimensions.crank = 3; "
        + "dimensions.rod = 5; dimensions.eccentricity = 0; input.start = 90; input.range = 10; input.steps = 1; "
        + "assembly.s = 4";

    /// <summary>A parallelogram with upright cranks of 3, 4 apart.</summary>
    private const string Parallel =
        "task = 'analysis'; mechanism = 'FourBar'; dimensions.crank = 3; "
        + "dimensions.coupler = 4; dimensions.rocker = 3; dimensions.ground = 4; input.start = 90; input.range = 10; "
        + "input.steps = 1; assembly.psi = 90";

    /// <summary>Parallel shafts make the spatial four-bar that parallelogram too.</summary>
    private const string Spatial =
        Parallel + "; mechanism = 'Rssr'; dimensions.rise1 = 0; dimensions.rise2 = 0; " + "dimensions.twist = 0";

    [Theory]
    [InlineData("task = 'analyis'", "Did you mean 'analysis'?", "task = 'analysis'", "start.s = 4")]
    [InlineData("-task", "The key 'task' is missing", "task = 'analysis'", "start.s = 4")]
    [InlineData("mechanism = 'Slidercrank'", "mean 'SliderCrank'?", "mechanism = 'SliderCrank'", "start.s = 4")]
    [InlineData("title = 5", "Expected text in quotes", "title = '5'", "start.s = 4")]
    [InlineData("-input.start; input.strat = 0", "mean 'start'?", "-input.strat; input.start = 0", "start.s = 8")]
    [InlineData("input = 90", "a table, such as [input]", "-input; input.start = 90", "start.s = 4")]
    [InlineData("-dimensions.rod", "Give rod.", "dimensions.rod = 5", "start.s = 4")]
    [InlineData("dimensions.rod = [5, 6]", "one value for each dimension", "dimensions.rod = 5", "start.s = 4")]
    [InlineData("dimensions.rod = 5–6", "Only one number belongs here", "dimensions.rod = 5", "start.s = 4")]
    [InlineData("dimensions.rod = 5±0.1", "write 5.", "dimensions.rod = 5", "start.s = 4")]
    [InlineData(
        "dimensions.crank = -3",
        "add 180° to its angle",
        "dimensions.crank = 3; input.start = 270",
        "trace.A.0.1 = -3; start.s = 4"
    )]
    [InlineData("input.range = 90–180", "write start = 90 and range = 90.", "input.range = 90", "trace.s.1 = 2")]
    [InlineData("input.range = '90-180'", "start = 90 and range = 90.", "input.range = 90", "trace.s.1 = 2")]
    [InlineData("input.steps = 0", "at least one step", "input.steps = 1", "trace.phi.1 = 100")]
    [InlineData("input.speed = '2*pi'", "Write 360.", "input.speed = 360", "velocity.s.0 = -18.84955592")]
    [InlineData("dimensions.eccentricity = 9", "check its dimensions", "dimensions.eccentricity = 0", "start.s = 4")]
    [InlineData("design = 1", "needs the 'result'", "-design", "start.s = 4")]
    [InlineData(
        "tolerances.angles = 1",
        "Give one for all 'lengths', or by a",
        "tolerances.lengths = 0.01",
        "tolerance.given.rod = 0.01"
    )]
    [InlineData("tolerances.rod = ±0.01", "write 0.01.", "tolerances.rod = 0.01", "tolerance.given.rod = 0.01")]
    [InlineData("tolerances.rod = -0.01", "half-width", "tolerances.rod = 0.01", "tolerance.given.rod = 0.01")]
    [InlineData(
        "tolerances.rod = 0.01; tolerances.minimise = true",
        "Without this key, they are still analysed",
        "-tolerances.minimise",
        "tolerance.band.0 > 0.0124; tolerance.band.0 < 0.0126"
    )]
    [InlineData("load = {}", "Give a 'force'.", "-load; load.force = 10", "forces.torque.0 = 30")]
    [InlineData("load.torque = 10", "Give a 'force'.", "-load; load.force = 10", "forces.torque.0 = 30")]
    [InlineData("load.force = [10, 0]", "Name the 'point'", "load.point = 'B'", "forces.torque.0 = 30")]
    [InlineData("load.force = 10; load.point = 'B'", "as [x, y]", "load.force = [10, 0]", "forces.torque.0 = 30")]
    [InlineData(
        "load.force = [10, 0]; load.point = 'C'",
        "Its points are O, A, B",
        "load.point = 'B'",
        "forces.torque.0 = 30"
    )]
    [InlineData(
        "curvature.link = 'B'",
        "a slider such as { point = \"B\" }",
        "curvature.link = { point = 'B' }",
        "curvature.link.0.0 = 4; curvature.angularVelocity.0 = 0"
    )]
    [InlineData(
        "curvature.link = ['O', 'B']",
        "The links are O A; A B",
        "curvature.link = ['O', 'A']",
        "curvature.angularVelocity.0 = 1"
    )]
    [InlineData(
        "curvature.link = { point = 'O', along = ['O', 'A'], angle = 'phi' }",
        "'along' or 'angle', not both",
        "curvature.link = { point = 'O', angle = 'phi' }",
        "curvature.angularVelocity.0 = 1"
    )]
    [InlineData(
        "curvature.link = ['O', 'A']; input.speed = 0",
        "a speed other than 0",
        "input.speed = 7",
        "curvature.angularVelocity.0 = 7"
    )]
    [InlineData(
        "input.range = 90; straightness.point = 'B'; straightness.inputs = 90–180",
        "Write [90, 180].",
        "straightness.inputs = [90, 180]",
        "straightness.length = 2"
    )]
    public void On_a_slider_crank(string fault, string says, string remedy, string answer) =>
        trial.Follow(Slider, fault, says, remedy, answer);

    [Theory]
    [InlineData(
        Parallel,
        "load.force = 10",
        "Give a 'torque' on it",
        "-load; load.torque = 10",
        "forces.torque.0 = -10"
    )]
    [InlineData(Parallel, "load.force = 10", "at a point as [x, y]", "load.force = [10, 0]", "forces.torque.0 = 30")]
    [InlineData(
        Spatial,
        "load.force = 10",
        "Give a 'torque' on it.",
        "-load; load.torque = 10",
        "forces.torque.0 = -10"
    )]
    [InlineData(
        Spatial,
        "load.force = [10, 0]",
        "instead, with a 'torque'",
        "-load; load.torque = 10",
        "forces.torque.0 = -10"
    )]
    [InlineData(
        Spatial,
        "load.torque = 10; load.point = 'B'",
        "Leave this out",
        "-load.point",
        "forces.torque.0 = -10"
    )]
    [InlineData(
        Parallel,
        "dimensions.rocker = 1; dimensions.crank = 1; dimensions.ground = 4; input.start = 0; "
            + "input.range = 180; straightness.point = 'A'",
        "Take more steps",
        "input.steps = 4",
        "straightness.length = 2; straightness.deviation = 0.5"
    )]
    [InlineData(
        Parallel,
        "curvature.link = { point = 'P', along = ['A', 'P'] }",
        "the 'angle' by which it turns",
        "curvature.link = { point = 'P', angle = 'phi' }",
        "curvature.angularVelocity.0 = 1"
    )]
    [InlineData(
        Parallel,
        "mechanism = 'FiveBar'; -dimensions; dimensions = { crank1 = 3, coupler1 = 5, coupler2 = 3, "
            + "crank2 = 3, ground = 4 }",
        "Describe it in a table [input2]",
        "input2.start = 90",
        "start.psi = 90"
    )]
    // The links stretch out at acos((9 + 16 - 4.7²)/24) = 83.03578°.
    [InlineData(
        Parallel,
        "dimensions.coupler = 2.2; dimensions.rocker = 2.5; input.start = 100; input.range = -10",
        "at which it does is 83.0357°",
        "input.start = 83.0357",
        "trace.phi.1 = 73.0357"
    )]
    public void On_other_linkages(string task, string fault, string says, string remedy, string answer) =>
        trial.Follow(task, fault, says, remedy, answer);

    [Theory]
    [InlineData("unit = 'um'")]
    [InlineData("unit = 'km'")]
    [InlineData("dimensions.pz = 1")]
    [InlineData("dimensions.crank2 = 1")]
    public void No_guess_is_made_that_would_change_the_meaning_or_repeat_a_key(string fault)
    {
        var run = trial.Solve($"{Parallel}; {fault}");

        Assert.Equal(2, run.Code);
        Assert.DoesNotContain("Did you mean", run.Error);
    }

    [Theory]
    [InlineData("Watt2", "'WattII'?")]
    [InlineData("stephenson3", "'StephensonIII'?")]
    [InlineData("Watt 2", "'WattII'?")]
    public void A_numeral_in_a_mechanism_is_read_as_a_Roman_one(string name, string guess) =>
        Assert.Contains($"Did you mean {guess}", trial.Solve($"{Parallel}; mechanism = '{name}'").Error);

    [Fact]
    public void A_hint_reaches_an_assembly_that_is_not_enumerated()
    {
        var still = new AnalysisTask
        {
            Start = 0,
            Range = 0,
            Steps = 0,
        };
        var hint = "abcde".ToDictionary(name => $"{name}", _ => 0.1);
        Assert.Contains(
            "Give an [assembly] hint",
            Assert.Throws<InvalidTaskException>(() => Analysis.Trace(new FiveLoops(), still)).Message
        );
        Assert.Contains(Analysis.Trace(new Ripples(), still)[0].Warnings, text => text.Contains("hint reaches any"));

        // The roots are a = 0, and psi = kπ/1.1.
        Near(0, Analysis.Trace(new FiveLoops(), still with { Assembly = hint })[0].Start["a"], 1e-12);
        var far = still with { Assembly = new Dictionary<string, double> { ["psi"] = 57 } };
        Near(20 * Math.PI / 1.1, Analysis.Trace(new Ripples(), far)[0].Start["psi"], 1e-9);
    }
}
