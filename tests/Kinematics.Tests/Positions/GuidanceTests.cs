using System.Numerics;

namespace Kinematics.Tests.Positions;

public class GuidanceTests
{
    private static readonly KnownLinkage Usual = KnownLinkage.Usual;
    private static readonly SearchOptions Quick = new() { Effort = 0.25, Designs = 2 };

    [Fact]
    public void Twelve_untimed_points_of_a_random_linkage_give_it_or_a_cognate_back() =>
        KnownLinkage.Cranks.ForAll(4, known =>
        {
            var task = new PathTask
            {
                Points = [.. Enumerable.Range(0, 12).Select(k => known.P(0.5 * k + 0.1 * Math.Sin(k * k)))],
            };
            var best = GuidanceSynthesis.LeastSquares<FourBar>(task, Quick)[0];
            Assert.Contains(Roberts.Cognates(best, task).Prepend(best), design => known.IsLike(design, 1e-5));
        });

    [Fact]
    public void Many_closed_points_are_met_in_order()
    {
        var best = GuidanceSynthesis.LeastSquares<FourBar>(
            new PathTask { Points = [.. Spaced(0, -6.2, 150).Select(Usual.P)], Closed = true },
            Quick
        )[0];
        Near(0, best.MaxError, 1e-7);
        Assert.All(best.Inputs.Zip(best.Inputs.Skip(1)), step =>
            Near(6.2 / 149, Math.Abs(step.Second - step.First), 1e-6)
        );
    }

    [Fact]
    public void Reported_errors_are_those_of_the_linkage_and_each_method_wins_its_own_measure()
    {
        double[] inputs = Spaced(0, 5.5, 12);
        var task = new PathTask
        {
            Points = [.. inputs.Select((phi, k) => Usual.P(phi) + 0.1 * new Complex(Math.Sin(k * k), Math.Cos(3 * k)))],
            Inputs = inputs,
        };
        var (squares, minimax) = (
            GuidanceSynthesis.LeastSquares<FourBar>(task, Quick)[0],
            GuidanceSynthesis.Minimax<FourBar>(task, Quick)[0]
        );
        foreach (var design in new[] { squares, minimax })
        {
            Assert.All(Enumerable.Range(0, 12), k =>
                Near(
                    (KnownLinkage.Of(design).P(design.Inputs[0] + inputs[k]) - task.Points[k]).Magnitude,
                    design.Distances[k],
                    1e-10
                )
            );
        }

        Assert.True(squares.SumOfSquares < minimax.SumOfSquares && minimax.MaxError < squares.MaxError);
        Assert.InRange(minimax.Distances.Count(distance => distance > minimax.MaxError * (1 - 1e-5)), 5, 12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-2)]
    public void Prescribed_velocities_are_met_in_the_direction_of_the_speed(double speed)
    {
        var task = new PathTask
        {
            Points = [0, new(4, 1), new(6, -1)],
            Velocities = [new(2.4, 1.9), null, new(0.3, -1.9)],
            InputSpeed = speed,
        };
        var designs = GuidanceSynthesis.Precision<FourBar>(task, Quick);
        Assert.All(designs, each => Assert.True((each.Inputs[1] - each.Inputs[0]) * speed > 0));
        var design = designs[0];
        var linkage = KnownLinkage.Of(design);
        Near(0, design.MaxError, 1e-10);
        Near(2.4 / speed, ByHand.Differences(phi => linkage.P(phi).Real, design.Inputs[0]).First, 1e-7);
        Near(-1.9 / speed, ByHand.Differences(phi => linkage.P(phi).Imaginary, design.Inputs[2]).First, 1e-7);
    }

