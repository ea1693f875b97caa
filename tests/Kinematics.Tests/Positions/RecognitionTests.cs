using System.Numerics;

namespace Kinematics.Tests.Positions;

/// <summary>
/// The classical methods on users' specs. The answers are linkages that the law of cosines moves, and the figures of
/// Vujić and Radojković (2000) and of Čavić and others (2019).
/// </summary>
public class RecognitionTests
{
    private static readonly double[] Inputs = [0.3, 1.4, 2.6, 3.9, 5.1];
    private static readonly KnownLinkage Usual = KnownLinkage.Usual;

    private static readonly CurvatureFunctionTask Paper = new()
    {
        InputVelocity = -20,
        OutputVelocity = 15,
        OutputAcceleration = 200,
        PivotDistance = 7,
        PivotAngle = -10 * Deg,
    };

    [Fact]
    public void Five_poses_give_each_spec_the_linkage_that_made_them() => KnownLinkage.Cranks.ForAll(2, known =>
        {
            var task = Motion(known);
            var wiper = Like(known, Constructions.Solve<Wiper>(task), "Shaft", "Pin", "Elbow", "Post");
            Has(wiper, 1e-6, ("arm", 1), ("rod", known.Coupler), ("lever", known.Rocker), ("frame", known.Ground));
            Near(20 * Deg, wiper.Dimensions["keyed"], 1e-12);
            Near(Inputs[0] - Inputs[^1], wiper.Inputs[^1] - wiper.Inputs[0], 1e-6);

            var hinge = Like(known, Constructions.Solve<Hinge>(task), "G", "U", "V", "H");
            Has(hinge, 1e-6, ("GU", 1), ("UV", known.Coupler), ("HV", known.Rocker), ("ground", known.Ground));
            Assert.Equal(GrashofType.CrankRocker, Grashof.Of<Hinge>(hinge));

            // Coordinates can take the place of a placement, so they are those of the task's plane.
            var pins = Like(known, Constructions.Solve<Hardpoints>(task), "G", "U", "V", "H");
            Assert.Equal(default, pins.Placement);
            Has(pins, 1e-6, ("gx", known.O2.Real), ("hy", known.O4.Imaginary), ("vx", known.B(Inputs[0]).Real));
        });

    [Fact]
    public void Every_pairing_of_dyads_has_the_defects_that_it_has_as_the_built_in_type()
    {
        static IEnumerable<string> Defects(IEnumerable<GuidanceDesign> designs) =>
            designs.Select(design => string.Join(' ', design.Defects.Select(d => d.Kind).Order())).Order();
        var task = Motion(Usual);
        var builtIn = Defects(Constructions.Solve<FourBar>(task)).ToList();
        Assert.Contains(builtIn, defects => defects != "");
        Assert.Equal(builtIn, Defects(Constructions.Solve<Hinge>(task)));
        Assert.Equal(builtIn, Defects(Constructions.Solve<Hardpoints>(task)));
    }

    [Theory]
    [InlineData(1e-4, 0)]
    [InlineData(1e3, 1e6)]
    public void Neither_the_unit_nor_the_origin_matters(double unit, double origin)
    {
        var poses = Inputs
            .Select(Usual.Pose)
            .Select(pose => pose with { X = origin + unit * pose.X, Y = unit * pose.Y });
        var designs = Constructions.Solve<Hardpoints>(new MotionTask { Poses = [.. poses] });
        double Miss(Design design, string name, double value) =>
            Math.Abs(design.Dimensions[name] - origin - unit * value);
        Assert.All(designs, other => Near(0, other.Placement.Origin.Magnitude, 1e-6 * unit));
        var design = designs.MinBy(other => Miss(other, "gx", Usual.O2.Real) + Miss(other, "hx", Usual.O4.Real))!;
        Assert.Empty(design.Defects);
        Has(design, 1e-6 * unit, ("gx", origin + unit * Usual.O2.Real), ("vy", unit * Usual.B(Inputs[0]).Imaginary));
    }

    [Fact]
    public void A_slotted_crank_of_links_and_joints_gets_the_given_rates()
    {
        var design = CurvatureSynthesis.Solve<Slot>(
            Paper with
            {
                PivotDistance = null,
                Dimensions = Given(("ground", 14)),
            }
        );
        Assert.Empty(design.Defects);

        // The slot passes the pivot at the eccentricity, so the input follows from the pin's place.
        double Input(double output)
        {
            var pin = 14 + Complex.FromPolarCoordinates(design.Dimensions["QB"], output);
            double aside = Math.Asin(design.Dimensions["eccentricity"] / pin.Magnitude);
            return pin.Phase + (Math.Cos(pin.Phase - design.Start["a"]) > 0 ? -aside : aside);
        }

        var (first, second, _) = ByHand.Differences(Input, design.Start["b"], h: 1e-3);
        Near(-0.75, 1 / first, 1e-7);
        Near(0.5, -second / (first * first * first), 1e-6);
    }

