using Kinematics.Symbolic;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads the table [target] of a function task: a formula, a table, or with two inputs a surface.</summary>
internal sealed class FunctionTarget
{
    private readonly Entry root;
    private readonly Entry target;
    private readonly bool isOverlay;

    /// <summary>What the x of a table counts in. Null for a formula.</summary>
    private QuantityKind? tableX;

    public FunctionTarget(Entry root, MechanismInfo info, bool isOverlay)
    {
        this.root = root;
        this.isOverlay = isOverlay;
        target = root.Required("target");
        Target = info.SecondInput is null ? ReadCurve(info) : ReadSurface();
    }

    public Target Target { get; }

    /// <summary>
    /// The overlay's table holds the rotations themselves, so it gives both ranges, in the units of files.
    /// </summary>
    public (double Input, double Output)? Ranges { get; private set; }

    /// <summary>That repeated rows were merged, if any were.</summary>
    public string? Notice { get; private set; }

    /// <summary>A value of x, which with a table is read as its cells are.</summary>
    public double ReadX(Entry x) =>
        tableX is { } kind ? x.AsWritten(x.HasDegreeMark ? QuantityKind.Angle : kind) : x.Number(QuantityKind.Number);

    private Target ReadSurface()
    {
        var z = target.Allowing("z", "x", "y").Required("z").Formula("x", "y");
        return Target.FromSurface((x, y) => z.Evaluate(x, y), ReadDomain(z, "x"), ReadDomain(z, "y"));
    }

    private Target ReadCurve(MechanismInfo info)
    {
        target.Allowing(["y", "x", "table", .. TargetFile.Keys]);
        var formula = target.Find("y") ?? target.Find("x");
        formula?.Require(
            target.Find("table") is null,
            "The table already gives x and y. Give a formula or a table, not both."
        );

        TargetFile.LoadFunction(root, info, isMotion: isOverlay);
        if (target.Find("table") is { } table)
        {
            return ReadTable(table, info);
        }

        var y = target.Find("y")?.Formula("x")
            ?? throw target.Fault("Give a formula as 'y' with its range as 'x', or a 'table'.");
        var (first, last) = ReadDomain(y, "x");
        return Target.FromFunction(x => y.Evaluate(x), first, last);
    }

    private Target ReadTable(Entry table, MechanismInfo info)
    {
        static (Entry X, Entry Y) Cells(Entry row) =>
            row.List("[x, y]") is [var x, var y] ? (x, y) : throw row.Fault("Expected [x, y].");

        var rows = table.List("a file's name, or rows such as [[0, 0], [1, 2]]").ConvertAll(Cells);
        tableX = KindOf(rows.Select(row => row.X), "input", info.Input);
        var tableY = KindOf(rows.Select(row => row.Y), "output", info.Output);
        var xs = rows.ConvertAll(row => row.X.AsWritten(tableX.Value));
        var ys = rows.ConvertAll(row => row.Y.AsWritten(tableY));
        (xs, ys, Notice) = RepeatedTargets.Merge(xs, ys, table);
        var spline = Target.FromTable(xs, ys);
        Ranges = isOverlay ? (xs[^1] - xs[0], ys[^1] - ys[0]) : null;
        return spline;
    }

    // A column is in degrees if a cell says so, or if the overlay takes an angle's range from it.
    private QuantityKind KindOf(IEnumerable<Entry> column, string side, Quantity variable)
    {
        bool givesRange = isOverlay && root.Section(side).Find("range") is null;
        bool inDegrees = column.Any(cell => cell.HasDegreeMark) || (givesRange && variable.Kind == QuantityKind.Angle);
        return inDegrees ? QuantityKind.Angle : QuantityKind.Number;
    }

    /// <summary>The first and last value of a formula's variable.</summary>
    private (double First, double Last) ReadDomain(Formula formula, string variable)
    {
        var ends = target.Required(variable);
        var domain = ends.Ends("[first, last]", QuantityKind.Number);
        return ends.HasDegreeMark && AngleSlips.Converts(formula, variable)
            ? throw ends.Fault(
                $"The formula converts {variable} to radians, and the degree marks here would do so "
                    + "again. Leave them out."
            )
            : domain;
    }
}
