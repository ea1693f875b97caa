namespace Kinematics.Tasks.Types;

/// <summary>The saved result of one shard that ran to its end.</summary>
internal sealed record ShardResult(ResultRecord Result, SearchRecord Search, Shard Shard)
{
    /// <summary>A message lists no more of the missing shards.</summary>
    private const int MostListed = 50;

    private string File => Result.Source.File;

    /// <summary>The result of a whole search, from the files or the folders of all its shards.</summary>
    public static ResultRecord Merge(IEnumerable<string> paths)
    {
        List<ShardResult> shards = [.. paths.SelectMany(FilesAt).Select(Read)];
        var first = shards.FirstOrDefault() ?? throw new InputException("error: There are no shards to merge.");
        var files = new Dictionary<int, string>();
        foreach (var shard in shards)
        {
            shard.Join(first, files);
        }

        int count = first.Shard.Count;
        int[] missing = [.. Enumerable.Range(1, count).Except(files.Keys)];
        if (missing is not [])
        {
            string verb = missing.Length == 1 ? "is" : "are";
            string list =
                string.Join(", ", missing.Take(MostListed)) + (missing.Length > MostListed ? " and more" : "");
            throw new InputException($"error: Of {count} shards, {missing.Length} {verb} missing: {list}.");
        }

        var head = first.Result with { Search = first.Search with { Shard = null } };
        return Ranking.Of(head, shards.SelectMany(shard => shard.Types()));
    }

    private static IEnumerable<string> FilesAt(string path)
    {
        string[] files = Directory.Exists(path) ? Directory.GetFiles(path, "shard-*-of-*.json") : [path];
        return files is []
            ? throw new InputException($"{path}: error: The folder holds no shard-i-of-n.json.")
            : files.Order(StringComparer.Ordinal);
    }

    private static ShardResult Read(string path)
    {
        var result = RecordReader.Result(path);
        if (result.Search is not { Shard: not null } search)
        {
            throw result.Fault("This is not the result of a shard.");
        }

        if (result.Stopped is not null)
        {
            throw result.Fault("This shard was stopped early. Run it again, and it goes on where it stopped.");
        }

        double[] numbers = search.Exactly(search.Shard, 2);
        var shard = new Shard((int)numbers[0], (int)numbers[1]);
        return shard.IsValid && numbers.All(double.IsInteger)
            ? new ShardResult(result, search, shard)
            : throw search.Fault(
                nameof(Shard),
                $"Expected a shard's number from 1, and the number of shards up to {Shard.Most}."
            );
    }

    /// <summary>Enters its file by its number, unless it does not belong with the others.</summary>
    private void Join(ShardResult first, Dictionary<int, string> files)
    {
        var (index, count) = Shard;
        if (Search.Task != first.Search.Task)
        {
            throw Result.Fault($"This is a shard of another task than {first.File}.");
        }

        if (count != first.Shard.Count)
        {
            throw Result.Fault($"This is one of {count} shards, but {first.File} is one of {first.Shard.Count}.");
        }

        if (!files.TryAdd(index, File))
        {
            throw Result.Fault($"Shard {index}/{count} is repeated: {files[index]} is the same one.");
        }
    }

    /// <summary>What was found for each of its types, with its design. Those that have one come first.</summary>
    private TypeRecord[] Types()
    {
        TypeRecord WithDesign(TypeRecord type, int k) =>
            type with
            {
                Design = double.IsNaN(type.Figure) ? null : Result.Designs.ElementAtOrDefault(k),
                Recommended = Result.Recommended?.Mechanism == type.Mechanism ? Result.Recommended : null,
            };

        static bool IsWhole(TypeRecord type) =>
            double.IsNaN(type.Figure) || (type.HasFigure && type.Design?.Mechanism == type.Mechanism);

        TypeRecord[] types = [.. Result.Required(Result.Types).Select(WithDesign)];
        long share = ((long)Search.Types - Shard.Index + Shard.Count) / Shard.Count;
        return types.Length == share && types.All(IsWhole)
            ? types
            : throw Result.Fault("The shard is damaged: it does not hold each of its types.");
    }
}