    [Fact]
    public void What_a_spec_has_to_spare_goes_to_the_given_values()
    {
        var task = Motion(Usual) with { Rotation = 1, Dimensions = Given(("gx", 7)) };
        var design = Like(Usual, Constructions.Solve<Hardpoints>(task), "G", "U", "V", "H");
        Assert.Equal((1, 7), (design.Placement.Rotation, design.Dimensions["gx"]));
    }

    [Fact]
    public void Timing_counts_in_the_specs_own_sense_and_cognates_are_of_the_same_spec()
    {
        var task = new PathTask
        {
            Point = "Tip",
            Points = [.. Inputs[..3].Select(Usual.P)],
            Inputs = [.. Inputs[..3].Select(phi => -phi)],
            Pivots = new Dictionary<string, Region> { ["Shaft"] = Usual.O2, ["Post"] = Usual.O4 },
        };
        var design = Like(Usual, Constructions.Solve<Wiper>(task), "Shaft", "Pin", "Elbow", "Post");
        Has(design, 1e-8, ("reach", Usual.Point.Magnitude), ("bend", Usual.Point.Phase));

        // Cayley's diagram scales the links by the coupler triangle's sides.
        var cognates = Roberts.Cognates(design, task);
        double ap = Usual.Point.Magnitude / Usual.Coupler;
        double bp = (Usual.Point - Usual.Coupler).Magnitude / Usual.Coupler;
        Has(cognates[0], 1e-8, ("arm", bp * Usual.Crank), ("rod", bp * Usual.Rocker), ("frame", bp * Usual.Ground));
        Has(cognates[1], 1e-8, ("rod", ap * Usual.Crank), ("frame", ap * Usual.Ground));
        Near(0, cognates[0].MaxError, 1e-8);

        var fault = Assert.Throws<InvalidTaskException>(() => Constructions.Solve<Wiper>(task with { Inputs = [] }));
        Assert.Contains("give the pivots Shaft, Pin and Post", fault.Message);
    }

    [Fact]
    public void The_reduction_holds_the_specs_own_crank_and_searches_within_its_own_limits()
    {
        var task = new PathTask
        {
            Point = "Tip",
            Points = [new(30, 50), new(15, 55), new(0, 45), new(-4, 32)],
            Pivots = new Dictionary<string, Region> { ["Shaft"] = Complex.Zero },
            Dimensions = Given(("arm", 20)),
        };
        var held = PointPositionReduction.Solve<Wiper>(task, new() { Pivot = PoleAt.FixedPivot, Offset = 45 })[0];

        // The way from the first point to the last is (-34, -18), whose left is (18, -34).
        var pole = new Complex(13, 41) + 45 * new Complex(18, -34) / double.Hypot(18, 34);
        Near(0, (pole - held.Pivots["Post"]).Magnitude, 1e-8);
        Near(20, held.Pivots["Pin"].Magnitude, 1e-8);

        task = task with { Dimensions = Given(("arm", 20), ("reach", new(10, 45))) };
        var found = PointPositionReduction.Solve<Wiper>(task, options: new() { Designs = 1, Effort = 0.05 })[0];
        Assert.Empty(found.Defects);
        Assert.InRange((found.Pivots["Tip"] - found.Pivots["Pin"]).Magnitude, 10, 45);
        Near(0, found.MaxError, 1e-8);
    }

    [Fact]
    public void Five_poses_give_a_slider_crank_of_links_and_joints()
    {
        static Frame Pose(double phi)
        {
            var a = Complex.FromPolarCoordinates(2, phi);
            return new(a.Real, a.Imaginary, Math.Asin((0.5 - a.Imaginary) / 5));
        }

        var design = Constructions.Solve<Ram>(new MotionTask { Poses = [.. Inputs.Select(Pose)] })[0];
        Assert.Empty(design.Defects);
        Has(design, 1e-6, ("Fa", 2), ("ab", 5));

        // The guide may run either way along the x axis, and the eccentricity counts to its left.
        Near(0.5, design.Dimensions["eccentricity"] * Math.Cos(design.Placement.Rotation + 20 * Deg), 1e-6);
    }

