using System.ComponentModel;
using Kinematics.Tracking;

namespace Kinematics.Kernels;

/// <summary>The sweep of a mechanism that has no closed form.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NewtonSweep
{
    /// <summary>
    /// Numbers the assemblies by rising output at the first input, and follows one from input to input.
    /// Where its motion ends, the assemblies are numbered afresh.
    /// </summary>
    public static void Run<T>(in T linkage, ReadOnlySpan<double> inputs, Span<double> outputs, int assembly)
        where T : struct, IMechanism<T>
    {
        Rows.Prepare(inputs.Length, 1, outputs.Length, 1, inputs.Length, VectorWidth.Scalar);
        ArgumentOutOfRangeException.ThrowIfNegative(assembly);
        int size = T.Info.Variables.Count;
        Span<double> poses = stackalloc double[Assemblies.Most * size];
        Tracker<T> tracker = default;
        bool moving = false;
        for (int i = 0; i < inputs.Length; i++)
        {
            double input = inputs[i];
            moving = double.IsFinite(input) && ((moving && tracker.MoveTo(input))
                || (assembly < Assemblies.Find(linkage, input, poses) && Tracker<T>.TryStart(linkage, poses.Slice(assembly * size, size), out tracker)));
            outputs[i] = moving ? tracker.Pose.Variables[1].Value : double.NaN;
        }
    }
}
