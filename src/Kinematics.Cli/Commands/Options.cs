namespace Kinematics.Cli.Commands;

/// <summary>The options that several commands share.</summary>
internal static class Options
{
    public static Option<bool> Json() => new("--json") { Description = "Print one JSON document instead of tables." };

    public static Option<string?> Folder(string description = "A folder for result.json and report.html.") =>
        new("--out") { Description = description, HelpName = "folder" };
}
