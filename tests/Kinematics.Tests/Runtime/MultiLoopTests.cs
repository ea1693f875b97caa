using CsCheck;

namespace Kinematics.Tests.Runtime;

public class MultiLoopTests
{
    private static readonly StephensonIII Published = new(
        100,
        199.4223,
        151.8803,
        134.247864,
        120.970529,
        154,
        185,
        -40,
        265.3148,
        252.5217,
        -11.8053 * Deg
    );

    private static readonly AnalysisTask AtRest = new() { Range = 0, Steps = 0 };

    [Fact]
    public void No_dense_scan_finds_an_assembly_of_a_Stephenson_triad_that_the_homotopy_misses()
    {
        var counts = new HashSet<int>();
        Gen.Select(Uniform(0.5, 2).Array[6], Uniform(-1.5, 1.5).Array[6], Gen.OneOf(1e-3, 1, 1e3))
            .ForAll(300, sample =>
            {
                var (l, o, scale) = sample;
                var linkage = StephensonIII.FromDimensions([
                    .. l.Concat(o[..4]).Select(length => length * scale),
                    2 * o[4],
                ]);
                double[] poses = new double[3 * Tracking.Assemblies.Most];
                int count = Tracking.Assemblies.Find(Linkage.Of(linkage), 2 * o[5], poses);
                double[][] found = [.. poses.Chunk(3).Take(count)];

                Assert.All(found, pose => Near(0, Gaps(linkage, pose).Max(Math.Abs), 1e-8 * scale));
                Assert.All(Scan(linkage, 2 * o[5]), psi =>
                    Assert.Contains(found, pose => Math.Abs(Math.IEEERemainder(pose[1] - psi, Math.Tau)) < 2e-3)
                );
                counts.Add(found.Length);
            });

        Assert.Superset(new HashSet<int> { 0, 2, 4 }, counts);
        Assert.Subset(new HashSet<int> { 0, 2, 4, 6 }, counts);
    }

    [Fact]
    public void No_multi_start_finds_an_assembly_of_three_coupled_loops_that_the_homotopy_misses()
    {
        int total = 0;
        Gen.Select(Uniform(1, 3).Array[3], Uniform(-3, 3))
            .ForAll(25, sample =>
            {
                var (linkage, phi) = (ThreeLoops.FromDimensions(sample.Item1), sample.Item2);
                var (corrector, random) = (new Tracking.Corrector(Linkage.Of(linkage)), new Numerics.RandomSequence(1));
                double[] poses = new double[4 * Tracking.Assemblies.Most],
                    guess = [phi, 0, 0, 0];
                int count = Tracking.Assemblies.Find(Linkage.Of(linkage), phi, poses);
                double[][] found = [.. poses.Chunk(4).Take(count)];
                for (int start = 0; start < 1000; start++)
                {
                    if (Tracking.Assemblies.TryGuess(corrector, ref random, guess, random.Next()))
                    {
                        Assert.Contains(found, pose => corrector.Separation(pose, guess) < 1e-6);
                    }
                }

                total += found.Length;
            });

        Assert.InRange(total, 50, 25 * 48);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(90)]
    [InlineData(361)]
    [InlineData(5000)]
    public void A_coupled_group_is_followed_on_one_assembly_at_any_step(int count)
    {
        double[] inputs = Spaced(0, Math.Tau, count),
            outputs = new double[count],
            swept = new double[count],
            start = [0, -49 * Deg, -116 * Deg];
        var traced = Analysis.Trace(
            Published,
            new()
            {
                Range = Math.Tau,
                Steps = count - 1,
                Assembly = new Dictionary<string, double> { ["psi"] = start[1] },
            }
        )[0];

        Assert.Equal(0, BytesAllocatedBy(() => Analysis.Follow(Published, start, inputs, outputs)));
        Assert.Equal(0, BytesAllocatedBy(() => Published.Sweep(inputs, swept, traced.Assembly)));
        Assert.All(Enumerable.Range(0, count), i =>
        {
            Near(0, Gaps(Published, [inputs[i], outputs[i], traced.Trace["theta"][i].Value]).Max(Math.Abs), 1e-9);
            Near(outputs[i], swept[i], 1e-11);
        });
        Near(outputs[0], outputs[^1], 1e-11);
    }

