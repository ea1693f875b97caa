using Kinematics.Tasks.Atlas;

namespace Kinematics.Tasks.Results;

/// <summary>Mechanisms without dimensions. Those with passive links come last.</summary>
internal static class AssociatedResults
{
    /// <summary>An atlas and the terminal show no more.</summary>
    public const int MostShown = 500;

    public static ResultRecord Result(this Recorder recorder, IReadOnlyList<AssociatedLinkage> found) =>
        recorder.Head with
        {
            Mechanisms = found.Count(linkage => linkage.Passive.Count == 0),
            Linkages = [.. found.OrderBy(linkage => linkage.Passive.Count > 0).Select(Record)],
        };

    public static string Tally(AssociatedRecord[] linkages)
    {
        int passive = linkages.Count(linkage => linkage.Passive is not []);
        string rest = passive > 0 ? $", and {passive} with passive links" : "";
        return ChainText.Count(linkages.Length - passive, "mechanism") + rest;
    }

    /// <summary>The diagrams of a fresh result's linkages.</summary>
    public static string Atlas(AssociatedRecord[] linkages, string? title)
    {
        static Plate Diagram(AssociatedRecord record, int index)
        {
            string passive = record.Passive is [] ? "" : $"passive: {ChainText.Show(record.Passive)}";
            return new Plate(record.Linkage!.Chain, $"{index + 1}. {record.Family}", passive, record.Linkage);
        }

        return AtlasSvg.Of(title ?? Tally(linkages), [.. linkages.Take(MostShown).Select(Diagram)]);
    }

    private static AssociatedRecord Record(AssociatedLinkage linkage, int index)
    {
        static ReplacementRecord Between(string kind, IEnumerable<int> links) => new(kind, ChainText.Numbered(links));

        var chain = linkage.Chain;
        return new AssociatedRecord(
            linkage.Family,
            chain.Links,
            chain.Number,
            ChainText.Joints(chain),
            linkage.Roles.ToDictionary(role => role.Key, role => role.Value + 1),
            ChainText.Numbered(linkage.Passive),
            [
                .. linkage.Sliders.Select(slider => Between("slider", [slider.Block, slider.Guide])),
                .. linkage.Replaced.Select(link => Between(Units.Word(link.Value), chain.Neighbours(link.Key))),
            ],
            linkage.ToSpec($"Associated{index + 1}")
        )
        {
            Linkage = linkage,
        };
    }
}
