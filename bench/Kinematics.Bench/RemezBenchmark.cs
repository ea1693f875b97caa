using Kinematics.LinearForms;
using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>The time and the memory of all exchanges of the RTSR approximation of x^0.8.</summary>
internal static class RemezBenchmark
{
    public static void Run()
    {
        var task = new FunctionTask
        {
            Target = Target.FromFunction(x => Math.Pow(x, 0.8), 1, 3),
            InputStart = double.DegreesToRadians(72),
            InputRange = double.DegreesToRadians(108),
            OutputStart = double.DegreesToRadians(18),
            OutputRange = double.DegreesToRadians(90),
        };
        var map = new CoefficientMap(MechanismType.Of<Rtsr>(), task);
        foreach (var exchange in Enum.GetValues<Exchange>())
        {
            var remez = new Remez(
                new LinearProblem(map, new(task, task.InputStart.Low, task.OutputStart.Low)),
                exchange
            );
            int steps = 0;
            var (nanoseconds, bytes) = Timing.Best(20, _ =>
            {
                remez.Begin();
                steps = 1;
                while (remez.Step())
                {
                    steps++;
                }
            });
            Console.WriteLine(
                $"{exchange, -10}{steps} steps to L = {remez.Level:E4} in {nanoseconds / 1000:F0} µs, {bytes} bytes"
            );
        }
    }
}
