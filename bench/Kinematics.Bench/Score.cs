namespace Kinematics.Bench;

/// <summary>Prints a figure beside its target. A missed target is news; answers that differ are a failure.</summary>
internal static class Score
{
    /// <summary>How many times as fast as the other we are.</summary>
    public static void Faster(string work, double ours, double other, string unit, double target) =>
        Row(
            work,
            $"{ours:F2} against {other:F2} {unit}",
            $"{other / ours:F2}×",
            $"at least {target}×",
            other / ours >= target
        );

    public static void AtMost(string work, double figure, string unit, double target, string detail = "") =>
        Row(work, detail, $"{figure:F2}{unit}", $"at most {target}{unit}", figure <= target);

    public static void Agree(string work, double ours, double other, double tolerance)
    {
        if (!(Math.Abs(ours - other) <= tolerance))
        {
            throw new BenchmarkException($"The answers differ for {work}: {ours} against {other}.");
        }
    }

    private static void Row(string work, string detail, string figure, string target, bool met) =>
        Console.WriteLine($"{work, -32}{detail, 34}{figure, 11}  {target, -16}{(met ? "met" : "MISSED")}");
}
