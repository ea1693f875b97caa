namespace Kinematics.Cli.Tasks;

/// <summary>A value of the key "task", the other keys that go with it, and its reader.</summary>
internal sealed record TaskKind(string Name, string[] Keys, Func<Entry, IMechanismVisitor<Job>> Reader)
{
    public static TaskKind[] All { get; } =
    [
        new("function", FunctionJob.Keys, root => new FunctionJob(root)),
        new("path", GuidanceJob.Keys, root => new GuidanceJob(root, "path")),
        new("motion", GuidanceJob.Keys[..^1], root => new GuidanceJob(root, "motion")),
        new("dwell", DwellJob.Keys, root => new DwellJob(root)),
        new("analysis", AnalysisJob.Keys, root => new AnalysisJob(root)),
    ];
}
