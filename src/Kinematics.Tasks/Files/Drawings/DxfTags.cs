using System.Buffers.Binary;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>A group code and its value. In a binary file it has no line, and a number is given as text too.</summary>
internal readonly record struct DxfTag(int Code, string Value, int Line = 0);

/// <summary>A DXF file, as text or binary, cut into its tags.</summary>
internal static partial class DxfTags
{
    private const int Comment = 999;

    /// <summary>In R12, this byte announces a code of two bytes.</summary>
    private const int LongCode = 255;

    /// <summary>The header names its code page within so many bytes.</summary>
    private const int Head = 4096;

    private static ReadOnlySpan<byte> BinaryMark => "AutoCAD Binary DXF\r\n\x1A\0"u8;

    public static IEnumerable<DxfTag> Of(ArraySegment<byte> bytes, Drawing drawing)
    {
        var page = CodePageOf(bytes);
        return bytes.AsSpan().StartsWith(BinaryMark) ? OfBinary(bytes, page) : OfText(Decode(bytes, page), drawing);
    }

    public static string Place(int line) => line > 0 ? FormattableString.Invariant($"({line})") : "";

    private static Encoding? CodePageOf(ReadOnlySpan<byte> bytes)
    {
        var match = CodePage().Match(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, Head)]));
        return match.Success
            ? CodePagesEncodingProvider.Instance.GetEncoding(
                int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            )
            : null;
    }

    // Files name a code page even when they are in UTF-8, as all are since AutoCAD 2007.
    private static string Decode(ReadOnlySpan<byte> bytes, Encoding? page)
    {
        var (text, guessed) = Decoding.Decode(bytes);
        return guessed is null || page is null ? text : page.GetString(bytes);
    }

    private static IEnumerable<DxfTag> OfText(string text, Drawing drawing)
    {
        // A line end that was converted twice is still one.
        using var lines = new StringReader(text.Replace("\r\r\n", "\n", StringComparison.Ordinal));
        for (int line = 1; lines.ReadLine() is { } first; line++)
        {
            if (string.IsNullOrWhiteSpace(first))
            {
                continue;
            }

            if (!int.TryParse(first, CultureInfo.InvariantCulture, out int code))
            {
                string found = Drawing.Quoted(first.Trim());
                throw drawing.Fault($"The file is damaged: a group code belongs here, not {found}.", Place(line));
            }

            if (lines.ReadLine() is { } value && code != Comment)
            {
                yield return new DxfTag(code, value.Trim(), line + 1);
            }

            line++;
        }
    }

    /// <summary>It ends early, as if the file did, at a value that is cut short.</summary>
    private static IEnumerable<DxfTag> OfBinary(ArraySegment<byte> bytes, Encoding? page)
    {
        var rest = bytes[BinaryMark.Length..];

        // The first code is 0, in one byte until R12 and in two since.
        bool hasShortCodes = rest is [_, not 0, ..];
        while (rest.Count > 3)
        {
            var (code, width) =
                !hasShortCodes ? (BinaryPrimitives.ReadUInt16LittleEndian(rest), 2)
                : rest[0] == LongCode ? (BinaryPrimitives.ReadUInt16LittleEndian(rest[1..]), 3)
                : ((int)rest[0], 1);
            rest = rest[width..];
            if (ValueOf(code, rest, page) is not var (value, length))
            {
                yield break;
            }

            rest = rest[length..];
            yield return new DxfTag(code, value);
        }
    }

    // The DXF reference gives the type of each range of codes.
    private static (string Value, int Length)? ValueOf(int code, ReadOnlySpan<byte> rest, Encoding? page)
    {
        bool isReal =
            code
            is (>= 10 and < 60)
                or (>= 110 and < 150)
                or (>= 210 and < 240)
                or (>= 460 and < 470)
                or (>= 1010 and < 1060);
        int? size = code switch
        {
            _ when isReal => sizeof(double),
            (>= 60 and < 80) or (>= 170 and < 180) or (>= 270 and < 290) or (>= 370 and < 390) => sizeof(short),
            (>= 400 and < 410) or (>= 1060 and < 1071) => sizeof(short),
            (>= 90 and < 100) or (>= 420 and < 430) or (>= 440 and < 460) or 1071 => sizeof(int),
            >= 160 and < 170 => sizeof(long),
            >= 290 and < 300 => sizeof(bool),
            (>= 310 and < 320) or 1004 => 1 + rest[0],
            _ => null,
        };
        if (size is not { } length)
        {
            return rest.IndexOf((byte)0) is >= 0 and var end ? (Decode(rest[..end], page).Trim(), end + 1) : null;
        }

        if (length > rest.Length)
        {
            return null;
        }

        // No curve needs a value of the other types.
        double number =
            isReal ? BinaryPrimitives.ReadDoubleLittleEndian(rest)
            : length == sizeof(short) ? BinaryPrimitives.ReadInt16LittleEndian(rest)
            : 0;
        return (number.ToString("R", CultureInfo.InvariantCulture), length);
    }

    [GeneratedRegex(@"\$DWGCODEPAGE[\s\x00\x03]+3?\s*(?i:ANSI_)([0-9]{3,4})")]
    private static partial Regex CodePage();
}
