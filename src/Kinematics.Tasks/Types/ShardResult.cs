using System.Text.Json.Nodes;
using Kinematics.Tasks.Files;

namespace Kinematics.Tasks.Types;

/// <summary>The saved result of one shard.</summary>
internal sealed record ShardResult(Field Document, Shard Shard)
{
    /// <summary>What tells its task from others.</summary>
    public string Fingerprint => Document["search"]["task"].Text();

    /// <exception cref="InputException">It is not the result of a shard that ran to its end.</exception>
    public static ShardResult Read(string path)
    {
        var document = RecordReader.Result(path, TextFile.Read(path, InputLimits.ResultMegabytes)).Source;
        var place = document.Find("search")?.Find("shard")
            ?? throw document.Fault("This is not the result of a shard.");
        if (document.Find("stopped") is not null)
        {
            throw document.Fault("This shard was stopped early. Run it again, and it goes on where it stopped.");
        }

        double[] numbers = place.Numbers(2);
        return new ShardResult(
            document,
            Shard.From(numbers[0], numbers[1])
                ?? throw place.Fault($"Expected a shard's number from 1, and the number of shards up to {Shard.Most}.")
        );
    }

    /// <summary>What was found for each of its types, with every field that a <see cref="Ranking"/> reads checked.</summary>
    /// <exception cref="InputException">The shard is damaged.</exception>
    public IEnumerable<JsonObject> Entries()
    {
        var (types, designs, all) = (
            Document["types"].Items(),
            Document["designs"].Items(),
            Document["search"]["types"].Whole(1, int.MaxValue)
        );
        bool IsWhole(Field type, int k) =>
            type.Find("figure") is not { } figure
            || (
                figure.Number() >= 0 && k < designs.Count && designs[k]["mechanism"].Text() == type["mechanism"].Text()
            );
        if (
            types.Count != ((long)all - Shard.Index + Shard.Count) / Shard.Count
            || !types.Select(IsWhole).All(isWhole => isWhole)
        )
        {
            throw Document.Fault("The shard is damaged: it does not hold each of its types.");
        }

        Document["task"].Text();
        Document.Find("method")?.Text();
        types.ForEach(CheckType);
        designs.ForEach(CheckDesign);
        return Ranking.Entries(JsonObject.Create(Document.Value)!);
    }

    private static void CheckType(Field type)
    {
        type["mechanism"].Text();
        type["links"].Whole(1, int.MaxValue);
    }

    private static void CheckDesign(Field design)
    {
        design["warnings"].Items();
        design.Find("digits")?.Whole(1, 17);
        foreach (var (name, _) in design["measures"].Members())
        {
            design["measures"][name].Numbers(2);
        }

        foreach (var group in Ranking.BuildersFields.Select(design.Find).OfType<Field>())
        {
            group.Members().ForEach(member => group[member.Name].Number());
        }
    }
}
