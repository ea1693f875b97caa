using System.CommandLine;
using System.Text.Json.Nodes;
using Kinematics.Cli.Files;
using Kinematics.Cli.Saved;
using Kinematics.Cli.Types;

namespace Kinematics.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create(Host host)
    {
        var shards = new Argument<string[]>("shards") { Description = "The shards' results, or the folder that holds them.", Arity = ArgumentArity.OneOrMore };
        var json = new Option<bool>("--json") { Description = "Print one JSON document instead of tables." };
        var folder = new Option<string?>("--out") { Description = "A folder for result.json and report.html.", HelpName = "folder" };
        var command = new Command("merge", "Join the shards of a search across types.") { shards, json, folder };
        command.SetAction(parsed => Publication.Ranked(host, "kin merge", Merge([.. parsed.GetRequiredValue(shards).SelectMany(Files).Select(Read)]), parsed.GetValue(json),
            parsed.GetValue(folder) is { } name ? new OutputFolder(name, host.Error) : null));
        return command;
    }

    private static IEnumerable<string> Files(string path) => !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path, "shard-*-of-*.json") is { Length: > 0 } files ? files.Order(StringComparer.Ordinal)
        : throw new InputException($"{path}: error: The folder holds no shard-i-of-n.json.");

    private static (Field Document, Shard Shard) Read(string path)
    {
        var document = SavedResult.Parse(path, TextFile.Read(path, InputLimits.ResultMegabytes));
        return document.Find("search")?.Find("shard")?.Numbers(2) is not [var index, var count] ? throw document.Fault("This is not the result of a shard.")
            : document.Find("stopped") is not null ? throw document.Fault("This shard was stopped early. Run it again, and it goes on where it stopped.")
            : (document, Shard.From(index, count) ?? throw document["search"]["shard"].Fault("Expected a shard's number from 1, and the number of shards."));
    }

    private static Ranking Merge(List<(Field Document, Shard Shard)> shards)
    {
        var (first, count) = (shards[0].Document, shards[0].Shard.Count);
        var files = new Dictionary<int, string>();
        foreach (var (document, shard) in shards)
        {
            string? fault = document["search"]["task"].Text() != first["search"]["task"].Text() ? $"This is a shard of another task than {first.File}."
                : shard.Count != count ? $"This is one of {shard.Count} shards, but {first.File} is one of {count}."
                : !files.TryAdd(shard.Index, document.File) ? $"Shard {shard.Index}/{count} is repeated: {files[shard.Index]} is the same one."
                : null;
            if (fault is not null)
            {
                throw document.Fault(fault);
            }
        }

        if (Enumerable.Range(1, count).Except(files.Keys).ToList() is { Count: > 0 } missing)
        {
            throw new InputException($"error: Of {count} shards, {missing.Count} {(missing.Count == 1 ? "is" : "are")} missing: {string.Join(", ", missing.Take(50))}{(missing.Count > 50 ? " and more" : "")}.");
        }

        var head = JsonObject.Create(first.Value)!;
        var search = head["search"]!.DeepClone().AsObject();
        search.Remove("shard");
        return new Ranking(head, shards.SelectMany(shard => Entries(shard.Document, shard.Shard)), search);
    }

    private static List<JsonObject> Entries(Field document, Shard shard)
    {
        var (types, designs) = (document["types"].Items(), document["designs"].Items());
        bool Matches(Field type, int k) => type["links"].Number() > 0 && (type.Find("figure") is not { } figure || (figure.Number() >= 0 && k < designs.Count && designs[k]["mechanism"].Text() == type["mechanism"].Text()));
        return types.Count == ((long)document["search"]["types"].Number() - shard.Index + shard.Count) / shard.Count && types.Select(Matches).All(matches => matches)
            ? [.. Ranking.Entries(JsonObject.Create(document.Value)!)]
            : throw document.Fault("The shard is damaged: it does not hold each of its types.");
    }
}
