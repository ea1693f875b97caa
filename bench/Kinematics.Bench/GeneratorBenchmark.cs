using Kinematics.Generators;
using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>The warm time from the text of each catalogue spec to its C#.</summary>
internal static class GeneratorBenchmark
{
    public static void Run()
    {
        foreach (var (name, type) in Catalogue.Types)
        {
            string Compile() =>
                Solver.Compile(type.Info.Spec, "Specs").Source
                ?? throw new BenchmarkException($"{name} does not compile.");
            Compile();
            Score.AtMost(name, Enumerable.Range(0, 5).Min(_ => Timing.Once(Compile).Milliseconds), " ms", 100);
        }
    }
}
