using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// A place on the cubic through four neighbouring samples of a path, at equal steps of its parameter.
/// </summary>
/// <param name="First">The index of the first of them.</param>
/// <param name="Offset">The place's parameter, in steps from that one.</param>
internal readonly record struct Stencil(int First, double Offset)
{
    private const int MostNewtonSteps = 8;

    /// <summary>Newton's method squares a step's error, so after one of this size only rounding is left.</summary>
    private const double Converged = 1e-7;

    /// <summary>In steps. It keeps the method near its start where the path turns sharply.</summary>
    private const double LongestStep = 0.5;

    /// <summary>The place at a parameter, which counts in steps from the first of so many samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stencil At(double parameter, int samples)
    {
        int first = Math.Clamp((int)parameter - 1, 0, samples - 4);
        return new Stencil(first, parameter - first);
    }

    /// <summary>The place of the path that is nearest to a point, from a guess and within bounds.</summary>
    [MethodImpl(Hot.Loop)]
    public static Stencil Nearest(Complex[] path, Complex point, double parameter, double low, double high)
    {
        for (int k = 0; k < MostNewtonSteps; k++)
        {
            var (place, velocity, acceleration) = At(parameter, path.Length).Read(path);
            double slope = Plane.Dot(place - point, velocity);
            double bend = Plane.Dot(velocity, velocity) + Plane.Dot(place - point, acceleration);
            double step = Math.Abs(slope) < LongestStep * bend ? slope / bend : Math.CopySign(LongestStep, slope);
            double earlier = parameter;
            parameter = Math.Clamp(parameter - step, low, high);
            if (Math.Abs(parameter - earlier) < Converged)
            {
                break;
            }
        }

        return At(parameter, path.Length);
    }

    /// <summary>The cubic and its derivatives, by Newton's forward differences. It is linear in the samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Complex Place, Complex Velocity, Complex Acceleration) Read(Complex[] path)
    {
        var (a, b, c, d) = (path[First], path[First + 1], path[First + 2], path[First + 3]);
        var first = b - a;
        var second = c - b - first;
        var third = d - a - 3 * (c - b);
        double t = Offset;
        return (
            a + t * (first + (t - 1) * 0.5 * (second + (t - 2) * (1.0 / 3) * third)),
            first + (t - 0.5) * second + (t * (0.5 * t - 1) + 1.0 / 3) * third,
            second + (t - 1) * third
        );
    }
}
