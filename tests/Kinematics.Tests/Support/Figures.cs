using CsCheck;

namespace Kinematics.Tests.Support;

internal static class Figures
{
    /// <summary>One degree.</summary>
    public const double Deg = Math.PI / 180;

    /// <summary>Makes every property test repeat exactly.</summary>
    public const int Seed = 2012;

    public static readonly VectorWidth[] Widths =
    [
        VectorWidth.Scalar,
        VectorWidth.Bits128,
        VectorWidth.Bits256,
        VectorWidth.Bits512,
    ];

    public static string Repository { get; } = FindRepository();

    public static void Near(double expected, double actual, double tolerance) =>
        Assert.True(
            Math.Abs(expected - actual) <= tolerance,
            $"Expected {expected:R} within {tolerance:G3}, but found {actual:R}."
        );

    public static void SameDirection(double expected, double actual, double tolerance) =>
        Near(0, Math.IEEERemainder(actual - expected, Math.Tau), tolerance);

    public static double[] Spaced(double first, double last, int count) =>
        [.. Enumerable.Range(0, count).Select(i => first + (last - first) * i / (count - 1))];

    /// <summary>Unlike Gen.Double, this does not favour round and tiny numbers, which make degenerate linkages.</summary>
    public static Gen<double> Uniform(double low, double high) =>
        Gen.Double.Unit.Select(t => double.Lerp(low, high, t));

    /// <summary>Draws from one fixed stream. CsCheck's own seed would fix only the first case.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count)
    {
        var stream = new PCG(1, Seed);
        return [.. Enumerable.Range(0, count).Select(k => generator.Generate(stream, null, out _))];
    }

    public static void ForAll<T>(this Gen<T> generator, int count, Action<T> property)
    {
        foreach (var value in generator.Cases(count))
        {
            try
            {
                property(value);
            }
            catch (Exception fault)
            {
                throw new Xunit.Sdk.XunitException($"The property fails for {value}", fault);
            }
        }
    }

    public static long BytesAllocatedBy(Action work)
    {
        work();
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder!.FullName, "Kinematics.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
