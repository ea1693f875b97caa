using System.Numerics;

namespace Kinematics.Bench.Practical;

/// <summary>A task without limits, taken from a random practical linkage and then rounded or disturbed.</summary>
/// <param name="Kind">The value of its key "task".</param>
/// <param name="Type">Its mechanism.</param>
/// <param name="Keys">The rest of its file.</param>
internal sealed record RandomTask(string Kind, HandType Type, string Keys)
{
    public static readonly string[] Kinds = ["function", "path", "motion", "dwell"];

    private const double Degree = Math.PI / 180;

    /// <summary>Points are off by up to this share of their width, as if read from a drawing.</summary>
    private const double Noise = 0.01;

    public string Text => $"task = '{Kind}'\nmechanism = '{Type.Name}'\n{Keys}\n";

    /// <summary>The places of a path or a motion.</summary>
    public Complex[] Targets { get; init; } = [];

    public bool IsClosed { get; init; }

    /// <summary>A function's rows: how far the input and the output are from their starts.</summary>
    public (double Input, double Output)[] Rows { get; init; } = [];

    /// <summary>The length of a dwell's window, which begins at its datum.</summary>
    public double Window { get; init; }

    /// <summary>For a path its sum of squares and for a dwell its ripple, by the linkage that it came from.</summary>
    public double SourceError { get; init; } = double.NaN;

    /// <summary>The kinds come in turn, and each task has its number as its seed.</summary>
    public static RandomTask Draw(int number)
    {
        var random = new Random(number);
        string kind = Kinds[number % Kinds.Length];
        HandType[] types = kind switch
        {
            "function" =>
            [
                HandType.FourBar,
                HandType.FourBar,
                HandType.SliderCrank,
                HandType.SliderCrank,
                HandType.WattII,
            ],
            "path" =>
            [
                HandType.FourBar,
                HandType.FourBar,
                HandType.FourBar,
                HandType.SliderCrank,
                HandType.StephensonI,
            ],
            "motion" => [HandType.FourBar, HandType.FourBar, HandType.SliderCrank],
            _ => [HandType.FourBar, HandType.SliderCrank, HandType.SixBarSlider, HandType.WattII],
        };
        var type = types[number / Kinds.Length % types.Length];
        bool turns = kind == "dwell" || (kind == "path" && random.Next(2) == 0);
        while (true)
        {
            var source = DrawLinkage(type, random, scale: kind is "path" or "motion" ? 50 : 1);
            double start = Between(random, 0, Math.Tau);
            double range = turns ? Math.Tau : 10 * random.Next(6, 17) * Degree;
            var task = (source.MovesWell(start, start + range), kind) switch
            {
                (false, _) => null,
                (_, "function") => Function(source, start, range, random),
                (_, "dwell") => Dwell(source, random),
                _ => Guidance(kind, source, start, range, random),
            };
            if (task is not null)
            {
                return task;
            }
        }
    }

    private static double Between(Random random, double low, double high) =>
        double.Lerp(low, high, random.NextDouble());

    // A function or a dwell keeps the spec's ground of 1.
    private static HandLinkage DrawLinkage(HandType type, Random random, double scale)
    {
        double Length(string name) =>
            scale * (name.StartsWith("ground", StringComparison.Ordinal) ? 1 : Math.Exp(Between(random, -1.5, 0.7)));
        double Other(string name) => Between(random, -1, 1) * (HandType.Angles.Contains(name) ? Math.PI : scale);
        var dimensions = type
            .Lengths.Select(name => (name, Length(name)))
            .Concat(type.Others.Select(name => (name, Other(name))));
        return new HandLinkage(type, dimensions.ToDictionary(), random.Next(HandType.Branches))
        {
            Origin = scale * new Complex(Between(random, -2, 2), Between(random, -2, 2)),
            Rotation = Between(random, 0, Math.Tau),
            Arm = scale * new Complex(Between(random, -0.5, 1.5), Between(random, -1, 1)),
        };
    }

