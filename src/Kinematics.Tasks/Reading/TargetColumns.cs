using Kinematics.Tasks.Files.Tables;

namespace Kinematics.Tasks.Reading;

/// <summary>The columns that each kind of target has, and the task's key "columns", which chooses them.</summary>
internal static class TargetColumns
{
    /// <summary>Books differ in which of these is the crank's angle, and which the body's.</summary>
    public static readonly string[] Letters = ["theta", "θ", "phi", "φ", "ϕ", "alpha", "α", "gamma", "γ"];

    public static readonly string[] Angles = ["angle", "rotation", "orientation", .. Letters];

    public static List<Column> OfFunction(MechanismInfo info) =>
        [
            new("x", Meaning.Input, ["x", .. Inputs(info)]),
            new("y", Meaning.Output, ["y", "f(x)", "output", "output angle", info.Output.Name, "ψ"]),
        ];

    public static List<Column> OfPoints(MechanismInfo info) =>
        [
            .. Place(),
            .. Timing(info),
            new("vx", Meaning.Velocity, ["vx", "dx/dt", "velocity x", "x velocity"], IsRequired: false),
            new("vy", Meaning.Velocity, ["vy", "dy/dt", "velocity y", "y velocity"], IsRequired: false),
        ];

    public static List<Column> OfPoses(MechanismInfo info) =>
        [.. Place(), new("angle", Meaning.Angle, Angles), .. Timing(info)];

    /// <summary>A list names the columns that every table has, in order. With either form, no other is read.</summary>
    public static List<Column> Chosen(Entry chosen, List<Column> usual)
    {
        var required = usual.FindAll(column => column.IsRequired);
        if (chosen.Value is List<Entry> list)
        {
            return list.Count == required.Count
                ? [.. required.Zip(list, Chosen)]
                : throw chosen.Fault(
                    $"Expected a heading or a number for each of {Column.Needs(usual)}, "
                        + "or a table such as { x = 1, y = \"Lift\" }."
                );
        }

        var given = chosen.Allowing(usual.Select(column => column.Key)).Items();
        return
        [
            .. usual
                .Where(column => column.IsRequired || given.ContainsKey(column.Key))
                .Select(column => given.TryGetValue(column.Key, out var entry) ? Chosen(column, entry) : column),
        ];
    }

    private static Column Chosen(Column column, Entry entry)
    {
        if (entry.IsText)
        {
            return column with { Names = [entry.Text()], IsChosen = true };
        }

        return entry.Whole() is >= 1 and <= InputLimits.Columns and var number
            ? column with
            {
                Names = [],
                Number = number,
                IsChosen = true,
            }
            : throw entry.Fault($"Columns count from 1 to {InputLimits.Columns}.");
    }

    private static string[] Inputs(MechanismInfo info) =>
        ["input", "inputs", "input angle", "crank", "crank angle", info.Input.Name, "φ", "ϕ"];

    public static Column[] Place() => [new("x", Meaning.X, ["x", "px"]), new("y", Meaning.Y, ["y", "py"])];

    private static Column[] Timing(MechanismInfo info) =>
        [
            new("input", Meaning.Input, Inputs(info), IsRequired: false),
            new("time", Meaning.Time, ["time", "t"], IsRequired: false),
        ];
}
