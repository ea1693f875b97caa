namespace Kinematics.Tasks.Results;

/// <summary>The results of path and motion tasks.</summary>
internal static class GuidanceResults
{
    public static ResultRecord Result(
        this Recorder recorder,
        GuidanceOutcome outcome,
        GuidanceTask task,
        Func<GuidanceDesign?>? nearestPractical
    )
    {
        DesignRecord Record(GuidanceDesign design, Performance performance)
        {
            var record = recorder.Record(design, performance);
            return outcome.Substitution is null ? record : record with { Met = false };
        }

        DesignRecord WithCognates(GuidanceDesign design)
        {
            var found = Roberts.CognatesFor(design, task);
            DesignRecord[] cognates = [.. found.Select(cognate => Record(cognate, Performance(cognate)))];
            return Record(design, Performance(design) with { Cognates = cognates is [] ? null : cognates });
        }

        var result = recorder.Listing(outcome.Designs, WithCognates, nearestPractical) with
        {
            Method = outcome.Method,
            Obstacle = outcome.Obstacle,
            Substitution = outcome.Substitution,
        };
        return task is MotionTask { Poses.Count: <= 5 } motion ? PoseGeometry.AddTo(result, motion.Poses) : result;
    }

    public static TargetRecord Target(GuidanceTask task)
    {
        var path = task as PathTask;
        return new TargetRecord(
            Points: path?.Points.ToArray(),
            Curve: (task as CurveTask)?.Curve.ToArray(),
            Velocities: path?.Velocities.Count > 0 ? [.. path.Velocities] : null,
            Poses: (task as MotionTask)?.Poses.Select(PoseRow.Of).ToArray(),
            Point: task.Point,
            Closed: task.Closed
        );
    }

    public static Dictionary<string, Complex?> Pivots(IReadOnlyDictionary<string, Complex> pivots) =>
        pivots.ToDictionary(pivot => pivot.Key, pivot => (Complex?)pivot.Value);

    private static GuidanceRecord Performance(GuidanceDesign design) =>
        new(
            FrameRecord.Of(design.Placement),
            design.Mechanism.Input.Kind.ToFile(design.Inputs),
            new GuidanceErrorRecord(
                design.SumOfSquares,
                design.MaxError,
                [.. design.Distances],
                Units.Degrees(design.MaxAngleError),
                design.MaxVelocityError,
                design.Stray,
                double.IsNaN(design.Chamfer) ? null : design.Chamfer
            ),
            Pivots(design.Pivots),
            design.Link is var (from, to) ? [from, to] : null,
            design.Link is null ? null : FrameRecord.Of(design.Attachment)
        );
}
