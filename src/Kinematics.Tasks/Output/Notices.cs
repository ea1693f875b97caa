namespace Kinematics.Tasks.Output;

/// <summary>
/// Sentences about a result as a whole. Each is printed, is saved with the result, and heads its report.
/// </summary>
internal static class Notices
{
    public const string Stopped = "Stopped early, so a whole search may find better.";
    public const string Nearest = "The nearest designs are given instead.";

    /// <summary>Those of these sentences that apply.</summary>
    public static string[] Of(params string?[] sentences) => [.. sentences.OfType<string>()];
}
