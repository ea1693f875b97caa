using Kinematics.Tasks.Report;

namespace Kinematics.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Host host)
    {
        var result = new Argument<string>("result") { Description = "A saved result (result.json), or its folder." };
        var folder = Options.Folder("A folder for report.html; the result's own if not given.");
        var command = new Command("report", "Write the HTML report of a saved result.") { result, folder };
        command.SetAction(parsed => Run(host, parsed.GetRequiredValue(result), parsed.GetValue(folder)));
        return command;
    }

    private static void Run(Host host, string path, string? folder)
    {
        var result = TaskResult.Load(path, host.Mechanisms);
        string page = result.ToHtml();
        folder ??= OutputFolder.Holding(result.Record.Source.File);
        new OutputFolder(folder, host.Error).Write(HtmlReport.FileName, page);
    }
}
