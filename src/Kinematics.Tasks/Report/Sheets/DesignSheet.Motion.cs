using Kinematics.Tasks.Report.Drawing;

namespace Kinematics.Tasks.Report.Sheets;

// The design in motion: it is moved again, and drawn with the charts that every motion gets.
internal abstract partial class DesignSheet
{
    /// <summary>The steps in which a motion is drawn.</summary>
    protected const int Steps = 360;

    /// <summary>A variable that ends within this share of where it began has come back.</summary>
    private const double Returned = 1e-6;

    private static readonly string[] CurveStyles = ["generated", "second", "third", "fourth"];

    /// <summary>The motion between two inputs, as far as it gets. Null if it does not reach the first.</summary>
    /// <param name="first">The first input.</param>
    /// <param name="last">The last input.</param>
    /// <param name="steps">The steps between them.</param>
    /// <param name="held">A second input's value in the runtime's units, if it is not that of the start.</param>
    protected Motion? Trace(double first, double last, int steps = Steps, double? held = null)
    {
        var motion = design.Trace(Input.Kind.FromFile(first), Input.Kind.FromFile(last), steps, held);
        return motion?.Trace[Input.Name].Count > 0 ? motion : null;
    }

    protected Motion? TraceTravel() => Trace(Record.Travel.First, Record.Travel.Last);

    /// <summary>A point's path in the task's plane.</summary>
    /// <param name="motion">The motion.</param>
    /// <param name="point">The point's name.</param>
    /// <param name="source">The part of the result that names the point, for a message.</param>
    protected Complex[] Path(Motion motion, string point, ResultPart source) =>
        motion.Points.GetValueOrDefault(point) is [var xs, var ys]
            ? [.. xs.Zip(ys, (x, y) => design.Placement.Place(new Complex(x.Value, y.Value)))]
            : throw source.Fault($"{Info.Name} has no point {point} in the plane.");

    protected Scene Linkage(Motion motion, params IEnumerable<SceneShape> shapes) =>
        LinkageScene.Of(design, motion, Words.Length, [.. shapes]);

    /// <summary>A chart over the input.</summary>
    protected Chart Chart(string title, Axis y, params IEnumerable<Series> series) =>
        new(title, Words.Axis(Input), y, [.. series]);

    protected Chart OutputChart(string title, params IEnumerable<Series> series) =>
        Resolution.Clean(Output.Kind, Chart(title, Words.Axis(Output), series));

    /// <summary>The output beside what it should be.</summary>
    protected Chart Against(Motion motion, Series target) =>
        OutputChart("Target and generated output", motion.Curve(Output, "generated"), target);

    protected Chart ErrorChart(string title, params IEnumerable<Series> series) =>
        Chart(title, Words.Axis(ErrorKind), series);

    protected Chart WithWorstError(Chart chart, double worst) =>
        Resolution.Clean(
            ErrorKind,
            chart with
            {
                Rules = [-worst, worst],
                Note = "The dotted lines are the worst error.",
            }
        );

    protected void AddRun(Motion motion, List<Figure> figures, string? label = null)
    {
        // The goal's charts follow the task's own, or in a design task the linkage.
        int place = Record.Performance is GoalRecord ? 1 : figures.Count;
        figures.InsertRange(place, runs.Count == 0 ? GoalCharts() : []);
        double start = Record.Start[Input.Name];
        runs.Add(new Run(Words.Axis(Input), motion.Inputs(), start, Repeats(motion), figures, label));
    }

    /// <summary>The measures, and the output's velocity and acceleration.</summary>
    /// <param name="motion">The motion.</param>
    /// <param name="speed">The input's, in the runtime's units. Without one, rates are by the input.</param>
    protected Chart[] MotionCharts(Motion motion, double? speed = null) =>
        [.. MeasureCharts(motion), .. RateCharts(motion, speed)];

    private IEnumerable<Chart> MeasureCharts(Motion motion)
    {
        // The transmission angles share one chart.
        string Title(Quantity measure) => measure.IsTransmission ? "Transmission angle" : $"Measure: {measure.Name}";
        foreach (var measures in Info.Measures.GroupBy(Title))
        {
            var kind = measures.First().Kind;
            var curves = measures.Select(
                (measure, k) => motion.Curve(measure) with { Style = CurveStyles[k % CurveStyles.Length] }
            );
            var chart = Chart(measures.Key, Words.Axis(kind), curves);

            // A pure number may be an area, whose size is not known.
            yield return kind == QuantityKind.Number ? chart : Resolution.Clean(kind, chart);
        }
    }

    private Chart[] RateCharts(Motion motion, double? speed)
    {
        // A rate by the input is a ratio, so its angles count in radians.
        string RatioUnit(QuantityKind kind) => kind == QuantityKind.Angle ? "rad" : Words.Unit(kind);
        string unit = speed is null ? RatioUnit(Output.Kind) : Words.Unit(Output.Kind);
        string per = speed is null ? RatioUnit(Input.Kind) : "s";
        string note = speed is { } pace
            ? $"With {Input.Name} at {Words.Show(Input.Kind, Input.Kind.ToFile(pace))}/s."
            : $"By {Input.Name}, as if that ran at unit speed.";

        // A rate that is 0 throughout has no size of its own, so its rounding is judged by the linkage's.
        double inputScale = Input.IsDistance ? Resolution.Size : 1;
        double velocityFloor = Output.Kind.FromFile(Resolution.Floor(Output.Kind)) / inputScale;
        var floor = new Jet(0, velocityFloor, velocityFloor / inputScale, 0);

        Chart RateChart(string title, string primes, string power, Func<Jet, double> rate)
        {
            double Shown(Jet jet) => speed is null ? rate(jet) : Output.Kind.ToFile(rate(jet));
            double[] values = [.. motion.Trace[Output.Name].Select(Shown)];
            var axis = new Axis("", per.Length > 0 ? $"{unit}/{per}{power}" : unit);
            var chart = Chart(title, axis, new Series(Output.Name + primes, "generated", motion.Inputs(), values));
            return Resolution.Zeroed(chart, Math.Abs(Shown(floor))) with { Peaks = true, Note = note };
        }

        return
        [
            RateChart("Output velocity", "′", "", jet => jet.Velocity * (speed ?? 1)),
            RateChart("Output acceleration", "″", "²", jet => jet.Acceleration * (speed * speed ?? 1)),
        ];
    }

    /// <summary>
    /// Whether the input turns fully and the linkage ends as it began, so that it can play in a loop.
    /// </summary>
    private bool Repeats(Motion motion)
    {
        bool Returns(Quantity variable)
        {
            var jets = motion.Trace[variable.Name];
            double change = jets[^1].Value - jets[0].Value;
            double scale = variable.IsDistance ? design.Extent.Size : 1 + Math.Abs(jets[0].Value);
            double share = variable.Kind == QuantityKind.Angle ? Math.IEEERemainder(change, Math.Tau) : change / scale;
            return Math.Abs(share) < Returned;
        }

        return Input.Kind == QuantityKind.Angle
            && motion.Inputs() is [var first, _, .., var last]
            && Math.Abs(last - first) > FullTurn - 1
            && Info.Variables.All(Returns);
    }
}
