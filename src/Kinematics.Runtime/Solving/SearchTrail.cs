namespace Kinematics.Solving;

/// <summary>What a search leaves with its designs, so that it can be run again under other limits.</summary>
/// <param name="Formulation">The task.</param>
/// <param name="Options">The search's options.</param>
/// <param name="Seeds">The best places that it reached.</param>
internal sealed record SearchTrail(Formulation Formulation, SearchOptions Options, IReadOnlyList<Candidate> Seeds)
    : Provenance(Formulation.Space, Formulation.Limits)
{
    /// <summary>Whether it only improved a warm start, and so must be as quick when it is run again.</summary>
    public bool IsWarm { get; init; }
}
