namespace Kinematics;

/// <summary>
/// Minimax on the worst case within tolerances. The problems bound it to first order, and simulation ranks the designs.
/// </summary>
internal sealed class TolerancedFormulation : Formulation
{
    private const string Limit = "tolerances";

    /// <summary>The margins' derivatives are differences, so peaks cannot be levelled more finely.</summary>
    private const double LeastPeakTolerance = 1e-5;

    private readonly Formulation plain;
    private readonly Tolerances tolerances;
    private readonly double[] widths;

    public TolerancedFormulation(Formulation plain, Tolerances tolerances)
        : base(plain.Space, plain.Limits, Norm.Worst)
    {
        ArgumentNullException.ThrowIfNull(tolerances);
        this.plain = plain;
        this.tolerances = tolerances;
        widths = tolerances.Widths(Space.Info);
        Choices = plain.Choices;
        PeakTolerance = Math.Max(LeastPeakTolerance, plain.PeakTolerance);
    }

    /// <summary>Whether descents count tolerances too, which costs one more evaluation for each parameter.</summary>
    public bool InDescents { get; init; }

    /// <summary>The distance that counts as much as an error of one radian in a guided body's angle.</summary>
    public double AngleWeight { get; init; }

    public override Problem Pose(Density density, IReadOnlyList<Spot> extra, Limits limits)
    {
        var problem = plain.Pose(density, extra, limits);
        return density == Density.Coarse && !InDescents ? problem : new TolerancedProblem(problem, widths);
    }

    public override Verified? Verify(Candidate candidate, IEnumerable<string> warnings)
    {
        var verified = plain.Verify(candidate, warnings);
        double merit = double.PositiveInfinity;
        if (verified?.Design is { Defects.Count: 0, Findings: var findings } design)
        {
            var analysis = ToleranceAnalysis.Of(design, tolerances);
            if (analysis.JamsAt is { } input)
            {
                findings.BreaksLimit(
                    Limit,
                    null,
                    $"Within its tolerances the linkage can jam near {findings.Place(input)}."
                );
            }
            else
            {
                merit = Math.Max(analysis.WorstCase, AngleWeight * analysis.BodyAngle?.WorstCase ?? 0);
            }
        }

        return verified is null ? null : verified with { Merit = merit };
    }

    // A design with other defects has not been tried within its tolerances yet.
    public override string Explain(Verified nearest) =>
        nearest.Design.Defects is not [{ Limit: Limit }] && !ToleranceAnalysis.Of(nearest.Design, tolerances).Assembles
            ? $"{nearest.Shortfall} Within its tolerances it can also jam."
            : nearest.Shortfall;
}
