using Kinematics.Functions;
using Kinematics.Problems;
using Kinematics.Solving;
using Kinematics.Tracking;

namespace Kinematics.Tests.Runtime;

/// <summary>Follows the recipe of docs/architecture.md with a limit that the product does not have.</summary>
public class NewLimitTests
{
    private static readonly VelocityRatioLimit Kind = new();

    private static readonly FunctionTask Log = new()
    {
        Target = Target.FromFunction(Math.Log10, 1, 2),
        InputRange = 60 * Deg,
        OutputRange = 60 * Deg,
        Limits = new() { LengthRatio = 10 },
    };

    private static Limits Between(double low, double high) =>
        new() { Measures = new Dictionary<string, Bounds> { ["velocity_ratio"] = new(low, high) } };

    [Fact]
    public void Its_blocks_have_the_derivatives_of_their_values()
    {
        var free = Log with { InputRange = new Bounds(1, 2) };
        foreach (var type in new[] { MechanismType.Of<SliderCrank>(), MechanismType.Of<StephensonIII>() })
        {
            var grid = new SampleGrid(FunctionSpace.Of(type, free), SampleLine.Cosine(16, 1, 0, []));
            Block[] blocks = [.. Kind.Blocks(Between(-2, 0.5), grid)];

            Assert.Equal(2, blocks.Length);
            ProblemTests.HasRightDerivatives(new Problem(grid, new Limits(), blocks));
        }
    }

    [Fact]
    public void Its_blocks_keep_a_design_within_it()
    {
        // The target's own ratio runs from 1.44 to 0.72, so both ends bind.
        var formulation = new FunctionFormulation(MechanismType.Of<FourBar>(), Log, Norm.Worst);
        var plain = formulation.Pose(Density.Dense);
        var problem = new Problem(
            plain.Grid,
            Log.Limits,
            [plain.Blocks[0], .. Kind.Blocks(Between(0.8, 1.3), plain.Grid)]
        );
        var unlimited = FunctionSynthesis.Minimax<FourBar>(Log, new() { Effort = 0.1, Designs = 1 })[0];

        var polished = new Polisher(problem, Norm.Worst).Polish(formulation.Recall(unlimited))!;

        var design = (FunctionDesign)formulation.Verify(polished, [])!.Design;
        var linkage = design.ToLinkage<FourBar>();
        double Ratio(double phi) =>
            Math.IEEERemainder(
                linkage.Solve(phi + 1e-6, design.Assembly) - linkage.Solve(phi - 1e-6, design.Assembly),
                Math.Tau
            ) / 2e-6;
        double[] ratios = [.. Spaced(design.InputStart, design.InputStart + design.InputRange, 500).Select(Ratio)];
        Near(0.8, ratios.Min(), 1e-4);
        Near(1.3, ratios.Max(), 1e-4);
    }

    [Fact]
    public void Its_check_names_the_extreme_that_breaks_it()
    {
        // The slider of a Scotch yoke with a crank of 2 moves at -2 sin(phi).
        var motion = Analysis.Trace(new ScotchYoke(2), new AnalysisTask { Range = 3 })[0];
        var findings = new Findings(motion.Linkage);

        Kind.CheckMotion(Between(-1.5, 1), new Survey(motion.Origin!.Value, 0, 3), findings);

        Assert.Equal(
            "velocity_ratio falls to -2 at phi = 90°; the limit is -1.5.",
            Assert.Single(findings.Defects).Message
        );
    }

    /// <summary>Bounds on the output's derivative by the input. Its line would be in <see cref="LimitKind.All"/>.</summary>
    private sealed class VelocityRatioLimit : LimitKind
    {
        private static readonly Quantity Ratio = new("velocity_ratio", QuantityKind.Number);

        public override IEnumerable<Quantity> Quantities(MechanismInfo info) => [Ratio];

        public override IEnumerable<Block> Blocks(Limits limits, SampleGrid grid)
        {
            var info = grid.Space.Info;
            return Ends(Ratio, BoundsOn(Ratio, limits, info), SizeOf(info, grid.Space.Extent.Size))
                .Select(end => new ColumnBlock(grid, info.Shape.OutputColumn, end.Level, end.Factor) { OfRate = true });
        }

        public override void CheckMotion(Limits limits, Survey survey, Findings findings)
        {
            var bounds = BoundsOn(Ratio, limits, findings.Mechanism);
            if (bounds != Bounds.Free)
            {
                double size = SizeOf(findings.Mechanism, Extent.Of(findings.Linkage).Size);
                CheckBounds(Ratio, survey.Extremes(state => state.OutputRate), bounds, size, findings);
            }
        }

        /// <summary>The ratio that is comparable to 1, where a distance of this size counts as a radian.</summary>
        private static double SizeOf(MechanismInfo info, double distance) =>
            (info.Output.IsDistance ? distance : 1) / (info.Input.IsDistance ? distance : 1);
    }
}
