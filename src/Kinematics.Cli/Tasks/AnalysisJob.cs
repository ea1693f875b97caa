using Kinematics.Cli.Results;

namespace Kinematics.Cli.Tasks;

/// <summary>Reads a task of the kind "analysis".</summary>
internal sealed class AnalysisJob(Entry root) : IMechanismVisitor<Job>
{
    public static readonly string[] Keys = ["dimensions", "input", "input2", "assembly"];

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var (info, table) = (T.Info, root.Section("dimensions"));
        var given = Job.ByName(table, info.Dimensions, Dimension);
        var missing = info.Dimensions.Where(d => d.Default is null && !given.ContainsKey(d.Name)).Select(d => d.Name).ToList();
        if (missing.Count > 0)
        {
            throw table.Fault($"An analysis needs every dimension. Give {string.Join(", ", missing)}.");
        }

        var linkage = T.FromDimensions([.. info.Dimensions.Select(d => given.TryGetValue(d.Name, out double value) ? value : d.Default!.Value)]);
        if (Job.SecondInput(root, info) is { } second)
        {
            linkage = linkage.Holding(second.Allowing("start").Required("start").Number(info.SecondInput!.Kind));
        }

        var (input, kind) = (root.Section("input").Allowing("start", "range", "steps", "speed"), info.Input.Kind);
        double range = kind == QuantityKind.Angle && input.Find("range") is null ? Math.Tau : input.Required("range").Number(kind);
        var task = new AnalysisTask
        {
            Start = input.Find("start")?.Number(kind) ?? 0,
            Range = range,
            Steps = input.Find("steps")?.Whole() ?? (range == 0 ? 0 : 360),
            Speed = input.Find("speed")?.Number(kind) ?? Output.Units.FromFile(kind, 1),
            Assembly = Job.ByName(root.Section("assembly"), info.Variables.Skip(1), (entry, unit) => entry.Number(unit)),
        };
        task.Validate(linkage);
        return new Job("analysis", null, info, control => new AnalysisResult(Outcome.Of<T>(Analysis.Trace(linkage, task, control.Progress, control.Cancellation))));
    }

    private static double Dimension(Entry entry, QuantityKind kind) => entry.Bounds(kind) switch
    {
        var (low, high) when low != high => throw entry.Fault("An analysis needs one value for each dimension, not a range."),
        ( <= 0, _) when kind == QuantityKind.Length => throw entry.Fault("A length must be positive. To point a link the other way, add 180° to its angle."),
        var (value, _) => value,
    };
}
