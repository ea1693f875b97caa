using CsCheck;

namespace Kinematics.Tests.Runtime;

public class SweepTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(1001)]
    public void An_even_sweep_follows_the_law_of_cosines_at_every_width(int count)
    {
        var (linkage, outputs) = (new FourBar(1, 3.5, 3, 4), new double[count]);
        foreach (var width in Widths)
        {
            Assert.Equal(0, BytesAllocatedBy(() => linkage.SweepEvenly(-40, 0.083, outputs, 1, width)));
            Assert.All(outputs, (output, i) =>
                SameDirection(ByHand.FourBar(1, 3.5, 3, 4, -40 + 0.083 * i, 1), output, 1e-13)
            );
        }
    }

    // The vector loop is a pipeline, which must fill and drain at any length and hand a huge angle over wherever it comes.
    [Fact]
    public void A_sweep_in_place_is_right_at_any_length_with_a_huge_angle_anywhere() =>
        Gen.Select(Gen.Int[0, 90], Gen.Int[0, 120])
            .ForAll(300, drawn =>
            {
                var (linkage, (count, place)) = (new FourBar(1, 3.5, 3, 4), drawn);
                double[] inputs = [.. Enumerable.Range(0, count).Select(i => i == place ? 1e15 : 0.37 * i)];
                foreach (var width in Widths)
                {
                    double[] outputs = [.. inputs],
                        rows = [.. inputs, .. new double[7 * count]],
                        scalar = new double[rows.Length];
                    linkage.Sweep(outputs, outputs, 0, width);
                    linkage.SweepGradient(rows.AsSpan(0, count), rows, 0, width);
                    linkage.SweepGradient(inputs, scalar, 0, VectorWidth.Scalar);
                    Assert.All(outputs, (output, i) =>
                        SameDirection(ByHand.FourBar(1, 3.5, 3, 4, inputs[i], 0), output, 1e-13)
                    );
                    Assert.All(rows, (value, k) => Near(scalar[k], value, 1e-12));
                }
            });

    [Fact]
    public void An_even_sweep_may_run_into_huge_angles() => Assert.All(Widths, width =>
        {
            double[] outputs = new double[1000];
            new FourBar(1, 3.5, 3, 4).SweepEvenly(999_000, 2.5, outputs, 0, width);
            Assert.All(outputs, (output, i) =>
                SameDirection(ByHand.FourBar(1, 3.5, 3, 4, 999_000 + 2.5 * i, 0), output, 1e-13)
            );
        });

    [Fact]
    public void An_even_sweep_needs_no_closed_form()
    {
        double[] outputs = new double[300];
        new OpaqueFourBar(1, 3.5, 3, 4).SweepEvenly(0.2, 0.02, outputs);
        int assembly =
            Math.Abs(Math.IEEERemainder(ByHand.FourBar(1, 3.5, 3, 4, 0.2, 0) - outputs[0], Math.Tau)) < 1e-6 ? 0 : 1;
        Assert.All(outputs, (output, i) =>
            SameDirection(ByHand.FourBar(1, 3.5, 3, 4, 0.2 + 0.02 * i, assembly), output, 1e-10)
        );
    }

    [Fact]
    public void The_gradient_of_two_loops_is_that_of_the_law_of_cosines()
    {
        static double Output(double[] v) =>
            ByHand.FourBar(v[4], v[5], v[6], v[8], ByHand.FourBar(v[1], v[2], v[3], v[7], v[0], 0) + v[9], 0);
        double[] dimensions = [1, 3.5, 3, 2, 4, 3, 4, 4.5, -0.4],
            inputs = Spaced(0, 6, 139),
            rows = new double[11 * inputs.Length];
        var linkage = WattII.FromDimensions(dimensions);
        foreach (var width in Widths)
        {
            Assert.Equal(0, BytesAllocatedBy(() => linkage.SweepGradient(inputs, rows, 0, width)));
            Assert.All(inputs, (input, i) =>
            {
                double[] at = [input, .. dimensions];
                SameDirection(Output(at), rows[i], 1e-12);
                Assert.All(at, (value, p) =>
                    Near(
                        ByHand
                            .Differences(
                                moved =>
                                    Math.IEEERemainder(
                                        Output([.. at.Select((v, k) => k == p ? moved : v)]) - rows[i],
                                        Math.Tau
                                    ),
                                value,
                                1e-3
                            )
                            .First,
                        rows[(p + 1) * inputs.Length + i],
                        1e-8
                    )
                );
            });
        }
    }

    private static readonly double[] Turn = Spaced(-3.1, 3.1, 203);

    [Fact]
    public void Every_width_agrees_with_the_law_of_cosines_or_is_NaN_with_it() =>
        Uniform(0.3, 4)
            .Array[4]
            .ForAll(100, l =>
            {
                foreach (var (width, assembly) in Widths.SelectMany(w => new[] { (w, 0), (w, 1) }))
                {
                    foreach (var (phi, psi) in Turn.Zip(Sweep(new FourBar(l[0], l[1], l[2], l[3]), assembly, width)))
                    {
                        double expected = ByHand.FourBar(l[0], l[1], l[2], l[3], phi, assembly);
                        double apart = Math.Abs(
                            Math.Sin((expected - ByHand.FourBar(l[0], l[1], l[2], l[3], phi, 1 - assembly)) / 2)
                        );
                        Assert.Equal(double.IsNaN(expected), double.IsNaN(psi));
                        if (apart > 0.1 && Math.Abs(phi) > 0.1)
                        {
                            SameDirection(expected, psi, 1e-12);
                        }
                    }
                }
            });

    [Fact]
    public void The_catalogue_agrees_with_textbook_formulas()
    {
        Holds(new SliderCrank(1, 3, 0.5), phi => Math.Cos(phi) + Math.Sqrt(9 - Math.Pow(Math.Sin(phi) - 0.5, 2)));
        Holds(new ScotchYoke(2, 60 * Deg), phi => 2 * Math.Cos(phi) - 2 * Math.Sin(phi) / Math.Sqrt(3));
        Holds(new InvertedSliderCrank(1, 0, 3), phi => Math.Atan2(Math.Sin(phi), Math.Cos(phi) - 3));
        Holds(new GearedFiveBar(1, 4, 3.5, 0.5, 0.3, 4, -1.5), phi =>
            ByHand.Dyad(
                Math.Cos(phi) - 4 - 0.5 * Math.Cos(0.3 - 1.5 * phi),
                Math.Sin(phi) - 0.5 * Math.Sin(0.3 - 1.5 * phi),
                4,
                3.5,
                0
            )
        );

        // Without twist, an RSSR is a planar four-bar whose coupler is foreshortened.
        Holds(new Rssr(1, double.Hypot(3.5, 2), 3, 1.5, -0.5, 0, 4), phi => ByHand.FourBar(1, 3.5, 3, 4, phi, 0));

        // Hooke's joint: right-angled links, and shafts that meet at 30 degrees.
        Holds(new SphericalFourBar(90 * Deg, 90 * Deg, 90 * Deg, 30 * Deg), phi =>
            Math.Atan2(-Math.Cos(30 * Deg) * Math.Cos(phi), Math.Sin(phi))
        );
    }

    [Fact]
    public void Several_closures_are_solved_in_order()
    {
        Holds(new Series(1, 3.5, 3, 4.5, 3.2), phi =>
        {
            double theta = ByHand.FourBar(1, 3.5, 3, 4, phi, 0);
            return ByHand.Dyad(3 * Math.Cos(theta) - 4, 3 * Math.Sin(theta), 4.5, 3.2, 0);
        });
        Holds(new VectorLoop(1, 3.5, 3, 4), phi => ByHand.FourBar(1, 3.5, 3, 4, phi, 0));
    }

    [Fact]
    public void Newtons_method_serves_where_there_is_no_closed_form()
    {
        Assert.All(Turn.Zip(Sweep(new Kepler(0.9), 0)), pose =>
            Near(pose.First, pose.Second - 0.9 * Math.Sin(pose.Second), 1e-12)
        );

        // This one cannot turn fully, so its motion ends and is taken up again.
        double[] outputs = Sweep(new OpaqueFourBar(3, 2, 2.5, 4), 0);
        Assert.Equal(
            Turn.Select(phi => double.IsNaN(ByHand.FourBar(3, 2, 2.5, 4, phi, 0))),
            outputs.Select(double.IsNaN)
        );
    }

    [Fact]
    public void Collinear_joints_close() => Assert.All(Widths, width =>
        {
            double[] outputs = new double[8];
            new FourBar(0.1, 0.7, 0.1, 0.7).Sweep(new double[8], outputs, 0, width);
            Assert.All(outputs, psi => Near(0, psi, 1e-6));
        });

    [Fact]
    public void A_link_does_not_close_at_minus_its_length()
    {
        var boom = new Cylinder(@base: 4, boom: 3, retracted: 2);

        Near(90 * Deg, Math.Abs(boom.Solve(3)), 1e-14);
        Assert.True(double.IsNaN(boom.Solve(-7)));
    }

    [Fact]
    public void A_sweep_may_overwrite_its_inputs_and_refuses_bad_arguments()
    {
        var linkage = new FourBar(1, 3.5, 3, 4);
        double[] shared = [.. Turn];
        linkage.Sweep(shared, shared);

        Assert.Equal(Sweep(linkage, 0), shared);
        Assert.Throws<ArgumentException>(() => linkage.Sweep(Turn, new double[8]));
        Assert.Throws<ArgumentOutOfRangeException>(() => linkage.Sweep(Turn, shared, assembly: 2));
    }

    [Fact]
    public void Sweeps_allocate_nothing()
    {
        double[] outputs = new double[Turn.Length];

        Assert.All(Widths, width =>
            Assert.Equal(0, BytesAllocatedBy(() => new FourBar(1, 3.5, 3, 4).Sweep(Turn, outputs, 0, width)))
        );
        Assert.Equal(0, BytesAllocatedBy(() => new OpaqueFourBar(3, 2, 2.5, 4).Sweep(Turn, outputs)));
    }

    private static double[] Sweep<T>(T linkage, int assembly, VectorWidth width = VectorWidth.Widest)
        where T : struct, IMechanism<T>
    {
        double[] outputs = new double[Turn.Length];
        linkage.Sweep(Turn, outputs, assembly, width);
        return outputs;
    }

    // On one of the assemblies, at every width.
    private static void Holds<T>(T linkage, Func<double, double> formula)
        where T : struct, IMechanism<T> =>
        Assert.Contains(Enumerable.Range(0, T.Info.Kernels.Assemblies is > 0 and var count ? count : 2), assembly =>
            Widths.All(width =>
                Turn.Zip(Sweep(linkage, assembly, width))
                    .All(pose => Math.Abs(Math.IEEERemainder(formula(pose.First) - pose.Second, Math.Tau)) < 1e-12)
            )
        );
}
