using System.Buffers;
using System.Collections;
using System.Text.Unicode;

namespace Kinematics.Tasks.Files;

/// <summary>
/// Bytes to text. Numbers and keywords are ASCII in every legacy code page, so it is enough to guess one and to tell
/// where.
/// </summary>
internal static class Decoding
{
    /// <summary>The bytes from which UTF-16 without a mark is told.</summary>
    private const int Sampled = 4096;

    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>
    /// The text without its byte-order mark, and which of its characters were not Unicode and were read as
    /// Windows-1252, if any.
    /// </summary>
    public static (string Text, BitArray? Guessed) Decode(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return (encoding.GetString(bytes[encoding.Preamble.Length..]), null);
            }
        }

        if (Unmarked(bytes[..Math.Min(bytes.Length, Sampled)]) is { } wide)
        {
            return (wide.GetString(bytes), null);
        }

        bytes = bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[3..] : bytes;
        return Utf8.IsValid(bytes) ? (Encoding.UTF8.GetString(bytes), null) : Legacy(bytes);
    }

    // In UTF-16 every other byte of ASCII is zero.
    private static Encoding? Unmarked(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        return Math.Abs(zeros[0] - zeros[1]) <= head.Length / 8 ? null
            : zeros[1] > zeros[0] ? Encoding.Unicode
            : Encoding.BigEndianUnicode;
    }

    // Byte by byte, so that one stray byte does not spoil the rest of a UTF-8 file.
    private static (string, BitArray) Legacy(ReadOnlySpan<byte> bytes)
    {
        string page = CodePagesEncodingProvider
            .Instance.GetEncoding(1252)!
            .GetString([.. Enumerable.Range(0, 256).Select(code => (byte)code)]);
        char[] text = new char[bytes.Length];
        var guessed = new BitArray(bytes.Length);
        int length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(
                bytes,
                text.AsSpan(length),
                out int read,
                out int written,
                replaceInvalidSequences: false
            );
            length += written;
            if (status == OperationStatus.Done)
            {
                return (new string(text, 0, length), guessed);
            }

            guessed[length] = true;
            text[length++] = page[bytes[read]];
            bytes = bytes[(read + 1)..];
        }
    }
}
