namespace Kinematics.Cli.Terminal;

/// <summary>What a design makes of the requirements of its task.</summary>
internal static class RequirementText
{
    /// <summary>A longer text would crowd the designs out of their table, so a number stands for it there.</summary>
    private const int LongestLabel = 28;

    private const int Digits = 6;

    /// <summary>The value of each, by the name of its row.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Cells(DesignRecord design)
    {
        var all = design.Requirements ?? [];
        string Cell(RequirementRecord requirement) =>
            Units.KindOf(requirement.Kind).Text(requirement.Shown, Digits) + (requirement.Met ? "" : ", not met");
        return all.Select((one, k) => KeyValuePair.Create(AreShort(all) ? one.Text : Numbered(k), Cell(one)));
    }

    /// <summary>The texts for which numbers stand.</summary>
    public static void PrintLegend(Screen screen, DesignRecord design)
    {
        var all = design.Requirements ?? [];
        for (int k = 0; k < all.Length && !AreShort(all); k++)
        {
            screen.Line($"{Numbered(k)}: {all[k].Text}");
        }
    }

    // A requirement that is given twice still has two rows.
    private static bool AreShort(RequirementRecord[] all) =>
        all.Select(one => one.Text).Where(text => text.Length <= LongestLabel).Distinct().Count() == all.Length;

    private static string Numbered(int index) => $"requirement {index + 1}";
}
