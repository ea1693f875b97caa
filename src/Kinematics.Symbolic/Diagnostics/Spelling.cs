namespace Kinematics.Symbolic.Diagnostics;

internal static class Spelling
{
    /// <summary>" Did you mean 'x'?" for the nearest candidate, or nothing if none is near.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates)
    {
        string? best = null;
        int least = Math.Min(3, Math.Max(word.Length > 1 ? 1 : 0, word.Length / 3)) + 1;
        string upper = word.ToUpperInvariant();
        foreach (string candidate in candidates.Where(c => c.Length <= 100 && Math.Abs(c.Length - word.Length) <= least))
        {
            int distance = Distance(upper, 0, candidate.ToUpperInvariant(), 0, least + (best is null ? 0 : 1));
            if (distance < least || (distance == least && best is not null && string.CompareOrdinal(candidate, best) < 0))
            {
                (best, least) = (candidate, distance);
            }
        }

        return best is null ? "" : $" Did you mean '{best}'?";
    }

    // Edit distance in which swapping two neighbours counts once. It looks no further than the bound, so long names cost little.
    private static int Distance(string a, int i, string b, int j, int bound)
    {
        while (i < a.Length && j < b.Length && a[i] == b[j])
        {
            (i, j) = (i + 1, j + 1);
        }

        int surplus = Math.Abs(a.Length - i - (b.Length - j));
        if (i == a.Length || j == b.Length || surplus >= bound || bound == 1)
        {
            return i == a.Length || j == b.Length ? Math.Min(surplus, bound) : bound;
        }

        int After(int inA, int inB) => 1 + Distance(a, i + inA, b, j + inB, bound - 1);
        bool swapped = i + 1 < a.Length && j + 1 < b.Length && a[i] == b[j + 1] && a[i + 1] == b[j];
        return Math.Min(Math.Min(After(1, 1), swapped ? After(2, 2) : bound), Math.Min(After(1, 0), After(0, 1)));
    }
}
