namespace Kinematics.Tasks.Files;

/// <summary>
/// Follows symbolic links as the system does. That of .NET takes ".." in a link's target by its letters.
/// </summary>
internal static partial class RealPath
{
    /// <summary>Linux gives up after as many.</summary>
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The full path without links, which need not exist. The name of an open descriptor stays.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Of(string path)
    {
        var ahead = new Stack<string>();
        string reached = Enter("", Path.GetFullPath(path), ahead);
        int links = 0;
        while (ahead.TryPop(out string? name))
        {
            string next = Path.GetFullPath(Path.Join(reached, name));
            bool endsAtDescriptor = ahead.Count == 0 && IsDescriptor(next);
            if (endsAtDescriptor || new FileInfo(next).LinkTarget is not { } target)
            {
                reached = next;
            }
            else if (++links <= MostLinks)
            {
                reached = Enter(reached, target, ahead);
            }
            else
            {
                throw new IOException("Its symbolic links form a loop.");
            }
        }

        return reached;
    }

    /// <summary>Whether a real path names something that a process has open, as /dev/stdout does.</summary>
    public static bool IsDescriptor(string realPath) => Descriptor().IsMatch(realPath);

    /// <summary>The number of this process's descriptor that a real path names, if it names one.</summary>
    public static string? OwnDescriptor(string realPath)
    {
        var match = Descriptor().Match(realPath);
        var process = match.Groups["process"];
        bool isOwn = !process.Success || process.Value == Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
        return match.Success && isOwn ? match.Groups["number"].Value : null;
    }

    /// <summary>Puts a path's names before those that are still to be walked, and returns where they start.</summary>
    private static string Enter(string folder, string path, Stack<string> ahead)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string[] names = path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        foreach (string name in Enumerable.Reverse(names))
        {
            ahead.Push(name);
        }

        return root.Length > 0 ? root : folder;
    }

    [GeneratedRegex("^/(dev|proc/(?<process>[0-9]+))/fd/(?<number>[0-9]+)$")]
    private static partial Regex Descriptor();
}
