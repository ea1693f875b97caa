namespace Kinematics.Solving;

/// <summary>
/// Says why a search found no design. One that cannot keep every limit gives up its target as well, and different
/// finalists give up different limits. So one broken limit alone would make a hopeless task look nearly met.
/// </summary>
internal static class Impasse
{
    public const string Stopped = "No design was found before the search was stopped.";

    public const string NoFullTurn =
        "No design was found that keeps to the limit on full_turn: within the bounds on its dimensions, "
        + "the linkage does not assemble all the way round.";

    public const string NoValue =
        "No design was found: the goal has no finite value for any linkage that was tried. Look for a root or a "
        + "logarithm of a negative number, a division by zero, or a time_ratio of something that does not return.";

    public static string NoAssembly(string where) =>
        "No design was found: within the bounds on its dimensions and its start, "
        + $"the linkage does not assemble {where}.";

    /// <param name="nearest">The finalist with the fewest defects.</param>
    /// <param name="shortfall">How far that is from the target.</param>
    /// <param name="finalists">All that were simulated, none of which is sound.</param>
    public static string Describe(Design nearest, string shortfall, IEnumerable<Design> finalists)
    {
        string[] own = [.. Broken(nearest)];
        string[] others = [.. finalists.SelectMany(Broken).Except(own)];
        string keeps = $"keeps to the limit on {Listed([.. own, .. others])}";
        var faults = nearest.Defects.Where(defect => defect.Limit != Limits.Exactness).ToList();
        bool misses = faults.Count < nearest.Defects.Count;
        string demand = (misses, own.Length + others.Length) switch
        {
            (true, 0) => "meets every target exactly, in order and within the limits",
            (true, _) => $"meets every target exactly and {keeps}",
            (false, 0) when faults is [{ Kind: DefectKind.Order, Input: null }] => "follows the curve in order",
            (false, 0) => "moves through the whole range",
            (false, _) => keeps,
        };

        string besides =
            others.Length > 0 ? $" Other designs that were tried break the limit on {Listed(others)}." : "";
        string inNearest = string.Join(' ', faults.Select(defect => defect.Message).Prepend(shortfall));
        return $"No design was found that {demand}. In the nearest: {inNearest}{besides}";
    }

    private static IEnumerable<string> Broken(Design design) =>
        design.Defects.Select(defect => defect.Limit).OfType<string>().Except([Limits.Exactness]);

    public static string Listed(string[] names) =>
        names.Length < 2 ? string.Concat(names) : $"{string.Join(", ", names[..^1])} and {names[^1]}";
}
