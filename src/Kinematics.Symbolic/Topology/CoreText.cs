namespace Kinematics.Symbolic.Topology;

/// <summary>
/// A spec in the core language as it is being written: its names, its declarations and its body. Values in the sketch
/// are asked for only at the end, when every link has its frame.
/// </summary>
internal sealed class CoreText(LinkGraph graph)
{
    /// <summary>A distance below this share of the sketch's size is only rounding, and is written as 0.</summary>
    private const double Rounding = 1e-13;

    /// <summary>The decimals of a degree in a fixed direction, and in the value of a dimension or a variable.</summary>
    private const int DirectionDecimals = 9;
    private const int ValueDecimals = 11;

    private readonly NameScope names = new([
        "pi",
        .. graph.Points,
        .. graph.Ports.Select(port => port.Name),
        .. Functions.ByName.Keys,
    ]);
    private readonly List<Func<string>> dimensions = [];
    private readonly List<string> joints = [];
    private readonly List<Func<string>> sketch = [];
    private readonly List<Func<string>> body = [];

    /// <summary>Adding 0 takes the sign from a negative zero.</summary>
    public static string Number(double value) => (value + 0.0).ToString("g13", CultureInfo.InvariantCulture);

    /// <summary>
    /// An axis that does not move. A gear's phase counts whole turns, so its value is exactly that of its text.
    /// </summary>
    public static Axis FixedAxis(double angle)
    {
        // From 0 up to a turn, so that it can follow any sign.
        double degrees = (Degrees(angle, DirectionDecimals) % 360 + 360) % 360;
        return new(degrees * Math.PI / 180, degrees == 0 ? "0" : Number(degrees) + " deg");
    }

    public string Claim(string name) => names.Claim(name);

    /// <summary>Declares a dimension, with its value in the sketch or else any usual one.</summary>
    public string Dimension(string stem, string kind, Func<double> sketched, double? usual = null)
    {
        string name = Claim(stem);
        string Default() =>
            (graph.IsSketched ? sketched() : usual) switch
            {
                null => "",
                not > 0 when kind == "length" => throw NoLength(name),
                { } value => " = " + Value(kind, value),
            };
        dimensions.Add(() => $"dimension {name}: {kind}{Default()}");
        return name;
    }

    /// <summary>
    /// Declares a variable, unless it is that of an input or an output, and gives it its value in a sketch.
    /// </summary>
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

    public void Line(string line) => Line(() => line);

    public void Line(Func<string> line) => body.Add(line);

    public override string ToString()
    {
        int pairs = graph.Joints + graph.Gears.Count;
        string loops = Plural.Of(pairs - graph.Links.Count + 1, "independent loop");
        var drawn = graph.Links.Skip(1).Where(link => link.Points.Count > 1);
        string[] lines =
        [
            $"# {graph.Links.Count} links and {pairs} joints, in {loops}, with {Plural.Of(graph.Freedom, "freedom")}.",
            $"mechanism {graph.Name.Text}",
            "",
            .. Written(dimensions),
            "",
            .. graph.Inputs.Select(port => $"input {port.Name}: {port.Kind}"),
            .. graph.Outputs.Select(port => $"output {port.Name}: {port.Kind}"),
            .. joints,
            .. graph.IsSketched ? Written(sketch).Prepend("") : [],
            "",
            .. Written(body),
            "",
            .. drawn.Select(link => "link " + link.Points.Listed(" ")),
            "",
        ];
        return lines.Listed("\n");
    }

    private static IEnumerable<string> Written(List<Func<string>> lines) => lines.Select(line => line());

    private static double Degrees(double angle, int decimals) => Math.Round(angle * 180 / Math.PI, decimals);

    private SpecException NoLength(string name) =>
        Rule.Sketch.At(
            graph.Name.Span,
            $"The length {name} is 0 in the sketch. Move one of its ends. If two joints do lie at one place, give them "
                + "one name, and have it once on each link and in the sketch."
        );

    private string Value(string kind, double value) =>
        kind switch
        {
            "angle" => Number(Degrees(value, ValueDecimals)) + " deg",
            "offset" when graph.Sketch.Values.Any(place => Math.Abs(value) < Rounding * place.Magnitude) => "0",
            _ => Number(value),
        };
}
