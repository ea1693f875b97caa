using System.Text.Json;
using System.Text.Json.Nodes;
using Kinematics.Synthesis;
using Kinematics.Tasks.Files;
using Kinematics.Tasks.Jobs;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Reading;

namespace Kinematics.Tasks.Types;

/// <summary>
/// Synthesises each type in up to three rounds of rising effort. Whether a type goes on depends only on its own results and on the first round
/// of the types with fewer links, which every shard can work out for itself. So the shards together do exactly what one run does.
/// </summary>
/// <param name="task">The task.</param>
/// <param name="control">The threads, the progress and the signal to stop.</param>
/// <param name="folder">Where each finished round is kept for a later run, if anywhere.</param>
internal sealed class TypeSearch(TypeTask task, Control control, string? folder)
{
    private const int MostTypes = 500;
    private const int MostYardstickLinks = 6;
    private const int SecondsPerType = 20;

    private static readonly double[] Efforts = [0.25, 1, 2];

    private readonly Dictionary<string, JsonObject> rounds = [];

    /// <summary>The best design of each of the shard's types, or why there is none. Fewer if the search is stopped.</summary>
    public List<JsonObject> Run(Shard shard)
    {
        var (types, entries) = (shard.Of(task.Types).ToList(), new List<JsonObject>());
        if (types.Count > MostTypes)
        {
            throw task.TooLarge(
                FormattableString.Invariant(
                    $"There are {task.Types.Count} types, which would take some {Math.Ceiling(task.Types.Count * (2 + SecondsPerType * task.Effort) / 3600)} processor hours. "
                )
                    + $"One run takes up to {MostTypes}, so split them with --shard into {(task.Types.Count + MostTypes - 1) / MostTypes} or more, or take fewer links."
            );
        }

        foreach (var type in types.TakeWhile(_ => entries.Count == 0 || !control.Stop.IsCancellationRequested))
        {
            try
            {
                entries.Add(Best(type));
            }
            catch (OperationCanceledException)
            {
                break;
            }

            control.Progress?.Report((double)entries.Count / types.Count);
        }

        return entries;
    }

    private JsonObject Best(LinkageType type)
    {
        double yardstick = task
            .Types.Where(smaller =>
                smaller.Links < type.Links
                && smaller.Links <= MostYardstickLinks
                && !control.Stop.IsCancellationRequested
            )
            .Select(smaller => Ranking.Figure(Round(smaller, 0)))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        var (best, done) = (Round(type, 0), 1);
        for (
            bool goesOn = Ranking.Figure(best) is > 0 and var first && first <= 3 * yardstick;
            goesOn && done < Efforts.Length && !control.Stop.IsCancellationRequested;

        )
        {
            // A round that gains much shows that the search has not settled.
            var next = Round(type, done++);
            goesOn = Ranking.Figure(next) < Math.Min(yardstick, 0.8 * Ranking.Figure(best));
            best = Ranking.Figure(next) < Ranking.Figure(best) ? next : best;
        }

        best = best.DeepClone().AsObject();
        best["effort"] = task.Effort * Efforts.Take(done).Sum();
        return best;
    }

    private JsonObject Round(LinkageType type, int round)
    {
        string name = $"{task.Fingerprint}-{type.Name}-{round + 1}.json";
        if (rounds.GetValueOrDefault(name) is { } known)
        {
            return known;
        }

        string? path = folder is null ? null : Path.Join(folder, "types", name);
        if (Resume(path) is not { } entry)
        {
            entry = Synthesise(type, round);
            if (path is not null && !control.Stop.IsCancellationRequested)
            {
                OutputFile.Write(path, entry.ToJsonString());
            }
        }

        return rounds[name] = entry;
    }

    // A file that cannot be read is only work to do again.
    private static JsonObject? Resume(string? path)
    {
        try
        {
            return
                File.Exists(path)
                && JsonNode.Parse(File.ReadAllText(path)) is JsonObject entry
                && entry.ContainsKey("figure")
                ? entry
                : null;
        }
        catch (Exception fault) when (fault is JsonException || TextFile.IsFileFault(fault))
        {
            return null;
        }
    }

    private JsonObject Synthesise(LinkageType type, int round)
    {
        // A type's first round compiles it, which takes seconds. A stop does not wait for that.
        var reading = Task.Run(() => task.JobFor(type, Efforts[round], round + 1));
        var job = reading.WaitAsync(round == 0 ? control.Stop : CancellationToken.None).GetAwaiter().GetResult();
        var entry = new JsonObject
        {
            ["mechanism"] = type.Name,
            ["family"] = type.Family,
            ["links"] = type.Links,
            ["figure"] = null,
        };
        try
        {
            var result = job.Run(control with { Progress = null });
            var design = JsonNode.Parse(
                JsonFields.Document(json =>
                {
                    json.Text("mechanism", type.Name);
                    json.Text("family", type.Family);
                    json.Number("links", type.Links);
                    JsonResult.WriteDesign(
                        json,
                        result,
                        result.Obstacle is null ? result.Outcomes[0] : throw new NoDesignException(result.Obstacle)
                    );
                    json.Text("spec", job.Mechanism!.Spec);
                })
            )!;
            (entry["figure"], entry["design"]) = (FigureOf(design, job.Method), design);
        }
        catch (NoDesignException none)
        {
            entry["obstacle"] = none.Message;
        }

        // Through text, so that a resumed round and a fresh one are alike.
        return JsonNode.Parse(entry.ToJsonString())!.AsObject();
    }

    // Exact paths differ only by rounding, which must not rank them.
    private double FigureOf(JsonNode design, string? method) =>
        task.Kind switch
        {
            "dwell" => (double)design["ripple"]!,
            "function" => (double)design["error"]![method == "least-squares" ? "rms" : "max"]!,
            _ when (double)design["error"]!["max"]! < 1e-9 * (double)design["dimensions"]!["ground"]! => 0,
            _ => method == "minimax"
                ? (double)design["error"]!["max"]!
                : Math.Sqrt((double)design["error"]!["sumOfSquares"]! / design["inputs"]!.AsArray().Count),
        };
}
