using System.Text;

namespace Kinematics.Cli.Files;

/// <summary>Where a command leaves its files. Each appears whole or not at all.</summary>
internal sealed class OutputFolder
{
    private readonly string folder;
    private readonly TextWriter messages;

    /// <summary>Makes the folder at once, so that a fault shows before any long work.</summary>
    public OutputFolder(string folder, TextWriter messages)
    {
        (this.folder, this.messages) = (folder, messages);
        Guard(folder, () => Directory.CreateDirectory(folder));
    }

    /// <summary>The folder of a file, which for a bare name is the current one.</summary>
    public static string Holding(string file) => Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".";

    public string PathOf(string name) => Path.Join(folder, name);

    public void Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public void Write(string name, byte[] content)
    {
        Guard(PathOf(name), () => AtomicFile.Write(PathOf(name), content, overwrite: true));
        messages.WriteLine($"Wrote {PathOf(name)}");
    }

    private static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault) when (TextFile.IsFileFault(fault))
        {
            throw new InputException($"{path}: error: This cannot be written. {fault.Message}");
        }
    }
}
