namespace Kinematics.Solving;

/// <summary>A verified design, with the candidate that stands for it in comparisons.</summary>
/// <param name="Candidate">It has the design's true merit, and its errors on a dense grid.</param>
/// <param name="Verified">The design.</param>
/// <param name="Level">Its error as the problems count it.</param>
internal sealed record Finalist(Candidate Candidate, Verified Verified, double Level)
{
    public Design Design => Verified.Design;

    public bool IsSound => Design.Defects.Count == 0;
}

/// <summary>
/// The last stage of a search. It locates the peaks between a candidate's samples, polishes with those as samples too,
/// and goes on so until none stands out. Then the verifier has the last word. It belongs to one thread.
/// </summary>
internal sealed class Finisher(Formulation formulation, CancellationToken hurry)
{
    private const int MostRounds = 12;
    private const int RoundsInHurry = 2;

    /// <summary>The steps of the first polish. Each later one has a quarter as many, down to the fewest.</summary>
    private const int FirstIterations = 300;

    private const int FewestIterations = 10;
    private const int StepsAfterDraft = 8;

    /// <summary>The last polish goes on while it gains this share of the error.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>A constraint that peaks below this is kept, since the limits are inset by more.</summary>
    private const double Kept = 1e-8;

    /// <summary>At first, the peaks of constraints that come this near to being broken are sampled too.</summary>
    private const double NearlyBroken = -0.05;

    private const double Rounding = 1e-13;

    private readonly Problem dense = formulation.Pose(Density.Dense);

    public Finalist? Finish(Candidate candidate)
    {
        var spots = new List<Spot>();
        Verified? verified = null;
        for (int round = 0; round < MostRounds; round++)
        {
            var wanted = PeaksToSample(candidate, round);
            if (wanted is null)
            {
                // The verifier can find a dip too narrow for any grid, which then becomes a sample.
                candidate = formulation.Settle(candidate);
                verified = Verify(candidate);
                wanted = verified is null ? [] : SpotsOfDefects(verified.Design);
                bool isOutOfTime = hurry.IsCancellationRequested && round >= RoundsInHurry;
                if (wanted.Count == 0 || !candidate.IsFeasible || isOutOfTime)
                {
                    break;
                }
            }

            spots.AddRange(wanted);
            if (Polish(candidate, spots, Math.Max(FewestIterations, FirstIterations >> 2 * round)) is not { } better)
            {
                break;
            }

            candidate = better;
            verified = null;
        }

        if (verified is null)
        {
            candidate = formulation.Settle(candidate);
            verified = Verify(candidate);
        }

        double[] errors = dense.Resume(candidate) ? dense.Curve() : new double[dense.Curve().Length];
        return verified is null
            ? null
            : new Finalist(candidate with { Merit = verified.Merit, Errors = errors }, verified, candidate.Merit);
    }

    /// <summary>The peaks that the next polish should sample, or null if it is time to verify the candidate.</summary>
    private List<Spot>? PeaksToSample(Candidate candidate, int round)
    {
        if (!dense.Resume(candidate))
        {
            return null;
        }

        // A mean square does not depend on its peaks.
        var (errors, constraints) = dense.Peaks();
        errors = formulation.Norm == Norm.Worst ? errors : [];
        if (round == 0)
        {
            return [.. constraints.Where(peak => peak.Value > NearlyBroken).Concat(errors).Select(peak => peak.At)];
        }

        double level = candidate.Merit * (1 + formulation.PeakTolerance) + Rounding;
        bool isLevel =
            constraints.TrueForAll(peak => peak.Value < Kept) && errors.TrueForAll(peak => peak.Value <= level);
        bool isLate = round > MostRounds / 2 || hurry.IsCancellationRequested;
        var excess = constraints
            .Where(peak => peak.Value > 0)
            .Concat(errors.Where(peak => peak.Value > candidate.Merit));
        return isLevel || isLate || !candidate.IsFeasible ? null : [.. excess.Select(peak => peak.At)];
    }

    private List<Spot> SpotsOfDefects(Design design)
    {
        var (first, last) = design.WorkingRange;
        double range = Math.Abs(last - first);
        double rest = formulation.Space.Turns * Math.Tau - range;
        Spot SpotOf(Defect defect)
        {
            double offset = Math.Abs(defect.Input!.Value - first);
            double beyond = rest > 0 ? Math.Clamp((offset - range) / rest, 0, 1) : 0;
            return new Spot(Math.Min(1, offset / range) + beyond, defect.HeldShare);
        }

        return [.. design.Defects.Where(defect => defect.Input is not null).Select(SpotOf)];
    }

    private Candidate? Polish(Candidate candidate, List<Spot> spots, int iterations)
    {
        Polisher On(Density density) =>
            new(formulation.Pose(density, spots), formulation.Norm, hurry)
            {
                Restores = formulation.NeedsDraft && density == Density.Final,
            };
        if (!formulation.NeedsDraft)
        {
            return On(Density.Final).Polish(candidate, iterations, Tolerance);
        }

        // One step on very many targets takes as long as a stop may.
        var draft = On(Density.Draft).Polish(candidate, iterations, Tolerance) ?? candidate;
        return hurry.IsCancellationRequested
            ? draft
            : On(Density.Final).Polish(draft, StepsAfterDraft, Tolerance, stepsInHurry: 0);
    }

    private Verified? Verify(Candidate candidate)
    {
        const string warning = "ran to the edge of the search, where a link is out of all proportion. Give it bounds.";
        var atReach = formulation.Space.Free.Where((parameter, p) => parameter.IsAtReach(candidate.X[p]));
        return formulation.Verify(candidate, atReach.Select(parameter => $"{parameter.Quantity.Name} {warning}"));
    }
}
