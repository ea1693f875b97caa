namespace Kinematics.Problems;

/// <summary>A design on its way through a search.</summary>
/// <param name="X">Its coordinates.</param>
/// <param name="Variant">Its <see cref="SampleGrid.Variant"/>.</param>
/// <param name="FirstPose">Its variables at the first sample.</param>
/// <param name="Merit">Lower is better.</param>
/// <param name="Errors">Its error at each sample of the stage that it last passed.</param>
internal sealed record Candidate(double[] X, int Variant, double[] FirstPose, double Merit, double[] Errors)
{
    /// <summary>Descents that end within this of each other, in every coordinate, count as one.</summary>
    public const double Basin = 0.1;

    /// <summary>The least merit of a candidate that breaks a limit, so that it ranks after all that do not.</summary>
    public const double Infeasible = 1e6;

    /// <summary>Errors that are smaller than this are rounding.</summary>
    private const double Rounding = 1e-14;

    public bool IsFeasible => Merit < Infeasible;

    /// <summary>The best candidates, without any that has the coordinates or the error curve of a better one.</summary>
    /// <param name="candidates">All of them.</param>
    /// <param name="space">Their parameters.</param>
    /// <param name="most">How many to keep.</param>
    /// <param name="tolerance">Within which coordinates are the same. Curves must agree ten times as well.</param>
    /// <param name="mirrors">Whether to keep those with the same curve, such as mirror images.</param>
    public static List<Candidate> Distinct(
        IEnumerable<Candidate> candidates,
        ParameterSpace space,
        int most,
        double tolerance,
        bool mirrors = false
    )
    {
        var kept = new List<Candidate>();
        foreach (var candidate in candidates.OrderBy(c => c.Merit).TakeWhile(_ => kept.Count < most))
        {
            bool Repeats(Candidate better) =>
                (better.Variant == candidate.Variant && space.Coincide(better.X, candidate.X, tolerance))
                || (!mirrors && better.ErrsLike(candidate, tolerance / 10));
            if (!kept.Exists(Repeats))
            {
                kept.Add(candidate);
            }
        }

        return kept;
    }

    /// <summary>
    /// A tracker at its first pose, with the angles that repeat in their first turn. Null if none closes.
    /// </summary>
    public Tracker? Start(ParameterSpace space, double[] values)
    {
        var shape = space.Info.Shape;
        var linkage = new Linkage(space.Type, values).Holding(values.AsSpan(shape.Dimensions));
        double[] pose = [.. FirstPose.Select((value, v) => shape.Periodic[v] ? Angle.Wrap(value) : value)];
        pose[0] = values[space.InputStart.Index] + space.Lead;
        return Tracker.TryStart(linkage, pose, out var tracker) ? tracker : null;
    }

    private bool ErrsLike(Candidate other, double tolerance)
    {
        double allowed = tolerance * Dense.MaxAbs(Errors);
        for (int i = 0; i < Errors.Length; i++)
        {
            if (Math.Abs(Errors[i] - other.Errors[i]) > allowed)
            {
                return false;
            }
        }

        // Exact solutions all have the same curve, and are still different linkages.
        return allowed > Rounding && other.Merit <= Merit * (1 + tolerance);
    }
}
