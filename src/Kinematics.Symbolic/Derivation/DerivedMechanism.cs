namespace Kinematics.Symbolic.Derivation;

/// <summary>Everything that follows from a model's geometry.</summary>
internal sealed class DerivedMechanism
{
    private DerivedMechanism(MechanismModel model, List<CanonicalClosure> closures, List<AssurGroup> groups)
    {
        Model = model;
        Closures = closures;
        Groups = groups;
        LinearForm = LinearForm.Find(model, closures, out string whyNot);
        WhyNoLinearForm = whyNot;
        Inversion = LinearForm is null ? null : Inversion.Of(LinearForm, model);
        var harmonic = groups.SelectMany(group => group.Unknowns.Where((_, k) => group.System?.Harmonic[k] == true));
        Winding = [.. harmonic.Where(unknown => unknown.Symbol!.Kind == Kind.Angle && !IsPeriodic(unknown))];
    }

    public MechanismModel Model { get; }

    public List<CanonicalClosure> Closures { get; }

    public List<AssurGroup> Groups { get; }

    public LinearForm? LinearForm { get; }

    public string WhyNoLinearForm { get; }

    public Inversion? Inversion { get; }

    /// <summary>
    /// The angles that their group settles only up to whole turns, which a gear or a rack further on tells apart.
    /// </summary>
    public List<Expr> Winding { get; }

    /// <summary>
    /// Whether formulas give the pose from the input alone. The turns of a winding angle depend on the way there.
    /// </summary>
    public bool HasClosedForm => Winding.Count == 0 && Groups.All(g => g.ClosedForm is not null);

    /// <exception cref="SpecException">The closures cannot be solved.</exception>
    public static DerivedMechanism From(MechanismModel model)
    {
        var closures = model.Closures.ConvertAll(CanonicalClosure.Of);
        if (closures.Find(c => c.Polynomial?.Atoms.Any(atom => atom.IsZero) == true) is { } undefined)
        {
            throw Rule.Undefined.At(
                undefined.Source.Span,
                "This closure divides by an expression that simplifies to zero."
            );
        }

        var groups = new SolveOrder(closures, model.Unknowns).Groups();
        if (model.Inputs.Find(input => !closures.Exists(c => c.DependsOn(input.Expr))) is { } idle)
        {
            throw Rule.Undetermined.At(
                idle.Span,
                $"No closure depends on the input '{idle.Name}', so it drives nothing."
            );
        }

        if (model.IsModule)
        {
            RequirePolynomials(closures, groups);
        }

        return new(model, closures, groups.ConvertAll(group => SketchedAssembly.Orient(group, model)));
    }

    public bool AffectsMotion(Expr dimension) => Closures.Any(c => c.DependsOn(dimension));

    /// <summary>
    /// Whether a full turn of an angle leaves the closures and the points as they were. It does not for a screw, or for
    /// most gear ratios.
    /// </summary>
    public bool IsPeriodic(Expr angle) =>
        angle.Symbol!.Kind == Kind.Angle
        && Closures.All(closure =>
            closure.Polynomial is { } polynomial
                ? polynomial.Atoms.All(atom => OnlyTurns([atom], angle))
                : OnlyTurns([closure.Residual], angle)
        )
        && OnlyTurns([.. Model.Points.SelectMany(point => point.Position.Components)], angle);

    /// <summary>
    /// Whether an angle is a link's arc on a sphere: the link loses its joint when the sine is zero, or only the cosine
    /// counts. Like a length, an arc is taken to be positive.
    /// </summary>
    public bool IsArc(Expr dimension)
    {
        var polynomials = Closures.Where(c => c.DependsOn(dimension)).Select(c => c.Polynomial).ToList();
        if (!IsPeriodic(dimension) || polynomials.Count == 0 || polynomials.Contains(null))
        {
            return false;
        }

        var (sin, cos) = (dimension.Sin(), dimension.Cos());
        var terms = polynomials.SelectMany(p => p!.Terms).Select(term => term.Monomial).ToList();
        var moved = Model
            .Variables.Select(v => terms.FindAll(term => term.DependsOn(v.Expr)))
            .Where(own => own.Count > 1);
        return moved.Any(own => own.TrueForAll(term => term.ExponentOf(sin) > 0))
            || terms.TrueForAll(term => term.Factors.All(f => f.Atom == cos || !f.Atom.DependsOn(dimension)));
    }

    private static void RequirePolynomials(List<CanonicalClosure> closures, List<AssurGroup> groups)
    {
        string powers = $"powers up to {Limits.ExpandedPower}.";
        if (closures.Find(closure => closure.Polynomial is null) is { } large)
        {
            throw Rule.TooLarge.At(
                large.Source.Span,
                $"This equation is too large to expand. A module's have at most {Limits.ExpansionTerms} terms, and "
                    + powers
            );
        }

        if (groups.Find(group => group.System is null) is { } opaque)
        {
            throw Rule.NotPolynomial.At(
                opaque.Closures[0].Source.Span,
                "All roots can be found only if the equations are polynomials in "
                    + $"({opaque.Unknowns.Listed(unknown => unknown.Name)}), "
                    + $"or in their sines and cosines, with {powers}"
            );
        }
    }

    // True if the angle enters only as a plain summand of the arguments of sines, cosines and tangents.
    private static bool OnlyTurns(Expr[] roots, Expr angle)
    {
        // What grows by whole turns when the angle does.
        HashSet<Expr> exposed = [angle];
        foreach (var node in Expr.Walk(roots).Where(n => n.Operands.Any(exposed.Contains)))
        {
            bool whole = node.Operation == Multiply && node[0].IsNumber && node[0].Number.IsInteger;
            if (whole || node.IsSum || node.IsNegation)
            {
                exposed.Add(node);
            }
            else if (!node.IsSineOrCosine && node.Operation != Tan)
            {
                return false;
            }
        }

        return !roots.Any(exposed.Contains);
    }
}
