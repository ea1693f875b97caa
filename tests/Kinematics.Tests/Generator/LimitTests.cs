using System.Reflection;
using System.Runtime.ExceptionServices;
using Kinematics.Generators;
using Kinematics.Symbolic;
using Kinematics.Symbolic.Diagnostics;
using SpecLimits = Kinematics.Symbolic.Diagnostics.Limits;

namespace Kinematics.Tests.Generator;

public class LimitTests
{
    private const int Terms = 680;

    [Theory]
    [InlineData("sum", 1600, "5000 operations")]
    [InlineData("nesting", 100, "nested more than 100")]
    [InlineData("tower", 4800, "solver has more than")]
    [InlineData("measures", 32, "solver has more than")]
    [InlineData("exact fractions", 30_000, "steps")]
    [InlineData("continued fraction", 150, "100 roots, logarithms and quotients")]
    [InlineData("dimensions", 99, "100 dimensions")]
    [InlineData("points", 100, "100 points")]
    [InlineData("links", 20_000, "100 links")]
    [InlineData("long name", 33, "64 characters")]
    [InlineData("literal", 200_000, "200000 characters")]
    public void Past_a_limit_there_is_one_refusal_that_names_it(string shape, int size, string says) =>
        OnSmallStack(() =>
        {
            var refusal = Assert.Single(Solver.Compile(LargeSpecs.Shapes[shape].Text(size), "").Diagnostics);

            Assert.Equal("KIN016", refusal.Code);
            Assert.Contains(says, refusal.Message);
        });

    [Theory]
    [InlineData("nesting", 99)]
    [InlineData("nested roots", 100)]
    [InlineData("exact powers", 20_000)]
    [InlineData("denominators", 60)]
    [InlineData("angle sums", 40)]
    [InlineData("doubling", 60)]
    [InlineData("long name", 32)]
    public void Below_the_limits_a_spec_compiles_and_prints_on_a_small_stack(string shape, int size) =>
        OnSmallStack(() => Assert.NotNull(Fuzzer.Check(LargeSpecs.Shapes[shape].Text(size))));

    // Each level has a sum, a product, a power, a component and a vector, and adds 1.
    [Fact]
    public void The_deepest_formula_needs_no_deep_stack() =>
        OnStack(128, () =>
            Assert.Equal(
                99.5,
                Formula
                    .Parse(
                        $"{string.Concat(Enumerable.Repeat("1 + 1*(0, ", 99))}x{string.Concat(Enumerable.Repeat(").y^1", 99))}",
                        "x"
                    )
                    .Evaluate(0.5)
            )
        );

    [Fact]
    public void A_long_sum_keeps_its_closed_form_on_a_small_stack() =>
        OnSmallStack(() =>
            Assert.True(
                Spec.Parse(
                    $"{LargeSpecs.Head}close a*y = b{string.Concat(Enumerable.Repeat(" + x", 4000))}"
                ).Derived!.HasClosedForm
            )
        );

    [Theory]
    [InlineData(5, 0, 0.1)]
    [InlineData(0, 5, 0.1)]
    [InlineData(8, 7, 0.5)]
    public void Real_linkages_of_twelve_links_and_more_stay_well_inside(int coupled, int dyads, double share)
    {
        string text = LargeSpecs.Planar(coupled, dyads);
        var derived = Spec.Parse(text).Derived!;
        Generators.CSharp.SolverWriter.Write(derived, text, "");

        Assert.Equal(Math.Max(1, coupled), derived.Groups.Max(group => group.Unknowns.Count));
        Assert.All(derived.Groups, group => Assert.NotNull(group.System));
        Assert.InRange(derived.Model.Pool.Budget.Spent, 1, share * SpecLimits.Steps);
        Assert.InRange(derived.Model.Pool.Budget.SolverSize, 1, share * SpecLimits.SolverSize);
    }

