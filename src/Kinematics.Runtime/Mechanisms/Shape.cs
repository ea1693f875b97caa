namespace Kinematics;

/// <summary>A mechanism's counts and kinds as plain fields, so that inner loops make no interface calls.</summary>
internal sealed class Shape
{
    public Shape(MechanismInfo info)
    {
        VariableKinds = [.. info.Variables.Select(v => v.Kind)];
        Periodic = [.. info.Variables.Select(v => v.IsPeriodic)];
        (Dimensions, HasExtent) = (info.Dimensions.Count, info.Kernels.HasExtent);
        ExtentOfAngles = Extent.Without(VariableKinds);
        HasDistances = info.Variables.Any(v => v.IsDistance);
        DistanceDimensions =
        [
            .. Enumerable
                .Range(0, Dimensions)
                .Where(d => info.Dimensions[d] is { IsDistance: true, AffectsMotion: true }),
        ];
        SketchedSize = Numerics.Dense.MaxAbs([.. info.Variables.Where(v => v.IsDistance).Select(v => v.Default ?? 0)]);
        (Groups, Guards, Measures) = (info.Kernels.Groups, info.Kernels.Guards, info.Measures.Count);
        Parameters = Dimensions + (info.SecondInput is null ? 0 : 1);
        Polynomials = [.. info.Kernels.Polynomials];
        IsEnumerable =
            info.Kernels.Assemblies > 0
            || (Polynomials.Length > 0 && Array.TrueForAll(Polynomials, group => group.IsTractable));
        Winding =
        [
            .. Polynomials.SelectMany(group =>
                group.Unknowns.Where(
                    (v, j) =>
                        IsEnumerable && group.Harmonic[j] && VariableKinds[v] == QuantityKind.Angle && !Periodic[v]
                )
            ),
        ];
        CanJump =
        [
            .. VariableKinds.Select((kind, v) => kind == QuantityKind.Angle && !Periodic[v] && !Winding.Contains(v)),
        ];
        Observed = Measures + info.Points.Sum(p => p.Size);
    }

    public QuantityKind[] VariableKinds { get; }

    public bool[] Periodic { get; }

    /// <summary>The angles that their group settles only up to whole turns, which a gear or a rack further on tells apart.</summary>
    public int[] Winding { get; }

    /// <summary>
    /// The angles whose closure may jump by a turn, as psi = atan2(y, x) does. For one that enters by its sine and
    /// cosine, a Newton step of a whole turn is no such jump: it means that the loop is wide open.
    /// </summary>
    public bool[] CanJump { get; }

    public int Variables => VariableKinds.Length;

    public int Unknowns => Variables - 1;

    public int Dimensions { get; }

    public bool HasExtent { get; }

    /// <summary>Whether any variable is a distance.</summary>
    public bool HasDistances { get; }

    /// <summary>What serves as the extent of every linkage if none is.</summary>
    public Extent ExtentOfAngles { get; }

    /// <summary>The dimensions that are distances and shape the motion.</summary>
    public int[] DistanceDimensions { get; }

    /// <summary>The greatest distance in the spec's sketch, or 0.</summary>
    public double SketchedSize { get; }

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
}
