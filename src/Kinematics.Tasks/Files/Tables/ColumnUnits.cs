namespace Kinematics.Tasks.Files.Tables;

/// <summary>What a task makes of a column, which decides the units that it may have.</summary>
internal enum Measure
{
    /// <summary>Only the proportions count, as in a function that is mapped onto its ranges.</summary>
    Proportion,
    Distance,
    Velocity,
    Angle,
    Time,
}

/// <summary>
/// Brings a table's numbers into the task's units. A number's unit stands in its cell, or else in a column of units,
/// in its heading, or in a title. One that is not understood is an error if it could change the number.
/// </summary>
internal sealed class ColumnUnits
{
    private readonly TableFile table;
    private readonly Layout layout;
    private readonly Unit? taskUnit;
    private readonly List<UnitRemark> remarks;
    private readonly Dictionary<string, Source> sources;

    /// <param name="table">The table.</param>
    /// <param name="measures">What each column is, by its key.</param>
    /// <param name="taskUnit">The unit of the task's distances, if it has one.</param>
    /// <exception cref="InputException">A unit does not fit, or leaves a doubt.</exception>
    public ColumnUnits(TableFile table, IReadOnlyDictionary<string, Measure> measures, Unit? taskUnit)
    {
        this.table = table;
        this.taskUnit = taskUnit;
        layout = table.Layout;
        remarks = Remarks.Units(layout.Notes.Concat(layout.RightOf(table.Columns.Places.Values.Max())));
        var unitColumns = UnitColumns();
        sources = measures.ToDictionary(item => item.Key, item => SourceOf(item.Key, item.Value, unitColumns));

        var uses = sources.Values.SelectMany(UsesOf).ToList();
        uses.ForEach(CheckDimension);
        CheckDistances(uses.FindAll(use => use.Source.IsLength));
        foreach (var column in uses.Where(use => !use.Source.IsLength).GroupBy(use => use.Source))
        {
            CheckColumn(column.Key, [.. column]);
        }
    }

    /// <summary>A number in the task's units: its own length, degrees and seconds.</summary>
    public double Value(Row row, string key)
    {
        var source = sources[key];
        return table.Number(row, key) * Factor(source, UnitAt(source, row));
    }

    public double[] Values(Row row, params string[] keys) => Array.ConvertAll(keys, key => Value(row, key));

    private static string Example(Measure measure) =>
        measure switch
        {
            Measure.Angle => "deg or rad",
            Measure.Time => "s, ms or min",
            Measure.Velocity => "mm/s, m/s, in/s or the like",
            _ => "mm, cm, m, in or the like",
        };

    private static bool Suits(Unit unit, Measure measure) =>
        measure switch
        {
            Measure.Angle => unit is { Dimension: Dimension.Angle, PerSeconds: null },
            Measure.Time => unit is { Dimension: Dimension.Time, PerSeconds: null },
            Measure.Proportion => true,
            _ => unit.Dimension is Dimension.Length or Dimension.Picture or Dimension.Unknown
                && (measure == Measure.Velocity || unit.PerSeconds is null),
        };

    private static Unit UnitAt(Source source, Row row)
    {
        if (row[source.Place].Unit is { } own)
        {
            return own;
        }

        return source.UnitPlace is { } place && !row[place].IsEmpty ? Unit.Of(row[place].Text) : source.Usual;
    }

    private double Factor(Source source, Unit unit)
    {
        double perSecond = 1 / (unit.PerSeconds ?? 1);
        if (source.IsLength)
        {
            return taskUnit is not null && unit.Dimension == Dimension.Length
                ? perSecond * unit.Size / taskUnit.Size
                : perSecond;
        }

        if (source.Measure != Measure.Proportion)
        {
            return unit.Size;
        }

        return unit.IsGiven && source.First is { } first ? unit.Size / first.Size : 1;
    }

