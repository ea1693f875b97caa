namespace Kinematics.Tests.Runtime;

public class OverlayTests
{
    private static readonly FunctionTask Log = new()
    {
        Target = Target.FromFunction(Math.Log10, 1, 2),
        InputRange = 60 * Deg,
        OutputRange = 60 * Deg,
        Limits = new()
        {
            LengthRatio = 6,
            Measures = new Dictionary<string, Bounds> { ["transmission"] = new(30 * Deg, 150 * Deg) },
        },
    };

    [Fact]
    public void A_table_of_rotations_gives_its_linkage_back_from_between_the_cells()
    {
        double[] phi = Spaced(0, 100 * Deg, 41),
            psi = [.. phi.Select(turn => ByHand.FourBar(0.4, 1.1, 0.9, 1, 47 * Deg + turn, 0))];
        var task = new FunctionTask
        {
            Target = Target.FromTable(phi, psi),
            InputRange = phi[^1],
            OutputRange = psi[^1] - psi[0],
        };
        var design = FunctionSynthesis.Overlay<FourBar>(task, 18).Regions[0].Design;

        Assert.Equal([0.4, 1.1, 0.9], design.Dimensions.Values.Take(3), (a, b) => Math.Abs(a - b) < 1e-3);
        SameDirection(47 * Deg, design.InputStart, 1e-3);
    }

    [Fact]
    public void Each_cell_holds_the_least_error_at_its_starts_and_each_region_a_sound_design()
    {
        var map = FunctionSynthesis.Overlay<FourBar>(
            Log with
            {
                InputStart = new Bounds(30 * Deg, 70 * Deg),
                OutputStart = new Bounds(60 * Deg, 100 * Deg),
            },
            4
        );

        Assert.Equal([30, 40, 50, 60, 70], map.InputStarts.Select(start => Math.Round(start / Deg, 9)));
        Assert.All([(0, 0), (2, 2), (4, 1), (1, 3)], cell =>
        {
            double least = FunctionSynthesis
                .Minimax<FourBar>(
                    Log with
                    {
                        InputStart = map.InputStarts[cell.Item2],
                        OutputStart = map.OutputStarts[cell.Item1],
                    }
                )[0]
                .MaxError;
            Near(least, map.Errors[cell.Item1][cell.Item2], 0.02 * least);
        });
        Assert.All(map.Regions, region =>
        {
            Assert.Empty(region.Design.Defects);
            Assert.InRange(region.Design.InputStart, region.InputStart.Low, region.InputStart.High);
            Assert.True(region.Design.MaxError < 1.02 * region.Cells.Min(cell => map.Errors[cell.Row][cell.Column]));
            Near(ByHand.Errors(region.Design, Log, Math.Log10).Max(Math.Abs), region.Design.MaxError, 1e-9);
        });
    }

    [Fact]
    public void A_cell_at_which_the_linkage_cannot_move_is_empty_whatever_the_threads()
    {
        // This crank reaches 76.8° to each side of the ground, by the law of cosines.
        var task = Log with
        {
            OutputStart = 1,
            Limits = new(),
            Dimensions = new Dictionary<string, Bounds>
            {
                ["crank"] = 3,
                ["coupler"] = 2,
                ["rocker"] = 2.42,
                ["ground"] = 4,
            },
        };
        var (map, alone) = (
            FunctionSynthesis.Overlay<FourBar>(task, 12),
            FunctionSynthesis.Overlay<FourBar>(task, 12, new() { Threads = 1 })
        );

        Assert.Equal(
            [0, 300, 330],
            map.InputStarts.Where((_, k) => double.IsFinite(map.Errors[0][k])).Select(start => Math.Round(start / Deg))
        );
        Assert.Equal(map.Errors[0], alone.Errors[0]);
    }
}
