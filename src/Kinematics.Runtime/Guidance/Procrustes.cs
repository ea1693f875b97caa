using System.Numerics;
using Kinematics.Search;

namespace Kinematics.Guidance;

/// <summary>The placement with the least squared misses, in closed form. A descent that uses it has three parameters fewer, and straighter valleys.</summary>
internal sealed class Procrustes<T>(GuidanceSpace space, Misses<T> misses, SampledLinkage<T> linkage)
    where T : struct, IMechanism<T>
{
    private readonly int[] parameters = [.. Enumerable.Range(space.X, 3).Select(space.Space.IndexOf)];
    private readonly int n = misses.Timing.Targets.Length;

    /// <summary>The factor by which the traced figure should grow.</summary>
    public double Scale { get; private set; }

    /// <summary>Puts the best placement within its bounds among the linkage's values.</summary>
    public void Place()
    {
        var (values, wanted, bounds) = (linkage.Values, misses.Wanted, space.Given);
        Complex traced = 0,
            aimed = 0;
        for (int j = 0; j < n; j++)
        {
            (traced, aimed) = (traced + misses.Traced(j), aimed + wanted[j]);
        }

        (traced, aimed) = (traced / n, aimed / n);

        // The figure turns about its centre. Where a bound then holds the origin back, it turns about that instead.
        var (pivot, onto) = (traced, aimed);
        for (int round = 0; round < 3; round++)
        {
            var (sum, spread) = (Complex.Zero, 0.0);
            for (int j = 0; j < wanted.Length; j++)
            {
                var arm = misses.Traced(j) - (j < n ? pivot : 0);
                (sum, spread) = (
                    sum + Complex.Conjugate(arm) * (wanted[j] - (j < n ? onto : 0)),
                    spread + Plane.Dot(arm, arm)
                );
            }

            var (low, high) = bounds[space.Rotation];
            double rotation =
                sum.Phase - (double.IsFinite(high - low) ? Angle.WholeTurns(sum.Phase - (low + high) / 2) : 0);
            var shift = aimed - Plane.Turn(values[space.Rotation] = Math.Clamp(rotation, low, high)) * traced;
            values[space.X] = Math.Clamp(shift.Real, bounds[space.X].Low, bounds[space.X].High);
            values[space.X + 1] = Math.Clamp(shift.Imaginary, bounds[space.X + 1].Low, bounds[space.X + 1].High);
            (Scale, pivot, onto) = (sum.Magnitude / spread, 0, new Complex(values[space.X], values[space.X + 1]));
            if (onto == shift)
            {
                break;
            }
        }
    }

    /// <summary>Takes from every derivative what the placement would make up for, and leaves the placement's own at zero.</summary>
    public void Project()
    {
        for (int k = 0; k < parameters.Length; k++)
        {
            var (low, high) = space.Given[space.X + k];
            if (parameters[k] < 0)
            {
                continue;
            }

            var own = misses.Column(parameters[k]);
            double square = Dot(own, own);
            for (
                int p = 0;
                p < space.Space.Count && linkage.Values[space.X + k] is var value && value > low && value < high;
                p++
            )
            {
                var column = misses.Column(p);
                if (p != parameters[k])
                {
                    Numerics.Dense.AddScaled(Parts(own), -Dot(own, column) / square, Parts(column));
                }
            }

            own.Clear();
        }
    }

    /// <summary>Writes the placement among the linkage's values to the parameters.</summary>
    public void Keep(Span<double> x)
    {
        for (int k = 0; k < parameters.Length; k++)
        {
            if (parameters[k] >= 0)
            {
                x[parameters[k]] = space.Space.Nearest(parameters[k], linkage.Values[space.X + k]);
            }
        }
    }

    private static Span<double> Parts(Span<Complex> vectors) =>
        System.Runtime.InteropServices.MemoryMarshal.Cast<Complex, double>(vectors);

    private double Dot(Span<Complex> a, Span<Complex> b) => Numerics.Dense.Dot(Parts(a[..misses.Errors]), Parts(b));
}
