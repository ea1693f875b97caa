using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kinematics.Tasks.Report;

/// <summary>Joins a result's figures with the files in Assets into one page that needs no other.</summary>
internal static partial class HtmlReport
{
    public const string FileName = "report.html";

    private static readonly string[] Styles = ["page", "sheet", "figures", "print"];

    /// <summary>They share one scope, in this order.</summary>
    private static readonly string[] Scripts =
    [
        "dom",
        "axes",
        "chart",
        "map",
        "camera",
        "shapes",
        "linkage",
        "scene",
        "player",
        "sheet",
        "page",
    ];

    // The default encoder escapes '<', so no text can end the element that holds the data.
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new PlottedNumber() },
    };

    /// <exception cref="InputException">The result is damaged.</exception>
    public static string Of(TaskResult result)
    {
        var page = new Contents(result).Page();
        string data = JsonSerializer.Serialize(page, Options);
        var slots = new Dictionary<string, string>
        {
            ["title"] = WebUtility.HtmlEncode(page.Title),
            ["style"] = $"<style>\n{Joined(Styles, ".css")}</style>",
            ["data"] = $"<script id=\"data\" type=\"application/json\">{data}</script>",
            ["script"] = $"<script type=\"module\">\n{Joined(Scripts, ".js")}</script>",
        };

        // In one pass, so that a title which looks like a slot stays text.
        return Slot().Replace(Asset("page.html"), slot => slots[slot.Groups[1].Value]);
    }

    private static string Joined(string[] names, string extension) =>
        string.Join('\n', names.Select(name => Asset(name + extension)));

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("Report/" + name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\{\{(title|style|data|script)\}\}")]
    private static partial Regex Slot();

    /// <summary>Only as many digits as a drawing can use, and null where there is no value.</summary>
    private sealed class PlottedNumber : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteRawValue(
                double.IsFinite(value) ? value.ToString("G9", CultureInfo.InvariantCulture) : "null",
                skipInputValidation: true
            );
    }
}