    /// <summary>The columns that hold the units of other ones.</summary>
    private List<int> UnitColumns()
    {
        string[] names = ["unit", "units", "uom", "einheit", "unité", "unidad"];
        bool HoldsUnits(int place)
        {
            var cells = layout.Data.Select(row => row[place]).Where(cell => !cell.IsEmpty);
            var heading = layout.HeadingOf(place);
            if (names.Any(heading.IsNamed))
            {
                return cells.Any() && cells.All(cell => double.IsNaN(cell.Roughly));
            }

            // A capital letter is a label, and so is "in" under a heading of its own.
            bool IsLabel(string text) => heading.Text.Length > 0 ? text is "in" or [_] : text is [>= 'A' and <= 'Z'];
            return cells.Any() && cells.All(cell => Unit.Given(cell.Text) is not null && !IsLabel(cell.Text));
        }

        return [.. Enumerable.Range(0, Math.Max(layout.HeaderWidth, layout.Data[0].Width)).Where(HoldsUnits)];
    }

    private Source SourceOf(string key, Measure measure, List<int> unitColumns)
    {
        int place = table.Columns.Places[key];
        var usual = layout.HeadingOf(place).Unit;
        if (usual is { IsGiven: false, PerSeconds: null } && measure != Measure.Proportion)
        {
            var stated = remarks.FindAll(remark => remark.IsStated && Suits(remark.Unit, measure));
            usual = stated.DistinctBy(remark => remark.Unit.Symbol).Count() == 1 ? stated[0].Unit : usual;
        }

        // A column of units serves the number before it, and any other of its kind that has no unit.
        bool Serves(int other) =>
            layout.Data.Find(row => !row[other].IsEmpty) is { } row
            && Suits(Unit.Of(row[other].Text), measure)
            && (other == place + 1 || (measure != Measure.Proportion && !layout.HeadingOf(place).Unit.IsGiven));
        int? unitPlace = unitColumns.Where(Serves).OrderBy(other => other < place).Cast<int?>().FirstOrDefault();

        var source = new Source(key, measure, place, unitPlace, usual);
        var first = layout.Data.Select(row => UnitAt(source, row)).FirstOrDefault(unit => unit.IsGiven);
        return source with { First = first };
    }

    /// <summary>Each unit of a column, where it first stands. A bare zero is the same in any.</summary>
    private IEnumerable<Use> UsesOf(Source source) =>
        layout
            .Data.Where(row => row[source.Place].IsNumber)
            .Select(row => (Row: row, Unit: UnitAt(source, row)))
            .Where(item => item.Unit.IsGiven || item.Row[source.Place].Roughly != 0)
            .DistinctBy(item => (item.Unit.Symbol, item.Unit.PerSeconds))
            .Select(item => new Use(source, item.Unit, LineOf(source, item.Unit, item.Row)));

    private int LineOf(Source source, Unit unit, Row row)
    {
        if (!ReferenceEquals(unit, source.Usual) || (!unit.IsGiven && source.First is not null))
        {
            return row.Line;
        }

        return remarks.Find(remark => ReferenceEquals(remark.Unit, unit))?.Row.Line ?? layout.HeaderLine;
    }

    private InputException Fault(Use use, string cause) => layout.Sheet.Fault(use.Line, cause);

    private void CheckDimension(Use use)
    {
        var (source, unit, _) = use;

        // Any one length serves a task that has no unit, but a velocity's time must be known.
        bool hasUnknownTime =
            source.Measure == Measure.Velocity && unit is { Dimension: Dimension.Unknown, PerSeconds: null };
        if (unit.IsGiven && (!Suits(unit, source.Measure) || hasUnknownTime))
        {
            string kind =
                source.Measure == Measure.Angle ? "an angle" : $"a {source.Measure.ToString().ToLowerInvariant()}";
            throw Fault(
                use,
                $"The unit {Cell.Quote(unit.Text)} of {source.Key} is not known as that of {kind}. "
                    + $"Give the numbers in {Example(source.Measure)}."
            );
        }
    }