    [Fact]
    public void The_papers_rates_give_its_four_bar_in_each_specs_own_terms()
    {
        var wiper = CurvatureSynthesis.Solve<Wiper>(
            Paper with
            {
                InputVelocity = 20,
                Dimensions = Given(("frame", 14)),
            }
        );
        Has(wiper, 5e-6, ("arm", 3.85197), ("rod", 14.46790), ("lever", 4.10500));
        Assert.Empty(wiper.Defects);

        // The crank is at 96.125° from the ground, which is upright.
        SameDirection((20 - 90 - 96.125) * Deg, wiper.Start["motor"], 1e-5);
        Near(0.75, wiper.Output.Velocity, 1e-9);
        Near(0.5, wiper.Output.Acceleration, 1e-9);
        double turn = wiper.AccurateRange.High - wiper.Start["motor"];
        double Psi(double phi) => ByHand.FourBar(3.85197, 14.46790, 4.10500, 14, phi, assembly: 1);
        double wanted = turn * (0.75 + 0.25 * turn);
        Near(
            0.01,
            Math.Abs(Math.IEEERemainder(Psi(96.125 * Deg - turn) - Psi(96.125 * Deg) - wanted, Math.Tau)) / wanted,
            1e-4
        );

        var pins = CurvatureSynthesis.Solve<Hardpoints>(
            Paper with
            {
                Dimensions = Given(("gx", 0), ("gy", 0), ("hx", 14), ("hy", 0)),
            }
        );
        Has(pins, 1e-5, ("ux", -0.41099), ("uy", 3.82998), ("vx", 12.00931), ("vy", -3.59001));
        Assert.Empty(pins.Defects);
        Assert.Equal(
            "dimensions.gx",
            Assert.Throws<InvalidTaskException>(() => CurvatureSynthesis.Solve<Hardpoints>(Paper)).Key
        );
    }

    [Fact]
    public void A_searched_curvature_keeps_the_specs_own_bounds()
    {
        var task = new CurvaturePathTask
        {
            Radius = 900,
            Length = 120,
            CrankPivot = new(-100, -150),
            RockerPivot = new(120, -150),
            Dimensions = Given(("GU", new(150, 160))),
        };
        var design = CurvatureSynthesis.Solve<Hinge>(task);
        Assert.Empty(design.Defects);
        Assert.InRange(design.Dimensions["GU"], 150, 160);

        // The tracer stays on the circle about (0, 900) to the second order.
        var (g, u, v, h) = (design.Pivots["G"], design.Pivots["U"], design.Pivots["V"], design.Pivots["H"]);
        int assembly = ((v - h) / (u - h)).Phase < 0 ? 0 : 1;
        var known = new KnownLinkage(
            (u - g).Magnitude,
            (v - u).Magnitude,
            (v - h).Magnitude,
            220,
            -u / (v - u) * (v - u).Magnitude,
            new(-100, -150, 0),
            assembly
        );
        var radius = ByHand.Differences(phi => (known.P(phi) - new Complex(0, 900)).Magnitude, (u - g).Phase);
        Near(0, radius.First, 1e-5);
        Near(0, radius.Second, 1e-4);
    }

    [Fact]
    public void The_dwell_modules_give_the_papers_table_for_a_spec_of_links_and_joints()
    {
        // The paper's frame, moved by (10, 20). The sketch settles the pivot G.
        var task = new DwellTask
        {
            Windows = [new(325 * Deg, 45 * Deg)],
            Stroke = 60 * Deg,
            Dimensions = Given(("Fa", 100), ("Hc", 154)),
        };
        var choices = new DwellChoices
        {
            DwellExtreme = 0,
            OtherExtreme = 185 * Deg,
            Swing = 16 * Deg,
            Rest = (376, 156),
        };
        var designs = DwellModules.Synthesize<Indexer>(task, choices);

        Assert.Equal([1.03, 1.32, 1.43, 2.33], designs.Select(design => Math.Round(design.Ripple / Deg, 2)));
        Has(
            designs[0],
            0.01,
            ("ab", 199.42),
            ("cb", 151.88),
            ("dc", 134.25),
            ("Gd", 120.97),
            ("FH", double.Hypot(265.31, 252.52))
        );
        Assert.Empty(designs[0].Defects);
    }

    [Fact]
    public void An_offset_in_the_closure_is_made_to_vanish_or_else_is_a_defect()
    {
        var design = Like(Usual, Constructions.Solve<Telescope>(Motion(Usual)), "O2", "A", "B", "O4");
        Has(design, 1e-8, ("coupler", Usual.Coupler), ("play", 0), ("stretch", 0));

        var held = Motion(Usual) with { Dimensions = Given(("play", 0.4)) };
        Has(Like(Usual, Constructions.Solve<Telescope>(held), "O2", "A", "B", "O4"), 1e-8, ("coupler", 5));

        var stretched = Motion(Usual) with { Dimensions = Given(("stretch", 0.3)) };
        Assert.All(Constructions.Solve<Telescope>(stretched), other =>
            Assert.Contains(other.Defects, defect => defect.Limit == "stretch")
        );
    }