    /// <summary>A table of 5 to 9 rows, to 0.1° or to a thousandth. The output must keep its direction.</summary>
    private static RandomTask? Function(HandLinkage source, double start, double range, Random random)
    {
        double[] inputs = [.. HandLinkage.Between(0, range, random.Next(4, 9))];
        double[] exact = source.Outputs(inputs.Select(input => start + input));
        var (unit, decimals, least) = source.Type.Slides ? (1.0, 3, 0.2) : (Degree, 1, 20.0);
        double[] outputs = [.. exact.Select(output => Math.Round((output - exact[0]) / unit, decimals))];
        if (
            Math.Abs(outputs[^1]) < least
            || outputs.Zip(outputs[1..]).Any(p => (p.Second - p.First) * outputs[^1] <= 0)
        )
        {
            return null;
        }

        string table = string.Join(", ", outputs.Select((output, k) => $"[{k}, {output}]"));
        string keys = $"target.table = [{table}]\ninput.range = {range / Degree:F0}\noutput.range = {outputs[^1]}";
        return new RandomTask("function", source.Type, keys) { Rows = [.. inputs.Zip(outputs.Select(y => y * unit))] };
    }

    /// <summary>A rest of 30° to 80° about an extreme, with the stroke to two digits.</summary>
    private static RandomTask? Dwell(HandLinkage source, Random random)
    {
        double[] inputs = [.. HandLinkage.Between(0, Math.Tau)];
        double[] outputs = source.Outputs(inputs);
        double stroke = outputs.Max() - outputs.Min();
        if (Math.Abs(outputs[^1] - outputs[0]) > 1 || stroke < 0.35)
        {
            return null;
        }

        int window = 10 * random.Next(3, 9);
        double extreme = inputs[Array.IndexOf(outputs, random.Next(2) == 0 ? outputs.Min() : outputs.Max())];
        double[] resting = source.Outputs(
            HandLinkage.Between(extreme - window * Degree / 2, extreme + window * Degree / 2)
        );
        double unit = source.Type.Slides ? 1 : Degree;
        double rounded = double.Parse($"{stroke / unit:G2}");
        string keys = $"target.dwell = [[0, {window}]]\ntarget.stroke = {rounded}\ninput.start = 'free'";
        return new RandomTask("dwell", source.Type, keys)
        {
            Window = window * Degree,
            SourceError = (resting.Max() - resting.Min()) / stroke * rounded,
        };
    }

    /// <summary>From 4 to 20 points, a third of them timed, or from 3 to 14 poses with angles to a degree.</summary>
    private static RandomTask? Guidance(string kind, HandLinkage source, double start, double range, Random random)
    {
        bool isPath = kind == "path";
        bool closed = range == Math.Tau;
        int count = isPath ? random.Next(4, 21) : random.Next(3, 15);
        double step = range / Degree / (closed ? count : count - 1);
        double[] turns = [.. Enumerable.Range(0, count).Select(k => Math.Round(step * (k + Between(random, 0, 0.4))))];
        double[] inputs = [.. turns.Select(turn => start + turn * Degree)];
        Complex[] exact = [.. inputs.Select(source.Point)];
        double width = exact.Max(a => exact.Max(b => (a - b).Magnitude));
        double Disturbed(double value) => Math.Round(value + Noise * width * Between(random, -1, 1), 1);
        Complex[] targets = [.. exact.Select(point => new Complex(Disturbed(point.Real), Disturbed(point.Imaginary)))];
        bool isFit = width > 20 && targets.Distinct().Count() == count && source.MovesWell(inputs[0], inputs[^1]);
        if (!isFit || source.Strays(targets, inputs, closed))
        {
            return null;
        }

        double[] headings =
        [
            .. inputs.Select(input => Math.Round((source.At(input).Heading.Phase + source.Rotation) / Degree)),
        ];
        var rows = targets.Select(
            (place, k) => $"[{place.Real}, {place.Imaginary}{(isPath ? "" : $", {headings[k]}")}]"
        );
        string keys = $"target.{(isPath ? "points" : "poses")} = [{string.Join(", ", rows)}]";
        keys += closed ? "\ntarget.closed = true" : "";
        keys += isPath && random.Next(3) == 0 ? $"\ntarget.inputs = [{string.Join(", ", turns)}]" : "";
        return new RandomTask(kind, source.Type, keys)
        {
            Targets = targets,
            IsClosed = closed,
            SourceError = isPath ? targets.Zip(exact, (a, b) => Math.Pow((a - b).Magnitude, 2)).Sum() : double.NaN,
        };
    }
}
