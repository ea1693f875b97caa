using System.Numerics;

namespace Kinematics.Tests.Goals;

/// <summary>Searches for goals whose best designs are known by other means.</summary>
public class GoalSearchTests
{
    private static readonly SearchOptions Quick = new() { Effort = 0.25, Designs = 1 };

    private static readonly FunctionTask Log = new()
    {
        Target = Target.FromFunction(Math.Log, 1, 2),
        InputRange = 60 * Deg,
        OutputRange = 45 * Deg,
    };

    [Theory]
    [InlineData(80, 1.25)]
    [InlineData(40, 1.1)]
    [InlineData(110, 1.15)]
    public void A_crank_rocker_gets_the_best_transmission_of_Alts_construction(double swing, double ratio)
    {
        var task = new DesignTask
        {
            Goal = new Swing(swing * Deg, ratio),
            InputStart = 0,
            InputRange = Math.Tau,
        };

        var design = GoalSynthesis.Optimize<FourBar>(task, Quick)[0];

        Near(BestByAlt(swing * Deg, ratio), design.Objective, 1e-6);
        Assert.Equal(QuantityKind.Angle, design.ObjectiveKind);
        Near(swing * Deg, design.Requirements[0].Value, 1e-7);
        Near(ratio, design.Requirements[1].Value, 1e-7);
    }

    // r cos φ errs alike at both ends of 60°, so r - L = L - r/2.
    [Theory]
    [InlineData(1)]
    [InlineData(3e-6)]
    [InlineData(4e6)]
    public void The_least_worst_value_lies_where_two_peaks_are_level_in_any_unit(double level)
    {
        var task = new DesignTask
        {
            Goal = new LevelYoke(level),
            InputStart = 0,
            InputRange = 60 * Deg,
        };

        var design = GoalSynthesis.Optimize<ScotchYoke>(task, Quick)[0];

        Near(4.0 / 3, design.Dimensions["crank"] / level, 1e-8);
        Near(1.0 / 3, design.Objective / level, 1e-8);
    }

    // Over a quarter turn the mean of cos φ is 2/π, and that of its square 1/2.
    [Fact]
    public void The_least_mean_square_is_that_of_the_normal_equation()
    {
        var task = new DesignTask
        {
            Goal = new MeanYoke(level: 1),
            InputStart = 0,
            InputRange = 90 * Deg,
        };

        var design = GoalSynthesis.Optimize<ScotchYoke>(task, Quick)[0];

        Near(4 / Math.PI, design.Dimensions["crank"], 1e-4);
        Near(Math.Sqrt(1 - 8 / (Math.PI * Math.PI)), design.Objective, 1e-8);
    }

    // The stroke is twice the crank, and the greatest s is the crank.
    [Fact]
    public void A_conflict_names_its_requirements_and_how_near_each_comes()
    {
        var task = new DesignTask
        {
            Goal = new ShortYoke(),
            InputStart = 0,
            InputRange = Math.Tau,
        };

        string message = Assert
            .Throws<NoDesignException>(() => GoalSynthesis.Optimize<ScotchYoke>(task, Quick))
            .Message;

        Assert.StartsWith("These requirements conflict: 'range(s) >= 10' and 's <= 3'.", message);
        Assert.Contains("'range(s) >= 10' comes to 6 against 10.", message);
        Assert.Contains("'s <= 3' comes to 5 against 3 at phi", message);
        Assert.DoesNotContain("least(s)", message);
    }

    [Fact]
    public void A_requirement_that_the_bounds_rule_out_names_them()
    {
        var task = new DesignTask
        {
            Goal = new ShortYoke(),
            InputStart = 0,
            InputRange = Math.Tau,
            Dimensions = new Dictionary<string, Bounds> { ["crank"] = new(1, 2) },
        };

        string message = Assert
            .Throws<NoDesignException>(() => GoalSynthesis.Optimize<ScotchYoke>(task, Quick))
            .Message;

        Assert.Contains("comes to 4 against 10. The nearest is held back by the bounds of crank.", message);
    }

