using Kinematics.Tasks.Files;

namespace Kinematics.Tasks.Saved;

/// <summary>A result document, read back. Reports and exports are made only from this, so a saved result gives the same ones as a fresh one.</summary>
internal sealed class SavedResult
{
    public const string FileName = "result.json";

    /// <exception cref="InputException">It is not a result, or it is damaged.</exception>
    public SavedResult(string path, string json, Host host)
    {
        Record = RecordReader.Result(path, json);
        Unit = Record.Unit is null
            ? null
            : Array.Find(LengthUnit.All, known => known.Name == Record.Unit)
                ?? throw Record.Fault("unit", "Unknown unit.");
        var types = new Dictionary<string, MechanismType>();
        SavedDesign WithType(DesignRecord design)
        {
            string spec = design.Spec ?? Record.Required(Record.Spec);
            string place = (design.Spec is null ? Record.Source : design.Source).At("spec").Path;
            types[spec] = types.GetValueOrDefault(spec) ?? host.Mechanisms.FromText($"{path}: {place}", spec);
            return new SavedDesign(design, types[spec]);
        }

        Designs = Array.ConvertAll(Record.Designs, WithType);
    }

    public ResultRecord Record { get; }

    public Field Document => Record.Source;

    public string Task => Record.Task;

    public string? Title => Record.Title;

    public LengthUnit? Unit { get; }

    public IReadOnlyList<SavedDesign> Designs { get; }

    public static SavedResult Read(string path, Host host)
    {
        string file = Directory.Exists(path) ? Path.Join(path, FileName) : path;
        return new SavedResult(file, TextFile.Read(file, InputLimits.ResultMegabytes), host);
    }

    /// <summary>The design with a number from 1, which must assemble.</summary>
    public SavedDesign Design(int number, Func<string, InputException> fault) =>
        number < 1 || number > Designs.Count
            ? throw fault($"There is no design {number}: {Document.File} has {Designs.Count}.")
        : Designs[number - 1].Start.Count == 0
            ? throw fault($"Design {number} does not assemble anywhere in its range.")
        : Designs[number - 1];
}
