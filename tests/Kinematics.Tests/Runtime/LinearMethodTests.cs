using Kinematics.LinearForms;

namespace Kinematics.Tests.Runtime;

/// <summary>The RTSR figures are from Çömen, Erkılınçoğlu and Dede (2012), with the sign of P3 corrected.</summary>
public class LinearMethodTests
{
    private static readonly FunctionTask Paper = new()
    {
        Target = Target.FromFunction(x => Math.Pow(x, 0.8), 1, 3),
        InputStart = 72 * Deg,
        InputRange = 108 * Deg,
        OutputStart = 18 * Deg,
        OutputRange = 90 * Deg,
    };

    private static readonly FunctionTask Sine = new()
    {
        Target = Target.FromFunction(Math.Sin, 0, Math.PI / 2),
        InputStart = 90 * Deg,
        InputRange = 120 * Deg,
        OutputStart = 80 * Deg,
        OutputRange = 60 * Deg,
    };

    [Fact]
    public void The_interior_exchange_takes_the_papers_four_steps()
    {
        (double[] Points, double[] Abdlr, double Level)[] table =
        [
            (
                [1.52592, 1.79520, 2.06448, 2.33375, 2.60303, 2.87231],
                [-1.17153, 6.42688, 0.365598, 6.64007, 0.162715],
                6.0804e-6
            ),
            (
                [1.52592, 1.60966, 1.89106, 2.17388, 2.47010, 2.77421],
                [-1.16958, 6.40791, 0.363991, 6.62113, 0.162967],
                3.7583e-5
            ),
            (
                [1.52592, 1.61012, 1.84742, 2.17746, 2.51586, 2.77050],
                [-1.16983, 6.40985, 0.364169, 6.62307, 0.162947],
                3.8903e-5
            ),
            (
                [1.52592, 1.61172, 1.84838, 2.17746, 2.51487, 2.76869],
                [-1.16983, 6.40984, 0.364169, 6.62307, 0.162947],
                3.8909e-5
            ),
        ];
        var steps = FunctionSynthesis.Chebyshev<Rtsr>(Paper, Exchange.Interior).Steps;

        Assert.Equal(table.Length, steps.Count);
        foreach (var (row, step) in table.Zip(steps))
        {
            Assert.Equal(row.Points, step.Inputs, (a, b) => Math.Abs(a - b) < 1e-5);
            Assert.Equal(row.Abdlr, "abdlr".Select(name => step.Dimensions[$"{name}"]), (a, b) =>
                Math.Abs(a - b) < 1e-5
            );
            Near(row.Level, step.Level, 1e-9);
        }
    }

