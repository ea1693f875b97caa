namespace Kinematics.Cli.Commands;

internal static class NewCommand
{
    public static Command Create(Host host)
    {
        var file = new Argument<string>("file")
        {
            Description = "The file to write: Name.mech for a spec, name.toml for a task.",
        };
        var mechanism = Options.Text(
            "--mechanism",
            "The built-in type or the spec that the task designs, or that the new spec copies."
        );
        var recipe = Options.Text("--recipe", $"A job of the cookbook to start from: {Recipe.Choices}.", "name");

        // Without a name, the error lists the recipes, which the parser's own would not.
        recipe.Arity = ArgumentArity.ZeroOrOne;
        var command = new Command("new", "Write a starter spec or task.") { file, mechanism, recipe };
        command.SetAction(parsed =>
        {
            if (parsed.GetResult(recipe) is null)
            {
                Run(host, parsed.GetRequiredValue(file), parsed.GetValue(mechanism));
            }
            else if (parsed.GetValue(mechanism) is null)
            {
                RunRecipe(host, parsed.GetRequiredValue(file), parsed.GetValue(recipe));
            }
            else
            {
                throw new InputException("error: A recipe has its own mechanism. Give --recipe or --mechanism.");
            }
        });
        return command;
    }

    private static void RunRecipe(Host host, string path, string? name)
    {
        var recipe = Recipe.Named(name ?? throw new InputException($"error: --recipe takes one of {Recipe.Choices}."));
        string files = Starter.Write(path, recipe) is { } spec ? $"{path} and {spec}" : path;
        host.Output.WriteLine(
            $"Wrote {files}. The task's comments say which numbers to change. Next: kin solve {Quoted(path)}"
        );
    }

    private static void Run(Host host, string path, string? mechanism)
    {
        Starter.Write(path, mechanism, host.Mechanisms);
        string argument = Quoted(path);
        host.Output.WriteLine(
            Mechanisms.IsSpecFile(path)
                ? $"Wrote {path}. Next: kin derive {argument}, or kin new {UnusedTaskName()} --mechanism {argument}"
                : $"Wrote {path}, which editors complete from {Starter.SchemaName} beside it. "
                    + $"Next: kin solve {argument}"
        );
    }

    /// <summary>A path as it must be typed to be one argument.</summary>
    private static string Quoted(string path)
    {
        static bool IsPlain(char c) =>
            char.IsLetterOrDigit(c) || "._-:/".Contains(c) || c == Path.DirectorySeparatorChar;
        if (path.All(IsPlain))
        {
            return path;
        }

        return OperatingSystem.IsWindows()
            ? $"\"{path}\""
            : $"'{path.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    private static string UnusedTaskName() =>
        Enumerable
            .InfiniteSequence(1, 1)
            .Select(k => k == 1 ? "task.toml" : $"task{k}.toml")
            .First(name => !Path.Exists(name));
}
