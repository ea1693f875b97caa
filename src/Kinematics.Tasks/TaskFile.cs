using Kinematics.Tasks.Types;

namespace Kinematics.Tasks;

/// <summary>A task that has been read and checked, with any spec, table and saved result that it names.</summary>
public sealed class TaskFile
{
    private static readonly string[] HeadKeys = ["format", "task", "mechanism", "title", "unit"];

    private readonly Entry root;
    private readonly Mechanisms mechanisms;
    private readonly ITask task;

    private TaskFile(Entry root, Mechanisms mechanisms)
    {
        this.root = root;
        this.mechanisms = mechanisms;
        CheckHead();
        bool isAcrossTypes = root.Find("mechanism")?.Value is "any";
        task = isAcrossTypes ? new TypeTask(root, mechanisms) : SingleTask.Read(root, mechanisms);
    }

    /// <summary>Reads a task file.</summary>
    /// <param name="path">The file. The paths in it count from its folder.</param>
    /// <param name="warn">Is given each warning of a spec.</param>
    /// <exception cref="InputException">The task, or a file that it names, is at fault.</exception>
    public static TaskFile Read(string path, Action<string>? warn = null) => Open(path, MechanismsFor(warn));

    /// <summary>Reads a task from its text. Messages call it task.toml.</summary>
    /// <param name="text">The task, as a file would hold it.</param>
    /// <param name="folder">The folder from which its paths count. The current one unless it is given.</param>
    /// <param name="warn">Is given each warning of a spec.</param>
    /// <exception cref="InputException">The task, or a file that it names, is at fault.</exception>
    public static TaskFile Parse(string text, string? folder = null, Action<string>? warn = null) =>
        new(TomlFile.Parse(Path.Join(folder, "task.toml"), text), MechanismsFor(warn));

    /// <summary>Solves the task. If no design meets it, the result has none, and its notices say why.</summary>
    /// <param name="options">The threads, and for a search across types any shard and folder.</param>
    /// <param name="progress">Is told the share of the work that is done, from 0 to 1.</param>
    /// <param name="stop">Ends a search early, with the best designs so far. Other work runs to its end.</param>
    /// <exception cref="InputException">Solving shows a fault, or the task does not suit the options.</exception>
    public TaskResult Solve(
        SolveOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken stop = default
    )
    {
        options ??= new SolveOptions();
        Check(options);
        return new TaskResult(task.Solve(new Control(options, progress, stop)), mechanisms, task.Loaded);
    }

    internal static TaskFile Open(string path, Mechanisms mechanisms) =>
        Mechanisms.IsSpecFile(path)
            ? throw new InputException(
                $"{path}: error: This is a spec, not a task. "
                    + $"'kin new task.toml --mechanism {path}' writes a task for it."
            )
            : new TaskFile(TomlFile.Read(path), mechanisms);

    /// <summary>Refuses options that do not suit the task.</summary>
    internal void Check(SolveOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Threads, SolveOptions.MostThreads);
        if (options.Shard is { IsValid: false })
        {
            throw new ArgumentOutOfRangeException(nameof(options), options.Shard, "There is no such shard.");
        }

        if (options.Shard is not null && task is not TypeTask)
        {
            throw new InputException(
                $"{root.File}: error: Only a task with mechanism = \"any\" can be split with --shard."
            );
        }
    }

    internal static Mechanisms MechanismsFor(Action<string>? warn) =>
        new(SolverCache.ForUser(), line => warn?.Invoke(line));

    private void CheckHead()
    {
        var format = root.Find("format");
        format?.Require(format.Whole() == ResultRecord.CurrentFormat, ResultRecord.LaterFormat);

        // A misspelt key explains a missing one, so it is reported first.
        string? name = root.Find("task")?.Choice([.. TaskKind.All.Select(kind => kind.Name)]);
        var keys = TaskKind.All.Where(kind => name is null || kind.Name == name).SelectMany(kind => kind.Keys);
        root.Allowing(HeadKeys.Union(keys)).Required("task");
    }
}
