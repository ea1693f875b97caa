using System.Numerics;
using CsCheck;
using static Kinematics.Tests.Runtime.RelativeMotionTests;

namespace Kinematics.Tests.Runtime;

public class CurvatureSynthesisTests
{
    private static readonly CurvatureFunctionTask Rates = new()
    {
        InputVelocity = -20,
        OutputVelocity = 15,
        OutputAcceleration = 200,
        Dimensions = new Dictionary<string, Bounds> { ["ground"] = 14 },
    };

    private static readonly CurvatureFunctionTask Paper = Rates with { PivotDistance = 7, PivotAngle = -10 * Deg };

    [Fact]
    public void The_papers_example_has_its_figures()
    {
        var design = CurvatureSynthesis.Function(Paper);
        var steps = design.Inversion!;
        double[] found =
        [
            steps.Ratio,
            steps.RatioRate,
            steps.PoleDistance,
            steps.GroundInflection,
            steps.InflectionDiameter,
            steps.PivotInflection,
            .. design.Dimensions.Values.Take(3),
        ];

        Assert.All(found.Zip([-0.75, 0.5, 6, 3.42857, 3.66893, 3.61319, 3.85197, 14.46790, 4.10500]), pair =>
            Near(pair.Second, pair.First, 5e-6)
        );
        Near(20.8545, steps.Gamma / Deg, 5e-5);
        Near(96.125, design.Start["phi"] / Deg, 5e-4);
        Close(new Complex(-0.41099, 3.82998), design.Pivots["A"], 2e-6);
        Close(new Complex(12.00931, -3.59001), design.Pivots["B"], 1e-6);
        HasRates(design, -0.75, 0.5);
    }

    [Fact]
    public void The_error_first_reaches_one_percent_at_the_ends_of_the_reported_range()
    {
        var design = CurvatureSynthesis.Function(Paper);
        double phi = design.Start["phi"];
        double Wanted(double input) => (input - phi) * (-0.75 + 0.25 * (input - phi));
        double Error(double input) =>
            Math.Abs(
                Math.IEEERemainder(
                    ByHand.FourBar(design, input) - ByHand.FourBar(design, phi) - Wanted(input),
                    Math.Tau
                )
            );

        Assert.All([design.AccurateRange.Low, design.AccurateRange.High], end =>
            Near(0.01, Error(end) / Math.Abs(Wanted(end)), 1e-9)
        );
        Assert.All(Spaced(design.AccurateRange.Low, design.AccurateRange.High, 500)[1..^1], input =>
            Assert.True(Error(input) < 0.01 * Math.Abs(Wanted(input)))
        );
        Near(Spaced(design.Reach.Low, design.Reach.High, 2001).Max(Error), design.MaxError, 1e-9);
    }

    [Fact]
    public void The_rates_of_a_random_four_bar_give_it_back() =>
        Gen.Select(Uniform(0.5, 1.5), Uniform(3, 4), Uniform(3, 4), Uniform(0, Math.Tau), Uniform(-9, 9), Gen.Int[0, 1])
            .ForAll(60, drawn =>
            {
                var (crank, coupler, rocker, phi, alpha, assembly) = drawn;
                var bar = new FourBar(crank, coupler, rocker, 3);
                var (ratio, rate) = RatesOf(input => ByHand.FourBar(crank, coupler, rocker, 3, input, assembly), phi);
                var design = CurvatureSynthesis.Function(
                    new CurvatureFunctionTask
                    {
                        InputVelocity = 2,
                        InputAcceleration = alpha,
                        OutputVelocity = 2 * ratio,
                        OutputAcceleration = 4 * rate + alpha * ratio,
                        Pivot = Pins(bar, phi, assembly).B,
                        Dimensions = new Dictionary<string, Bounds> { ["ground"] = 3 },
                    }
                );

                Close(Pins(bar, phi, assembly).A, design.Pivots["A"], 1e-5);
                Assert.Equal((assembly, 0), (design.Assembly, design.Defects.Count));
            });

