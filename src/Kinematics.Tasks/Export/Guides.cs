using Kinematics.Symbolic.Topology;

namespace Kinematics.Tasks.Export;

/// <summary>What holds a linkage besides its pins, and so is missing from its parts.</summary>
/// <param name="Slides">Whether it has a straight guide.</param>
/// <param name="Warning">What a builder should know, unless it has only pins.</param>
internal sealed record Guides(bool Slides, string? Warning)
{
    private static readonly Guides Pins = new(false, null);

    private static readonly Guides Straight = new(
        true,
        "This linkage slides. A block, yoke or guide with fewer than two points has no part, "
            + "and must be drawn by hand."
    );

    private static readonly Guides Other = new(
        false,
        "Pins alone do not hold this linkage. Its gears, cams or curved guides must be drawn by hand."
    );

    /// <summary>
    /// A spec of links and joints says what it has. Any other has only equations, so its motion must tell.
    /// </summary>
    public static Guides Of(Trajectories traced)
    {
        string spec = traced.Motion.Mechanism.Spec;
        if (GraphReader.Fits(spec))
        {
            var graph = GraphReader.Read(spec);
            if (graph.Slides.Count > 0)
            {
                return Straight;
            }

            return graph.Gears.Count > 0 ? Other : Pins;
        }

        var evidence = new GuideEvidence(traced);
        if (evidence.HasCylinder() || evidence.HasStraightGuide())
        {
            return Straight;
        }

        if (evidence.UnseenTravel() is { } travel)
        {
            return new Guides(
                false,
                $"If {travel.Name} is the travel of a rack or a block, this linkage slides there, "
                    + "and that part must be drawn by hand."
            );
        }

        return evidence.IsLoose() ? Other : Pins;
    }
}
