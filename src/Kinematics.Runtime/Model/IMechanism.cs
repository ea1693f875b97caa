namespace Kinematics;

/// <summary>A linkage with its dimensions, as the generator makes it from a spec. Angles are radians.</summary>
/// <typeparam name="TSelf">The generated struct.</typeparam>
public interface IMechanism<TSelf> : IKernels
    where TSelf : struct, IMechanism<TSelf>
{
    /// <summary>The names and kinds that the spec declares.</summary>
    static abstract MechanismInfo Info { get; }

    /// <summary>A linkage from its dimensions, in the order of <see cref="MechanismInfo.Dimensions"/>.</summary>
    static abstract TSelf FromDimensions(ReadOnlySpan<double> dimensions);

    /// <summary>The same linkage with its second input held at a value. One with a single input is unchanged.</summary>
    TSelf Holding(double secondInput) => (TSelf)this;

    /// <summary>Writes the dimensions in the order of <see cref="MechanismInfo.Dimensions"/>.</summary>
    void CopyDimensionsTo(Span<double> dimensions);

    /// <summary>
    /// The output for each input on one assembly, or NaN where the linkage does not close. It allocates nothing.
    /// </summary>
    void Sweep(
        ReadOnlySpan<double> inputs,
        Span<double> outputs,
        int assembly = 0,
        VectorWidth width = VectorWidth.Widest
    );
}
