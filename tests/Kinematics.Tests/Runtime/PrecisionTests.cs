using CsCheck;

namespace Kinematics.Tests.Runtime;

/// <summary>The textbook's figures are those of its example 8.1-8.2 and section 8.10, recomputed without rounding x.</summary>
public class PrecisionTests
{
    private const Matching ToVelocity = Matching.Position | Matching.Velocity;
    private const Matching ToJerk = ToVelocity | Matching.Acceleration | Matching.Jerk;

    private static readonly FunctionTask Log = Of(Math.Log10, 1, 2, 60, 60);

    private static readonly Gen<(double Bend, double Wave, double Input, double Output)> Curves = Gen.Select(
        Uniform(-1, 1),
        Uniform(-0.2, 0.2),
        Uniform(30, 200),
        Uniform(-120, 120)
    );

    [Fact]
    public void The_textbooks_points_and_rotations_are_met()
    {
        static void Holds(FunctionDesign design, double[] phi, double[] psi)
        {
            Assert.Equal(
                phi,
                design.Positions.Skip(1).Select(p => Math.Round((p.Input - design.Positions[0].Input) / Deg, 3))
            );
            Assert.Equal(
                psi,
                design.Positions.Skip(1).Select(p => Math.Round((p.Output - design.Positions[0].Output) / Deg, 3))
            );
            Assert.All(design.Positions, p => SameDirection(p.Output, ByHand.FourBar(design, p.Input), 1e-10));
        }

        var square = FunctionSynthesis.Precision<FourBar>(
            Of(x => 2 * x * x - 1, 1, 2, 60, 90) with
            {
                InputStart = 293 * Deg,
            }
        )[0];
        var sine = Assert.Single(
            FunctionSynthesis.Precision<FourBar>(
                Of(Math.Sin, 0, Math.PI / 2, 120, 60) with
                {
                    InputStart = 90 * Deg,
                    OutputStart = 80 * Deg,
                }
            )
        );

        Assert.Equal([1.03806, 1.30866, 1.69134, 1.96194], square.PrecisionPoints.Select(x => Math.Round(x, 5)));
        Holds(square, [16.236, 39.197, 55.433], [19.051, 53.492, 83.149]);
        Holds(sine, [51.962, 103.923], [36.125, 53.366]);
    }

    [Fact]
    public void Four_and_five_points_give_every_real_solution()
    {
        var counts = new HashSet<(int Points, int Solutions)>();
        Curves.ForAll(24, curve =>
        {
            double Y(double x) => x + curve.Bend * x * (1 - x) + curve.Wave * Math.Sin(5 * x);
            var task = Of(Y, 0, 1, curve.Input, curve.Output + Math.CopySign(20, curve.Output));
            Freudenstein Through(int n) =>
                Enumerable.Range(0, n).Select(k => 0.5 - 0.5 * Math.Cos((k + 0.5) * Math.PI / n)).ToList() is var x
                    ? new(
                        [.. x.Select(at => at * task.InputRange.Low)],
                        [.. x.Select(at => Y(at) / Y(1) * task.OutputRange.Low)]
                    )
                    : null!;
            var (four, five) = (Through(4).OutputStarts(1), Through(5).Starts());
            var (fours, fives) = (All<FourBar>(task with { InputStart = 1 }), All<FourBar>(task));

            Assert.Equal((four.Count, five.Count), (fours.Count, fives.Count));
            Assert.All(four, start => Assert.Contains(fours, d => Freudenstein.Alike(d.OutputStart, start, 2e-4)));
            Assert.All(five, start =>
                Assert.Contains(fives, d =>
                    Freudenstein.Alike(d.InputStart, start.Input, 1e-6)
                    && Freudenstein.Alike(d.OutputStart, start.Output, 1e-6)
                )
            );
            Assert.Equal(fives.Select(d => d.Defects.Count > 0).Order(), fives.Select(d => d.Defects.Count > 0));
            Assert.All(fours.Concat(fives).Where(d => d.Defects.Count == 0), d => IsExact(d, task, Y));
            counts.UnionWith([(4, four.Count), (5, five.Count)]);
        });

        Assert.Superset(new HashSet<(int, int)> { (4, 0), (4, 2), (5, 1), (5, 3) }, counts);
    }

