using System.Globalization;
using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Symbolic.Topology;

/// <summary>A spec in the core language as it is being written: its names, its declarations and its body.</summary>
internal sealed class CoreText(LinkGraph graph)
{
    private readonly HashSet<string> taken =
    [
        "pi",
        .. graph.Points,
        .. graph.Inputs.Select(input => input.Name),
        graph.Output.Name,
        .. Model.Functions.ByName.Keys,
    ];
    private readonly List<Func<string>> dimensions = [],
        sketch = [];
    private readonly List<string> joints = [],
        body = [];

    private bool IsSketched => graph.Sketch.Count > 0;

    public static string Number(double value) =>
        (value + 0.0).ToString("G13", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>From 0 up to a turn, so that it can follow any sign.</summary>
    public static double Degrees(double angle) => (Math.Round(angle * 180 / Math.PI, 9) % 360 + 360) % 360;

    public static string Direction(double angle) => Number(Degrees(angle)) + " deg";

    public string Claim(string name) => taken.Add(name) ? name : Claim(name + "_");

    /// <summary>Declares a dimension. Its value in a sketch is asked for only at the end, when every link has its frame.</summary>
    public string Dimension(string stem, string kind, Func<double> sketched, double? usual = null)
    {
        string name = Claim(stem);
        dimensions.Add(() =>
            $"dimension {name}: {kind}"
            + (
                (IsSketched ? sketched() : usual) is not { } value ? ""
                : kind == "length" && !(value > 0) ? throw NoLength(name)
                : " = " + Value(kind, value)
            )
        );
        return name;
    }

    /// <summary>Declares a variable, unless it is that of an input or the output, and gives it its value in a sketch.</summary>
    public string Variable(Port? port, string stem, string kind, Func<double> sketched)
    {
        string name = port?.Name ?? Claim(stem);
        if (port is null)
        {
            joints.Add($"joint {name}: {kind}");
        }

        sketch.Add(() => $"sketch {name} = {Value(kind, sketched())}");
        return name;
    }

    public string Let(string stem, string value)
    {
        string name = Claim(stem);
        Line($"let {name} = {value}");
        return name;
    }

    public void Line(string line) => body.Add(line);

    public override string ToString()
    {
        static string Declared(string role, Port port) =>
            $"{role} {port.Name}: {(port.Slide is null ? "angle" : "offset")}";
        int loops = graph.Joints + graph.Gears.Count - graph.Links.Count + 1;
        string[] lines =
        [
            $"# {graph.Links.Count} links and {graph.Joints + graph.Gears.Count} joints, in {loops} independent loop{(loops == 1 ? "" : "s")}, with {graph.Freedom} freedom{(graph.Freedom == 1 ? "" : "s")}.",
            $"mechanism {graph.Name.Text}",
            "",
            .. dimensions.Select(line => line()),
            "",
            .. graph.Inputs.Select(input => Declared("input", input)),
            Declared("output", graph.Output),
            .. joints,
            .. IsSketched ? sketch.Select(line => line()).Prepend("") : [],
            "",
            .. body,
            "",
            .. graph
                .Links.Skip(1)
                .Where(link => link.Points.Count > 1)
                .Select(link => "link " + string.Join(" ", link.Points)),
            "",
        ];
        return string.Join("\n", lines);
    }

    private SpecException NoLength(string name) =>
        new(
            Rule.Sketch,
            graph.Name.Span,
            $"The length {name} is 0 in the sketch. Move one of its ends. If two joints do lie at one place, give them "
                + "one name, and have it once on each link and in the sketch."
        );

    // A distance that is only rounding beside the sketch's size is 0.
    private string Value(string kind, double value) =>
        kind == "angle"
            ? Number(Math.Round(value * 180 / Math.PI, 11)) + " deg"
            : Number(
                kind == "offset" && graph.Sketch.Values.Any(place => Math.Abs(value) < 1e-13 * place.Magnitude)
                    ? 0
                    : value
            );
}
