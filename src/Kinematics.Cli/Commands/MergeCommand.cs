using System.CommandLine;
using System.Text.Json.Nodes;
using Kinematics.Tasks;
using Kinematics.Tasks.Types;

namespace Kinematics.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create(Host host)
    {
        var shards = new Argument<string[]>("shards")
        {
            Description = "The shards' results, or the folder that holds them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var json = new Option<bool>("--json") { Description = "Print one JSON document instead of tables." };
        var folder = new Option<string?>("--out")
        {
            Description = "A folder for result.json and report.html.",
            HelpName = "folder",
        };
        var command = new Command("merge", "Join the shards of a search across types.") { shards, json, folder };
        command.SetAction(parsed =>
            Publication.Ranked(
                host,
                "kin merge",
                Merge([.. parsed.GetRequiredValue(shards).SelectMany(Files).Select(ShardResult.Read)]),
                parsed.GetValue(json),
                parsed.GetValue(folder) is { } name ? new OutputFolder(name, host.Error) : null
            )
        );
        return command;
    }

    private static IEnumerable<string> Files(string path) =>
        !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path, "shard-*-of-*.json") is { Length: > 0 } files ? files.Order(StringComparer.Ordinal)
        : throw new InputException($"{path}: error: The folder holds no shard-i-of-n.json.");

    private static Ranking Merge(List<ShardResult> shards)
    {
        var (first, count) = (shards[0], shards[0].Shard.Count);
        var files = new Dictionary<int, string>();
        foreach (var next in shards)
        {
            var (document, shard) = next;
            string? fault =
                next.Fingerprint != first.Fingerprint ? $"This is a shard of another task than {first.Document.File}."
                : shard.Count != count
                    ? $"This is one of {shard.Count} shards, but {first.Document.File} is one of {count}."
                : !files.TryAdd(shard.Index, document.File)
                    ? $"Shard {shard.Index}/{count} is repeated: {files[shard.Index]} is the same one."
                : null;
            if (fault is not null)
            {
                throw document.Fault(fault);
            }
        }

        if (Enumerable.Range(1, count).Except(files.Keys).ToList() is { Count: > 0 } missing)
        {
            throw new InputException(
                $"error: Of {count} shards, {missing.Count} {(missing.Count == 1 ? "is" : "are")} missing: {string.Join(", ", missing.Take(50))}{(missing.Count > 50 ? " and more" : "")}."
            );
        }

        var head = JsonObject.Create(first.Document.Value)!;
        var search = head["search"]!.DeepClone().AsObject();
        search.Remove("shard");
        return new Ranking(head, shards.SelectMany(shard => shard.Entries()), search);
    }
}
