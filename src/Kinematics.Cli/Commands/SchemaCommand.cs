using System.CommandLine;
using Kinematics.Tasks;

namespace Kinematics.Cli.Commands;

internal static class SchemaCommand
{
    /// <summary>The name under which a task's first line finds the schema beside it.</summary>
    public const string FileName = "task.schema.json";

    public static string Text => NewCommand.Resource("schema");

    public static Command Create(Host host)
    {
        var folder = new Option<string?>("--out") { Description = $"A folder for {FileName}.", HelpName = "folder" };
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
                new OutputFolder(name, host.Error).Write(FileName, Text);
            }
            else
            {
                host.Output.Write(Text);
            }
        });
        return command;
    }
}
