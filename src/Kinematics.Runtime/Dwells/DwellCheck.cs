using Kinematics.Designs;
using Kinematics.Tracking;

namespace Kinematics.Dwells;

/// <summary>Simulates a dwell linkage afresh over one turn.</summary>
internal static class DwellCheck
{
    private const double ExtremeTolerance = 0.01 * Math.PI / 180;

    /// <param name="task">The task.</param>
    /// <param name="inputStart">The input from which its windows are counted.</param>
    /// <param name="origin">The pose at the beginning of the first window.</param>
    /// <param name="wanted">Poses that the method meant the linkage to pass through.</param>
    /// <param name="warnings">What the method has to add.</param>
    public static DwellDesign Simulate<T>(
        DwellTask task,
        double inputStart,
        Tracker origin,
        IEnumerable<double[]> wanted,
        IEnumerable<string> warnings
    )
        where T : struct, IMechanism<T>
    {
        var (info, first) = (T.Info, origin.Input);
        double[] dimensions = new double[info.Dimensions.Count];
        origin.Linkage.Dimensions.CopyTo(dimensions);
        var turn = new Survey(origin, first, first + Math.Tau);
        var findings = Inspection.Of(turn, task.Limits with { FullTurn = true });
        Inspection.CheckEachTurnAlike(origin, findings);
        Inspection.CheckDimensions(info, dimensions, task.Dimensions, task.Limits, findings);
        findings.Warnings.AddRange(warnings);
        foreach (double[] pose in wanted)
        {
            var walker = origin;
            bool met =
                walker.MoveTo(first + DwellWindow.Forwards(pose[0] - first))
                && walker.Corrector.Separation(walker.Variables(), pose) < 1e-6;
            if (!met)
            {
                findings.Defects.Add(Inspection.Unreached(origin, pose));
            }
        }

        Bounds[] windows =
        [
            .. task.Windows.Select(window => Resting(origin, first + task.Since(window.Enter), window.Length)),
        ];
        var (least, greatest) = turn.Extremes(state => state.Output);
        bool restsLow = windows[0].Low - least.Value < greatest.Value - windows[0].High;
        var (near, far) = restsLow ? (least, greatest) : (greatest, least);
        double stroke = greatest.Value - least.Value,
            otherExtreme = DwellWindow.Forwards(far.At - inputStart);
        void Fault(string limit, double at, string message) =>
            findings.Defects.Add(new Defect(DefectKind.Limit, at, message, limit));

        foreach (var (k, window) in windows.Index().Where(_ => turn.ReachesLast))
        {
            var end = k == 0 ? near : far;
            if (Math.Max(window.Low - end.Value, end.Value - window.High) is var beyond && beyond > 1e-5 * stroke)
            {
                Fault(
                    "dwell",
                    end.At,
                    $"The dwell is not at the end of the stroke: the output goes {info.Output.Show(beyond)} further at {Inspection.Place(info, end.At)}."
                );
            }
        }

        if (turn.ReachesLast && Math.Abs(stroke - task.Stroke) > task.StrokeTolerance)
        {
            Fault(
                "stroke",
                far.At,
                $"The stroke is {info.Output.Show(stroke)}, not {info.Output.Show(task.Stroke)} within {info.Output.Show(task.StrokeTolerance!.Value)}."
            );
        }

        if (
            turn.ReachesLast
            && task.OtherExtreme is { } extreme
            && Math.Abs(Angle.Wrap(otherExtreme - extreme)) > ExtremeTolerance
        )
        {
            Fault(
                "extreme",
                far.At,
                $"The other extreme comes at {info.Input.Show(otherExtreme)}, not at {info.Input.Show(extreme)}."
            );
        }

        Bounds[] inputs =
        [
            .. task.Windows.Select(window => new Bounds(
                first + task.Since(window.Enter),
                first + task.Since(window.Enter) + window.Length
            )),
        ];
        return new DwellDesign(MechanismType.Of<T>(), dimensions, findings)
        {
            InputStart = inputStart,
            Windows = windows,
            WindowInputs = inputs,
            Stroke = stroke,
            OtherExtreme = otherExtreme,
        };
    }

    private static Bounds Resting(Tracker walker, double enter, double length) =>
        walker.MoveTo(enter)
        && new Survey(walker, enter, enter + length, samples: 257) is { ReachesLast: true } survey
        && survey.Extremes(state => state.Output) is var (least, greatest)
            ? new Bounds(least.Value, greatest.Value)
            : double.NaN;
}
