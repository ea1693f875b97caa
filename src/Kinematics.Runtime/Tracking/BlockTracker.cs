using System.Runtime.Intrinsics;

namespace Kinematics.Tracking;

/// <summary>
/// Follows one assembly through many inputs. It predicts a block of poses from the last ones and corrects them
/// together with the vector kernel. A pose counts only if it lies within half the clearance of the one before, where
/// no singular pose can come between. Any other step is left to the <see cref="Tracker"/>.
/// </summary>
internal static class BlockTracker
{
    /// <summary>The poses of a block: three vectors of four.</summary>
    private const int Block = 12;

    /// <summary>Nearer to a singular pose, a block is seldom accepted.</summary>
    private const double LeastClearance = 0.01;

    /// <summary>After a Newton step this short, in the clearance's square root, what is left is below 1e-12.</summary>
    private const double LastStep = 1e-6;

    private const int MostIterations = 5;

    /// <summary>That of the polynomial which predicts a block.</summary>
    private const int Degree = 4;

    /// <summary>Writes the output at each input that the motion from the start reaches, and counts those.</summary>
    public static int Follow(
        in Linkage linkage,
        ReadOnlySpan<double> start,
        ReadOnlySpan<double> inputs,
        Span<double> outputs,
        VectorWidth width
    )
    {
        if (!Tracker.TryStart(linkage, start, out var tracker))
        {
            return 0;
        }

        // The widest vectors would leave a third of a block to scalar code.
        width = width == VectorWidth.Widest && Vector512.IsHardwareAccelerated ? VectorWidth.Bits256 : width;
        var pose = tracker.Pose;
        Span<double> variables = stackalloc double[start.Length];

        // Each variable's coefficient of the fourth power, which a jet does not hold.
        Span<double> fourths = stackalloc double[start.Length];
        bool trackerIsBehind = false;
        int done = 0;
        while (done < inputs.Length && double.IsFinite(inputs[done]))
        {
            int accepted = SolveBlock(tracker.Corrector, ref pose, fourths, inputs[done..], outputs[done..], width);
            if (accepted > 0)
            {
                done += accepted;
                trackerIsBehind = true;
                continue;
            }

            pose.CopyTo(variables);
            bool isReady = !trackerIsBehind || Tracker.TryStart(linkage, variables, out tracker);
            if (!isReady || !tracker.MoveTo(inputs[done]))
            {
                break;
            }

            trackerIsBehind = false;
            pose = tracker.Pose;
            fourths.Clear();
            outputs[done++] = pose.Output.Value;
        }

        return done;
    }

    /// <summary>
    /// Solves the first inputs together, moves the pose to the last that is accepted, and counts those.
    /// </summary>
    private static int SolveBlock(
        in Corrector corrector,
        ref Pose pose,
        Span<double> fourths,
        ReadOnlySpan<double> inputs,
        Span<double> outputs,
        VectorWidth width
    )
    {
        var shape = corrector.Shape;
        int count = Math.Min(Block, inputs.Length);
        int size = shape.Variables;
        Span<double> scales = stackalloc double[size];
        for (int v = 0; v < size; v++)
        {
            scales[v] = 1 / corrector.Unit(v, pose.Variables[v].Value);
        }

        bool isNear = Math.Abs(inputs[0] - pose.Input) * scales[0] <= Tracker.LongestStep;
        if (!(isNear && shape.Guards == 0 && pose.Clearance > LeastClearance))
        {
            return 0;
        }

        Span<double> table = stackalloc double[size * count];
        inputs[..count].CopyTo(table);
        for (int v = 1; v < size; v++)
        {
            var (jet, fourth, from) = (pose.Variables[v], fourths[v], pose.Input);
            for (int i = 0; i < count; i++)
            {
                double h = inputs[i] - from;
                table[v * count + i] = jet.After(h) + fourth * (h * h) * (h * h);
            }
        }

        // The last pose is the worst predicted, so it decides when to stop. All are checked afterwards.
        Span<double> rows = stackalloc double[shape.Corrected * count];
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            corrector.Linkage.Correct(table, rows, count, width);
            Dense.AddScaled(rows, 1, table[count..]);
            if (ReadLane(shape, rows, count, count - 1, scales).Converged)
            {
                break;
            }
        }