    [Theory]
    [InlineData(1e-4, 400)]
    [InlineData(1e-7, 400)]
    [InlineData(1e-7, 4000)]
    public void Following_stops_at_a_gap_between_two_inputs(double shortfall, int count)
    {
        var linkage = new VectorLoop(1, 2.5, 2.5 - shortfall, 4);
        double[] inputs = Spaced(0.1, 6, count),
            start = [.. Analysis.Trace(linkage, AtRest with { Start = 0.1 })[0].Start.Values];
        double limit = Math.Acos((17 - Math.Pow(5 - shortfall, 2)) / 8);

        Assert.Equal(inputs.Count(input => input < limit), Analysis.Follow(linkage, start, inputs, new double[count]));
    }

    [Fact]
    public void Circuits_and_branches_follow_Grashof()
    {
        var task = AtRest with { Start = 0.9 };
        var (turning, rocking) = (
            Analysis.Trace(new VectorLoop(1, 3.5, 3, 4), task),
            Analysis.Trace(new VectorLoop(3, 2, 2.5, 4), task)
        );

        Assert.Equal([(0, Bounds.Free), (1, Bounds.Free)], turning.Select(m => (m.Circuit, m.Branch)));
        Assert.Equal([0, 0], rocking.Select(m => m.Circuit));
        Assert.All(rocking, motion => Near(-Math.Acos((25 - 4.5 * 4.5) / 24), motion.Branch.Low, 1e-9));

        // A Grashof double rocker has two circuits, but only one of them has poses at this input.
        Assert.Equal([0, 0], Analysis.Trace(new FourBar(3, 1, 3.5, 4), task).Select(m => m.Circuit));
        Assert.Equal(
            4,
            Analysis.Trace(new Series(1, 3.5, 3, 4.5, 3.2), task).Select(m => m.Circuit).Distinct().Count()
        );
    }

    [Fact]
    public void Peaucelliers_point_stays_on_its_line()
    {
        var motions = Analysis.Trace(
            new Peaucellier(),
            new()
            {
                Start = -1.3,
                Range = 2.6,
                Steps = 500,
            }
        );

        // The cell's other assemblies fold P onto C. Those with A on B have no definite P, and are left out.
        var (straight, folded) = (
            motions.Where(m => m.Points["P"][0][250].Value > 5).ToList(),
            motions.Where(m => m.Points["P"][0][250].Value < 5).ToList()
        );
        Assert.Equal((2, 2), (straight.Count, folded.Count));
        Assert.All(straight.SelectMany(m => m.Points["P"][0]), x => Near((25 - 4) / 4.0, x.Value, 1e-12));
    }

    [Fact]
    public void Jansens_foot_walks_on_rigid_links()
    {
        var task = new AnalysisTask
        {
            Range = Math.Tau,
            Assembly = new Dictionary<string, double>
            {
                ["upper"] = 70 * Deg,
                ["lower"] = -75 * Deg,
                ["psi"] = -110 * Deg,
            },
        };
        var motion = Analysis.Trace(new Jansen(), task)[0];
        double Length(string a, string b, int step) =>
            double.Hypot(
                motion.Points[a][0][step].Value - motion.Points[b][0][step].Value,
                motion.Points[a][1][step].Value - motion.Points[b][1][step].Value
            );

        Assert.Empty(motion.Defects);
        foreach (
            var (a, b, length) in new[]
            {
                ("A", "B", 50),
                ("A", "C", 61.9),
                ("B", "D", 55.8),
                ("D", "E", 39.4),
                ("E", "F", 65.7),
                ("C", "F", 49),
            }
        )
        {
            Assert.All(Enumerable.Range(0, 361), step => Near(length, Length(a, b, step), 1e-11));
        }

        // The foot is on the ground, to within a hundredth of the leg, for about half of the turn.
        double[] heights = [.. motion.Points["F"][1].Select(y => y.Value)];
        Assert.InRange(heights.Count(y => y < heights.Min() + 0.9), 140, 220);
    }

