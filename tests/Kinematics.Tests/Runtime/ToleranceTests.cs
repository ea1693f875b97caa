using System.Numerics;

namespace Kinematics.Tests.Runtime;

public sealed class ToleranceTests
{
    private const double Degree = Math.PI / 180;

    private static readonly FunctionTask Log = new()
    {
        Target = Target.FromFunction(Math.Log10, 1, 2),
        InputRange = 60 * Degree,
        OutputRange = 60 * Degree,
        Dimensions = new Dictionary<string, Bounds> { ["ground"] = 100 },
        Limits = new()
        {
            LengthRatio = 6,
            Measures = new Dictionary<string, Bounds> { ["transmission"] = new(30 * Degree, 150 * Degree) },
        },
    };

    private static readonly SearchOptions Quick = new() { Designs = 1, Effort = 0.3 };
    private static readonly Lazy<FunctionDesign> Best = new(() => FunctionSynthesis.Minimax<FourBar>(Log, Quick)[0]);

    [Fact]
    public void Sensitivities_are_those_of_finite_differences()
    {
        var (design, found) = (Best.Value, Sensitivity.Of<FourBar>(Best.Value));
        foreach (var (d, name) in design.Dimensions.Keys.Index())
        {
            double[] Shifted(double step) =>
                Errors(design, [.. design.Dimensions.Values.Select((value, k) => value + (k == d ? step : 0))]);
            Assert.Equal(
                Shifted(1e-4).Zip(Shifted(-1e-4), (a, b) => Math.Abs(a - b) / 2e-4).Max(),
                found.Dimensions[name],
                1e-4 * found.Dimensions[name]
            );
        }
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.5)]
    public void The_worst_case_is_that_of_the_worst_corner(double width)
    {
        var (design, found) = (Best.Value, ToleranceAnalysis.Of<FourBar>(Best.Value, new() { Lengths = width }));
        var corners = Corners([.. design.Dimensions.Values.Take(4)], width).ToList();
        Assert.True(found.Assembles);
        Assert.InRange(
            found.WorstCase / corners.Max(corner => Errors(design, corner, 2001).Max(Math.Abs)),
            1 - 1e-9,
            1.01
        );

        double[] own = Errors(design, [.. design.Dimensions.Values], 91);
        Assert.All(Enumerable.Range(0, 91), k =>
            Assert.InRange(
                found.Band[k] / corners.Max(corner => Math.Abs(Errors(design, corner, 91)[k] - own[k])),
                1 - 1e-6,
                1.01
            )
        );
    }

    [Fact]
    public void The_statistical_error_is_passed_as_often_as_three_sigma()
    {
        var (design, random) = (Best.Value, new Random(5));
        var found = ToleranceAnalysis.Of<FourBar>(design, new() { Lengths = 0.1 });
        double[][] errors =
        [
            .. Enumerable
                .Range(0, 40_000)
                .Select(_ =>
                    Errors(
                        design,
                        [
                            .. design.Dimensions.Values.Select(value =>
                                MathNet.Numerics.Distributions.Normal.Sample(random, value, 0.1 / 3)
                            ),
                        ],
                        9
                    )
                ),
        ];

        // One side of a normal distribution holds 0.135% beyond 3σ: 54 ± 7 of these.
        int most = Enumerable
            .Range(0, 9)
            .Max(k =>
                Math.Max(
                    errors.Count(error => error[k] > found.Statistical),
                    errors.Count(error => error[k] < -found.Statistical)
                )
            );
        Assert.InRange(most, 30, 80);
    }

    [Fact]
    public void Near_a_singular_pose_the_worst_case_exceeds_the_linear_bound()
    {
        // At 180° the coupler and the rocker have 0.1 to spare, of which the tolerances take 0.096.
        var motion = Trace(new FourBar(40, 80.1, 60, 100), 0, Math.PI);
        var (found, slopes) = (
            ToleranceAnalysis.Of<FourBar>(motion, new() { Lengths = 0.024 }),
            Sensitivity.Of<FourBar>(motion)
        );
        double worst = Corners([40, 80.1, 60, 100], 0.024)
            .Max(c =>
                Math.Abs(
                    Angle.Wrap(
                        ByHand.FourBar(c[0], c[1], c[2], c[3], Math.PI, motion.Assembly)
                            - ByHand.FourBar(motion, Math.PI)
                    )
                )
            );
        Assert.Equal(worst, found.WorstCase, 1e-9);
        Assert.True(worst > 1.5 * 0.024 * slopes.Dimensions.Values.Sum());
    }

    [Theory]
    [InlineData(0.0249, true)]
    [InlineData(0.0251, false)]
    public void Assembly_ends_where_Grashof_says_even_between_two_steps(double width, bool assembles)
    {
        var found = ToleranceAnalysis.Of<FourBar>(
            Trace(new FourBar(40, 80.1, 60, 100), 0.03, Math.Tau),
            new() { Lengths = width }
        );
        Assert.Equal(assembles, found.Assembles);
        Assert.Equal(assembles, double.IsFinite(found.WorstCase));
        Assert.Equal(Math.PI, found.JamsAt ?? Math.PI, 0.02);
    }

    [Fact]
    public void A_linkage_that_jams_between_sound_corners_is_found()
    {
        // It needs |crank - ground| > 0.2, which holds for a crank of 100.5, 99.5 and 101.5.
        var motion = Trace(new FourBar(100.5, 150.2, 150, 100), 1, Math.Tau);
        Assert.All([99.5, 100.5, 101.5], crank =>
            Assert.Empty(Trace(new FourBar(crank, 150.2, 150, 100), 1, Math.Tau).Defects)
        );
        var found = ToleranceAnalysis.Of<FourBar>(
            motion,
            new() { Dimensions = new Dictionary<string, double> { ["crank"] = 1 } }
        );
        Assert.False(found.Assembles);
        Assert.InRange(found.Deviations["crank"], -0.7, -0.29);
    }

    [Fact]
    public void A_full_turn_is_checked_and_kept()
    {
        var (task, tolerances) = (
            Log with
            {
                Limits = Log.Limits with { FullTurn = true },
            },
            new Tolerances { Lengths = 0.1 }
        );
        bool Turns(Design design) =>
            Corners([.. design.Dimensions.Values.Take(4)], 0.1)
                .All(c =>
                    Grashof.Classify(c[0], c[1], c[2], c[3]) is GrashofType.CrankRocker or GrashofType.DoubleCrank
                );
        var (plain, robust) = (
            FunctionSynthesis.Minimax<FourBar>(task, Quick)[0],
            FunctionSynthesis.RobustMinimax<FourBar>(task, tolerances, Quick)[0]
        );
        Assert.False(Turns(plain));
        Assert.True(ToleranceAnalysis.Of<FourBar>(plain, tolerances) is { Assembles: false, WorstCase: > 0 });
        Assert.True(Turns(robust));
    }

    [Fact]
    public void Robust_minimax_beats_the_plain_one_and_its_neighbours()
    {
        var (robust, random) = (
            FunctionSynthesis.RobustMinimax<FourBar>(Log, new() { Lengths = 0.1 }, Quick)[0],
            new Random(1)
        );
        double Worst(FunctionDesign design, double[] lengths) =>
            Corners(lengths, 0.1).Max(corner => Errors(design, corner, 201).Max(Math.Abs));
        double[] own = [.. robust.Dimensions.Values.Take(4)];
        double worst = Worst(robust, own);
        Assert.True(worst < 0.95 * Worst(Best.Value, [.. Best.Value.Dimensions.Values.Take(4)]));
        Assert.All(Enumerable.Range(0, 100), _ =>
            Assert.True(
                Worst(robust, [.. own.Select((value, d) => value + (d < 3 ? 0.1 * (random.NextDouble() - 0.5) : 0))])
                    > 0.995 * worst
            )
        );
    }

    [Fact]
    public void A_guided_body_errs_as_its_worst_corner()
    {
        double[] inputs = [0, 0.5, 1, 1.6, 2.2, 2.9];
        var task = new MotionTask { Poses = [.. inputs.Select(KnownLinkage.Usual.Pose)], Inputs = inputs };
        var tolerances = new Tolerances { Lengths = 0.01 };
        var designs = new[]
        {
            GuidanceSynthesis.Minimax<FourBar>(task, Quick)[0],
            GuidanceSynthesis.RobustMinimax<FourBar>(task, tolerances, Quick)[0],
        };
        double[] merits = Array.ConvertAll(designs, design =>
        {
            var found = ToleranceAnalysis.Of<FourBar>(design, tolerances);
            var built = Corners([.. design.Dimensions.Values], 0.01)
                .Select(c => new KnownLinkage(
                    c[0],
                    c[1],
                    c[2],
                    c[3],
                    new Complex(c[4], c[5]),
                    design.Placement,
                    design.Assembly
                ))
                .ToList();
            double distance = built.Max(b =>
                design.Inputs.Zip(task.Poses, (phi, pose) => (b.P(phi) - pose.Origin).Magnitude).Max()
            );
            double angle = built.Max(b =>
                design
                    .Inputs.Zip(task.Poses, (phi, pose) =>
                        Math.Abs(Angle.Wrap((b.B(phi) - b.A(phi)).Phase + design.Attachment.Rotation - pose.Rotation))
                    )
                    .Max()
            );
            Assert.InRange(found.WorstCase / distance, 1 - 1e-9, 1.01);
            Assert.InRange(found.BodyAngle!.WorstCase / angle, 1 - 1e-9, 1.01);
            return Math.Max(distance, new Guidance.GuidanceTargets(task, FourBar.Info).AngleWeight * angle);
        });
        Assert.True(merits[1] < merits[0]);
    }

    [Fact]
    public void With_many_dimensions_the_chosen_corners_hold_the_worst()
    {
        double[] dimensions = [.. Jansen.Info.Dimensions.Select(d => d.Default!.Value)];
        var motion = Analysis
            .Trace(Jansen.FromDimensions(dimensions), new AnalysisTask { Range = Math.Tau, Steps = 1 })
            .MaxBy(m => m.Clearance)!;
        var found = ToleranceAnalysis.Of<Jansen>(motion, new() { Lengths = 0.05 });
        double[] inputs = [.. found.Inputs],
            own = new double[inputs.Length],
            outputs = new double[inputs.Length];
        motion.ToLinkage<Jansen>().Sweep(inputs, own, motion.Assembly);
        double worst = Corners(dimensions, 0.05)
            .Max(corner =>
            {
                Jansen.FromDimensions(corner).Sweep(inputs, outputs, motion.Assembly);
                return outputs.Zip(own, (a, b) => Math.Abs(Angle.Wrap(a - b))).Max();
            });
        Assert.InRange(found.WorstCase / worst, 1 - 1e-9, 1.02);
    }

    internal static IEnumerable<double[]> Corners(double[] values, double width) =>
        Enumerable
            .Range(0, 1 << values.Length)
            .Select(bits => values.Select((value, d) => value + ((bits >> d & 1) == 0 ? -width : width)).ToArray());

    private static Motion Trace(FourBar linkage, double start, double range) =>
        Analysis.Trace(
            linkage,
            new AnalysisTask
            {
                Start = start,
                Range = range,
                Steps = 1,
            }
        )[0];

    private static double[] Errors(FunctionDesign design, double[] d, int count = 361) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => k / (count - 1.0))
                .Select(t =>
                    Angle.Wrap(
                        ByHand.FourBar(
                            d[0],
                            d[1],
                            d[2],
                            d[3],
                            design.InputStart + t * design.InputRange,
                            design.Assembly
                        )
                            - design.OutputStart
                            - design.OutputRange * Math.Log2(1 + t)
                    )
                ),
        ];
}
