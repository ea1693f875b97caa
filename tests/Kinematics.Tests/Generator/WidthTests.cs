using CsCheck;

namespace Kinematics.Tests.Generator;

/// <summary>
/// The snapshots show the scalar code and one vector width. Here each width must give the scalar numbers.
/// </summary>
public class WidthTests
{
    /// <summary>
    /// More than a run of an even sweep in the widest vectors, with a rest for the scalar loop at each width.
    /// </summary>
    private const int Poses = 139;

    private delegate void Kernel(double[] from, double[] into, VectorWidth width);

    private delegate void Gradient<T>(
        ref T linkage,
        ReadOnlySpan<double> inputs,
        Span<double> rows,
        int assembly,
        VectorWidth width
    );

    private delegate void Evenly<T>(
        ref T linkage,
        double first,
        double step,
        Span<double> outputs,
        int assembly,
        VectorWidth width
    );

    public static TheoryData<string> BuiltIn => [.. Catalogue.Types.Keys];

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void Every_kernel_agrees_with_its_scalar_loop(string name) =>
        Assert.InRange(Check(Catalogue.Types[name]), 2, 6);

    /// <summary>Compares each of a type's kernels that has widths, and gives their number.</summary>
    internal static int Check(MechanismType type) => type.Accept(new Comparison());

    private sealed class Comparison : IMechanismVisitor<int>
    {
        public int Visit<T>()
            where T : struct, IMechanism<T>
        {
            var (linkage, assembly) = Closing<T>();
            var kernels = KernelsOf(linkage, assembly);

            // The tables have room for any kernel's rows. The poses need not close.
            var info = T.Info;
            int quantities = 3 * (info.Variables.Count + info.Measures.Count + info.Points.Count) + info.Kernels.Guards;
            int rows = quantities * (2 + info.Variables.Count + info.Dimensions.Count);
            double[] from = [.. Uniform(-3, 3).Cases(Poses * (info.Variables.Count + 1))];
            foreach (var (name, kernel) in kernels)
            {
                double[] Run(VectorWidth width)
                {
                    double[] into = new double[rows * Poses];
                    kernel(from, into, width);
                    return into;
                }

                double[] scalar = Run(VectorWidth.Scalar);
                Assert.True(
                    scalar.Take(Poses).Count(double.IsFinite) > Poses / 4,
                    $"{name} has too few finite values."
                );
                Assert.Contains(scalar, value => Math.Abs(value) > 0);
                foreach (var width in Widths.Where(width => width != VectorWidth.Scalar))
                {
                    Assert.Empty(
                        Differences(scalar, Run(width)).Take(3).Select(fault => $"{name} at {width}, {fault}")
                    );
                }
            }

            return kernels.Count;
        }

        // Vectors have sines of their own, whose last digits a pose near a singular one magnifies.
        private static IEnumerable<string> Differences(double[] scalar, double[] vector) =>
            Enumerable
                .Range(0, scalar.Length)
                .Where(k => !scalar[k].Equals(vector[k]))
                .Where(k => !(Math.Abs(scalar[k] - vector[k]) <= 1e-9 * (1 + Math.Abs(scalar[k]))))
                .Select(k => $"row {k / Poses}, pose {k % Poses}: {vector[k]:R} for {scalar[k]:R}");

        /// <summary>A random linkage whose closed form, if it has one, has a value for most inputs.</summary>
        private static (T Linkage, int Assembly) Closing<T>()
            where T : struct, IMechanism<T>
        {
            int assemblies = T.Info.Kernels.Assemblies;
            double[] inputs = Spaced(-3, 3, 20);
            double[] outputs = new double[inputs.Length];
            bool Closes((T Linkage, int Assembly) drawn)
            {
                drawn.Linkage.Sweep(inputs, outputs, drawn.Assembly, VectorWidth.Scalar);
                return outputs.Count(double.IsFinite) > 0.7 * outputs.Length;
            }

            var linkages = Uniform(0.3, 3).Array[T.Info.Dimensions.Count].Select(values => T.FromDimensions(values));
            var candidates = Gen.Select(linkages, Gen.Int[0, Math.Max(0, assemblies - 1)]).Cases(5000);
            return candidates.First(drawn => assemblies == 0 || Closes(drawn));
        }

        private static Dictionary<string, Kernel> KernelsOf<T>(T linkage, int assembly)
            where T : struct, IMechanism<T>
        {
            var kernels = new Dictionary<string, Kernel>
            {
                ["Linearize"] = (from, into, width) => linkage.Linearize(from, into, Poses, width),
            };
            if (T.Info.Kernels.Partials.Count > 0)
            {
                kernels["Place"] = (from, into, width) => linkage.Place(from, into, Poses, width);
            }

            if (T.Info.Kernels.Assemblies == 0)
            {
                kernels["Correct"] = (from, into, width) => linkage.Correct(from, into, Poses, width);
                return kernels;
            }

            kernels["Assemble"] = (from, into, width) => linkage.Assemble(from, into, Poses, assembly, width);
            if (T.Info.SecondInput is not null)
            {
                kernels["SweepPairs"] = (from, into, width) => linkage.SweepPairs(from, into, Poses, assembly, width);
                return kernels;
            }

            var gradient = typeof(T).GetMethod(nameof(FourBar.SweepGradient))!.CreateDelegate<Gradient<T>>();
            var evenly = typeof(T).GetMethod(nameof(FourBar.SweepEvenly))!.CreateDelegate<Evenly<T>>();
            kernels["Sweep"] = (from, into, width) => linkage.Sweep(from.AsSpan(0, Poses), into, assembly, width);
            kernels["SweepGradient"] = (from, into, width) =>
                gradient(ref linkage, from.AsSpan(0, Poses), into, assembly, width);
            kernels["SweepEvenly"] = (_, into, width) =>
                evenly(ref linkage, -3, 0.043, into.AsSpan(0, Poses), assembly, width);
            return kernels;
        }
    }
}
