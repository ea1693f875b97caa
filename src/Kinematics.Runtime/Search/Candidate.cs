using Kinematics.Numerics;

namespace Kinematics.Search;

/// <summary>A design on its way through a search.</summary>
/// <param name="X">Its parameters.</param>
/// <param name="Variant">Its assembly's number in closed form, and any discrete choice of its task.</param>
/// <param name="FirstPose">Its variables at the first sample.</param>
/// <param name="Merit">Lower is better.</param>
/// <param name="Errors">Its error at each sample of the stage that it last passed.</param>
internal sealed record Candidate(double[] X, int Variant, double[] FirstPose, double Merit, double[] Errors)
{
    /// <summary>Descents that end within this of each other, in every parameter, count as one.</summary>
    public const double Basin = 0.1;

    /// <summary>The best candidates, leaving out any with the parameters or the error curve of a better one, such as its mirror image, unless mirrors are wanted.</summary>
    public static List<Candidate> Distinct(
        IEnumerable<Candidate> candidates,
        DesignSpace space,
        int most,
        double tolerance,
        bool mirrors = false
    )
    {
        var kept = new List<Candidate>();
        foreach (var candidate in candidates.OrderBy(c => c.Merit).TakeWhile(_ => kept.Count < most))
        {
            if (
                !kept.Exists(better =>
                    (better.Variant == candidate.Variant && space.Coincide(better.X, candidate.X, tolerance))
                    || (!mirrors && better.ErrsLike(candidate, tolerance / 10))
                )
            )
            {
                kept.Add(candidate);
            }
        }

        return kept;
    }

    /// <summary>The first pose with this input, and with the angles that repeat brought into one turn.</summary>
    public double[] PoseAt(double input, MechanismInfo info) =>
        [input, .. FirstPose.Select((value, v) => info.Shape.Periodic[v] ? Angle.Wrap(value) : value).Skip(1)];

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
        return allowed > 1e-14 && other.Merit <= Merit * (1 + tolerance);
    }
}
