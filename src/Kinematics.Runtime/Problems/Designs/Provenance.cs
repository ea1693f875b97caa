namespace Kinematics.Problems;

/// <summary>The task from which a design came, as far as is needed to judge whether it is practical.</summary>
/// <param name="Space">The task's parameters.</param>
/// <param name="Limits">Its limits.</param>
internal record Provenance(ParameterSpace Space, Limits Limits)
{
    /// <summary>What ranked the design, where lower is better. NaN if only its place in a list tells.</summary>
    public double Merit { get; init; } = double.NaN;

    /// <summary>Further solutions that its method found and did not list, the best first.</summary>
    public IReadOnlyList<Design> RunnersUp { get; init; } = [];
}
