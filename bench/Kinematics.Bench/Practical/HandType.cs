using System.Numerics;
using Values = System.Collections.Generic.IReadOnlyDictionary<string, double>;

namespace Kinematics.Bench.Practical;

/// <summary>One pose in the spec's plane. Angles are radians.</summary>
/// <param name="Output">The output.</param>
/// <param name="Joint">A six-bar's theta, or 0.</param>
/// <param name="Transmissions">Each loop's transmission angle. NaN where it does not close.</param>
/// <param name="From">The first pin of the link that guides.</param>
/// <param name="To">Its second pin.</param>
internal sealed record HandPose(double Output, double Joint, double[] Transmissions, Complex From, Complex To)
{
    public Complex Heading => (To - From) / (To - From).Magnitude;
}

/// <summary>A built-in type, solved here with circles and lines so that no generated code judges itself.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Output">Its output's name.</param>
/// <param name="Lengths">Its dimensions of kind length.</param>
/// <param name="Others">Its offsets and angles.</param>
/// <param name="Solve">The pose for some dimensions, an input, and a sign for each loop as one bit.</param>
internal sealed record HandType(
    string Name,
    string Output,
    string[] Lengths,
    string[] Others,
    Func<Values, double, int, HandPose> Solve
)
{
    /// <summary>No type here has more than two loops.</summary>
    public const int Branches = 4;

    public static readonly string[] Angles = ["spread", "slant", "alpha", "beta"];

    public static HandType FourBar { get; } =
        new("FourBar", "psi", ["crank", "coupler", "rocker", "ground"], [], SolveFourBar);

    public static HandType SliderCrank { get; } =
        new("SliderCrank", "s", ["crank", "rod"], ["eccentricity"], SolveSliderCrank);

    public static HandType WattII { get; } =
        new(
            "WattII",
            "psi",
            ["crank", "coupler1", "arm1", "arm2", "coupler2", "rocker", "ground1", "ground2"],
            ["spread"],
            SolveWattII
        );

    public static HandType SixBarSlider { get; } =
        new(
            "SixBarSlider",
            "s",
            ["crank", "coupler", "rocker", "rod", "ground"],
            ["cx", "cy", "eccentricity", "slant"],
            SolveSixBarSlider
        );

    public static HandType StephensonI { get; } =
        new(
            "StephensonI",
            "psi",
            ["crank", "coupler", "rocker", "o1c", "o2d", "ce", "de", "ground"],
            ["alpha", "beta"],
            SolveStephensonI
        );

    public bool Slides => Output == "s";

    private static HandPose SolveFourBar(Values d, double phi, int branch)
    {
        var a = Polar(d["crank"], phi);
        var (b, angle) = Dyad(a, d["coupler"], d["ground"], d["rocker"], branch);
        return new((b - d["ground"]).Phase, 0, [angle], a, b);
    }

    private static HandPose SolveSliderCrank(Values d, double phi, int branch)
    {
        var a = Polar(d["crank"], phi);
        var (s, angle) = Slider(a, d["rod"], d["eccentricity"], branch);
        return new(s, 0, [angle], a, new Complex(s, d["eccentricity"]));
    }

    private static HandPose SolveWattII(Values d, double phi, int branch)
    {
        var (o2, o3) = (d["ground1"], d["ground1"] + d["ground2"]);
        var (b, first) = Dyad(Polar(d["crank"], phi), d["coupler1"], o2, d["arm1"], branch);
        double theta = (b - o2).Phase;
        var c = o2 + Polar(d["arm2"], theta + d["spread"]);
        var (pin, second) = Dyad(c, d["coupler2"], o3, d["rocker"], branch >> 1);
        return new((pin - o3).Phase, theta, [first, second], c, pin);
    }

    private static HandPose SolveSixBarSlider(Values d, double phi, int branch)
    {
        var inner = SolveFourBar(d, phi, branch);
        var c = inner.From + inner.Heading * new Complex(d["cx"], d["cy"]);
        var (s, angle) = Slider(c * Polar(1, -d["slant"]), d["rod"], d["eccentricity"], branch >> 1);
        return inner with { Output = s, Joint = inner.Output, Transmissions = [inner.Transmissions[0], angle] };
    }

    private static HandPose SolveStephensonI(Values d, double phi, int branch)
    {
        var inner = SolveFourBar(d, phi, branch);
        var c = Polar(d["o1c"], phi + d["alpha"]);
        var pin = d["ground"] + Polar(d["o2d"], inner.Output + d["beta"]);
        var (e, angle) = Dyad(c, d["ce"], pin, d["de"], branch >> 1);
        return new((e - pin).Phase, inner.Output, [inner.Transmissions[0], angle], c, e);
    }

    private static Complex Polar(double length, double angle) => Complex.FromPolarCoordinates(length, angle);

    private static int Sign(int branch) => (branch & 1) == 0 ? 1 : -1;

    /// <summary>The pin at given distances from two others, and the angle there, by the law of cosines.</summary>
    private static (Complex Pin, double Angle) Dyad(Complex p, double fromP, Complex q, double fromQ, int branch)
    {
        static double Opposite(double side, double a, double b) =>
            Math.Acos((a * a + b * b - side * side) / (2 * a * b));
        double gap = (q - p).Magnitude;
        return (
            p + Polar(fromP, (q - p).Phase + Sign(branch) * Opposite(fromQ, fromP, gap)),
            Opposite(gap, fromP, fromQ)
        );
    }

    /// <summary>Where a rod from a pin meets a level line, and its angle to the line's normal.</summary>
    private static (double Place, double Angle) Slider(Complex pin, double rod, double level, int branch)
    {
        double rise = level - pin.Imaginary;
        return (pin.Real + Sign(branch) * Math.Sqrt(rod * rod - rise * rise), Math.Acos(rise / rod));
    }
}
