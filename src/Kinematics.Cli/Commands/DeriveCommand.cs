using Kinematics.Symbolic;

namespace Kinematics.Cli.Commands;

internal static class DeriveCommand
{
    public static Command Create(Host host)
    {
        var mechanism = new Argument<string>("mechanism")
        {
            Description = "A built-in type, a spec or a goal (.mech), or a task (.toml), whose goal is derived too.",
        };
        var format = new Option<string>("--format")
        {
            Description =
                "The notation of the equations, 'core' for the spec in the core language, "
                + "or 'solver' for the C# that the generator emits.",
            DefaultValueFactory = _ => "text",
        };
        format.AcceptOnlyFromAmong("text", "latex", "angourimath", "csharp", "core", "solver");
        var command = new Command("derive", "Print a mechanism's closure, linear form, solution and derivatives.")
        {
            mechanism,
            format,
        };
        command.SetAction(parsed => Run(host, parsed.GetRequiredValue(mechanism), parsed.GetRequiredValue(format)));
        return command;
    }

    private static void Run(Host host, string name, string format)
    {
        if (GoalDerivation.Find(name) is { } goal)
        {
            host.Output.Write(
                format switch
                {
                    "solver" => goal.Source,
                    "core" => Spec.Parse(goal.Spec).Core,
                    _ => goal.Derive(Enum.Parse<Notation>(format, ignoreCase: true)),
                }
            );
            return;
        }

        string text = Mechanisms.SpecText(name);
        var solver = Mechanisms.Emit(name, text);
        foreach (var warning in solver.Diagnostics)
        {
            host.Error.WriteLine(name + warning);
        }

        host.Output.Write(
            format switch
            {
                "solver" => solver.Source,
                "core" => Spec.Parse(text).Core,
                _ => Spec.Parse(text).Derive(Enum.Parse<Notation>(format, ignoreCase: true)),
            }
        );
    }
}
