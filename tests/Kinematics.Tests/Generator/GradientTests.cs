using CsCheck;

namespace Kinematics.Tests.Generator;

/// <summary>The adjoint takes a short cut for each kind of closed form. Differences of the sweep, which takes none, judge it.</summary>
public class GradientTests
{
    private static readonly string[] Closures =
    [
        "a*cos(u) + k = b*cos(v) + c*sin(v)",
        "(a*cos(u) + k)/(2 + sin(u)) = b*cos(v)/(3 + cos(u)) + c*sin(v)/a",
        "a*cos(u)/(2 + cos(v)) = k*b/c",
        "3*(a*cos(u) - b*cos(v))^2 + 3*(k + a*sin(u) - b*sin(v))^2 = 3*c^2",
        "c = distance(polar(a, u) + (k, 0), polar(b, v))",
        "distance(polar(a, u) + (k, 0), polar(b, v))/c = 1",
        "tan(v) = a*sin(u)/(b + c + k*cos(u))",
        "b*cos(v + k) = a*sin(u)*b/c",
    ];

    private delegate void Gradient<T>(
        ref T linkage,
        ReadOnlySpan<double> inputs,
        Span<double> rows,
        int assembly,
        VectorWidth width
    );

    [Fact]
    public void Every_closed_form_has_the_gradient_of_its_sweep()
    {
        string[] texts =
        [
            .. Closures.Select(
                (closure, k) =>
                    $"mechanism M{k}\ndimension a, b, c: length\ndimension k: offset\ninput u: angle\noutput v: angle\nclose {closure}"
            ),
            .. RandomSpec
                .Any.Cases(6)
                .Select((spec, k) => (spec with { Kind = k % 3 }).Text($"M{Closures.Length + k}")),
        ];
        var assembly = Compiler.Build(texts.Select((text, k) => new SpecFile($"/{k}.mech", text)));
        Type[] types =
        [
            .. texts.Select((_, k) => assembly.GetType($"Acme.M{k}")!),
            typeof(Series),
            typeof(Cylinder),
            typeof(ExplicitSlider),
        ];
        var builtIn = Catalogue.Types.Values.Where(type => type.Info is { Kernels.Assemblies: > 0, SecondInput: null });

        Assert.All(types.Select(Compiler.TypeOf).Concat(builtIn), type =>
            Assert.True(type.Accept(new Trial()) >= 3, $"Too few poses of {type.Info.Name} were judged.")
        );
    }

    /// <summary>Gives the number of well-conditioned poses that it judged.</summary>
    private sealed class Trial : IMechanismVisitor<int>
    {
        private const int Lanes = 8;

        public int Visit<T>()
            where T : struct, IMechanism<T>
        {
            var gradient = typeof(T).GetMethod(nameof(FourBar.SweepGradient))!.CreateDelegate<Gradient<T>>();
            return Gen.Select(
                    Uniform(0.3, 3).Array[T.Info.Dimensions.Count + 1],
                    Gen.Int[0, T.Info.Kernels.Assemblies - 1]
                )
                .Cases(2000)
                .Where(drawn => Judge(gradient, drawn.Item1, drawn.Item2))
                .Take(10)
                .Count();
        }

        // The values are the input and then the dimensions.
        private static bool Judge<T>(Gradient<T> gradient, double[] values, int assembly)
            where T : struct, IMechanism<T>
        {
            double Output(int varied, double x)
            {
                double[] moved = [.. values[..varied], x, .. values[(varied + 1)..]],
                    output = [0];
                T.FromDimensions(moved.AsSpan(1)).Sweep([moved[0]], output, assembly, VectorWidth.Scalar);
                return output[0];
            }

            double centre = Output(0, values[0]);
            double[] Slopes(double step) =>
                [
                    .. values.Select(
                        (value, p) =>
                            ByHand
                                .Differences(x => Math.IEEERemainder(Output(p, x) - centre, Math.Tau), value, step)
                                .First
                    ),
                ];
            double[] expected = Slopes(1e-4);
            if (!expected.Zip(Slopes(1e-3)).All(pair => Math.Abs(pair.First - pair.Second) < 1e-7))
            {
                return false;
            }

            var linkage = T.FromDimensions(values.AsSpan(1));
            foreach (var width in Widths)
            {
                double[] rows = new double[(values.Length + 1) * Lanes];
                gradient(ref linkage, [.. Enumerable.Repeat(values[0], Lanes)], rows, assembly, width);
                Assert.All(expected, (slope, p) => Near(slope, rows[(p + 1) * Lanes], 1e-7));
            }

            return true;
        }
    }
}
