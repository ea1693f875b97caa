namespace Kinematics;

internal static class Angle
{
    /// <summary>The same direction, from -π to π.</summary>
    public static double Wrap(double angle) => angle - WholeTurns(angle);

    /// <summary>The multiple of a full turn that is nearest to the angle.</summary>
    public static double WholeTurns(double angle) => Math.Tau * Math.Round(angle * (1 / Math.Tau));
}
