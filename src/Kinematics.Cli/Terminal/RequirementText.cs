namespace Kinematics.Cli.Terminal;

/// <summary>What a design makes of the requirements of its task.</summary>
internal static class RequirementText
{
    /// <summary>A longer text would crowd the designs out of their table, so a number stands for it there.</summary>
    private const int LongestLabel = 28;

    private const int Digits = 6;

    /// <summary>Two sides that agree to this share look the same.</summary>
    private const double Tight = 1e-6;

    /// <summary>The value of each, by the name of its row.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Cells(DesignRecord design)
    {
        var all = design.Requirements ?? [];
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

    // Where both sides may move, neither value says anything without the other.
    private static string Cell(RequirementRecord requirement)
    {
        var kind = Units.KindOf(requirement.Kind);
        double room = Math.Abs(requirement.Value - requirement.Bound);
        bool isTight = room <= Tight * (requirement.Bound == 0 ? 1 : Math.Abs(requirement.Bound));
        return !requirement.Met ? $"{kind.Text(requirement.Value, Digits)}, not met"
            : requirement.Input is null ? kind.Text(requirement.Shown, Digits)
            : isTight || requirement.Relation == "equal" ? "just met"
            : $"{kind.Text(room, 3)} spare";
    }

    // A requirement that is given twice still has two rows.
    private static bool AreShort(RequirementRecord[] all) =>
        all.Select(one => one.Text).Where(text => text.Length <= LongestLabel).Distinct().Count() == all.Length;

    private static string Numbered(int index) => $"requirement {index + 1}";
}
