using Kinematics.Generators;
using Kinematics.Tasks.Atlas;

namespace Kinematics.Tasks.Types;

/// <summary>The kinematic chains with a number of links, as <c>kin chains</c> lists them.</summary>
internal sealed record ChainList(
    int Format,
    int Links,
    int Dof,
    int Chains,
    int Inversions,
    AssortmentRecord[] Assortments,
    ChainRecord[] List
) : ResultPart
{
    public string Title =>
        $"{Links} links, freedom {Dof}: {ChainText.Count(Chains, "chain")}, {ChainText.Count(Inversions, "inversion")}";

    /// <summary>All of them, or only the one with a number from 1.</summary>
    /// <exception cref="InvalidTaskException">There are no chains of this size, or too many.</exception>
    public static ChainList Of(int links, int freedom, int? number)
    {
        var chains = Synthesis.Chains.Enumerate(links, freedom);
        if (number is { } wanted)
        {
            chains =
            [
                chains.ElementAtOrDefault(wanted - 1)
                    ?? throw new InputException(
                        $"error: There is no chain {wanted}. They are numbered from 1 to {chains.Count}."
                    ),
            ];
        }

        static int CountInversions(IEnumerable<ChainRecord> some) => some.Sum(chain => chain.Grounds.Length);

        ChainRecord[] list = [.. chains.Select(ChainRecord.Of)];
        var assortments = list.GroupBy(chain => ChainText.Show(chain.Assortment))
            .Select(alike => new AssortmentRecord(alike.First().Assortment, alike.Count(), CountInversions(alike)));
        return new(
            ResultRecord.CurrentFormat,
            links,
            freedom,
            list.Length,
            CountInversions(list),
            [.. assortments],
            list
        );
    }

    public string Atlas()
    {
        var plates = List.Select(item => new Plate(
            item.Chain,
            $"{item.Number}",
            $"grounds {ChainText.Show(item.Grounds)}"
        ));
        return AtlasSvg.Of(Title, [.. plates]);
    }

    /// <summary>The only chain as the text of a new spec, which takes its name from its path.</summary>
    public string Spec(string path, int ground)
    {
        InputException Fault(string cause) => new($"{path}: error: {cause}");

        if (List is not [var only])
        {
            throw Fault("Choose one chain with --chain.");
        }

        if (!Mechanisms.IsSpecFile(path))
        {
            throw Fault("End the name with .mech.");
        }

        string name = Path.Exists(path) ? throw Fault(Starter.Exists) : Path.GetFileNameWithoutExtension(path);
        string text = only.Chain.ToSpec(name, ground - 1);
        return Solver.Compile(text, "").Name == name ? text : throw Fault($"This {Starter.BadName}");
    }
}

/// <summary>The chains that have the same numbers of links with 2, 3 and more joints.</summary>
internal sealed record AssortmentRecord(int[] Links, int Chains, int Inversions) : ResultPart;

/// <summary>One chain. Its grounds are one link for each of its inversions.</summary>
internal sealed record ChainRecord(int Number, int[] Assortment, int[][] Joints, int[] Grounds) : ResultPart
{
    public required Chain Chain { get; init; }

    public static ChainRecord Of(Chain chain) =>
        new(chain.Number, [.. chain.Assortment], ChainText.Joints(chain), ChainText.Numbered(chain.Inversions))
        {
            Chain = chain,
        };
}
