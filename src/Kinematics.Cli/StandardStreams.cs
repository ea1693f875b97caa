using System.Text;

namespace Kinematics.Cli;

/// <summary>Text for the terminal, or UTF-8 for a file or a pipe.</summary>
internal static class StandardStreams
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static (TextWriter Output, TextWriter Error) Open()
    {
        // On Windows any other encoding sets the console's code page, which outlasts the process however that ends.
        // UTF-16 goes to the console as it is.
        Console.OutputEncoding = OperatingSystem.IsWindows() ? Encoding.Unicode : Utf8;
        var output = Console.IsOutputRedirected ? Redirected(Console.OpenStandardOutput()) : Console.Out;
        var error = Console.IsErrorRedirected ? Redirected(Console.OpenStandardError()) : Console.Error;
        return (output, error);
    }

    private static TextWriter Redirected(Stream stream) =>
        TextWriter.Synchronized(new StreamWriter(stream, Utf8) { AutoFlush = true });
}
