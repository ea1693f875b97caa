namespace Kinematics.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create(Host host)
    {
        var shards = new Argument<string[]>("shards")
        {
            Description = "The shards' results, or the folder that holds them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var json = Options.Json();
        var details = Options.Details();
        var folder = Options.Folder();
        var command = new Command("merge", "Join the shards of a search across types.")
        {
            shards,
            json,
            details,
            folder,
        };
        command.SetAction(parsed =>
        {
            var result = TaskResult.Merge(parsed.GetRequiredValue(shards), host.QuietMechanisms);
            var publication = new Publication(
                host,
                parsed.GetValue(json),
                parsed.GetValue(folder),
                parsed.GetValue(details)
            );
            return publication.Publish("kin merge", result);
        });
        return command;
    }
}
