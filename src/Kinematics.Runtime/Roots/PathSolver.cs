using System.Numerics;

namespace Kinematics.Roots;

/// <summary>
/// All isolated real roots of one group. With probability one, each isolated complex root ends a path of the homotopy.
/// If a path is lost or two end together, all are followed again from another start system. It allocates nothing.
/// </summary>
internal ref struct PathSolver(
    PolynomialGroup group,
    ReadOnlySpan<double> coefficients,
    Span<double> roots,
    Span<Complex> ends
)
{
    private const int MostRounds = 4;

    /// <summary>
    /// Roots nearer than this are one. A double root is only known to about the square root of the rounding.
    /// </summary>
    private const double Resolution = 1e-5;

    /// <summary>A correction or an equation's error below this is rounding.</summary>
    private const double Converged = 1e-10;

    /// <summary>Before its end, a path need only be followed nearly enough not to be taken for another.</summary>
    private const double OnPath = 1e-7;

    /// <summary>A longer correction may lead to another path.</summary>
    private const double SafeCorrection = 0.005;

    /// <summary>Newton's method must shrink each correction by this factor, or it is not near a regular root.</summary>
    private const double Contraction = 16;

    private const int MostCorrections = 4;
    private const int MostSteps = 3000;
    private const double FirstStep = 0.02;
    private const double LongestStep = 0.2;

    /// <summary>A step that needs less than this share of the safe correction can be doubled.</summary>
    private const double EasyStrain = 0.1;

    /// <summary>A path has stalled if its step is below this share of what is left of it.</summary>
    private const double Stalled = 1e-6;

    /// <summary>A path that comes this near its end without reaching it never will.</summary>
    private const double LeastRest = 1e-13;

    /// <summary>Paths to singular roots stall only this near their ends. One that stalls sooner is lost.</summary>
    private const double Endgame = 1e-5;

    /// <summary>Regular ends that are nearer than this show that one path has jumped to the other.</summary>
    private const double SameEnd = 1e-9;

    // Beyond these sizes a root lies at infinity. A singular end is known far less well than a regular one.
    private const double InfiniteAngle = 10;
    private const double InfiniteRegular = 1e9;
    private const double InfiniteSingular = 1e3;

    private readonly ReadOnlySpan<double> coefficients = coefficients;
    private readonly Span<double> roots = roots;
    private readonly Span<Complex> ends = ends;
    private readonly int n = group.Unknowns.Length;
    private Homotopy homotopy;
    private int found;
    private int regular;
    private bool doubtful = true;

    private enum Ending
    {
        Regular,
        Singular,
        Lost,
    }

    public static int Solve(PolynomialGroup group, ReadOnlySpan<double> coefficients, Span<double> roots)
    {
        Span<Complex> room = stackalloc Complex[Homotopy.RoomFor(group)];
        Span<Complex> start = stackalloc Complex[group.Unknowns.Length];
        var solver = new PathSolver(group, coefficients, roots, stackalloc Complex[(int)group.Paths]);
        for (int round = 0; round < MostRounds && solver.doubtful; round++)
        {
            solver.homotopy = new Homotopy(group, coefficients, round, room);
            solver.doubtful = false;
            solver.regular = 0;
            solver.FollowAll(0, 0, start);
        }

        return solver.found;
    }

    private static double Size(ReadOnlySpan<Complex> step, ReadOnlySpan<Complex> w)
    {
        // Measured on the sphere, so that a path may pass near its chart's infinity.
        static double Square(Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;
        double most = 0;
        for (int j = 0; j < w.Length; j++)
        {
            most = Math.Max(most, Math.Sqrt(Square(step[j])) / (1 + Square(w[j])));
        }

        return most;
    }

    // A root of the start system gives each equation one unknown, and one of that equation's roots for it.
    private void FollowAll(int equation, int taken, scoped Span<Complex> start)
    {
        if (equation == n)
        {
            Span<Complex> w = stackalloc Complex[n];
            start.CopyTo(w);
            Record(Follow(w), w);
            return;
        }

        for (int j = 0; j < n; j++)
        {
            for (int k = 0; (taken >> j & 1) == 0 && k < group.Degree(equation, j); k++)
            {
                start[j] = homotopy.StartRoot(equation, j, k);
                FollowAll(equation + 1, taken | 1 << j, start);
            }
        }
    }

    private readonly Ending Follow(scoped Span<Complex> w)
    {
        Span<Complex> trial = stackalloc Complex[n];
        double s = 1;
        double step = FirstStep;
        for (int steps = 0; steps < MostSteps && s > LeastRest && step > Stalled * s; steps++)
        {
            step = Math.Min(step, s);
            double strain = Advance(w, s, step, trial);
            if (!(strain <= 1))
            {
                step /= 2;
                continue;
            }

            trial.CopyTo(w);
            s -= step;
            if (s == 0)
            {
                return Ending.Regular;
            }

            step = Math.Min(LongestStep, strain <= EasyStrain ? 2 * step : step);
        }

        return s < Endgame ? Ending.Singular : Ending.Lost;
    }

    // Predicts by the midpoint rule and corrects. Returns the first correction as a share of what is safe.
    private readonly double Advance(scoped ReadOnlySpan<Complex> w, double s, double step, scoped Span<Complex> trial)
    {
        Span<Complex> change = stackalloc Complex[n];
        w.CopyTo(trial);
        for (int half = 0; half < 2; half++)
        {
            homotopy.Solve(trial, s - half * step / 2, rate: true, change);
            for (int j = 0; j < n; j++)
            {
                trial[j] = w[j] + (half + 1) * step / 2 * change[j];
            }
        }

        double strain = 0;
        double allowed = SafeCorrection;
        double precision = step == s ? Converged : OnPath;
        for (int k = 0; k < MostCorrections && homotopy.Solve(trial, s - step, rate: false, change); k++)
        {
            double size = Size(change, trial);
            if (!(size <= allowed || size < Converged))
            {
                break;
            }

            for (int j = 0; j < n; j++)
            {
                trial[j] += change[j];
            }

            strain = k == 0 ? size / allowed : strain;
            allowed = size / Contraction;
            if (size < (k == 0 ? Converged : precision))
            {
                return strain;
            }
        }

        return double.PositiveInfinity;
    }

    private void Record(Ending ending, scoped ReadOnlySpan<Complex> w)
    {
        Span<double> root = stackalloc double[n];
        // One number that tells different ends apart.
        var signature = Complex.Zero;
        bool isReal = ending != Ending.Lost;
        bool isFinite = true;
        for (int j = 0; j < n; j++)
        {
            var unknown = homotopy.Unknown(j, w[j]);
            root[j] = unknown.Real;
            isReal &= Math.Abs(unknown.Imaginary) < Resolution * (1 + Math.Abs(unknown.Real));
            isFinite &= group.Harmonic[j]
                ? Math.Abs(unknown.Imaginary) < InfiniteAngle
                : unknown.Magnitude < (ending == Ending.Regular ? InfiniteRegular : InfiniteSingular);
            signature += Math.Sqrt(j + 2) * w[j];
        }

        doubtful |= ending == Ending.Lost;
        if (ending == Ending.Regular && isFinite)
        {
            foreach (var other in ends[..regular])
            {
                doubtful |= (other - signature).Magnitude < SameEnd;
            }

            ends[regular++] = signature;
        }

        if (isReal && isFinite && (found + 1) * n <= roots.Length && Satisfies(root) && !IsKnown(root))
        {
            root.CopyTo(roots[(n * found++)..]);
        }
    }

    private readonly bool Satisfies(scoped ReadOnlySpan<double> root)
    {
        int next = 0;
        foreach (int[] exponents in group.Exponents)
        {
            double sum = 0,
                size = 1;
            for (int term = 0; term < exponents.Length; term += 2 * n)
            {
                double value = coefficients[next++];
                for (int j = 0; j < n; j++)
                {
                    value *=
                        Math.Pow(group.Harmonic[j] ? Math.Cos(root[j]) : root[j], exponents[term + 2 * j])
                        * Math.Pow(Math.Sin(root[j]), exponents[term + 2 * j + 1]);
                }

                sum += value;
                size += Math.Abs(value);
            }

            if (!(Math.Abs(sum) <= Converged * size))
            {
                return false;
            }
        }

        return true;
    }

    private readonly bool IsKnown(scoped ReadOnlySpan<double> root)
    {
        for (int known = 0; known < found; known++)
        {
            double apart = 0;
            for (int j = 0; j < n; j++)
            {
                double difference = roots[known * n + j] - root[j];
                apart = Math.Max(
                    apart,
                    Math.Abs(group.Harmonic[j] ? Angle.Wrap(difference) : difference / (1 + Math.Abs(root[j])))
                );
            }

            if (apart < Resolution)
            {
                return true;
            }
        }

        return false;
    }
}