        // The squared distance of each pose from the one before.
        Span<double> moves = stackalloc double[count];
        for (int v = 0; v < size; v++)
        {
            var (before, scale) = (pose.Variables[v].Value, scales[v]);
            for (int i = 0; i < moves.Length; i++)
            {
                double value = table[v * count + i];
                double change = (value - before) * scale;
                moves[i] += change * change;
                before = value;
            }
        }

        int accepted = 0;
        for (; accepted < count; accepted++)
        {
            var (converged, clearance, signs) = ReadLane(shape, rows, count, accepted, scales);
            double reach = double.MinNative(Tracker.LongestStep, 0.5 * double.MinNative(clearance, pose.Clearance));
            if (!converged || signs != pose.Signs || !(moves[accepted] <= reach * reach))
            {
                break;
            }

            pose.Clearance = clearance;
        }

        if (accepted > 0)
        {
            Advance(ref pose, fourths, table, count, accepted);
            table.Slice(count, accepted).CopyTo(outputs);
        }

        return accepted;
    }

    /// <summary>What the Correct kernel's rows say of one pose of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (bool Converged, double Clearance, int Signs) ReadLane(
        Shape shape,
        ReadOnlySpan<double> rows,
        int count,
        int lane,
        ReadOnlySpan<double> scales
    )
    {
        double square = 0;
        foreach (double scale in scales[1..])
        {
            double step = rows[lane] * scale;
            square += step * step;
            lane += count;
        }

        double clearance = 1;
        int signs = 0;
        for (int g = 0; g < shape.Groups; g++, lane += count)
        {
            double signed = rows[lane];
            clearance = Math.Abs(signed) >= clearance ? clearance : Math.Abs(signed);
            signs |= signed < 0 ? 1 << g : 0;
        }

        return (square <= LastStep * LastStep * clearance, clearance, signs);
    }

    /// <summary>
    /// Moves the pose to the last accepted one. Its derivatives are those of the quartic through the last five, or,
    /// where there is none, what the earlier ones predict.
    /// </summary>
    private static void Advance(
        ref Pose pose,
        Span<double> fourths,
        ReadOnlySpan<double> table,
        int count,
        int accepted
    )
    {
        var inputs = table[..accepted];
        Span<double> terms = stackalloc double[Degree + 1];
        for (int v = 1; v < fourths.Length; v++)
        {
            var values = table.Slice(v * count, accepted);
            ref var jet = ref pose.Variables[v];
            if (accepted > Degree && FitQuartic(inputs, values, terms))
            {
                jet = new Jet(terms[0], terms[1], 2 * terms[2], 6 * terms[3]);
                fourths[v] = terms[Degree];
            }
            else
            {
                jet = jet.Advanced(inputs[^1] - pose.Input) with { Value = values[^1] };
                fourths[v] = 0;
            }
        }

        pose.Variables[0] = Jet.Independent(inputs[^1]);
    }

    /// <summary>The Taylor coefficients, at the last point, of the quartic through the last five.</summary>
    /// <returns>False if an input repeats.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FitQuartic(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, Span<double> terms)
    {
        int last = xs.Length - 1;
        for (int k = 0; k <= Degree; k++)
        {
            terms[k] = ys[last - k];
        }

        // Divided differences.
        for (int order = 1; order <= Degree; order++)
        {
            for (int k = Degree; k >= order; k--)
            {
                terms[k] = (terms[k] - terms[k - 1]) / (xs[last - k] - xs[last - k + order]);
            }
        }

        // Newton's form, multiplied out about the last point.
        for (int node = Degree - 1; node >= 1; node--)
        {
            for (int k = node; k < Degree; k++)
            {
                terms[k] += (xs[last] - xs[last - node]) * terms[k + 1];
            }
        }

        return double.IsFinite(terms[Degree]);
    }
}
