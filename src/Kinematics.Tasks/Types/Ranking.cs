namespace Kinematics.Tasks.Types;

/// <summary>Puts together the result of a search across types, or of a shard of one.</summary>
internal static class Ranking
{
    /// <summary>
    /// Exact paths differ by less than this share of the ground link. That is rounding, and must not rank them.
    /// </summary>
    private const double ExactPath = 1e-9;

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

        // A shard's best practical design may be the merge's, even if its own design 1 is practical.
        var practical = ranked
            .Where(type => type.Practical is not null)
            .OrderBy(type => Score(type.Practical!, head.Method))
            .ThenBy(type => type.Links)
            .ThenBy(type => type.Mechanism, StringComparer.Ordinal)
            .FirstOrDefault()
            ?.Practical;
        bool isNeeded = isWhole ? designs is [{ Drawbacks: [_, ..] }, ..] : practical != designs.FirstOrDefault();
        var result = head with { Designs = designs, Recommended = isNeeded ? practical : null };
        Criterion[] CriteriaOf(DesignRecord design) => Criteria(design, head.Method);
        string? advice = isWhole ? RecommendationText.Of(result, CriteriaOf, head.Stopped == true) : null;
        string[] ofSearch = Notices.Of(
            head.Stopped is null ? null : Notices.Stopped,
            obstacle,
            isNearest ? $"No type was found that meets every target exactly. {Notices.Nearest}" : null,
            advice
        );
        return result with
        {
            Notices = [.. head.Notices ?? [], .. ofSearch],
            Types = [.. ranked.Select(type => type with { Design = null, Recommended = null })],
            Obstacle = obstacle,
            Advice = advice,
        };
    }

    /// <summary>What the method improves. It is 0 for a goal that only requires.</summary>
    public static double Figure(DesignRecord design, string? method) =>
        design.Performance is GuidanceRecord path
        && path.Error.Max < ExactPath * design.Named(design.Dimensions, "ground")
            ? 0
            : Criteria(design, method).FirstOrDefault()?.Value ?? 0;

    /// <summary>The same with the sign that makes less better.</summary>
    public static double Score(DesignRecord design, string? method) =>
        design.Performance.Sense * Figure(design, method);

    /// <summary>The output of every type that a search makes is an angle.</summary>
    public static Criterion[] Criteria(DesignRecord design, string? method) =>
        design.Performance.Criteria(method, QuantityKind.Angle);

    /// <summary>How near any of a design's measures, which are all transmission angles, comes to 0° or 180°.</summary>
    public static double PoorestTransmission(DesignRecord design)
    {
        var margins = design.Measures.Values.Select(range => Math.Min(range.Low, 180 - range.High));
        return margins.DefaultIfEmpty(double.NaN).Min();
    }

    // A type that was passed over has had no effort, and says nothing of the task.
    private static string NoDesign(List<TypeRecord> ranked) =>
        ranked.Find(type => type.Effort != 0) is { } first
            ? $"No type gives a design. For the {first.Family}: {first.Obstacle}"
            : "No type gives a design.";
}
