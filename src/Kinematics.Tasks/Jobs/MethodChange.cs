using System.Text.RegularExpressions;
using Kinematics.Tasks.Reading;

namespace Kinematics.Tasks.Jobs;

/// <summary>
/// Completes the library's advice to use another method. A task file that holds the present method's own table would
/// then be refused for that table, of which the library knows nothing.
/// </summary>
internal sealed partial class MethodChange(Entry root, IMechanismVisitor<Job> reader) : IMechanismVisitor<Job>
{
    private static readonly string[] Tables =
    [
        "chebyshev",
        "precision",
        "overlay",
        "modules",
        "construction",
        "reduction",
    ];

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        if (Array.Find(Tables, name => root.Find(name) is not null) is not { } table)
        {
            return reader.Visit<T>();
        }

        var job = Completed(table, reader.Visit<T>);
        return job with { Run = control => Completed(table, () => job.Run(control)) };
    }

    private static TResult Completed<TResult>(string table, Func<TResult> work)
    {
        string note = $" With another method, remove [{table}].";
        try
        {
            return work();
        }
        catch (InvalidTaskException fault) when (NamesAnother().IsMatch(fault.Message))
        {
            throw new InvalidTaskException(fault.Key, fault.Message + note) { Row = fault.Row };
        }
        catch (NoDesignException fault) when (NamesAnother().IsMatch(fault.Message))
        {
            throw new NoDesignException(fault.Message + note);
        }
    }

    [GeneratedRegex("([Uu]se|or) (minimax|least-squares|optimisation|another method)")]
    private static partial Regex NamesAnother();
}
