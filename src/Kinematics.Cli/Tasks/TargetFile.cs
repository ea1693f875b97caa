using Kinematics.Cli.Files;
using Kinematics.Cli.Files.Tables;
using Kinematics.Cli.Saved;

namespace Kinematics.Cli.Tasks;

/// <summary>
/// Targets that a task keeps in a file. They take the place of the file's name in [target], as entries that know their rows,
/// so that they are read like written ones, and a fault that the runtime finds names the file and the row.
/// </summary>
internal sealed class TargetFile
{
    public static readonly string[] Keys = ["columns", "sheet", "decimal", "skip"];

    private static readonly string[] Letters = ["theta", "θ", "phi", "φ", "ϕ", "alpha", "α", "gamma", "γ"];
    private static readonly string[] Angles = ["angle", "rotation", "orientation", .. Letters];
    private static readonly string[] Inputs = ["input", "inputs", "input angle", "crank", "crank angle"];

    private readonly Entry root;
    private readonly Entry target;
    private readonly List<Column> columns;
    private readonly TableFile table;

    private TargetFile(Entry root, Entry file, List<Column> usual, int mostRows)
    {
        (this.root, target) = (root, root.Required("target"));
        columns = target.Find("columns") is { } chosen ? Chosen(chosen, usual) : usual;
        var (sheet, skip) = (target.Find("sheet"), target.Find("skip"));
        table = new TableFile(file.ExistingFile(), columns, new TableOptions(
            mostRows,
            sheet is null ? null : sheet.IsText ? sheet.Text() : $"{sheet.Whole()}",
            target.Find("decimal")?.Choice(".", ",")[0],
            skip is null ? 0 : skip.Whole() >= 0 ? skip.Whole() : throw skip.Fault("Expected a number of lines, 0 or more.")));
    }

    /// <param name="root">The task.</param>
    /// <param name="info">The mechanism, whose variables may head the columns.</param>
    /// <param name="isMotion">Whether the columns are the input's and the output's own motion, so that their units count.</param>
    public static void LoadFunction(Entry root, MechanismInfo info, bool isMotion)
    {
        if (FileOf(root, "table") is { } name)
        {
            List<Column> usual = [new("x", ["x", .. Inputs, info.Input.Name, "φ", "ϕ"]), new("y", ["y", "f(x)", "output", "output angle", info.Output.Name, "ψ"])];
            var file = new TargetFile(root, name, usual, InputLimits.FunctionRows);
            file.Put("table", ("x", isMotion ? file.Scale("x", info.Input.Kind) : 1), ("y", isMotion ? file.Scale("y", info.Output.Kind) : 1));
        }
    }

    /// <summary>Loads "points" or "poses", with any timing and velocities. The input's speed is in the task's units.</summary>
    public static void LoadGuidance(Entry root, string key, MechanismInfo info, double speed)
    {
        if (FileOf(root, key) is not { } name)
        {
            return;
        }

        bool isPath = key == "points";
        List<Column> usual = [new("x", ["x", "px"]), new("y", ["y", "py"]), .. isPath ? [] : (Column[])[new("angle", Angles)]];
        usual.AddRange(new Column("input", [.. Inputs, info.Input.Name, "φ", "ϕ"], false), new Column("time", ["time", "t"], false));
        if (isPath)
        {
            usual.AddRange(new Column("vx", ["vx", "dx/dt", "velocity x", "x velocity"], false), new Column("vy", ["vy", "dy/dt", "velocity y", "y velocity"], false));
        }

        var file = new TargetFile(root, name, usual, InputLimits.Targets);
        file.RefuseDoubts(speed);
        (string, double) Distance(string column) => (column, file.Scale(column, QuantityKind.Offset));
        file.Put(key, [Distance("x"), Distance("y"), .. isPath ? [] : new[] { ("angle", file.Scale("angle", QuantityKind.Angle)) }]);
        if (file.table.Has("input") || file.table.Has("time"))
        {
            file.Put("inputs", file.table.Has("input") ? ("input", file.Scale("input", info.Input.Kind)) : ("time", speed * file.Seconds("time", file.UnitOf("time"))));
        }

        if (file.table.Has("vx"))
        {
            file.Put("velocities", Distance("vx"), Distance("vy"));
        }
    }

    private static Entry? FileOf(Entry root, string key) => root.Required("target") is var target && target.Find(key) is { IsText: true } name ? name
        : Keys.Select(target.Find).OfType<Entry>().FirstOrDefault() is { } stray ? throw stray.Fault($"This describes a file, but '{key}' names none.") : null;

