namespace Kinematics.Tasks.Files;

/// <summary>Writes a user's files, each whole or not at all, and says in plain words why one cannot be.</summary>
internal static class OutputFile
{
    /// <summary>Writes a file, unless <paramref name="divert"/> gives a stream for its real path.</summary>
    public static void Write(string path, string text, Func<string, Stream?>? divert = null) =>
        Guard(path, () => AtomicFile.Write(path, Encoding.UTF8.GetBytes(text), overwrite: true, divert), FileFault);

    public static void CreateFolder(string path) => Guard(path, () => Directory.CreateDirectory(path), FolderFault);

    /// <summary>
    /// Why a file cannot be written. The system's own words would often name the scratch file instead.
    /// </summary>
    public static string FileFault(string path, Exception fault) =>
        fault switch
        {
            _ when Directory.Exists(path) => "It is a folder.",
            DirectoryNotFoundException when LinkTarget(path) is { } target =>
                $"It is a link to {target}, whose folder does not exist.",
            UnauthorizedAccessException => "There is no permission to write it, or to write in its folder.",
            _ => fault.Message,
        };

    private static string FolderFault(string path, Exception fault)
    {
        if (LinkTarget(path) is { } target)
        {
            return $"It is a link to {target}, which is not an existing folder.";
        }

        return File.Exists(path) ? "It is not a folder." : fault.Message;
    }

    private static string? LinkTarget(string path) => File.Exists(path) ? new FileInfo(path).LinkTarget : null;

    private static void Guard(string path, Action write, Func<string, Exception, string> cause)
    {
        try
        {
            write();
        }
        catch (Exception fault) when (TextFile.IsFileFault(fault))
        {
            throw new InputException($"{path}: error: This cannot be written. {cause(path, fault)}");
        }
    }
}
