using System.Numerics;
using Kinematics.Functions;
using Kinematics.Guidance;
using Kinematics.Practical;
using Kinematics.Problems;

namespace Kinematics.Tests.Runtime;

public class PracticalityTests
{
    private static readonly SearchOptions Quick = new() { Effort = 0.2, Designs = 3 };

    // Its least error needs a transmission angle of about 23°.
    private static readonly FunctionTask Reciprocal = new()
    {
        Target = Target.FromFunction(x => 1 / x, 1, 2),
        InputRange = 90 * Deg,
        OutputRange = 90 * Deg,
    };

    private static readonly Complex[] Corners = [new(0, 0), new(6, 0), new(6, 2), new(3, 2.2), new(0, 2), new(-0.2, 1)];

    [Fact]
    public void The_recommended_design_is_that_of_a_search_under_the_usual_limits()
    {
        var designs = FunctionSynthesis.Minimax<FourBar>(Reciprocal, Quick);
        var best = Practicality.Recommend(designs)!;
        var limits = Transmission(30, 150) with { LengthRatio = 6 };
        var limited = FunctionSynthesis.Minimax<FourBar>(Reciprocal with { Limits = limits }, Quick)[0];

        Assert.StartsWith("its transmission angle falls to 22", Assert.Single(Practicality.Drawbacks(designs[0])));
        Assert.Empty(Practicality.Drawbacks(best));
        AssertWithin(best, best.Travel.First, best.Travel.Last, 30);
        Assert.Equal(1, best.MaxError / limited.MaxError, 0.005);
        Assert.Equal(1, ByHand.Errors(best, Reciprocal, x => 1 / x).Max(Math.Abs) / best.MaxError, 1e-4);
    }

    [Fact]
    public void A_limit_of_the_task_replaces_the_usual_figure()
    {
        var designs = FunctionSynthesis.Minimax<FourBar>(Reciprocal with { Limits = Transmission(20, 160) }, Quick);

        Assert.Same(designs[0], Practicality.Recommend(designs));
        Assert.InRange(designs[0].Transmission, 20 * Deg, 25 * Deg);
    }

    [Fact]
    public void The_recommendation_does_not_depend_on_the_threads()
    {
        Design On(int threads) =>
            Practicality.Recommend(FunctionSynthesis.Minimax<FourBar>(Reciprocal, Quick with { Threads = threads }))!;

        Assert.Equal(On(1).Dimensions, On(3).Dimensions);
    }

    // Crank 1, coupler 3, rocker 3: the transmission angle is 2 asin(gap / 6), for a gap from ground - 1 to ground + 1.
    // From 120° to 180° it is well open with either ground.
    [Theory]
    [InlineData(2, false, null)]
    [InlineData(2, true, "its transmission angle falls to 19.19° on the rest of the turn")]
    [InlineData(3, true, null)]
    public void The_transmission_angle_counts_over_the_whole_turn_if_the_input_must_turn(
        double ground,
        bool fullTurn,
        string? drawback
    )
    {
        var design = Held([1, 3, 3, ground], new Limits { FullTurn = fullTurn });

        Assert.Equal(drawback, Practicality.Drawbacks(design).SingleOrDefault());
    }

    [Fact]
    public void Held_lengths_that_break_the_ratio_leave_no_practical_design_unless_the_task_has_its_own_ratio()
    {
        double[] lengths = [0.4, 3, 3, 3];

        Assert.Equal(["its length ratio is 7.5"], Practicality.Drawbacks(Held(lengths, new())));
        Assert.Null(Practicality.Recommend([Held(lengths, new())]));
        Assert.Empty(Practicality.Drawbacks(Held(lengths, new Limits { LengthRatio = 8 })));
    }

    [Fact]
    public void A_motor_driven_path_keeps_its_own_transmission_limit_on_the_return_stroke()
    {
        var task = new PathTask { Points = Corners[..4], Limits = Transmission(42, 138) with { FullTurn = true } };
        var best = Practicality.Recommend(GuidanceSynthesis.Precision<FourBar>(task, Quick with { Effort = 0.05 }))!;
        var linkage = KnownLinkage.Of(best);

        AssertWithin(best, 0, Math.Tau, 42);
        Assert.All(best.Inputs.Zip(task.Points), at =>
            Assert.Equal(0, (linkage.P(at.First) - at.Second).Magnitude, 1e-8)
        );
    }

    // The targets are those of the linkage itself, with its coupler point at the given multiple of its longest length.
    [Theory]
    [InlineData(2.9, 360, null)]
    [InlineData(4, 360, "its coupler point lies 4 times its longest length out")]
    [InlineData(0.5, 6, "is out of proportion to the task")]
    public void A_far_coupler_point_or_a_linkage_far_larger_than_its_path_is_not_practical(
        double arm,
        double sweep,
        string? drawback
    )
    {
        var known = KnownLinkage.Usual with { Point = new Complex(0, arm * 5.5) };
        double[] inputs = [.. Enumerable.Range(0, 9).Select(k => 1 + k * sweep / 9 * Deg)];
        var targets = new GuidanceTargets(new PathTask { Points = [.. inputs.Select(known.P)] }, FourBar.Info);
        var linkage = Linkage.Of(new FourBar(2, 5.4, 4.5, 5.5, known.Point.Real, known.Point.Imaginary));
        var design = new GuidanceError(targets, known.Placement, default, null).Through(
            linkage,
            [.. inputs.Select(phi => new[] { phi, ByHand.FourBar(2, 5.4, 4.5, 5.5, phi, 0) })]
        )!;

        Assert.Equal(drawback is null, Practicality.Drawbacks(design) is []);
        Assert.EndsWith(drawback ?? "", string.Concat(Practicality.Drawbacks(design)));
    }

