namespace Kinematics.Bench;

internal sealed class BenchmarkException(string message) : Exception(message);

/// <summary>A C program from bench/baselines, which prints its time and then values by which to check it.</summary>
internal sealed class Peer
{
    public const string Scalar = "-O3 -march=native";
    public const string Vector = "-O3 -march=native -ffast-math -mprefer-vector-width=512";

    private readonly string program;

    public Peer(string source, string flags)
        : this("gcc", source + ".c", $"{source}-{(flags == Vector ? "vector" : "scalar")}", flags) { }

    public Peer(string compiler, string file, string name, string flags)
    {
        program = Command.Baseline(name);
        string[] libraries = flags.StartsWith(Vector, StringComparison.Ordinal) ? ["-lmvec", "-lm"] : ["-lm"];
        Command.Run(compiler, [.. flags.Split(' '), Command.Baseline(file), "-o", program, .. libraries]);
    }

    public double[] Run(params double[] arguments) =>
        Command.Numbers(Command.Run(program, arguments.Select(Command.Word)));
}
