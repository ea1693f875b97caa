namespace Kinematics.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Host host)
    {
        var files = new Argument<string[]>("files")
        {
            Description = "Specs and goals (.mech), and tasks (.toml).",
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
                var warnings = GoalDerivation.Find(path)?.Warnings
                    ?? Mechanisms.Emit(path, TextFile.Read(path)).Diagnostics;
                foreach (var warning in warnings)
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