    [Fact]
    public void The_papers_design_is_reported_as_it_really_moves()
    {
        var design = FunctionSynthesis.Chebyshev<Rtsr>(Paper, Exchange.Interior);
        var (linkage, phi) = (design.ToLinkage<Rtsr>(), design.Reach.Low);

        // At the dead centre, the coupler just spans the shortest way from the crank pin to the follower's circle.
        Near(
            linkage.L,
            double.Hypot(
                double.Hypot(linkage.A + linkage.R * Math.Cos(phi), linkage.D) + 1,
                linkage.B - linkage.R * Math.Sin(phi)
            ),
            1e-11
        );
        Assert.InRange(phi / Deg, 73.7, 73.8);
        Assert.Equal(
            [(DefectKind.DeadCentre, phi), (DefectKind.Assembly, 72 * Deg)],
            design.Defects.Select(d => (d.Kind, d.Input!.Value))
        );
        Near(1.66, design.MaxError / Deg, 0.02);
        Assert.InRange(design.Measures["transmission"].High / Deg, 12.0, 12.1);
        Assert.Contains(design.Warnings, warning =>
            warning.Contains("transmission angle is poor", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_full_exchange_reaches_the_optimum_although_the_basis_is_no_Haar_system()
    {
        var design = FunctionSynthesis.Chebyshev<Rtsr>(Paper);
        var linkage = design.ToLinkage<Rtsr>();
        double worst = Spaced(0, 1, 20_001)
            .Max(t =>
            {
                var (phi, psi) = (
                    (72 + 108 * t) * Deg,
                    (18 + 90 * (Math.Pow(1 + 2 * t, 0.8) - 1) / (Math.Pow(3, 0.8) - 1)) * Deg
                );
                var (x, y, z) = (
                    linkage.A + linkage.R * Math.Cos(phi) - Math.Cos(psi),
                    linkage.D + Math.Sin(psi),
                    linkage.B - linkage.R * Math.Sin(phi)
                );
                return Math.Abs(x * x + y * y + z * z - linkage.L * linkage.L) / (2 * linkage.R);
            });

        Near(3.3033e-4, design.Steps[^1].Level, 2e-8);
        Near(design.Steps[^1].Level, worst, 1e-10);
        Assert.True(design.Steps[^1].Inputs[^1] < 179 * Deg);
        Near(0.238, design.MaxError / Deg, 1e-3);
    }

    [Theory]
    [InlineData(Exchange.Full)]
    [InlineData(Exchange.Interior)]
    public void Exchanges_allocate_nothing(Exchange exchange)
    {
        var map = new CoefficientMap(MechanismType.Of<Rtsr>(), Paper);
        var remez = new Remez(new LinearProblem(map, new(Paper, 72 * Deg, 18 * Deg)), exchange);
        bool exchanged = false;

        Assert.Equal(
            0,
            BytesAllocatedBy(() =>
            {
                remez.Begin();
                exchanged = remez.Step() && remez.Step();
            })
        );
        Assert.True(exchanged);
    }

    [Fact]
    public void Chebyshev_spacing_gives_the_textbooks_points_and_the_linkage_is_exact_there()
    {
        var design = FunctionSynthesis.Precision<FourBar>(Sine)[0];

        Assert.Equal([6.029, 45, 83.971], design.PrecisionPoints.Select(x => Math.Round(x / Deg, 3)));
        IsExact(design, Sine);
        Near(ByHand.Errors(design, Sine, Math.Sin).Max(Math.Abs), design.MaxError, 1e-8);
    }

    [Fact]
    public void Equal_and_given_spacing_are_kept()
    {
        Assert.Equal(
            [0, Math.PI / 4, Math.PI / 2],
            IsExact(FunctionSynthesis.Precision<FourBar>(Sine, Spacing.Equal())[0], Sine).PrecisionPoints
        );
        Assert.Equal(
            [0.1, 0.9, 1.4],
            IsExact(FunctionSynthesis.Precision<FourBar>(Sine, Spacing.At(0.9, 0.1, 1.4))[0], Sine).PrecisionPoints,
            (a, b) => Math.Abs(a - b) < 1e-15
        );
    }

    [Fact]
    public void A_negative_length_turns_its_link_by_half_a_turn()
    {
        var (plain, turned) = (
            FunctionSynthesis.Precision<FourBar>(Sine)[0],
            FunctionSynthesis.Precision<FourBar>(Sine with { OutputStart = -100 * Deg })[0]
        );

        Assert.Equal(plain.Dimensions.Values, turned.Dimensions.Values, (a, b) => Math.Abs(a - b) < 1e-10);
        Near(80 * Deg, turned.OutputStart, 1e-14);
        Assert.Contains(turned.Warnings, warning => warning.Contains("turned by 180°", StringComparison.Ordinal));
    }

    [Fact]
    public void Any_dimension_may_be_the_held_one()
    {
        var usual = FunctionSynthesis.Precision<FourBar>(Sine)[0].ToLinkage<FourBar>();
        var scaled = FunctionSynthesis.Precision<FourBar>(
            Sine with
            {
                Dimensions = new Dictionary<string, Bounds> { ["crank"] = 40, ["ground"] = Bounds.Free },
            }
        )[0];
        var fewer = FunctionSynthesis.Precision<FourBar>(
            Sine with
            {
                Dimensions = new Dictionary<string, Bounds> { ["crank"] = 2 },
            }
        )[0];

        Near(40 / usual.Crank, scaled.Dimensions["ground"], 1e-7);
        Assert.Equal((2, 2), (fewer.Dimensions["crank"], IsExact(fewer, Sine).PrecisionPoints.Count));
    }

    [Fact]
    public void A_scale_that_the_fit_leaves_open_is_chosen_within_the_bounds() =>
        Assert.InRange(
            IsExact(
                FunctionSynthesis.Precision<FourBar>(
                    Sine with
                    {
                        Dimensions = new Dictionary<string, Bounds> { ["ground"] = new(50, 200) },
                    }
                )[0],
                Sine
            ).Dimensions["ground"],
            50,
            200
        );

    [Fact]
    public void A_linkages_own_function_gives_that_linkage_back()
    {
        Recover(new FourBar(0.4, 1.1, 0.9));
        Recover(new SliderCrank(2, 7, -1));
        Recover(new SphericalFourBar(0.4, 1.1, 0.9, 1.3));
        Recover(new InvertedSliderCrank(0.5, 0.2));
        Recover(new ScotchYoke(3));
        Recover(new Rssr(0.5, 1.6, 1.2, 0.4, -0.3, 1.1));
    }

    [Theory]
    [InlineData(3, 2, 2.5, 4, DefectKind.Branch)]
    [InlineData(1, 3.5, 3, 4, DefectKind.Circuit)]
    public void A_point_on_the_other_assembly_is_a_named_defect(
        double crank,
        double coupler,
        double rocker,
        double ground,
        DefectKind kind
    )
    {
        double[] phi = [0.5, 0.8, 1.1],
            psi = [.. phi.Select((input, k) => ByHand.FourBar(crank, coupler, rocker, ground, input, k / 2))];
        var task = new FunctionTask
        {
            Target = Target.FromTable(phi, psi),
            InputStart = phi[0],
            InputRange = phi[2] - phi[0],
            OutputStart = psi[0],
            OutputRange = psi[2] - psi[0],
        };
        var defect = Assert.Single(FunctionSynthesis.Precision<FourBar>(task, Spacing.Equal())[0].Defects);

        Assert.Equal(kind, defect.Kind);
        Near(1.1, defect.Input!.Value, 1e-14);
    }

    [Fact]
    public void A_point_met_a_whole_turn_off_is_an_order_defect()
    {
        double[] phi = [0.5, 0.8, 1.1],
            psi = [.. phi.Select((input, k) => ByHand.FourBar(1, 3.5, 3, 4, input, 0) - k / 2 * Math.Tau)];
        var task = new FunctionTask
        {
            Target = Target.FromTable(phi, psi),
            InputStart = 0.5,
            InputRange = 0.6,
            OutputStart = psi[0],
            OutputRange = psi[2] - psi[0],
        };

        Assert.Equal(
            DefectKind.Order,
            Assert.Single(FunctionSynthesis.Precision<FourBar>(task, Spacing.Equal())[0].Defects).Kind
        );
    }

    [Fact]
    public void A_broken_limit_is_a_defect()
    {
        var limits = new Limits
        {
            LengthRatio = 1.1,
            Measures = new Dictionary<string, Bounds> { ["transmission"] = new(89 * Deg, 180 * Deg) },
        };
        var design = FunctionSynthesis.Chebyshev<FourBar>(
            Sine with
            {
                Limits = limits,
                Dimensions = new Dictionary<string, Bounds> { ["crank"] = new(50, 60) },
            }
        );

        Assert.Equal(["crank", "length_ratio", "transmission"], design.Defects.Select(d => d.Limit).Order());
        Assert.Equal(
            "full_turn",
            Assert
                .Single(FunctionSynthesis.Chebyshev<Rtsr>(Paper with { Limits = new() { FullTurn = true } }).Defects)
                .Limit
        );
    }

    [Fact]
    public void A_task_that_is_not_linear_is_refused_with_its_key()
    {
        static string Key(Action method) => Assert.Throws<InvalidTaskException>(method).Key;

        Assert.Equal(
            "input.start",
            Key(() => FunctionSynthesis.Chebyshev<FourBar>(Sine with { InputStart = Bounds.Free }))
        );
        Assert.Equal("method", Key(() => FunctionSynthesis.Chebyshev<GearedFiveBar>(Sine)));
        Assert.Equal("method", Key(() => FunctionSynthesis.Chebyshev<Series>(Sine)));
        Assert.Equal(
            "method",
            Key(() =>
                FunctionSynthesis.Chebyshev<FourBar>(
                    Sine with
                    {
                        Dimensions = new Dictionary<string, Bounds> { ["coupler"] = 2 },
                    }
                )
            )
        );
        Assert.Equal("precision.count", Key(() => FunctionSynthesis.Precision<FourBar>(Sine, Spacing.Equal(4))));
        Assert.Equal(
            "precision.points",
            Key(() => FunctionSynthesis.Precision<FourBar>(Sine, Spacing.At(0.1, 0.1, 1)))
        );
    }

    private static FunctionDesign IsExact(FunctionDesign design, FunctionTask task)
    {
        Assert.All(design.PrecisionPoints, x =>
            SameDirection(
                design.OutputStart + task.OutputRange.Low * Math.Sin(x),
                ByHand.FourBar(design, design.InputStart + task.InputRange.Low * x / (Math.PI / 2)),
                1e-10
            )
        );
        return design;
    }

    private static void Recover<T>(T linkage)
        where T : struct, IMechanism<T>
    {
        double Output(double input)
        {
            double[] output = [0];
            linkage.Sweep([input], output);
            return T.Info.Output.IsPeriodic && output[0] < -2 ? output[0] + Math.Tau : output[0];
        }

        var task = new FunctionTask
        {
            Target = Target.FromFunction(Output, 1, 2.4),
            InputStart = 1,
            InputRange = 1.4,
            OutputStart = Output(1),
            OutputRange = Output(2.4) - Output(1),
        };
        double[] dimensions = new double[T.Info.Dimensions.Count];
        linkage.CopyDimensionsTo(dimensions);

        Assert.All([FunctionSynthesis.Precision<T>(task)[0], FunctionSynthesis.Chebyshev<T>(task)], design =>
        {
            Assert.Equal(dimensions, design.Dimensions.Values, (a, b) => Math.Abs(a - b) < 1e-6);
            Assert.Empty(design.Defects);
        });
    }
}
