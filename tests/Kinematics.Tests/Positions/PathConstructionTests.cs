using System.Numerics;

namespace Kinematics.Tests.Positions;

public class PathConstructionTests
{
    private static readonly Complex[] Four = [new(30, 50), new(15, 55), new(0, 45), new(-4, 32)];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Three_points_of_a_random_linkage_give_it_back(bool timed) => KnownLinkage.Cranks.ForAll(10, known =>
        {
            double[] inputs = [0.5, 1.7, 3.4];
            var pivots = new Dictionary<string, Region>
            {
                ["O2"] = known.O2,
                ["O4"] = known.O4,
                ["A"] = timed ? Region.Anywhere : known.A(inputs[0]),
            };
            var designs = Constructions.Solve<FourBar>(
                new PathTask
                {
                    Points = [.. inputs.Select(known.P)],
                    Inputs = timed ? inputs : [],
                    Pivots = pivots,
                }
            );
            Assert.Empty(Assert.Single(designs, design => known.IsLike(design, 1e-7)).Defects);
        });

    [Theory]
    [InlineData(PoleAt.FixedPivot, "O4", 0, 3)]
    [InlineData(PoleAt.MovingPivot, "B", 0, 3)]
    [InlineData(PoleAt.MovingPivot, "B", 1, 3)]
    public void The_reduction_puts_a_pivot_at_the_pole_and_meets_four_points(
        PoleAt at,
        string pivot,
        int first,
        int second
    )
    {
        var design = PointPositionReduction.Solve(
            new PathTask { Points = Four },
            new() { Pivot = at, Pair = (first, second) },
            new() { Designs = 1, Effort = 0.3 }
        )[0];
        var linkage = KnownLinkage.Of(design);
        Assert.Empty(design.Defects);
        Assert.All(Four.Zip(design.Inputs), pair => Near(0, (linkage.P(pair.Second) - pair.First).Magnitude, 1e-8));
        var pole = pivot == "B" ? linkage.B(design.Inputs[first]) : linkage.O4;
        Near(
            0,
            (
                Burmester.Pole(linkage.Pose(design.Inputs[first]), linkage.Pose(design.Inputs[second]))!.Value - pole
            ).Magnitude,
            1e-6
        );
    }

    [Fact]
    public void Held_choices_of_the_reduction_are_kept()
    {
        var task = new PathTask
        {
            Points = Four,
            Pivots = new Dictionary<string, Region> { ["O2"] = Complex.Zero },
            Dimensions = new Dictionary<string, Bounds> { ["crank"] = 20 },
        };
        var design = PointPositionReduction.Solve(task, new() { Pivot = PoleAt.FixedPivot, Offset = 45 })[0];

        // The way from the first point to the last is (-34, -18), whose left is (18, -34).
        Near(
            0,
            (new Complex(13, 41) + 45 * new Complex(18, -34) / double.Hypot(18, 34) - design.Pivots["O4"]).Magnitude,
            1e-10
        );
        Near(20, design.Pivots["A"].Magnitude, 1e-10);
    }

    [Fact]
    public void Cognates_have_the_lengths_of_Cayleys_diagram_and_trace_the_curve() =>
        KnownLinkage.Cranks.ForAll(10, known =>
        {
            double[] inputs = [0.5, 1.7, 3.4];
            var task = new PathTask
            {
                Points = [.. inputs.Select(known.P)],
                Inputs = inputs,
                Pivots = new Dictionary<string, Region> { ["O2"] = known.O2, ["O4"] = known.O4 },
            };
            var cognates = Roberts.Cognates(Constructions.Solve<FourBar>(task)[0], task);
            var (ap, bp) = (
                known.Point.Magnitude / known.Coupler,
                (known.Point - known.Coupler).Magnitude / known.Coupler
            );
            Assert.True(
                (
                    known with
                    {
                        Crank = bp,
                        Coupler = bp * known.Rocker,
                        Rocker = bp * known.Coupler,
                        Ground = bp * known.Ground,
                    }
                ).IsLike(cognates[0], 1e-7)
            );
            Near(ap * known.Crank, cognates[1].Dimensions["coupler"], 1e-7);
            Near(ap * known.Ground, cognates[1].Dimensions["ground"], 1e-7);

            Assert.Empty(cognates[0].Defects);
            Assert.All(Spaced(0, 6, 13), turn =>
                Near(
                    0,
                    (
                        KnownLinkage.Of(cognates[0]).P(cognates[0].Inputs[0] + turn) - known.P(inputs[0] + turn)
                    ).Magnitude,
                    1e-6
                )
            );
            Assert.True(cognates[1].Defects.Count > 0 || cognates[1].MaxError < 1e-7);
        });
}
