using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Kinematics.Symbolic;
using Kinematics.Synthesis;
using Kinematics.Tasks.Jobs;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Specs;

namespace Kinematics.Tasks.Types;

/// <summary>A task whose mechanism is "any": its types, and the ordinary task that it is for each.</summary>
internal sealed class TypeTask
{
    /// <summary>A clearance is about this share of the transmission angle, and stands in where a type has none.</summary>
    private const double ClearanceShare = 1.0 / 3;

    private readonly Entry root;
    private readonly Host host;
    private readonly SearchOptions options;

    private TypeTask(Entry root, Host host)
    {
        (this.root, this.host, Kind) = (root, host, root.Required("task").Text());
        var search = root.Section("search").Allowing("links", "effort", "seed");
        string methods = Kind == "dwell" ? "optimisation" : "minimax or least-squares";
        var (place, fault) =
            Kind is not ("function" or "dwell" or "path")
                ? (root.Required("mechanism"), "The type can be left open for a function, a dwell or a path.")
            : root.Find("method") is { } method
            && method.Text() is not ("minimax" or "least-squares" or "optimisation" or "optimization")
                ? (method, $"A search across types optimises, so the method is {methods}.")
            : root.Section("dimensions").Items().FirstOrDefault(dimension => dimension.Key != "ground").Value is { } own
                ? (own, "Each type has its own dimensions, so only 'ground' can be given.")
            : root.Find("pivots") is { } pivots
                ? (pivots, "Each type has its own pivots. Bound the input's pivot with [placement].")
            : search.Find("links") is null
                ? (
                    root.Find("search") ?? root.Required("mechanism"),
                    "Give the most links as 'links' in [search], such as 6."
                )
            : (root, null);
        if (fault is not null)
        {
            throw place.Fault(fault);
        }

        options = CommonKeys.Search(With(search, "links", null));
        Types = Job.Placed(root, () =>
            Kind == "path"
                ? LinkageTypes.WithTracer(search.Required("links").Whole())
                : LinkageTypes.WithOutput(search.Required("links").Whole())
        );

        // Reading it for the four-bar finds its faults before any work is done.
        var first = JobFor(Types[0], 1, 0);
        Head = JsonNode.Parse(JsonResult.Of(first, null, first.Notice is { } notice ? [notice] : []))!.AsObject();
        Head["mechanism"] = "any";
        Head.Remove("spec");
        Fingerprint = Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(Canonical(root) + Head["target"]?.ToJsonString()))
        )[..16];
    }

    public string Kind { get; }

    public IReadOnlyList<LinkageType> Types { get; }

    /// <summary>A result of this task without designs.</summary>
    public JsonObject Head { get; }

    /// <summary>Tells this task from another, whatever its file's name, comments and line ends.</summary>
    public string Fingerprint { get; }

    public double Effort => options.Effort;

    /// <summary>Null for a task with a mechanism of its own.</summary>
    public static TypeTask? Read(Entry root, Host host) =>
        root.Find("mechanism")?.Value is "any" ? new TypeTask(root, host) : null;

    public InputException TooLarge(string cause) => root.Nearest("search.links").Fault(cause);

    /// <summary>The task for one type, at a multiple of its effort. Each round has other starts.</summary>
    public Job JobFor(LinkageType type, double effort, int round)
    {
        var mechanism = host.Mechanisms.FromText(type.Name, Spec.Parse(type.Spec).Core);
        var (search, limits) = (With(root.Section("search"), "links", null), root.Section("limits"));
        search = With(
            With(
                With(search, "designs", 1.0),
                "effort",
                round == 0 ? options.Effort : Math.Clamp(options.Effort * effort, 0.01, 1000)
            ),
            "seed",
            (double)unchecked(options.Seed + round)
        );
        if (limits.Find("transmission") is { } bounds && !mechanism.Info.Measures.Any())
        {
            var angles = bounds.Interval(QuantityKind.Angle);
            double low = Units.ToFile(QuantityKind.Angle, angles.Low);
            double high = Units.ToFile(QuantityKind.Angle, angles.High);
            limits = With(limits, "transmission", null);
            limits = limits.Find("clearance") is null
                ? With(limits, "clearance", Math.Clamp(ClearanceShare * Math.Min(low, 180 - high), 0.5, 30))
                : limits;
        }

        return Job.For(With(With(root, "search", search.Value), "limits", limits.Value), mechanism, saved: null);
    }

    private static string Canonical(Entry entry) =>
        entry.Value switch
        {
            OrderedDictionary<string, Entry> table =>
                $"{{{string.Join(',', table.OrderBy(item => item.Key, StringComparer.Ordinal).Select(item => $"{item.Key}={Canonical(item.Value)}"))}}}",
            List<Entry> list => $"[{string.Join(',', list.Select(Canonical))}]",
            var value => FormattableString.Invariant($"'{value}'"),
        };

    /// <summary>A table with one value set, or removed if that is null.</summary>
    private static Entry With(Entry table, string key, object? value)
    {
        var items = new OrderedDictionary<string, Entry>(table.Items());
        items.Remove(key);
        if (value is not null)
        {
            items[key] = (
                table.Find(key) ?? table with { Key = table.Key.Length > 0 ? $"{table.Key}.{key}" : key }
            ) with
            {
                Value = value,
            };
        }

        return table with
        {
            Value = items,
        };
    }
}
