using System.Numerics;
using Kinematics.Guidance;

namespace Kinematics.Tests.Positions;

public class CurveTests
{
    private static readonly KnownLinkage Usual = KnownLinkage.Usual;
    private static readonly SearchOptions Quick = new() { Effort = 0.05, Designs = 1 };

    /// <summary>The square in the circle of the crank's pin.</summary>
    private static readonly CurveTask Square = new()
    {
        Point = "A",
        Curve = [.. Spaced(0, 1.5 * Math.PI, 4).Select(Usual.A)],
        Closed = true,
    };

    private static readonly CurveTask Hook = new()
    {
        Curve = [0, new(0, 4), new(7, 5), new(9, 2)],
        Limits = new()
        {
            LengthRatio = 5,
            Measures = new Dictionary<string, Bounds> { ["transmission"] = new(0.6, 2.5) },
        },
    };

    [Fact]
    public void A_circle_and_its_square_are_as_far_apart_as_geometry_says()
    {
        // At t from the middle of a side, the circle is r (cos t - cos 45°) from it. At s along a side of half-length
        // h, the side is r - √(h² + s²) from the circle.
        double r = Usual.Crank;
        double h = r / Math.Sqrt(2);
        double meanOfCircle = r * Math.Sin(Math.PI / 4) / (Math.PI / 4) - h;
        double meanOfSquare = r - h * (Math.Sqrt(2) + Math.Asinh(1)) / 2;

        var design = Usual.Verified(Square, [0, Math.Tau]);

        Near(r - h, design.MaxError, 1e-6);
        Near(r - h, design.Stray, 1e-6);
        Near(meanOfCircle + meanOfSquare, design.Chamfer, 1e-4);
        Assert.Empty(design.Defects);
    }

    [Fact]
    public void A_narrow_spike_of_the_curve_counts_although_the_path_is_near_the_rest()
    {
        var curve = Spaced(0, 3, 20_001).Select(Usual.A).ToArray();
        curve[7_777] += (curve[7_777] - Usual.O2) * 0.1;

        var design = Usual.Verified(new CurveTask { Point = "A", Curve = curve }, [0, 3]);

        Near(0.1 * Usual.Crank, design.MaxError, 1e-6);
        Assert.InRange(design.Stray, 0, 1e-3);
    }

    [Fact]
    public void A_path_that_runs_on_past_the_curve_is_as_far_off_as_its_end()
    {
        var task = new CurveTask { Point = "A", Curve = [.. Spaced(0, 2, 201).Select(Usual.A)] };

        Near((Usual.A(2.5) - Usual.A(2)).Magnitude, Usual.Verified(task, [0, 2.5]).MaxError, 1e-9);
    }

    // Each path lies on its curve and covers it, so no distance shows the fault.
    [Theory]
    [InlineData("A", 3, 0, 0, 3)]
    [InlineData("A", 0, 6.2, 1, 7.2)]
    [InlineData("B", 1, 4.098, 1, 5.5)]
    public void A_path_that_runs_backwards_or_from_elsewhere_or_doubles_back_has_an_order_defect(
        string point,
        double curveFirst,
        double curveLast,
        double first,
        double last
    )
    {
        Func<double, Complex> place = point == "A" ? Usual.A : Usual.B;
        var task = new CurveTask { Point = point, Curve = [.. Spaced(curveFirst, curveLast, 300).Select(place)] };

        var design = Usual.Verified(task, [first, last]);

        Assert.InRange(design.MaxError, 0, 0.09);
        Assert.Equal(DefectKind.Order, Assert.Single(design.Defects).Kind);
        Assert.Empty(Usual.Verified(task, [curveFirst, curveLast]).Defects);
    }

