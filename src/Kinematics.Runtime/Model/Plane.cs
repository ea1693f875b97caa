using System.Numerics;

namespace Kinematics;

/// <summary>Vectors of the plane, as complex numbers.</summary>
internal static class Plane
{
    /// <summary>A part below this share of a figure's size is only rounding.</summary>
    private const double Rounding = 1e-10;

    /// <summary>The unit vector in a direction. A product with it turns by that angle.</summary>
    public static Complex Turn(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(cos, sin);
    }

    public static Complex Left(Complex a) => new(-a.Imaginary, a.Real);

    public static double Dot(Complex a, Complex b) => a.Real * b.Real + a.Imaginary * b.Imaginary;

    /// <summary>Quicker than <see cref="Complex.Magnitude"/>, for a vector whose square does not overflow.</summary>
    public static double Length(Complex a) => Math.Sqrt(Dot(a, a));

    public static double Cross(Complex a, Complex b) => a.Real * b.Imaginary - a.Imaginary * b.Real;

    /// <summary>
    /// A place for a message, in which what is only rounding beside the size of its figure shows as 0.
    /// </summary>
    public static string Show(Complex point, double size = 0)
    {
        double Clean(double part) => Math.Abs(part) < Rounding * Math.Max(size, point.Magnitude) ? 0 : part;
        return FormattableString.Invariant($"({Clean(point.Real):G6}, {Clean(point.Imaginary):G6})");
    }
}
