using System.Text.Json;
using System.Text.Json.Nodes;
using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Types;

/// <summary>The result of a search across types, or of a shard of one: its document, and its table.</summary>
internal sealed class Ranking
{
    /// <summary>The groups of a design's numbers that are printed for the best one.</summary>
    public static readonly string[] BuildersFields = ["dimensions", "start", "datum", "placement"];

    private readonly JsonObject document;
    private readonly List<JsonObject> entries;

    /// <param name="head">The task's result without designs.</param>
    /// <param name="entries">What was found for each type.</param>
    /// <param name="search">What tells this search and its shard from others.</param>
    public Ranking(JsonObject head, IEnumerable<JsonObject> entries, JsonObject search)
    {
        this.entries =
        [
            .. entries
                .OrderBy(Figure)
                .ThenBy(entry => (int)entry["links"]!)
                .ThenBy(entry => (string)entry["mechanism"]!, StringComparer.Ordinal),
        ];
        document = head.DeepClone().AsObject();
        document["designs"] = new JsonArray([
            .. this.entries.Select(entry => entry["design"]?.DeepClone()).OfType<JsonNode>(),
        ]);
        document["types"] = new JsonArray([
            .. this.entries.Select(entry => new JsonObject(
                entry
                    .Where(field => field.Key != "design")
                    .Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone()))
            )),
        ]);
        document["search"] = search;

        // A shard has only the task's own notices, since it is merged with others before its designs are judged.
        var ofTask = (head[Output.Notices.Field] as JsonArray)?.Select(notice => $"{notice}") ?? [];
        string?[] ofSearch =
        [
            head.ContainsKey("stopped") ? Output.Notices.Stopped : null,
            search.ContainsKey("shard") ? null : Shortcoming(),
        ];
        Notices = [.. ofTask, .. ofSearch.OfType<string>()];
        document[Output.Notices.Field] = new JsonArray([.. Notices.Select(notice => JsonValue.Create(notice))]);
    }

    public bool HasDesigns => entries.Exists(entry => entry.ContainsKey("design"));

    public IReadOnlyList<string> Notices { get; }

    /// <summary>What the task minimises. It is infinite without a design.</summary>
    public static double Figure(JsonObject entry) => (double?)entry["figure"] ?? double.PositiveInfinity;

    /// <summary>The entries of a document, as they were before it was put together.</summary>
    public static IEnumerable<JsonObject> Entries(JsonObject document) =>
        document["types"]!
            .AsArray()
            .Select(
                (type, k) =>
                {
                    var entry = type!.DeepClone().AsObject();
                    if (entry["figure"] is not null)
                    {
                        entry["design"] = document["designs"]![k]!.DeepClone();
                    }

                    return entry;
                }
            );

    public override string ToString() => JsonFields.Document(json => json.Members(document));

    public void Print(Host host)
    {
        var (screen, task, method) = (new Screen(host), (string)document["task"]!, (string?)document["method"]);
        string figure =
            task == "dwell"
                ? "ripple"
                : (method == "minimax" ? "worst " : "rms ") + (task == "path" ? "distance" : "output error");
        static string Show(double value, int digits, string unit) =>
            Units.Show(QuantityKind.Number, value, digits) + (double.IsFinite(value) ? unit : "");
        static double Transmission(JsonObject entry) =>
            entry["design"]
                ?["measures"]!.AsObject()
                .Select(measure =>
                    Math.Min((double?)measure.Value![0] ?? double.NaN, 180 - (double?)measure.Value[1] ?? double.NaN)
                )
                .DefaultIfEmpty(double.NaN)
                .Min()
            ?? double.NaN;

        screen.Heading($"{task}, {entries.Count} of {document["search"]!["types"]} types, best first");
        screen.Table([
            ["design", "type", "mechanism", "links", figure, "poorest transmission", "effort", "defects"],
            .. entries.Select(
                (entry, k) =>
                    new[]
                    {
                        entry.ContainsKey("design") ? $"{k + 1}" : "-",
                        $"{entry["family"]}",
                        $"{entry["mechanism"]}",
                        $"{entry["links"]}",
                        Show(Figure(entry), 4, task == "path" ? "" : "°"),
                        Show(Transmission(entry), 3, "°"),
                        $"{entry["effort"]}",
                        !entry.ContainsKey("design") ? "no design"
                        : IsMet(entry) ? "none"
                        : "none, but not exact",
                    }
            ),
        ]);
        if (entries.FirstOrDefault()?["design"] is not { } best)
        {
            return;
        }

        screen.Heading("Design 1, with angles in degrees");
        screen.Table([
            ["", "value"],
            .. BuildersFields.SelectMany(
                group => best[group]?.AsObject() ?? [],
                (group, value) =>
                    new[]
                    {
                        group == "dimensions" ? value.Key : $"{group} {value.Key}",
                        Show((double)value.Value!, (int?)best["digits"] ?? 17, ""),
                    }
            ),
        ]);
        screen.Line($"{best["spec"]}");
        foreach (var warning in best["warnings"]!.AsArray())
        {
            screen.Line($"design 1, warning: {warning}");
        }
    }

    private static bool IsMet(JsonObject entry) =>
        entry["design"] is { } design && design["met"]?.GetValueKind() != JsonValueKind.False;

    /// <summary>Why no design does what the task asks, if none does.</summary>
    private string? Shortcoming()
    {
        if (!HasDesigns)
        {
            return entries is [var first, ..]
                ? $"No type gives a design. For the {first["family"]}: {first["obstacle"]}"
                : "No type gives a design.";
        }

        return entries.Exists(IsMet)
            ? null
            : $"No type was found that meets every target exactly. {Output.Notices.Nearest}";
    }
}
