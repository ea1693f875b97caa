namespace Kinematics.Tasks.Report.Sheets;

/// <summary>A dwell's stroke over the turn, and each window magnified.</summary>
internal sealed class DwellSheet(TaskResult result, DesignResult design, DwellRecord dwell)
    : DesignSheet(result, design)
{
    /// <summary>How much of a window's length is shown to each side of it.</summary>
    private const double Margin = 0.15;

    /// <summary>How many ripples a magnified window shows to each side of its level.</summary>
    private const double Headroom = 1.5;

    protected override Miss Miss()
    {
        string ripple = Words.Show(Output.Kind, dwell.Ripple);
        string stroke = Words.Show(Output.Kind, dwell.Stroke);
        string sentence = $"During the dwell the output moves by {ripple} of its stroke of {stroke}.";
        return new Miss(sentence, dwell.Ripple / dwell.Stroke, dwell.Stroke);
    }

    protected override void Describe()
    {
        AddFact("Ripple", Show(Output.Kind, dwell.Ripple));
        AddFact("Stroke", Words.Show(Output.Kind, dwell.Stroke, 6));
        if (TraceTravel() is not { } motion)
        {
            return;
        }

        var windows = Windows(motion.Inputs()[0]);
        string[] Row(Window window) =>
            [
                Words.Range(Input.Kind, window.Enter, window.Leave, 6),
                Show(Output.Kind, window.Outputs.Low, Digits),
                Show(Output.Kind, window.Outputs.High, Digits),
            ];
        AddTable(
            "Dwell windows",
            [Input.Name, $"Least {Output.Name}", $"Greatest {Output.Name}"],
            windows.Select(Row),
            $"The task's angles count from {Input.Name} = {Words.Show(Input.Kind, dwell.Datum.Input, Digits)}."
        );

        string Title(int k) => windows.Length > 1 ? $"Dwell window {k + 1}, magnified" : "Dwell window, magnified";
        var magnified = windows.Select((window, k) => Magnified(Title(k), window)).OfType<Chart>();
        var charts = magnified
            .Prepend(WholeTurn(motion, windows))
            .Select(chart => Resolution.Clean(Output.Kind, chart));
        AddRun(motion, [Linkage(motion), .. charts, .. MotionCharts(motion)]);
    }

    /// <summary>The task's windows, each entered within a turn after the motion's first input.</summary>
    private Window[] Windows(double first)
    {
        static double Forwards(double angle) => angle - FullTurn * Math.Floor(angle / FullTurn + Plotted.Slack);
        Window Placed(Travel wanted, Bounds outputs)
        {
            double enter = first + Forwards(dwell.Datum.Input + wanted.First - first);
            return new Window(enter, enter + Forwards(wanted.Last - wanted.First), outputs);
        }

        var wanted = Target.Required(Target.Dwell);
        return [.. wanted.Zip(dwell.Exactly(dwell.Windows, wanted.Length), Placed)];
    }

    private Chart WholeTurn(Motion motion, Window[] windows)
    {
        var curve = motion.Curve(Output, "generated");
        var rests = windows.Select(window => new Series(null, "target", window.Ends, [window.Level, window.Level]));
        double lowest = curve.Y.Min();
        double highest = curve.Y.Max();
        bool restsLow = windows.Length > 0 && windows[0].Level < (lowest + highest) / 2;
        double stroke = Target.Stroke ?? double.NaN;
        return Chart("Output over the turn", Words.Axis(Output), [curve, .. rests.NamedOnce("target", "target")]) with
        {
            Windows = Array.ConvertAll(windows, window => window.Ends),
            Rules = [restsLow ? lowest + stroke : highest - stroke],
            Note = "Shaded: the dwell. Dotted: the wanted stroke.",
        };
    }

    /// <summary>Null if the linkage does not get to the window.</summary>
    private Chart? Magnified(string title, Window window)
    {
        var (enter, leave, outputs) = window;
        double ripple = outputs.Width;
        double margin = Margin * (leave - enter);
        if (
            !double.IsFinite(ripple) || (Trace(enter - margin, leave + margin) ?? Trace(enter, leave)) is not { } motion
        )
        {
            return null;
        }

        double[] errors = Array.ConvertAll(motion.Values(Output), value => value - window.Level);
        return ErrorChart(title, new Series("error", "generated", motion.Inputs(), errors)) with
        {
            Windows = [window.Ends],
            Rules = [-ripple / 2, ripple / 2],
            Range = [-Headroom * ripple, Headroom * ripple],
            Period = FullTurn,
            Note = $"From {Output.Name} = {Show(Output.Kind, window.Level, 7)}. Dotted: the ripple.",
        };
    }

    /// <summary>The inputs between which the output rests, and its least and greatest value there.</summary>
    private sealed record Window(double Enter, double Leave, Bounds Outputs)
    {
        public double[] Ends => [Enter, Leave];

        public double Level => Outputs.Middle;
    }
}
