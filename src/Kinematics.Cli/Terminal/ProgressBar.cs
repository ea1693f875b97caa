using System.Diagnostics;

namespace Kinematics.Cli.Terminal;

/// <summary>One line on a terminal, which appears only if the work takes a while and is gone when it ends.</summary>
internal sealed class ProgressBar(TextWriter terminal, TimeSpan delay) : IProgress<double>, IDisposable
{
    private const int Cells = 24;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private int drawn;

    public void Report(double value)
    {
        if (clock.Elapsed >= delay)
        {
            int done = (int)(Math.Clamp(value, 0, 1) * Cells);
            string bar = new string('█', done).PadRight(Cells, '░');
            string line = $"{bar} {(int)(100 * value), 3}%  Ctrl-C keeps the best so far";
            terminal.Write('\r' + line);
            drawn = line.Length;
        }
    }

    public void Dispose() => terminal.Write(drawn > 0 ? $"\r{new string(' ', drawn + 2)}\r" : "");
}