    [Fact]
    public void A_mechanism_that_cannot_be_assembled_names_the_group()
    {
        static string Message<T>(T linkage)
            where T : struct, IMechanism<T> =>
            Assert.Throws<NoDesignException>(() => Analysis.Trace(linkage, AtRest)).Message;

        Assert.Contains("group (theta) cannot close", Message(new Series(1, 0.5, 1, 4.5, 3.2)));
        Assert.Contains("group (psi) cannot close", Message(new Series(1, 3.5, 3, 20, 3.2)));
        Assert.Contains("group (psi, theta) cannot close", Message(Published with { O2d = 2000 }));
    }

    [Fact]
    public void A_group_too_large_to_enumerate_asks_for_a_hint_and_then_works()
    {
        var refusal = Assert.Throws<InvalidTaskException>(() => Analysis.Trace(new FiveLoops(), AtRest));
        var motion = Analysis.Trace(
            new FiveLoops(),
            AtRest with
            {
                Assembly = "abcde".ToDictionary(name => $"{name}", _ => 0.1),
            }
        )[0];

        Assert.Matches(@"\(a, b, c, d, e\) is too large.*3840.*\[assembly\]", refusal.Message);
        Assert.All(motion.Start.Values, angle => Near(0, angle, 1e-12));
    }

    [Fact]
    public void Two_loops_generate_the_cube_far_better_than_one()
    {
        var task = new FunctionTask
        {
            Target = Target.FromFunction(x => x * x * x, 0, 1),
            InputRange = 90 * Deg,
            OutputRange = 90 * Deg,
            Limits = new()
            {
                LengthRatio = 6,
                Measures = new Dictionary<string, Bounds> { ["transmission"] = new(30 * Deg, 150 * Deg) },
            },
        };
        var design = FunctionSynthesis.Minimax<WattII>(task, new() { Designs = 1 })[0];
        var w = design.ToLinkage<WattII>();
        double worst = Spaced(0, 1, 5001)
            .Max(t =>
            {
                double theta = ByHand.FourBar(
                    w.Crank,
                    w.Coupler1,
                    w.Arm1,
                    1,
                    design.InputStart + t * 90 * Deg,
                    design.Assembly & 1
                );
                return Math.Abs(
                    Math.IEEERemainder(
                        ByHand.FourBar(w.Arm2, w.Coupler2, w.Rocker, 1, theta + w.Spread, design.Assembly >> 1)
                            - design.OutputStart
                            - t * t * t * 90 * Deg,
                        Math.Tau
                    )
                );
            });

        Assert.InRange(worst / Deg, 0, 0.0186);
        Near(worst, design.MaxError, 1e-5 * worst);
    }

    [Fact]
    public void A_surface_counts_from_its_first_corner_and_shows_a_narrow_ridge()
    {
        var target = Target.FromSurface(
            (x, y) => x - 2 * y + Math.Exp(-Math.Pow((y - 0.37) / 0.01, 2)),
            (0, 1),
            (0, 1)
        );
        Near(0, target.Progress(0, 0), 0);
        Near(-2.0 / 3, target.Progress(0, 1), 1e-15);
        Assert.Contains(Kinematics.Numerics.Grid.Cosine(target.Lines), y => Math.Abs(y - 0.37) < 0.005);
    }

    [Fact]
    public void Closures_that_repeat_each_other_are_called_under_constrained()
    {
        using var workspace = new Workspace();
        workspace.Write(
            "Twice.mech",
            "mechanism Twice\ndimension k: number = 2\ninput phi: angle\noutput psi: angle\njoint theta: angle\n"
                + "close cos(psi) + cos(theta) = cos(phi)\nclose 2*cos(psi) + k*cos(theta) = 2*cos(phi)"
        );
        Assert.Contains("under-constrained", workspace.Solve("task = \"analysis\"\nmechanism = \"Twice.mech\"").Error);
    }

