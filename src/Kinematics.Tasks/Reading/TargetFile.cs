using Kinematics.Tasks.Files.Tables;

namespace Kinematics.Tasks.Reading;

/// <summary>
/// Targets that a task keeps in a file. They take the place of the file's name in [target], as entries that know their
/// rows, so that they are read like written ones, and a fault that the runtime finds names the file and the row.
/// </summary>
internal sealed class TargetFile
{
    public static readonly string[] Keys = ["columns", "sheet", "decimal", "skip"];

    private readonly Entry root;
    private readonly Entry target;
    private readonly TableFile table;

    private TargetFile(Entry root, Entry file, List<Column> usual, int mostRows)
    {
        this.root = root;
        target = root.Required("target");
        var columns = target.Find("columns") is { } chosen ? TargetColumns.Chosen(chosen, usual) : usual;
        table = new TableFile(file.ExistingFile(), columns, Options(mostRows));
    }

    /// <param name="root">The task.</param>
    /// <param name="info">The mechanism, whose variables may head the columns.</param>
    /// <param name="isMotion">
    /// Whether the columns are the input's and the output's own motion, so that their units count.
    /// </param>
    public static void LoadFunction(Entry root, MechanismInfo info, bool isMotion)
    {
        if (FileOf(root, "table") is not { } name)
        {
            return;
        }

        var file = new TargetFile(root, name, TargetColumns.OfFunction(info), InputLimits.FunctionRows);
        var units = file.Units(
            new()
            {
                ["x"] = isMotion ? MeasureOf(info.Input.Kind) : Measure.Proportion,
                ["y"] = isMotion ? MeasureOf(info.Output.Kind) : Measure.Proportion,
            }
        );
        file.PutLists("table", row => units.Values(row, "x", "y"));
    }

    /// <summary>
    /// Loads "points" or "poses", with any timing and velocities. The input's speed is in the task's units.
    /// </summary>
    public static void LoadGuidance(Entry root, string key, MechanismInfo info, double speed)
    {
        if (FileOf(root, key) is not { } name)
        {
            return;
        }

        bool isPath = key == "points";
        var usual = isPath ? TargetColumns.OfPoints(info) : TargetColumns.OfPoses(info);
        var file = new TargetFile(root, name, usual, InputLimits.Targets);
        var table = file.table;
        new TimingColumns(table, file.target, speed).RefuseDoubts();

        var units = file.Units(
            new()
            {
                ["x"] = Measure.Distance,
                ["y"] = Measure.Distance,
                ["angle"] = Measure.Angle,
                ["input"] = MeasureOf(info.Input.Kind),
                ["time"] = table.Has("input") ? Measure.Proportion : Measure.Time,
                ["vx"] = Measure.Velocity,
                ["vy"] = Measure.Velocity,
            }
        );
        string[] parts = isPath ? ["x", "y"] : ["x", "y", "angle"];
        file.PutLists(key, row => units.Values(row, parts));
        if (table.Has("input") || table.Has("time"))
        {
            var (column, factor) = table.Has("input") ? ("input", 1) : ("time", speed);
            file.Put("inputs", (row, _) => factor * units.Value(row, column));
        }

        if (table.Has("vx"))
        {
            bool IsFree(Row row) => table.IsBlank(row, "vx") && table.IsBlank(row, "vy");
            file.PutLists("velocities", row => IsFree(row) ? [] : units.Values(row, "vx", "vy"));
        }
    }

    /// <summary>Loads "curve". It has no timing, so only x and y are read.</summary>
    public static void LoadCurve(Entry root)
    {
        if (FileOf(root, "curve") is not { } name)
        {
            return;
        }

        var file = new TargetFile(root, name, [.. TargetColumns.Place()], InputLimits.Targets);
        var units = file.Units(new() { ["x"] = Measure.Distance, ["y"] = Measure.Distance });
        file.PutLists("curve", row => units.Values(row, "x", "y"));
    }

    private static Entry? FileOf(Entry root, string key)
    {
        var target = root.Required("target");
        if (target.Find(key) is { IsText: true } name)
        {
            return name;
        }

        var stray = Keys.Select(target.Find).OfType<Entry>().FirstOrDefault();
        return stray is null ? null : throw stray.Fault($"This describes a file, but '{key}' names none.");
    }

    private static Measure MeasureOf(QuantityKind kind) =>
        kind switch
        {
            QuantityKind.Angle => Measure.Angle,
            QuantityKind.Number => Measure.Proportion,
            _ => Measure.Distance,
        };

    private TableOptions Options(int mostRows)
    {
        var sheet = target.Find("sheet");
        var skip = target.Find("skip");
        var options = new TableOptions(
            mostRows,
            sheet is { IsText: false } ? $"{sheet.Whole()}" : sheet?.Text(),
            target.Find("decimal")?.Choice(".", ",")[0],
            skip?.Whole() ?? 0
        );
        return options.Skip >= 0 ? options : throw skip!.Fault("Expected a number of lines, 0 or more.");
    }

    private ColumnUnits Units(Dictionary<string, Measure> measures)
    {
        string? own = root.Find("unit")?.Choice([.. LengthUnit.All.Select(known => known.Name)]);
        var present = measures.Where(measure => table.Has(measure.Key)).ToDictionary();
        return new ColumnUnits(table, present, own is null ? null : Unit.Of(own));
    }

    private void PutLists(string key, Func<Row, double[]> numbers) =>
        Put(key, (row, entry) => numbers(row).Select(number => entry with { Value = number }).ToList());

    /// <param name="key">The key of [target].</param>
    /// <param name="value">A row's value, from the row and the entry that names its place.</param>
    private void Put(string key, Func<Row, Entry, object> value)
    {
        var whole = new Entry(table.Sheet.Name, 0, 0, $"target.{key}", "");
        Entry OfRow(Row row)
        {
            var entry = whole with { Line = row.Line };
            return entry with { Value = value(row, entry) };
        }

        target.Items()[key] = whole with { Value = table.Layout.Data.ConvertAll(OfRow) };

        // A search across types reads the task again for each, and by then these describe no file.
        Array.ForEach(Keys, used => target.Items().Remove(used));
    }
}
