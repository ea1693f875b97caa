namespace Kinematics.Solving;

/// <summary>A design as the verifier found it.</summary>
/// <param name="Design">The design.</param>
/// <param name="Merit">Its true error, or whatever else ranks it. Lower is better.</param>
/// <param name="Shortfall">In sentences, how far it is from the target, which is no defect.</param>
internal sealed record Verified(Design Design, double Merit, string Shortfall)
{
    /// <summary>A figure that only linkages which trace the same curve share, such as cognates. NaN if none.</summary>
    public double CurveMark { get; init; } = double.NaN;

    /// <summary>Its errors without a unit, if its problem's own depend on how it is turned in the plane.</summary>
    public double[]? Misses { get; init; }
}

/// <summary>A task as the search sees it: its parameters, its blocks, and how a design is verified.</summary>
internal abstract class Formulation(ParameterSpace space, Limits limits, Norm norm)
{
    /// <summary>A penalty cannot hold a descent just short of jamming, so it keeps at least this clearance.</summary>
    private const double DescentClearance = 0.05;

    /// <summary>About as finely as a dense grid locates a peak.</summary>
    private const double UsualPeakTolerance = 1e-7;

    public ParameterSpace Space => space;

    public Limits Limits { get; private set; } = limits;

    public Norm Norm => norm;

    /// <summary>The number of discrete choices that the task adds to the choice of assembly.</summary>
    public int Choices { get; init; } = 1;

    /// <summary>How nearly the located peaks must agree with the sampled ones, as a share of the error.</summary>
    public double PeakTolerance { get; init; } = UsualPeakTolerance;

    /// <summary>Whether a final problem has so many samples that most of its way should be gone on a draft.</summary>
    public bool NeedsDraft { get; init; }

    /// <summary>The same task, whose problems keep to stricter limits. Its verification keeps the task's own.</summary>
    public Formulation Under(Limits stricter)
    {
        var copy = (Formulation)MemberwiseClone();
        copy.Limits = stricter;
        return copy;
    }

    /// <summary>The problem for one stage of a search.</summary>
    public Problem Pose(Density density, params IReadOnlyList<Spot> extra)
    {
        double least = density == Density.Coarse ? DescentClearance : 0;
        double clearance = Math.Max(least, Limits.Clearance ?? Limits.DefaultClearance);
        return Pose(density, extra, Limits with { Clearance = clearance });
    }

    /// <summary>The task's blocks on a grid of this density that has the extra samples, under these limits.</summary>
    public abstract Problem Pose(Density density, IReadOnlyList<Spot> extra, Limits limits);

    /// <summary>Whether its descents need SQP, because its error is no sum of squares.</summary>
    public virtual bool DescendsBySqp => false;

    /// <summary>The first stage of a search, for one thread.</summary>
    public Descent NewDescent(int seed) =>
        DescendsBySqp
            ? new SqpDescent(Pose(Density.Coarse), seed, Choices)
            : new Descent(Pose(Density.Coarse), seed, Choices);

    /// <summary>The last touch to a polished candidate, for a task that must be met exactly.</summary>
    public virtual Candidate Settle(Candidate candidate) => candidate;

    /// <summary>Simulates a candidate afresh. Null if it does not even start.</summary>
    public abstract Verified? Verify(Candidate candidate, IEnumerable<string> warnings);

    /// <summary>The shortfall of the nearest design, for a search that found no sound one.</summary>
    public virtual string Explain(Verified nearest) => nearest.Shortfall;

    /// <summary>An earlier design as a candidate, with the first of the task's choices.</summary>
    public Candidate Recall(Design design)
    {
        int assembly = Math.Clamp(design.Assembly, 0, space.Assemblies - 1);
        double[] firstPose = [.. design.Start.Values.Take(space.Info.Variables.Count)];
        return new Candidate(space.Recall(design), assembly, firstPose, Merit: 0, Errors: []);
    }
}
