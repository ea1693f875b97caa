namespace Kinematics.Cli.Commands;

internal static class SchemaCommand
{
    public static string Text => Starter.Schema;

    public static Command Create(Host host)
    {
        var folder = Options.Folder($"A folder for {Starter.SchemaName}.");
        var command = new Command(
            "schema",
            "Print the JSON Schema of tasks, with which editors complete and check them."
        )
        {
            folder,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(folder) is { } name)
            {
                new OutputFolder(name, host.Error).Write(Starter.SchemaName, Text);
            }
            else
            {
                host.Output.Write(Text);
            }
        });
        return command;
    }
}
