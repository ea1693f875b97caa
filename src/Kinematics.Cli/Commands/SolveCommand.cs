using System.CommandLine;
using System.Runtime.InteropServices;
using Kinematics.Cli.Files;
using Kinematics.Cli.Output;
using Kinematics.Cli.Report;
using Kinematics.Cli.Results;
using Kinematics.Cli.Saved;
using Kinematics.Cli.Tasks;

namespace Kinematics.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create(Host host)
    {
        var task = new Argument<string>("task") { Description = "A task file (.toml)." };
        var json = new Option<bool>("--json") { Description = "Print one JSON document instead of tables." };
        var folder = new Option<string?>("--out") { Description = "A folder for result.json and report.html.", HelpName = "folder" };
        var threads = new Option<int?>("--threads") { Description = "Threads for a search; all cores if not given. The result does not depend on it." };
        var command = new Command("solve", "Design or analyse a linkage.") { task, json, folder, threads };
        command.SetAction(parsed => Run(host, parsed.GetRequiredValue(task), parsed.GetValue(json), parsed.GetValue(folder), parsed.GetValue(threads) ?? Environment.ProcessorCount));
        return command;
    }

    private static int Run(Host host, string path, bool asJson, string? folderName, int threads)
    {
        if (threads is < 1 or > 1024)
        {
            throw new InputException("error: --threads lies between 1 and 1024.");
        }

        var job = Job.Read(path, host);
        var folder = folderName is null ? null : new OutputFolder(folderName, host.Error);
        var (result, obstacle, stopped) = Solve(host, job, threads);
        foreach (string message in new[] { stopped ? "Stopped early, so a whole search may find better." : null, result?.Note, obstacle }.OfType<string>())
        {
            host.Error.WriteLine($"{path}: {message}");
        }

        string document = asJson || folder is not null ? JsonResult.Of(job, result, stopped) : "";
        if (asJson)
        {
            host.Output.WriteLine(document);
        }
        else if (result is not null && (obstacle is null || job.Task == "motion"))
        {
            TextResult.Write(host, job, result);
        }

        // A task that fails must not replace the result of one that did not.
        if (folder is not null && obstacle is null)
        {
            folder.Write(SavedResult.FileName, document + "\n");

            // Any warnings of the spec have been given already.
            folder.Write(HtmlReport.FileName, HtmlReport.Of(new SavedResult(folder.PathOf(SavedResult.FileName), document, host with { Error = TextWriter.Null })));
        }

        return obstacle is null ? ExitCode.Result : ExitCode.NoDesign;
    }

    private static (Result? Result, string? Obstacle, bool Stopped) Solve(Host host, Job job, int threads)
    {
        // The first Ctrl-C asks for the best so far, and the second ends the process.
        using var stop = new CancellationTokenSource();
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
        {
            context.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        using var bar = host.IsTerminal && host.ErrorIsTerminal ? new ProgressBar(host.Error, TimeSpan.FromSeconds(0.7)) : null;
        try
        {
            var result = job.Run(new Control(threads, bar, stop.Token));
            return (result, result.Obstacle, stop.IsCancellationRequested);
        }
        catch (NoDesignException none)
        {
            return (null, none.Message, stop.IsCancellationRequested);
        }
    }
}
