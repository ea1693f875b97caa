namespace Kinematics.Kernels;

/// <summary>
/// The generated routines on which the runtime works. Tables are laid out as <see cref="Rows"/> describes, and
/// variables come in the order of <see cref="MechanismInfo.Variables"/>. Only the generator should implement or call
/// these.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IKernels : IPolynomials
{
    /// <summary>The value at which a second input is held.</summary>
    double HeldInput => double.NaN;

    /// <summary>From the input to every unknown in closed form, or NaN where the linkage does not close.</summary>
    void Assemble(ReadOnlySpan<double> from, Span<double> into, int count, int assembly, VectorWidth width) =>
        throw new NotSupportedException();

    /// <summary>From both inputs to the output in closed form.</summary>
    void SweepPairs(ReadOnlySpan<double> from, Span<double> into, int count, int assembly, VectorWidth width) =>
        throw new NotSupportedException();

    /// <summary>From the variables to Newton's step for each unknown, each group's clearance, and the guards.</summary>
    void Correct(ReadOnlySpan<double> from, Span<double> into, int count, VectorWidth width);

    /// <summary>The same for one pose in motion.</summary>
    void Correct(ReadOnlySpan<Jet> from, Span<Jet> into);

    /// <summary>
    /// From closed poses to each unknown, measure and clearance, each followed by its derivatives by the input, the
    /// dimensions and any second input.
    /// </summary>
    void Linearize(ReadOnlySpan<double> from, Span<double> into, int count, VectorWidth width);

    /// <summary>The same for one pose in motion.</summary>
    void Linearize(ReadOnlySpan<Jet> from, Span<Jet> into);

    /// <summary>
    /// From the variables to each coordinate of the points, each followed by its <see cref="KernelInfo.Partials"/>.
    /// </summary>
    void Place(ReadOnlySpan<double> from, Span<double> into, int count, VectorWidth width) =>
        throw new NotSupportedException();

    /// <summary>From the variables to the measures and then the points' coordinates.</summary>
    void Observe(ReadOnlySpan<Jet> from, Span<Jet> into);

    /// <summary>From the variables to each function f and then F of the linear form Σ P f = F.</summary>
    void Terms(ReadOnlySpan<double> from, Span<double> into) => throw new NotSupportedException();

    /// <summary>The same for one pose in motion.</summary>
    void Terms(ReadOnlySpan<Jet> from, Span<Jet> into) => throw new NotSupportedException();

    /// <summary>The coefficients P of the linear form.</summary>
    void Coefficients(Span<double> into) => throw new NotSupportedException();

    /// <summary>
    /// From the coefficients to the dimensions without a default, with the others as they are. The bits of the last
    /// argument choose among roots.
    /// </summary>
    void Invert(ReadOnlySpan<double> from, Span<double> into, int roots) => throw new NotSupportedException();
}