    private void CheckDistances(List<Use> uses)
    {
        var given = uses.FindAll(use => use.Unit.IsGiven);
        var bare = uses.Find(use => !use.Unit.IsGiven);
        var unknown = given.Find(use => use.Unit.Dimension != Dimension.Length);
        var other = given.Find(use => use.Unit.Symbol != (unknown ?? given[0]).Unit.Symbol);
        if (unknown is not null && taskUnit is not null)
        {
            throw Fault(
                unknown,
                $"{unknown} cannot be converted to the task's {taskUnit.Text}. Give the numbers in "
                    + $"{Example(unknown.Source.Measure)}, or to design in the table's own unit, "
                    + "leave 'unit' out of the task."
            );
        }

        if (unknown is not null && (other ?? (unknown.Unit.Dimension == Dimension.Unknown ? bare : null)) is { } odd)
        {
            throw Fault(unknown, $"{unknown} cannot be compared with {odd}. Give all distances in one unit.");
        }

        if (taskUnit is null && other is not null)
        {
            throw Fault(
                other,
                $"{given[0].Source.Key} is in {given[0].Unit.Text}, "
                    + $"but {other.Source.Key} in {other.Unit.Text}. "
                    + "Name the unit of the task's own distances to convert them to, as unit = \"mm\"."
            );
        }

        if (taskUnit is not null && bare is not null)
        {
            RefuseBareNumbers(bare, given, taskUnit);
        }
    }

    private void CheckColumn(Source source, List<Use> uses)
    {
        var given = uses.FindAll(use => use.Unit.IsGiven);
        var bare = uses.Find(use => !use.Unit.IsGiven);
        if (source.Measure != Measure.Proportion)
        {
            if (bare is not null)
            {
                RefuseBareNumbers(bare, given, Unit.Of(source.Measure == Measure.Angle ? "deg" : "s"));
            }

            return;
        }

        bool Converts(Unit unit) =>
            unit.Dimension == given[0].Unit.Dimension
            && unit.PerSeconds == given[0].Unit.PerSeconds
            && unit.Dimension != Dimension.Unknown;
        if (given.Count > 1 && (given.Skip(1).FirstOrDefault(use => !Converts(use.Unit)) ?? bare) is { } odd)
        {
            throw Fault(odd, $"{odd} cannot be compared with {given[0]}. Give the whole column in one unit.");
        }
    }

    /// <summary>
    /// Numbers without a unit are in the task's, unless the table speaks of another that they may share.
    /// </summary>
    private void RefuseBareNumbers(Use bare, List<Use> given, Unit assumed)
    {
        var source = bare.Source;
        if (given.Find(use => use.Unit.Symbol != assumed.Symbol) is { } other)
        {
            string example = source.Measure == other.Source.Measure ? $", as {source.Key} ({other.Unit.Text})" : "";
            string where = other.Source == source ? "in every cell" : $"in its heading{example}";
            throw Fault(
                bare,
                $"{bare} stands beside {other}, so it may share that unit or be in {assumed.Text}. "
                    + $"Give the unit of {source.Key} {where}."
            );
        }

        var note = remarks.Find(remark => Suits(remark.Unit, source.Measure) && remark.Unit.Symbol != assumed.Symbol);
        if (note is not null)
        {
            throw layout.Sheet.Fault(
                note.Row,
                $"{note.Row.Quoted} speaks of the unit {note.Unit.Text}, but "
                    + $"{source.Key} has none, and would count in {assumed.Text}. "
                    + "Give each column's unit in its heading."
            );
        }
    }

    /// <summary>Where a column's units come from.</summary>
    /// <param name="Key">The column.</param>
    /// <param name="Measure">What it is.</param>
    /// <param name="Place">The place of its numbers.</param>
    /// <param name="UnitPlace">The place of a column with their units.</param>
    /// <param name="Usual">The unit of a number that has none in its row.</param>
    private sealed record Source(string Key, Measure Measure, int Place, int? UnitPlace, Unit Usual)
    {
        /// <summary>The first unit that any of its numbers has.</summary>
        public Unit? First { get; init; }

        public bool IsLength => Measure is Measure.Distance or Measure.Velocity;
    }

    private sealed record Use(Source Source, Unit Unit, int Line)
    {
        public override string ToString() =>
            Unit.IsGiven ? $"{Source.Key} in {Cell.Quote(Unit.Text)}" : $"{Source.Key} without a unit";
    }
}
