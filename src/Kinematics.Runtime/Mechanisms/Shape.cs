namespace Kinematics;

/// <summary>A mechanism's counts and kinds as plain fields, so that inner loops make no interface calls.</summary>
internal sealed class Shape
{
    private readonly bool[] setsSize;

    public Shape(MechanismInfo info)
    {
        VariableKinds = [.. info.Variables.Select(v => v.Kind)];
        Periodic = [.. info.Variables.Select(v => v.IsPeriodic)];
        setsSize = [.. info.Dimensions.Select(d => d.IsDistance && d.AffectsMotion)];
        (Groups, Guards, Measures) = (info.Kernels.Groups, info.Kernels.Guards, info.Measures.Count);
        Parameters = Dimensions + (info.SecondInput is null ? 0 : 1);
        Polynomials = [.. info.Kernels.Polynomials];
        IsEnumerable = info.Kernels.Assemblies > 0 || (Polynomials.Length > 0 && Array.TrueForAll(Polynomials, group => group.IsTractable));
        Winding = [.. Polynomials.SelectMany(group => group.Unknowns.Where((v, j) => IsEnumerable && group.Harmonic[j] && VariableKinds[v] == QuantityKind.Angle && !Periodic[v]))];
        Observed = Measures + info.Points.Sum(p => p.Size);
    }

    public QuantityKind[] VariableKinds { get; }

    public bool[] Periodic { get; }

    /// <summary>The angles that their group settles only up to whole turns, which a gear or a rack further on tells apart.</summary>
    public int[] Winding { get; }

    public int Variables => VariableKinds.Length;

    public int Unknowns => Variables - 1;

    public int Dimensions => setsSize.Length;

    /// <summary>The dimensions and any second input.</summary>
    public int Parameters { get; }

    public Kernels.PolynomialGroup[] Polynomials { get; }

    /// <summary>Whether every assembly can be found.</summary>
    public bool IsEnumerable { get; }

    public int Groups { get; }

    public int Guards { get; }

    public int Measures { get; }

    /// <summary>The rows that the Correct kernel writes.</summary>
    public int Corrected => Unknowns + Groups + Guards;

    /// <summary>The rows that the Observe kernel writes.</summary>
    public int Observed { get; }

    /// <summary>The root mean square of the distances that shape the motion, or 1 if there are none.</summary>
    public double Size<T>(in T linkage)
        where T : struct, IMechanism<T>
    {
        Span<double> dimensions = stackalloc double[Dimensions];
        linkage.CopyDimensionsTo(dimensions);
        double sum = 0, count = 0;
        for (int d = 0; d < dimensions.Length; d++)
        {
            (sum, count) = setsSize[d] ? (sum + dimensions[d] * dimensions[d], count + 1) : (sum, count);
        }

        return sum > 0 ? Math.Sqrt(sum / count) : 1;
    }

    /// <summary>The change of a variable that is comparable to one radian.</summary>
    public double Unit(int variable, double value, double size) => VariableKinds[variable] switch
    {
        QuantityKind.Angle => 1,
        QuantityKind.Number => Math.Max(1, Math.Abs(value)),
        _ => Math.Max(size, Math.Abs(value)),
    };

    /// <summary>How far apart two values of a variable are, in its unit. Whole turns of an angle that repeats do not count.</summary>
    public double Separation(int variable, double a, double b, double size) =>
        Math.Abs(Periodic[variable] ? Angle.Wrap(a - b) : a - b) / Unit(variable, a, size);
}
