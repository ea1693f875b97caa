using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>The share of a sampled path's length that lies before each of its places, along straight lines.</summary>
/// <param name="places">The places, which their owner keeps up to date.</param>
internal sealed class PathLengths(Complex[] places)
{
    private readonly Complex[] tangents = new Complex[places.Length - 1];
    private readonly double[] derivatives = new double[places.Length];
    private double length;

    public double[] Shares { get; } = new double[places.Length];

    [MethodImpl(Hot.Loop)]
    public void Update()
    {
        length = 0;
        Shares[0] = 0;
        for (int i = 0; i < tangents.Length; i++)
        {
            var step = places[i + 1] - places[i];
            double distance = Plane.Length(step);
            tangents[i] = distance > 0 ? step / distance : 0;
            Shares[i + 1] = length += distance;
        }

        Dense.Scale(Shares, 1 / length, Shares);
    }

    /// <summary>The shares' derivatives, from those of the places. They last until the next call.</summary>
    [MethodImpl(Hot.Loop)]
    public double[] Differentiate(Complex[] changes)
    {
        double growth = 0;
        derivatives[0] = 0;
        for (int i = 0; i < tangents.Length; i++)
        {
            derivatives[i + 1] = growth += Plane.Dot(tangents[i], changes[i + 1] - changes[i]);
        }

        Dense.AddScaled(Shares, -growth, derivatives);
        Dense.Scale(derivatives, 1 / length, derivatives);
        return derivatives;
    }
}
