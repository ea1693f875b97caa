using System.Text.RegularExpressions;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Cli.Files.Tables;

/// <summary>A column's heading as a name, without case, spaces or underscores, and a unit: "Crank angle [rad]" is crankangle in rad.</summary>
internal sealed partial record Heading(string Name, string Unit)
{
    private const string Known = @"(?:[mcµμu]?m|in|inch|inches|ft|″|°|º|deg|degs|degrees?|grad|rad|radians?|m?s|sec|min)(?:[/_](?:m?s|sec|min))?";

    public static Heading Of(string text) => Parts().Match(text.Trim()) is { Success: true } parts
        ? new Heading(Fold(parts.Groups["name"].Value), parts.Groups["unit"].Value.Trim().ToLowerInvariant())
        : new Heading(Fold(text), "");

    /// <summary>Turkish capitals and small letters fold as the others do.</summary>
    public static string Fold(string text) => string.Concat(Typography.Name(text).Select(c => c is 'İ' or 'ı' ? 'i' : char.ToLowerInvariant(c)).Where(c => c is not ('_' or '-') && !Typography.IsSpace(c)));

    /// <summary>The unit in a cell that holds nothing else, or null.</summary>
    public static string? UnitAlone(string text) => Alone().Match(text) is { Success: true } match ? match.Groups["unit"].Value.Trim().ToLowerInvariant() : null;

    [GeneratedRegex(@"^(?<name>.+?)(?:\s*[(\[](?<unit>[^()\[\]]*)[)\]]|(?:\s+in\s+|\s*[/,_]\s*|\s+|(?=[°º]))(?<unit>" + Known + "))$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(?:[(\[](?<unit>[^()\[\]]*)[)\]]|(?<unit>" + Known + "|units?|%|-|))$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Alone();
}
