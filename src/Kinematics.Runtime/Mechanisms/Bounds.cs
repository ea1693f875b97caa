namespace Kinematics;

/// <summary>A closed range of values. A single number converts to the range that holds only it.</summary>
/// <param name="Low">The least value.</param>
/// <param name="High">The greatest value.</param>
public readonly record struct Bounds(double Low, double High)
{
    /// <summary>Any value.</summary>
    public static Bounds Free => new(double.NegativeInfinity, double.PositiveInfinity);

    internal bool IsFixed => Low == High;

    internal bool IsValid => Low <= High && Low < double.PositiveInfinity && High > double.NegativeInfinity;

    /// <summary>Exactly this value.</summary>
    public static implicit operator Bounds(double value) => new(value, value);

    internal bool Contains(double value, double slack) => value >= Low - slack && value <= High + slack;
}
