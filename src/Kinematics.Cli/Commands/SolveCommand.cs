using System.CommandLine;
using Kinematics.Cli.Output;
using Kinematics.Cli.Results;
using Kinematics.Cli.Tasks;

namespace Kinematics.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create(Host host)
    {
        var task = new Argument<string>("task") { Description = "A task file (.toml)." };
        var json = new Option<bool>("--json") { Description = "Print one JSON document instead of tables." };
        var threads = new Option<int?>("--threads") { Description = "Threads for a search; all cores if not given. The result does not depend on it." };
        var command = new Command("solve", "Design or analyse a linkage.") { task, json, threads };
        command.SetAction(parsed => Run(host, parsed.GetRequiredValue(task), parsed.GetValue(json), parsed.GetValue(threads) ?? Environment.ProcessorCount));
        return command;
    }

    private static int Run(Host host, string path, bool asJson, int threads)
    {
        if (threads is < 1 or > 1024)
        {
            throw new InputException("error: --threads lies between 1 and 1024.");
        }

        var job = Job.Read(path, host);
        Result? result = null;
        string? obstacle;
        try
        {
            result = job.Run(new Control(threads));
            obstacle = result.Obstacle;
        }
        catch (NoDesignException none)
        {
            obstacle = none.Message;
        }

        if (obstacle is not null)
        {
            host.Error.WriteLine($"{path}: {obstacle}");
        }

        if (asJson)
        {
            host.Output.WriteLine(JsonResult.Of(job, result));
        }
        else if (result is not null && (obstacle is null || job.Task == "motion"))
        {
            TextResult.Write(host, job, result);
        }

        return obstacle is null ? ExitCode.Result : ExitCode.NoDesign;
    }
}
