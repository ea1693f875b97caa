namespace Kinematics.Symbolic.Derivation;

/// <summary>Closures that must be solved together, once the groups before them are.</summary>
/// <param name="Closures">The equations.</param>
/// <param name="Unknowns">As many unknowns.</param>
/// <param name="ClosedForm">The formula that solves the group, if there is one.</param>
/// <param name="Obstacle">The term that rules a formula out, if it is one term.</param>
internal sealed record AssurGroup(
    List<CanonicalClosure> Closures,
    List<Expr> Unknowns,
    ClosedForm? ClosedForm,
    Expr? Obstacle
)
{
    public PolynomialSystem? System { get; } = PolynomialSystem.Of(Closures, Unknowns);
}