    [Theory]
    [InlineData(-0.75, 0.5)]
    [InlineData(1, 0.4)]
    [InlineData(1, 0.0)]
    [InlineData(0, 0.5)]
    [InlineData(3, -2.0)]
    [InlineData(0.5, null)]
    [InlineData(1, null)]
    [InlineData(0, null)]
    public void Open_choices_give_a_sound_linkage_in_proportion(double ratio, double? rate)
    {
        var design = CurvatureSynthesis.Function(
            new CurvatureFunctionTask
            {
                InputVelocity = 1,
                OutputVelocity = ratio,
                OutputAcceleration = rate,
            }
        );

        HasRates(design, ratio, rate);
        Assert.InRange(design.Transmission, 60 * Deg, 90 * Deg);
        Assert.InRange(design.Dimensions.Values.Take(4).Max() / design.Dimensions.Values.Take(4).Min(), 1, 5.01);
        Assert.Equal(ratio == 1, design.Instant.Pole!.Value.Position is null);
    }

    [Fact]
    public void A_ratio_that_needs_unequal_links_gets_them_rather_than_a_poor_transmission() =>
        Assert.InRange(
            CurvatureSynthesis
                .Function(
                    new CurvatureFunctionTask
                    {
                        InputVelocity = 1,
                        OutputVelocity = 20,
                        OutputAcceleration = 3,
                    }
                )
                .Transmission,
            44 * Deg,
            90 * Deg
        );

    [Fact]
    public void No_pivot_of_a_grid_beats_the_chosen_one()
    {
        var task = Rates with { Limits = new Limits { LengthRatio = 5 } };
        var rivals =
            from distance in Spaced(2, 20, 10)
            from angle in Spaced(-170, 170, 18)
            select CurvatureSynthesis.Function(task with { PivotDistance = distance, PivotAngle = angle * Deg });

        Assert.InRange(
            rivals.Where(rival => rival.Defects.Count == 0).Max(rival => rival.Transmission),
            70 * Deg,
            CurvatureSynthesis.Function(task).Transmission
        );
    }

    [Fact]
    public void Limits_and_given_dimensions_are_kept()
    {
        var design = CurvatureSynthesis.Function(
            new CurvatureFunctionTask
            {
                InputVelocity = 10,
                OutputVelocity = 4,
                OutputAcceleration = -10,
                Dimensions = new Dictionary<string, Bounds> { ["crank"] = 0.3, ["rocker"] = new(0.7, 2) },
                Limits = new Limits
                {
                    FullTurn = true,
                    Measures = new Dictionary<string, Bounds> { ["transmission"] = new(40 * Deg, 100 * Deg) },
                },
            }
        );
        double[] l = [.. design.Dimensions.Values];

        HasRates(design, 0.4, -0.1);
        Assert.Equal((0.3, GrashofType.CrankRocker), (l[0], Grashof.Classify(l[0], l[1], l[2], l[3])));
        Assert.InRange(l[2], 0.7, 2);
        Assert.InRange(design.Measures["transmission"].High, 40 * Deg, 100 * Deg);
    }

    [Fact]
    public void Two_positions_take_the_coupler_as_given()
    {
        var design = CurvatureSynthesis.Function(
            Paper with
            {
                OutputAcceleration = null,
                PivotAngle = -30.8545 * Deg,
                Dimensions = new Dictionary<string, Bounds> { ["ground"] = 14, ["coupler"] = 14.4679 },
            }
        );

        HasRates(design, -0.75, null);
        Near(0.5, design.Inversion!.RatioRate, 1e-4);
    }

    [Theory]
    [InlineData(15, false, 3.61319, -10.0)]
    [InlineData(15, true, null, -10.0)]
    [InlineData(15, true, null, null)]
    [InlineData(-20, true, null, null)]
    public void A_pivot_on_the_inflection_circle_gives_a_slider(
        double velocity,
        bool asked,
        double? distance,
        double? angle
    )
    {
        var design = CurvatureSynthesis.Function(
            Rates with
            {
                OutputVelocity = velocity,
                Slider = asked,
                PivotDistance = distance,
                PivotAngle = angle * Deg,
                InputRange = 6 * Deg,
            }
        );
        var (bar, phi) = (design.ToLinkage<SlottedCrank>(), design.Start["phi"]);
        double side = Math.Cos(design.Start["psi"] - phi);
        double Lean(double input) => Math.Asin((bar.Eccentricity + bar.Ground * Math.Sin(input)) / bar.Rocker);
        var (ratio, rate) = RatesOf(input => input + (side > 0 ? Lean(input) : Math.PI - Lean(input)), phi);

        Near(velocity / -20, ratio, 1e-7);
        Near(0.5, rate, 1e-6);
        Assert.Equal(
            (0, !asked),
            (design.Defects.Count, design.Warnings.Any(warning => warning.Contains("inflection circle")))
        );
    }