    [Fact]
    public void A_random_linkage_is_recovered_with_its_starts() =>
        Gen.Select(Uniform(0.2, 0.5), Uniform(0.9, 1.3), Uniform(0.9, 1.3), Uniform(0.3, 1), Uniform(0.7, 2))
            .ForAll(12, c =>
            {
                var (crank, coupler, rocker, start, range) = c;
                Recover(new FourBar(crank, coupler, rocker), start, range, Spacing.Chebyshev());
                Recover(
                    new FourBar(crank, coupler, rocker),
                    start,
                    range,
                    Spacing.At((start, ToVelocity), (start + range / 2, ToVelocity | Matching.Acceleration))
                );
                Recover(new SliderCrank(crank, coupler, rocker - 1), start, range, Spacing.Equal());
                Recover(new InvertedSliderCrank(crank, rocker - 1), start + 1, range, Spacing.Chebyshev());
            });

    [Fact]
    public void Spatial_linkages_are_recovered_with_their_starts()
    {
        Recover(new SphericalFourBar(0.4, 1.1, 0.9, 1.3), 0.5, 2, Spacing.Chebyshev(), sameDimensions: false);
        Recover(new Rssr(0.5, 1.6, 1.2, 0.4, -0.3, 1.1), 0.5, 2, Spacing.Chebyshev(), sameDimensions: false);
        Recover(new Rtsr(1.5, 0.4, 0.3, 0.4, 1.7), 0.5, 2, Spacing.Chebyshev(), sameDimensions: false);
    }

    [Fact]
    public void A_root_at_which_arcs_vanish_is_no_linkage() =>
        Assert.All(
            FunctionSynthesis
                .Precision<SphericalFourBar>(Of(x => x * x, 0, 1, 90, 90))
                .SelectMany(d => d.Dimensions.Values),
            arc => Assert.InRange(Math.Abs(arc), 0.01, 3.13)
        );

