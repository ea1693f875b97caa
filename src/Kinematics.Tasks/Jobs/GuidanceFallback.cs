namespace Kinematics.Tasks.Jobs;

/// <summary>What the methods of a path or motion task found.</summary>
/// <param name="Method">The method that was used.</param>
/// <param name="Designs">Its designs.</param>
/// <param name="Obstacle">Why there are none, if that is so.</param>
/// <param name="Substitution">Why they are only the nearest to what the task asks for, if they are.</param>
internal sealed record GuidanceOutcome(
    string Method,
    IReadOnlyList<GuidanceDesign> Designs,
    string? Obstacle = null,
    string? Substitution = null
);

/// <summary>Runs the methods of a path or motion task: an exact one, and failing that least squares.</summary>
/// <param name="run">Runs the method of a name.</param>
internal sealed class GuidanceFallback(Func<string, IReadOnlyList<GuidanceDesign>> run)
{
    private const string NoneExact =
        "No design was found that meets every target exactly, in order and within the limits.";

    /// <summary>The outcome of this method alone.</summary>
    public GuidanceOutcome Attempt(string method)
    {
        try
        {
            return new GuidanceOutcome(method, run(method));
        }
        catch (NoDesignException none)
        {
            return new GuidanceOutcome(method, [], none.Message);
        }
    }

    /// <summary>The exact designs of this method, or else the nearest, with a notice that says so.</summary>
    public GuidanceOutcome ExactOrNearest(string method)
    {
        var first = Attempt(method);
        if (first.Obstacle is not { } cause)
        {
            return first;
        }

        // A construction knows why it fails. A search describes a design that the user will not see.
        bool isConstructed = method == "construction";
        var nearest = Attempt("least-squares");
        if (nearest.Obstacle is not null)
        {
            return isConstructed ? nearest with { Obstacle = cause } : nearest;
        }

        // The second search can find what the first one missed.
        var exact = nearest.Designs.Where(design => design.IsExact).ToList();
        if (exact.Count > 0)
        {
            return nearest with { Designs = exact };
        }

        string shortfall = nearest.Designs[0].Shortfall("Design 1");
        return nearest with { Substitution = $"{(isConstructed ? cause : NoneExact)} {Notices.Nearest} {shortfall}" };
    }
}
