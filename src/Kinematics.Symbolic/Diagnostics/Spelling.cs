namespace Kinematics.Symbolic.Diagnostics;

internal static class Spelling
{
    private const int MostEdits = 3;
    private const int MostSuggestions = 3;
    private const int LongestCandidate = 100;

    /// <summary>" Did you mean 'x'?" for the nearest candidates, or nothing if none is near.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates)
    {
        // One edit in three letters. In two, an edit makes another word: um is no slip for cm.
        int least = Math.Min(MostEdits, word.Length / 3);
        string upper = word.ToUpperInvariant();
        if (word.Length == 2)
        {
            // But a letter typed twice, or a last one left off, is a slip.
            bool IsSlipFor(string name) =>
                name + name == word || (name.Length == 3 && name.StartsWith(word, StringComparison.Ordinal));
            candidates = candidates.Where(name =>
                IsSlipFor(name) || name.Equals(word, StringComparison.OrdinalIgnoreCase)
            );
            least = 1;
        }

        List<string> nearest = [];
        bool CanBeNear(string name) => name.Length <= LongestCandidate && Math.Abs(name.Length - word.Length) <= least;
        foreach (string candidate in candidates.Where(CanBeNear))
        {
            int distance = Distance(upper, 0, candidate.ToUpperInvariant(), 0, least + 1);
            if (distance < least)
            {
                nearest.Clear();
                least = distance;
            }

            if (distance == least)
            {
                nearest.Add(candidate);
            }
        }

        var names = nearest.OrderBy(name => name, StringComparer.Ordinal).Take(MostSuggestions);
        return nearest.Count == 0 ? "" : $" Did you mean '{names.Listed("' or '")}'?";
    }

    // Edit distance in which swapping two neighbours counts once. It looks no further than the bound, so long names
    // cost little.
    private static int Distance(string a, int i, string b, int j, int bound)
    {
        while (i < a.Length && j < b.Length && a[i] == b[j])
        {
            i++;
            j++;
        }

        int surplus = Math.Abs(a.Length - i - (b.Length - j));
        if (i == a.Length || j == b.Length)
        {
            return Math.Min(surplus, bound);
        }

        if (surplus >= bound || bound == 1)
        {
            return bound;
        }

        int After(int inA, int inB) => 1 + Distance(a, i + inA, b, j + inB, bound - 1);
        bool twoLeft = i + 1 < a.Length && j + 1 < b.Length;
        bool swapped = twoLeft && a[i] == b[j + 1] && a[i + 1] == b[j];
        int insertingOrDeleting = Math.Min(After(1, 0), After(0, 1));
        return Math.Min(Math.Min(After(1, 1), swapped ? After(2, 2) : bound), insertingOrDeleting);
    }
}