    [Fact]
    public void A_goal_without_bound_says_so_until_it_has_one()
    {
        var task = new DesignTask
        {
            Goal = new LongYoke(),
            InputStart = 0,
            InputRange = Math.Tau,
        };
        var bounded = task with { Dimensions = new Dictionary<string, Bounds> { ["crank"] = new(0, 7) } };

        var loose = GoalSynthesis.Optimize<ScotchYoke>(task, Quick)[0];
        var held = GoalSynthesis.Optimize<ScotchYoke>(bounded, Quick)[0];

        Assert.StartsWith("The goal has no bound: it keeps improving as crank grows.", Assert.Single(loose.Warnings));
        Assert.Empty(held.Warnings);
        Assert.Equal(["the bounds of crank"], held.HeldBackBy);
        Near(14, held.Objective, 1e-9);
    }

    [Fact]
    public void A_goal_that_pushes_a_link_to_zero_says_so()
    {
        var task = new DesignTask
        {
            Goal = new LevelYoke(level: -1),
            InputStart = 0,
            InputRange = 60 * Deg,
        };

        Assert.Contains("crank shrinks to nothing", GoalSynthesis.Optimize<ScotchYoke>(task, Quick)[0].Warnings[0]);
    }

    [Fact]
    public void A_goal_without_a_value_is_not_blamed_on_the_assembly()
    {
        var task = new DesignTask
        {
            Goal = new RootYoke(),
            InputStart = 0,
            InputRange = Math.Tau,
        };

        var fault = Assert.Throws<NoDesignException>(() => GoalSynthesis.Optimize<ScotchYoke>(task, Quick));

        Assert.Contains("the goal has no finite value", fault.Message);
    }

    // The other assembly is its mirror image, in which B would stand far higher.
    [Fact]
    public void The_sketch_chooses_the_assembly_and_the_turn_of_its_angles()
    {
        var task = new DesignTask
        {
            Goal = new HighPin(),
            InputRange = 20 * Deg,
            Dimensions = new Dictionary<string, Bounds>
            {
                ["crank"] = 0.4,
                ["coupler"] = 0.8,
                ["rocker"] = new(1, 1.2),
            },
        };

        var design = GoalSynthesis.Optimize<Crossed>(task, Quick)[0];

        // With a rocker of 1.2, Heron's formula gives the height of the triangle of sides 0.6, 0.8 and 1.2.
        Near(-2 * Math.Sqrt(1.3 * 0.7 * 0.5 * 0.1) / 0.6, design.Objective, 1e-9);
        Assert.InRange(design.Start["psi"], 180 * Deg, 270 * Deg);
    }

    [Fact]
    public void A_function_generator_keeps_a_tie_exactly() =>
        Assert.All(
            FunctionSynthesis.Minimax<FourBar>(Log with { Limits = new() { Requirements = new EqualArms() } }, Quick),
            design => Assert.Equal(design.Dimensions["crank"], design.Dimensions["rocker"])
        );

    [Fact]
    public void A_function_generator_gives_up_accuracy_for_a_requirement()
    {
        // The ideal output starts at a rate of 0.75 / ln 2, which is 1.08.
        var task = Log with
        {
            Limits = new() { Requirements = new GentleOutput(most: 0.9), LengthRatio = 10 },
        };

        var design = FunctionSynthesis.Minimax<FourBar>(task, Quick)[0];

        var linkage = design.ToLinkage<FourBar>();
        double Rate(double phi) =>
            Math.IEEERemainder(
                linkage.Solve(phi + 1e-5, design.Assembly) - linkage.Solve(phi - 1e-5, design.Assembly),
                Math.Tau
            ) / 2e-5;
        Near(0.9, Spaced(design.Travel.First, design.Travel.Last, 2001).Max(phi => Math.Abs(Rate(phi))), 1e-6);
        Assert.InRange(design.MaxError, 0.1 * Deg, 2 * Deg);
    }

