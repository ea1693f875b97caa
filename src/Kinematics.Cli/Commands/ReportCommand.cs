using System.CommandLine;
using Kinematics.Tasks;
using Kinematics.Tasks.Report;
using Kinematics.Tasks.Saved;

namespace Kinematics.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Host host)
    {
        var result = new Argument<string>("result") { Description = "A saved result (result.json), or its folder." };
        var folder = new Option<string?>("--out")
        {
            Description = "A folder for report.html; the result's own if not given.",
            HelpName = "folder",
        };
        var command = new Command("report", "Write the HTML report of a saved result.") { result, folder };
        command.SetAction(parsed => Run(host, parsed.GetRequiredValue(result), parsed.GetValue(folder)));
        return command;
    }

    private static void Run(Host host, string path, string? folder)
    {
        var saved = SavedResult.Read(path, host);
        string page = HtmlReport.Of(saved);
        new OutputFolder(folder ?? OutputFolder.Holding(saved.Document.File), host.Error).Write(
            HtmlReport.FileName,
            page
        );
    }
}
