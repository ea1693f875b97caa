using Kinematics.Synthesis;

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
                ["mechanism", "input to output", "dimensions", "measures"],
                Catalogue.Types.Values.Select(type => Row(type.Info)),
                numeric: false
            );
        });
        return command;
    }

    private static string[] Row(MechanismInfo info)
    {
        static string WithDefault(Quantity dimension) =>
            dimension.Default is { } value
                ? $"{dimension.Name}={Units.Show(dimension.Kind, value, 6)}"
                : dimension.Name;

        string second = info.SecondInput is null ? "" : $", {info.SecondInput.Name}";
        return
        [
            info.Name,
            $"{info.Input.Name}{second} to {info.Output.Name}",
            string.Join(", ", info.Dimensions.Select(WithDefault)),
            string.Join(", ", info.Measures.Select(measure => measure.Name)),
        ];
    }
}
