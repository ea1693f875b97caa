using System.CommandLine;
using Kinematics.Generators;
using Kinematics.Synthesis;
using Kinematics.Tasks;
using Kinematics.Tasks.Atlas;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Specs;

namespace Kinematics.Cli.Commands;

internal static class ChainsCommand
{
    public static Command Create(Host host)
    {
        var links = new Option<int>("--links")
        {
            Description = "The number of links.",
            Required = true,
            CustomParser = WholeNumber.Required,
        };
        var freedom = new Option<int>("--dof")
        {
            Description = "The freedom, from -1 to 3.",
            DefaultValueFactory = _ => 1,
            CustomParser = WholeNumber.Required,
        };
        var json = new Option<bool>("--json") { Description = "Print one JSON document instead of tables." };
        var atlas = new Option<string?>("--svg") { Description = "Draw the chains into this file.", HelpName = "file" };
        var number = new Option<int?>("--chain")
        {
            Description = "Take only the chain with this number.",
            CustomParser = WholeNumber.Optional,
        };
        var spec = new Option<string?>("--spec")
        {
            Description = "Write that chain as a spec, such as Name.mech.",
            HelpName = "file",
        };
        var ground = new Option<int>("--ground")
        {
            Description = "The link that is the spec's ground.",
            DefaultValueFactory = _ => 1,
            CustomParser = WholeNumber.Required,
        };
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
        command.SetAction(parsed =>
        {
            try
            {
                var chains = Pick(
                    Chains.Enumerate(parsed.GetValue(links), parsed.GetValue(freedom)),
                    parsed.GetValue(number)
                );
                string title =
                    $"{parsed.GetValue(links)} links, freedom {parsed.GetValue(freedom)}: {Count(chains.Count, "chain")}, {Count(chains.Sum(chain => chain.Inversions.Count), "inversion")}";
                if (parsed.GetValue(spec) is { } specFile)
                {
                    WriteSpec(host, specFile, chains, parsed.GetValue(ground));
                }

                if (parsed.GetValue(atlas) is { } atlasFile)
                {
                    Write(
                        host,
                        atlasFile,
                        AtlasSvg.Of(
                            title,
                            [
                                .. chains.Select(chain => new Plate(
                                    chain,
                                    $"{chain.Number}",
                                    $"grounds {ChainText.Numbers(chain.Inversions)}"
                                )),
                            ]
                        )
                    );
                }

                if (parsed.GetValue(json))
                {
                    host.Output.WriteLine(Document(parsed.GetValue(links), parsed.GetValue(freedom), chains));
                }
                else
                {
                    Print(host, title, chains);
                }
            }
            catch (InvalidTaskException fault)
            {
                throw new InputException($"error: {fault.Message}");
            }
        });
        return command;
    }

    private static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static string Assortment(Chain chain) => string.Join(' ', chain.Assortment);

    private static IReadOnlyList<Chain> Pick(IReadOnlyList<Chain> chains, int? number) =>
        number is not { } wanted ? chains
        : wanted >= 1 && wanted <= chains.Count ? [chains[wanted - 1]]
        : throw new InputException($"error: There is no chain {wanted}. They are numbered from 1 to {chains.Count}.");

    private static void Write(Host host, string path, string text) =>
        new OutputFolder(OutputFolder.Holding(path), host.Error).Write(Path.GetFileName(path), text);

    private static void WriteSpec(Host host, string path, IReadOnlyList<Chain> chains, int ground)
    {
        string? fault =
            chains.Count != 1 ? "Choose one chain with --chain."
            : !Mechanisms.IsSpecFile(path) ? "End the name with .mech."
            : Path.Exists(path) ? "This exists already, and is left as it is."
            : null;
        string text = fault is null
            ? chains[0].ToSpec(Path.GetFileNameWithoutExtension(path), ground - 1)
            : throw new InputException($"{path}: error: {fault}");
        Write(
            host,
            path,
            Solver.Compile(text, "").Name == Path.GetFileNameWithoutExtension(path)
                ? text
                : throw new InputException(
                    $"{path}: error: This cannot name a mechanism. Use letters, digits and underscores, and begin with a letter."
                )
        );
    }

    private static string Document(int links, int freedom, IReadOnlyList<Chain> chains) =>
        JsonFields.Document(json =>
        {
            json.Number("format", JsonResult.Format);
            json.Number("links", links);
            json.Number("dof", freedom);
            json.Number("chains", chains.Count);
            json.Number("inversions", chains.Sum(chain => chain.Inversions.Count));
            json.Objects("assortments", chains.GroupBy(Assortment), alike =>
            {
                json.Numbers("links", alike.First().Assortment.Select(count => (double)count));
                json.Number("chains", alike.Count());
                json.Number("inversions", alike.Sum(chain => chain.Inversions.Count));
            });
            json.Objects("list", chains, chain =>
            {
                json.Number("number", chain.Number);
                json.Numbers("assortment", chain.Assortment.Select(count => (double)count));
                ChainText.WriteJoints(json, chain);
                json.Numbers("grounds", chain.Inversions.Select(link => link + 1.0));
            });
        });

    private static void Print(Host host, string title, IReadOnlyList<Chain> chains)
    {
        var screen = new Screen(host);
        screen.Heading(title);
        screen.Table([
            ["links with 2, 3, … joints", "chains", "inversions"],
            .. chains
                .GroupBy(Assortment)
                .Select(alike =>
                    new[] { alike.Key, $"{alike.Count()}", $"{alike.Sum(chain => chain.Inversions.Count)}" }
                ),
        ]);

        // Plain lines, since there may be tens of thousands.
        foreach (var chain in chains)
        {
            host.Output.WriteLine(
                $"{chain.Number, 5}  {Assortment(chain), -11}  joints {ChainText.Joints(chain)}  grounds {ChainText.Numbers(chain.Inversions)}"
            );
        }
    }
}
