namespace Kinematics.Tasks.Files;

/// <summary>Reads a user's files, up to a size.</summary>
internal static class TextFile
{
    /// <summary>Reads text in any encoding that <see cref="Decoding"/> knows.</summary>
    public static string Read(string path, int megabytes = InputLimits.FileMegabytes) =>
        Decoding.Decode(ReadBytes(path, megabytes)).Text;

    public static ArraySegment<byte> ReadBytes(string path, int megabytes = InputLimits.FileMegabytes)
    {
        try
        {
            using var stream = File.OpenRead(path);
            return ReadAtMost(stream, megabytes << 20, stream.CanSeek ? stream.Length : 0)
                ?? throw new InputException($"{path}: error: The file is larger than {megabytes} MB.");
        }
        catch (Exception fault) when (IsFileFault(fault))
        {
            // Windows calls a pattern that matched nothing a bad name.
            bool isMissing = fault is FileNotFoundException or DirectoryNotFoundException || IsPattern(path);
            string cause =
                Directory.Exists(path) ? "This is a folder, not a file."
                : isMissing ? "There is no such file."
                : $"The file cannot be read. {fault.Message}";
            throw new InputException($"{path}: error: {cause}");
        }
    }

    /// <summary>Null if there are more bytes. It reads in blocks, since a pipe does not tell its length.</summary>
    public static ArraySegment<byte>? ReadAtMost(Stream stream, int most, long expected)
    {
        using var content = new MemoryStream((int)Math.Min(expected, most));
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0; )
        {
            if (content.Length + count > most)
            {
                return null;
            }

            content.Write(block, 0, count);
        }

        return new ArraySegment<byte>(content.GetBuffer(), 0, (int)content.Length);
    }

    /// <summary>Whether a name has * or ?, and is not that of a file.</summary>
    public static bool IsPattern(string path) => path.AsSpan().ContainsAny('*', '?') && !Path.Exists(path);

    public static bool IsFileFault(Exception fault) =>
        fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;
}