    [Fact]
    public void Only_a_design_with_rigid_links_has_a_Grashof_type()
    {
        static GrashofType? Of<T>(T linkage)
            where T : struct, IMechanism<T> =>
            Grashof.Of<T>(Analysis.Trace(linkage, new AnalysisTask { Range = 0.1, Steps = 1 })[0]);
        Assert.Equal(GrashofType.CrankRocker, Of(new Telescope(1, 3, 3, 4, play: 0.2, stretch: 0)));
        Assert.Null(Of(new Telescope(1, 3, 3, 4, play: 0, stretch: 0.2)));
        Assert.Equal(GrashofType.CrankRocker, Of(new Kite(1, 3, 4)));
        Assert.Equal(GrashofType.CrankRocker, Of(new Reducer(1, 3, 3, 4)));
    }

    [Fact]
    public void A_spec_that_only_looks_alike_is_refused_with_the_cause()
    {
        static void Refused<T>(string cause, string? point = null, string from = "A", string to = "B")
            where T : struct, IMechanism<T>
        {
            var task = Motion(Usual) with { Point = point, Link = (from, to) };
            Assert.Contains(cause, Assert.Throws<InvalidTaskException>(() => Constructions.Solve<T>(task)).Message);
        }

        static string Curvature<T>()
            where T : struct, IMechanism<T> =>
            Assert.Throws<InvalidTaskException>(() => CurvatureSynthesis.Solve<T>(Paper)).Message;

        Refused<Kite>("a length is tied or constant");
        Refused<Reducer>("The input phi of Reducer is not the angle of the input link");
        Refused<GearedFiveBar>("are not joined like those of FourBar");
        Refused<Lift>("a length is tied or constant", point: "P");
        Refused<Wiper>("The point Pin of Wiper is not free", point: "Pin", from: "Pin", to: "Elbow");
        Assert.Contains("The output x of Lift is not the angle", Curvature<Lift>());
        Assert.Contains("is not planar", Curvature<SphericalFourBar>());
        Assert.Contains("are not joined like", Curvature<VectorLoop>());
        Assert.Contains("are not joined like", Curvature<InvertedSliderCrank>());
    }

    [Fact]
    public void Kin_gives_a_copy_of_the_built_in_spec_each_method_and_draws_its_report()
    {
        using var workspace = new Workspace();
        string spec = FourBar.Info.Spec.Replace("mechanism FourBar", "mechanism Copy");
        workspace.Write("Copy.mech", spec.Replace("O2", "Left").Replace("O4", "Right").Replace("ground", "span"));
        Run Solve(string example)
        {
            string task = File.ReadAllText(Path.Join(Repository, "examples", example))
                .Replace("\"FourBar\"", "\"Copy.mech\"");
            task = task.Replace("O2", "Left").Replace("O4", "Right").Replace("ground", "span");
            var run = workspace.Kin(
                "solve",
                workspace.Write(example, task),
                "--json",
                "--out",
                workspace.PathOf("out")
            );
            Assert.True(run.Code == 0, run.Error);
            return run;
        }

        Near(3.85197, Solve("curvature-paper.toml").Figure("dimensions.crank"), 5e-6);
        var reduction = Solve("path-reduction.toml");
        Near(
            13 + 45 * 18 / double.Hypot(18, 34),
            reduction.Best.GetProperty("pivots").GetProperty("Right")[0].GetDouble(),
            1e-8
        );
        Assert.Equal(2, reduction.Best.GetProperty("cognates").GetArrayLength());
        Assert.Equal("construction", Solve("poses-five.toml").Json.GetProperty("method").GetString());
    }

    private static MotionTask Motion(KnownLinkage known) => new() { Poses = [.. Inputs.Select(known.Pose)] };

    private static Dictionary<string, Bounds> Given(params (string Name, Bounds Value)[] values) =>
        values.ToDictionary();

    /// <summary>The one design whose pins lie at O2, A, B and O4 of the known linkage. It must be sound and exact.</summary>
    private static GuidanceDesign Like(KnownLinkage known, IEnumerable<GuidanceDesign> designs, params string[] pins)
    {
        Complex[] places = [known.O2, known.A(Inputs[0]), known.B(Inputs[0]), known.O4];
        var design = Assert.Single(designs, design =>
            pins.Zip(places).All(pin => (design.Pivots[pin.First] - pin.Second).Magnitude < 1e-6)
        );
        Assert.Empty(design.Defects);
        Near(0, design.MaxError, 1e-7);
        return design;
    }

    private static void Has(Design design, double tolerance, params (string Name, double Value)[] dimensions) =>
        Assert.All(dimensions, dimension => Near(dimension.Value, design.Dimensions[dimension.Name], tolerance));
}
