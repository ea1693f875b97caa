namespace Kinematics.Tests.Support;

/// <summary>Positions from the law of cosines, against which the derived solvers are held.</summary>
internal static class ByHand
{
    /// <summary>The direction from a pivot to the pin that joins an arm on it to a link from a given point.</summary>
    public static double Dyad(double x, double y, double link, double arm, int assembly)
    {
        double reach = double.Hypot(x, y);
        return Math.Atan2(y, x)
            + (assembly == 0 ? -1 : 1) * Math.Acos((arm * arm + reach * reach - link * link) / (2 * arm * reach));
    }

    public static double FourBar(
        double crank,
        double coupler,
        double rocker,
        double ground,
        double phi,
        int assembly
    ) => Dyad(crank * Math.Cos(phi) - ground, crank * Math.Sin(phi), coupler, rocker, assembly);

    public static double FourBar(Design design, double phi) =>
        FourBar(
            design.Dimensions["crank"],
            design.Dimensions["coupler"],
            design.Dimensions["rocker"],
            design.Dimensions["ground"],
            phi,
            design.Assembly
        );

    /// <summary>The output error of a four-bar design at evenly spaced x.</summary>
    public static double[] Errors(FunctionDesign design, FunctionTask task, Func<double, double> y, int count = 20_001)
    {
        var (first, last) = (task.Target.First, task.Target.Last);
        return
        [
            .. Spaced(0, 1, count)
                .Select(t =>
                    Math.IEEERemainder(
                        FourBar(design, design.InputStart + t * task.InputRange.Low)
                            - design.OutputStart
                            - task.OutputRange.Low * (y(first + t * (last - first)) - y(first)) / (y(last) - y(first)),
                        Math.Tau
                    )
                ),
        ];
    }

    /// <summary>The first three derivatives by central differences of sixth order, fourth for the third.</summary>
    public static (double First, double Second, double Third) Differences(
        Func<double, double> f,
        double x,
        double h = 4e-3
    )
    {
        double Odd(int k) => f(x + k * h) - f(x - k * h);
        double Even(int k) => f(x + k * h) + f(x - k * h) - 2 * f(x);
        return (
            (45 * Odd(1) - 9 * Odd(2) + Odd(3)) / (60 * h),
            (270 * Even(1) - 27 * Even(2) + 2 * Even(3)) / (180 * h * h),
            (-13 * Odd(1) + 8 * Odd(2) - Odd(3)) / (8 * h * h * h)
        );
    }
}
