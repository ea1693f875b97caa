namespace Kinematics;

/// <summary>Work that is written once for every generated mechanism.</summary>
/// <typeparam name="TResult">What it gives.</typeparam>
public interface IMechanismVisitor<out TResult>
{
    /// <summary>Does the work for one mechanism.</summary>
    /// <typeparam name="T">The generated struct.</typeparam>
    TResult Visit<T>()
        where T : struct, IMechanism<T>;
}

/// <summary>
/// A generated mechanism as a value, for programs that choose one at run time. It needs no reflection.
/// </summary>
public abstract class MechanismType
{
    private MechanismType() { }

    /// <summary>What the spec declares.</summary>
    public abstract MechanismInfo Info { get; }

    /// <summary>The type of a generated struct.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    public static MechanismType Of<T>()
        where T : struct, IMechanism<T> => Generated<T>.Instance;

    /// <summary>Calls the visitor with the generated struct as its type argument.</summary>
    /// <typeparam name="TResult">What the visitor gives.</typeparam>
    public abstract TResult Accept<TResult>(IMechanismVisitor<TResult> visitor);

    // The kernels of a Linkage. Each makes the generated struct on the stack, which costs less than one pose.
    internal abstract void Assemble(
        in Linkage linkage,
        ReadOnlySpan<double> from,
        Span<double> into,
        int count,
        int assembly,
        VectorWidth width
    );

    internal abstract void Correct(
        in Linkage linkage,
        ReadOnlySpan<double> from,
        Span<double> into,
        int count,
        VectorWidth width
    );

    internal abstract void Correct(in Linkage linkage, ReadOnlySpan<Jet> from, Span<Jet> into);

    internal abstract void Linearize(
        in Linkage linkage,
        ReadOnlySpan<double> from,
        Span<double> into,
        int count,
        VectorWidth width
    );

    internal abstract void Linearize(in Linkage linkage, ReadOnlySpan<Jet> from, Span<Jet> into);

    internal abstract void Place(
        in Linkage linkage,
        ReadOnlySpan<double> from,
        Span<double> into,
        int count,
        VectorWidth width
    );

    internal abstract void Observe(in Linkage linkage, ReadOnlySpan<Jet> from, Span<Jet> into);

    internal abstract void Polynomials(in Linkage linkage, ReadOnlySpan<double> from, Span<double> into);

    internal abstract void Extent(in Linkage linkage, Span<double> into);

    internal abstract IKernels Box(in Linkage linkage);

    private sealed class Generated<T> : MechanismType
        where T : struct, IMechanism<T>
    {
        public static readonly Generated<T> Instance = new();

        public override MechanismInfo Info => T.Info;

        public override TResult Accept<TResult>(IMechanismVisitor<TResult> visitor) => visitor.Visit<T>();

        internal override void Assemble(
            in Linkage linkage,
            ReadOnlySpan<double> from,
            Span<double> into,
            int count,
            int assembly,
            VectorWidth width
        ) => Build(linkage).Assemble(from, into, count, assembly, width);

        internal override void Correct(
            in Linkage linkage,
            ReadOnlySpan<double> from,
            Span<double> into,
            int count,
            VectorWidth width
        ) => Build(linkage).Correct(from, into, count, width);

        internal override void Correct(in Linkage linkage, ReadOnlySpan<Jet> from, Span<Jet> into) =>
            Build(linkage).Correct(from, into);

        internal override void Linearize(
            in Linkage linkage,
            ReadOnlySpan<double> from,
            Span<double> into,
            int count,
            VectorWidth width
        ) => Build(linkage).Linearize(from, into, count, width);

        internal override void Linearize(in Linkage linkage, ReadOnlySpan<Jet> from, Span<Jet> into) =>
            Build(linkage).Linearize(from, into);

        internal override void Place(
            in Linkage linkage,
            ReadOnlySpan<double> from,
            Span<double> into,
            int count,
            VectorWidth width
        ) => Build(linkage).Place(from, into, count, width);

        internal override void Observe(in Linkage linkage, ReadOnlySpan<Jet> from, Span<Jet> into) =>
            Build(linkage).Observe(from, into);

        internal override void Polynomials(in Linkage linkage, ReadOnlySpan<double> from, Span<double> into) =>
            Build(linkage).Polynomials(from, into);

        internal override void Extent(in Linkage linkage, Span<double> into) => Build(linkage).Extent(into);

        internal override IKernels Box(in Linkage linkage) => Build(linkage);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Build(in Linkage linkage)
        {
            var generated = T.FromDimensions(linkage.Dimensions);
            return linkage.HeldInputs is [var held] ? generated.Holding(held) : generated;
        }
    }
}
