namespace Kinematics.Tasks.Report.Sheets;

/// <summary>
/// Writes the sheet of one design. This class has what is said of every design, and each kind of task adds its own in
/// a subclass. Numbers are in the units of files, so angles are degrees.
/// </summary>
internal abstract partial class DesignSheet(TaskResult result, DesignResult design)
{
    protected const double FullTurn = 360;

    private readonly List<Fact> facts = [];
    private readonly List<Remark> remarks = [];
    private readonly List<Run> runs = [];
    private readonly List<Table> tables = [];

    protected TaskResult Result => result;

    protected DesignResult Design => design;

    protected DesignRecord Record => design.Record;

    protected TargetRecord Target => result.Record.Required(result.Record.Target);

    protected MechanismInfo Info => design.Info;

    protected Quantity Input => Info.Input;

    protected Quantity Output => Info.Output;

    protected Wording Words { get; } = new(result);

    protected Resolution Resolution => new(design.Extent.Size, design.Extent.Reach);

    /// <summary>What the task's error measures.</summary>
    protected virtual QuantityKind ErrorKind => Output.Kind;

    /// <summary>The significant digits with which a printed design keeps its error.</summary>
    protected int Digits => Record.Digits ?? 8;

    public static DesignSheet For(TaskResult result, DesignResult design) =>
        design.Record.Performance switch
        {
            FunctionRecord function => new FunctionSheet(result, design, function),
            DwellRecord dwell => new DwellSheet(result, design, dwell),
            GoalRecord goal => new GoalSheet(result, design, goal),
            GuidanceRecord guidance => new GuidanceSheet(result, design, guidance),
            CurvatureRecord curvature => new CurvatureSheet(result, design, curvature),
            var analysis => new AnalysisSheet(result, design, (AnalysisRecord)analysis),
        };

    /// <param name="label">Its heading.</param>
    /// <param name="mechanism">The index of its mechanism among the page's.</param>
    public Sheet Write(string label, int mechanism)
    {
        var verdict = Miss() is { } miss ? Verdict.Of(design, miss, error => Words.Show(ErrorKind, error)) : null;
        if (verdict is not null)
        {
            AddFact("Task", verdict.Word);
            remarks.Add(verdict.Remark);
        }

        AddDimensions();
        AddRequirements();
        Describe();
        AddMeasures();
        AddDrawbacks();
        AddDefects(isMet: verdict?.IsMet ?? true);
        AddSensitivities();
        AddTolerances();
        AddForces();
        return new Sheet(label, mechanism, facts, remarks, runs, tables);
    }

    /// <summary>How far the design is from what was asked. Null if the task asks for nothing.</summary>
    protected abstract Miss? Miss();

    /// <summary>Adds the facts, tables and runs of this kind of task.</summary>
    protected abstract void Describe();

    /// <summary>A computed value, which shows as 0 if it is only rounding.</summary>
    protected string Show(QuantityKind kind, double value, int digits = 4) =>
        Words.Show(kind, Resolution.Clean(kind, value), digits);

    /// <summary>A quantity's value among those of a design, or a dash if it has none.</summary>
    protected string Show(Quantity quantity, Dictionary<string, double> values, int digits) =>
        Show(quantity.Kind, values.ValueOf(quantity), digits);

    protected void AddFact(string name, string value) => facts.Add(new Fact(name, value));

    /// <summary>A table without rows is left out.</summary>
    protected void AddTable(string title, string[] head, IEnumerable<string[]> rows, string? note = null)
    {
        if (rows.ToList() is { Count: > 0 } list)
        {
            tables.Add(new Table(title, head, list, note));
        }
    }

    /// <summary>Where the spec's points lie at the start, for a task that has a plane.</summary>
    protected void AddPivots(Dictionary<string, Complex?> pivots) =>
        AddTable(
            "Points at the start",
            ["Point", "(x, y)"],
            pivots.Select(pivot => new[] { pivot.Key, Resolution.Place(pivot.Value, Digits) }),
            "In the task's plane."
        );

    private void AddDimensions()
    {
        IEnumerable<string[]> Rows(IEnumerable<Quantity> quantities, Dictionary<string, double> values) =>
            quantities.Select(quantity => new[] { quantity.Name, Show(quantity, values, Digits) });

        AddTable("Dimensions", ["Name", "Value"], Rows(Info.Dimensions, Record.Dimensions));
        if (design.Start.Count > 0)
        {
            var start = Rows(Info.AllVariables(), Record.Start);
            AddTable("Start position", ["Variable", "Value"], start, "It fixes the assembly.");
        }
    }
}
