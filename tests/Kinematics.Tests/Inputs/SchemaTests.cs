using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using Kinematics.Cli.Commands;
using Kinematics.Tasks.Jobs;
using Kinematics.Tasks.Reading;

namespace Kinematics.Tests.Inputs;

public sealed partial class SchemaTests : IDisposable
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(SchemaCommand.Text);
    private static readonly JsonNode Definitions = JsonNode.Parse(SchemaCommand.Text)!["definitions"]!;
    private static readonly string[] Examples = Directory.GetFiles(Path.Join(Repository, "examples"), "*.toml");

    private readonly Workspace workspace = new();

    public static TheoryData<string> Kinds => [.. TaskKind.All.Select(kind => kind.Name)];

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void Every_example_is_valid() => Assert.DoesNotContain(Examples, path => !IsValid(path));

    [Theory]
    [InlineData("task = \"function\"", "task = \"funktion\"")]
    [InlineData("task = \"function\"", "task = \"path\"")]
    [InlineData("task = \"function\"", "task = \"function\"\nunit = \"furlong\"")]
    [InlineData("\"FourBar\"", "\"Fourbar\"")]
    [InlineData("mechanism = \"FourBar\"", "")]
    [InlineData("range = 120", "rnage = 120")]
    [InlineData("start = 90", "start = [1, 2, 3]")]
    [InlineData("start = 90", "start = true")]
    [InlineData("spacing = \"chebyshev\"", "spacing = \"wide\"")]
    [InlineData("x = [0, \"pi/2\"]", "")]
    public void What_kin_refuses_is_not_valid(string original, string changed)
    {
        string path = workspace.Write(
            "task.toml",
            File.ReadAllText(Path.Join(Repository, "examples", "precision.toml"))
                .Replace(original, changed, StringComparison.Ordinal)
        );

        Assert.Equal((2, false), (workspace.Kin("check", path).Code, IsValid(path)));
    }

    // A reader lists its keys when it meets an unknown one, so each table of the schema gets one, in each example of the kind.
    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_schema_and_the_readers_agree_on_keys(string kind)
    {
        string[] patterns = ["*.csv", "*.svg"];
        Array.ForEach(
            [.. patterns.SelectMany(name => Directory.GetFiles(Path.Join(Repository, "examples"), name))],
            path => File.Copy(path, workspace.PathOf(Path.GetFileName(path)))
        );
        var tasks = Examples
            .Select(path => ToJson(TomlFile.Read(path)))
            .Where(task =>
                (string)task["task"] == kind
                && task["result"] is null
                && (string?)task["mechanism"] != "any"
                && !$"{task["mechanism"]}".EndsWith(".mech", StringComparison.Ordinal)
            )
            .ToList();
        foreach (var task in tasks.Where(task => kind is "function" or "path" or "motion").Take(1).ToList())
        {
            tasks.Add(task.DeepClone());
            tasks[^1]["target"] = new JsonObject
            {
                [
                    kind == "function" ? "table"
                    : kind == "path" ? "points"
                    : "poses"
                ] = "poses-file.csv",
            };
        }

        tasks.AddRange(
            kind == "analysis"
                ?
                [
                    new JsonObject
                    {
                        ["task"] = kind,
                        ["mechanism"] = "FiveBar",
                        ["dimensions"] = JsonNode.Parse("""{"crank1":1,"coupler1":1,"coupler2":1,"crank2":1}"""),
                    },
                ]
                : []
        );
        foreach (var (path, table) in Tables(Definitions[kind], []))
        {
            var known = tasks
                .Select(task =>
                    workspace
                        .Kin(
                            "check",
                            workspace.Write(
                                "task.toml",
                                string.Join('\n', Pairs(WithStray(task.DeepClone(), path).AsObject()))
                            )
                        )
                        .Error
                )
                .SelectMany(error =>
                    Listed().Match(error).Groups[1].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries)
                )
                .ToHashSet();

            // This one is only listed so that it can be refused with a reason.
            known.RemoveWhere(key => kind is "euler-savary" or "associated" && key == "mechanism");
            var described = table["properties"].AsObject().Select(property => property.Key).ToHashSet();
            bool isOpen = table["additionalProperties"] is JsonObject;
            Assert.True(
                isOpen ? known.IsSupersetOf(described) : known.SetEquals(described),
                $"[{string.Join('.', path)}]: kin reads {string.Join(", ", known)}, and the schema has {string.Join(", ", described)}."
            );
            Assert.All(table["properties"].AsObject(), property =>
                Assert.Contains(Forms(property.Value), form => form["description"] is not null)
            );
        }
    }

    [Fact]
    public void The_schema_lists_the_built_in_types() =>
        Assert.Equal(
            Catalogue.Types.Keys.Order(),
            Definitions["mechanism"]["anyOf"][0]["enum"].AsArray().GetValues<string>().Order()
        );

    [Fact]
    public void A_new_task_finds_the_schema_beside_it()
    {
        string task = workspace.PathOf("new.toml"),
            schema = File.ReadAllText(Path.Join(Repository, "schema", "task.schema.json"));
        workspace.Kin("new", task);
        workspace.Kin("schema", "--out", workspace.PathOf("out"));

        Assert.True(IsValid(task));
        Assert.All(
            [
                File.ReadAllText(workspace.PathOf(File.ReadLines(task).First()["#:schema ".Length..])),
                workspace.Kin("schema").Output,
                File.ReadAllText(workspace.PathOf("out/task.schema.json")),
            ],
            text => Assert.Equal(schema, text)
        );
    }

    private static bool IsValid(string path) => Schema.Evaluate(ToJson(TomlFile.Read(path))).IsValid;

    private static JsonNode ToJson(Entry entry) =>
        entry.Value switch
        {
            OrderedDictionary<string, Entry> table => new JsonObject(
                table.Select(item => KeyValuePair.Create(item.Key, ToJson(item.Value)))
            ),
            List<Entry> list => new JsonArray([.. list.Select(ToJson)]),
            double number => (decimal)Math.Clamp(number, -1e20, 1e20),
            bool flag => flag,
            _ => entry.Text(),
        };

    private static IEnumerable<string> Pairs(JsonObject table) =>
        table.Select(item => $"'{item.Key}' = {ToToml(item.Value)}");

    private static string ToToml(JsonNode node) =>
        node is JsonObject table ? $"{{ {string.Join(", ", Pairs(table))} }}"
        : node is JsonArray list ? $"[{string.Join(", ", list.Select(ToToml))}]"
        : node.ToJsonString();

    private static JsonNode WithStray(JsonNode? node, string[] path)
    {
        if (path is ["[]", .. var inner])
        {
            return new JsonArray(WithStray(null, inner));
        }

        var table = node as JsonObject ?? [];
        table[path.FirstOrDefault("unheard_of")] =
            path.Length == 0 ? 1 : WithStray(table[path[0]]?.DeepClone(), path[1..]);
        return table;
    }

    /// <summary>A schema, and all that it refers to or offers.</summary>
    private static IEnumerable<JsonNode> Forms(JsonNode schema) =>
        schema["$ref"] is { } name
            ? Forms(Definitions[((string)name).Split('/')[^1]])
            : [schema, .. new[] { "allOf", "anyOf" }.SelectMany(key => schema[key]?.AsArray() ?? []).SelectMany(Forms)];

    private static IEnumerable<(string[] Path, JsonNode Table)> Tables(JsonNode schema, string[] path) =>
        Forms(schema)
            .SelectMany(form =>
                form["properties"] is JsonObject properties
                    ? properties
                        .SelectMany(property => Tables(property.Value, [.. path, property.Key]))
                        .Prepend((path, form))
                : form["items"] is { } items ? Tables(items, [.. path, "[]"])
                : []
            );

    [GeneratedRegex(@"Unknown key 'unheard_of'.*The keys here are (.*)\.")]
    private static partial Regex Listed();
}
