using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kinematics.Numerics;

namespace Kinematics.Tracking;

/// <summary>
/// Follows one assembly through many inputs. It predicts a block of poses from the last ones and corrects them together
/// with the vector kernel. A pose counts only if it lies within half the clearance of the one before, where no singular
/// pose can come between. Any other step is left to the <see cref="Tracker{T}"/>.
/// </summary>
internal static class Follower
{
    private const int Block = 12;
    private const double LongestStep = 0.1;

    /// <summary>After a Newton step this short, in units of the clearance's square root, what is left is below 1e-12.</summary>
    private const double LastStep = 1e-6;

    /// <summary>Writes the output at each input that the motion from the start reaches, and returns how many those are.</summary>
    public static int Follow<T>(
        in T linkage,
        ReadOnlySpan<double> start,
        ReadOnlySpan<double> inputs,
        Span<double> outputs,
        VectorWidth width
    )
        where T : struct, IMechanism<T>
    {
        if (!Tracker<T>.TryStart(linkage, start, out var tracker))
        {
            return 0;
        }

        // A block is three vectors of four. The widest would leave a third of it to scalar code.
        width = width == VectorWidth.Widest && Vector512.IsHardwareAccelerated ? VectorWidth.Bits256 : width;
        var (pose, corrector) = (tracker.Pose, tracker.Corrector);
        Span<double> variables = stackalloc double[start.Length];
        Span<double> fourths = stackalloc double[start.Length];
        bool trackerIsBehind = false;
        int done = 0;
        while (done < inputs.Length && double.IsFinite(inputs[done]))
        {
            int leapt =
                T.Info.Shape.Guards == 0 && pose.Clearance > 0.01
                    ? Leap(corrector, ref pose, fourths, inputs[done..], outputs[done..], width)
                    : 0;
            if (leapt > 0)
            {
                (done, trackerIsBehind) = (done + leapt, true);
                continue;
            }

            for (int v = 0; v < variables.Length; v++)
            {
                variables[v] = pose.Variables[v].Value;
            }

            if (
                (trackerIsBehind && !Tracker<T>.TryStart(linkage, variables, out tracker))
                || !tracker.MoveTo(inputs[done])
            )
            {
                break;
            }

            (pose, trackerIsBehind) = (tracker.Pose, false);
            fourths.Clear();
            outputs[done++] = pose.Variables[1].Value;
        }

        return done;
    }

    private static int Leap<T>(
        in Corrector<T> corrector,
        ref Pose pose,
        Span<double> fourths,
        ReadOnlySpan<double> inputs,
        Span<double> outputs,
        VectorWidth width
    )
        where T : struct, IMechanism<T>
    {
        var shape = T.Info.Shape;
        int count = Math.Min(Block, inputs.Length),
            size = shape.Variables;
        Span<double> scales = stackalloc double[size];
        for (int v = 0; v < size; v++)
        {
            scales[v] = 1 / corrector.Unit(v, pose.Variables[v].Value);
        }

        if (!(Math.Abs(inputs[0] - pose.Input) * scales[0] <= LongestStep))
        {
            return 0;
        }

        Span<double> table = stackalloc double[size * count];
        Span<double> rows = stackalloc double[shape.Corrected * count];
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

        // The last pose is the worst predicted, so it decides when to stop. All are judged afterwards.
        for (int iteration = 0; iteration < 5; iteration++)
        {
            corrector.Linkage.Correct(table, rows, count, width);
            Dense.AddScaled(rows, 1, table[count..]);
            if (Judge(shape, rows, count, count - 1, scales).Converged)
            {
                break;
            }
        }

        Span<double> moves = stackalloc double[count];
        for (int v = 0; v < size; v++)
        {
            var (row, before, scale) = (v * count, pose.Variables[v].Value, scales[v]);
            for (int i = 0; i < moves.Length; before = table[row + i++])
            {
                double change = (table[row + i] - before) * scale;
                moves[i] += change * change;
            }
        }

        int accepted = 0;
        for (; accepted < count; accepted++)
        {
            var (converged, clearance, signs) = Judge(shape, rows, count, accepted, scales);
            double reach = double.MinNative(LongestStep, 0.5 * double.MinNative(clearance, pose.Clearance));
            if (!converged || signs != pose.Signs || !(moves[accepted] <= reach * reach))
            {
                break;
            }

            pose.Clearance = clearance;
        }

        if (accepted > 0)
        {
            Extrapolate(ref pose, fourths, table, count, accepted, size);
            table.Slice(count, accepted).CopyTo(outputs);
        }

        return accepted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (bool Converged, double Clearance, int Signs) Judge(
        Shape shape,
        ReadOnlySpan<double> rows,
        int count,
        int lane,
        ReadOnlySpan<double> scales
    )
    {
        var (square, clearance, signs) = (0.0, 1.0, 0);
        for (int v = 1; v < scales.Length; v++)
        {
            double step = rows[(v - 1) * count + lane] * scales[v];
            square += step * step;
        }

        for (int g = 0; g < shape.Groups; g++)
        {
            double signed = rows[(scales.Length - 1 + g) * count + lane];
            (clearance, signs) = (
                Math.Abs(signed) >= clearance ? clearance : Math.Abs(signed),
                signs | (signed < 0 ? 1 << g : 0)
            );
        }

        return (square <= LastStep * LastStep * clearance, clearance, signs);
    }

    // Moves the pose to the last accepted one, with the Taylor coefficients of the quartic through the last five, where there are five.
    private static void Extrapolate(
        ref Pose pose,
        Span<double> fourths,
        ReadOnlySpan<double> table,
        int count,
        int accepted,
        int size
    )
    {
        int last = accepted - 1;
        double travel = table[last] - pose.Input;
        Span<double> terms = stackalloc double[5];
        for (int v = 1; v < size; v++)
        {
            var (y, old) = (v * count + last, pose.Variables[v]);
            (pose.Variables[v], fourths[v]) = (
                new Jet(table[y], old.Derivative.After(travel), old.Acceleration + travel * old.Jerk, old.Jerk),
                0
            );
            if (accepted < terms.Length)
            {
                continue;
            }

            // Divided differences, and then Newton's form multiplied out about the last input.
            for (int k = 0; k < 5; k++)
            {
                terms[k] = table[y - k];
            }

            for (int order = 1; order < 5; order++)
            {
                for (int k = 4; k >= order; k--)
                {
                    terms[k] = (terms[k] - terms[k - 1]) / (table[last - k] - table[last - k + order]);
                }
            }

            for (int node = 3; node >= 1; node--)
            {
                for (int k = node; k < 4; k++)
                {
                    terms[k] += (table[last] - table[last - node]) * terms[k + 1];
                }
            }

            if (double.IsFinite(terms[4]))
            {
                (pose.Variables[v], fourths[v]) = (new Jet(terms[0], terms[1], 2 * terms[2], 6 * terms[3]), terms[4]);
            }
        }

        pose.Variables[0] = new Jet(table[last], 1, 0, 0);
    }
}
