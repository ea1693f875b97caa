using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Kinematics.Tasks;
using Kinematics.Tasks.Jobs;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;
using Kinematics.Tasks.Saved;
using Kinematics.Tasks.Types;

namespace Kinematics.Cli.Commands;

internal sealed class SolveCommand(Host host, string path, bool asJson, string? folderName, int threads)
{
    public static Command Create(Host host)
    {
        var task = new Argument<string>("task") { Description = "A task file (.toml)." };
        var json = new Option<bool>("--json") { Description = "Print one JSON document instead of tables." };
        var folder = new Option<string?>("--out")
        {
            Description = "A folder for result.json and report.html.",
            HelpName = "folder",
        };
        var threads = new Option<int?>("--threads")
        {
            Description = "Threads for a search; all cores if not given. The result does not depend on it.",
            CustomParser = WholeNumber.Optional,
        };
        var shard = new Option<string?>("--shard")
        {
            Description = "Do only this share of a search across types, for kin merge.",
            HelpName = "i/n",
        };
        var command = new Command("solve", "Design or analyse a linkage.") { task, json, folder, threads, shard };
        command.SetAction(parsed =>
            new SolveCommand(
                host,
                parsed.GetRequiredValue(task),
                parsed.GetValue(json),
                parsed.GetValue(folder),
                parsed.GetValue(threads) ?? Environment.ProcessorCount
            ).Run(parsed.GetValue(shard) is { } share ? Shard.Parse(share) : null)
        );
        return command;
    }

    private int Run(Shard? shard)
    {
        if (threads is < 1 or > 1024)
        {
            throw new InputException("error: --threads lies between 1 and 1024.");
        }

        var root = Job.Open(path);
        return TypeTask.Read(root, host) is { } types ? Search(types, shard)
            : shard is null ? Solve(Job.Read(root, host))
            : throw new InputException(
                $"{path}: error: Only a task with mechanism = \"any\" can be split with --shard."
            );
    }

    private int Solve(Job job)
    {
        var folder = Folder();
        var ((result, obstacle), stopped) = Controlled<(Result?, string?)>(control =>
        {
            try
            {
                var found = job.Run(control);
                return (found, found.Obstacle);
            }
            catch (NoDesignException none)
            {
                return (null, none.Message);
            }
        });
        string?[] said = [job.Notice, stopped ? Notices.Stopped : null, result?.Substitution, obstacle];
        string[] notices = [.. said.OfType<string>()];
        Notices.Print(host, path, notices);

        string document = asJson || folder is not null ? JsonResult.Of(job, result, notices, stopped) : "";
        if (asJson)
        {
            host.Output.WriteLine(document);
        }
        else if (result is not null && (obstacle is null || job.Task == "motion"))
        {
            TextResult.Write(host, job, result);
        }

        if (result is AssociatedResult types)
        {
            folder?.Write(SavedResult.FileName, document + "\n");
            folder?.Write("atlas.svg", types.Atlas(job.Title));
        }
        else if (folder is not null && obstacle is null)
        {
            // A task that fails must not replace the result of one that did not.
            Publication.Save(host, folder, document);
        }

        return obstacle is null ? ExitCode.Result : ExitCode.NoDesign;
    }

    private int Search(TypeTask task, Shard? shard)
    {
        var folder = Folder();
        var (entries, stopped) = Controlled(control =>
            new TypeSearch(task, control, folderName).Run(shard ?? Shard.Whole)
        );
        var search = new JsonObject { ["task"] = task.Fingerprint, ["types"] = task.Types.Count };
        if (shard is var (index, count))
        {
            search["shard"] = new JsonArray(index, count);
        }

        if (stopped)
        {
            task.Head["stopped"] = true;
        }

        return Publication.Ranked(host, path, new Ranking(task.Head, entries, search), asJson, folder, shard);
    }

    private OutputFolder? Folder() => folderName is null ? null : new OutputFolder(folderName, host.Error);

    // The first Ctrl-C asks for the best so far, and the second ends the process.
    private (TResult Result, bool Stopped) Controlled<TResult>(Func<Control, TResult> work)
    {
        using var stop = new CancellationTokenSource();
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
        {
            context.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        TResult result;
        using (
            var bar =
                host.IsTerminal && host.ErrorIsTerminal ? new ProgressBar(host.Error, TimeSpan.FromSeconds(0.7)) : null
        )
        {
            result = work(new Control(threads, bar, stop.Token));
        }

        return (result, stop.IsCancellationRequested);
    }
}
