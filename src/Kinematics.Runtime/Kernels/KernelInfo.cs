namespace Kinematics.Kernels;

/// <summary>Which kernels a mechanism has, and their sizes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KernelInfo
{
    /// <summary>The number of Assur groups.</summary>
    public int Groups { get; init; }

    /// <summary>The number of quantities at whose zeros a closure is undefined.</summary>
    public int Guards { get; init; }

    /// <summary>Whether it has <see cref="IPolynomials.Extent"/>, which code from release 0.1.0 has not.</summary>
    public bool HasExtent { get; init; }

    /// <summary>The number of assemblies in closed form, or 0 if Newton's method is needed.</summary>
    public int Assemblies { get; init; }

    /// <summary>
    /// For each coordinate of the points, the variables and then the dimensions on which it depends, by index. Empty
    /// unless the spec is planar and has one input.
    /// </summary>
    public IReadOnlyList<int[]> Partials { get; init; } = [];

    /// <summary>The groups in the order of solving, if all are polynomial and their roots are needed.</summary>
    public IReadOnlyList<PolynomialGroup> Polynomials { get; init; } = [];

    /// <summary>The number of coefficients of the linear form, or 0 if there is none.</summary>
    public int Coefficients { get; init; }

    /// <summary>The number of ways back from the coefficients, or 0 if there is no formula.</summary>
    public int Inversions { get; init; }

    /// <summary>The dimensions that must be given for the form to be linear, by index.</summary>
    public IReadOnlyList<int> Held { get; init; } = [];

    /// <summary>Why there is no linear form, if there is none.</summary>
    public string WhyNoLinearForm { get; init; } = "";
}
