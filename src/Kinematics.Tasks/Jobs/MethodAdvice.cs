namespace Kinematics.Tasks.Jobs;

/// <summary>
/// Completes the library's advice to use another method. A task file that holds the present method's own table would
/// then be refused for that table, of which the library knows nothing.
/// </summary>
internal static partial class MethodAdvice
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

    public static string Completed(Entry root, string message) =>
        Array.Find(Tables, name => root.Find(name) is not null) is { } table && NamesAnother().IsMatch(message)
            ? $"{message} With another method, remove [{table}]."
            : message;

    [GeneratedRegex("([Uu]se|or) (minimax|least-squares|optimisation|another method)")]
    private static partial Regex NamesAnother();
}
