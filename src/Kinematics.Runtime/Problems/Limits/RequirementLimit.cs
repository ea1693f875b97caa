namespace Kinematics.Problems;

/// <summary>A goal's requirements and ties, and whichever of its demands a search pursues.</summary>
internal sealed class RequirementLimit : LimitKind
{
    private const string Key = "goal";

    /// <summary>The usual size of a demand: that of its largest branch.</summary>
    public static double ScaleOf(GoalDemand demand, ParameterSpace space) =>
        demand.Branches.Max(branch => space.GoalScales[branch.Quantity]);

    public override void Validate(Limits limits, MechanismInfo info)
    {
        if (limits.Requirements is not { Layout: var layout } goal)
        {
            return;
        }

        string names = string.Join(' ', info.Dimensions.Concat(info.Variables).Select(quantity => quantity.Name));
        bool fits = layout.Mechanism == info.Name && layout.Names == names;
        Require.That(fits, Key, $"The goal was compiled for {layout.Mechanism}, and not for this {info.Name}.");
        Require.That(goal.HasFiniteNumbers, Key, "Each of a goal's numbers must be finite.");
        Require.That(
            goal.Objective is null || limits.Pursued is not null,
            Key,
            "This task minimises its own error, so its goal can only require."
        );
    }

    public override IEnumerable<Block> Blocks(Limits limits, SampleGrid grid) =>
        limits.Requirements is { } goal && (limits.Pursued is not null || goal.Requirements.Except(limits.Waived).Any())
            ? grid.Motions.SelectMany(motion => BlocksOnLine(limits, grid, motion.Line))
            : [];

    public override void CheckMotion(Limits limits, Survey survey, Findings findings)
    {
        if (limits.Requirements is not { Layout.Demands.Count: > 0 } goal)
        {
            return;
        }

        var surveyed = findings.Goal = new SurveyedGoal(goal, survey, findings.Placement);
        double[] sizes = surveyed.Sizes();
        foreach (int index in goal.Requirements)
        {
            var demand = goal.Layout.Demands[index];
            var (input, excess) = surveyed.Greatest(demand.Branches);
            double[] readings = surveyed.ReadAt(input);
            var requirement = new Requirement
            {
                Text = goal.Show(demand.Text),
                Relation = demand.Relation,
                Kind = demand.Kind,
                Value = readings[demand.Value],
                Bound = readings[demand.Bound],
                Input = surveyed.Moves(demand.Branches) ? input : null,
                IsMet = excess <= Slack * demand.Branches.Max(branch => sizes[branch.Quantity]),
                Demand = index,
                Excess = excess,
            };
            findings.Requirements.Add(requirement);

            // With two inputs, this has the worst line located too.
            findings.Ranges[$"{index} {requirement.Quoted}"] = excess;
            if (!requirement.IsMet)
            {
                string fault = double.IsNaN(excess)
                    ? "has no value on this motion"
                    : $"is not met: it comes to {requirement.Reached(findings.Mechanism)}";
                findings.BreaksLimit(requirement.Quoted, requirement.Input, $"{requirement.Quoted} {fault}.");
            }
        }
    }

    public override void CheckDimensions(Limits limits, Findings findings)
    {
        if (limits.Requirements is not { Layout: { Ties.Count: > 0 } layout } goal)
        {
            return;
        }

        double[] given = goal.NewGiven();
        double[] readings = new double[layout.Readings];
        findings.Dimensions.CopyTo(given, 0);
        goal.Read(given, new double[findings.Mechanism.Variables.Count], readings);
        foreach (var (d, quantity) in layout.Ties)
        {
            var dimension = findings.Mechanism.Dimensions[d];
            if (!(Math.Abs(given[d] - readings[quantity]) <= Slack * Math.Abs(given[d])))
            {
                string message = $"{dimension.Named(given[d])}, but is tied to {dimension.Show(readings[quantity])}.";
                findings.BreaksLimit(dimension.Name, null, message);
            }
        }
    }

    private static IEnumerable<Block> BlocksOnLine(Limits limits, SampleGrid grid, int line)
    {
        // Each line would need ceilings of its own, so with several the tangents serve.
        var space = grid.Space;
        var goal = new SampledGoal(grid, line, grid.Lines.Length == 1 ? space.GoalScales : null);
        foreach (var (index, demand) in space.Goal!.Layout.Demands.Index())
        {
            double scale = ScaleOf(demand, space);
            bool holds = !demand.IsObjective && !limits.Waived.Contains(index);
            foreach (var branch in demand.Branches)
            {
                if (index == limits.Pursued)
                {
                    yield return new ObjectiveBlock(goal, branch, scale);
                }
                else if (holds)
                {
                    yield return new RequirementBlock(goal, branch, scale, demand.Relation == Relation.Equal);
                }
            }
        }

        foreach (var (index, ceiling) in goal.Slopes.Ceilings.Index())
        {
            foreach (var branch in goal.Figures[ceiling.Figure].Branches)
            {
                yield return new CeilingBlock(goal, branch, index);
            }
        }
    }
}
