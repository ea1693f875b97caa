namespace Kinematics.LinearForms;

/// <summary>
/// A linear fit may give a negative length. That is a link which points the other way: the same linkage, with a start
/// turned by half a turn.
/// </summary>
internal static class HalfTurns
{
    /// <summary>The task's given starts, and then each way of turning them. A free start is left as it is.</summary>
    public static IEnumerable<FunctionError> Of(FunctionTask task, MechanismInfo info)
    {
        static double[] Starts(Quantity variable, Bounds start) =>
            variable.IsPeriodic && start.IsFixed ? [start.Low, start.Low + Math.PI] : [start.Low];
        return from output in Starts(info.Output, task.OutputStart)
            from input in Starts(info.Input, task.InputStart)
            select new FunctionError(task, input, output);
    }

    /// <summary>A warning for each given start that has been turned.</summary>
    public static IEnumerable<string> Warnings(FunctionError found)
    {
        static string[] Warning(string side, Bounds given, double start) =>
            given.IsFixed && given.Low != start
                ? [$"The {side} link came out negative, so it is turned by 180°, and the {side}'s start with it."]
                : [];
        return Warning("input", found.Task.InputStart, found.InputStart)
            .Concat(Warning("output", found.Task.OutputStart, found.OutputStart));
    }
}
