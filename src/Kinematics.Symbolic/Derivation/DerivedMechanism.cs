using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Model;

namespace Kinematics.Symbolic.Derivation;

/// <summary>Everything that follows from a model's geometry.</summary>
internal sealed class DerivedMechanism
{
    private DerivedMechanism(MechanismModel model, List<CanonicalClosure> closures, List<AssurGroup> groups)
    {
        (Model, Closures, Groups) = (model, closures, groups);
        LinearForm = LinearForm.Find(model, closures, out string whyNot);
        WhyNoLinearForm = whyNot;
        Inversion = LinearForm is null ? null : Inversion.Of(LinearForm, model);
        Winding =
        [
            .. groups
                .Where(g => g.System is not null)
                .SelectMany(g =>
                    g.Unknowns.Where((u, k) => g.System!.Harmonic[k] && u.Symbol!.Kind == Kind.Angle && !IsPeriodic(u))
                ),
        ];
    }

    public MechanismModel Model { get; }

    public IReadOnlyList<CanonicalClosure> Closures { get; }

    public IReadOnlyList<AssurGroup> Groups { get; }

    public LinearForm? LinearForm { get; }

    public string WhyNoLinearForm { get; }

    public Inversion? Inversion { get; }

    /// <summary>The angles that their group settles only up to whole turns, which a gear or a rack further on tells apart.</summary>
    public IReadOnlyList<Expr> Winding { get; }

    /// <summary>Whether formulas give the pose from the input alone. The turns of a winding angle depend on the way there.</summary>
    public bool HasClosedForm => Winding.Count == 0 && Groups.All(g => g.ClosedForm is not null);

    public static DerivedMechanism? From(MechanismModel model, DiagnosticList diagnostics)
    {
        var closures = model.Closures.Select(CanonicalClosure.Of).ToList();
        if (closures.Find(c => c.Polynomial?.Atoms.Any(atom => atom.IsZero) == true) is { } undefined)
        {
            diagnostics.Add(
                Rule.Undefined,
                undefined.Source.Span,
                "This closure divides by an expression that simplifies to zero."
            );
            return null;
        }

        var groups = SolveOrder.Find(closures, model.Unknowns, diagnostics);
        if (
            groups is not null
            && model.Inputs.Find(input => !closures.Exists(c => c.DependsOn(input.Expr))) is { } idle
        )
        {
            diagnostics.Add(
                Rule.Undetermined,
                idle.Span,
                $"No closure depends on the input '{idle.Symbol.Name}', so it drives nothing."
            );
            return null;
        }

        if (model.IsModule && groups is not null && closures.Find(c => c.Polynomial is null) is { } large)
        {
            diagnostics.Add(
                Rule.TooLarge,
                large.Source.Span,
                $"This equation is too large to expand. A module's have at most {Limits.ExpansionTerms} terms, and powers up to {Limits.ExpandedPower}."
            );
            return null;
        }

        if (model.IsModule && groups?.Find(group => group.System is null) is { } opaque)
        {
            diagnostics.Add(
                Rule.NotPolynomial,
                opaque.Closures[0].Source.Span,
                $"All roots can be found only if the equations are polynomials in ({string.Join(", ", opaque.Unknowns.Select(u => u.Symbol!.Name))}), or in their sines and cosines, with powers up to {Limits.ExpandedPower}."
            );
            return null;
        }

        return groups is null
            ? null
            : new DerivedMechanism(model, closures, groups.ConvertAll(group => SketchedAssembly.Orient(group, model)));
    }

    public bool AffectsMotion(Expr dimension) => Closures.Any(c => c.DependsOn(dimension));

    /// <summary>Whether a full turn of an angle leaves the closures and the points as they were. It does not for a screw, or for most gear ratios.</summary>
    public bool IsPeriodic(Expr angle) =>
        angle.Symbol!.Kind == Kind.Angle
        && Closures.All(closure =>
            closure.Polynomial is { } polynomial
                ? polynomial.Atoms.All(atom => OnlyTurns([atom], angle))
                : OnlyTurns([closure.Residual], angle)
        )
        && OnlyTurns([.. Model.Points.SelectMany(point => point.Position.Components)], angle);

    /// <summary>
    /// Whether an angle is a link's arc on a sphere: the link loses its joint when the sine is zero, or only the cosine counts.
    /// Like a length, an arc is taken to be positive.
    /// </summary>
    public bool IsArc(Expr dimension)
    {
        var polynomials = Closures.Where(c => c.DependsOn(dimension)).Select(c => c.Polynomial).ToList();
        if (!IsPeriodic(dimension) || polynomials.Count == 0 || polynomials.Contains(null))
        {
            return false;
        }

        var (sin, cos) = (dimension.Call(Operation.Sin), dimension.Call(Operation.Cos));
        var terms = polynomials.SelectMany(p => p!.Terms).Select(term => term.Monomial).ToList();
        var moved = Model
            .Variables.Select(v => terms.FindAll(term => term.DependsOn(v.Expr)))
            .Where(own => own.Count > 1);
        return moved.Any(own => own.TrueForAll(term => term.ExponentOf(sin) > 0))
            || terms.TrueForAll(term => term.Factors.All(f => f.Atom == cos || !f.Atom.DependsOn(dimension)));
    }

    // True if the angle enters only as a plain summand of the arguments of sines, cosines and tangents.
    private static bool OnlyTurns(Expr[] roots, Expr angle)
    {
        var (exposed, broken) = (new HashSet<Expr> { angle }, false);
        foreach (var node in Expr.Walk(roots).Where(n => n.Operands.Any(exposed.Contains)))
        {
            bool whole = node.Operation == Operation.Multiply && node[0].IsNumber && node[0].Number.IsInteger;
            if (whole || node.Operation is Operation.Add or Operation.Subtract or Operation.Negate)
            {
                exposed.Add(node);
            }
            else
            {
                broken |= node.Operation is not (Operation.Sin or Operation.Cos or Operation.Tan);
            }
        }

        return !broken && !roots.Any(exposed.Contains);
    }
}
