using System.Numerics;
using CsCheck;

namespace Kinematics.Tests.Runtime;

/// <summary>Poles and circles, held against Kennedy's theorem, differences of hand-made positions, and polodes that are known.</summary>
public class RelativeMotionTests
{
    private static readonly RelativeMotion Coupler = new(Body.Link("A", "B"), Body.Ground);

    internal static void Close(Complex expected, Complex? actual, double tolerance) =>
        Assert.True(
            (expected - actual)?.Magnitude <= tolerance * (1 + expected.Magnitude),
            $"Expected {expected}, but found {actual}."
        );

    internal static double Cross(Complex a, Complex b) => (Complex.Conjugate(a) * b).Imaginary;

    internal static (Complex A, Complex B, Complex P) Pins(FourBar bar, double phi, int assembly)
    {
        var a = Complex.FromPolarCoordinates(bar.Crank, phi);
        var b =
            bar.Ground
            + Complex.FromPolarCoordinates(
                bar.Rocker,
                ByHand.FourBar(bar.Crank, bar.Coupler, bar.Rocker, bar.Ground, phi, assembly)
            );
        return (a, b, a + (b - a) / bar.Coupler * new Complex(bar.Px, bar.Py));
    }

    internal static (Complex Velocity, Complex Acceleration) Differences(Func<double, Complex> path, double at)
    {
        var (x, y) = (
            ByHand.Differences(t => path(t).Real, at, 1e-3),
            ByHand.Differences(t => path(t).Imaginary, at, 1e-3)
        );
        return (new Complex(x.First, y.First), new Complex(x.Second, y.Second));
    }

    [Fact]
    public void A_random_coupler_obeys_Kennedy_and_its_differences() =>
        Gen.Select(
                Uniform(0.5, 1),
                Uniform(3, 4),
                Uniform(3, 4),
                Uniform(-3, 3),
                Uniform(0, Math.Tau),
                Uniform(-50, 50)
            )
            .ForAll(60, drawn =>
            {
                var (crank, coupler, rocker, py, phi, speed) = drawn;
                var bar = new FourBar(crank, coupler, rocker, 3, 1, py);
                foreach (
                    var motion in Analysis.Trace(
                        bar,
                        new AnalysisTask
                        {
                            Start = phi,
                            Range = 0,
                            Steps = 0,
                            Speed = speed,
                        }
                    )
                )
                {
                    Complex Pole(double t) =>
                        Pins(bar, t, motion.Assembly) is var (a, b, _) ? Meeting(0, a, bar.Ground, b) : default;
                    var (instant, (pinA, pinB, point)) = (Coupler.Instants(motion)[0], Pins(bar, phi, motion.Assembly));
                    Close(Pole(phi), instant.Pole?.Position, 1e-9);
                    Close(0, instant.CircleOfCurvature(pinA)?.Centre.Position, 1e-8);
                    Close(bar.Ground, instant.CircleOfCurvature(pinB)?.Centre.Position, 1e-7);
                    Close(
                        Meeting(0, 1, pinA, pinB),
                        new RelativeMotion(Body.Link("O4", "B"), Body.Link("O2", "A"))
                            .Instants(motion)[0]
                            .Pole?.Position,
                        1e-9
                    );

                    var (v, acceleration) = Differences(t => Pins(bar, t, motion.Assembly).P, phi);
                    Close(
                        point + Complex.ImaginaryOne * v * v.Magnitude * v.Magnitude / Cross(v, acceleration),
                        Coupler.OsculatingCircles(motion, "P")[0]?.Centre.Position,
                        1e-4
                    );
                    if (Pole(phi).Magnitude < 30)
                    {
                        var shift = speed * Differences(Pole, phi).Velocity;
                        Close(shift, instant.PoleVelocity, 1e-7);
                        Close(-shift / shift.Magnitude, instant.PoleTangent, 1e-7);

                        var circle = instant.InflectionCircle!.Value;
                        var local = instant.Link.PointAt(
                            circle.Centre.Position!.Value
                                + Complex.ImaginaryOne * (circle.Through - circle.Centre.Position.Value)
                        );
                        (v, acceleration) = Differences(
                            t => Pins(bar with { Px = local.Real, Py = local.Imaginary }, t, motion.Assembly).P,
                            phi
                        );
                        Near(0, Cross(v, acceleration) / v.Magnitude / acceleration.Magnitude, 1e-6);
                    }
                }
            });

