namespace Kinematics.Numerics;

/// <summary>
/// SplitMix64. Each start of a search has its own, so that results depend neither on threads nor on the .NET version.
/// </summary>
internal struct RandomSequence(ulong seed)
{
    private ulong state = Mix(seed);

    /// <summary>Uniform from 0 up to 1.</summary>
    public double Next() => (Mix(state += 0x9E3779B97F4A7C15) >> 11) * (1.0 / (1L << 53));

    private static ulong Mix(ulong z)
    {
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        return z ^ z >> 31;
    }
}
