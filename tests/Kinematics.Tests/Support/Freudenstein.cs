namespace Kinematics.Tests.Support;

/// <summary>
/// Four-bars through given rotations, from Freudenstein's equation k1 cos psi + k2 cos phi + k3 = cos(phi - psi) and brute force.
/// Starts are given within half a turn, since the other half only changes a length's sign.
/// </summary>
internal sealed class Freudenstein(double[] phi, double[] psi)
{
    /// <summary>The output starts for four points, from the sign changes of a determinant.</summary>
    public List<double> OutputStarts(double inputStart)
    {
        double[] grid = Spaced(0, Math.PI, 20_001),
            values =

            [
                .. grid.Select(start =>
                    Solve(inputStart, start) is var (k, determinant) ? determinant * Miss(k, 1, inputStart, start) : 0
                ),
            ];
        return [.. grid.Skip(1).Where((_, i) => values[i] * values[i + 1] < 0)];
    }

    /// <summary>Both starts for five points, by Newton's method from a fine grid.</summary>
    public List<(double Input, double Output)> Starts()
    {
        var found = new List<(double Input, double Output)>();
        foreach (
            var (first, second) in Spaced(0.01, Math.PI, 48)
                .SelectMany(_ => Spaced(0.02, Math.PI, 48), (a, b) => (a, b))
        )
        {
            var (a, b, step) = (first, second, 1.0);
            for (int iteration = 0; iteration < 30 && step > 1e-9; iteration++)
            {
                const double h = 1e-6;
                var (f, fa, fb) = (Misses(a, b), Misses(a + h, b), Misses(a, b + h));
                var (j11, j12, j21, j22) = ((fa.U - f.U) / h, (fb.U - f.U) / h, (fa.V - f.V) / h, (fb.V - f.V) / h);
                var (da, db) = (
                    (f.U * j22 - f.V * j12) / (j11 * j22 - j12 * j21),
                    (f.V * j11 - f.U * j21) / (j11 * j22 - j12 * j21)
                );
                step = double.Hypot(da, db);
                (a, b) = (a - da * Math.Min(1, 0.2 / step), b - db * Math.Min(1, 0.2 / step));
            }

            if (
                step <= 1e-9
                && Solve(a, b).K[..2].All(k => Math.Abs(k) > 1e-7)
                && !found.Exists(known => Alike(known.Input, a, 1e-6) && Alike(known.Output, b, 1e-6))
            )
            {
                found.Add((a, b));
            }
        }

        return found;
    }

    public static bool Alike(double a, double b, double tolerance) =>
        Math.Abs(Math.IEEERemainder(a - b, Math.PI)) < tolerance;

    private (double U, double V) Misses(double a, double b) =>
        Solve(a, b).K is var k ? (Miss(k, 1, a, b), Miss(k, 3, a, b)) : default;

    private double Miss(double[] k, int i, double a, double b) =>
        k[0] * Math.Cos(b + psi[i]) + k[1] * Math.Cos(a + phi[i]) + k[2] - Math.Cos(a + phi[i] - b - psi[i]);

    // Through the first, third and last point.
    private (double[] K, double Determinant) Solve(double a, double b)
    {
        (double P, double Q, double R) Row(int i) =>
            (Math.Cos(b + psi[i]), Math.Cos(a + phi[i]), Math.Cos(a + phi[i] - b - psi[i]));
        var (u, v, w) = (Row(0), Row(2), Row(phi.Length - 1));
        double determinant = (v.P - u.P) * (w.Q - u.Q) - (v.Q - u.Q) * (w.P - u.P);
        double k1 = ((v.R - u.R) * (w.Q - u.Q) - (v.Q - u.Q) * (w.R - u.R)) / determinant,
            k2 = ((v.P - u.P) * (w.R - u.R) - (v.R - u.R) * (w.P - u.P)) / determinant;
        return ([k1, k2, u.R - k1 * u.P - k2 * u.Q], determinant);
    }
}
