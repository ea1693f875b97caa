using static System.FormattableString;

namespace Kinematics.Tasks.Results;

/// <summary>The notice that says why design 1 is not practical, and what the recommended design costs.</summary>
internal static class RecommendationText
{
    /// <summary>Figures that differ by less than this share look the same in the tables.</summary>
    private const double Same = 5e-4;

    /// <summary>From this factor on, a cost reads better as a factor than in per cent.</summary>
    private const double Multiple = 2;

    private const int Digits = 4;

    /// <summary>Null if design 1 is practical, or was not judged.</summary>
    /// <param name="result">The result, with any recommended design.</param>
    /// <param name="criteria">The figures that the task's search improves.</param>
    /// <param name="isStopped">Whether that search was stopped early.</param>
    public static string? Of(ResultRecord result, Func<DesignRecord, Criterion[]> criteria, bool isStopped)
    {
        if (result.Designs is not [{ Drawbacks: [_, ..] drawbacks } first, ..])
        {
            return null;
        }

        string why = $"Design 1 is not practical: {Listed(drawbacks)}.";
        if (result.Recommended is not { } recommended)
        {
            return $"{why} No practical design was found{(isStopped ? " before the search was stopped" : "")}.";
        }

        int number = Array.IndexOf(result.Designs, recommended) + 1;
        string subject = number > 0 ? $"The recommended design, which is design {number}," : "The recommended design";
        string[] costs = [.. criteria(recommended).Zip(criteria(first), Cost).Distinct()];
        return $"{why} {subject} {(costs is [] ? "meets the task too" : Listed(costs))}.";
    }

    private static string Cost(Criterion own, Criterion best)
    {
        string value = own.Kind.Text(own.Value, Digits);
        if (best.IsExact)
        {
            return own.IsExact ? "is exact too" : $"is not exact, with {value} as its {own.Name}";
        }

        double loss = (own.LessIsBetter ? 1 : -1) * (own.Value - best.Value);
        double share = loss / Math.Abs(best.Value);
        string figures = $"({value} against {best.Kind.Text(best.Value, Digits)})";
        return share switch
        {
            _ when loss == 0 || Math.Abs(share) < Same => $"has the same {own.Name}",
            < 0 => $"has a better {own.Name} too {figures}",
            _ when !(own.Value * best.Value > 0) => $"has a worse {own.Name} {figures}",
            >= Multiple - 1 => $"has {Rounded(1 + share)} times the {own.Name} {figures}",
            _ => $"costs {Rounded(100 * share)}% in {own.Name} {figures}",
        };
    }

    // Two digits, but no exponent for a number such as 120.
    private static string Rounded(double value) =>
        value is >= 10 and < 1e6 ? Invariant($"{value:F0}") : QuantityKind.Number.Text(value, 2);

    private static string Listed(string[] clauses) =>
        clauses.Length < 2 ? string.Concat(clauses) : $"{string.Join(", ", clauses[..^1])} and {clauses[^1]}";
}
