using Kinematics.Tasks;
using Kinematics.Tasks.Reading;

namespace Kinematics.Tests.Inputs;

/// <summary>Reads a table file as a task does, and spells out its targets: "1 2, 3 4; inputs 10, 20".</summary>
internal sealed class TableReader : IDisposable
{
    private const string FileName = "t.csv";

    private readonly Workspace workspace = new();

    public string Path => workspace.PathOf(FileName);

    /// <summary>The key of [target] that names the file, or "overlay" for a function whose units count.</summary>
    public string Kind { get; set; } = "points";

    public string? Unit { get; set; } = "mm";

    public double Speed { get; set; }

    public void Dispose() => workspace.Dispose();

    public TableReader Of(string table)
    {
        workspace.Write(FileName, table);
        return this;
    }

    public string Read(string keys = "")
    {
        string key = Kind == "overlay" ? "table" : Kind;
        string unit = Unit is null ? "" : $"unit = '{Unit}'";
        var root = TomlFile.Read(workspace.Write("task.toml", $"{unit}\n[target]\n{key} = '{FileName}'\n{keys}"));
        if (key == "table")
        {
            TargetFile.LoadFunction(root, FourBar.Info, isMotion: Kind == "overlay");
        }
        else
        {
            TargetFile.LoadGuidance(root, key, FourBar.Info, Speed);
        }

        var lists = root.Required("target").Items().Where(item => !TargetFile.Keys.Contains(item.Key));
        return string.Join("; ", lists.Select(item => (item.Key == key ? "" : $"{item.Key} ") + Rows(item.Value)));
    }

    /// <summary>The message of the refusal, from its place in the file on.</summary>
    public string Refusal(string keys = "") =>
        Assert.Throws<InputException>(() => Read(keys)).Message.Replace(Path, "", StringComparison.Ordinal);

    private static string Rows(Entry list) => string.Join(", ", list.List("rows").Select(Numbers));

    private static string Numbers(Entry entry) =>
        entry.Value is List<Entry> list
            ? string.Join(' ', list.Select(Numbers))
            : FormattableString.Invariant($"{entry.Value:G7}");
}