    [Fact]
    public void The_poles_of_any_three_links_of_a_leg_lie_on_one_line()
    {
        var info = Jansen.Info;
        var motion = Trace(
            Jansen.FromDimensions([.. info.Dimensions.Select(d => d.Default!.Value)]),
            10,
            300,
            3,
            ("upper", 70 * Deg),
            ("lower", -75 * Deg),
            ("psi", -110 * Deg)
        );
        Body[] bodies = [.. info.Links.Select(link => Body.Link(info.Points[link[0]].Name, info.Points[link[1]].Name))];
        foreach (var (first, second) in bodies.Zip(bodies.Skip(1)))
        {
            Complex[] Poles(Body a, Body b) =>
                [.. new RelativeMotion(a, b).Instants(motion).Select(instant => instant.Pole!.Value.Position!.Value)];
            Assert.All(Poles(first, second).Zip(Poles(first, Body.Ground), Poles(Body.Ground, second)), poles =>
                Near(
                    0,
                    Cross(poles.Second - poles.First, poles.Third - poles.First)
                        / (1 + Math.Pow((poles.Second - poles.Third).Magnitude, 2)),
                    1e-8
                )
            );
        }
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    [InlineData(1e6)]
    public void An_isosceles_slider_crank_rolls_on_the_Cardan_circles(double r) =>
        Assert.All(Coupler.Instants(Trace(new SliderCrank(r, r, 0), -80, 160, 16, ("s", 0.3 * r))), instant =>
        {
            Near(2, instant.FixedPolode!.Value.Position!.Value.Magnitude / r, 1e-10);
            Near(1, instant.MovingPolode!.Value.Position!.Value.Magnitude / r, 1e-10);
            Close(0, instant.InflectionPole?.Position / r, 1e-9);
            Assert.Equal(
                double.PositiveInfinity,
                instant.CircleOfCurvature(instant.Link.Place(new Complex(0.6 * r, 0.8 * r)))?.Radius
            );
        });

    [Fact]
    public void An_antiparallelogram_rolls_on_two_ellipses() =>
        Assert.All(Coupler.Instants(Trace(new FourBar(5, 2, 5, 2), 20, 140, 14, ("psi", 46 * Deg))), instant =>
        {
            Assert.All(
                [instant.FixedPolode!.Value.Position!.Value, instant.MovingPolode!.Value.Position!.Value],
                pole => Near(5, pole.Magnitude + (pole - 2).Magnitude, 1e-9)
            );
        });

    [Fact]
    public void A_parallelogram_has_its_pole_at_infinity_and_one_radius_everywhere()
    {
        var instants = Coupler.Instants(Trace(new FourBar(2, 5, 2, 5), 20, 140, 14, ("psi", 20 * Deg)));
        Assert.All(instants, (instant, step) =>
        {
            Near(
                0,
                Cross(Complex.FromPolarCoordinates(1, (20 + 10 * step) * Deg), instant.Pole!.Value.Direction!.Value),
                1e-10
            );
            Near(2, instant.CircleOfCurvature(new Complex(7, -3))!.Value.Radius, 1e-9);
            Assert.Equal((null, null), (instant.InflectionCircle, instant.PoleVelocity));
        });
    }

    [Fact]
    public void A_rod_that_stops_turning_has_an_inflection_line_through_its_slider()
    {
        var instant = Coupler.Instants(Trace(new SliderCrank(3, 5, 0), 90, 0, 0, ("s", 4)))[0];
        var line = instant.InflectionCircle!.Value;

        Near(0, instant.Pole!.Value.Direction!.Value.Real, 1e-12);
        Near(0, line.Centre.Direction!.Value.Imaginary, 1e-12);
        Near(4, line.Through.Real, 1e-12);
    }

    [Fact]
    public void A_slider_keeps_its_poles_even_at_the_ends_of_its_stroke()
    {
        var motion = Trace(new SliderCrank(1, 3, 0), 0, 360, 8, ("s", 4));

        Assert.All(new RelativeMotion(Body.Slider("B"), Body.Ground).Instants(motion), instant =>
            Near(0, instant.Pole!.Value.Direction!.Value.Real, 1e-12)
        );
        Assert.All(new RelativeMotion(Body.Slider("B"), Body.Link("O", "A")).Instants(motion), (instant, step) =>
        {
            var (a, b) = (Complex.FromPolarCoordinates(1, step * 45 * Deg), motion.Trace["s"][step].Value);
            Close(Meeting(0, Complex.ImaginaryOne, a, b), instant.Pole?.Position, 1e-10);
        });
    }

    [Fact]
    public void A_rocker_turns_about_its_pivot_even_as_it_reverses()
    {
        // The crank and the coupler lie on one line, as the hypotenuse of a 3-4-5 triangle.
        var motion = Trace(new FourBar(1, 4, 3, 4), Math.Atan2(3, 4) / Deg, 90, 3, ("psi", 90 * Deg));
        Assert.All(new RelativeMotion(Body.Link("B", "O4"), Body.Ground).Instants(motion), instant =>
        {
            Close(4, instant.Pole?.Position, 1e-12);
            Assert.Equal((0, null), (instant.PoleVelocity, instant.PoleTangent));
        });
    }

    [Fact]
    public void A_block_in_a_moving_slot_has_the_pole_that_Kennedy_gives()
    {
        var motion = Trace(new InvertedSliderCrank(1, 0.5, 3), 40, 200, 5, ("psi", 170 * Deg));
        foreach (var block in new[] { Body.Slider("A", "O4", "B"), Body.Turning("A", "psi") })
        {
            Assert.All(new RelativeMotion(block, Body.Ground).Instants(motion), (instant, step) =>
                Close(
                    Meeting(
                        0,
                        instant.Link.Origin,
                        3,
                        3 + Complex.FromPolarCoordinates(1, motion.Trace["psi"][step].Value + Math.PI / 2)
                    ),
                    instant.Pole?.Position,
                    1e-10
                )
            );
        }
    }

    private static Complex Meeting(Complex a, Complex b, Complex c, Complex d) =>
        a + (b - a) * Cross(c - a, d - c) / Cross(b - a, d - c);

    private static Motion Trace<T>(
        T linkage,
        double start,
        double range,
        int steps,
        params (string Name, double Value)[] hints
    )
        where T : struct, IMechanism<T> =>
        Analysis.Trace(
            linkage,
            new AnalysisTask
            {
                Start = start * Deg,
                Range = range * Deg,
                Steps = steps,
                Assembly = hints.ToDictionary(),
            }
        )[0];
}