    [Fact]
    public void A_paths_requirements_count_in_the_tasks_plane()
    {
        var task = new PathTask
        {
            Points = [.. Spaced(0, 60, 7).Select(x => new Complex(100 + x, 500))],
            Limits = new() { Requirements = new AboveFloor(floor: 540), LengthRatio = 5 },
        };

        var design = GuidanceSynthesis.LeastSquares<FourBar>(task, Quick)[0];

        double lowest = Math.Min(design.Pivots["O2"].Imaginary, design.Pivots["O4"].Imaginary);
        Assert.True(lowest >= 540 - 1e-5, $"{lowest}");
        Near(lowest, design.Requirements[0].Value, 1e-9);
        Assert.Equal(design.Dimensions["coupler"], design.Dimensions["rocker"]);
        Assert.InRange(design.MaxError, 0, 0.1);
    }

    [Fact]
    public void A_dwell_keeps_a_tie_and_a_requirement()
    {
        var task = new DwellTask
        {
            Windows = [new(0, 60 * Deg)],
            Stroke = 30 * Deg,
            InputStart = Bounds.Free,
            Limits = new() { Requirements = new SmoothDwell() },
        };

        var design = DwellSynthesis.Optimize<WattII>(task, Quick with { Effort = 0.05 })[0];

        var linkage = design.ToLinkage<WattII>();
        double[] outputs = [.. Spaced(0, Math.Tau, 3601).Select(phi => linkage.Solve(phi, design.Assembly))];
        double fastest =
            outputs.Zip(outputs.Skip(1)).Max(pair => Math.Abs(Math.IEEERemainder(pair.Second - pair.First, Math.Tau)))
            / (0.1 * Deg);
        Near(fastest, design.Requirements[0].Value, 1e-4);
        Assert.InRange(fastest, 0, 0.6 + 1e-6);
        Assert.Equal(1.5 * linkage.Arm1, linkage.Arm2);
    }

    [Fact]
    public void A_goal_serves_only_its_own_mechanism_and_kind_of_task()
    {
        var other = new DesignTask { Goal = new LongYoke(), InputRange = 1 };
        var withObjective = Log with { Limits = new() { Requirements = new Swing(swing: 1) } };

        Assert.Contains(
            "compiled for ScotchYoke",
            Assert.Throws<InvalidTaskException>(() => GoalSynthesis.Optimize<FourBar>(other)).Message
        );
        Assert.Contains(
            "can only require",
            Assert.Throws<InvalidTaskException>(() => FunctionSynthesis.Minimax<FourBar>(withObjective)).Message
        );
    }

    /// <summary>
    /// The crank's pivot sees the two dead positions of the rocker's pin under the angle that the time ratio gives, so it
    /// lies on one of two circles through them. This tries every place on both.
    /// </summary>
    private static double BestByAlt(double swing, double ratio)
    {
        double lag = Math.PI * (ratio - 1) / (ratio + 1);
        var (first, second) = (Complex.FromPolarCoordinates(1, swing / 2), Complex.FromPolarCoordinates(1, -swing / 2));
        double radius = first.Imaginary / Math.Sin(lag);
        double Worst(Complex pivot)
        {
            double Side(Complex pin) => (pin / pivot).Imaginary;
            var (near, far) = ((first - pivot).Magnitude, (second - pivot).Magnitude);
            var (crank, coupler, ground) = (Math.Abs(far - near) / 2, (far + near) / 2, pivot.Magnitude);
            double Cosine(double span) => Math.Abs(coupler * coupler + 1 - span * span) / (2 * coupler);
            bool isOneAssembly = Side(first) * Side(second) > 0;
            bool seesLag = Math.Abs(Math.Abs(((first - pivot) / (second - pivot)).Phase) - lag) < 1e-6;
            return isOneAssembly && seesLag
                ? Math.Acos(Math.Min(1, Math.Max(Cosine(ground - crank), Cosine(ground + crank))))
                : 0;
        }

        double[] centres = [first.Real + radius * Math.Cos(lag), first.Real - radius * Math.Cos(lag)];
        return centres.Max(centre =>
            Spaced(0, Math.PI, 50_001).Max(turn => Worst(centre + Complex.FromPolarCoordinates(radius, turn)))
        );
    }
}
