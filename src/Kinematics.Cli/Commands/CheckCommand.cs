namespace Kinematics.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Host host)
    {
        var files = new Argument<string[]>("files")
        {
            Description = "Specs (.mech) and tasks (.toml).",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("check", "Report the faults of specs and tasks without solving anything.") { files };
        command.SetAction(parsed =>
            Array.ConvertAll(parsed.GetRequiredValue(files), path => Check(host, path)).Contains(false)
                ? ExitCode.BadInput
                : ExitCode.Result
        );
        return command;
    }

    private static bool Check(Host host, string path)
    {
        try
        {
            if (Mechanisms.IsSpecFile(path))
            {
                foreach (var warning in Mechanisms.Emit(path, TextFile.Read(path)).Diagnostics)
                {
                    host.Error.WriteLine(path + warning);
                }
            }
            else
            {
                TaskFile.Open(path, host.Mechanisms);
            }

            host.Output.WriteLine($"{path}: ok");
            return true;
        }
        catch (InputException fault)
        {
            host.Error.WriteLine(fault.Message);
            return false;
        }
    }
}
