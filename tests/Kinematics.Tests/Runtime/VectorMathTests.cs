using System.Reflection;
using System.Runtime.Intrinsics;
using CsCheck;
using Kinematics.Kernels;

namespace Kinematics.Tests.Runtime;

/// <summary>The error bounds that docs/architecture.md states, against the scalar functions of the base library, at every width.</summary>
public class VectorMathTests
{
    private static readonly Gen<double> AnyScale = Gen.Select(
        Gen.Double.Unit,
        Gen.Int[-60, 60],
        Gen.Bool,
        (m, e, sign) => Math.ScaleB(1 + m, e) * (sign ? 1 : -1)
    );

    private static readonly double[] Special = [0.0, -0.0, 1, -1, 1e-310, 1e300, -1e300, double.NaN];

    [Theory]
    [InlineData("Sin", -7, 7, 2)]
    [InlineData("Cos", -7, 7, 2)]
    [InlineData("Sin", -1e6, 1e6, 2)]
    [InlineData("Cos", -1e12, 1e12, 2)]
    [InlineData("Tan", -7, 7, 4)]
    [InlineData("Atan", -30, 30, 3)]
    [InlineData("Asin", -1, 1, 4)]
    [InlineData("Acos", -1, 1, 4)]
    [InlineData("Log10", 0, 100, 4)]
    [InlineData("Sinh", -2, 2, 8)]
    [InlineData("Sinh", -710, 710, 8)]
    [InlineData("Cosh", -710, 710, 8)]
    [InlineData("Tanh", -25, 25, 10)]
    public void Functions_of_one_argument_keep_their_bounds(string name, double low, double high, double ulps)
    {
        var exact = typeof(Math).GetMethod(name, [typeof(double)])!.CreateDelegate<Func<double, double>>();
        double[] x =
        [
            .. Gen.Double.Unit.Cases(20_000).Select(t => double.Lerp(low, high, t)),
            .. AnyScale.Cases(4_000).Select(v => Math.Clamp(v, low, high)),
        ];

        Assert.All(Apply(name, x, null), results =>
            Assert.InRange(results.Select((value, i) => Ulps(exact(x[i]), value)).Max(), 0, ulps)
        );
    }

    [Fact]
    public void Sine_and_cosine_stay_accurate_next_to_their_zeros()
    {
        double[] x = [.. Enumerable.Range(-4000, 8000).Select(k => k * (Math.PI / 2))];

        Assert.All(Apply("Sin", x, null), results =>
            Assert.InRange(results.Select((value, i) => Ulps(Math.Sin(x[i]), value)).Max(), 0, 2)
        );
        Assert.All(Apply("Cos", x, null), results =>
            Assert.InRange(results.Select((value, i) => Ulps(Math.Cos(x[i]), value)).Max(), 0, 2)
        );
    }

    [Fact]
    public void Atan2_keeps_its_bound_in_every_direction_and_at_every_scale()
    {
        var round = Spaced(-Math.PI, Math.PI, 40_000).Select(t => (Y: Math.Sin(t), X: Math.Cos(t)));
        var points = round
            .Concat(Gen.Select(AnyScale, AnyScale).Cases(8_000).Select(p => (Y: p.Item1, X: p.Item2)))
            .ToList();

        Assert.All(Apply("Atan2", [.. points.Select(p => p.Y)], [.. points.Select(p => p.X)]), results =>
            Assert.InRange(results.Zip(points, (value, p) => Ulps(Math.Atan2(p.Y, p.X), value)).Max(), 0, 3)
        );
    }

    [Fact]
    public void Atan2_treats_zeros_and_NaN_as_the_scalar_one_does()
    {
        double[] y = [.. Special.SelectMany(v => Special.Select(_ => v))],
            x = [.. Special.SelectMany(_ => Special)];

        Assert.All(Apply("Atan2", y, x), results =>
            Assert.Equal(y.Zip(x, Math.Atan2), results, (a, b) =>
                double.IsNaN(a) ? double.IsNaN(b) : Ulps(a, b) <= 1 && double.IsNegative(a) == double.IsNegative(b)
            )
        );
    }

    [Fact]
    public void Outside_its_domain_a_function_is_NaN_unless_only_rounding_put_it_there()
    {
        double[] x = [1 + 1e-15, -1 - 1e-15, 1.001, -1.001, double.NaN, double.PositiveInfinity, 1, -1];

        Assert.All(Apply("Acos", x, null), results =>
            Assert.Equal([0, Math.PI, double.NaN, double.NaN, double.NaN, double.NaN, 0, Math.PI], results)
        );
        Assert.All(Apply("Sin", x, null), results => Assert.True(double.IsNaN(results[4]) && double.IsNaN(results[5])));
    }

    private static double Ulps(double expected, double actual) =>
        Math.Abs(expected - actual) / (Math.BitIncrement(Math.Abs(expected)) - Math.Abs(expected));

    private static double[][] Apply(string name, double[] first, double[]? second) =>
        [
            Apply(name, first, second, 2, Vector128.Create, (v, into, at) => v.CopyTo(into, at)),
            Apply(name, first, second, 4, Vector256.Create, (v, into, at) => v.CopyTo(into, at)),
            Apply(name, first, second, 8, Vector512.Create, (v, into, at) => v.CopyTo(into, at)),
        ];

    private static double[] Apply<TVector>(
        string name,
        double[] first,
        double[]? second,
        int lanes,
        Func<double[], int, TVector> load,
        Action<TVector, double[], int> store
    )
    {
        MethodInfo method = typeof(KernelMath).GetMethod(
            name,
            second is null ? [typeof(TVector)] : [typeof(TVector), typeof(TVector)]
        )!;
        double[] results = new double[first.Length];
        for (int at = 0; at < first.Length; at += lanes)
        {
            store(
                (TVector)method.Invoke(null, second is null ? [load(first, at)] : [load(first, at), load(second, at)])!,
                results,
                at
            );
        }

        return results;
    }
}
