using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Kinematics.Tasks;
using Kinematics.Tasks.Export;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Saved;

namespace Kinematics.Cli.Commands;

internal static class ExportCommand
{
    private static readonly string[] Formats = ["csv", "svg", "dxf"];

    public static Command Create(Host host)
    {
        var file = new Argument<string>("result") { Description = "A saved result.json, or its folder." };
        var folder = new Option<string?>("--out")
        {
            Description = "The folder to write to; that of the result if not given.",
            HelpName = "folder",
        };
        var design = new Option<int>("--design")
        {
            Description = "The design's number.",
            DefaultValueFactory = _ => 1,
            CustomParser = WholeNumber.Required,
        };
        var formats = new Option<string[]>("--format")
        {
            Description = "A file to write; all if not given. It may be repeated.",
        };
        var unit = new Option<string?>("--unit") { Description = "The unit of the distances, if the task gave none." };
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
        unit.AcceptOnlyFromAmong([.. LengthUnit.All.Select(known => known.Name)]);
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
            Run(
                host,
                SavedResult.Read(parsed.GetRequiredValue(file), host),
                new Choices(
                    parsed.GetValue(folder),
                    parsed.GetValue(design),
                    parsed.GetValue(formats) is { Length: > 0 } given ? given : Formats,
                    parsed.GetValue(unit),
                    parsed.GetValue(hole),
                    parsed.GetValue(width)
                )
            )
        );
        return command;
    }

    private static double? Distance(ArgumentResult argument)
    {
        if (
            !double.TryParse(
                argument.Tokens[0].Value,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            ) || value is not (> 0 and < 1e30)
        )
        {
            argument.AddError($"'{argument.Tokens[0].Value}' is not a positive number with a decimal point.");
        }

        return value;
    }

    private static void Run(Host host, SavedResult result, Choices choices)
    {
        var design = result.Design(choices.Design, result.Document.Fault);
        var unit = result.Unit ?? Array.Find(LengthUnit.All, known => known.Name == choices.Unit);
        string? fault =
            choices.Width <= choices.Hole ? "--width must be greater than --hole."
            : choices.Unit is not null && choices.Unit != unit!.Name
                ? $"The result's distances are in {unit.Name}, and --unit does not convert them."
            : null;
        if (fault is not null)
        {
            throw new InputException($"error: {fault}");
        }

        int steps =
            design.Fields.Find("trace") is { } trace && result.Task == "analysis"
                ? trace[design.Info.Input.Name].Items().Count - 1
                : 0;
        var motion = design.Trace(Math.Max(TargetFields.Steps, steps))
            ?? throw design.Fields.Fault("The linkage does not assemble with these dimensions.");
        var (film, caption) = (
            new Trajectories(design, motion),
            $"{result.Title ?? design.Info.Name}, design {choices.Design}"
        );
        var messages = new Messages(host.Error, result.Document.File);
        var options = new DrawingOptions(unit, choices.Hole, choices.Width);
        design
            .Fields["defects"]
            .Items()
            .ForEach(defect => messages.Warn($"Design {choices.Design} has a defect. {defect["message"].Text()}"));
        if (design.IsSubstitute)
        {
            messages.Warn(
                $"Design {choices.Design} does not meet its task. It is only among the nearest that were found."
            );
        }

        var drawn = film.Unbroken();
        foreach (var track in film.Tracks.Except(drawn.Tracks))
        {
            messages.Warn($"The point {track.Name} has no place in some poses, so the drawings leave it out.");
        }

        var folder = new OutputFolder(choices.Folder ?? OutputFolder.Holding(result.Document.File), host.Output);
        foreach (string format in choices.Formats.Distinct())
        {
            if (format != "csv" && drawn.Tracks.Count == 0)
            {
                messages.Warn(
                    $"There is no {format.ToUpperInvariant()} drawing, because {design.Info.Name} has no points."
                );
                continue;
            }

            folder.Write(
                $"design-{choices.Design}.{format}",
                format switch
                {
                    "csv" => CsvTrace.Of(result, design, motion, film, unit, messages.Warn),
                    "svg" => AnimatedSvg.Of(result, caption, drawn),
                    _ => DxfDrawing.Of(drawn, caption, Guides.Of(motion, drawn), options, messages),
                }
            );
        }
    }

    private sealed record Choices(
        string? Folder,
        int Design,
        string[] Formats,
        string? Unit,
        double? Hole,
        double? Width
    );
}