    [Fact]
    public void Reported_errors_are_those_of_the_linkage_and_each_method_wins_its_own_measure()
    {
        var mean = GuidanceSynthesis.LeastSquares<FourBar>(Hook, Quick)[0];
        var worst = GuidanceSynthesis.Minimax<FourBar>(Hook, Quick)[0];

        foreach (var design in new[] { mean, worst })
        {
            var (greatest, chamfer) = ByHandApart(KnownLinkage.Of(design), design.Travel, [.. Hook.Curve]);
            Near(greatest, design.MaxError, 1e-3 * greatest);
            Near(chamfer, design.Chamfer, 3e-3 * chamfer);
            Assert.All(Roberts.Cognates(design, Hook).Take(1), twin => Near(design.Chamfer, twin.Chamfer, 1e-5));
        }

        Assert.True(mean.Chamfer < worst.Chamfer && worst.MaxError < mean.MaxError);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-9, 0)]
    [InlineData(1, 1e7)]
    public void A_coupler_curve_gives_its_linkage_or_a_cognate_back_in_any_unit_and_place(double unit, double offset)
    {
        var task = Traced(Usual, 400, place => unit * place + offset);

        var best = GuidanceSynthesis.LeastSquares<FourBar>(task, Quick)[0];

        double[] lengths = [Usual.Crank, Usual.Coupler, Usual.Rocker, Usual.Ground];
        Assert.Contains(Roberts.Cognates(best, task).Prepend(best), design =>
            lengths.Zip(design.Dimensions.Values).All(pair => Math.Abs(pair.First - pair.Second / unit) < 0.01)
        );
    }

    [Fact]
    public void A_noisy_curve_is_followed_as_well_as_by_the_linkage_that_drew_it()
    {
        var random = new Random(1);
        var task = Traced(Usual, 3000, place =>
            place + 0.06 * new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5)
        );

        var best = GuidanceSynthesis.LeastSquares<FourBar>(task, Quick)[0];

        Assert.InRange(best.Chamfer / Usual.Verified(task, [0, Math.Tau]).Chamfer, 0.9, 1.05);
    }

    [Fact]
    public void A_warm_start_follows_a_changed_curve()
    {
        var earlier = Usual.Verified(Traced(Usual, 400, place => place), [0, Math.Tau]);
        var changed = Usual with { Crank = 2.05, Placement = new Frame(40, 7, 2) };

        var designs = GuidanceSynthesis.LeastSquares<FourBar>(
            Traced(changed, 400, place => place),
            new() { WarmStart = earlier }
        );

        Assert.True(changed.IsLike(Assert.Single(designs), 0.01));
    }

    [Fact]
    public void The_worst_case_within_tolerances_is_that_of_either_curve_from_the_other()
    {
        // The square about the circle: its corners are furthest from the smallest circle.
        var corners = Spaced(0, 1.5 * Math.PI, 4).Select(phi => Usual.O2 + Math.Sqrt(2) * (Usual.A(phi) - Usual.O2));
        var design = Usual.Verified(Square with { Curve = [.. corners] }, [0, Math.Tau]);

        var analysis = ToleranceAnalysis.Of<FourBar>(
            design,
            new Tolerances { Dimensions = new Dictionary<string, double> { ["crank"] = 0.05 } }
        );

        Near(Math.Sqrt(2) * Usual.Crank - (Usual.Crank - 0.05), analysis.WorstCase, 1e-3);
        Near(-0.05, analysis.Deviations["crank"], 1e-6);
    }

    [Fact]
    public void Only_what_moves_a_path_across_itself_counts_in_its_sensitivity()
    {
        // The rocker's pin runs on its arc whatever the crank's length is.
        var task = new CurveTask
        {
            Point = "B",
            Curve = [.. Spaced(0, 6, 200).Select(Usual.B)],
            Closed = true,
        };

        var sensitivity = Sensitivity.Of<FourBar>(Usual.Verified(task, [0, Math.Tau])).Dimensions;

        Near(0, sensitivity["crank"], 0.01);
        Near(1, sensitivity["rocker"], 0.01);
    }

    [Fact]
    public void The_nearest_place_of_a_polyline_is_that_of_a_search_through_every_segment()
    {
        var random = new Random(2);
        Complex Drawn() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        for (int count = 2; count < 200; count += 1 + count / 20)
        {
            var at = Complex.Zero;
            var line = new Polyline([.. Enumerable.Range(0, count).Select(_ => at += Drawn() + 0.1)]);
            foreach (var point in line.Points.Select(near => near + 3 * Drawn()))
            {
                Near(Polylines.Distance(point, line.Points), line.Nearest(point).Distance, 1e-12);
            }
        }
    }

    private static CurveTask Traced(KnownLinkage linkage, int points, Func<Complex, Complex> change) =>
        new()
        {
            Curve = [.. Spaced(0, Math.Tau, points + 1).SkipLast(1).Select(linkage.P).Select(change)],
            Closed = true,
        };

    /// <summary>The greatest distance and the chamfer distance, from dense samples of both curves.</summary>
    private static (double Greatest, double Chamfer) ByHandApart(
        KnownLinkage linkage,
        (double First, double Last) travel,
        Complex[] curve
    )
    {
        Complex[] path = [.. Spaced(travel.First, travel.Last, 801).Select(linkage.P)];
        Complex[] fine =
        [
            .. curve
                .Zip(curve.Skip(1))
                .SelectMany(side => Spaced(0, 1, 200).Select(share => side.First + share * (side.Second - side.First))),
        ];
        static (double Greatest, double Mean) From(Complex[] own, Complex[] other)
        {
            double[] distances = [.. own.Select(point => Polylines.Distance(point, other))];
            double[] lengths = [.. own.Zip(own.Skip(1), (a, b) => (b - a).Magnitude)];
            double sum = lengths.Select((length, k) => length * (distances[k] + distances[k + 1]) / 2).Sum();
            return (distances.Max(), sum / lengths.Sum());
        }

        var (ofPath, ofCurve) = (From(path, curve), From(fine, path));
        return (Math.Max(ofPath.Greatest, ofCurve.Greatest), ofPath.Mean + ofCurve.Mean);
    }
}
