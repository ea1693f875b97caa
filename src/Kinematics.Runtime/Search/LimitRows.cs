using System.Runtime.CompilerServices;
using Kinematics.Designs;
using Kinematics.Numerics;
using Kinematics.Optimization;

namespace Kinematics.Search;

/// <summary>The rows of one limit, counted from the first constraint.</summary>
internal sealed record RowRun(int First, int Length);

/// <summary>A task's limits as constraints on a sampled motion: runs of one row for each sample.</summary>
internal sealed class LimitRows<T>
    where T : struct, IMechanism<T>
{
    /// <summary>The limits are tightened by this much, so that the final check never finds them broken by rounding.</summary>
    public const double Inset = 2e-8;

    private readonly DesignSpace space;
    private readonly SampledMotion<T> motion;
    private readonly (int Quantity, double Bound, double Scale)[] sides;
    private readonly (int After, double Share)[] places;
    private readonly int working;
    private readonly double margin;
    private readonly int parameters = T.Info.Shape.Parameters;

    /// <param name="space">The parameters.</param>
    /// <param name="motion">The samples.</param>
    /// <param name="working">How many of them lie in the working range. Only the clearance counts at the others.</param>
    /// <param name="limits">The limits.</param>
    /// <param name="clearance">The least clearance.</param>
    public LimitRows(DesignSpace space, SampledMotion<T> motion, int working, Limits limits, double clearance)
    {
        (this.space, this.motion, this.working, margin) = (space, motion, working, Math.Sin(clearance + 10 * Inset));
        var found = new List<(int, double, double)>();
        foreach (var (index, quantity) in Limits.Boundable(T.Info).Index())
        {
            // A bound that the formula keeps anyway would only put a kink in the optimiser's way.
            var (bounds, scale) = (Inspection.Effective(quantity, limits), quantity.IsDistance ? 1 / space.Size : 1);
            double inset = Math.Min(Inset / scale, (bounds.High - bounds.Low) / 2);
            if (bounds.Low > quantity.Range.Low)
            {
                found.Add((index, bounds.Low + inset, -scale));
            }

            if (bounds.High < quantity.Range.High - 1e-12)
            {
                found.Add((index, bounds.High - inset, scale));
            }
        }

        (sides, places) = ([.. found], new (int, double)[motion.Offsets.Length]);
    }

    public int Count => sides.Length * working + T.Info.Shape.Groups * motion.Offsets.Length;

    public IEnumerable<RowRun> Runs =>
        Enumerable
            .Range(0, sides.Length + T.Info.Shape.Groups)
            .Select(k =>
                k < sides.Length
                    ? new RowRun(k * working, working)
                    : new RowRun(
                        sides.Length * working + (k - sides.Length) * motion.Offsets.Length,
                        motion.Offsets.Length
                    )
            );

    private double ClearanceScale => 0.5 / Math.Max(margin, 0.05);

    /// <summary>A quantity's derivatives by one of the design's values, or nothing for one that only sets a level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> Derivatives(int quantity, int slot) =>
        slot < parameters ? motion.ByDimension(quantity, slot)
        : slot == space.InputStart || slot == space.Span ? motion.ByInput(quantity)
        : [];

    [MethodImpl(Hot.Loop)]
    public void Write(Residuals residuals, int row, ReadOnlySpan<double> slopes)
    {
        foreach (var (quantity, bound, scale) in sides)
        {
            var values = motion.Values(quantity);
            for (int i = 0; i < working; i++)
            {
                residuals.Values[row + i] = scale * (values[i] - bound);
            }

            if (!residuals.OnlyBroken || IsBroken(residuals.Values.AsSpan(row, working)))
            {
                WriteDerivatives(residuals, row, working, quantity, scale, slopes);
            }

            row += working;
        }

        for (int g = 0; g < T.Info.Shape.Groups; g++, row += motion.Offsets.Length)
        {
            WriteClearance(residuals, row, motion.FirstClearance + g, slopes);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void WriteDerivatives(
        Residuals residuals,
        int row,
        int length,
        int quantity,
        double scale,
        ReadOnlySpan<double> slopes
    )
    {
        for (int p = 0; p < slopes.Length; p++)
        {
            if (Derivatives(quantity, space.SlotOf(p)) is { Length: > 0 } derivatives)
            {
                var into = residuals.Derivatives(p).Slice(row, length);
                Dense.Scale(derivatives, scale * slopes[p], into);
                if (space.SlotOf(p) == space.Span)
                {
                    Dense.Multiply(into, motion.Rates, into);
                }
            }
        }
    }

    /// <summary>Adds to each clearance's margin what it can lose when one dimension is off by this much, and a tenth for what is not linear.</summary>
    public void AddMargins(int dimension, double width, Span<double> margins)
    {
        for (int g = 0, row = sides.Length * working; g < T.Info.Shape.Groups; g++)
        {
            var clearance = motion.Values(motion.FirstClearance + g);
            var rate = motion.ByDimension(motion.FirstClearance + g, dimension);
            for (int i = 0; i < rate.Length; i++)
            {
                margins[row++] += 1.1 * ClearanceScale * width * Math.Abs(2 * clearance[i] * rate[i]);
            }
        }
    }

    // On the square of the clearance, which stays smooth where the linkage is about to jam.
    [MethodImpl(Hot.Loop)]
    private void WriteClearance(Residuals residuals, int row, int quantity, ReadOnlySpan<double> slopes)
    {
        var clearance = motion.Values(quantity);
        var rate = motion.ByInput(quantity);
        var (offsets, scale) = (motion.Offsets, ClearanceScale);
        var values = residuals.Values.AsSpan(row, offsets.Length);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = scale * (margin * margin - clearance[i] * clearance[i]);
        }

        // A gap can open between two samples. Where the clearance dips there, the nearer sample's row stands for the dip.
        int dips = 0;
        for (int i = 0; i + 1 < values.Length; i++)
        {
            if (clearance[i] * rate[i] * (clearance[i + 1] * rate[i + 1]) > 0)
            {
                continue;
            }

            double width = offsets[i + 1] - offsets[i];
            double leaving = 2 * clearance[i] * rate[i] * width,
                arriving = 2 * clearance[i + 1] * rate[i + 1] * width;
            if (leaving < 0 && arriving > 0)
            {
                var (share, lowest) = Dip(
                    clearance[i] * clearance[i],
                    leaving,
                    clearance[i + 1] * clearance[i + 1],
                    arriving
                );
                values[share < 0.5 ? i : i + 1] = scale * (margin * margin - lowest);
                places[dips++] = (i, share);
            }
        }

        if (residuals.OnlyBroken && !IsBroken(values))
        {
            return;
        }

        WriteDerivatives(residuals, row, values.Length, quantity, -2 * scale, slopes);
        for (int p = 0; p < slopes.Length; p++)
        {
            var derivatives = residuals.Derivatives(p).Slice(row, values.Length);
            Dense.Multiply(derivatives, clearance, derivatives);
            foreach (var (i, share) in places.AsSpan(0, dips))
            {
                derivatives[share < 0.5 ? i : i + 1] = double.Lerp(derivatives[i], derivatives[i + 1], share);
            }
        }
    }

    private static bool IsBroken(ReadOnlySpan<double> values) => Dense.NextAbove(values, 0, 0) < values.Length;

    // The minimum of the cubic with these values and slopes at 0 and 1.
    private static (double Share, double Value) Dip(double first, double leaving, double last, double arriving)
    {
        double square = 3 * (last - first) - 2 * leaving - arriving,
            cube = 2 * (first - last) + leaving + arriving;
        double share = Math.Clamp(
            -leaving / (square + Math.Sqrt(Math.Max(0, square * square - 3 * cube * leaving))),
            0,
            1
        );
        return (share, first + share * (leaving + share * (square + share * cube)));
    }
}
