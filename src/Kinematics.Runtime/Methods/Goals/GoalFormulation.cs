namespace Kinematics.Goals;

/// <summary>A design task. It has no blocks of its own, since its goal is one of its limits.</summary>
internal sealed class GoalFormulation(GoalSpace space) : Formulation(space, space.Limits, Norm.Worst)
{
    /// <summary>The samples of up to a turn. Cubics lie between them, so few are needed.</summary>
    private const int CoarseSamples = 16,
        FineSamples = 48,
        FinalSamples = 128,
        DenseSamples = 512;

    private readonly GoalSpace space = space;

    public override bool DescendsBySqp => true;

    public override Problem Pose(Density density, IReadOnlyList<Spot> extra, Limits limits)
    {
        var grid = new SampleGrid(space, extra.Aggregate(EvenLine(density), (line, spot) => line.With(spot.X)));
        return new GoalProblem(grid, limits);
    }

    public override Verified? Verify(Candidate candidate, IEnumerable<string> warnings)
    {
        if (candidate.Start(space, space.Values(candidate.X)) is not { } origin)
        {
            return null;
        }

        var design = GoalError.Verify(space.Task, origin, warnings, Runaway.Of(space, candidate.X));
        if (space.Goal!.Objective is not { } index)
        {
            return new Verified(design, Math.PI / 2 - design.Transmission, "");
        }

        design.HeldBackBy = [.. Restraints.Of(design.Findings, space, space.Limits)];
        var demand = space.Goal.Layout.Demands[index];
        double excess = demand.Relation == Relation.Minimise ? design.Objective : -design.Objective;
        double merit = ObjectiveBlock.ErrorOf(excess / RequirementLimit.ScaleOf(demand, space));
        return new Verified(design, merit, $"The goal comes to {Quantity.Show(demand.Kind, design.Objective)}.");
    }

    /// <summary>Even samples, of which the nearest give way to the ends of the windows.</summary>
    private SampleLine EvenLine(Density density)
    {
        int count = density switch
        {
            Density.Coarse => CoarseSamples,
            Density.Fine => FineSamples,
            Density.Dense => DenseSamples,
            _ => FinalSamples,
        };

        // Newton's method needs its samples closer together.
        double range = space.InputRange.Bounds.High;
        double turns = space.Info.Input.Kind == QuantityKind.Angle ? range / Math.Tau : 0;
        count *= density == Density.Coarse && space.Info.Kernels.Assemblies == 0 && turns > 0.5 ? 2 : 1;
        int steps = count * (int)Math.Max(1, Math.Ceiling(turns - SampleLine.SameShare)) - 1;

        double[] shares = [.. Enumerable.Range(0, steps + 1).Select(k => (double)k / steps)];
        var ends = space.Windows.OfType<Bounds>().SelectMany(window => new[] { window.Low, window.High });
        foreach (double share in ends.Select(way => way / range))
        {
            int nearest = (int)Math.Round(share * steps);
            shares[nearest] = nearest > 0 && nearest < steps ? share : shares[nearest];
        }

        return new SampleLine([.. shares, .. SampleLine.RestOfTurns(space.Turns, count)]);
    }

    private sealed class GoalProblem(SampleGrid grid, Limits limits)
        : Problem(grid, limits, limits.Pursued is null ? [new Indifference()] : [])
    {
        // One value would make all designs of equal merit alike. A mirror image has the same clearances.
        public override double[] Curve() =>
            [.. Grid.Motions[0].Table.Values(Space.Info.Shape.ClearanceColumn(0)).ToArray().Select(Math.Abs)];
    }

    /// <summary>The error of a goal that only requires, which is the same for every linkage.</summary>
    private sealed class Indifference : Block
    {
        public Indifference()
            : base(1) => Weights = [1];

        public override void Evaluate(Span<double> values) => values[0] = 1;

        public override void Differentiate(Parameter by, Span<double> derivatives) { }
    }
}