    // A list names the columns that every table has, in order. With either form, no other column is read.
    private static List<Column> Chosen(Entry chosen, List<Column> usual)
    {
        var required = usual.FindAll(column => column.IsRequired);
        var given = chosen.Value is not List<Entry> list ? chosen.Allowing(usual.Select(column => column.Key)).Items().ToDictionary()
            : list.Count == required.Count ? required.Zip(list).ToDictionary(pair => pair.First.Key, pair => pair.Second)
            : throw chosen.Fault($"Expected a heading or a number for each of {string.Join(", ", required.Select(column => column.Key))}, or a table such as {{ x = 1, y = \"Lift\" }}.");
        return [.. usual.Where(column => column.IsRequired || given.ContainsKey(column.Key)).Select(column => given.GetValueOrDefault(column.Key) is not { } entry ? column
            : entry.IsText ? new Column(column.Key, [entry.Text()])
            : entry.Whole() is >= 1 and <= InputLimits.Columns and var number ? new Column(column.Key, [], Number: number)
            : throw entry.Fault($"Columns count from 1 to {InputLimits.Columns}."))];
    }

    private static string Length(string unit) => unit.Split('/', '_')[0] switch { "inch" or "inches" or "″" => "in", "um" or "μm" => "µm", var other => other };

    private static double? Millimetres(string unit) => unit == "µm" ? 1e-3 : Array.Find(LengthUnit.All, known => known.Name == unit)?.Millimetres;

    private void RefuseDoubts(double speed)
    {
        var layout = table.Layout;
        var unreadAngles = layout.Numeric.Except(layout.Places.Values).Where(place => Angles.Contains(layout.HeadingOf(place).Name));
        if (target.Find("columns") is null && !table.Has("input") && unreadAngles.ToList() is [var unread, ..])
        {
            throw layout.Unclear($"The column {layout.Describe(unread)} may be the timing, which 'columns' calls input, or may not count.", columns);
        }

        // Books differ in which Greek letter is the crank's and which the body's.
        bool IsLetter(string key) => table.Has(key) && Letters.Contains(layout.HeadingOf(layout.Places[key]).Name);
        if (target.Find("columns") is null && IsLetter("angle") && IsLetter("input"))
        {
            throw layout.Unclear($"Either of {layout.Describe(layout.Places["angle"])} and {layout.Describe(layout.Places["input"])} may be the body's angle, and the other the input.", columns);
        }

        if (table.Has("time") && !table.Has("input") && speed == 0)
        {
            throw layout.Unclear($"The times in the column {layout.Describe(layout.Places["time"])} need the input's 'speed' in [input]. Give that, or leave the column out.", columns);
        }

        if (table.Has("vx") != table.Has("vy"))
        {
            throw layout.Unclear("A velocity needs both of the columns vx and vy.", columns);
        }
    }

    private string UnitOf(string key) => table.Layout.HeadingOf(table.Layout.Places[key]).Unit;

    private double Seconds(string key, string unit) => unit switch
    {
        "" or "s" or "sec" or "seconds" => 1,
        "ms" => 1e-3,
        "min" => 60,
        _ => throw table.Sheet.Fault(null, $"The unit of time '{unit}' of {key} is not known. Use s, ms or min."),
    };

    /// <summary>The factor from the unit in a column's heading to the task's.</summary>
    private double Scale(string key, QuantityKind kind)
    {
        string unit = UnitOf(key);
        if (kind is QuantityKind.Angle or QuantityKind.Number)
        {
            return kind == QuantityKind.Number || unit is "" or "-" or "°" or "º" or "grad" or "unit" or "units" || unit.StartsWith("deg", StringComparison.Ordinal) ? 1
                : unit.StartsWith("rad", StringComparison.Ordinal) ? 180 / Math.PI
                : throw table.Sheet.Fault(null, $"The unit '{unit}' of {key} is not that of an angle. Use deg or rad.");
        }

        double perSecond = unit.Split('/', '_') is [_, var time] ? 1 / Seconds(key, time) : 1;
        if (Millimetres(Length(unit)) is not { } size)
        {
            return perSecond;
        }

        return root.Find("unit")?.Choice([.. LengthUnit.All.Select(known => known.Name)]) is { } own ? perSecond * size / Millimetres(own)!.Value
            : table.Layout.Places.Keys.FirstOrDefault(other => Millimetres(Length(UnitOf(other))) is { } its && its != size) is not { } odd ? perSecond
            : throw table.Sheet.Fault(null, $"{key} is in {unit}, but {odd} in {UnitOf(odd)}. Give the task a unit to convert them to, as unit = \"mm\".");
    }

    // One column gives a list of numbers, and several a list of lists. Only a velocity may be left blank.
    private void Put(string key, params (string Column, double Scale)[] parts)
    {
        if (key is "inputs" or "velocities" && target.Find(key) is { } written)
        {
            throw written.Fault("The table file gives these too. Leave out this key, or choose the file's other columns with 'columns'.");
        }

        var whole = new Entry(table.Sheet.Name, 0, 0, $"target.{key}", "");
        Entry Number(Row row, (string Column, double Scale) part) => whole with { Line = row.Line, Value = table.Number(row, part.Column) * part.Scale };
        target.Items()[key] = whole with
        {
            Value = table.Layout.Data.ConvertAll(row => parts is [var only] ? Number(row, only) : whole with
            {
                Line = row.Line,
                Value = key == "velocities" && parts.All(part => table.IsBlank(row, part.Column)) ? [] : parts.Select(part => Number(row, part)).ToList(),
            }),
        };
    }
}
