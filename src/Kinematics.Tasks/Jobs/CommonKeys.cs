using Kinematics.Problems;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads the tables that several kinds of task share.</summary>
internal static class CommonKeys
{
    private static readonly string[] GeneralLimits = ["length_ratio", "full_turn", "clearance"];

    /// <summary>Refuses the tables of settings that belong to other methods than this one.</summary>
    public static void RefuseSettings(Entry root, string method, IEnumerable<string> others)
    {
        if (others.Select(root.Find).OfType<Entry>().FirstOrDefault() is { } stray)
        {
            string choice = stray.Key == "search" ? "choose another 'method'" : $"set method = \"{stray.Key}\"";
            throw stray.Fault($"This table has no effect with the method '{method}'. Remove it, or {choice}.");
        }
    }

    /// <summary>The table [input2], which a task has exactly if its mechanism has a second input.</summary>
    public static Entry? SecondInput(Entry root, MechanismInfo info) =>
        (root.Find("input2"), info.SecondInput) switch
        {
            (null, { } second) => throw root.Required("mechanism")
                .Fault($"{info.Name} has a second input, {second.Name}. Describe it in a table [input2]."),
            ({ } stray, null) => throw stray.Fault($"{info.Name} has only one input."),
            var (table, _) => table,
        };

    /// <summary>A table whose keys are names from the spec.</summary>
    public static Dictionary<string, TValue> ByName<TValue>(
        Entry table,
        IEnumerable<Quantity> quantities,
        Func<Entry, QuantityKind, TValue> read
    ) =>
        table
            .Allowing(quantities.Select(q => q.Name))
            .Items()
            .ToDictionary(item => item.Key, item => read(item.Value, quantities.First(q => q.Name == item.Key).Kind));

    /// <summary>The table [dimensions]. Those that are held need one value with this task's method.</summary>
    public static Dictionary<string, Bounds> Dimensions(Entry root, MechanismInfo info, params string[] held) =>
        ByName(root.Section("dimensions"), info.Dimensions, (entry, kind) =>
            entry.Bounds(kind, held.Any(name => entry.Key == $"dimensions.{name}") ? Takes.Number : Takes.Bounds)
        );

    public static SearchOptions Search(Entry table)
    {
        var usual = new SearchOptions();
        _ = Recommends(table.Allowing("designs", "effort", "seed", "recommend"));
        return new SearchOptions
        {
            Designs = table.Find("designs")?.Whole() ?? usual.Designs,
            Effort = table.Find("effort")?.Plain() ?? usual.Effort,
            Seed = table.Find("seed")?.Whole() ?? usual.Seed,
        };
    }

    /// <summary>Whether the table [search] wants a practical design too.</summary>
    public static bool Recommends(Entry table) => table.Find("recommend")?.Flag() ?? true;

    /// <summary>The table [limits]. Only a task that guides a point can limit how far that strays.</summary>
    public static Limits Limits(Entry root, MechanismInfo info, bool guides = false)
    {
        string[] general = guides ? [.. GeneralLimits, "stray"] : GeneralLimits;
        var table = root.Section("limits");
        var kinds = new OrderedDictionary<string, QuantityKind>();
        foreach (var quantity in info.Measures.Union(LimitKind.Boundable(info).Where(q => !q.IsPeriodic)))
        {
            kinds[quantity.Name] = quantity.Kind;
            kinds.TryAdd(quantity.Family, quantity.Kind);
        }

        // A spec may name a measure like a general limit. A range then means the measure.
        bool IsMeasure(string key, Entry entry) =>
            kinds.ContainsKey(key) && (!general.Contains(key) || entry.Value is List<Entry>);
        Entry? General(string key) => table.Find(key) is { } entry && !IsMeasure(key, entry) ? entry : null;
        return new Limits
        {
            Measures = table
                .Allowing(kinds.Keys.Union(general))
                .Items()
                .Where(item => IsMeasure(item.Key, item.Value))
                .ToDictionary(item => item.Key, item => item.Value.Interval(kinds[item.Key])),
            LengthRatio = General("length_ratio")?.Plain(),
            Requirements = GoalKeys.Of(root),
            FullTurn = General("full_turn")?.Flag() ?? false,
            Clearance = General("clearance")?.Number(QuantityKind.Angle),
            Stray = General("stray")?.NumberOrInfinity(QuantityKind.Length, Takes.Number),
        };
    }
}
