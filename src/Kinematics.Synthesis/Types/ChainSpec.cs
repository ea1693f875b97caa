namespace Kinematics.Synthesis;

/// <summary>
/// A chain with a ground, inputs and an output, as a spec of links and joints. Link k is named linkK from 1, and the
/// joints are letters.
/// </summary>
internal sealed record ChainSpec(Chain Chain, string Name, int Ground, int[] Inputs, int Output)
{
    private const string Letters = "ABCDEFGHJKLMNQRSTUVWXYZ";

    /// <summary>The link that carries the point P.</summary>
    public int? Traced { get; init; }

    /// <summary>Joints that are prismatic.</summary>
    public IReadOnlyList<(int Block, int Guide)> Slides { get; init; } = [];

    /// <summary>Binary links that stand for the mesh of their two neighbours.</summary>
    public IReadOnlyList<int> Meshes { get; init; } = [];

    public override string ToString()
    {
        string NameOf(int link) => link == Ground ? "ground" : $"link{link + 1}";
        bool IsPin((int A, int B) joint) =>
            !Slides.Contains(joint)
            && !Slides.Contains((joint.B, joint.A))
            && !Meshes.Contains(joint.A)
            && !Meshes.Contains(joint.B);

        // Letters begin at the input's pivot, so that it is the origin.
        var pins = Chain
            .Joints.Where(IsPin)
            .Select(joint => new[] { joint.First, joint.Second })
            .OrderBy(pin => !pin.Contains(Ground))
            .ThenBy(pin => !pin.Intersect(Inputs).Any())
            .ThenBy(pin => !pin.Contains(Output))
            .ToList();
        string Points(int link) =>
            string.Concat(pins.Select((pin, k) => pin.Contains(link) ? $" {Letters[k]}" : ""))
            + (link == Traced ? " P" : "");
        string Port(int link, string angle, string travel) =>
            $"{(Slides.Any(slide => slide.Block == link) ? travel : angle)}: {NameOf(link)}";
        string[] lines =
        [
            $"mechanism {Name}",
            "ground" + Points(Ground),
            .. from link in Chain.AllLinks.Except([Ground, .. Meshes]) select $"link {NameOf(link)}:{Points(link)}",
            .. Slides.Select(slide => $"slide {NameOf(slide.Block)} on {NameOf(slide.Guide)}"),
            .. Meshes.Select(mesh => "gear " + string.Join(' ', Chain.Neighbours(mesh).Select(NameOf))),
            "input " + Port(Inputs[0], "phi", "u"),
            .. Inputs.Skip(1).Select(link => "input " + Port(link, "theta", "v")),
            "output " + Port(Output, "psi", "s"),
            "",
        ];
        return string.Join('\n', lines);
    }
}
