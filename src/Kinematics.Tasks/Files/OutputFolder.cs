using System.Text;

namespace Kinematics.Tasks.Files;

/// <summary>Where a command leaves its files. Each appears whole or not at all.</summary>
internal sealed class OutputFolder
{
    private readonly string folder;
    private readonly TextWriter messages;

    /// <summary>Makes the folder at once, so that a fault shows before any long work.</summary>
    public OutputFolder(string folder, TextWriter messages)
    {
        (this.folder, this.messages) = (folder, messages);
        Guard(folder, () => Directory.CreateDirectory(folder), FolderFault);
    }

    /// <summary>The folder of a file, which for a bare name is the current one.</summary>
    public static string Holding(string file) => Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".";

    public string PathOf(string name) => Path.Join(folder, name);

    public void Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public void Write(string name, byte[] content)
    {
        Guard(PathOf(name), () => AtomicFile.Write(PathOf(name), content, overwrite: true), FileFault);
        messages.WriteLine($"Wrote {PathOf(name)}");
    }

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
