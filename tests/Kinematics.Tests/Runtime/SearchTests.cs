namespace Kinematics.Tests.Runtime;

public class SearchTests
{
    private static readonly FunctionTask Log = new()
    {
        Target = Target.FromFunction(Math.Log10, 1, 2),
        InputRange = 60 * Deg,
        OutputRange = 60 * Deg,
        Limits = new() { LengthRatio = 10 },
    };

    private static readonly SearchOptions Quick = new() { Effort = 0.25, Designs = 1 };

    private static readonly Lazy<IReadOnlyList<FunctionDesign>> LogDesigns = new(() =>
        FunctionSynthesis.Minimax<FourBar>(Log)
    );

    [Fact]
    public void The_best_four_bar_for_the_logarithm_is_the_one_that_SciPy_finds() =>
        Near(0.003670, LogDesigns.Value[0].MaxError / Deg, 1e-6);

    [Fact]
    public void Designs_are_distinct_in_order_and_err_exactly_as_reported()
    {
        var designs = LogDesigns.Value;

        Assert.InRange(designs.Count, 3, 5);
        Assert.All(designs.Zip(designs.Skip(1)), pair =>
            Assert.True(pair.Second.MaxError > 1.001 * pair.First.MaxError)
        );
        Assert.All(designs, design =>
        {
            double[] errors = ByHand.Errors(design, Log, Math.Log10);
            Assert.InRange(errors.Max(Math.Abs), design.MaxError * (1 - 1e-6), design.MaxError * (1 + 1e-9));
            Near(Math.Sqrt(errors.Average(e => e * e)), design.RmsError, 1e-4 * design.RmsError);
            Assert.Empty(design.Defects);
        });
    }

