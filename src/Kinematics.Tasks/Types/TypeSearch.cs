namespace Kinematics.Tasks.Types;

/// <summary>
/// Synthesises each type in up to three rounds of rising effort. Whether a type goes on depends only on its own results
/// and on the first round of the types with fewer links, which every shard can work out for itself. So the shards
/// together do exactly what one run does.
/// </summary>
internal sealed class TypeSearch(TypeTask task, Control control)
{
    /// <summary>Types up to this size are few enough for every shard to run them as rivals of its own.</summary>
    private const int MostRivalLinks = 6;

    /// <summary>
    /// A type goes on from its first round if that is at most this many times worse than its best rival.
    /// </summary>
    private const double Promising = 3;

    /// <summary>A round that leaves less than this share of the figure shows that the search has not settled.</summary>
    private const double Unsettled = 0.8;

    /// <summary>The effort of each round, as a multiple of the task's.</summary>
    private static readonly double[] Efforts = [0.25, 1, 2];

    private readonly Dictionary<string, TypeRecord> rounds = [];

    private readonly List<LinkageType> rivals =
    [
        .. task.Types.Where(type => type.Links <= MostRivalLinks && task.MissingName(type) is null),
    ];

    /// <summary>The best design of each type, or why there is none. Fewer if the search is stopped.</summary>
    public List<TypeRecord> Run(List<LinkageType> types)
    {
        var found = new List<TypeRecord>();
        foreach (var type in types.TakeWhile(_ => found.Count == 0 || !control.IsStopped))
        {
            try
            {
                found.Add(Best(type));
            }
            catch (OperationCanceledException)
            {
                break;
            }

            control.Progress?.Report((double)found.Count / types.Count);
        }

        return found;
    }

    /// <summary>A score that is worse by a factor. That of a maximised goal is negative.</summary>
    private static double Worse(double score, double factor) => score < 0 ? score / factor : score * factor;

    private TypeRecord Best(LinkageType type)
    {
        if (task.MissingName(type) is { MissingName: var name })
        {
            string obstacle = $"It has no '{name}', which the task names.";
            return new TypeRecord(type.Name, type.Family, type.Links, double.NaN, obstacle, Effort: 0, Design: null);
        }

        double rival = rivals
            .Where(other => other.Links < type.Links && !control.IsStopped)
            .Select(smaller => Round(smaller, 0).Score)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        var best = Round(type, 0);
        int done = 1;
        bool goesOn = best.Score != 0 && best.Score <= Worse(rival, Promising);
        while (goesOn && done < Efforts.Length && !control.IsStopped)
        {
            var next = Round(type, done++);
            goesOn = next.Score < Math.Min(rival, Worse(best.Score, Unsettled));
            best = next.Score < best.Score ? next : best;
        }

        var practical = Enumerable.Range(0, done).Select(round => Round(type, round).Practical).OfType<DesignRecord>();
        return best with
        {
            Recommended = practical.MinBy(design => Ranking.Score(design, task.Method)),
            Effort = task.Effort * Efforts.Take(done).Sum(),
        };
    }

    private TypeRecord Round(LinkageType type, int round)
    {
        string name = $"{task.Fingerprint}-{type.Name}-{round + 1}.json";
        string? path = control.Options.Folder is { } folder ? Path.Join(folder, "types", name) : null;
        if ((rounds.GetValueOrDefault(name) ?? Resume(path)) is not { } found)
        {
            found = Synthesise(type, round);
            if (path is not null && !control.IsStopped)
            {
                OutputFile.Write(path, RecordWriter.Text(found));
            }
        }

        return rounds[name] = found;
    }

    // A file that cannot be read is only work to do again.
    private TypeRecord? Resume(string? path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            var document = Field.Parse(path, TextFile.Read(path, InputLimits.ResultMegabytes));
            var found = new RecordReader(task.Kind, document).Read<TypeRecord>();
            bool isWhole = found is { Design: null, Obstacle: not null } or { HasFigure: true };

            // An earlier release sought no practical design.
            return isWhole && !(task.Recommends && found.Design is { Drawbacks: null }) ? found : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private TypeRecord Synthesise(LinkageType type, int round)
    {
        // A type's first round compiles it, which takes seconds. A stop does not wait for that.
        var reading = Task.Run(() => task.For(type, Efforts[round], round + 1));
        var single = reading.WaitAsync(round == 0 ? control.Stop : CancellationToken.None).GetAwaiter().GetResult();
        var result = single.Solve(new Control(control.Options with { WarmStart = null }, Progress: null, control.Stop));
        DesignRecord? Named(DesignRecord? design) =>
            design is null
                ? null
                : design with
                {
                    Mechanism = type.Name,
                    Family = type.Family,
                    Links = type.Links,
                    Spec = result.Spec,
                };
        var best = Named(result.Designs.FirstOrDefault());
        double figure = best is null ? double.NaN : Ranking.Figure(best, single.Head.Method);
        var recommended = Named(result.Recommended);
        return new TypeRecord(type.Name, type.Family, type.Links, figure, result.Obstacle, null, best, recommended);
    }
}
