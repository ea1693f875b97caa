namespace Kinematics;

internal static class Hot
{
    /// <summary>
    /// For a search's inner loops. Most searches are over before the JIT would get round to optimising them.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization;
}
