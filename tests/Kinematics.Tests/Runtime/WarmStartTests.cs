using System.Numerics;

namespace Kinematics.Tests.Runtime;

public class WarmStartTests
{
    private static readonly SearchOptions Cold = new() { Effort = 0.1, Designs = 1 };

    private static readonly FunctionTask Log = new()
    {
        Target = Target.FromFunction(Math.Log10, 1, 2),
        InputRange = 60 * Deg,
        OutputRange = 60 * Deg,
        Limits = new() { LengthRatio = 10 },
    };

    [Fact]
    public void A_function_moves_to_the_optimum_of_the_changed_task()
    {
        var earlier = FunctionSynthesis.Minimax<FourBar>(Log with { OutputRange = 62 * Deg }, Cold)[0];

        var design = Assert.Single(FunctionSynthesis.Minimax<FourBar>(Log, Warm(earlier, out var stages), stages));

        // SciPy's optimum for this task.
        Near(0.003670, design.MaxError / Deg, 1e-6);
        Near(design.MaxError, ByHand.Errors(design, Log, Math.Log10).Max(Math.Abs), 1e-6 * design.MaxError);
        Assert.Equal([1], stages.Reported);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(-1, false)]
    [InlineData(1, true)]
    public void A_path_follows_its_targets_to_the_linkage_that_traced_them(int direction, bool closed)
    {
        // Twelve points of a coupler curve by hand, at uneven inputs, and then of a linkage with a longer crank.
        PathTask Traced(double crank)
        {
            Complex At(double phi)
            {
                var a = Complex.FromPolarCoordinates(crank, phi);
                var diagonal = 4 - a;
                double cosine = (3.5 * 3.5 + Math.Pow(diagonal.Magnitude, 2) - 3 * 3) / (2 * 3.5 * diagonal.Magnitude);
                return a + Complex.FromPolarCoordinates(1, diagonal.Phase + Math.Acos(cosine)) * new Complex(2, 1.5);
            }

            var inputs = Enumerable.Range(0, 12).Select(k => direction * (0.45 * k + 0.1 * Math.Sin(k)));
            return new PathTask { Points = [.. inputs.Select(At)], Closed = closed };
        }

        var earlier = GuidanceSynthesis.LeastSquares<FourBar>(Traced(1.5), Cold)[0];
        Near(0, earlier.MaxError, 1e-7);

        var warm = Warm(earlier, out var stages);
        var design = Assert.Single(GuidanceSynthesis.LeastSquares<FourBar>(Traced(1.53), warm, stages));

        Near(0, design.MaxError, 1e-7);
        Assert.Equal([1], stages.Reported);
    }

    [Fact]
    public void A_dwell_takes_on_a_new_stroke()
    {
        var task = new DwellTask
        {
            Windows = [new(0, 60 * Deg)],
            Stroke = 30 * Deg,
            InputStart = Bounds.Free,
            Limits = new() { LengthRatio = 8 },
        };
        var earlier = DwellSynthesis.Optimize<FourBar>(task, Cold)[0];
        var changed = task with { Stroke = 32 * Deg };

        var design = Assert.Single(DwellSynthesis.Optimize<FourBar>(changed, Warm(earlier, out var stages), stages));

        Near(32 * Deg, design.Stroke, 0.033 * Deg);
        Near(DwellSynthesis.Optimize<FourBar>(changed, Cold)[0].Ripple, design.Ripple, 0.01 * design.Ripple);
        Assert.Equal([1], stages.Reported);
    }

    [Fact]
    public void The_whole_search_runs_if_the_earlier_design_leads_nowhere()
    {
        // Its input only rocks, so it does not even close over the turn that is now asked for.
        var rocker = Analysis.Trace(new FourBar(2, 1, 1.5), new AnalysisTask { Start = 1, Range = 0.1 })[0];
        var task = Log with { Limits = Log.Limits with { FullTurn = true } };

        var designs = FunctionSynthesis.Minimax<FourBar>(task, Cold with { WarmStart = rocker });

        Assert.Equal(FunctionSynthesis.Minimax<FourBar>(task, Cold)[0].MaxError, designs[0].MaxError);
    }

    [Fact]
    public void A_design_of_another_mechanism_is_refused()
    {
        var slider = Analysis.Trace(new SliderCrank(1, 3, 0), new AnalysisTask { Range = 1 })[0];

        var fault = Assert.Throws<InvalidTaskException>(() =>
            FunctionSynthesis.Minimax<FourBar>(Log, Warm(slider, out _))
        );

        Assert.Equal("The warm start is not a design of FourBar.", fault.Message);
    }

    private static SearchOptions Warm(Design earlier, out Stages stages)
    {
        stages = new Stages();
        return new SearchOptions { WarmStart = earlier };
    }

    /// <summary>A search that only reports its end has run none of the stages of a cold one.</summary>
    private sealed class Stages : IProgress<double>
    {
        public List<double> Reported { get; } = [];

        public void Report(double value) => Reported.Add(value);
    }
}
