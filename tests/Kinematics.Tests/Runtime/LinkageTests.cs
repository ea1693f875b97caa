using Kinematics.Tracking;
using SpecLimits = Kinematics.Symbolic.Diagnostics.Limits;

namespace Kinematics.Tests.Runtime;

/// <summary>A linkage as plain data, its table of poses, and its way to other linkages.</summary>
public class LinkageTests
{
    private static readonly double[] CrankRocker = [1, 3.5, 3, 4];
    private static readonly FiveBar Arm = new(1, 2.5, 2.4, 1.1, 2) { SecondInput = 0.7 };

    [Fact]
    public void A_linkage_has_room_for_the_largest_spec_that_compiles()
    {
        Assert.Equal(1 + SpecLimits.Unknowns, Shape.MostVariables);
        Assert.Equal(Shape.MostParameters, SpecLimits.Dimensions + FiveBar.Info.HeldInputs.Count);
    }

    [Fact]
    public void Its_kernels_see_the_held_input_and_allocate_nothing()
    {
        double[] inputs = [0.9, 1.3, 1.7];
        double[] ranges = [0.4];
        double[] wanted = new double[3];
        double[] found = new double[3];
        Arm.SweepPairs(inputs, [0.8, 0.8, 0.8], wanted);

        long bytes = BytesAllocatedBy(() =>
            Linkage.Of(Arm).Shifted(ranges, 0.25).Assemble(inputs, found, 3, 0, VectorWidth.Widest)
        );

        Assert.Equal(0, bytes);
        Assert.All(found, (output, i) => Near(wanted[i], output, 1e-13));
    }

    [Fact]
    public void A_table_of_poses_has_the_derivatives_of_the_law_of_cosines()
    {
        double[] inputs = [0.3, 1.1, 2.0];
        var linkage = Linkage.Of(new FourBar(1, 3.5, 3, 4));
        var table = new PoseTable(linkage.Shape, inputs.Length);
        int output = linkage.Shape.OutputColumn;

        table.Linearize(linkage, [.. inputs, .. inputs.Select(input => Output(CrankRocker, input))]);

        Assert.All(inputs, (input, i) =>
        {
            Near(Output(CrankRocker, input), table.Values(output)[i], 1e-13);
            Near(ByHand.Differences(at => Output(CrankRocker, at), input, 1e-3).First, table.ByInput(output)[i], 1e-8);
            Assert.All(CrankRocker, (length, d) =>
            {
                double With(double other) => Output([.. CrankRocker[..d], other, .. CrankRocker[(d + 1)..]], input);
                Near(ByHand.Differences(With, length, 1e-3).First, table.ByParameter(output, d)[i], 1e-8);
            });
        });
    }

    [Fact]
    public void A_pose_is_carried_to_other_dimensions_unless_they_cannot_close()
    {
        static Linkage WithGround(double ground) => Linkage.Of(new FourBar(1, 3.5, 3, ground));
        Assert.True(Tracker.TryStart(WithGround(4), [1, Output(CrankRocker, 1)], out var tracker));

        var carried = tracker.Carried(way => WithGround(4 + 2 * way));

        Assert.True(carried?.IsAt([1, Output([1, 3.5, 3, 6], 1)]));

        // A ground of 8 is longer than the other three links together.
        Assert.Null(tracker.Carried(way => WithGround(4 + 4 * way)));
    }

    [Fact]
    public void The_analyses_refuse_a_design_of_another_mechanism()
    {
        var motion = Analysis.Trace(new FourBar(1, 3.5, 3, 4), new AnalysisTask { Range = 1, Steps = 4 })[0];

        Assert.Throws<InvalidOperationException>(() => Forces.Of<SliderCrank>(motion));
        Assert.Throws<InvalidOperationException>(() => Sensitivity.Of<SliderCrank>(motion));
        Assert.Throws<InvalidOperationException>(() => ToleranceAnalysis.Of<SliderCrank>(motion, new Tolerances()));
        Assert.Throws<InvalidOperationException>(() => Straightness.Of<SliderCrank>(motion, new StraightnessTask("P")));
    }

    private static double Output(double[] lengths, double input) =>
        ByHand.FourBar(lengths[0], lengths[1], lengths[2], lengths[3], input, 1);
}
