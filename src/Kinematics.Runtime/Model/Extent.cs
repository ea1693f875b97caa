namespace Kinematics;

/// <summary>
/// How large one linkage is, and about which values its variables move. Every tolerance, step and guess of a distance
/// counts from its centre and in this size, so that none depends on the unit or on the origin.
/// </summary>
internal readonly struct Extent
{
    /// <summary>
    /// A coordinate is rounded in proportion to itself, however small the linkage. Further than so many sizes from
    /// the origin, that would outgrow the tolerances, so they grow too.
    /// </summary>
    public const double FarFromOrigin = 1000;

    /// <summary>A size below this share of a centre is only what rounding leaves of it.</summary>
    private const double Rounding = 1e-12;

    /// <summary>
    /// Well below the lengths that the solvers can work with, and above what the compiler adds under roots.
    /// </summary>
    private const double LeastSize = 1e-70;

    private readonly QuantityKind[] kinds;
    private readonly SizeAndCentres derived;

    private Extent(QuantityKind[] kinds, in SizeAndCentres derived, double otherwise)
    {
        this.kinds = kinds;
        this.derived = derived;
        IsDerived = HasSize(derived);
        double fallback = otherwise > 0 ? otherwise : 1;
        Size = IsDerived ? derived[0] : fallback;
        foreach (ref double value in this.derived[..(1 + kinds.Length)])
        {
            value = double.IsFinite(value) ? value : 0;
        }
    }

    public double Size { get; }

    /// <summary>
    /// Whether the closures gave the size. Otherwise it is that of the declared or sketched distances, or 1.
    /// </summary>
    public bool IsDerived { get; }

    public static Extent Of(in Linkage linkage) =>
        new(linkage.Shape.VariableKinds, Derive(linkage), DeclaredSize(linkage));

    /// <summary>The size as the closures give it, however small.</summary>
    public static double DerivedSize(in Linkage linkage)
    {
        var derived = Derive(linkage);
        return derived[0];
    }

    /// <summary>What the tracker needs, which for a linkage whose variables are all angles is nothing.</summary>
    public static Extent OfVariables(in Linkage linkage) =>
        linkage.Shape.HasDistances ? Of(linkage) : linkage.Shape.ExtentOfAngles;

    /// <summary>That of variables among which there is no distance.</summary>
    public static Extent Without(QuantityKind[] kinds) => new(kinds, default, 1);

    /// <param name="module">The module.</param>
    /// <param name="kinds">Those of its sought quantities.</param>
    /// <param name="given">Its given distances.</param>
    public static Extent OfModule<T>(in T module, QuantityKind[] kinds, ReadOnlySpan<double> given)
        where T : struct, IPolynomials
    {
        var derived = default(SizeAndCentres);
        module.Extent(derived);
        return new Extent(kinds, derived, Dense.MaxAbs(given));
    }

    public double Centre(int variable) => derived[1 + variable];

    /// <summary>The change of a variable that is comparable to one radian, near its centre.</summary>
    public double Unit(int variable) => kinds[variable] is QuantityKind.Length or QuantityKind.Offset ? Size : 1;

    /// <summary>The same at any value. It grows as a variable runs away, so that a tracker can follow it.</summary>
    public double Unit(int variable, double value)
    {
        if (kinds[variable] == QuantityKind.Angle)
        {
            return 1;
        }

        double reach = Math.Max(Math.Abs(value - Centre(variable)), Math.Abs(value) / FarFromOrigin);
        return Math.Max(Unit(variable), reach);
    }

    /// <summary>The value that lies so many units from the variable's centre.</summary>
    public double At(int variable, double units) => Centre(variable) + units * Unit(variable);

    /// <summary>A pose in which each variable in turn lies some units from its centre.</summary>
    public double[] PoseAt(Func<double> units)
    {
        var extent = this;
        return [.. kinds.Select((_, v) => extent.At(v, units()))];
    }

    private static SizeAndCentres Derive(in Linkage linkage)
    {
        var derived = default(SizeAndCentres);
        if (linkage.Shape.HasExtent)
        {
            linkage.Extent(derived);
        }

        return derived;
    }

    /// <summary>
    /// A wedge has no size: its constants only say where it is, and leave nothing but their rounding.
    /// </summary>
    private static bool HasSize(ReadOnlySpan<double> derived)
    {
        double least = LeastSize;
        foreach (double centre in derived[1..])
        {
            least = double.IsFinite(centre) ? Math.Max(least, Rounding * Math.Abs(centre)) : least;
        }

        return double.IsFinite(derived[0]) && derived[0] > least;
    }

    /// <summary>The root mean square of the distances that shape the motion, or else the size of the sketch.</summary>
    public static double DeclaredSize(in Linkage linkage)
    {
        var shape = linkage.Shape;
        var dimensions = linkage.Dimensions;
        double sum = 0;
        foreach (int d in shape.DistanceDimensions)
        {
            sum += dimensions[d] * dimensions[d];
        }

        return sum > 0 ? Math.Sqrt(sum / shape.DistanceDimensions.Length) : shape.SketchedSize;
    }

    /// <summary>What the Extent kernel writes: the size, and then the centre of each variable.</summary>
    [InlineArray(1 + Shape.MostVariables)]
    private struct SizeAndCentres
    {
        private double first;
    }
}
