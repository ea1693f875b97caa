namespace Kinematics.Cli.Tasks;

/// <summary>Reads the tables that several kinds of task share.</summary>
internal static class CommonKeys
{
    private static readonly string[] GeneralLimits = ["length_ratio", "full_turn", "clearance"];

    /// <summary>The table of a method's settings. One that belongs to another method is refused.</summary>
    public static Entry Settings(Entry root, string method, string own, string[] all)
    {
        foreach (var stray in all.Where(key => key != own).Select(root.Find).OfType<Entry>())
        {
            throw stray.Fault($"This table has no effect with the method '{method}'. Remove it, or set 'method'.");
        }

        return root.Section(own);
    }

    public static Dictionary<string, Bounds> Dimensions(Entry root, MechanismInfo info) => Job.ByName(root.Section("dimensions"), info.Dimensions, (entry, kind) => entry.Bounds(kind));

    public static SearchOptions Search(Entry table)
    {
        var usual = new SearchOptions();
        return new SearchOptions
        {
            Designs = table.Allowing("designs", "effort", "seed").Find("designs")?.Whole() ?? usual.Designs,
            Effort = table.Find("effort")?.Number(QuantityKind.Number) ?? usual.Effort,
            Seed = table.Find("seed")?.Whole() ?? usual.Seed,
        };
    }

    public static Limits Limits(Entry table, MechanismInfo info)
    {
        var kinds = new OrderedDictionary<string, QuantityKind>();
        foreach (var quantity in info.Measures.Concat(info.Variables.Skip(1).Where(v => !v.IsPeriodic)))
        {
            kinds[quantity.Name] = quantity.Kind;
            kinds.TryAdd(Kinematics.Limits.Family(quantity.Name), quantity.Kind);
        }

        // A spec may name a measure like a general limit. A range then means the measure.
        bool IsMeasure(string key, Entry entry) => kinds.ContainsKey(key) && (!GeneralLimits.Contains(key) || entry.Value is List<Entry>);
        Entry? General(string key) => table.Find(key) is { } entry && !IsMeasure(key, entry) ? entry : null;
        return new Limits
        {
            Measures = table.Allowing(kinds.Keys.Union(GeneralLimits)).Items().Where(item => IsMeasure(item.Key, item.Value))
                .ToDictionary(item => item.Key, item => item.Value.Interval(kinds[item.Key])),
            LengthRatio = General("length_ratio")?.Number(QuantityKind.Number),
            FullTurn = General("full_turn")?.Flag() ?? false,
            Clearance = General("clearance")?.Number(QuantityKind.Angle),
        };
    }
}
