using System.Numerics;
using Kinematics.Search;

namespace Kinematics.Guidance;

/// <summary>
/// By how much a linkage misses each target, as vectors in the task's plane, with their derivatives by the parameters.
/// They come in this order: positions, velocities, rotations (as real parts), and then the places of the pivots that have a region.
/// </summary>
internal sealed class Misses<T>
    where T : struct, IMechanism<T>
{
    private const int Slides = 4;

    /// <summary>The step over which exact derivatives of a position are differenced to give those of a velocity.</summary>
    private const double Side = 1e-5;

    private readonly GuidanceSpace space;
    private readonly Goal goal;
    private readonly SampledBody<T> body;
    private readonly int[] moving;
    private readonly int[] pivots;
    private readonly Complex[] pivot;
    private readonly double[] rates;
    private readonly int n;
    private Complex[]? byDimension;

    public Misses(GuidanceSpace space, int mostTargets)
    {
        (this.space, goal, Timing) = (space, space.Goal, new Timing(space, mostTargets));
        (n, rates) = (Timing.Targets.Length, new double[Timing.Targets.Length]);
        moving =
        [
            .. Enumerable
                .Range(0, goal.Velocities.Length > 0 ? n : 0)
                .Where(i => goal.Velocities[Timing.Targets[i]] is not null),
        ];
        pivots = [.. goal.Task.Pivots.Keys.Select(name => GuidedBody.IndexOf(T.Info, name, "pivots"))];

        // In whole vectors, since a few poses in scalar code cost more than all the rest.
        int lanes = System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated ? 8 : 4;
        body = new SampledBody<T>(space, (n + 2 * moving.Length + lanes - 1) / lanes * lanes);
        pivot = new Complex[body.Points.Room];
        Wanted =
        [
            .. Timing.Targets.Select(k => goal.Points[k] - goal.Centre),
            .. moving.Select(i => goal.VelocityWeight * goal.Velocities[Timing.Targets[i]]!.Value),
        ];
        Errors = Wanted.Length + (goal.Turns.Length > 0 ? n : 0);
        (Values, Jacobian) = (new Complex[Count], new Complex[space.Space.Count * Count]);
    }

    public Timing Timing { get; }

    /// <summary>The positions, from the targets' centre, and the weighted velocities.</summary>
    public Complex[] Wanted { get; }

    /// <summary>How many come before the pivots.</summary>
    public int Errors { get; }

    public int Count => Errors + pivots.Length;

    public Complex[] Values { get; }

    public Complex[] Jacobian { get; }

    public Span<Complex> Column(int parameter) => Jacobian.AsSpan(parameter * Count, Count);

    /// <summary>Finds the poses at the targets' inputs.</summary>
    public bool Move(SampledLinkage<T> linkage)
    {
        Timing.Update(linkage);
        return Sample(linkage);
    }

    /// <summary>What corresponds to one of the wanted vectors, in the spec's plane.</summary>
    public Complex Traced(int j) =>
        j < n ? body.Position[j] : goal.VelocityWeight * body.Position[body.Count + moving[j - n]];

    /// <summary>Writes the misses under the placement that the linkage's values hold.</summary>
    public bool Measure(SampledLinkage<T> linkage)
    {
        var values = linkage.Values;
        var (turn, shift) = (Plane.Turn(values[space.Rotation]), new Complex(values[space.X], values[space.X + 1]));
        for (int round = 0; ; round++)
        {
            for (int j = 0; j < Errors; j++)
            {
                int i = j - Wanted.Length;
                Values[j] =
                    i < 0
                        ? turn * Traced(j) + (j < n ? shift : 0) - Wanted[j]
                        : goal.AngleWeight
                            * Angle.Wrap(body.Direction[i] + values[space.Attitude] - goal.Turns[Timing.Targets[i]]);
            }

            if (!Timing.HasSliders || round == Slides)
            {
                break;
            }

            for (int i = 0; i < n; i++)
            {
                if (Timing.Slides(i))
                {
                    Timing.Slide(i, -Along(i, turn, Values));
                }
            }

            if (!Sample(linkage))
            {
                return false;
            }
        }

        for (int p = 0; p < space.Space.Count; p++)
        {
            Differentiate(space.Space.SlotOf(p), values, turn, linkage.Slopes[p], Column(p));
        }

        for (int k = 0; k < pivots.Length; k++)
        {
            WritePivot(k, linkage, turn, shift);
        }

        return true;
    }

    /// <summary>The derivatives by a dimension, held or free, with every target's input unchanged. They last until the next call.</summary>
    public ReadOnlySpan<Complex> ByDimension(int dimension, double[] values)
    {
        Differentiate(
            dimension,
            values,
            Plane.Turn(values[space.Rotation]),
            1,
            byDimension ??= new Complex[Count],
            sliding: false
        );
        return byDimension;
    }

    private bool Sample(SampledLinkage<T> linkage)
    {
        var offsets = body.Points.Motion.Offsets;
        Timing.Offsets.CopyTo(offsets, 0);
        for (int v = 0; v < moving.Length; v++)
        {
            (offsets[n + 2 * v], offsets[n + 2 * v + 1]) = (
                offsets[moving[v]] + Side * goal.VelocityWeight,
                offsets[moving[v]] - Side * goal.VelocityWeight
            );
        }

        return body.Update(linkage);
    }

    // The change of one target's input that comes nearest to giving these changes of its misses.
    private double Along(int i, Complex turn, ReadOnlySpan<Complex> changes)
    {
        var velocity = turn * body.Position[body.Count + i];
        double spin = goal.Turns.Length > 0 ? goal.AngleWeight * body.Direction[body.Count + i] : 0;
        return (Plane.Dot(velocity, changes[i]) + (spin == 0 ? 0 : spin * changes[Wanted.Length + i].Real))
            / (Plane.Dot(velocity, velocity) + spin * spin + 1e-300);
    }

    private void Differentiate(
        int slot,
        double[] values,
        Complex turn,
        double slope,
        Span<Complex> column,
        bool sliding = true
    )
    {
        bool isTiming = slot >= space.Space.Span && slot != space.Attitude,
            isDimension = slot < space.X;
        var (factor, row) = (turn * slope, (isDimension ? 2 + slot : 1) * body.Count);
        column.Clear();
        if (isTiming || isDimension)
        {
            rates.AsSpan().Fill(1);
            if (isTiming)
            {
                Timing.Derivatives(slot, values, rates);
            }

            for (int i = 0; i < n; i++)
            {
                column[i] = factor * body.Position[row + i] * rates[i];
            }

            for (int v = 0; v < moving.Length; v++)
            {
                column[n + v] =
                    factor
                    * (body.Position[row + n + 2 * v] - body.Position[row + n + 2 * v + 1])
                    * (rates[moving[v]] / (2 * Side));
            }

            for (int i = 0; Wanted.Length + i < Errors; i++)
            {
                column[Wanted.Length + i] = goal.AngleWeight * slope * body.Direction[row + i] * rates[i];
            }
        }
        else
        {
            DifferentiatePlacing(slot, factor, slope, column);
        }

        for (int i = 0; sliding && Timing.HasSliders && i < n; i++)
        {
            double slide = Timing.Slides(i) ? Along(i, turn, column) : 0;
            column[i] -= turn * body.Position[body.Count + i] * slide;
            if (goal.Turns.Length > 0)
            {
                column[Wanted.Length + i] -= goal.AngleWeight * body.Direction[body.Count + i] * slide;
            }
        }
    }

    private void DifferentiatePlacing(int slot, Complex factor, double slope, Span<Complex> column)
    {
        if (slot == space.Attitude)
        {
            column[Wanted.Length..Errors].Fill(goal.AngleWeight * slope);
        }
        else if (slot < space.Rotation)
        {
            var shift = slot == space.X ? new Complex(slope, 0) : new Complex(0, slope);
            column[..n].Fill(shift);
            column[Errors..].Fill(shift);
        }
        else
        {
            factor = slot == space.Attachment ? factor : Plane.Left(factor);
            for (int j = 0; j < Wanted.Length; j++)
            {
                column[j] =
                    factor
                    * (
                        slot == space.Rotation ? Traced(j)
                        : j < n ? body.Axis[j]
                        : Plane.Left(body.Axis[moving[j - n]])
                            * goal.VelocityWeight
                            * body.Direction[body.Count + moving[j - n]]
                    );
            }
        }
    }

    private void WritePivot(int k, SampledLinkage<T> linkage, Complex turn, Complex shift)
    {
        body.Points.Gather(pivots[k], pivot, 1);
        Values[Errors + k] = turn * pivot[0] + shift;
        for (int p = 0; p < space.Space.Count; p++)
        {
            int slot = space.Space.SlotOf(p);
            var change =
                slot < space.X ? pivot[(2 + slot) * body.Count]
                : slot == space.Space.InputStart ? pivot[body.Count]
                : slot == space.Rotation ? Plane.Left(pivot[0])
                : 0;
            Column(p)[Errors + k] += turn * change * linkage.Slopes[p];
        }
    }
}
