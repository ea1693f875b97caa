namespace Kinematics.Solving;

/// <summary>
/// Says why a task's requirements cannot all be met. It drops each in turn while the rest still fail, which leaves a
/// set in which every one counts. Then it searches for how near each of those can come.
/// </summary>
internal sealed class Conflict
{
    /// <summary>Its searches are many, so each has the effort of one with at most so many parameters.</summary>
    private const double MostParameters = 8;

    private readonly Formulation task;
    private readonly Workers workers;
    private readonly int[] all;
    private readonly Dictionary<string, Design?> found = [];

    private Conflict(Formulation task, Workers workers)
    {
        this.task = task;
        this.workers = workers;
        all = task.Space.Goal!.Requirements;
    }

    /// <summary>
    /// What to tell the user. Null if the task fails even without its requirements, or if none conflict.
    /// </summary>
    public string? Message { get; private set; }

    /// <summary>A design that meets them all after all, if one of the searches has come upon that.</summary>
    public Design? Feasible => found.Values.FirstOrDefault(design => design?.Requirements.All(r => r.IsMet) == true);

    /// <summary>Null if the task has no requirements.</summary>
    /// <param name="task">A task for which a search has found no design.</param>
    /// <param name="workers">That search's.</param>
    /// <param name="nearest">The nearest that it found, if any.</param>
    public static Conflict? Of(Formulation task, Workers workers, Design? nearest)
    {
        if (task.Space.Goal is not { Requirements: [_, ..] } || workers.IsStopped)
        {
            return null;
        }

        var conflict = new Conflict(task, workers);
        conflict.Message = conflict.Describe(nearest);
        return conflict;
    }

    private static Requirement Of(Design design, int demand) => design.Requirements.First(r => r.Demand == demand);

    private string? Describe(Design? nearest)
    {
        if (Nearest(all[0], holding: []) is null)
        {
            return null;
        }

        // A search that cannot meet them all ends where it breaks the conflicting ones alike.
        int[] broken = [.. nearest?.Requirements.Where(r => !r.IsMet).Select(r => r.Demand) ?? []];
        int[] conflicting = CanHold(broken) ? all : broken;
        foreach (int demand in conflicting.Reverse())
        {
            int[] rest = [.. conflicting.Except([demand])];
            conflicting = CanHold(rest) ? conflicting : rest;
        }

        var sentences = conflicting.Select(demand => HowNear(demand, conflicting)).ToList();
        if (Feasible is not null || workers.IsStopped || sentences.Exists(sentence => sentence.Design is null))
        {
            return null;
        }

        string[] texts = [.. conflicting.Select(demand => Of(sentences[0].Design!, demand).Quoted)];
        string[] limits =
        [
            .. sentences
                .SelectMany(sentence => Restraints.Of(sentence.Design!.Findings, task.Space, task.Limits))
                .Distinct(),
        ];
        string which = texts is [var only]
            ? $"No design was found that meets {only}."
            : $"These requirements conflict: {Impasse.Listed(texts)}.";
        string held = limits is [] ? "" : $" The nearest is held back by {Impasse.Listed(limits)}.";
        return $"{which} {string.Join(' ', sentences.Select(sentence => sentence.Text))}{held}";
    }

    private (Design? Design, string Text) HowNear(int demand, int[] conflicting)
    {
        int[] rivals = [.. conflicting.Except([demand])];
        var withAll = Nearest(demand, [.. all.Except([demand])]);
        if ((withAll ?? Nearest(demand, rivals)) is not { } design)
        {
            return (null, "");
        }

        // The others may hold a second conflict.
        string[] held = [.. rivals.Select(rival => Of(design, rival).Quoted)];
        string condition = (withAll, all.Length, held) switch
        {
            (_, 1, _) => "At best,",
            (not null, 2, _) => "While the other holds,",
            (not null, _, _) => "While the others hold,",
            (_, _, []) => "Even alone,",
            (_, _, [var one]) => $"While {one} holds,",
            _ => $"While {Impasse.Listed(held)} hold,",
        };
        var requirement = Of(design, demand);
        string subject = rivals is [] ? "it" : requirement.Quoted;
        return (design, $"{condition} {subject} comes to {requirement.Reached(design.Mechanism)}.{Hint(requirement)}");
    }

    /// <summary>The usual slips that make a requirement impossible.</summary>
    private static string Hint(Requirement requirement)
    {
        bool hasMark = requirement.Text.Contains("deg", StringComparison.Ordinal) || requirement.Text.Contains('°');
        return requirement switch
        {
            { Relation: Relation.Equal, Input: not null } =>
                " It must hold all along. For one position, write at(...).",
            { Kind: QuantityKind.Angle, Bound: not 0 } when !hasMark => " An angle is in radians unless it has 'deg'.",
            _ => "",
        };
    }

    private bool CanHold(int[] demands) =>
        demands is not [.. var others, var last] || (Nearest(last, others) is { } design && Of(design, last).IsMet);

    private Design? Nearest(int demand, int[] holding)
    {
        string key = $"{demand}: {string.Join(' ', holding)}";
        if (!found.TryGetValue(key, out var design))
        {
            var nearest = new NearestFormulation(task, demand, holding);
            double share = Math.Min(1, MostParameters / Math.Max(1, task.Space.Breadth));
            var options = workers.Options with
            {
                Effort = Math.Max(SearchOptions.LeastEffort, share * workers.Options.Effort),
                WarmStart = null,
            };
            var trail = new SearchTrail(nearest, options, Seeds: []);
            found[key] = design = MultiStart.RunAgain(trail, nearest.Limits, _ => true, null, workers.Cancellation);
        }

        return design;
    }
}
