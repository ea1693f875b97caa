namespace Kinematics.Kernels;

/// <summary>The sweeps that take more than one call of a kernel. None allocates.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Sweeps
{
    /// <summary>The poses whose tables fit on the stack and in the first cache.</summary>
    private const int Chunk = 256;

    /// <summary>
    /// Without a closed form: numbers the assemblies by rising output at the first input, and follows one from input to
    /// input. Where its motion ends, the assemblies are numbered afresh.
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
        var plain = Linkage.Of(linkage);
        var shape = plain.Shape;
        int size = shape.Variables;
        Span<double> poses = stackalloc double[Assemblies.Most * size];
        Span<double> middles = stackalloc double[size];
        var (code, place) = shape.Winding.Length > 0 ? Math.DivRem(assembly, Assemblies.Most) : (0, assembly);
        Winding.Middles(shape, code, middles);
        for (int i = 0; i < inputs.Length; )
        {
            bool closes = double.IsFinite(inputs[i]) && place < Assemblies.Find(plain, inputs[i], poses, middles);
            int reached = closes
                ? BlockTracker.Follow(plain, poses.Slice(place * size, size), inputs[i..], outputs[i..], width)
                : 0;
            if (reached == 0)
            {
                outputs[i++] = double.NaN;
            }

            i += reached;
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
        for (int done = 0, count; done < inputs.Length; done += count)
        {
            count = Math.Min(Chunk, inputs.Length - done);
            linkage.Assemble(inputs[done..], unknowns, count, assembly, width);
            unknowns[..count].CopyTo(outputs[done..]);
        }
    }

    /// <summary>
    /// For pairs of inputs. Without a closed form, the assemblies are numbered by rising output at each pair.
    /// </summary>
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
        if (closedForms == 0)
        {
            for (int i = 0; i < firsts.Length; i++)
            {
                Newton(linkage.Holding(seconds[i]), firsts.Slice(i, 1), outputs[i..], assembly, width);
            }

            return;
        }

        Span<double> pairs = stackalloc double[2 * Chunk];
        for (int done = 0, count; done < firsts.Length; done += count)
        {
            count = Math.Min(Chunk, firsts.Length - done);
            firsts.Slice(done, count).CopyTo(pairs);
            seconds.Slice(done, count).CopyTo(pairs[count..]);
            linkage.SweepPairs(pairs, outputs[done..], count, assembly, width);
        }
    }
}
