using System.Numerics;
using Kinematics.Dwells;
using Kinematics.Functions;
using Kinematics.Guidance;
using Kinematics.Numerics;
using Kinematics.PrecisionPoints;
using Kinematics.Problems;
using Kinematics.Solving;

namespace Kinematics.Tests.Runtime;

/// <summary>What every block must do. A new block gets a case that uses it.</summary>
public class ProblemTests
{
    private static readonly Limits EveryLimit = new()
    {
        LengthRatio = 8,
        Measures = new Dictionary<string, Bounds> { ["transmission"] = new(30 * Deg, 150 * Deg) },
    };

    private static readonly FunctionTask Log = new()
    {
        Target = Target.FromFunction(Math.Log10, 1, 2),
        InputRange = 60 * Deg,
        OutputRange = -50 * Deg,
        Limits = EveryLimit,
    };

    private static readonly Complex[] Points = [0, new(4, 1), new(6, -1), new(5, -3)];

    private static readonly Dictionary<string, Func<Formulation>> Cases = new()
    {
        ["function"] = () => Function<FourBar>(Log with { Limits = EveryLimit with { FullTurn = true } }),
        ["function by Newton's method"] = () => Function<StephensonIII>(Log),
        ["function with a tie"] = () =>
            Function<FourBar>(Log with { Limits = EveryLimit with { Requirements = new EqualArms() } }),
        ["function with a tie and tolerances"] = () =>
            new TolerancedFormulation(
                Function<FourBar>(Log with { Limits = new() { Requirements = new EqualArms() } }),
                new Tolerances { Lengths = 0.01 }
            ),
        ["path with a tie and a floor"] = () =>
            Guidance<FourBar>(
                Aim.LeastSquares,
                new PathTask { Points = Points, Limits = EveryLimit with { Requirements = new AboveFloor(floor: 2) } }
            ),
        ["function of two inputs"] = () =>
            Function<FiveBar>(
                Log with
                {
                    Target = Target.FromSurface((x, y) => x * y, (1, 2), (1, 2)),
                    SecondInputRange = 30 * Deg,
                    Limits = new(),
                }
            ),
        ["function with tolerances"] = () =>
            new TolerancedFormulation(Function<FourBar>(Log), new Tolerances { Lengths = 0.01 }),
        ["precision with free ranges"] = () =>
            new PrecisionFormulation(
                FunctionSpace.Of(
                    MechanismType.Of<FourBar>(),
                    Log with
                    {
                        InputRange = new Bounds(-2, -1),
                        OutputRange = new Bounds(-2, -1),
                    }
                ),
                new Conditions(Log.Target, [(0.2, Matching.Position | Matching.Velocity), (0.7, Matching.Acceleration)])
            ),
        ["dwell with an extreme"] = () =>
            Dwell(
                new()
                {
                    Windows = [new(1, 2)],
                    Stroke = 0.5,
                    OtherExtreme = 4,
                }
            ),
        ["two dwells"] = () =>
            Dwell(
                new()
                {
                    Windows = [new(0, 1), new(3, 4)],
                    Stroke = 0.5,
                    InputStart = Bounds.Free,
                }
            ),
        ["path with velocities and a region"] = () =>
            Guidance<WattI>(
                Aim.LeastSquares,
                new PathTask
                {
                    Link = ("C", "E"),
                    Points = Points,
                    Velocities = [new(2, 1), null, new(0, -2), null],
                    Pivots = new Dictionary<string, Region> { ["D"] = new(new(0, 1), Bounds.Free) },
                }
            ),
        ["closed path with tolerances"] = () =>
            new TolerancedFormulation(
                Guidance<FourBar>(Aim.Robust, new PathTask { Points = Points, Closed = true }),
                new Tolerances { Lengths = 0.01 }
            ),
        ["path that must not stray"] = () =>
            Guidance<WattI>(
                Aim.LeastSquares,
                new PathTask
                {
                    Link = ("C", "E"),
                    Points = Points,
                    Limits = new() { ForbidsStraying = true },
                }
            ),
        ["open curve by its chamfer distance"] = () =>
            Guidance<WattI>(Aim.LeastSquares, new CurveTask { Link = ("C", "E"), Curve = Points }),
        ["closed curve by its worst distance"] = () =>
            Guidance<FourBar>(Aim.Minimax, new CurveTask { Curve = Points, Closed = true }),
        ["curve with a region and tolerances"] = () =>
            new TolerancedFormulation(
                Guidance<FourBar>(
                    Aim.Robust,
                    new CurveTask
                    {
                        Curve = Points,
                        Pivots = new Dictionary<string, Region> { ["B"] = new(new(0, 1), Bounds.Free) },
                    }
                ),
                new Tolerances { Lengths = 0.01 }
            ),
        ["exact motion"] = () =>
            Guidance<FourBar>(
                Aim.Transmission,
                new MotionTask { Poses = [.. Points.Select((p, k) => new Frame(p, 0.2 * k))], Limits = EveryLimit }
            ),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_derivatives_of_every_block_are_those_of_its_values(string name)
    {
        HasRightDerivatives(Cases[name]().Pose(Density.Fine));
    }

    [Fact]
    public void A_descent_towards_a_curve_and_the_seam_of_its_draft_have_right_derivatives()
    {
        var formulation = Cases["closed curve by its worst distance"]();
        var space = (GuidanceSpace)formulation.Space;
        var grid = new SampleGrid(space, new SampleLine(Spaced(0, 1, 32)));
        var byArcs = new MissBlock(new TargetMisses(space, grid, int.MaxValue), size: 1, directions: 2);

        HasRightDerivatives(new Problem(grid, new Limits(), byArcs));
        HasRightDerivatives(formulation.Pose(Density.Draft));
    }

    internal static void HasRightDerivatives(Problem problem)
    {
        const double step = 1e-6;
        double[] x = Start(problem);
        Assert.True(problem.Differentiate(x));
        double[] jacobian = [.. problem.Jacobian];

        // A dip of the clearance between two samples has only an interpolated derivative.
        int[] allowed = [.. problem.Blocks.Select(block => MayHaveDips(block) ? block.Count / 16 + 2 : 0)];
        for (int p = 0; p < x.Length; p++)
        {
            double[] Moved(double by) =>
                problem.Evaluate([.. x.Select((value, k) => k == p ? value + by : value)]) ? [.. problem.Values] : [];
            var (above, below) = (Moved(step), Moved(-step));
            bool IsWrong(int row)
            {
                double expected = (above[row] - below[row]) / (2 * step);
                return Math.Abs(jacobian[p * problem.Count + row] - expected) > 1e-4 * (1 + Math.Abs(expected));
            }

            int first = 0;
            foreach (var (block, most) in problem.Blocks.Zip(allowed))
            {
                int wrong = Enumerable.Range(first, block.Count).Count(IsWrong);
                Assert.True(wrong <= most, $"{wrong} rows of {block} by {problem.Space.Free[p].Quantity.Name}");
                first += block.Count;
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_solvers_allocate_nothing(string name) => AllocatesNothing(Cases[name]());

    internal static void AllocatesNothing(Formulation formulation)
    {
        var problem = formulation.Pose(Density.Fine);
        var sqp = new Sqp(problem, formulation.Norm, problem.Space.Box);
        double[] start = Start(problem);
        var candidate = problem.Capture(start, 0);
        double[] x = new double[start.Length];
        bool worked = false;

        long bytes = BytesAllocatedBy(() =>
        {
            start.CopyTo(x, 0);
            worked =
                problem.Resume(candidate)
                && LevenbergMarquardt.Descend(problem, x, problem.Space.Box, budget: 10, tolerance: 1e-3)
                && sqp.Run(x, iterations: 3, tolerance: 1e-9, stepsInHurry: 0, default);
        });

        Assert.Equal((0, true), (bytes, worked));
    }

    [Fact]
    public void A_rejected_step_costs_no_jacobian()
    {
        var space = FunctionSpace.Of(MechanismType.Of<FourBar>(), Log);
        var grid = new SampleGrid(space, SampleLine.Cosine(16, 1, 0, []));
        var counter = new Counter();
        var problem = new Problem(grid, new Limits(), new OutputErrors(space, grid).AsBlock(), counter);

        for (int start = 0; start < 20; start++)
        {
            new Descent(problem, seed: 0).From(start);
        }

        Assert.InRange(counter.Columns / space.Free.Length, 1, counter.Evaluations * 0.9);
    }

    [Fact]
    public void Objectives_combine_as_the_sum_of_their_squares()
    {
        // The second objective asks for a right transmission angle, so the best of both lies between the best of each.
        var space = FunctionSpace.Of(MechanismType.Of<FourBar>(), Log);
        (double Error, double Skew) Best(double weight)
        {
            var grid = new SampleGrid(space, SampleLine.Cosine(16, 1, 0, []));
            int column = space.Info.Shape.ColumnOf(space.Info.Measures[0]);
            var skew = new ColumnBlock(grid, column, Math.PI / 2, weight) { Weights = grid.Lines[0].Weights };
            var problem = new Problem(grid, Log.Limits, new OutputErrors(space, grid).AsBlock(), skew);
            var descended = Enumerable.Range(0, 200).Select(new Descent(problem, seed: 0).From);
            var best = descended.MinBy(candidate => candidate?.Merit)!;
            var design = (FunctionDesign)Function<FourBar>(Log).Verify(best, [])!.Design;
            return (design.RmsError, Math.PI / 2 - design.Transmission);
        }

        var (alone, both) = (Best(0), Best(1));

        Assert.True(alone.Error < both.Error / 2, $"{alone} {both}");
        Assert.True(both.Skew < alone.Skew / 2, $"{alone} {both}");
    }

    // The only constraint that tolerances wrap is the clearance.
    private static bool MayHaveDips(Block block) =>
        block.Weights is null && block.GetType().Name is ("ClearanceBlock" or "Wrapper");

    private static FunctionFormulation Function<T>(FunctionTask task)
        where T : struct, IMechanism<T> => new(MechanismType.Of<T>(), task, Norm.Worst);

    private static DwellFormulation Dwell(DwellTask task) => new(MechanismType.Of<WattII>(), task);

    private static GuidanceFormulation Guidance<T>(Aim aim, GuidanceTask task)
        where T : struct, IMechanism<T> =>
        new(new GuidanceSpace(MechanismType.Of<T>(), new GuidanceTargets(task, T.Info)), aim);

    internal static double[] Start(Problem problem)
    {
        var random = new RandomSequence(1);
        double[] x = new double[problem.Parameters];
        Assert.Contains(Enumerable.Range(0, 100), _ =>
            problem.Grid.Draw(ref random, x, 0) == problem.Grid.Count && problem.Evaluate(x)
        );
        return x;
    }

    /// <summary>An error that is always 0, and counts how it is used.</summary>
    private sealed class Counter : Block
    {
        public Counter()
            : base(1) => Weights = [1];

        public int Evaluations { get; private set; }

        public int Columns { get; private set; }

        public override void Evaluate(Span<double> values) => Evaluations++;

        public override void Differentiate(Parameter by, Span<double> derivatives) => Columns++;
    }
}
