using System.CommandLine.Parsing;
using System.Globalization;
using Kinematics.Tasks.Export;
using Kinematics.Tasks.Saved;

namespace Kinematics.Cli.Commands;

internal static class ExportCommand
{
    private static readonly string[] Formats = ["csv", "svg", "dxf"];

    public static Command Create(Host host)
    {
        var file = new Argument<string>("result") { Description = "A saved result.json, or its folder." };
        var folder = Options.Folder("The folder to write to; that of the result if not given.");
        var design = Options.Whole("--design", "The design's number.", usual: 1);
        var formats = new Option<string[]>("--format")
        {
            Description = "A file to write; all if not given. It may be repeated.",
        };
        var unit = Options.Text("--unit", "The unit of the distances, if the task gave none.");
        var hole = new Option<double?>("--hole")
        {
            Description = "The diameter of the parts' holes.",
            CustomParser = Distance,
        };
        var width = new Option<double?>("--width")
        {
            Description = "The width of the parts around their holes.",
            CustomParser = Distance,
        };
        formats.AcceptOnlyFromAmong(Formats);
        unit.AcceptOnlyFromAmong(LengthUnit.Names);
        var command = new Command(
            "export",
            "Write a saved design as a CSV trace, an animated SVG and a DXF drawing with its parts."
        )
        {
            file,
            folder,
            design,
            formats,
            unit,
            hole,
            width,
        };
        command.SetAction(parsed =>
        {
            string[] names = parsed.GetValue(formats) is { Length: > 0 } given ? given : Formats;
            var options = new ExportOptions
            {
                Design = parsed.GetValue(design)!.Value,
                Formats = Array.ConvertAll(names, name => Enum.Parse<ExportFormat>(name, ignoreCase: true)),
                Unit = parsed.GetValue(unit),
                Hole = parsed.GetValue(hole),
                Width = parsed.GetValue(width),
            };
            Run(
                host,
                TaskResult.Load(parsed.GetRequiredValue(file), host.Mechanisms),
                options,
                parsed.GetValue(folder)
            );
        });
        return command;
    }

    private static double? Distance(ArgumentResult argument)
    {
        string text = argument.Tokens[0].Value;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || value is not (> 0 and < DesignExport.GreatestSize))
        {
            argument.AddError($"'{text}' is not a positive number with a decimal point.");
        }

        return value;
    }

    private static void Run(Host host, TaskResult result, ExportOptions options, string? folderName)
    {
        var export = new DesignExport(result, options, host.Error.WriteLine);
        var folder = new OutputFolder(folderName ?? OutputFolder.Holding(result.Record.Source.File), host.Output);
        foreach (var (name, text) in export.Files())
        {
            folder.Write(name, text);
        }
    }
}
