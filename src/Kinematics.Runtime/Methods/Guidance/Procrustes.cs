using System.Numerics;
using System.Runtime.InteropServices;

namespace Kinematics.Guidance;

/// <summary>
/// The placement with the least squared misses, in closed form. A descent that uses it has three parameters fewer, and
/// straighter valleys.
/// </summary>
internal sealed class Procrustes(GuidanceSpace space, SampleGrid grid, TargetMisses misses)
{
    /// <summary>Where bounds hold the origin back, rotation and origin are found in turn, so many times.</summary>
    private const int Rounds = 3;

    private readonly Parameter[] free = Array.FindAll([space.X, space.Y, space.Rotation], placing => placing.IsFree);
    private readonly int positions = misses.Timing.Taken.Length;

    private readonly PlacementRate[] rates = new PlacementRate[space.All.Count];

    /// <summary>The factor by which the traced figure should grow.</summary>
    private double scale;

    /// <summary>Puts the best placement within its bounds among the grid's values.</summary>
    [MethodImpl(Hot.Loop)]
    public void Place()
    {
        var wanted = misses.Wanted;
        var tracedCentre = Complex.Zero;
        var wantedCentre = Complex.Zero;
        for (int j = 0; j < positions; j++)
        {
            tracedCentre += misses.Traced(j);
            wantedCentre += wanted[j];
        }

        tracedCentre /= positions;
        wantedCentre /= positions;

        // The figure turns about its centre. Where a bound then holds the origin back, it turns about that instead.
        var pivot = tracedCentre;
        var onto = wantedCentre;
        for (int round = 0; round < Rounds; round++)
        {
            var correlation = Complex.Zero;
            double spread = 0;
            for (int j = 0; j < wanted.Length; j++)
            {
                // Velocities turn with the figure, but have no origin.
                var arm = misses.Traced(j) - (j < positions ? pivot : 0);
                correlation += Complex.Conjugate(arm) * (wanted[j] - (j < positions ? onto : 0));
                spread += Plane.Dot(arm, arm);
            }

            var turns = space.Rotation.Bounds;
            double rotation = double.IsFinite(turns.Width) ? turns.InNearestTurn(correlation.Phase) : correlation.Phase;
            var shift = wantedCentre - Plane.Turn(Set(space.Rotation, rotation)) * tracedCentre;
            scale = correlation.Magnitude / spread;
            pivot = 0;
            onto = new Complex(Set(space.X, shift.Real), Set(space.Y, shift.Imaginary));
            if (onto == shift)
            {
                break;
            }
        }
    }

    /// <summary>How the best placement follows a parameter, as the last projection found.</summary>
    public PlacementRate RateBy(Parameter by) => rates[by.Index];

    /// <summary>Takes from every derivative what the placement would make up for, and zeroes its own.</summary>
    [MethodImpl(Hot.Loop)]
    public void Project()
    {
        Array.Clear(rates);
        foreach (var placing in free)
        {
            rates[placing.Index] = space.PlacementRate(placing);
        }

        foreach (var placing in free)
        {
            var own = Parts(placing);
            var ownErrors = own[..(2 * misses.Errors)];
            double square = Dense.Dot(ownErrors, own);
            bool canMove = grid[placing] > placing.Bounds.Low && grid[placing] < placing.Bounds.High;
            foreach (var other in space.Varied)
            {
                if (canMove && other != placing)
                {
                    var column = Parts(other);
                    double factor = -Dense.Dot(ownErrors, column) / square;
                    Dense.AddScaled(own, factor, column);
                    var (rate, added) = (rates[other.Index], rates[placing.Index]);
                    rates[other.Index] = new(rate.Shift + factor * added.Shift, rate.Turn + factor * added.Turn);
                }
            }

            own.Clear();
            rates[placing.Index] = default;
        }
    }

    /// <summary>Writes the placement among the grid's values to the coordinates.</summary>
    public void Keep(Span<double> x)
    {
        foreach (var placing in free)
        {
            space.Set(x, placing, grid[placing]);
        }
    }

    /// <summary>Gives a fresh start the targets' size, unless a dimension sets its own.</summary>
    public void Rescale(Span<double> x)
    {
        static bool SetsSize(Parameter d) => d.Quantity.IsDistance && d.Bounds is { IsFixed: true, Low: not 0 };
        bool isScalable = double.IsFinite(scale) && !Array.Exists(space.Dimensions, SetsSize);
        foreach (var parameter in space.Free)
        {
            if (isScalable && parameter.Quantity is { IsDistance: true, AffectsMotion: true })
            {
                space.Set(x, parameter, parameter.Scaled(grid[parameter], scale));
            }
        }
    }

    private double Set(Parameter placing, double value) => grid[placing] = placing.Bounds.Clamp(value);

    private Span<double> Parts(Parameter by) => MemoryMarshal.Cast<Complex, double>(misses.Derivatives(by).AsSpan());
}