    [Fact]
    public void With_no_limit_in_the_way_the_error_levels_at_one_point_more_than_there_are_parameters()
    {
        var task = Log with { InputStart = 52 * Deg, OutputStart = 78 * Deg, Limits = new() };
        var design = FunctionSynthesis.Minimax<FourBar>(task, Quick)[0];
        var signs = ByHand
            .Errors(design, task, Math.Log10)
            .Where(e => Math.Abs(e) > design.MaxError * (1 - 1e-6))
            .Select(Math.Sign)
            .ToList();

        Assert.Equal(3, signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second));
    }

    [Fact]
    public void The_RTSR_reaches_its_known_optima()
    {
        var task = new FunctionTask
        {
            Target = Target.FromFunction(x => Math.Pow(x, 0.8), 1, 3),
            InputRange = 108 * Deg,
            OutputRange = 90 * Deg,
        };
        var buildable = task with
        {
            Dimensions = "abdrl".ToDictionary(name => $"{name}", name => new Bounds(name is 'r' or 'l' ? 0.1 : -8, 8)),
            Limits = Transmission(30, 90),
        };

        Near(
            0.01192,
            FunctionSynthesis
                .Minimax<Rtsr>(task with { InputStart = 72 * Deg, OutputStart = 18 * Deg }, Quick)[0]
                .MaxError / Deg,
            1e-5
        );
        Assert.InRange(FunctionSynthesis.Minimax<Rtsr>(buildable, Quick)[0].MaxError / Deg, 0.0130, 0.01305);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e5)]
    public void The_scale_of_the_lengths_does_not_matter(double ground)
    {
        var design = FunctionSynthesis.Minimax<FourBar>(
            Log with
            {
                Dimensions = new Dictionary<string, Bounds> { ["ground"] = ground },
            },
            Quick
        )[0];

        Near(LogDesigns.Value[0].MaxError, design.MaxError, 1e-10);
    }

    [Fact]
    public void Neither_a_linear_nor_a_closed_form_is_needed() =>
        Near(LogDesigns.Value[0].MaxError, FunctionSynthesis.Minimax<OpaqueFourBar>(Log, Quick)[0].MaxError, 1e-10);

    [Fact]
    public void The_result_does_not_depend_on_the_threads()
    {
        IEnumerable<double> Result(int threads) =>
            FunctionSynthesis
                .Minimax<FourBar>(Log, new() { Effort = 0.25, Threads = threads })
                .SelectMany(d => d.Dimensions.Values);

        Assert.Equal(Result(1), Result(3));
    }

    [Fact]
    public void Bounds_and_limits_hold_between_the_samples_too()
    {
        var task = Log with
        {
            InputStart = new Bounds(20 * Deg, 100 * Deg),
            Dimensions = new Dictionary<string, Bounds> { ["coupler"] = new(0.5, 1.5) },
            Limits = Transmission(50, 130) with { LengthRatio = 4, FullTurn = true },
        };

        Assert.All(FunctionSynthesis.Minimax<FourBar>(task), design =>
        {
            var (a, b, c) = (design.Dimensions["crank"], design.Dimensions["coupler"], design.Dimensions["rocker"]);
            Assert.InRange(design.InputStart, 20 * Deg, 100 * Deg);
            Assert.InRange(b, 0.5, 1.5);
            Assert.InRange(new[] { a, b, c, 1 }.Max() / new[] { a, b, c, 1 }.Min(), 1, 4 + 1e-12);
            Assert.True(a + 1 < b + c && Math.Abs(a - 1) > Math.Abs(b - c));
            Assert.All(Spaced(design.InputStart, design.InputStart + 60 * Deg, 1001), phi =>
                Assert.InRange(
                    Math.Acos((b * b + c * c - (a * a + 1 - 2 * a * Math.Cos(phi))) / (2 * b * c)) / Deg,
                    50,
                    130
                )
            );
        });
    }

    [Fact]
    public void A_full_turn_with_gears_lasts_until_the_motion_repeats()
    {
        FunctionTask Geared(Bounds ratio) =>
            Log with
            {
                Dimensions = new Dictionary<string, Bounds> { ["ratio"] = ratio },
                Limits = new() { FullTurn = true, LengthRatio = 10 },
            };
        var g = FunctionSynthesis.Minimax<GearedFiveBar>(Geared(0.5), Quick)[0].ToLinkage<GearedFiveBar>();

        Assert.All(Spaced(0, 2 * Math.Tau, 20_000), phi =>
            Assert.InRange(
                double.Hypot(
                    g.Crank1 * Math.Cos(phi) - 1 - g.Crank2 * Math.Cos(phi / 2 + g.Phase),
                    g.Crank1 * Math.Sin(phi) - g.Crank2 * Math.Sin(phi / 2 + g.Phase)
                ),
                Math.Abs(g.Coupler1 - g.Coupler2),
                g.Coupler1 + g.Coupler2
            )
        );
        Assert.Equal(
            "limits.full_turn",
            Assert.Throws<InvalidTaskException>(() => FunctionSynthesis.Minimax<GearedFiveBar>(Geared(new(1, 3)))).Key
        );
    }

    [Fact]
    public void A_narrow_feature_of_the_target_counts_in_the_error()
    {
        static double Spiked(double x) => Math.Log10(x) + 0.1 * Math.Exp(-Math.Pow((x - 1.5007) * 3000, 2));
        var task = Log with
        {
            Target = Target.FromFunction(Spiked, 1, 2),
            InputStart = 52 * Deg,
            OutputStart = 78 * Deg,
        };
        var design = FunctionSynthesis.Precision<FourBar>(task, Spacing.At(1.1, 1.4, 1.9))[0];

        Near(ByHand.Errors(design, task, Spiked).Max(Math.Abs), design.MaxError, 1e-6);
    }

    [Fact]
    public void Least_squares_gives_a_true_minimum_of_the_mean_square()
    {
        var task = Log with { InputStart = 52 * Deg, OutputStart = 78 * Deg, Limits = new() };
        var design = FunctionSynthesis.LeastSquares<FourBar>(task, Quick)[0];
        double[] lengths = [.. design.Dimensions.Values];
        double MeanSquare(int varied, double length) =>
            Spaced(0.0005, 0.9995, 1000)
                .Average(t =>
                    Math.Pow(
                        Math.IEEERemainder(
                            ByHand.FourBar(
                                varied == 0 ? length : lengths[0],
                                varied == 1 ? length : lengths[1],
                                varied == 2 ? length : lengths[2],
                                1,
                                (52 + 60 * t) * Deg,
                                design.Assembly
                            )
                                - (78 + 60 * Math.Log2(1 + t)) * Deg,
                            Math.Tau
                        ),
                        2
                    )
                );

        Assert.All([0, 1, 2], varied =>
        {
            var (slope, bend, _) = ByHand.Differences(length => MeanSquare(varied, length), lengths[varied], 1e-4);
            Near(0, slope / bend, 1e-6);
        });
        Assert.True(design.RmsError < FunctionSynthesis.Minimax<FourBar>(task, Quick)[0].RmsError);
    }

    [Fact]
    public void A_table_gives_the_design_of_its_function()
    {
        double[] x = Spaced(1, 2, 21);
        var design = FunctionSynthesis.Minimax<FourBar>(
            Log with
            {
                Target = Target.FromTable(x, [.. x.Select(Math.Log10)]),
            },
            Quick
        )[0];

        Near(0.003670, ByHand.Errors(design, Log, Math.Log10).Max(Math.Abs) / Deg, 3e-5);
    }

    [Fact]
    public void A_linkage_with_nothing_free_is_just_measured()
    {
        var best = LogDesigns.Value[0];
        var task = Log with
        {
            InputStart = best.InputStart,
            OutputStart = best.OutputStart,
            Dimensions = best.Dimensions.ToDictionary(d => d.Key, d => (Bounds)d.Value),
        };

        Near(best.MaxError, FunctionSynthesis.Minimax<FourBar>(task)[0].MaxError, 1e-13);
    }

    [Fact]
    public void An_impossible_task_names_what_stands_in_the_way()
    {
        static string Obstacle(FunctionTask task) =>
            Assert.Throws<NoDesignException>(() => FunctionSynthesis.Minimax<FourBar>(task, Quick)).Message;
        static Dictionary<string, Bounds> Lengths(Bounds crank, Bounds others) =>
            new()
            {
                ["crank"] = crank,
                ["coupler"] = others,
                ["rocker"] = others,
            };

        Assert.Contains("does not assemble", Obstacle(Log with { Dimensions = Lengths(new(0.1, 0.2), new(0.1, 0.2)) }));
        Assert.Contains("length_ratio", Obstacle(Log with { Dimensions = Lengths(new(11, 12), Bounds.Free) }));
        Assert.Contains(
            "full_turn",
            Obstacle(
                Log with
                {
                    Dimensions = Lengths(new(0.9, 1.1), new(0.6, 0.7)),
                    Limits = new() { FullTurn = true },
                }
            )
        );
        Assert.Contains(
            "limit on transmission",
            Obstacle(Log with { Dimensions = Lengths(new(0.9, 1.1), new(0.6, 2)), Limits = Transmission(89, 91) })
        );
    }

    [Fact]
    public void Progress_rises_to_one_and_cancelling_stops_the_search()
    {
        var reports = new List<double>();
        FunctionSynthesis.Minimax<FourBar>(Log, Quick, new Reporter(reports.Add));
        using var source = new CancellationTokenSource();

        Assert.Equal(reports.Order().Distinct(), reports);
        Assert.True(reports.Count > 20 && reports[^1] == 1);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            FunctionSynthesis.Minimax<FourBar>(Log, Quick, new Reporter(_ => source.Cancel()), source.Token)
        );
    }

    [Theory]
    [InlineData("ln(x)", "undefined at x = -1")]
    [InlineData("1/x", "undefined")]
    [InlineData("1/(x - 0.3)^2 + x", "x = 0.3")]
    [InlineData("x + abs(x - 0.3)/(x - 0.3)/100", "x = 0.3")]
    [InlineData("(x - 0.5)^2", "same at the first and the last x")]
    public void A_target_that_no_linkage_can_follow_is_refused(string y, string says)
    {
        var formula = Kinematics.Symbolic.Formula.Parse(y, "x");

        Assert.Contains(
            says,
            Assert.Throws<InvalidTaskException>(() => Target.FromFunction(x => formula.Evaluate(x), -1, 2)).Message
        );
    }

    private static Limits Transmission(double low, double high) =>
        new() { Measures = new Dictionary<string, Bounds> { ["transmission"] = new(low * Deg, high * Deg) } };

    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
