using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Kinematics.Symbolic;

namespace Kinematics.Tasks.Types;

/// <summary>A task whose mechanism is "any": its types, and the ordinary task that it is for each.</summary>
internal sealed class TypeTask : ITask
{
    /// <summary>
    /// A clearance is about this share of the transmission angle, and stands in where a type has none.
    /// </summary>
    private const double ClearanceShare = 1.0 / 3;

    /// <summary>More types than this must be split into shards.</summary>
    private const int MostTypes = 500;

    // The usual times for one type, from which a refusal estimates the work.
    private const int SecondsToCompile = 2;
    private const int SecondsToSearch = 20;

    private static readonly string[] TracerOffsets = ["px", "py"];

    private readonly Entry root;
    private readonly Mechanisms mechanisms;
    private readonly SearchOptions options;
    private readonly ResultRecord head;
    private readonly bool hasGoal;

    // Concurrent, since a stopped search leaves a compilation running.
    private readonly ConcurrentDictionary<string, MechanismType> loaded = [];

    public TypeTask(Entry root, Mechanisms mechanisms)
    {
        this.root = root;
        this.mechanisms = mechanisms;
        Kind = root.Required("task").Text();
        var search = root.Section("search").Allowing("links", "effort", "seed", "recommend");
        RefuseKeysOfOneType();
        var links = search.Find("links")
            ?? throw (root.Find("search") ?? root.Required("mechanism")).Fault(
                "Give the most links as 'links' in [search], such as 6."
            );
        options = CommonKeys.Search(search.With("links", null));
        var goal = GoalFor(LinkageTypes.WithOutput(mostLinks: 4)[0]);
        hasGoal = goal.Syntax.Statements.Count > 0;
        bool traces = Kind == "path" || (Kind == "design" && goal.Mentions("P"));
        Types = SingleTask.Placed(root, () =>
            traces ? LinkageTypes.WithTracer(links.Whole()) : LinkageTypes.WithOutput(links.Whole())
        );

        // Reading it for one type finds its faults before any work is done.
        var first = Types.FirstOrDefault(type => MissingName(type) is null)
            ?? throw new InputException($"{MissingName(Types[0])!.Message} Nor has any other type all the names.");
        head = For(first, effort: 1, round: 0).Head with { Mechanism = "any", Spec = null };
        string target = JsonNode.Parse(RecordWriter.Text(head.Target!))!.ToJsonString();
        Fingerprint = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Canonical(root) + target)))[..16];
    }

    public string Kind { get; }

    public IReadOnlyList<LinkageType> Types { get; }

    /// <summary>Tells this task from another, whatever its file's name, comments and line ends.</summary>
    public string Fingerprint { get; }

    public string? Method => head.Method;

    public bool Recommends => CommonKeys.Recommends(root.Section("search"));

    public double Effort => options.Effort;

    public IEnumerable<MechanismType> Loaded => loaded.Values;

    public ResultRecord Solve(Control control)
    {
        var shard = control.Options.Shard;
        List<LinkageType> share = [.. shard?.Of(Types) ?? Types];
        if (share.Count > MostTypes)
        {
            throw TooMany();
        }

        var found = new TypeSearch(this, control).Run(share);
        var search = new SearchRecord(Fingerprint, Types.Count, shard is var (index, count) ? [index, count] : null);
        return Ranking.Of(head with { Stopped = control.IsStopped ? true : null, Search = search }, found);
    }

    /// <summary>The fault of a name in the goal or in a tie that this type lacks, if there is one.</summary>
    public InputException? MissingName(LinkageType type) => hasGoal ? GoalFor(type).MissingName() : null;

    /// <summary>The task for one type, at a multiple of its effort. Each round has other starts.</summary>
    public SingleTask For(LinkageType type, double effort, int round)
    {
        var mechanism = loaded.GetOrAdd(Spec.Parse(type.Spec).Core, core => mechanisms.FromText(type.Name, core));

        // The task's own effort is checked as it is. A multiple of it must stay within what a search accepts.
        effort = round == 0 ? Effort : Math.Clamp(Effort * effort, 0.01, 1000);
        var search = root.Section("search").With("links", null);
        search = search.With("designs", 1.0);
        search = search.With("effort", effort);
        search = search.With("seed", (double)unchecked(options.Seed + round));

        var task = root.With("search", search.Value);
        if (Kind == "design" && mechanism.Info.Points.Any(point => point.Name == "P"))
        {
            // As in a path, the traced point may lie anywhere on its link.
            var given = root.Section("dimensions");
            var open = TracerOffsets.Where(name => given.Find(name) is null);
            task = task.With("dimensions", open.Aggregate(given, (table, name) => table.With(name, "free")).Value);
        }

        return new SingleTask(task.With("limits", LimitsFor(mechanism.Info).Value), mechanism, mechanisms);
    }

    private static string Canonical(Entry entry)
    {
        switch (entry.Value)
        {
            case OrderedDictionary<string, Entry> table:
                var keys = table.Keys.Order(StringComparer.Ordinal);
                var items = keys.Select(key => $"{key}={Canonical(table[key])}");
                return "{" + string.Join(',', items) + "}";
            case List<Entry> list:
                return $"[{string.Join(',', list.Select(Canonical))}]";
            default:
                return FormattableString.Invariant($"'{entry.Value}'");
        }
    }

    private GoalKeys GoalFor(LinkageType type) => new(root, SpecNames.Of(Spec.Parse(type.Spec)));

    /// <summary>The table [limits]. For a type without a transmission angle, a clearance takes its place.</summary>
    private Entry LimitsFor(MechanismInfo info)
    {
        var limits = root.Section("limits");
        if (limits.Find("transmission") is not { } bounds || info.Measures.Count > 0)
        {
            return limits;
        }

        var (low, high) = QuantityKind.Angle.ToFile(bounds.Interval(QuantityKind.Angle));
        double clearance = Math.Clamp(ClearanceShare * Math.Min(low, 180 - high), 0.5, 30);
        limits = limits.With("transmission", null);
        return limits.Find("clearance") is null ? limits.With("clearance", clearance) : limits;
    }

    private void RefuseKeysOfOneType()
    {
        root.Required("mechanism")
            .Require(
                Kind is "function" or "dwell" or "path" or "design",
                "The type can be left open for a function, a dwell, a path or a design."
            );

        string methods = Kind == "dwell" ? "optimisation" : "minimax or least-squares";
        var method = root.Find("method");
        method?.Require(
            method.Text() is "minimax" or "least-squares" or "optimisation" or "optimization",
            $"A search across types optimises, so the method is {methods}."
        );

        root.Section("dimensions")
            .Items()
            .FirstOrDefault(dimension => dimension.Key != "ground" && !GoalKeys.NamesIn(dimension.Value).Any())
            .Value?.Refuse("Each type has its own dimensions, so only 'ground' can be given. Others can be tied.");

        root.Find("pivots")?.Refuse("Each type has its own pivots. Bound the input's pivot with [placement].");
    }

    private InputException TooMany()
    {
        long hours = (long)Math.Ceiling(Types.Count * (SecondsToCompile + SecondsToSearch * Effort) / 3600);
        int shards = (Types.Count + MostTypes - 1) / MostTypes;
        return root.Nearest("search.links")
            .Fault(
                $"There are {Types.Count} types, which would take some {hours} processor hours. "
                    + $"One run takes up to {MostTypes}, so split them with --shard into {shards} or more, "
                    + "or take fewer links."
            );
    }
}