    [Fact]
    public void A_function_of_two_inputs_errs_as_reported_all_over_its_rectangle()
    {
        var task = new FunctionTask
        {
            Target = Target.FromSurface((x, y) => x * y, (1, 2), (1, 2)),
            InputRange = 50 * Deg,
            SecondInputRange = -50 * Deg,
            OutputRange = 60 * Deg,
            Limits = new()
            {
                LengthRatio = 8,
                Measures = new Dictionary<string, Bounds> { ["transmission"] = new(30 * Deg, 150 * Deg) },
            },
        };
        var design = FunctionSynthesis.Minimax<FiveBar>(task, new() { Effort = 0.25, Designs = 1 })[0];
        var l = design.ToLinkage<FiveBar>();
        var grid = Spaced(0, 1, 301)
            .SelectMany(
                _ => Spaced(0, 1, 301),
                (s, t) =>
                    (
                        Phi: design.InputStart + s * 50 * Deg,
                        Theta: design.Start["theta"] - t * 50 * Deg,
                        Ideal: design.OutputStart + ((1 + s) * (1 + t) - 1) * 20 * Deg
                    )
            )
            .ToList();
        double[] swept = new double[grid.Count],
            exact =

            [
                .. grid.Select(p =>
                    ByHand.Dyad(
                        l.Crank1 * Math.Cos(p.Phi) - 1 - l.Crank2 * Math.Cos(p.Theta),
                        l.Crank1 * Math.Sin(p.Phi) - l.Crank2 * Math.Sin(p.Theta),
                        l.Coupler1,
                        l.Coupler2,
                        design.Assembly
                    )
                ),
            ];
        l.SweepPairs([.. grid.Select(p => p.Phi)], [.. grid.Select(p => p.Theta)], swept, design.Assembly);

        Assert.InRange(
            grid.Zip(exact).Max(p => Math.Abs(Math.IEEERemainder(p.Second - p.First.Ideal, Math.Tau)))
                / design.MaxError,
            0.999,
            1 + 1e-6
        );
        Assert.All(swept.Zip(exact), pair => SameDirection(pair.Second, pair.First, 1e-12));
        SameDirection(exact[5], (l with { SecondInput = grid[5].Theta }).Solve(grid[5].Phi, design.Assembly), 1e-12);
        Assert.InRange(design.Measures["transmission"].Low / Deg, 30 - 1e-4, 150);
    }

    private static double[] Gaps(StephensonIII s, double[] pose)
    {
        var (x, y) = (s.O3x + s.O3c * Math.Cos(pose[1]), s.O3y + s.O3c * Math.Sin(pose[1]));
        return
        [
            double.Hypot(
                x + s.Bc * Math.Cos(pose[2]) - s.O1a * Math.Cos(pose[0]),
                y + s.Bc * Math.Sin(pose[2]) - s.O1a * Math.Sin(pose[0])
            ) - s.Ab,
            double.Hypot(x + s.Cd * Math.Cos(pose[2] + s.Delta) - s.O2x, y + s.Cd * Math.Sin(pose[2] + s.Delta) - s.O2y)
                - s.O2d,
        ];
    }

    // With the output set, the first closure is a dyad. An assembly lies wherever the second one's gap changes sign.
    private static IEnumerable<double> Scan(StephensonIII s, double phi) =>
        Enumerable
            .Range(0, 2)
            .SelectMany(side =>
            {
                var gaps = Spaced(-Math.PI, Math.PI, 8000)
                    .Select(psi =>
                        (
                            Psi: psi,
                            Gap: Gaps(
                                s,
                                [
                                    phi,
                                    psi,
                                    ByHand.Dyad(
                                        s.O1a * Math.Cos(phi) - s.O3x - s.O3c * Math.Cos(psi),
                                        s.O1a * Math.Sin(phi) - s.O3y - s.O3c * Math.Sin(psi),
                                        s.Ab,
                                        s.Bc,
                                        side
                                    ),
                                ]
                            )[1]
                        )
                    )
                    .ToList();
                return gaps.Zip(gaps.Skip(1))
                    .Where(pair => pair.First.Gap * pair.Second.Gap < 0)
                    .Select(pair => pair.First.Psi);
            });
}
