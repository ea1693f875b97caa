namespace Kinematics.Dwells;

/// <summary>The error of a dwell linkage: its ripple in the windows, and any fault in the shape of its turn.</summary>
internal static class DwellError
{
    private const double ExtremeTolerance = 0.01 * Math.PI / 180;

    /// <summary>The output may pass a dwell by this share of the stroke.</summary>
    private const double Overshoot = 1e-5;

    private const int SamplesInWindow = 257;

    /// <param name="task">The task.</param>
    /// <param name="inputStart">The input from which its windows are counted.</param>
    /// <param name="origin">The pose at the beginning of the first window.</param>
    /// <param name="wanted">Poses that the method meant the linkage to pass through.</param>
    /// <param name="warnings">What the method has to add.</param>
    public static DwellDesign Verify(
        DwellTask task,
        double inputStart,
        Tracker origin,
        IEnumerable<double[]> wanted,
        IEnumerable<string> warnings
    )
    {
        double first = origin.Input;
        var turn = new Survey(origin, first, first + Math.Tau);
        var findings = Verifier.Inspect(turn, task.Limits with { FullTurn = true }, task.Dimensions, warnings);
        FullTurnLimit.CheckEachTurnAlike(origin, findings);
        foreach (double[] pose in wanted)
        {
            var walker = origin;
            if (!walker.MoveTo(first + DwellWindow.Forwards(pose[0] - first)) || !walker.IsAt(pose))
            {
                Verifier.AddUnreached(origin, pose, findings);
            }
        }

        Bounds[] inputs = [.. task.Spans.Select(span => new Bounds(first + span.Low, first + span.High))];
        Bounds[] outputs = [.. inputs.Select(window => OutputsIn(window, origin))];
        var (least, greatest) = turn.Extremes(state => state.Output);
        bool restsLow = outputs[0].Low - least.Value < greatest.Value - outputs[0].High;
        Peak[] ends = restsLow ? [least, greatest] : [greatest, least];
        var design = new DwellDesign(findings)
        {
            InputStart = inputStart,
            Windows = outputs,
            WindowInputs = inputs,
            Stroke = greatest.Value - least.Value,
            OtherExtreme = DwellWindow.Forwards(ends[1].At - inputStart),
        };
        if (turn.ReachesLast)
        {
            CheckShape(task, design, ends);
        }

        return design;
    }

    private static Bounds OutputsIn(Bounds window, Tracker walker)
    {
        var survey = walker.MoveTo(window.Low) ? new Survey(walker, window.Low, window.High, SamplesInWindow) : null;
        return survey is { ReachesLast: true } ? survey.Extremes(state => state.Output).Range : double.NaN;
    }

    /// <summary>Checks the stroke, whose ends are that of the first dwell and then the other.</summary>
    private static void CheckShape(DwellTask task, DwellDesign design, Peak[] ends)
    {
        var findings = design.Findings;
        var (input, output) = (design.Mechanism.Input, design.Mechanism.Output);
        foreach (var (window, end) in design.Windows.Zip(ends))
        {
            double beyond = Math.Max(window.Low - end.Value, end.Value - window.High);
            if (beyond > Overshoot * design.Stroke)
            {
                string further = $"the output goes {output.Show(beyond)} further at {findings.Place(end.At)}";
                findings.BreaksLimit("dwell", end.At, $"The dwell is not at the end of the stroke: {further}.");
            }
        }

        if (task.StrokeTolerance is { } tolerance && Math.Abs(design.Stroke - task.Stroke) > tolerance)
        {
            string wanted = $"{output.Show(task.Stroke)} within {output.Show(tolerance)}";
            findings.BreaksLimit("stroke", ends[1].At, $"The stroke is {output.Show(design.Stroke)}, not {wanted}.");
        }

        if (task.OtherExtreme is { } extreme && Math.Abs(Angle.Wrap(design.OtherExtreme - extreme)) > ExtremeTolerance)
        {
            string message =
                $"The other extreme comes at {input.Show(design.OtherExtreme)}, not at {input.Show(extreme)}.";
            findings.BreaksLimit("extreme", ends[1].At, message);
        }
    }
}
