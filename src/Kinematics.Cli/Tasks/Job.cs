using Kinematics.Cli.Specs;
using Kinematics.Synthesis;

namespace Kinematics.Cli.Tasks;

/// <summary>A design with what the catalogue can say of it.</summary>
internal sealed record Outcome(Design Design, GrashofType? Grashof);

/// <summary>A task file that has been read and checked, ready to run.</summary>
/// <param name="Task">The kind of task.</param>
/// <param name="Method">Its method, if it has a choice of them.</param>
/// <param name="Mechanism">The mechanism.</param>
/// <param name="Run">Does the work on a number of threads.</param>
internal sealed record Job(string Task, string? Method, MechanismInfo Mechanism, Func<int, IReadOnlyList<Outcome>> Run)
{
    private const int Format = 1;

    private static readonly string[] HeadKeys = ["format", "task", "mechanism"];

    /// <exception cref="InputException">The task, or a file that it names, is at fault.</exception>
    public static Job Read(string path, Host host)
    {
        if (Mechanisms.IsSpecFile(path))
        {
            throw new InputException($"{path}: error: This is a spec, not a task. 'kin new task.toml --mechanism {path}' writes a task for it.");
        }

        var root = TomlFile.Read(path);
        if (root.Find("format") is { } format && format.Whole() != Format)
        {
            throw format.Fault($"This version of kin reads format {Format}. A later format needs a later kin.");
        }

        // A misspelt key explains a missing one, so it is reported first.
        string? task = root.Find("task")?.Choice("function", "analysis", "dwell");
        var keys = task switch
        {
            "function" => FunctionJob.Keys,
            "analysis" => AnalysisJob.Keys,
            "dwell" => DwellJob.Keys,
            _ => FunctionJob.Keys.Union(AnalysisJob.Keys).Union(DwellJob.Keys),
        };
        root.Allowing(HeadKeys.Concat(keys)).Required("task");

        var name = root.Required("mechanism");
        var type = Mechanisms.Find(Mechanisms.IsSpecFile(name.Text()) ? name.ExistingFile() : name.Text(), host) ?? throw name.Fault(Mechanisms.Unknown(name.Text()));
        var job = Placed(root, () => type.Accept<Job>(task == "function" ? new FunctionJob(root) : task == "dwell" ? new DwellJob(root) : new AnalysisJob(root)));
        return job with { Run = threads => Placed(root, () => job.Run(threads)) };
    }

    public static IReadOnlyList<Outcome> Outcomes<T>(IEnumerable<Design> designs)
        where T : struct, IMechanism<T> => [.. designs.Select(design => new Outcome(design, Grashof.Of<T>(design)))];

    /// <summary>The table [input2], which a task has exactly if its mechanism has a second input.</summary>
    public static Entry? SecondInput(Entry root, MechanismInfo info) => info.SecondInput is { } second
        ? root.Find("input2") ?? throw root.Required("mechanism").Fault($"{info.Name} has a second input, {second.Name}. Describe it in a table [input2].")
        : root.Find("input2") is { } stray ? throw stray.Fault($"{info.Name} has only one input.") : null;

    /// <summary>A table whose keys are names from the spec.</summary>
    public static Dictionary<string, TValue> ByName<TValue>(Entry table, IEnumerable<Quantity> quantities, Func<Entry, QuantityKind, TValue> read) =>
        table.Allowing(quantities.Select(q => q.Name)).Items().ToDictionary(item => item.Key, item => read(item.Value, quantities.First(q => q.Name == item.Key).Kind));

    // The runtime names the key at fault, and the file knows where that is.
    private static TResult Placed<TResult>(Entry root, Func<TResult> work)
    {
        try
        {
            return work();
        }
        catch (InvalidTaskException fault)
        {
            var entry = root.Nearest(fault.Key);
            throw entry.Fault(entry is { Key: "target.y" or "target.z", IsText: true } ? $"In {entry.Quoted}: {fault.Message}" : fault.Message);
        }
    }
}
