using System.ComponentModel;
using Kinematics.Tracking;

namespace Kinematics.Kernels;

/// <summary>The sweeps that take more than one call of a kernel. None allocates.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Sweeps
{
    private const int Chunk = 256;

    /// <summary>
    /// Without a closed form: numbers the assemblies by rising output at the first input, and follows one from input to input.
    /// Where its motion ends, the assemblies are numbered afresh.
    /// </summary>
    public static void Newton<T>(
        in T linkage,
        ReadOnlySpan<double> inputs,
        Span<double> outputs,
        int assembly,
        VectorWidth width
    )
        where T : struct, IMechanism<T>
    {
        Rows.Prepare(inputs.Length, 1, outputs.Length, 1, inputs.Length, width);
        ArgumentOutOfRangeException.ThrowIfNegative(assembly);
        int size = T.Info.Shape.Variables;
        Span<double> poses = stackalloc double[Assemblies.Most * size];
        Span<double> middles = stackalloc double[size];
        var (code, place) = T.Info.Shape.Winding.Length > 0 ? Math.DivRem(assembly, Assemblies.Most) : (0, assembly);
        Winding.Middles(T.Info.Shape, code, middles);
        for (int i = 0; i < inputs.Length; )
        {
            bool closes = double.IsFinite(inputs[i]) && place < Assemblies.Find(linkage, inputs[i], poses, middles);
            int reached = closes
                ? Follower.Follow(linkage, poses.Slice(place * size, size), inputs[i..], outputs[i..], width)
                : 0;
            if (reached == 0)
            {
                outputs[i] = double.NaN;
            }

            i += Math.Max(1, reached);
        }
    }

    /// <summary>Sweeps evenly spaced inputs from the given one on, by writing them where their outputs go.</summary>
    public static void Evenly<T>(
        in T linkage,
        double first,
        double step,
        Span<double> outputs,
        int done,
        int assembly,
        VectorWidth width
    )
        where T : struct, IMechanism<T>
    {
        for (int i = done; i < outputs.Length; i++)
        {
            outputs[i] = first + i * step;
        }

        linkage.Sweep(outputs[done..], outputs[done..], assembly, width);
    }

    /// <summary>In closed form, with the second input held.</summary>
    public static void HeldSecond<T>(
        in T linkage,
        ReadOnlySpan<double> inputs,
        Span<double> outputs,
        int assembly,
        VectorWidth width
    )
        where T : struct, IMechanism<T>
    {
        Rows.Prepare(inputs.Length, 1, outputs.Length, 1, inputs.Length, width);
        Span<double> unknowns = stackalloc double[T.Info.Shape.Unknowns * Chunk];
        for (int done = 0, count; (count = Math.Min(Chunk, inputs.Length - done)) > 0; done += count)
        {
            linkage.Assemble(inputs[done..], unknowns, count, assembly, width);
            unknowns[..count].CopyTo(outputs[done..]);
        }
    }

    /// <summary>For pairs of inputs. Without a closed form, the assemblies are numbered by rising output at each pair.</summary>
    public static void Pairs<T>(
        in T linkage,
        ReadOnlySpan<double> firsts,
        ReadOnlySpan<double> seconds,
        Span<double> outputs,
        int assembly,
        VectorWidth width
    )
        where T : struct, IMechanism<T>
    {
        Rows.Prepare(seconds.Length, 1, outputs.Length, 1, firsts.Length, width);
        int closedForms = T.Info.Kernels.Assemblies;
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            (uint)assembly,
            closedForms > 0 ? (uint)closedForms : int.MaxValue,
            nameof(assembly)
        );
        Span<double> pairs = stackalloc double[2 * Chunk];
        for (
            int done = 0, count;
            (count = Math.Min(closedForms > 0 ? Chunk : 1, firsts.Length - done)) > 0;
            done += count
        )
        {
            if (closedForms == 0)
            {
                Newton(linkage.Holding(seconds[done]), firsts.Slice(done, 1), outputs[done..], assembly, width);
                continue;
            }

            firsts.Slice(done, count).CopyTo(pairs);
            seconds.Slice(done, count).CopyTo(pairs[count..]);
            linkage.SweepPairs(pairs, outputs[done..], count, assembly, width);
        }
    }
}
