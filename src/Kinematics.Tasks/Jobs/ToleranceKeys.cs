namespace Kinematics.Tasks.Jobs;

/// <summary>Reads the table [tolerances], which says how closely a design is built.</summary>
internal sealed class ToleranceKeys(Entry root, MechanismInfo info)
{
    private static readonly string[] Spellings = ["minimise", "minimize"];

    private readonly Entry table = root.Section("tolerances");

    /// <summary>Null if the task has no such table.</summary>
    public Tolerances? Tolerances =>
        root.Find("tolerances") is null
            ? null
            : new()
            {
                Lengths = Option("lengths")?.Number(QuantityKind.Length, Takes.HalfWidth) ?? 0,
                Angles = Option("angles")?.Number(QuantityKind.Angle, Takes.HalfWidth) ?? 0,
                Dimensions = info
                    .Dimensions.Where(d => Has(d.Name))
                    .ToDictionary(d => d.Name, d => table.Required(d.Name).Number(d.Kind, Takes.HalfWidth)),
            };

    /// <summary>The tolerances whose error minimax is to count, if the task asks for that.</summary>
    public Tolerances? Minimised => Minimising is null ? null : Tolerances;

    /// <summary>The point whose departure an analysis measures, if it names one.</summary>
    public string? Point => Option("point")?.Text();

    private Entry? Minimising => Spellings.Select(Option).FirstOrDefault(option => option?.Flag() == true);

    public void Check(string? method)
    {
        string[] ofAnalysis = root.Required("task").Text() == "analysis" ? ["point"] : [];
        table.Allowing(info.Dimensions.Select(d => d.Name).Union(["lengths", "angles", .. Spellings, .. ofAnalysis]));
        if (Tolerances is not { } tolerances)
        {
            return;
        }

        tolerances.Validate(info);
        if (!info.Dimensions.Any(IsCovered))
        {
            string lengths = info.Dimensions.Any(d => d.IsDistance) ? "for all 'lengths', or " : "";
            string angles = info.Dimensions.Any(d => d.Kind == QuantityKind.Angle) ? "for all 'angles', or " : "";
            throw table.Fault(
                $"No dimension of {info.Name} has a tolerance. Give one {lengths}{angles}by a dimension's name."
            );
        }

        Minimising?.Require(
            method == "minimax",
            "Only the method 'minimax' of a function, path or motion task can minimise the error of tolerances. "
                + "Without this key, they are still analysed."
        );
    }

    private bool Has(string key) => table.Find(key) is not null;

    private bool IsCovered(Quantity dimension) =>
        Has(dimension.Name)
        || (dimension.IsDistance && Has("lengths"))
        || (dimension.Kind == QuantityKind.Angle && Has("angles"));

    // A spec may name a dimension like an option. The key then means the dimension.
    private Entry? Option(string key) => info.Dimensions.Any(d => d.Name == key) ? null : table.Find(key);
}
