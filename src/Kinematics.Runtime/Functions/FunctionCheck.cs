using Kinematics.Designs;
using Kinematics.Tracking;

namespace Kinematics.Functions;

/// <summary>
/// Simulates a function generator afresh, by continuation on the closures. It shares nothing with the methods that made the
/// design, so what is reported is what the linkage does.
/// </summary>
internal static class FunctionCheck
{
    /// <summary>Simulates the assembly that passes through most of the given shares of the range, or failing that comes nearest to the target.</summary>
    public static FunctionDesign Simulate<T>(
        FunctionTask task,
        double[] values,
        double[] shares,
        IEnumerable<string> warnings
    )
        where T : struct, IMechanism<T>
    {
        var linkage = T.FromDimensions(values);
        List<Tracker> Nearest(IEnumerable<double> at) =>
            [
                .. at.SelectMany(share =>
                    Assemblies
                        .Trackers(Linkage.Of(linkage), values[^2] + share * task.InputTravel)
                        .OrderBy(tracker => Math.Abs(Error<T>(task, values, tracker.Variables())))
                        .Take(1)
                ),
            ];

        var wanted = Nearest(shares);
        var origins = wanted.Count > 0 ? wanted : Nearest(Enumerable.Range(0, 65).Select(i => i / 64.0));
        if (origins.Count > 0)
        {
            return Simulate<T>(
                task,
                values,
                origins.MaxBy(origin => wanted.Count(pose => Arrival(origin, pose) is not null)),
                wanted,
                warnings
            );
        }

        var findings = new Findings();
        findings.Defects.Add(
            new Defect(DefectKind.Assembly, values[^2], "The linkage does not assemble anywhere in the input's range.")
        );
        return new FunctionDesign(MechanismType.Of<T>(), task, values, findings);
    }

    /// <param name="task">The task.</param>
    /// <param name="values">The dimensions and both starts.</param>
    /// <param name="origin">A pose of the assembly to simulate.</param>
    /// <param name="wanted">Poses that the method meant the linkage to pass through.</param>
    /// <param name="warnings">What the method has to add.</param>
    /// <param name="second">The share of its range at which any second input is held.</param>
    public static FunctionDesign Simulate<T>(
        FunctionTask task,
        double[] values,
        Tracker origin,
        List<Tracker> wanted,
        IEnumerable<string> warnings,
        double second = 0
    )
        where T : struct, IMechanism<T>
    {
        double first = values[^2];
        origin.CountFrom(1, Ideal(task, values, origin.Input, second));
        var survey = new Survey(origin, first, first + task.InputTravel, task.Target.Resolution);
        var findings = Inspection.Of(survey, task.Limits);
        Inspection.CheckDimensions(T.Info, values[..^2], task.Dimensions, task.Limits, findings);
        findings.Defects.AddRange(
            new[]
            {
                Stray("input", T.Info.Input, task.InputStart, first),
                Stray("output", T.Info.Output, task.OutputStart, values[^1]),
            }.OfType<Defect>()
        );
        findings.Defects.AddRange(wanted.Select(pose => Missed<T>(task, values, origin, pose)).OfType<Defect>());
        findings.Warnings.AddRange(warnings);

        double TrueError(State state) => state.Output - Ideal(task, values, state.Input, second);
        var worst = survey.Greatest(state => Math.Abs(TrueError(state)));
        return new FunctionDesign(MechanismType.Of<T>(), task, values, findings)
        {
            MaxError = worst.Value,
            MaxErrorAt = task.Target.X((worst.At - first) / task.InputTravel),
            RmsError = survey.RootMeanSquare(TrueError),
            Reach = survey.Reach,
        };
    }

    // A given start may differ by half a turn, of which the method warns.
    private static Defect? Stray(string side, Quantity variable, Bounds bounds, double start) =>
        bounds.IsFixed || bounds.Contains(start, 1e-9 * Math.Abs(start))
            ? null
            : new Defect(
                DefectKind.Limit,
                null,
                $"The {side}'s start is {variable.Show(start)}, outside its bounds of {variable.Show(bounds.Low)} to {variable.Show(bounds.High)}.",
                $"{side}.start"
            );

    private static double Ideal(FunctionTask task, double[] values, double input, double second = 0) =>
        values[^1] + task.OutputTravel * task.Target.Progress((input - values[^2]) / task.InputTravel, second);

    private static double Error<T>(FunctionTask task, double[] values, double[] variables)
        where T : struct, IMechanism<T>
    {
        double error = variables[1] - Ideal(task, values, variables[0]);
        return T.Info.Output.IsPeriodic ? Angle.Wrap(error) : error;
    }

    /// <summary>The variables with which the motion passes through a pose, or null if it does not.</summary>
    private static double[]? Arrival(Tracker walker, Tracker pose) =>
        walker.MoveTo(pose.Input) && walker.IsAt(pose.Variables()) ? walker.Variables() : null;

    private static Defect? Missed<T>(FunctionTask task, double[] values, Tracker origin, Tracker pose)
        where T : struct, IMechanism<T>
    {
        string position = $"The wanted position at {Inspection.Place(T.Info, pose.Input)}";
        if (Arrival(origin, pose) is { } arrival)
        {
            return T.Info.Output.IsPeriodic && Math.Abs(arrival[1] - Ideal(task, values, pose.Input)) > Math.PI
                ? new Defect(
                    DefectKind.Order,
                    pose.Input,
                    $"{position} is met out of order: the output gets there the other way round, a whole turn off."
                )
                : null;
        }

        return Inspection.Unreached(origin, pose.Variables());
    }
}
