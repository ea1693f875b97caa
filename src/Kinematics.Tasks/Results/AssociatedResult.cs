using Kinematics.Synthesis;
using Kinematics.Tasks.Atlas;
using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

/// <summary>Mechanisms without dimensions. Those with passive links come last.</summary>
internal sealed class AssociatedResult(IReadOnlyList<AssociatedLinkage> found) : Result([])
{
    private const int MostShown = 500;

    private readonly List<AssociatedLinkage> linkages = [.. found.OrderBy(linkage => linkage.Passive.Count > 0)];

    public override string Tally =>
        $"{Active} mechanism{(Active == 1 ? "" : "s")}{(Active < linkages.Count ? $", and {linkages.Count - Active} with passive links" : "")}";

    private int Active => linkages.Count(linkage => linkage.Passive.Count == 0);

    public string Atlas(string? title) =>
        AtlasSvg.Of(
            title ?? Tally,
            [
                .. linkages
                    .Take(MostShown)
                    .Select(
                        (linkage, k) =>
                            new Plate(
                                linkage.Chain,
                                $"{k + 1}. {linkage.Family}",
                                linkage.Passive.Count > 0 ? $"passive: {ChainText.Numbers(linkage.Passive)}" : "",
                                linkage
                            )
                    ),
            ]
        );

    public override void WriteFields(JsonFields json)
    {
        json.Number("mechanisms", Active);
        json.Objects("linkages", linkages.Index(), numbered =>
        {
            var linkage = numbered.Item;
            json.Text("family", linkage.Family);
            json.Number("links", linkage.Chain.Links);
            json.Number("chain", linkage.Chain.Number);
            ChainText.WriteJoints(json, linkage.Chain);
            json.Object("roles", linkage.Roles, role => json.Number(role.Key, role.Value + 1));
            json.Numbers("passive", linkage.Passive.Select(link => link + 1.0));
            json.Objects("replacements", Replacements(linkage), replacement =>
            {
                json.Text("kind", replacement.Kind);
                json.Numbers("between", replacement.Between.Select(link => link + 1.0));
            });
            if (linkage.ToSpec($"Associated{numbered.Index + 1}") is { } spec)
            {
                json.Text("spec", spec);
            }
        });
    }

    public override void WriteDetail(Screen screen)
    {
        screen.Table(
            [
                ["", "chain", "joints", "roles", "derived with", "passive links"],
                .. linkages
                    .Take(MostShown)
                    .Select(
                        (linkage, k) =>
                            new[]
                            {
                                $"{k + 1}",
                                linkage.Family,
                                ChainText.Joints(linkage.Chain),
                                string.Join(", ", linkage.Roles.Select(role => $"{role.Key} {role.Value + 1}")),
                                string.Join(
                                    ", ",
                                    Replacements(linkage)
                                        .Select(replacement =>
                                            $"{replacement.Kind} {string.Join('-', replacement.Between.Select(link => link + 1))}"
                                        )
                                ),
                                ChainText.Numbers(linkage.Passive),
                            }
                    ),
            ],
            numeric: false
        );
        screen.Line(
            (linkages.Count > MostShown ? $"These are the first {MostShown}; --json has them all. " : "")
                + "Types have no dimensions, so no defects are checked."
        );
    }

    private static IEnumerable<(string Kind, int[] Between)> Replacements(AssociatedLinkage linkage) =>
        linkage
            .Sliders.Select(slider => ("slider", new[] { slider.Block, slider.Guide }))
            .Concat(
                linkage.Replaced.Select(link => (Units.Word(link.Value), linkage.Chain.Neighbours(link.Key).ToArray()))
            );
}
