using System.Runtime.InteropServices;

namespace Kinematics.Cli.Commands;

internal static class SolveCommand
{
    /// <summary>Work that is over sooner shows no progress bar.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.7);

    public static Command Create(Host host)
    {
        var task = new Argument<string>("task") { Description = "A task file (.toml)." };
        var json = Options.Json();
        var details = Options.Details();
        var folder = Options.Folder();
        var threads = Options.Whole(
            "--threads",
            "Threads for a search; all cores if not given. The result does not depend on it."
        );
        var shard = Options.Text("--shard", "Do only this share of a search across types, for kin merge.", "i/n");
        var command = new Command("solve", "Design or analyse a linkage.")
        {
            task,
            json,
            details,
            folder,
            threads,
            shard,
        };
        command.SetAction(parsed =>
        {
            var options = new SolveOptions
            {
                Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
                Shard = parsed.GetValue(shard) is { } share ? Shard.Parse(share) : null,
                Folder = parsed.GetValue(folder),
            };
            return Run(host, parsed.GetRequiredValue(task), options, parsed.GetValue(json), parsed.GetValue(details));
        });
        return command;
    }

    private static int Run(Host host, string path, SolveOptions options, bool asJson, bool inDetail)
    {
        if (options.Threads is < 1 or > SolveOptions.MostThreads)
        {
            throw new InputException($"error: --threads lies between 1 and {SolveOptions.MostThreads}.");
        }

        // Bad options leave no folder behind, and a bad folder shows before any long work.
        var task = TaskFile.Open(path, host.Mechanisms);
        task.Check(options);
        var publication = new Publication(host, asJson, options.Folder, inDetail);
        return publication.Publish(path, Solve(host, task, options), options.Shard);
    }

    // The first Ctrl-C asks for the best so far, and the second ends the process.
    private static TaskResult Solve(Host host, TaskFile task, SolveOptions options)
    {
        using var stop = new CancellationTokenSource();
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
        {
            context.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        using var bar = host.IsTerminal && host.ErrorIsTerminal ? new ProgressBar(host.Error, Patience) : null;
        return task.Solve(options, bar, stop.Token);
    }
}