    [Fact]
    public void Free_choices_go_to_the_transmission_angle_within_the_regions()
    {
        Region Around(Complex p) => new(new(p.Real - 1, p.Real + 1), new(p.Imaginary - 1, p.Imaginary + 1));
        double[] inputs = [0.3, 1.2, 2.4];
        var task = new MotionTask
        {
            Poses = [.. inputs.Select(Usual.Pose)],
            Pivots = new Dictionary<string, Region> { ["O2"] = Around(Usual.O2), ["O4"] = Around(Usual.O4) },
        };
        var best = GuidanceSynthesis.Precision<FourBar>(task, Quick)[0];
        Near(0, best.MaxError + best.MaxAngleError, 1e-9);
        Assert.InRange((best.Pivots["O4"] - Usual.O4).Real, -1 - 1e-6, 1 + 1e-6);

        // The closed construction, on a grid of both fixed pivots, is an independent search.
        Complex[] grid = [.. Spaced(-1, 1, 3).SelectMany(_ => Spaced(-1, 1, 3), (x, y) => new Complex(x, y))];
        double gridded = grid.SelectMany(
                _ => grid,
                (a, b) =>
                    task with
                    {
                        Pivots = new Dictionary<string, Region> { ["O2"] = Usual.O2 + a, ["O4"] = Usual.O4 + b },
                    }
            )
            .Select(chosen => Constructions.Solve<FourBar>(chosen)[0])
            .Where(design => design.Defects.Count == 0)
            .Max(design => design.Transmission);
        Assert.InRange(best.Transmission, gridded - 1e-6, Math.PI / 2);
    }

    [Fact]
    public void Eight_poses_of_a_linkage_give_it_back() =>
        Assert.True(
            Usual.IsLike(
                GuidanceSynthesis.Minimax<FourBar>(
                    new MotionTask { Poses = [.. Spaced(0, 5, 8).Select(Usual.Pose)] },
                    Quick
                )[0],
                1e-6
            )
        );

    [Fact]
    public void A_six_bar_without_a_closed_form_is_traced_where_it_is_reported()
    {
        var task = new PathTask
        {
            Point = "B",
            Points = [.. Spaced(0, 2, 8).Select(t => new Complex(3 * t, t * t * (2 - t)))],
        };
        var design = GuidanceSynthesis.LeastSquares<StephensonIII>(task, new() { Effort = 0.1, Designs = 1 })[0];
        Assert.InRange(design.MaxError, 0, 0.01);
        var hint = design.Start.Skip(1).ToDictionary();
        var path = Analysis
            .Trace(
                design.ToLinkage<StephensonIII>(),
                new()
                {
                    Start = design.Inputs[0],
                    Range = design.Inputs[^1] - design.Inputs[0],
                    Steps = 1,
                    Assembly = hint,
                }
            )[0]
            .Points["B"];
        Near(
            design.Distances[^1],
            (design.Placement.Place(new(path[0][1].Value, path[1][1].Value)) - task.Points[^1]).Magnitude,
            1e-8
        );
    }

    // The textbook's counts for a four-bar: nine points, five with timing, and five poses.
    [Theory]
    [InlineData(9, false, 0)]
    [InlineData(4, false, 5)]
    [InlineData(5, true, 0)]
    [InlineData(6, true, -2)]
    public void Free_choices_are_counted(int count, bool timed, int spare)
    {
        double[] inputs = Spaced(0, 5, count);
        Assert.Equal(
            spare,
            GuidanceSynthesis.FreeChoices<FourBar>(
                new PathTask { Points = [.. inputs.Select(Usual.P)], Inputs = timed ? inputs : [] }
            )
        );
        Assert.Equal(
            10 - 2 * count,
            GuidanceSynthesis.FreeChoices<FourBar>(new MotionTask { Poses = [.. inputs.Select(Usual.Pose)] })
        );
    }

    [Fact]
    public void Nine_points_are_met_exactly_and_ten_are_refused()
    {
        var task = new PathTask
        {
            Points =
            [
                .. Spaced(0, 5.6, 9)
                    .Select(Usual.P)
                    .Select(p => new Complex(Math.Round(p.Real, 2), Math.Round(p.Imaginary, 2))),
            ],
        };
        var design = GuidanceSynthesis.Precision<FourBar>(task, Quick)[0];
        Assert.All(task.Points.Zip(design.Inputs), pair =>
            Near(0, (KnownLinkage.Of(design).P(pair.Second) - pair.First).Magnitude, 1e-9)
        );
        Assert.Contains(
            "1 more condition",
            Assert
                .Throws<InvalidTaskException>(() =>
                    GuidanceSynthesis.Precision<FourBar>(task with { Points = [.. task.Points, 0] })
                )
                .Message
        );
    }
}
