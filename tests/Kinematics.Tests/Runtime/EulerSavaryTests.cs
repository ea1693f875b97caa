using System.Numerics;
using CsCheck;
using static Kinematics.Tests.Runtime.RelativeMotionTests;

namespace Kinematics.Tests.Runtime;

public class EulerSavaryTests
{
    private static readonly Complex Along = new(0.6, 0.8);
    private static readonly PlanePoint Far = PlanePoint.AtInfinity(Along);

    [Fact]
    public void Each_point_follows_from_the_other_three_as_the_scalar_equation_has_it() =>
        Gen.Select(Uniform(-9, 9), Uniform(-9, 9), Uniform(0, Math.Tau), Uniform(-8, 8))
            .ForAll(200, drawn =>
            {
                var (r, rj, angle, power) = drawn;
                double scale = Math.Pow(10, power);
                Complex At(double distance) =>
                    scale * (new Complex(2, -1) + Complex.FromPolarCoordinates(distance, angle));
                var (p, a, o, j) = (At(0), At(r), At(r - r * r / (r - rj)), At(rj));

                Close(o / scale, EulerSavary.Centre(p, a, j).Position / scale, 1e-9);
                Close(j / scale, EulerSavary.Inflection(p, a, o).Position / scale, 1e-9);
                Close(a / scale, EulerSavary.Point(p, o, j).Position / scale, 1e-9);
                Close(
                    p / scale,
                    EulerSavary.Poles(a, o, j).Select(pole => pole.Position!.Value).MinBy(pole => (pole - p).Magnitude)
                        / scale,
                    1e-9
                );
            });

    [Fact]
    public void The_papers_inflection_point_and_coupler_follow()
    {
        Close(
            6 + 24.0 / 7,
            EulerSavary.Inflection(new Complex(6, 0), new Complex(14, 0), Complex.Zero).Position,
            1e-14
        );
        Close(7 - 14.4679, EulerSavary.Centre(Complex.Zero, new Complex(7, 0), new Complex(3.61319, 0)).Position, 1e-5);
    }

    [Fact]
    public void Points_at_infinity_are_the_limits_of_far_ones()
    {
        Assert.All(
            [
                EulerSavary.Centre(On(1), On(3), On(3)),
                EulerSavary.Centre(Far, On(3), On(2)),
                EulerSavary.Centre(On(1), Far, Far),
                EulerSavary.Point(On(1), On(-2), On(4)),
                EulerSavary.Point(Far, On(1), On(2)),
                EulerSavary.Poles(On(1), Far, On(2)).Single(),
            ],
            point => Near(0, Cross(Along, point.Direction!.Value), 1e-14)
        );

        Close(3 * Along, EulerSavary.Inflection(On(1), On(3), Far).Position, 1e-14);
        Close(3 * Along, EulerSavary.Point(On(1), Far, On(3)).Position, 1e-14);
        Close(
            EulerSavary.Centre(On(1), On(1e6), On(3)).Position!.Value,
            EulerSavary.Centre(On(1), Far, On(3)).Position,
            1e-5
        );
        Close(Along, EulerSavary.Poles(Far, On(-1), On(3))[0].Position, 1e-14);
        Close(Along, EulerSavary.Centre(On(1), On(1), On(3)).Position, 1e-14);
    }

    [Fact]
    public void Points_that_settle_nothing_are_refused_with_the_cause()
    {
        Assert.Contains(
            "coincide",
            Assert.Throws<NoDesignException>(() => EulerSavary.Centre(On(1), On(1), On(1))).Message
        );
        Assert.Contains(
            "infinity",
            Assert.Throws<NoDesignException>(() => EulerSavary.Centre(Far, On(1), Far)).Message
        );
        Assert.Contains(
            "same side",
            Assert.Throws<NoDesignException>(() => EulerSavary.Poles(On(1), On(0), On(2))).Message
        );
        Assert.Contains(
            "one line",
            Assert.Throws<InvalidTaskException>(() => EulerSavary.Centre(On(0), On(1), Complex.One)).Message
        );
    }

    private static PlanePoint On(double distance) => distance * Along;
}
