using Kinematics.Tasks.Export;
using Kinematics.Tasks.Report;
using Kinematics.Tasks.Types;

namespace Kinematics.Tasks;

/// <summary>What solving a task gave. It holds its mechanisms and its target, so it needs no other file.</summary>
public sealed class TaskResult
{
    internal const string FileName = "result.json";

    private readonly Mechanisms mechanisms;

    /// <summary>The types that are loaded so far, by the text of their specs.</summary>
    private readonly Dictionary<string, MechanismType> types;

    private string? json;

    internal TaskResult(ResultRecord record, Mechanisms mechanisms, params IEnumerable<MechanismType> loaded)
    {
        Record = record;
        this.mechanisms = mechanisms;
        types = loaded.ToDictionary(type => type.Info.Spec);
        if (record.Unit is not null)
        {
            Unit = Array.Find(LengthUnit.All, known => known.Name == record.Unit)
                ?? throw record.Fault(nameof(record.Unit), "Unknown unit.");
        }
    }

    /// <summary>The kind of task, such as "function".</summary>
    public string Task => Record.Task;

    /// <summary>The task's title, if it has one.</summary>
    public string? Title => Record.Title;

    /// <summary>The designs, best first. If there are none, <see cref="Notices"/> says why.</summary>
    /// <exception cref="InputException">A design or a spec of a loaded result is damaged.</exception>
    public IReadOnlyList<DesignResult> Designs =>
        field ??= Array.ConvertAll(Record.Designs, design => new DesignResult(design, TypeOf(design)));

    /// <summary>
    /// The best practical design, as <see cref="Practicality"/> defines that. Null if the first of the
    /// <see cref="Designs"/> is practical, or if none was found, which <see cref="Notices"/> then says.
    /// </summary>
    /// <exception cref="InputException">In a loaded result, it is damaged.</exception>
    public DesignResult? Recommended =>
        field ??= Record.Recommended is { } design ? new DesignResult(design, TypeOf(design)) : null;

    /// <summary>Sentences about the result as a whole, such as that only the nearest designs are given.</summary>
    public IReadOnlyList<string> Notices => Record.Notices ?? [];

    /// <summary>Whether the search was stopped early, so that a whole one may find better.</summary>
    public bool IsStopped => Record.Stopped == true;

    internal ResultRecord Record { get; }

    internal LengthUnit? Unit { get; }

    /// <summary>
    /// The result as its file has it, where what has no bound is null. Reports and exports are made from this, so
    /// that a saved result gives the same ones as a fresh one.
    /// </summary>
    private TaskResult AsSaved =>
        Record.Source.File is null
            ? field ??= new TaskResult(RecordReader.Result(FileName, ToJson()), mechanisms, types.Values)
            : this;

    /// <summary>Reads a saved result.</summary>
    /// <param name="path">The file, or a folder that holds result.json.</param>
    /// <exception cref="InputException">It is not a result, or it is damaged.</exception>
    public static TaskResult Load(string path) => Load(path, TaskFile.MechanismsFor(warn: null));

    /// <summary>Joins the shards of a search across types into the result that one run would have given.</summary>
    /// <param name="paths">The shards' results, or folders that hold them under the names that kin gives them.</param>
    /// <exception cref="InputException">A shard is missing, repeated, damaged or of another task.</exception>
    public static TaskResult Merge(IEnumerable<string> paths) => Merge(paths, TaskFile.MechanismsFor(warn: null));

    /// <summary>The text of its file.</summary>
    public string ToJson() => json ??= RecordWriter.Text(Record);

    /// <summary>Its report, as one page that needs no other file.</summary>
    /// <exception cref="InputException">It is damaged, or holds associated linkages, which have no report.</exception>
    public string ToHtml() => HtmlReport.Of(AsSaved);

    /// <summary>Writes its file, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Save(string path) => OutputFile.Write(path, ToJson());

    /// <summary>Writes its report, whole or not at all.</summary>
    /// <exception cref="InputException">There is no report, or the file cannot be written.</exception>
    public void WriteReport(string path) => OutputFile.Write(path, ToHtml());

    /// <summary>
    /// Writes a design as a CSV trace, an animated SVG and a DXF drawing, such as design-1.csv. Unless the options
    /// choose one, that is design 1 and any recommended design.
    /// </summary>
    /// <param name="folder">The folder, which is made if need be.</param>
    /// <param name="options">The design, the formats, and the sizes of the parts.</param>
    /// <param name="warn">Is given each warning, such as that the design has a defect.</param>
    /// <exception cref="InputException">The options do not fit the result, or a file cannot be written.</exception>
    public void Export(string folder, ExportOptions? options = null, Action<string>? warn = null)
    {
        foreach (var (name, text) in DesignExport.Of(AsSaved, options ?? new(), line => warn?.Invoke(line)))
        {
            OutputFile.Write(Path.Join(folder, name), text);
        }
    }

    internal static TaskResult Load(string path, Mechanisms mechanisms) =>
        new(RecordReader.Result(Directory.Exists(path) ? Path.Join(path, FileName) : path), mechanisms);

    internal static TaskResult Merge(IEnumerable<string> paths, Mechanisms mechanisms) =>
        new(ShardResult.Merge(paths), mechanisms);

    /// <summary>The design with a number from 1, which must assemble.</summary>
    internal DesignResult Design(int number, Func<string, InputException> fault)
    {
        var design = Designs.ElementAtOrDefault(number - 1)
            ?? throw fault($"There is no design {number}: {Record.Source.File} has {Designs.Count}.");
        return design.Start.Count > 0
            ? design
            : throw fault($"Design {number} does not assemble anywhere in its range.");
    }

    /// <summary>The design to build: the recommended one, or design 1 if that is practical itself.</summary>
    internal DesignResult Practical(Func<string, InputException> fault) =>
        (Recommended, Record.Designs) switch
        {
            ({ Start.Count: > 0 } recommended, _) => recommended,
            (not null, _) => throw fault("The recommended design does not assemble anywhere in its range."),
            (_, [{ Drawbacks: [] }, ..]) => Design(1, fault),
            (_, [{ Drawbacks: not null }, ..]) => throw fault(
                "There is no recommended design, since no practical one was found. Choose a design by its number."
            ),
            _ => throw fault("There is no recommended design, since none was sought. Choose a design by its number."),
        };

    internal MechanismType TypeOf(DesignRecord design)
    {
        string spec = design.Spec ?? Record.Required(Record.Spec);
        var place = (design.Spec is null ? Record.Source : design.Source).At("spec");
        return types[spec] = types.GetValueOrDefault(spec) ?? mechanisms.FromText($"{place.File}: {place.Path}", spec);
    }
}
