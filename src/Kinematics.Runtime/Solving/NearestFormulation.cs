namespace Kinematics.Solving;

/// <summary>A task whose own error gives way to one of its requirements, which is to come as near as it can.</summary>
internal sealed class NearestFormulation : Formulation
{
    private readonly Formulation task;

    /// <param name="task">The task.</param>
    /// <param name="pursued">The requirement, by its place among the goal's demands.</param>
    /// <param name="holding">Those that must hold meanwhile. The rest are waived.</param>
    public NearestFormulation(Formulation task, int pursued, int[] holding)
        : base(
            task.Space,
            task.Limits with
            {
                Pursued = pursued,
                Waived = [.. task.Space.Goal!.Requirements.Except(holding)],
            },
            Norm.Worst
        )
    {
        this.task = task;
        Choices = task.Choices;
    }

    public override bool DescendsBySqp => true;

    public override Problem Pose(Density density, IReadOnlyList<Spot> extra, Limits limits)
    {
        var whole = task.Pose(density, extra, limits);
        return new Part(whole.Grid, Array.FindAll(whole.Blocks, block => block is ObjectiveBlock or { Weights: null }));
    }

    public override Verified? Verify(Candidate candidate, IEnumerable<string> warnings)
    {
        if (task.Verify(candidate, warnings) is not { Design: var design } verified)
        {
            return null;
        }

        var waived = design.Requirements.Where(requirement => Limits.Waived.Contains(requirement.Demand));
        design.Findings.Defects.RemoveAll(defect => waived.Any(requirement => requirement.Quoted == defect.Limit));
        var pursued = design.Requirements.First(requirement => requirement.Demand == Limits.Pursued);
        double scale = RequirementLimit.ScaleOf(Space.Goal!.Layout.Demands[pursued.Demand], Space);
        return double.IsNaN(pursued.Excess)
            ? null
            : new Verified(design, ObjectiveBlock.ErrorOf(pursued.Excess / scale), verified.Shortfall);
    }

    private sealed class Part(SampleGrid grid, Block[] blocks) : Problem(grid, blocks);
}
