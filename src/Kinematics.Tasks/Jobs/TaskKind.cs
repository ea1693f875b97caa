namespace Kinematics.Tasks.Jobs;

/// <summary>
/// A value of the key "task", the other keys that go with it, and its reader: for a mechanism, or for a task that has
/// none.
/// </summary>
internal sealed record TaskKind(
    string Name,
    string[] Keys,
    Func<Entry, MechanismType, Job>? Reader,
    Func<Entry, Job>? Alone = null
)
{
    /// <summary>Any task that gives linkages can say how they are built and loaded.</summary>
    public string[] Keys { get; } = Reader is null ? Keys : [.. Keys, "tolerances", "load"];

    /// <summary>Whether it takes requirements and ties.</summary>
    public bool TakesGoal => Keys.Contains(GoalKeys.Table);

    private static string[] OfGoals => [GoalKeys.Table, "require"];

    public static TaskKind[] All { get; } =
    [
        new("function", [.. FunctionJob.Keys, .. OfGoals], (root, type) => new FunctionJob(root, type).Read()),
        new("path", [.. GuidanceJob.PathKeys, .. OfGoals], (root, type) => new GuidanceJob(root, type).Read()),
        new("motion", [.. GuidanceJob.MotionKeys, .. OfGoals], (root, type) => new GuidanceJob(root, type).Read()),
        new("dwell", [.. DwellJob.Keys, .. OfGoals], (root, type) => new DwellJob(root, type).Read()),
        new("design", [.. DesignJob.Keys, .. OfGoals], (root, type) => new DesignJob(root, type).Read()),
        new("analysis", AnalysisJob.Keys, (root, type) => new AnalysisJob(root, type).Read()),
        new("curvature", CurvatureJob.Keys, (root, type) => new CurvatureJob(root, type).Read()),
        new("euler-savary", EulerSavaryJob.Keys, null, EulerSavaryJob.Read),
        new("associated", AssociatedJob.Keys, null, AssociatedJob.Read),
    ];

    public static TaskKind Of(Entry root) => All.Single(kind => kind.Name == root.Required("task").Text());

    public Job Read(Entry root, MechanismType? type) => type is null ? Alone!(root) : Reader!(root, type);
}
