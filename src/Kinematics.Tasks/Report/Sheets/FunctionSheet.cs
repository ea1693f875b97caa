namespace Kinematics.Tasks.Report.Sheets;

/// <summary>A function generator against its target, of one input or two.</summary>
internal sealed partial class FunctionSheet(TaskResult result, DesignResult design, FunctionRecord function)
    : DesignSheet(result, design)
{
    /// <summary>At how many values of a second input the linkage can be watched.</summary>
    private const int HeldValues = 5;

    private double[] Xs => Target.Samples(Target.X);

    protected override Miss Miss()
    {
        double error = function.Error.Max;
        double range = Math.Abs(function.Range.Output);
        string Shown(double value) => Words.Show(Output.Kind, value);
        return error < Verdict.Exact * range
            ? new Miss("The output follows the target exactly.", 0, range)
            : new Miss($"The output errs by up to {Shown(error)} in a range of {Shown(range)}.", error / range, range);
    }

    protected override void Describe()
    {
        AddFact("Worst error", Show(Output.Kind, function.Error.Max));
        AddFact("RMS error", Show(Output.Kind, function.Error.Rms));
        AddScales();
        AddMethodTables();
        if (Info.HeldInputs is [var second])
        {
            AddSurface(second);
        }
        else if (TraceTravel() is { } motion)
        {
            AddCurve(motion);
        }
    }

    /// <summary>A value of the target's x or y, which has no unit, so that only its range can tell rounding.</summary>
    private static string ShowSample(double value, double[] range, int digits) =>
        Wording.Plain(Resolution.Zeroed(value, Resolution.Rounding * Math.Abs(range[^1] - range[0])), digits);

    /// <summary>A motion that jams ends between two samples of the target, and often errs most just there.</summary>
    private static Series WithEnds(Series error, Series output, Series target)
    {
        var samples = error.X.Zip(error.Y).Where(sample => double.IsFinite(sample.Second));
        if (!error.Y.All(double.IsFinite))
        {
            Index[] ends = [0, ^1];
            var atEnds = from end in ends let x = output.X[end] select (x, output.Y[end] - target.At(x));
            samples = samples.Concat(atEnds);
        }

        var ordered = samples.OrderBy(sample => sample.First);
        double[] inputs = [.. ordered.Select(sample => sample.First)];
        return error with { X = inputs, Y = [.. ordered.Select(sample => sample.Second)] };
    }

    private void AddScales()
    {
        string[] Row(Quantity variable, double? start, double? range) =>
            [
                variable.Name,
                Show(variable.Kind, start ?? double.NaN, Digits),
                Words.Show(variable.Kind, range ?? double.NaN, Digits),
            ];

        double?[] starts = [function.Datum.Input, function.Datum.Input2];
        double?[] ranges = [function.Range.Input, Target.Range2];
        var inputs = Info.Inputs.Select((input, k) => Row(input, starts[k], ranges[k]));
        var rows = inputs.Append(Row(Output, function.Datum.Output, function.Range.Output));
        string note = $"For x from {Wording.Plain(Xs[0], 6)} to {Wording.Plain(Xs[^1], 6)}.";
        AddTable("Scales", ["Variable", "Start", "Range"], rows, note);
    }

    private void AddCurve(Motion motion)
    {
        var target = Ideal(Target.Samples(Target.ProgressOfCurve, nameof(Target.Progress)));
        var error = WithEnds(Error(target, Record.Travel), motion.Curve(Output), target);
        var errors = Errors([.. EarlierErrors(target), error, .. Marks(error)]);
        AddRun(motion, [Linkage(motion), Against(motion, target), errors, .. MotionCharts(motion), .. StepCharts()]);
    }

    /// <summary>A run for each of a few values of the second input, all with one map of the error.</summary>
    private void AddSurface(Quantity second)
    {
        if (Design.Start.Count == 0)
        {
            return;
        }

        double[] ys = Target.Samples(Target.Y);
        double start = second.Kind.FromFile(function.Datum.Required(function.Datum.Input2));
        double range = second.Kind.FromFile(Target.Required(Target.Range2));
        Section SectionAt(double[] progress, int k)
        {
            double held = start + range * k / (ys.Length - 1);
            var target = Ideal(Target.Exactly(progress, Xs.Length));
            var whole = new Travel(target.X[0], target.X[^1]);
            return new Section(ys[k], held, target, Error(target, whole, held));
        }

        Section[] sections =
        [
            .. Target.Exactly(Target.ProgressOfSurface, ys.Length, nameof(Target.Progress)).Select(SectionAt),
        ];
        var map = ErrorMap(ys, sections);
        var shown = sections.Thinned(HeldValues);
        foreach (var (y, held, target, error) in shown)
        {
            if (Trace(target.X[0], target.X[^1], Steps / 2, held) is not { } motion)
            {
                continue;
            }

            var others = shown.Where(other => other.Held != held).Select(other => other.Error);
            var errors = Errors([.. others.NamedOnce("at other y", "faint"), error]);
            string heldAt = Show(second.Kind, second.Kind.ToFile(held));
            string label = $"y = {ShowSample(y, ys, 4)}, {second.Name} = {heldAt}";
            AddRun(motion, [Linkage(motion), Against(motion, target), errors, map, .. MotionCharts(motion)], label);
        }
    }

    private Map ErrorMap(double[] ys, Section[] sections)
    {
        double floor = Resolution.Floor(ErrorKind);
        double[][] errors = Array.ConvertAll(sections, section => Resolution.Zeroed(section.Error.Y, floor));
        return new Map(
            "Error over both inputs",
            new("x"),
            new("y"),
            Xs,
            ys,
            errors,
            Words.Unit(ErrorKind),
            Signed: true
        )
        {
            Marks = [new MapMark("×", function.Error.MaxAt, function.Error.MaxAtY ?? double.NaN)],
            Note = "The cross is the worst error.",
        };
    }

    /// <summary>The ideal output at equal steps of the input.</summary>
    private Series Ideal(double[] progress)
    {
        var datum = function.Datum;
        var range = function.Range;
        var inputs = progress.Select((_, k) => datum.Input + range.Input * k / (progress.Length - 1));
        var outputs = progress.Select(share => datum.Output + range.Output * share);
        return new Series("target", "target", [.. inputs], [.. outputs]);
    }

    /// <summary>
    /// The error at the target's own samples, since interpolating between them could err by more than the linkage does.
    /// It is NaN at those that lie outside the travel, or that the linkage does not get to.
    /// </summary>
    private Series Error(Series target, Travel travel, double? held = null)
    {
        double[] errors = Array.ConvertAll(target.X, _ => double.NaN);
        bool IsInTravel(int k) => target.IsBetween(target.X[k], travel.First, travel.Last);
        int[] reached = [.. Enumerable.Range(0, errors.Length).Where(IsInTravel)];
        if (reached.Length > 0)
        {
            var motion = Trace(target.X[reached[0]], target.X[reached[^1]], reached.Length - 1, held);
            foreach (var (k, output) in reached.Zip(motion?.Values(Output) ?? []))
            {
                errors[k] = output - target.Y[k];
            }
        }

        return new Series("error", "generated", target.X, errors);
    }

    private Chart Errors(Series[] curves) =>
        WithWorstError(ErrorChart("Output error", curves), function.Error.Max) with
        {
            Peaks = Record.Defects.Any(defect => defect.Kind == "dead-centre"),
        };

    /// <summary>A surface's curves at one y, with the second input's value there in the runtime's units.</summary>
    private sealed record Section(double Y, double Held, Series Target, Series Error);
}
