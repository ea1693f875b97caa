using System.Runtime.CompilerServices;

namespace Kinematics.Tracking;

/// <summary>Room for the input and for as many unknowns as a spec may have.</summary>
[InlineArray(16)]
internal struct VariableJets
{
    private Jet first;
}

/// <summary>A closed position, with derivatives by the input, and what lies near it.</summary>
internal struct Pose
{
    public VariableJets Variables;

    /// <summary>The least clearance of any group, as the sine of an angle. It is 0 at a singular pose.</summary>
    public double Clearance;

    /// <summary>One bit for the sign of each group's determinant. Only a singular pose changes one.</summary>
    public int Signs;

    /// <summary>How far the input can fall and rise, by linear extrapolation, before a clearance reaches zero.</summary>
    public Room Singularity;

    /// <summary>The same for the clearances and the guards together.</summary>
    public Room Obstacle;

    public readonly double Input => Variables[0].Value;
}

internal readonly record struct Room(double Below, double Above)
{
    public static Room Endless => new(double.PositiveInfinity, double.PositiveInfinity);

    public double Towards(double direction) => direction > 0 ? Above : Below;

    public Room Before(Jet vanishing)
    {
        double distance = -vanishing.Value / vanishing.Velocity;
        return distance > 0 ? this with { Above = Math.Min(Above, distance) }
            : distance < 0 ? this with { Below = Math.Min(Below, -distance) }
            : this;
    }
}
