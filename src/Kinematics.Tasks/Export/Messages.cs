namespace Kinematics.Tasks.Export;

/// <summary>Tells a builder what to know of the files made from one result.</summary>
internal sealed class Messages(TextWriter writer, string resultFile)
{
    public void Warn(string message) => writer.WriteLine($"{resultFile}: warning: {message}");

    public void Note(string message) => writer.WriteLine($"{resultFile}: note: {message}");
}
