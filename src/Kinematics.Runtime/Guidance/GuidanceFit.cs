using System.Numerics;
using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;

namespace Kinematics.Guidance;

internal enum Aim
{
    LeastSquares,
    Minimax,

    /// <summary>Minimax along directions that stay fixed, since tolerances move a miss sideways too.</summary>
    Robust,

    /// <summary>No miss at all, and then the best transmission angle.</summary>
    Transmission,
}

/// <summary>The misses, as shares of the targets' size, under the task's regions and limits.</summary>
internal readonly struct GuidanceFit<T> : Tolerancing.IToleranceFit<T>
    where T : struct, IMechanism<T>
{
    public const int DraftTargets = 500;

    /// <summary>The slack of an equation that stands as two inequalities, which would otherwise contradict each other by rounding.</summary>
    private const double Band = 1e-9;

    private readonly GuidanceSpace space;
    private readonly Procrustes<T> procrustes;
    private readonly (int Miss, Complex Normal, double Bound)[] sides;
    private readonly int[] transmissions;
    private readonly double[] spots;
    private readonly Complex[] fan;
    private readonly int working;
    private readonly bool isCoarse;
    private readonly bool fanFollows;

    public GuidanceFit(GuidanceSpace space, Aim aim, Density density, IReadOnlyList<Spot> extra, double clearance)
    {
        var (goal, shape) = (space.Goal, T.Info.Shape);
        (this.space, isCoarse, aim) = (
            space,
            density == Density.Coarse,
            density == Density.Coarse ? Aim.LeastSquares : aim
        );
        var row = space.LimitSamples<T>(
            (
                isCoarse ? 8
                : density == Density.Dense ? 256
                : 16
            ) * (T.Info.Kernels.Assemblies > 0 && !goal.Task.Closed ? 1 : 2),
            extra,
            out spots
        );
        (Linkage, working) = (new SampledLinkage<T>(space.Space, [row], goal.Task.Limits, clearance), row.Working);
        Misses = new Misses<T>(
            space,
            density == Density.Final ? int.MaxValue
                : density == Density.Draft ? DraftTargets
                : !isCoarse ? 64
                : goal.IsTimed ? 24
                : 2
        );
        procrustes = new Procrustes<T>(space, Misses, Linkage);

        // A distance is the greatest of a miss's components along a fan of directions, which keeps its curvature in a linear model.
        int directions =
            aim == Aim.Transmission ? 0
            : aim == Aim.Minimax ? 6
            : aim == Aim.Robust ? 12
            : 2;
        fan = [.. Enumerable.Range(0, directions).Select(k => Plane.Turn(k * Math.PI / directions) / goal.Size)];
        fanFollows = aim == Aim.Minimax;
        int[] measures =
        [
            .. Enumerable
                .Range(0, shape.Measures)
                .Where(m => T.Info.Measures[m].IsTransmission)
                .Select(m => shape.Unknowns + m),
        ];
        transmissions =
            aim != Aim.Transmission ? []
            : measures.Length > 0 ? measures
            : [.. Enumerable.Range(shape.Unknowns + shape.Measures, shape.Groups)];

        int errors = Misses.Errors,
            rows = errors * directions + transmissions.Length * working;
        var regions = goal
            .Task.Pivots.Values.Select((region, k) => (Miss: errors + k, Region: region, goal.Centre))
            .Concat(
                Enumerable
                    .Range(0, aim == Aim.Transmission ? errors : 0)
                    .Select(j => (j, (Region)Complex.Zero, Complex.Zero))
            );
        sides = [.. regions.SelectMany(r => Sides(r.Item1, r.Item2, r.Item3, goal.Size))];
        Residuals = new Residuals(
            space.Space.Count,
            [.. Enumerable.Repeat(1.0 / rows, rows)],
            sides.Length + Linkage.Constraints
        );
    }

    public Residuals Residuals { get; }

    public SampledLinkage<T> Linkage { get; }

    public Misses<T> Misses { get; }

    public bool Evaluate(ReadOnlySpan<double> x)
    {
        if (!Linkage.Update(x) || !Misses.Move(Linkage))
        {
            return false;
        }

        if (isCoarse)
        {
            procrustes.Place();
        }

        if (!Misses.Measure(Linkage))
        {
            return false;
        }

        if (isCoarse)
        {
            procrustes.Project();
        }

        WriteMisses();
        WriteTransmissions();
        for (int k = 0; k < sides.Length; k++)
        {
            Write(Residuals.Errors + k, sides[k].Miss, sides[k].Normal);
            Residuals.Values[Residuals.Errors + k] -= sides[k].Bound;
        }

        return Linkage.WriteLimits(Residuals, Residuals.Errors + sides.Length, x);
    }

    public void AddMargins(int dimension, double width, Span<double> margins)
    {
        var changes = Misses.ByDimension(dimension, Linkage.Values);
        for (int row = 0; row < Misses.Errors * fan.Length; row++)
        {
            margins[row] += width * Math.Abs(Plane.Dot(fan[row % fan.Length], changes[row / fan.Length]));
        }
    }

    public void Complete(Span<double> x)
    {
        var (all, values) = (space.Space, Linkage.Values);
        if (all.IndexOf(space.Attitude) is >= 0 and var attitude)
        {
            var sum = Complex.Zero;
            foreach (var miss in Misses.Values.AsSpan(Misses.Wanted.Length..Misses.Errors))
            {
                sum += Plane.Turn(miss.Real / space.Goal.AngleWeight);
            }

            x[attitude] = values[space.Attitude] - sum.Phase;
        }

        procrustes.Place();
        procrustes.Keep(x);

        // A fresh start also takes the targets' size, unless a dimension sets its own.
        bool scalable = isCoarse && double.IsFinite(procrustes.Scale);
        for (int slot = 0; slot < space.X; slot++)
        {
            scalable &= !(all.Quantities[slot].IsDistance && space.Given[slot] is { IsFixed: true, Low: not 0 });
        }

        for (int p = 0; scalable && p < x.Length; p++)
        {
            if (all.Quantities[all.SlotOf(p)] is { IsDistance: true, AffectsMotion: true })
            {
                x[p] = all.Scaled(p, values[all.SlotOf(p)], procrustes.Scale);
            }
        }
    }

    public Candidate Capture(double[] x, double merit)
    {
        if (isCoarse)
        {
            procrustes.Keep(x);
        }

        return Linkage.Capture(x, merit, Residuals);
    }

    public (List<Summit> Errors, List<Summit> Constraints) Summits() =>
        ([], Linkage.LimitSummits(Residuals, Residuals.Errors + sides.Length, spots, [0]));

    private static IEnumerable<(int, Complex, double)> Sides(int miss, Region region, Complex centre, double size) =>
        from axis in new[] { (Normal: Complex.One, Bounds: region.X), (Normal: Complex.ImaginaryOne, Bounds: region.Y) }
        from side in new[] { (Sign: -1, Bound: axis.Bounds.Low), (Sign: 1, Bound: axis.Bounds.High) }
        where double.IsFinite(side.Bound)
        select (
            miss,
            side.Sign * axis.Normal / size,
            side.Sign * (side.Bound - Plane.Dot(axis.Normal, centre)) / size + (axis.Bounds.IsFixed ? Band : 0)
        );

    private void WriteMisses()
    {
        for (int j = 0; j < Misses.Errors; j++)
        {
            var first =
                fanFollows && Misses.Values[j] is { Magnitude: > 0 and var distance } miss
                    ? miss / distance
                    : Complex.One;
            for (int k = 0; k < fan.Length; k++)
            {
                Write(j * fan.Length + k, j, first * fan[k]);
            }
        }
    }

    private void WriteTransmissions()
    {
        var motion = Linkage.Motions[0];
        for (int t = 0; t < transmissions.Length; t++)
        {
            var values = motion.Values(transmissions[t]);
            double ideal = transmissions[t] < motion.FirstClearance ? Math.PI / 2 : Math.CopySign(1, values[0]);
            for (int i = 0; i < working; i++)
            {
                Residuals.Values[t * working + i] = values[i] - ideal;
            }

            Linkage.WriteOutputDerivatives(Residuals, t * working, 0, 1, transmissions[t]);
        }
    }

    private void Write(int row, int miss, Complex normal)
    {
        var (from, into, stride, step) = (Misses.Jacobian, Residuals.Jacobian, Misses.Count, Residuals.Count);
        Residuals.Values[row] = Plane.Dot(normal, Misses.Values[miss]);
        for (; miss < from.Length; miss += stride, row += step)
        {
            into[row] = Plane.Dot(normal, from[miss]);
        }
    }
}
