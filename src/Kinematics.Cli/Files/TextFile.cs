using System.Text;

namespace Kinematics.Cli.Files;

/// <summary>The one place where kin reads and writes files.</summary>
internal static class TextFile
{
    private const long MostBytes = 32 << 20;

    /// <summary>Reads UTF-8, or whatever a byte-order mark says.</summary>
    public static string Read(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            using var reader = new StreamReader(stream, new UTF8Encoding(false, throwOnInvalidBytes: true), detectEncodingFromByteOrderMarks: true);
            var text = new StringBuilder();
            char[] block = new char[4096];
            for (int count; (count = reader.Read(block)) > 0;)
            {
                if (text.Append(block, 0, count).Length > MostBytes)
                {
                    throw new InputException($"{path}: error: The file is larger than {MostBytes >> 20} MB.");
                }
            }

            return text.ToString();
        }
        catch (Exception fault) when (IsFileFault(fault))
        {
            string cause = fault is DecoderFallbackException ? "The file is not UTF-8 text. Save it as UTF-8."
                : Directory.Exists(path) ? "This is a folder, not a file."
                : fault is FileNotFoundException or DirectoryNotFoundException ? "There is no such file."
                : $"The file cannot be read. {fault.Message}";
            throw new InputException($"{path}: error: {cause}");
        }
    }

    public static bool IsFileFault(Exception fault) => fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;
}
