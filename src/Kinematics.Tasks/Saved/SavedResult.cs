using System.Text.Json;
using Kinematics.Tasks.Files;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Specs;

namespace Kinematics.Tasks.Saved;

/// <summary>A result document, read back. Reports and exports are made only from this, so a saved result gives the same ones as a fresh one.</summary>
internal sealed class SavedResult
{
    public const string FileName = "result.json";

    /// <exception cref="InputException">It is not a result, or it is damaged.</exception>
    public SavedResult(string path, string json, Host host)
    {
        Document = Parse(path, json);
        (Task, Title) = (Document["task"].Text(), Document.Find("title")?.Text());
        Unit = Document.Find("unit") is not { } unit
            ? null
            : Array.Find(LengthUnit.All, known => known.Name == unit.Text()) ?? throw unit.Fault("Unknown unit.");
        var types = new Dictionary<string, MechanismType>();
        MechanismType TypeOf(Field spec) =>
            types.GetValueOrDefault(spec.Text())
            ?? (types[spec.Text()] = host.Mechanisms.FromText($"{path}: {spec.Path}", spec.Text()));
        Designs = Document["designs"]
            .Items()
            .ConvertAll(design => new SavedDesign(design, TypeOf(design.Find("spec") ?? Document["spec"])));
    }

    public Field Document { get; }

    public string Task { get; }

    public string? Title { get; }

    public LengthUnit? Unit { get; }

    public IReadOnlyList<SavedDesign> Designs { get; }

    /// <summary>The document alone, without its mechanisms.</summary>
    public static Field Parse(string path, string json)
    {
        try
        {
            var document = new Field(
                path,
                "",
                JsonElement.Parse(json, new JsonDocumentOptions { AllowDuplicateProperties = false })
            );
            return document["format"].Number() == JsonResult.Format
                ? document
                : throw document["format"]
                    .Fault($"This version of kin reads format {JsonResult.Format}. A later format needs a later kin.");
        }
        catch (JsonException fault)
        {
            // Only a repeated field has no place.
            throw new InputException(
                fault.LineNumber is not { } line
                    ? $"{path}: error: The result is damaged. {fault.Message}"
                    : $"{path}({line + 1},{fault.BytePositionInLine + 1}): error: This is not valid JSON, so it is not a whole result of kin solve."
            );
        }
    }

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
