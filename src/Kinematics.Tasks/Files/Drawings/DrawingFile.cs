using System.IO.Compression;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>Tells drawings from other files by their content, and hands each to its reader.</summary>
internal static partial class DrawingFile
{
    /// <summary>A drawing shows what it is within so many bytes.</summary>
    private const int Head = 1 << 16;

    private const string Export = "Save it as SVG or DXF.";

    /// <summary>The drawing in a file, or null if it holds something else, such as a table.</summary>
    /// <exception cref="InputException">It is damaged, or is a drawing in another format.</exception>
    public static Drawing? Read(string path)
    {
        var bytes = TextFile.ReadBytes(path);
        if (bytes is [0x1F, 0x8B, ..])
        {
            bytes = Unpacked(path, bytes);
        }

        string head = HeadOf(bytes);
        return SvgStart().IsMatch(head) ? SvgReader.Read(path, Decoding.Decode(bytes).Text)
            : DxfStart().IsMatch(head) ? DxfReader.Read(path, bytes)
            : OtherFormat(path, bytes) is { } cause ? throw new InputException($"{path}: error: {cause}")
            : null;
    }

    public static bool IsOne(ArraySegment<byte> bytes) =>
        HeadOf(bytes) is var head && (SvgStart().IsMatch(head) || DxfStart().IsMatch(head));

    private static string HeadOf(ArraySegment<byte> bytes) =>
        Decoding.Decode(bytes.AsSpan(0, Math.Min(bytes.Count, Head))).Text;

    private static string? OtherFormat(string path, ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("AC10"u8) && bytes.Contains((byte)0) ? "This is a DWG file. Save it as DXF."
        : bytes.StartsWith("%PDF"u8) || bytes.StartsWith("%!PS"u8) ? $"This is a PDF or PostScript file. {Export}"
        : bytes.StartsWith("ISO-10303"u8) ? "This is a STEP file. Export the curve's sketch as DXF."
        : bytes is [0x89, (byte)'P', ..] or [0xFF, 0xD8, ..] ? $"This is an image. Trace the curve in it. {Export}"
        : Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".SVG" or ".SVGZ" when bytes.IsEmpty || bytes.Contains((byte)'<') => "The file holds no SVG drawing.",
            ".DXF" when !bytes.ContainsAny(",;\t"u8) => "The file does not begin as a DXF does, with 0 and SECTION.",
            _ => null,
        };

    private static ArraySegment<byte> Unpacked(string path, ArraySegment<byte> bytes)
    {
        try
        {
            using var packed = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count);
            using var stream = new GZipStream(packed, CompressionMode.Decompress);
            return TextFile.ReadAtMost(stream, InputLimits.FileMegabytes << 20, bytes.Count)
                ?? throw new InputException(
                    $"{path}: error: The file unpacks to more than {InputLimits.FileMegabytes} MB."
                );
        }
        catch (InvalidDataException)
        {
            throw new InputException($"{path}: error: The file is compressed, and is damaged.");
        }
    }

    [GeneratedRegex(@"\A\s*(<[?!][\s\S]*?)?<(\w+:)?svg[\s>/]")]
    private static partial Regex SvgStart();

    // Comments may come first, each after the code 999.
    [GeneratedRegex(@"\A(AutoCAD Binary DXF|(?>\s*999[ \t]*(\r*\n|\r)[^\r\n]*)*\s*0[ \t]*[\r\n]+[ \t]*SECTION\b)")]
    private static partial Regex DxfStart();
}
