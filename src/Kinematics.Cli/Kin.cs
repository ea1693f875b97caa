using Kinematics.Cli.Commands;

namespace Kinematics.Cli;

internal static class ExitCode
{
    public const int Result = 0;
    public const int NoDesign = 1;
    public const int BadInput = 2;
    public const int Bug = 70;
}

internal static class Kin
{
    public static int Run(string[] arguments, Host host)
    {
        var root = new RootCommand("Designs and analyses linkages.")
        {
            SolveCommand.Create(host),
            DeriveCommand.Create(host),
            CheckCommand.Create(host),
            ListCommand.Create(host),
            NewCommand.Create(host),
            ReportCommand.Create(host),
            ExportCommand.Create(host),
            SchemaCommand.Create(host),
            ChainsCommand.Create(host),
            MergeCommand.Create(host),
        };

        // An argument that takes several values is a list of files.
        foreach (var files in root.Subcommands.SelectMany(command => command.Arguments).OfType<Argument<string[]>>())
        {
            files.CustomParser = given => [.. given.Tokens.SelectMany(token => Wildcards.Expand(token.Value))];
        }

        try
        {
            if (Array.IndexOf(arguments, "") is >= 0 and var empty)
            {
                string which = empty == 0 ? "first argument" : $"argument after '{arguments[empty - 1]}'";
                throw new InputException($"error: The {which} is empty.");
            }

            var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            int code = parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = parsed.Errors.Count > 0 ? host.Error : host.Output,
                    Error = host.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
            return parsed.Errors.Count > 0 ? ExitCode.BadInput : code;
        }
        catch (InputException fault)
        {
            host.Error.WriteLine(fault.Message);
            return ExitCode.BadInput;
        }
        catch (Exception fault)
        {
            string cause = $"{fault.GetType().Name}: {fault.Message}";
            bool isDebugging = Environment.GetEnvironmentVariable("KIN_DEBUG") is not null;
            host.Error.WriteLine($"kin failed, which is a bug; please report it with the input files. {cause}");
            host.Error.WriteLine(isDebugging ? fault.StackTrace : "Set KIN_DEBUG=1 to see where.");
            return ExitCode.Bug;
        }
    }
}
