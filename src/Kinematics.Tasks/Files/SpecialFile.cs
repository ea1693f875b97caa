namespace Kinematics.Tasks.Files;

/// <summary>Pipes, devices and open descriptors, which must be written into and never replaced.</summary>
internal static class SpecialFile
{
    private const string WindowsDevices = @"\\.\";

    /// <summary>Null for a regular file, or one that does not exist. A pipe waits for its reader.</summary>
    /// <param name="path">A path from <see cref="RealPath"/>.</param>
    public static Stream? Open(string path)
    {
        if (RealPath.IsDescriptor(path))
        {
            return Unbuffered(path, FileMode.Append);
        }

        if (OperatingSystem.IsWindows())
        {
            return path.StartsWith(WindowsDevices, StringComparison.Ordinal) ? Unbuffered(path, FileMode.Open) : null;
        }

        // .NET does not tell a file's type. Only a regular file has a length, or can be given one.
        if (new FileInfo(path) is not { Exists: true, Length: 0 })
        {
            return null;
        }

        var stream = Unbuffered(path, FileMode.Open);
        if (Path.GetDirectoryName(path) == "/dev" || !TakesLength(stream))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static FileStream Unbuffered(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    private static bool TakesLength(FileStream stream)
    {
        try
        {
            stream.SetLength(stream.Length);
            return true;
        }
        catch (Exception fault) when (TextFile.IsFileFault(fault))
        {
            return false;
        }
    }
}
