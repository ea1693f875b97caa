using Kinematics.Tasks.Types;

namespace Kinematics.Cli.Commands;

internal static class ChainsCommand
{
    public static Command Create(Host host)
    {
        var links = Options.Whole("--links", "The number of links.");
        links.Required = true;
        var freedom = Options.Whole("--dof", "The freedom, from -1 to 3.", usual: 1);
        var json = Options.Json();
        var atlas = Options.Text("--svg", "Draw the chains into this file.", "file");
        var number = Options.Whole("--chain", "Take only the chain with this number.");
        var spec = Options.Text("--spec", "Write that chain as a spec, such as Name.mech.", "file");
        var ground = Options.Whole("--ground", "The link that is the spec's ground.", usual: 1);
        var command = new Command("chains", "List the kinematic chains with a number of links, and their inversions.")
        {
            links,
            freedom,
            json,
            atlas,
            number,
            spec,
            ground,
        };
        void Run(ParseResult parsed)
        {
            var chains = ChainList.Of(
                parsed.GetValue(links)!.Value,
                parsed.GetValue(freedom)!.Value,
                parsed.GetValue(number)
            );
            if (parsed.GetValue(spec) is { } specFile)
            {
                Write(host, specFile, chains.Spec(specFile, parsed.GetValue(ground)!.Value));
            }

            if (parsed.GetValue(atlas) is { } atlasFile)
            {
                Write(host, atlasFile, chains.Atlas());
            }

            if (parsed.GetValue(json))
            {
                host.Output.Write(RecordWriter.Text(chains));
            }
            else
            {
                Print(host, chains);
            }
        }

        command.SetAction(parsed =>
        {
            try
            {
                Run(parsed);
            }
            catch (InvalidTaskException fault)
            {
                throw new InputException($"error: {fault.Message}");
            }
        });
        return command;
    }

    private static void Write(Host host, string path, string text) =>
        new OutputFolder(OutputFolder.Holding(path), host.Error).Write(Path.GetFileName(path), text);

    private static void Print(Host host, ChainList chains)
    {
        var screen = new Screen(host);
        screen.Heading(chains.Title);
        screen.Table(
            ["links with 2, 3, … joints", "chains", "inversions"],
            chains.Assortments.Select(alike =>
                new[] { ChainText.Show(alike.Links), $"{alike.Chains}", $"{alike.Inversions}" }
            )
        );

        // Plain lines, since there may be tens of thousands.
        foreach (var (number, assortment, joints, grounds) in chains.List)
        {
            string structure = $"joints {ChainText.Show(joints)}  grounds {ChainText.Show(grounds)}";
            host.Output.WriteLine($"{number, 5}  {ChainText.Show(assortment), -11}  {structure}");
        }
    }
}