    [Fact]
    public void A_dead_centre_in_the_working_range_is_a_defect()
    {
        var design = CurvatureSynthesis.Function(Paper with { InputRange = 200 * Deg });
        double[] l = [.. design.Dimensions.Values];

        Near(
            Math.Acos((l[0] * l[0] + 14 * 14 - Math.Pow(l[1] - l[2], 2)) / (28 * l[0])),
            design.Defects.First(defect => defect.Kind == DefectKind.DeadCentre).Input!.Value,
            1e-8
        );
    }

    [Fact]
    public void The_curvature_of_a_random_coupler_curve_gives_its_four_bar_back() =>
        Gen.Select(Uniform(0.5, 1.5), Uniform(3, 4), Uniform(-3, 3), Uniform(0, Math.Tau))
            .ForAll(30, drawn =>
            {
                var (bar, phi) = (new FourBar(drawn.Item1, drawn.Item2, 3.5, 3, 1, drawn.Item3), drawn.Item4);
                var (a, b, p) = Pins(bar, phi, 0);
                var (v, acceleration) = Differences(t => Pins(bar, t, 0).P, phi);
                var spin = RatesOf(t => (Pins(bar, t, 0).B - Pins(bar, t, 0).A).Phase, phi);
                double pole = v.Magnitude / spin.Ratio,
                    along = (acceleration * v.Magnitude / v).Real;
                var design = CurvatureSynthesis.Path(
                    new CurvaturePathTask
                    {
                        Point = p,
                        Direction = v.Phase,
                        Radius = Math.Pow(v.Magnitude, 3) / Cross(v, acceleration),
                        Length = 1e-3,
                        CrankPivot = 0,
                        RockerPivot = 3,
                        PoleDistance = pole,
                        InflectionOffset = (along - spin.Rate * pole) / (spin.Ratio * spin.Ratio),
                    }
                );

                Close(a, design.Pivots["A"], 1e-4);
                Close(b, design.Pivots["B"], 1e-4);
            });

    [Theory]
    [InlineData(double.PositiveInfinity, null)]
    [InlineData(double.PositiveInfinity, double.PositiveInfinity)]
    [InlineData(-7, null)]
    public void A_path_is_followed_over_its_length_as_closely_as_is_reported(double radius, double? pole)
    {
        var task = new CurvaturePathTask
        {
            Point = new Complex(3, 1),
            Direction = 0.5,
            Radius = radius,
            Length = 2,
            Tolerance = 0.002,
            PoleDistance = pole,
        };
        var design = CurvatureSynthesis.Path(task);
        Complex Local(double phi) =>
            new Frame(3, 1, 0.5).PointAt(
                design.Placement.Place(Pins(design.ToLinkage<FourBar>(), phi, design.Assembly).P)
            );
        double Off(Complex z) =>
            Math.Abs(double.IsFinite(radius) ? (z - new Complex(0, radius)).Magnitude - Math.Abs(radius) : z.Imaginary);
        var (v, acceleration) = Differences(Local, design.Start["phi"]);

        Assert.Empty(design.Defects);
        Close(0, Local(design.Start["phi"]), 1e-9);
        Near(1 / radius, Math.Sign(v.Real) * Cross(v, acceleration) / Math.Pow(v.Magnitude, 3), 1e-6);
        Near(2, (Local(design.Reach.High) - Local(design.Reach.Low)).Magnitude, 0.01);
        Near(Spaced(design.Reach.Low, design.Reach.High, 4001).Max(phi => Off(Local(phi))), design.MaxError, 1e-8);
        Assert.InRange(design.MaxError, 0, 0.002);
    }

    private static (double Ratio, double Rate) RatesOf(Func<double, double> output, double phi) =>
        ByHand.Differences(input => Math.IEEERemainder(output(input) - output(phi), Math.Tau), phi, 1e-3)
            is var (first, second, _)
            ? (first, second)
            : default;

    private static void HasRates(CurvatureDesign design, double ratio, double? rate)
    {
        var found = RatesOf(input => ByHand.FourBar(design, input), design.Start["phi"]);
        Assert.Empty(design.Defects);
        Near(ratio, found.Ratio, 1e-8);
        Near(rate ?? design.Inversion!.RatioRate, found.Rate, 1e-6);
    }
}