    [Fact]
    public void The_search_finds_the_sound_solutions_of_the_algebra()
    {
        var task = Of(x => x * x, 0, 1, 90, 90);
        var (algebra, search) = (
            FunctionSynthesis.Precision<FourBar>(task),
            FunctionSynthesis.Precision<OpaqueFourBar>(task)
        );

        Assert.Equal((true, false, 5, 2), (algebra.IsComplete, search.IsComplete, search.Parameters, search.Count));
        Assert.Equal(algebra.Select(d => d.Dimensions["crank"]), search.Select(d => d.Dimensions["crank"]), (a, b) =>
            Math.Abs(a - b) < 1e-7
        );
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    public void Free_ranges_allow_six_and_seven_points(int count)
    {
        var task = Log with
        {
            InputRange = count == 7 ? Bounds.Free : Log.InputRange,
            OutputRange = new Bounds(20 * Deg, 180 * Deg),
        };
        var designs = FunctionSynthesis.Precision<FourBar>(task);

        Assert.Equal((count, count, false), (designs.Parameters, designs[0].PrecisionPoints.Count, designs.IsComplete));
        Assert.Empty(designs[0].Defects);
        Assert.InRange(designs[0].OutputRange / Deg, 20, 180);
        IsExact(designs[0], task, Math.Log10);
    }

    [Fact]
    public void A_six_bar_meets_nine_points()
    {
        var design = FunctionSynthesis.Precision<WattII>(Of(Math.Log10, 1, 2, 120, 90))[0];
        var d = design.Dimensions;
        double Output(double phi, int assembly) =>
            ByHand.FourBar(
                d["arm2"],
                d["coupler2"],
                d["rocker"],
                1,
                d["spread"] + ByHand.FourBar(d["crank"], d["coupler1"], d["arm1"], 1, phi, assembly % 2),
                assembly / 2
            );

        Assert.Equal((9, 0), (design.PrecisionPoints.Count, design.Defects.Count));
        Assert.Contains([0, 1, 2, 3], assembly =>
            design.PrecisionPoints.All(x =>
                Math.Abs(
                    Math.IEEERemainder(
                        Output(design.InputStart + (x - 1) * 120 * Deg, assembly)
                            - design.OutputStart
                            - Math.Log2(x) * 90 * Deg,
                        Math.Tau
                    )
                ) < 1e-10
            )
        );
    }

    [Fact]
    public void A_short_range_takes_no_parameter_away() =>
        Assert.Contains(
            "9 free parameters",
            Assert
                .Throws<InvalidTaskException>(() =>
                    FunctionSynthesis.Precision<WattII>(Of(Math.Log10, 1, 2, 3, 3), Spacing.Equal(10))
                )
                .Message
        );

    [Theory]
    [InlineData(ToJerk, Matching.Position, true)]
    [InlineData(ToVelocity, ToVelocity | Matching.Acceleration, true)]
    [InlineData(Matching.Velocity | Matching.Jerk, ToVelocity | Matching.Acceleration, false)]
    [InlineData(ToVelocity, Matching.Position | Matching.Acceleration, false)]
    public void Any_mix_of_derivatives_is_met(Matching first, Matching second, bool isComplete)
    {
        var designs = FunctionSynthesis.Precision<FourBar>(Log, Spacing.At((1.3, first), (1.8, second)));

        Assert.Equal(isComplete, designs.IsComplete);
        Assert.Equal([first, second], designs[0].Positions.Select(p => p.Match));
        Assert.Empty(designs[0].Defects);
        IsExact(designs[0], Log, Math.Log10);
    }

    [Fact]
    public void Respacing_levels_the_extrema_and_reaches_the_minimax_design()
    {
        var design = FunctionSynthesis.Precision<FourBar>(Log, Spacing.Chebyshev().Respaced())[0];
        double[] errors = ByHand.Errors(design, Log, Math.Log10);
        double[] extrema =
        [
            .. errors.Where(
                (e, i) => i == 0 || i == errors.Length - 1 || (e - errors[i - 1]) * (errors[i + 1] - e) < 0
            ),
        ];

        Assert.Equal(6, extrema.Length);
        Assert.All(extrema, e => Near(design.MaxError, Math.Abs(e), 2e-5 * design.MaxError));
        Assert.Equal(extrema, design.Respacing[^1].Extrema, (a, b) => Math.Abs(a - b) < 1e-10);
        Near(FunctionSynthesis.Precision<FourBar>(Log)[0].MaxError, design.Respacing[0].Extrema.Max(Math.Abs), 1e-12);
        Near(FunctionSynthesis.Minimax<FourBar>(Log)[0].MaxError, design.MaxError, 2e-5 * design.MaxError);
        Near(
            design.MaxError,
            FunctionSynthesis.Precision<FourBar>(Log, Spacing.Equal().Respaced())[0].MaxError,
            2e-5 * design.MaxError
        );
        IsExact(design, Log, Math.Log10);
    }

    [Fact]
    public void Respacing_stops_before_it_breaks_a_limit()
    {
        var design = FunctionSynthesis.Precision<FourBar>(
            Log with
            {
                InputStart = new Bounds(52 * Deg, 60 * Deg),
            },
            Spacing.Chebyshev().Respaced()
        )[0];

        Assert.Empty(design.Defects);
        Assert.InRange(design.InputStart / Deg, 52, 60);
        Assert.Contains(design.Warnings, warning => warning.StartsWith("Respacing stopped", StringComparison.Ordinal));
    }

    [Fact]
    public void Spare_parameters_are_searched_within_the_limits()
    {
        var task = Log with
        {
            Limits = new()
            {
                Measures = new Dictionary<string, Bounds> { ["transmission"] = new(40 * Deg, 140 * Deg) },
            },
        };
        var designs = FunctionSynthesis.Precision<FourBar>(task, Spacing.Chebyshev(3));
        var plain = FunctionSynthesis.Precision<FourBar>(task with { InputStart = 46 * Deg, OutputStart = 85 * Deg })[
            0
        ];

        Assert.Equal(
            (3, 5, 0, 0),
            (designs.Conditions, designs.Parameters, designs[0].Defects.Count, plain.Defects.Count)
        );
        Assert.InRange(designs[0].MaxError, FunctionSynthesis.Minimax<FourBar>(task)[0].MaxError, plain.MaxError);
        IsExact(designs[0], task, Math.Log10);
    }

    [Fact]
    public void A_start_outside_its_bounds_is_a_defect_and_one_inside_takes_their_turn()
    {
        Assert.Equal(
            "input.start",
            Assert
                .Single(FunctionSynthesis.Precision<FourBar>(Log with { InputStart = new Bounds(2, 3) })[0].Defects)
                .Limit
        );
        Near(
            FunctionSynthesis.Precision<FourBar>(Log)[0].InputStart - Math.Tau,
            FunctionSynthesis.Precision<FourBar>(Log with { InputStart = new Bounds(-6, -5) })[0].InputStart,
            1e-9
        );
    }

    [Fact]
    public void A_straight_line_gives_a_parallelogram_or_its_cause()
    {
        var line = Of(x => x, 0, 1, 60, 60);
        Assert.All([line, line with { InputStart = 1, OutputStart = 1 }], task =>
        {
            var design = FunctionSynthesis.Precision<FourBar>(task)[0];
            Near(design.Dimensions["crank"], design.Dimensions["rocker"], 1e-6);
            Near(1, design.Dimensions["coupler"], 1e-6);
            Assert.Contains(design.Warnings, warning => warning.Contains("one of a family", StringComparison.Ordinal));
        });
        Assert.Contains(
            "straight line",
            Assert
                .Throws<NoDesignException>(() =>
                    FunctionSynthesis.Precision<FourBar>(line with { InputStart = 1, OutputStart = 1.5 })
                )
                .Message
        );
    }

    private static FunctionTask Of(Func<double, double> y, double first, double last, double input, double output) =>
        new()
        {
            Target = Target.FromFunction(y, first, last),
            InputRange = input * Deg,
            OutputRange = output * Deg,
        };

    private static List<FunctionDesign> All<T>(FunctionTask task)
        where T : struct, IMechanism<T>
    {
        try
        {
            var designs = FunctionSynthesis.Precision<T>(task);
            Assert.True(designs.IsComplete);
            return [.. designs];
        }
        catch (NoDesignException none) when (none.Message.StartsWith("No real linkage", StringComparison.Ordinal))
        {
            return [];
        }
    }

    private static void IsExact(FunctionDesign design, FunctionTask task, Func<double, double> y)
    {
        var (first, last) = (task.Target.First, task.Target.Last);
        double Error(double x) =>
            Math.IEEERemainder(
                ByHand.FourBar(design, design.InputStart + design.InputRange * (x - first) / (last - first))
                    - design.OutputStart
                    - design.OutputRange * (y(x) - y(first)) / (y(last) - y(first)),
                Math.Tau
            );
        foreach (var position in design.Positions)
        {
            var (velocity, acceleration, jerk) = ByHand.Differences(Error, position.X);
            (Matching Member, double Miss, double Tolerance)[] misses =
            [
                (Matching.Position, Error(position.X), 1e-9),
                (Matching.Velocity, velocity, 1e-8),
                (Matching.Acceleration, acceleration, 1e-7),
                (Matching.Jerk, jerk, 1e-5),
            ];
            Assert.All(misses.Where(m => position.Match.HasFlag(m.Member)), m => Near(0, m.Miss, m.Tolerance));
        }

        Near(Spaced(first, last, 20_001).Max(x => Math.Abs(Error(x))), design.MaxError, 1e-6 * design.MaxError + 1e-12);
    }

    private static void Recover<T>(T linkage, double start, double range, Spacing spacing, bool sameDimensions = true)
        where T : struct, IMechanism<T>
    {
        double Raw(double input)
        {
            double[] output = [0];
            linkage.Sweep([input], output);
            return output[0];
        }

        double Output(double input) =>
            T.Info.Output.IsPeriodic ? Raw(start) + Math.IEEERemainder(Raw(input) - Raw(start), Math.Tau) : Raw(input);
        var task = new FunctionTask
        {
            Target = Target.FromFunction(Output, start, start + range),
            InputRange = range,
            OutputRange = Output(start + range) - Output(start),
        };
        var designs = FunctionSynthesis.Precision<T>(task, spacing);
        double[] dimensions = new double[T.Info.Dimensions.Count];
        linkage.CopyDimensionsTo(dimensions);

        Assert.True(designs.IsComplete);
        Assert.Contains(designs, design =>
            design is { Defects.Count: 0, MaxError: < 1e-8 }
            && Freudenstein.Alike(start, design.InputStart, 1e-5)
            && (
                !sameDimensions
                || dimensions
                    .Zip(design.Dimensions.Values)
                    .All(d => Math.Abs(Math.Abs(d.First) - Math.Abs(d.Second)) < 1e-5)
            )
        );
    }
}