    [Theory]
    [InlineData("sum")]
    [InlineData("product")]
    [InlineData("let chain")]
    [InlineData("doubling")]
    public void The_solver_and_the_printed_equations_grow_in_proportion(string shape)
    {
        static double Ratio(string shape, Func<string, string> output) =>
            (double)output(LargeSpecs.Shapes[shape].Text(240)).Length
            / output(LargeSpecs.Shapes[shape].Text(120)).Length;

        Assert.InRange(Ratio(shape, text => Solver.Compile(text, "").Source!), 1, 3);
        Assert.InRange(Ratio(shape, text => Spec.Parse(text).Derive()), 1, 3);
    }

    [Fact]
    public void A_tower_of_powers_is_no_polynomial_for_the_root_finders()
    {
        const string tower = "(((u^64)^64)^64)^64";

        Assert.Equal(
            "KIN016",
            Assert.Single(Spec.Parse($"module M\ngiven a: length\nseek u: offset\nclose {tower} = a").Diagnostics).Code
        );
        Assert.Null(Spec.Parse($"{LargeSpecs.Head}let u = y\nclose a*{tower} = b*x").Derived!.Groups[0].System);
    }

    [Fact]
    public void A_formula_has_the_limits_of_a_spec()
    {
        Assert.Contains(
            "characters",
            Assert.Throws<SpecException>(() => Formula.Parse(new string(' ', 200_000) + "1")).Message
        );
        Assert.InRange(
            Assert.Throws<SpecException>(() => Formula.Parse(new string('q', 100_000))).Message.Length,
            20,
            300
        );
    }

    [Fact]
    public void A_cancelled_compilation_ends_without_a_diagnostic() =>
        Assert.Throws<OperationCanceledException>(() =>
            Solver.Compile(FourBar.Info.Spec, "", cancellation: new CancellationToken(canceled: true))
        );

    [Fact]
    public void A_long_kernel_runs_in_parts_on_a_small_stack()
    {
        var type = Compiler.Build([new SpecFile("/M.mech", LargeSpecs.Shapes["sum"].Text(Terms))]).GetType("Acme.M")!;
        var check = typeof(LimitTests)
            .GetMethod(nameof(CheckSum), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(type);

        OnSmallStack(check.CreateDelegate<Action>());
        Assert.Equal(5, WidthTests.Check(Compiler.TypeOf(type)));
    }

    // a y = b + Σ sin(x/k), for k from 2.
    private static void CheckSum<T>()
        where T : struct, IMechanism<T>
    {
        const double a = 3,
            b = 2;
        static double Sum(Func<double, double> term) => Enumerable.Range(2, Terms).Sum(k => term(k)) / a;
        var linkage = T.FromDimensions([a, b]);
        double[] x = [.. Enumerable.Range(1, 11).Select(k => 0.3 * k)],
            y = [.. x.Select(at => b / a + Sum(k => Math.Sin(at / k)))];
        double[] expected =
        [
            .. y,
            .. x.Select(at => Sum(k => Math.Cos(at / k) / k)),
            .. y.Select(value => -value / a),
            .. y.Select(_ => 1 / a),
        ];
        foreach (var width in Enum.GetValues<VectorWidth>())
        {
            double[] swept = new double[x.Length],
                rows = new double[8 * x.Length];
            linkage.Sweep(x, swept, 0, width);
            linkage.Linearize([.. x, .. y], rows, x.Length, width);
            Assert.All(y.Zip(swept).Concat(expected.Zip(rows)), pair => Near(pair.First, pair.Second, 1e-12));

            long before = GC.GetAllocatedBytesForCurrentThread();
            linkage.Sweep(x, swept, 0, width);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }

        var jets = new Jet[8];
        linkage.Linearize([new Jet(x[0], 1, 0, 0), y[0]], jets);
        Near(Sum(k => -Math.Sin(x[0] / k) / (k * k)), jets[1].Velocity, 1e-12);
    }

    // A quarter of the smallest stack that a compiler's thread has.
    private static void OnSmallStack(Action action) => OnStack(256, action);

    private static void OnStack(int kilobytes, Action action)
    {
        Exception? fault = null;
        var thread = new Thread(() => fault = Record.Exception(action), kilobytes << 10);
        thread.Start();
        thread.Join();
        if (fault is not null)
        {
            ExceptionDispatchInfo.Throw(fault);
        }
    }
}