    [Fact]
    public void A_warm_start_gives_a_recommendation_too_and_a_stopped_search_begins_no_other()
    {
        using var stop = new CancellationTokenSource();
        var designs = FunctionSynthesis.Minimax<FourBar>(Reciprocal, Quick with { Designs = 1, Stop = stop.Token });
        var wider = Reciprocal with { OutputRange = 91 * Deg };
        var warm = FunctionSynthesis.Minimax<FourBar>(
            wider,
            Quick with
            {
                WarmStart = Practicality.Recommend(designs),
            }
        );
        var best = Practicality.Recommend(warm)!;
        stop.Cancel();

        AssertWithin(best, best.Travel.First, best.Travel.Last, 30);
        Assert.Null(Practicality.Recommend(designs));
    }

    [Fact]
    public void The_practical_blocks_have_the_derivatives_of_their_values()
    {
        var path = new PathTask
        {
            Points = Corners,
            Link = ("A", "B"),
            Limits = new() { FullTurn = true },
        };
        var formulation = new GuidanceFormulation(
            GuidanceSynthesis.SpaceOf(MechanismType.Of<FourBar>(), path),
            Aim.LeastSquares
        );
        var function = new FunctionFormulation(MechanismType.Of<Rtsr>(), Reciprocal, Norm.Worst);

        foreach (var plain in new Solving.Formulation[] { formulation, function })
        {
            var practical = plain.Under(new Appraisal(new Provenance(plain.Space, plain.Limits)).Limits);
            Assert.True(practical.Pose(Density.Fine).Count > plain.Pose(Density.Fine).Count);
            ProblemTests.HasRightDerivatives(practical.Pose(Density.Fine));
        }
    }

    // A dwell that is symmetric in time has a mirror image with the same ripple, which runs backwards.
    [Fact]
    public void Mirror_images_are_listed_once()
    {
        var task = new DwellTask
        {
            Windows = [new(0, 60 * Deg)],
            Stroke = 1,
            InputStart = Bounds.Free,
            Limits = Transmission(40, 140) with { LengthRatio = 4 },
        };
        double[] ripples = [.. DwellSynthesis.Optimize<SliderCrank>(task, Quick).Select(design => design.Ripple)];

        Assert.All(ripples.Zip(ripples[1..]), pair => Assert.True(pair.Second > 1.001 * pair.First));
    }

    // Both cognates with a crank meet these points exactly, and trace one curve.
    [Fact]
    public void Exact_cognates_are_listed_once()
    {
        var known = KnownLinkage.Usual;
        double[] inputs = [.. Enumerable.Range(0, 9).Select(k => k * 40 * Deg)];
        var task = new PathTask { Points = [.. inputs.Select(known.P)], Inputs = inputs };

        Assert.Single(GuidanceSynthesis.LeastSquares<FourBar>(task, Quick), design => design.MaxError < 1e-8);
    }

    private static Limits Transmission(double low, double high) =>
        new() { Measures = new Dictionary<string, Bounds> { ["transmission"] = new(low * Deg, high * Deg) } };

    private static FunctionDesign Held(double[] lengths, Limits limits)
    {
        string[] names = ["crank", "coupler", "rocker", "ground"];
        var task = Reciprocal with
        {
            InputStart = 120 * Deg,
            InputRange = 60 * Deg,
            OutputRange = 10 * Deg,
            Dimensions = names.Zip(lengths).ToDictionary(pair => pair.First, pair => (Bounds)pair.Second),
            Limits = limits,
        };
        return FunctionSynthesis.Minimax<FourBar>(task, Quick with { Effort = 0.02 })[0];
    }

    /// <summary>The length ratio, and the transmission angle by the law of cosines.</summary>
    private static void AssertWithin(Design design, double first, double last, double leastDegrees)
    {
        var d = design.ToLinkage<FourBar>();
        double[] lengths = [d.Crank, d.Coupler, d.Rocker, d.Ground];
        double Angle(int step)
        {
            double gap = (
                Complex.FromPolarCoordinates(d.Crank, double.Lerp(first, last, step / 2000.0)) - d.Ground
            ).Magnitude;
            return Math.Acos((d.Coupler * d.Coupler + d.Rocker * d.Rocker - gap * gap) / (2 * d.Coupler * d.Rocker))
                / Deg;
        }

        Assert.InRange(lengths.Max() / lengths.Min(), 1, 6);
        Assert.All(Enumerable.Range(0, 2001).Select(Angle), angle =>
            Assert.InRange(angle, leastDegrees, 180 - leastDegrees)
        );
    }
}
