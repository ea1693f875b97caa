namespace Kinematics;

/// <summary>A closed range of values. A single number converts to the range that holds only it.</summary>
/// <param name="Low">The least value.</param>
/// <param name="High">The greatest value.</param>
public readonly record struct Bounds(double Low, double High)
{
    /// <summary>Any value.</summary>
    public static Bounds Free => new(double.NegativeInfinity, double.PositiveInfinity);

    internal double Width => High - Low;

    internal double Middle => Low / 2 + High / 2;

    /// <summary>Itself if it holds one value, and otherwise any value.</summary>
    internal Bounds HeldOrFree => IsFixed ? this : Free;

    internal bool IsFixed => Low == High;

    internal bool IsValid => Low <= High && Low < double.PositiveInfinity && High > double.NegativeInfinity;

    /// <summary>Exactly this value.</summary>
    public static implicit operator Bounds(double value) => new(value, value);

    /// <summary>The range between two values in either order.</summary>
    internal static Bounds Between(double a, double b) => new(Math.Min(a, b), Math.Max(a, b));

    /// <summary>The value that lies at a share of the way from the low end to the high end.</summary>
    internal double At(double share) => double.Lerp(Low, High, share);

    /// <summary>The same, but without an end that lies further out than this, where no value can be drawn.</summary>
    internal Bounds OpenBeyond(double furthest) =>
        new(Low < -furthest ? double.NegativeInfinity : Low, High > furthest ? double.PositiveInfinity : High);

    internal double Clamp(double value) => Math.Clamp(value, Low, High);

    /// <summary>The same direction as an angle, in the turn that is nearest to the middle.</summary>
    internal double InNearestTurn(double angle) => angle - Angle.WholeTurns(angle - Middle);

    internal bool Contains(double value, double slack) => value >= Low - slack && value <= High + slack;
}
