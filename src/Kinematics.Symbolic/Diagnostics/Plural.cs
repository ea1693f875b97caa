namespace Kinematics.Symbolic.Diagnostics;

internal static class Plural
{
    /// <summary>"1 loop" or "2 loops".</summary>
    public static string Of(int count, string noun) =>
        FormattableString.Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");
}
