using static Kinematics.Tasks.Files.TextFile;

namespace Kinematics.Cli;

/// <summary>Expands * and ? in the names of files, which the shells of Windows leave to each program.</summary>
internal static class Wildcards
{
    /// <summary>What matches, in order of name. A name that exists, or that matches nothing, stays as it is.</summary>
    public static IEnumerable<string> Expand(string pattern) =>
        IsPattern(pattern) ? Matches(pattern).Order(StringComparer.Ordinal).DefaultIfEmpty(pattern) : [pattern];

    private static IEnumerable<string> Matches(string pattern)
    {
        if (!IsPattern(pattern) || Path.GetDirectoryName(pattern) is not { } parent)
        {
            return Path.Exists(pattern) ? [pattern] : [];
        }

        string name = Path.GetFileName(pattern);
        var folders = parent.Length == 0 ? [""] : Matches(parent).Where(Directory.Exists);
        return folders.SelectMany(folder => MatchesIn(folder, name));
    }

    private static IEnumerable<string> MatchesIn(string folder, string name)
    {
        if (!name.AsSpan().ContainsAny('*', '?'))
        {
            return Matches(Path.Join(folder, name));
        }

        // These options skip hidden files, as a shell does, and leave out the quirks of DOS patterns.
        var entries = Directory.EnumerateFileSystemEntries(
            folder.Length > 0 ? folder : ".",
            name,
            new EnumerationOptions()
        );
        return entries.Select(entry => Path.Join(folder, Path.GetFileName(entry)));
    }
}
