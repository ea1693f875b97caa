using Kinematics.Tasks.Output;
using Kinematics.Tasks.Report.Model;

namespace Kinematics.Tasks.Report;

/// <summary>The charts that every motion gets: its measures, and its output's velocity and acceleration.</summary>
internal static class MotionCharts
{
    private static readonly string[] Styles = ["generated", "second", "third", "fourth"];

    /// <summary>The speed is the input's, in the runtime's units. Without one, rates are by the input.</summary>
    public static IEnumerable<Figure> Of(Subject subject, Motion motion, double? speed = null)
    {
        var (info, words) = (subject.Info, subject.Words);
        foreach (var group in info.Measures.GroupBy(measure => measure.IsTransmission ? null : measure.Name))
        {
            var curves = group.Select((measure, k) => motion.Curve(measure, Styles[k % Styles.Length]));
            var kind = group.First().Kind;
            string title = group.Key is null ? "Transmission angle" : $"Measure: {group.Key}";
            var chart = subject.Chart(title, new Axis("", words.Unit(kind)), curves);

            // A pure number may be an area, whose size is not known.
            yield return kind == QuantityKind.Number ? chart : subject.Clean(kind, chart);
        }

        var (input, output) = (info.Input, info.Output);
        string Natural(QuantityKind kind) => kind == QuantityKind.Angle ? "rad" : words.Unit(kind);
        var (above, below) = speed is null
            ? (Natural(output.Kind), Natural(input.Kind))
            : (words.Unit(output.Kind), "s");
        string note = speed is { } pace
            ? $"With {input.Name} at {words.Show(input.Kind, Units.ToFile(input.Kind, pace))}/s."
            : $"By {input.Name}, as if that ran at unit speed.";

        // A rate that is 0 throughout has no size of its own, so its rounding is judged by the linkage's.
        double outputFloor = Units.FromFile(output.Kind, subject.Resolution().Floor(output.Kind));
        double inputScale = input.IsDistance ? subject.Resolution().Size : 1;
        var floor = new Jet(0, outputFloor / inputScale, outputFloor / inputScale / inputScale, 0);
        Chart Rate(string title, string primes, string power, Func<Jet, double> rate)
        {
            double Shown(Jet jet) => speed is null ? rate(jet) : Units.ToFile(output.Kind, rate(jet));
            double[] values = [.. motion.Trace[output.Name].Select(Shown)];
            var axis = new Axis("", below.Length > 0 ? $"{above}/{below}{power}" : above);
            var chart = subject.Chart(
                title,
                axis,
                new Series(output.Name + primes, "generated", motion.Inputs(), values)
            );
            return Resolution.Zeroed(chart, Math.Abs(Shown(floor))) with { Peaks = true, Note = note };
        }

        yield return Rate("Output velocity", "′", "", jet => jet.Velocity * (speed ?? 1));
        yield return Rate("Output acceleration", "″", "²", jet => jet.Acceleration * (speed * speed ?? 1));
    }
}
