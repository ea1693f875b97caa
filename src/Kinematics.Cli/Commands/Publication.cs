using Kinematics.Tasks;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Report;
using Kinematics.Tasks.Saved;
using Kinematics.Tasks.Types;

namespace Kinematics.Cli.Commands;

/// <summary>The last step of the commands that give a result.</summary>
internal static class Publication
{
    public static void Save(Host host, OutputFolder folder, string document)
    {
        folder.Write(SavedResult.FileName, document + "\n");

        // Any warnings of the spec have been given already.
        folder.Write(
            HtmlReport.FileName,
            HtmlReport.Of(
                new SavedResult(folder.PathOf(SavedResult.FileName), document, host with { Error = TextWriter.Null })
            )
        );
    }

    /// <summary>A shard is saved under its own name, and is a result even if none of its types gives a design.</summary>
    public static int Ranked(
        Host host,
        string source,
        Ranking ranking,
        bool asJson,
        OutputFolder? folder,
        Shard? shard = null
    )
    {
        Notices.Print(host, source, ranking.Notices);
        if (asJson)
        {
            host.Output.WriteLine(ranking);
        }
        else
        {
            ranking.Print(host);
        }

        if (shard is { } share)
        {
            folder?.Write(share.FileName, ranking + "\n");
        }
        else if (!ranking.HasDesigns)
        {
            return ExitCode.NoDesign;
        }
        else if (folder is not null)
        {
            Save(host, folder, ranking.ToString());
        }

        return ExitCode.Result;
    }
}
