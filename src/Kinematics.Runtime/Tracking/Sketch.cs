namespace Kinematics.Tracking;

/// <summary>The assembly that a spec's sketch shows, in a linkage of any dimensions.</summary>
internal static class Sketch
{
    public static bool Exists(MechanismInfo info) => info.Variables.Skip(1).All(unknown => unknown.Default is not null);

    /// <summary>
    /// The whole turns to add to a variable, so that one that repeats lies nearest to its sketch or to 0.
    /// </summary>
    public static double TurnsTowards(Quantity variable, double value) =>
        variable.IsPeriodic ? Angle.WholeTurns((variable.Default ?? 0) - value) : 0;

    /// <summary>
    /// Closes the sketched pose, and moves it to the input that the given pose has. False if it does not get there.
    /// </summary>
    public static bool TryReach(in Linkage linkage, Span<double> pose)
    {
        double input = pose[0];
        CopyPose(linkage.Info, pose);
        pose[0] += linkage.Shape.Periodic[0] ? Angle.WholeTurns(input - pose[0]) : 0;
        if (
            !new Corrector(linkage).Close(pose, rough: true)
            || !Tracker.TryStart(linkage, pose, out var tracker)
            || !tracker.MoveTo(input)
        )
        {
            return false;
        }

        tracker.Pose.CopyTo(pose);
        return true;
    }

    /// <summary>Whether each group of a closed pose is bent the way that it is sketched.</summary>
    public static bool Shows(in Linkage linkage, ReadOnlySpan<double> pose)
    {
        var info = linkage.Info;
        Span<double> dimensions = stackalloc double[linkage.Shape.Dimensions];
        for (int d = 0; d < dimensions.Length; d++)
        {
            dimensions[d] = info.Dimensions[d].Default ?? linkage.Dimensions[d];
        }

        Span<double> sketched = stackalloc double[pose.Length];
        Span<double> rows = stackalloc double[linkage.Shape.Corrected];
        sketched[0] = pose[0];
        CopyPose(info, sketched);
        double[] held = [.. info.HeldInputs.Zip([.. linkage.HeldInputs], (input, value) => input.Default ?? value)];
        var drawn = new Linkage(linkage.Type, dimensions).Holding(held);
        return new Corrector(drawn).Probe(sketched, rows).Signs == new Corrector(linkage).Probe(pose, rows).Signs;
    }

    // An input that is not sketched stays as it is.
    private static void CopyPose(MechanismInfo info, Span<double> pose)
    {
        for (int v = 0; v < pose.Length; v++)
        {
            pose[v] = info.Variables[v].Default ?? pose[v];
        }
    }
}
