namespace Kinematics;

/// <summary>What a quantity measures.</summary>
public enum QuantityKind
{
    /// <summary>A positive distance.</summary>
    Length,

    /// <summary>A signed distance.</summary>
    Offset,

    /// <summary>An angle in radians.</summary>
    Angle,

    /// <summary>A pure number.</summary>
    Number,
}

/// <summary>A dimension, variable or measure of a spec.</summary>
/// <param name="name">Its name in the spec.</param>
/// <param name="kind">What it measures.</param>
public sealed class Quantity(string name, QuantityKind kind)
{
    /// <summary>Its name in the spec.</summary>
    public string Name => name;

    /// <summary>What it measures.</summary>
    public QuantityKind Kind => kind;

    /// <summary>A dimension's default, or a variable's value in the spec's sketch, if it has one.</summary>
    public double? Default { get; init; }

    /// <summary>
    /// Whether any closure depends on it. The position of a coupler point, for one, leaves the motion alone.
    /// </summary>
    public bool AffectsMotion { get; init; }

    /// <summary>Whether it is an angle of which a full turn changes no closure.</summary>
    public bool IsPeriodic { get; init; }

    /// <summary>
    /// The values that a measure's formula can give at all, or that a dimension which is an arc takes if a task leaves
    /// it free.
    /// </summary>
    public Bounds Range { get; init; } = Bounds.Free;

    internal bool IsDistance => kind is QuantityKind.Length or QuantityKind.Offset;

    /// <summary>Its name without the digits at its end, which transmission1 shares with transmission2.</summary>
    internal string Family => name.TrimEnd("0123456789".ToCharArray());

    internal bool IsTransmission => kind == QuantityKind.Angle && Family == "transmission";

    /// <summary>The same for a search that must explore it although the motion does not depend on it.</summary>
    internal Quantity Explored() =>
        new(name, kind)
        {
            AffectsMotion = true,
            IsPeriodic = IsPeriodic,
            Range = Range,
        };

    /// <summary>A value for a message, in degrees if it is an angle.</summary>
    internal string Show(double value) => Show(kind, value);

    /// <summary>The same with its name, as in "phi = 30°".</summary>
    internal string Named(double value) => $"{name} = {Show(value)}";

    internal static string Show(QuantityKind kind, double value)
    {
        // Adding 0 turns -0 into 0.
        double degrees = Math.Round(double.RadiansToDegrees(value), 4) + 0.0;
        return kind == QuantityKind.Angle
            ? FormattableString.Invariant($"{degrees:0.####°}")
            : FormattableString.Invariant($"{value:G6}");
    }
}

/// <summary>A point of a spec.</summary>
/// <param name="name">Its name in the spec.</param>
/// <param name="size">2 in the plane, 3 in space.</param>
/// <param name="isFixed">Whether it depends on no variable.</param>
public sealed class PointInfo(string name, int size, bool isFixed)
{
    /// <summary>Its name in the spec.</summary>
    public string Name => name;

    /// <summary>The number of coordinates: 2 in the plane, 3 in space.</summary>
    public int Size => size;

    /// <summary>Whether it belongs to the ground.</summary>
    public bool IsFixed => isFixed;
}
