using Kinematics.Tasks.Report;
using Kinematics.Tasks.Results;

namespace Kinematics.Cli.Commands;

/// <summary>The last step of the commands that give a result: it is printed, and saved if there is a folder.</summary>
internal sealed class Publication(Host host, bool asJson, string? folderName, bool inDetail)
{
    private readonly OutputFolder? folder = folderName is null ? null : new(folderName, host.Error);

    /// <summary>Gives the exit code. Notices are printed under the name of their source.</summary>
    public int Publish(string source, TaskResult result, Shard? shard = null)
    {
        // That on the recommended design is part of the answer, and stands above its table.
        foreach (string notice in result.Notices.Where(notice => notice != result.Record.Advice))
        {
            host.Error.WriteLine($"{source}: {notice}");
        }

        if (asJson)
        {
            host.Output.Write(result.ToJson());
        }
        else
        {
            ResultText.Print(new Screen(host, Screen.ResultWidth) { InDetail = inDetail }, result);
        }

        // A task that fails must not replace the result of one that did not.
        if (result.Record.Obstacle is not null)
        {
            return ExitCode.NoDesign;
        }

        folder?.Write(shard?.FileName ?? TaskResult.FileName, result.ToJson());
        if (result.Record.Linkages is { } linkages)
        {
            folder?.Write("atlas.svg", AssociatedResults.Atlas(linkages, result.Title));
        }
        else if (shard is null)
        {
            folder?.Write(HtmlReport.FileName, result.ToHtml());
        }

        return ExitCode.Result;
    }
}
