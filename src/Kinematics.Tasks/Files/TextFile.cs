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
            // In blocks, since a pipe does not tell its length.
            using var stream = File.OpenRead(path);
            using var content = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, megabytes << 20) : 0);
            byte[] block = new byte[1 << 16];
            for (int count; (count = stream.Read(block)) > 0; )
            {
                if (content.Length + count > megabytes << 20)
                {
                    throw new InputException($"{path}: error: The file is larger than {megabytes} MB.");
                }

                content.Write(block, 0, count);
            }

            return new ArraySegment<byte>(content.GetBuffer(), 0, (int)content.Length);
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

    public static bool IsPattern(string path) => path.AsSpan().ContainsAny('*', '?') && !Path.Exists(path);

    public static bool IsFileFault(Exception fault) =>
        fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;
}
