using System.CommandLine.Parsing;
using System.Globalization;

namespace Kinematics.Cli.Commands;

/// <summary>The sorts of option that commands have.</summary>
internal static class Options
{
    public static Option<bool> Json() => new("--json") { Description = "Print one JSON document instead of tables." };

    public static Option<bool> Details() =>
        new("--details") { Description = "Also print the designs that do not fit, their points and their cognates." };

    public static Option<string?> Folder(string description = "A folder for result.json and report.html.") =>
        Text("--out", description, "folder");

    public static Option<string?> Text(string name, string description, string? helpName = null) =>
        new(name) { Description = description, HelpName = helpName };

    /// <summary>A whole number, which has its usual value if it is not given.</summary>
    public static Option<int?> Whole(string name, string description, int? usual = null) =>
        new(name)
        {
            Description = description,
            CustomParser = ParseWhole,
            DefaultValueFactory = usual is null ? null : _ => usual,
        };

    // The parser's own complaint would name a .NET type.
    private static int? ParseWhole(ArgumentResult argument)
    {
        string text = argument.Tokens[0].Value;
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out int value))
        {
            string? option = (argument.Parent as OptionResult)?.Option.Name;
            argument.AddError($"error: {option} takes a whole number, not '{text}'.");
        }

        return value;
    }
}
