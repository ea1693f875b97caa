using CsCheck;
using Kinematics.Goals;
using Kinematics.Guidance;
using Kinematics.Problems;
using Kinematics.Solving;
using Kinematics.Tests.Runtime;

namespace Kinematics.Tests.Goals;

/// <summary>A goal's figures and their derivatives, against closed forms and differences.</summary>
public class FigureTests
{
    private static readonly Dictionary<string, Func<Formulation>> Cases = new()
    {
        ["design"] = () => Design<FourBar>(new Everything(), 50 * Deg),
        ["design, backwards"] = () => Design<FourBar>(new Everything(), -50 * Deg),
        ["time ratio"] = () => Design<SliderCrank>(new SliderFigures(), Math.Tau),
        ["objective"] = () => Design<ScotchYoke>(new LevelYoke(level: 1), 2),

        // Here the input's range and the placement are parameters too.
        ["path"] = () =>
            new GuidanceFormulation(
                GuidanceSynthesis.SpaceOf(
                    MechanismType.Of<FourBar>(),
                    new PathTask
                    {
                        Points = [0, new(4, 1), new(6, -1)],
                        Limits = new() { Requirements = new Everything() },
                    }
                ),
                Aim.LeastSquares
            ),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    // s = r cos φ and A.y = r sin φ.
    [Theory]
    [InlineData(3)]
    [InlineData(2e-5)]
    [InlineData(7e5)]
    public void Each_figure_of_a_yoke_is_that_of_its_cosine(double r)
    {
        var task = new DesignTask { Goal = new YokeFigures(), InputRange = Math.Tau };
        double[] expected =
        [
            -1,
            Math.Cos(30 * Deg),
            Math.Cos(100 * Deg) + 1,
            1.5,
            Math.Sqrt(0.5),
            Math.Sqrt(0.5 + 1 / Math.PI),
            -Math.Sin(20 * Deg),
            Math.Sin(20 * Deg),
            0.5,
            0.5,
            Math.Sqrt(0.5),
            Math.Sqrt(2),
        ];

        var design = GoalSynthesis.Evaluate(new ScotchYoke(r), task, [0, r]);

        Assert.Equal(expected.Length, design.Requirements.Count);
        Assert.All(expected.Zip(design.Requirements), pair => Near(pair.First, pair.Second.Value / r, 2e-9));
        Assert.All(design.Requirements, requirement => Assert.True(requirement.IsMet, requirement.Text));
        Near(45 * Deg, design.Requirements[^1].Input!.Value, 1e-6);
        Assert.Null(design.Requirements[0].Input);
    }

    [Fact]
    public void A_slider_cranks_stroke_and_time_ratio_are_those_of_its_dead_centres() =>
        Gen.Select(Uniform(2, 5), Uniform(-0.9, 0.9), Uniform(0, Math.Tau), Gen.Bool)
            .ForAll(20, drawn =>
            {
                var (rod, e, start, backwards) = drawn;
                var task = new DesignTask { Goal = new SliderFigures(), InputRange = backwards ? -Math.Tau : Math.Tau };
                var linkage = new SliderCrank(crank: 1, rod, e);

                var found = GoalSynthesis.Evaluate(linkage, task, [start, linkage.Solve(start)]).Requirements;

                double Reach(double length) => Math.Sqrt(length * length - e * e);
                double lag = Math.Abs(Math.Asin(e / (rod - 1)) - Math.Asin(e / (rod + 1)));
                Near(Reach(rod + 1) - Reach(rod - 1), found[0].Value, 1e-11);
                Near((Math.PI + lag) / (Math.PI - lag), found[1].Value, 1e-10);
                Near(Math.Acos((1 + e) / rod), found[2].Value, 1e-11);
            });

    [Fact]
    public void A_requirement_that_fails_only_between_any_samples_is_found()
    {
        // The yoke passes 3 only within 0.08° of its dead centre.
        var task = new DesignTask { Goal = new ShortYoke(), InputRange = 5 };
        double crank = 3 * (1 + 1e-6);

        var design = GoalSynthesis.Evaluate(new ScotchYoke(crank), task, [-2.2, crank * Math.Cos(2.2)]);

        Assert.False(design.Requirements[2].IsMet);
        Assert.Contains(design.Defects, defect =>
            defect.Message.StartsWith("'s <= 3' is not met", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_spec_takes_the_lesser_and_the_greater_of_two_values()
    {
        var motion = Analysis.Trace(
            new Crossed(0.4, 1.1, 0.8),
            new AnalysisTask
            {
                Start = 0,
                Range = Math.Tau,
                Steps = 36,
            }
        )[0];

        foreach (var (k, phi) in motion.Trace["phi"].Index())
        {
            Jet[] heights = [motion.Points["A"][1][k], motion.Points["B"][1][k]];
            Assert.Equal(heights.MinBy(height => height.Value), motion.Trace["lower"][k]);
            Assert.Equal(heights.MaxBy(height => height.Value), motion.Trace["upper"][k]);
            Near(0.4 * Math.Sin(phi.Value), heights[0].Value, 1e-14);
        }
    }

    // Between samples a derivative is interpolated, so the grid is dense and the tolerance wider than for other blocks.
    [Theory]
    [MemberData(nameof(Names))]
    public void The_derivatives_of_each_demand_are_those_of_its_values(string name)
    {
        const double step = 1e-6;
        var problem = Cases[name]().Pose(Density.Dense);
        double[] x = ProblemTests.Start(problem);
        var rows = problem.Blocks.SelectMany(block => Enumerable.Repeat(block, block.Count)).Index().ToList();
        int[] own = [.. rows.Where(row => row.Item is RequirementBlock).Select(row => row.Index)];

        // A descent skips the constraints that hold, so all are made to look broken.
        Array.Fill(problem.Values, 1);
        Assert.True(problem.Differentiate(x, isDescent: true));

        double[] jacobian = [.. problem.Jacobian];
        Assert.Contains(own, row => jacobian[row] != 0);
        for (int p = 0; p < x.Length; p++)
        {
            double[] Moved(double by) =>
                problem.Evaluate([.. x.Select((value, k) => k == p ? value + by : value)]) ? [.. problem.Values] : [];
            var (above, below) = (Moved(step), Moved(-step));
            Assert.All(own, row =>
                Near((above[row] - below[row]) / (2 * step), jacobian[p * problem.Count + row], 2e-3)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_solvers_allocate_nothing(string name) => ProblemTests.AllocatesNothing(Cases[name]());

    private static GoalFormulation Design<T>(Goal goal, double range)
        where T : struct, IMechanism<T>
    {
        var free = T.Info.Dimensions.Where(d => d.Name != "ground").ToDictionary(d => d.Name, _ => Bounds.Free);
        return new(
            new GoalSpace(
                MechanismType.Of<T>(),
                new DesignTask
                {
                    Goal = goal,
                    InputRange = range,
                    Dimensions = free,
                }
            )
        );
    }
}
