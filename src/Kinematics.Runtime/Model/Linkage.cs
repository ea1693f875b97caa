using System.Diagnostics.CodeAnalysis;

namespace Kinematics;

/// <summary>
/// A mechanism with its dimensions and held inputs, as plain data. Each kernel of <see cref="IKernels"/> costs one
/// virtual call for a whole batch of poses, and allocates nothing. The struct is large, so pass it with <c>in</c>.
/// </summary>
internal readonly struct Linkage : IPolynomials
{
    private readonly Parameters parameters;

    /// <summary>Takes as many dimensions as the mechanism has. Its held inputs are 0.</summary>
    public Linkage(MechanismType type, ReadOnlySpan<double> dimensions)
    {
        Type = type;
        Shape = type.Info.Shape;
        dimensions[..Shape.Dimensions].CopyTo(parameters);
    }

    private Linkage(in Linkage other, ReadOnlySpan<double> heldInputs)
    {
        this = other;
        heldInputs[..Shape.HeldInputs].CopyTo(parameters[Shape.Dimensions..]);
    }

    public MechanismType Type { get; }

    public Shape Shape { get; }

    public MechanismInfo Info => Type.Info;

    [UnscopedRef]
    public ReadOnlySpan<double> Dimensions => parameters[..Shape.Dimensions];

    /// <summary>The values of <see cref="MechanismInfo.HeldInputs"/>.</summary>
    [UnscopedRef]
    public ReadOnlySpan<double> HeldInputs => parameters[Shape.Dimensions..Shape.Parameters];

    public static Linkage Of<T>(in T generated)
        where T : struct, IMechanism<T>
    {
        Span<double> dimensions = stackalloc double[T.Info.Shape.Dimensions];
        generated.CopyDimensionsTo(dimensions);
        var linkage = new Linkage(MechanismType.Of<T>(), dimensions);

        // A struct with one input inherits HeldInput from the interface, and would be boxed for it.
        return linkage.Shape.HeldInputs == 0 ? linkage : linkage.Holding([generated.HeldInput]);
    }

    /// <summary>The same linkage with other held inputs, of which it takes as many as it has.</summary>
    public Linkage Holding(scoped ReadOnlySpan<double> heldInputs) => new(this, heldInputs);

    /// <summary>The same linkage with each held input that has a range moved on by a share of it.</summary>
    public Linkage Shifted(scoped ReadOnlySpan<double> ranges, double share)
    {
        Span<double> shifted = stackalloc double[Shape.HeldInputs];
        for (int h = 0; h < shifted.Length; h++)
        {
            shifted[h] = HeldInputs[h] + (h < ranges.Length ? share * ranges[h] : 0);
        }

        return Holding(shifted);
    }

    /// <summary>Gives a variable other dimensions and held inputs in place, where a copy would cost too much.</summary>
    public static void Overwrite(ref Linkage linkage, ReadOnlySpan<double> values) =>
        values[..linkage.Shape.Parameters].CopyTo(Unsafe.AsRef(in linkage.parameters));

    public void Assemble(ReadOnlySpan<double> from, Span<double> into, int count, int assembly, VectorWidth width) =>
        Type.Assemble(this, from, into, count, assembly, width);

    public void Correct(ReadOnlySpan<double> from, Span<double> into, int count, VectorWidth width) =>
        Type.Correct(this, from, into, count, width);

    public void Correct(ReadOnlySpan<Jet> from, Span<Jet> into) => Type.Correct(this, from, into);

    public void Linearize(ReadOnlySpan<double> from, Span<double> into, int count, VectorWidth width) =>
        Type.Linearize(this, from, into, count, width);

    public void Linearize(ReadOnlySpan<Jet> from, Span<Jet> into) => Type.Linearize(this, from, into);

    public void Place(ReadOnlySpan<double> from, Span<double> into, int count, VectorWidth width) =>
        Type.Place(this, from, into, count, width);

    public void Observe(ReadOnlySpan<Jet> from, Span<Jet> into) => Type.Observe(this, from, into);

    public void Polynomials(ReadOnlySpan<double> from, Span<double> into) => Type.Polynomials(this, from, into);

    public void Extent(Span<double> into) => Type.Extent(this, into);

    /// <summary>The generated struct on the heap, for the kernels that no inner loop calls.</summary>
    public IKernels Boxed() => Type.Box(this);

    /// <summary>The dimensions, and then the held inputs.</summary>
    [InlineArray(Shape.MostParameters)]
    private struct Parameters
    {
        private double first;
    }
}
