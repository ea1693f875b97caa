using System.CommandLine.Parsing;
using System.Globalization;
using Kinematics.Tasks.Export;
using Kinematics.Tasks.Saved;

namespace Kinematics.Cli.Commands;

internal static class ExportCommand
{
    private const string Recommended = "recommended";

    private static readonly string[] Formats = ["csv", "svg", "dxf"];

    public static Command Create(Host host)
    {
        var file = new Argument<string>("result") { Description = "A saved result.json, or its folder." };
        var folder = Options.Folder("The folder to write to; that of the result if not given.");
        var design = Options.Text(
            "--design",
            "A design's number, or \"recommended\"; design 1 and any recommended one if not given.",
            "number"
        );
        design.Validators.Add(CheckDesign);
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
                Number = Number(parsed.GetValue(design)),
                Recommended = parsed.GetValue(design) == Recommended,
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

    private static int? Number(string? text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static void CheckDesign(OptionResult option)
    {
        if (option.Tokens is [{ Value: not Recommended and var text }] && Number(text) is null)
        {
            option.AddError($"error: --design takes a whole number or \"{Recommended}\", not '{text}'.");
        }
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
        var files = DesignExport.Of(result, options, host.Error.WriteLine);
        var folder = new OutputFolder(folderName ?? OutputFolder.Holding(result.Record.Source.File), host.Output);
        foreach (var (name, text) in files)
        {
            folder.Write(name, text);
        }
    }
}
