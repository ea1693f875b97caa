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
    }

    public MechanismModel Model { get; }

    public IReadOnlyList<CanonicalClosure> Closures { get; }

    public IReadOnlyList<AssurGroup> Groups { get; }

    public LinearForm? LinearForm { get; }

    public string WhyNoLinearForm { get; }

    public Inversion? Inversion { get; }

    public bool HasClosedForm => Groups.All(g => g.ClosedForm is not null);

    public static DerivedMechanism? From(MechanismModel model, DiagnosticList diagnostics)
    {
        var closures = model.Closures.Select(CanonicalClosure.Of).ToList();
        if (closures.Find(c => c.Polynomial?.Atoms.Any(atom => atom.IsZero) == true) is { } undefined)
        {
            diagnostics.Add(Rule.Undefined, undefined.Source.Span, "This closure divides by an expression that simplifies to zero.");
            return null;
        }

        var groups = SolveOrder.Find(closures, model.Unknowns, diagnostics);
        if (groups is not null && model.Inputs.Find(input => !closures.Exists(c => c.DependsOn(input.Expr))) is { } idle)
        {
            diagnostics.Add(Rule.Undetermined, idle.Span, $"No closure depends on the input '{idle.Symbol.Name}', so it drives nothing.");
            return null;
        }

        return groups is null ? null : new DerivedMechanism(model, closures, groups);
    }

    public bool AffectsMotion(Expr dimension) => Closures.Any(c => c.DependsOn(dimension));

    /// <summary>Whether a full turn of an angle leaves the closures as they were. It does not for a screw, or for most gear ratios.</summary>
    public bool IsPeriodic(Expr angle) => angle.Symbol!.Kind == Kind.Angle && Closures.All(closure =>
        closure.Polynomial is { } polynomial
            ? polynomial.Atoms.All(atom => OnlyTurns(atom, angle))
            : OnlyTurns(closure.Residual, angle));

    // True if the angle enters only as a plain summand of the arguments of sines, cosines and tangents.
    private static bool OnlyTurns(Expr root, Expr angle)
    {
        var (exposed, broken) = (new HashSet<Expr> { angle }, false);
        foreach (var node in Expr.Walk([root]).Where(n => n.Operands.Any(exposed.Contains)))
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

        return !broken && !exposed.Contains(root);
    }
}
