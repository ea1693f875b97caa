namespace Kinematics.Tasks.Types;

/// <summary>Puts together the result of a search across types, or of a shard of one.</summary>
internal static class Ranking
{
    /// <param name="head">The task's result, with its own notices and its search.</param>
    /// <param name="found">What was found for each type, with its design.</param>
    public static ResultRecord Of(ResultRecord head, IEnumerable<TypeRecord> found)
    {
        var ranked = found
            .OrderBy(type => type.Score)
            .ThenBy(type => type.Links)
            .ThenBy(type => type.Mechanism, StringComparer.Ordinal)
            .ToList();
        DesignRecord[] designs = [.. ranked.Select(type => type.Design).OfType<DesignRecord>()];

        // A shard is merged with others before its designs are judged.
        bool isWhole = head.Search!.Shard is null;
        string? obstacle = isWhole && designs is [] ? NoDesign(ranked) : null;
        bool isNearest = isWhole && designs is not [] && designs.All(design => design.Met == false);
        string[] ofSearch = Notices.Of(
            head.Stopped is null ? null : Notices.Stopped,
            obstacle,
            isNearest ? $"No type was found that meets every target exactly. {Notices.Nearest}" : null
        );
        return head with
        {
            Notices = [.. head.Notices ?? [], .. ofSearch],
            Designs = designs,
            Types = [.. ranked.Select(type => type with { Design = null })],
            Obstacle = obstacle,
        };
    }

    /// <summary>How near any of a design's measures, which are all transmission angles, comes to 0° or 180°.</summary>
    public static double PoorestTransmission(DesignRecord design)
    {
        var margins = design.Measures.Values.Select(range => Math.Min(range.Low, 180 - range.High));
        return margins.DefaultIfEmpty(double.NaN).Min();
    }

    private static string NoDesign(List<TypeRecord> ranked) =>
        "No type gives a design." + (ranked is [var first, ..] ? $" For the {first.Family}: {first.Obstacle}" : "");
}
