namespace Kinematics.Tasks.Output;

/// <summary>Sentences about a result as a whole. Each is printed, is saved with the result, and heads its report.</summary>
internal static class Notices
{
    public const string Field = "notices";

    public const string Stopped = "Stopped early, so a whole search may find better.";

    public const string Nearest = "The nearest designs are given instead.";

    public static void Print(Host host, string source, IEnumerable<string> notices)
    {
        foreach (string notice in notices)
        {
            host.Error.WriteLine($"{source}: {notice}");
        }
    }
}
