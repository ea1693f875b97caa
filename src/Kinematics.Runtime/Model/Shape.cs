namespace Kinematics;

/// <summary>
/// A mechanism's counts and kinds as plain fields, so that inner loops make no interface calls. A pose lists its
/// variables as <see cref="MechanismInfo.Variables"/> does: the input at 0, and then the unknowns, outputs first.
/// </summary>
internal sealed class Shape
{
    /// <summary>The input, and as many unknowns as the compiler allows a spec.</summary>
    public const int MostVariables = 16;

    /// <summary>As many dimensions and held inputs as the compiler allows a spec.</summary>
    public const int MostParameters = 101;

    public Shape(MechanismInfo info)
    {
        var (variables, kernels) = (info.Variables, info.Kernels);
        VariableKinds = [.. variables.Select(v => v.Kind)];
        Periodic = [.. variables.Select(v => v.IsPeriodic)];
        Dimensions = info.Dimensions.Count;
        HeldInputs = info.HeldInputs.Count;
        Measures = info.Measures.Count;
        Observed = Measures + info.Points.Sum(p => p.Size);
        Columns = [.. variables.Skip(1), .. info.Measures];
        OutputColumn = ColumnOf(info.Output);

        HasExtent = kernels.HasExtent;
        HasDistances = variables.Any(v => v.IsDistance);
        ExtentOfAngles = Extent.Without(VariableKinds);
        DistanceDimensions = Indices.Where(Dimensions, d =>
            info.Dimensions[d] is { IsDistance: true, AffectsMotion: true }
        );
        SketchedSize = variables.Max(v => v.IsDistance ? Math.Abs(v.Default ?? 0) : 0);

        Groups = kernels.Groups;
        Guards = kernels.Guards;
        ClosedForms = kernels.Assemblies;
        Polynomials = [.. kernels.Polynomials];
        HasRoots = Polynomials.Length > 0 && Polynomials.All(group => group.IsTractable);

        var harmonic = Polynomials.SelectMany(group => group.Unknowns.Where((_, j) => group.Harmonic[j]));
        Winding = IsEnumerable ? [.. harmonic.Where(CountsTurns)] : [];
        CanJump = [.. variables.Select((_, v) => CountsTurns(v) && !Winding.Contains(v))];
    }

    public QuantityKind[] VariableKinds { get; }

    /// <summary>For each variable, whether it is an angle of which a full turn changes no closure.</summary>
    public bool[] Periodic { get; }

    /// <summary>
    /// The angles that their group settles only up to whole turns, which a gear or a rack further on tells apart.
    /// </summary>
    public int[] Winding { get; }

    /// <summary>
    /// The angles whose closure may jump by a turn, as psi = atan2(y, x) does. For one that enters by its sine and
    /// cosine, a Newton step of a whole turn is no such jump: it means that the loop is wide open.
    /// </summary>
    public bool[] CanJump { get; }

    public int Variables => VariableKinds.Length;

    public int Unknowns => Variables - 1;

    public int Dimensions { get; }

    public int HeldInputs { get; }

    /// <summary>The dimensions and the held inputs.</summary>
    public int Parameters => Dimensions + HeldInputs;

    public int Measures { get; }

    /// <summary>The columns of a table of poses: the unknowns, and then the measures.</summary>
    public Quantity[] Columns { get; }

    public int OutputColumn { get; }

    public bool HasExtent { get; }

    /// <summary>Whether any variable is a distance.</summary>
    public bool HasDistances { get; }

    /// <summary>What serves as the extent of every linkage if none is.</summary>
    public Extent ExtentOfAngles { get; }

    /// <summary>The dimensions that are distances and shape the motion.</summary>
    public int[] DistanceDimensions { get; }

    /// <summary>The greatest distance in the spec's sketch, or 0.</summary>
    public double SketchedSize { get; }

    public int Groups { get; }

    public int Guards { get; }

    /// <summary>The number of assemblies in closed form, or 0 if Newton's method is needed.</summary>
    public int ClosedForms { get; }

    public PolynomialGroup[] Polynomials { get; }

    /// <summary>Whether the groups are polynomials whose roots can all be found.</summary>
    public bool HasRoots { get; }

    /// <summary>Whether every assembly can be found.</summary>
    public bool IsEnumerable => ClosedForms > 0 || HasRoots;

    /// <summary>The rows that the Correct kernel writes.</summary>
    public int Corrected => Unknowns + Groups + Guards;

    /// <summary>The rows that the Observe kernel writes.</summary>
    public int Observed { get; }

    public int ColumnOf(Quantity quantity) => Array.IndexOf(Columns, quantity);

    /// <summary>The column of a group's signed clearance in a <see cref="PoseTable"/>.</summary>
    public int ClearanceColumn(int group) => Columns.Length + group;

    /// <summary>Whether a variable is an angle whose whole turns matter, as those of a gear do.</summary>
    public bool CountsTurns(int variable) => VariableKinds[variable] == QuantityKind.Angle && !Periodic[variable];
}
