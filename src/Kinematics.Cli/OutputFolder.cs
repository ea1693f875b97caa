namespace Kinematics.Cli;

/// <summary>Where a command leaves its files. Each appears whole or not at all.</summary>
internal sealed class OutputFolder
{
    private readonly string folder;
    private readonly TextWriter messages;

    /// <summary>Makes the folder at once, so that a fault shows before any long work.</summary>
    public OutputFolder(string folder, TextWriter messages)
    {
        this.folder = folder;
        this.messages = messages;
        OutputFile.CreateFolder(folder);
    }

    /// <summary>The folder of a file, which for a bare name is the current one.</summary>
    public static string Holding(string file) => Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".";

    public string PathOf(string name) => Path.Join(folder, name);

    public void Write(string name, string text)
    {
        OutputFile.Write(PathOf(name), text, StandardStream);
        messages.WriteLine($"Wrote {PathOf(name)}");
    }

    // Opened again by name, a redirected stream would have a second position, and what is printed next would land
    // on what was written.
    private static Stream? StandardStream(string realPath) =>
        RealPath.OwnDescriptor(realPath) switch
        {
            "1" => Console.OpenStandardOutput(),
            "2" => Console.OpenStandardError(),
            _ => null,
        };
}
