using System.CommandLine;
using Kinematics.Synthesis;
using Kinematics.Tasks;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Specs;

namespace Kinematics.Cli.Commands;

internal static class ListCommand
{
    public static Command Create(Host host)
    {
        var mechanism = new Argument<string?>("mechanism")
        {
            Description = "A built-in type whose spec to print.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("list", "List the built-in mechanisms, or print the spec of one.") { mechanism };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(mechanism) is { } name)
            {
                host.Output.Write(Mechanisms.SpecText(name));
                return;
            }

            new Screen(host).Table(
                [
                    ["mechanism", "input to output", "dimensions", "measures"],
                    .. Catalogue.Types.Values.Select(type => Row(type.Info)),
                ],
                numeric: false
            );
        });
        return command;
    }

    private static string[] Row(MechanismInfo info) =>
        [
            info.Name,
            $"{info.Input.Name}{(info.SecondInput is { } second ? ", " + second.Name : "")} to {info.Output.Name}",
            string.Join(
                ", ",
                info.Dimensions.Select(d =>
                    d.Default is { } value ? $"{d.Name}={Units.Show(d.Kind, value, 6)}" : d.Name
                )
            ),
            string.Join(", ", info.Measures.Select(m => m.Name)),
        ];
}
