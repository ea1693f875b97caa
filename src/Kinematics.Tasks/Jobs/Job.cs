using Kinematics.Tasks.Output;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;
using Kinematics.Tasks.Saved;
using Kinematics.Tasks.Specs;

namespace Kinematics.Tasks.Jobs;

/// <summary>How a job runs, which has no bearing on what it finds unless it is stopped.</summary>
internal sealed record Control(int Threads, IProgress<double>? Progress = null, CancellationToken Stop = default)
{
    public SearchOptions Apply(SearchOptions options) => options with { Threads = Threads, Stop = Stop };
}

/// <summary>A task file that has been read and checked, ready to run.</summary>
/// <param name="Task">The kind of task.</param>
/// <param name="Method">Its method, if it has a choice of them.</param>
/// <param name="Mechanism">The mechanism, if the task has one.</param>
/// <param name="Run">Does the work.</param>
internal sealed record Job(string Task, string? Method, MechanismInfo? Mechanism, Func<Control, Result> Run)
{
    private const int Format = 1;

    private static readonly string[] HeadKeys = ["format", "task", "mechanism", "title", "unit"];

    public string? Title { get; init; }

    /// <summary>The unit of the task's distances, which only drawings use.</summary>
    public string? Unit { get; init; }

    /// <summary>What was done to the task as it was read, if anything was.</summary>
    public string? Notice { get; init; }

    /// <summary>Writes what the task asks for, so that a saved result needs no other file.</summary>
    public Action<JsonFields>? WriteTarget { get; init; }

    /// <summary>The mechanism of the best design, which in a limiting case is not the one that the task names.</summary>
    public MechanismInfo? MechanismOf(Result? result) =>
        result?.Outcomes is [var best, ..] ? best.Design.Mechanism : Mechanism;

    /// <summary>A task file whose format, kind and top keys are in order.</summary>
    /// <exception cref="InputException">They are not.</exception>
    public static Entry Open(string path)
    {
        if (Mechanisms.IsSpecFile(path))
        {
            throw new InputException(
                $"{path}: error: This is a spec, not a task. 'kin new task.toml --mechanism {path}' writes a task for it."
            );
        }

        var root = TomlFile.Read(path);
        if (root.Find("format") is { } format && format.Whole() != Format)
        {
            throw format.Fault($"This version of kin reads format {Format}. A later format needs a later kin.");
        }

        // A misspelt key explains a missing one, so it is reported first.
        string? task = root.Find("task")?.Choice([.. TaskKind.All.Select(kind => kind.Name)]);
        var kinds = Array.FindAll(TaskKind.All, kind => task is null || kind.Name == task);
        root.Allowing(HeadKeys.Union(kinds.SelectMany(kind => kind.Keys))).Required("task");
        return root;
    }

    /// <exception cref="InputException">The task, or a file that it names, is at fault.</exception>
    public static Job Read(Entry root, Host host)
    {
        MechanismType Type(Entry name) =>
            host.Mechanisms.Find(Mechanisms.IsSpecFile(name.Text()) ? name.ExistingFile() : name.Text())
            ?? throw name.Fault(Mechanisms.Unknown(name.Text()));
        var saved = SavedOrigin.Read(root, host);
        return For(
            root,
            saved?.Design.Type ?? (TaskKind.Of(root).Reader is null ? null : Type(root.Required("mechanism"))),
            saved
        );
    }

    /// <summary>The task for a mechanism, whichever it names itself.</summary>
    public static Job For(Entry root, MechanismType? type, SavedOrigin? saved)
    {
        var kind = TaskKind.Of(root);
        var job = Placed(root, () =>
            type?.Accept(saved is null ? kind.Reader!(root) : new AnalysisJob(root, saved.Design)) ?? kind.Alone!(root)
        );
        var conditions = Placed(root, () => new ServiceConditions(root, job.Task, saved).Checked(job));
        return job with
        {
            Title = root.Find("title")?.Text() ?? saved?.Result.Title,
            Unit = root.Find("unit")?.Choice([.. LengthUnit.All.Select(unit => unit.Name)]) ?? saved?.Result.Unit?.Name,
            Run = control => Placed(root, () => job.Run(control).Appraised(conditions.Appraise)),
        };
    }

    /// <summary>The runtime names the key at fault, and the file knows where that is.</summary>
    public static TResult Placed<TResult>(Entry root, Func<TResult> work)
    {
        try
        {
            return work();
        }
        catch (InvalidTaskException fault)
        {
            var entry = root.Nearest(fault.Key);
            entry = fault.Row is { } row && entry.Value is List<Entry> rows && row < rows.Count ? rows[row] : entry;
            throw entry.Fault(
                entry is { Key: "target.y" or "target.z", IsText: true }
                    ? $"In {entry.Quoted}: {fault.Message}"
                    : fault.Message
            );
        }
    }
}
