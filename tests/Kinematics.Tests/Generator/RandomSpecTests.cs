namespace Kinematics.Tests.Generator;

/// <summary>Random specs go through the real generator and compiler, and are held against the functions that were built with their text.</summary>
public class RandomSpecTests
{
    [Fact]
    public void Generated_code_agrees_with_the_source_and_its_derivatives_with_differences()
    {
        var specs = RandomSpec.Any.Cases(24).Select((spec, k) => spec with { Kind = k % 4 }).ToList();
        var assembly = Compiler.Build(specs.Select((spec, k) => new SpecFile($"/{k}.mech", spec.Text($"Random{k}"))));

        int[] judged =
        [
            .. specs.Select((spec, k) => Compiler.TypeOf(assembly.GetType($"Acme.Random{k}")!).Accept(new Trial(spec))),
        ];
        Assert.All(Enumerable.Range(0, 4), kind =>
            Assert.InRange(judged.Where((_, k) => k % 4 == kind).Sum(), 50, int.MaxValue)
        );
    }

    /// <summary>Gives the number of well-conditioned poses that it judged.</summary>
    private sealed class Trial(RandomSpec spec) : IMechanismVisitor<int>
    {
        private const int Lanes = 8;

        public int Visit<T>()
            where T : struct, IMechanism<T>
        {
            int judged = 0;
            RandomSpec.Values.ForAll(12, values =>
            {
                for (int assembly = 0; assembly < Math.Max(1, T.Info.Kernels.Assemblies); assembly++)
                {
                    try
                    {
                        judged += Judge<T>(values, assembly) ? 1 : 0;
                    }
                    catch (Xunit.Sdk.XunitException fault)
                    {
                        throw new Xunit.Sdk.XunitException($"{spec}\nat {string.Join(", ", values)}", fault);
                    }
                }
            });
            return judged;
        }

        private static double Output<T>(double[] values, int assembly, VectorWidth width = VectorWidth.Scalar)
            where T : struct, IMechanism<T>
        {
            double[] outputs = new double[Lanes];
            T.FromDimensions(values).Sweep([.. Enumerable.Repeat(values[4], Lanes)], outputs, assembly, width);
            return outputs[^1];
        }

        private bool Judge<T>(double[] values, int assembly)
            where T : struct, IMechanism<T>
        {
            double slack = spec.Slack(values),
                output = Output<T>(values, assembly);
            Assert.All(Widths, width => Assert.Equal(slack < 0, double.IsNaN(Output<T>(values, assembly, width))));
            if (slack < 0.2)
            {
                return false;
            }

            double[] pose = [.. values[..5], output];
            Near(0, spec.Residual(pose), 1e-12);
            Assert.All(Widths, width => Near(output, Output<T>(values, assembly, width), 1e-12));

            // The output and the measure as functions of one of a, b, c, k and u.
            Func<double, double> Along(int varied, int quantity) =>
                x =>
                {
                    double[] moved = [.. values[..varied], x, .. values[(varied + 1)..]];
                    moved[5] = output + Math.IEEERemainder(Output<T>(moved, assembly) - output, Math.Tau);
                    return quantity == 0 ? moved[5] : spec.Measure.Value(moved);
                };

            var linkage = T.FromDimensions(values);
            foreach (var width in Widths)
            {
                double[] table = new double[3 * 6 * Lanes];
                linkage.Linearize(
                    [.. Enumerable.Repeat(values[4], Lanes), .. Enumerable.Repeat(output, Lanes)],
                    table,
                    Lanes,
                    width
                );
                Near(spec.Measure.Value(pose), table[6 * Lanes], 1e-12);
                for (int row = 0; row < 10; row++)
                {
                    var (quantity, varied) = Math.DivRem(row, 5);
                    Near(
                        ByHand.Differences(Along(varied, quantity), values[varied], 1e-3).First,
                        table[(6 * quantity + (varied == 4 ? 1 : 2 + varied)) * Lanes],
                        1e-7
                    );
                }
            }

            var trace = Analysis
                .Trace(
                    linkage,
                    new()
                    {
                        Start = values[4],
                        Range = 0,
                        Steps = 0,
                        Assembly = new Dictionary<string, double> { ["v"] = output },
                    }
                )[0]
                .Trace;
            foreach (var (quantity, jet) in new[] { trace["v"][0], trace["m"][0] }.Index())
            {
                var (first, second, third) = ByHand.Differences(Along(4, quantity), values[4], 2e-3);
                Near(first, jet.Velocity, 1e-7);
                Near(second, jet.Acceleration, 1e-6 * (1 + Math.Abs(second)));
                Near(third, jet.Jerk, 1e-4 * (1 + Math.Abs(third)));
            }

            return true;
        }
    }
}
