namespace Kinematics.Tests.Runtime;

/// <summary>The published figures are from Čavić, Penčić, Rackov, Dorić and Lu (2019), recomputed with B2 off the x axis.</summary>
public class DwellTests
{
    private static readonly DwellTask Paper = new()
    {
        Windows = [new(325 * Deg, 45 * Deg)],
        Stroke = 60 * Deg,
        Dimensions = new Dictionary<string, Bounds>
        {
            ["o1a"] = 100,
            ["o2x"] = 185,
            ["o2y"] = -40,
            ["o3c"] = 154,
        },
    };

    private static readonly DwellChoices Choices = new()
    {
        DwellExtreme = 0,
        OtherExtreme = 185 * Deg,
        Swing = 16 * Deg,
        Rest = (366, 136),
    };

    private static readonly SearchOptions Quick = new() { Effort = 0.2, Designs = 1 };

    [Fact]
    public void The_modules_give_the_papers_table_and_rank_its_design_first()
    {
        var designs = DwellModules.Synthesize(Paper, Choices);
        var s = designs[0].ToLinkage<StephensonIII>();

        Assert.Equal([1.03, 1.32, 1.43, 2.33], designs.Select(d => Math.Round(d.Ripple / Deg, 2)));
        Assert.Equal(
            [199.42, 151.88, 134.25, 120.97, 265.31, 252.52],
            new[] { s.Ab, s.Bc, s.Cd, s.O2d, s.O3x, s.O3y }.Select(value => Math.Round(value, 2))
        );
        Assert.Equal(
            [-49.17, -48.14],
            new[] { designs[0].Windows[0].Low, designs[0].Windows[0].High }.Select(psi => Math.Round(psi / Deg, 2))
        );
        Near(109.17 - 48.14, designs[0].Stroke / Deg, 0.01);
        Assert.Empty(designs[0].Defects);
    }

    [Fact]
    public void A_module_without_a_solution_is_named() =>
        Assert.Contains(
            "output link",
            Assert
                .Throws<NoDesignException>(() => DwellModules.Synthesize(Paper with { Stroke = 2 * Deg }, Choices))
                .Message
        );

    [Fact]
    public void A_linkage_that_misses_its_task_has_defects()
    {
        var design = DwellModules.Synthesize(Paper, Choices)[0];
        var (linkage, start) = (design.ToLinkage<StephensonIII>(), design.Start.Values.ToArray());
        IEnumerable<string> Broken(DwellTask task) =>
            DwellSynthesis.Evaluate(linkage, task, start).Defects.Select(d => d.Limit!);

        Assert.Equal(
            ["stroke", "extreme"],
            Broken(Paper with { StrokeTolerance = 0.5 * Deg, OtherExtreme = 190 * Deg })
        );
        Assert.Equal(["dwell"], Broken(Paper with { Windows = [new(325 * Deg, 326 * Deg)] }));
    }

    [Fact]
    public void A_slider_dwells_as_reported_and_turns_at_the_given_extreme()
    {
        var task = new DwellTask
        {
            Windows = [new(0, 90 * Deg)],
            Stroke = 50,
            OtherExtreme = 225 * Deg,
            InputStart = Bounds.Free,
            Dimensions = new Dictionary<string, Bounds> { ["ground"] = 100 },
            Limits = new() { LengthRatio = 6 },
        };
        var design = DwellSynthesis.Optimize<SixBarSlider>(task, Quick)[0];
        var m = design.ToLinkage<SixBarSlider>();
        double[] travel =
        [
            .. Spaced(0, 360, 7201)
                .Select(angle =>
                {
                    double phi = design.InputStart + angle * Deg,
                        theta = ByHand.FourBar(m.Crank, m.Coupler, m.Rocker, 100, phi, design.Assembly & 1);
                    var a = System.Numerics.Complex.FromPolarCoordinates(m.Crank, phi);
                    var line = (100 + System.Numerics.Complex.FromPolarCoordinates(m.Rocker, theta) - a) / m.Coupler;
                    var c =
                        (a + line * new System.Numerics.Complex(m.Cx, m.Cy))
                        * System.Numerics.Complex.FromPolarCoordinates(1, -m.Slant);
                    return c.Real
                        + (design.Assembly < 2 ? 1 : -1)
                            * Math.Sqrt(m.Rod * m.Rod - Math.Pow(c.Imaginary - m.Eccentricity, 2));
                }),
        ];

        Near(travel[..1801].Max() - travel[..1801].Min(), design.Ripple, 1e-3 * design.Ripple);
        Near(50, travel.Max() - travel.Min(), 0.05);
        Assert.Equal(4500, travel.Index().MaxBy(s => Math.Abs(s.Item - travel[0])).Index);

        // A sine of this stroke moves by 7.3 in a quarter turn about its peak.
        Assert.InRange(design.Ripple, 0, 0.073);
        Assert.InRange(design.Clearance / Deg, 3 - 1e-5, 90);
    }

    [Fact]
    public void Two_dwells_lie_at_opposite_ends_of_the_stroke()
    {
        var task = new DwellTask
        {
            Windows = [new(0, 50 * Deg), new(180 * Deg, 230 * Deg)],
            Stroke = 30 * Deg,
            Dimensions = new Dictionary<string, Bounds> { ["o1a"] = 1 },
            Limits = new() { LengthRatio = 6 },
        };
        var design = DwellSynthesis.Optimize<StephensonIII>(task, Quick)[0];
        double[] psi = new double[7201];

        Assert.Equal(
            psi.Length,
            Analysis.Follow(
                design.ToLinkage<StephensonIII>(),
                [.. design.Start.Values],
                Spaced(0, Math.Tau, psi.Length),
                psi
            )
        );
        double[][] windows = [psi[..1001], psi[3600..4601]];
        Near(windows.Max(w => w.Max() - w.Min()), design.Ripple, 1e-3 * design.Ripple);
        Near(psi.Max() - psi.Min(), windows.Max(w => w.Max()) - windows.Min(w => w.Min()), 1e-5);
        Near(30, (psi.Max() - psi.Min()) / Deg, 0.03);

        // A sine of this stroke moves by 1.4 degrees in such a window.
        Assert.InRange(design.Ripple / Deg, 0, 0.14);
    }

    [Fact]
    public void A_task_that_makes_no_sense_is_refused_with_its_key()
    {
        static string Key(Action work) => Assert.Throws<InvalidTaskException>(work).Key;
        var plain = Paper with { Dimensions = new Dictionary<string, Bounds>() };

        Assert.Equal(
            "target.dwell",
            Key(() => (plain with { Windows = [new(0, 1), new(0.5, 2)] }).Validate(FourBar.Info))
        );
        Assert.Equal("target.extreme", Key(() => (plain with { OtherExtreme = 0 }).Validate(FourBar.Info)));
        Assert.Equal("mechanism", Key(() => plain.Validate(Cylinder.Info)));
        Assert.Equal(
            "mechanism",
            Key(() =>
                DwellSynthesis.Optimize<GearedFiveBar>(
                    plain with
                    {
                        Dimensions = new Dictionary<string, Bounds> { ["ratio"] = 0.5 },
                    }
                )
            )
        );
        Assert.Equal("dimensions.o1a", Key(() => DwellModules.Synthesize(plain, Choices)));
    }
}
