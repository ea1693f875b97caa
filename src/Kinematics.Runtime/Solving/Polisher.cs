namespace Kinematics.Solving;

/// <summary>The second stage of a search: the true norm under the exact limits, on one problem's samples.</summary>
/// <param name="problem">The problem, which belongs to one thread.</param>
/// <param name="norm">The norm.</param>
/// <param name="hurry">Set when the search is stopped or cancelled.</param>
internal sealed class Polisher(Problem problem, Norm norm, CancellationToken hurry = default)
{
    /// <summary>After a stop, a polish takes so many more steps, which usually bring a design within limits.</summary>
    public const int StepsInHurry = 40;

    private const int UsualIterations = 150;

    /// <summary>Enough to rank candidates by. The best are polished further.</summary>
    private const double UsualTolerance = 1e-5;

    /// <summary>A smaller violation is one that a later polish removes.</summary>
    private const double MendableViolation = 1e-3;

    /// <summary>So many neighbours are drawn before one that closes is given up.</summary>
    private const int MostDraws = 16;

    private readonly Sqp sqp = new(problem, norm, problem.Space.Box);

    /// <summary>Whether a polish that has too few steps to converge is then brought back within the limits.</summary>
    public bool Restores { get; init; }

    public Candidate? Polish(
        Candidate candidate,
        int iterations = UsualIterations,
        double tolerance = UsualTolerance,
        int stepsInHurry = StepsInHurry
    )
    {
        double[] x = [.. candidate.X];
        return problem.Resume(candidate) ? PolishHere(x, iterations, tolerance, stepsInHurry) : null;
    }

    /// <summary>The same from coordinates that have just been evaluated.</summary>
    public Candidate? PolishHere(double[] x, int iterations, double tolerance, int stepsInHurry = StepsInHurry)
    {
        if (x.Length > 0 && !(sqp.Run(x, iterations, tolerance, stepsInHurry, hurry) && (!Restores || sqp.Restore(x))))
        {
            return null;
        }

        double violation = problem.WorstViolation(problem.Values);
        double merit = violation > MendableViolation ? Candidate.Infeasible * (1 + violation) : problem.Error(norm);
        return problem.Capture(x, merit);
    }

    /// <summary>Polishes a random neighbour of a candidate.</summary>
    public Candidate? PolishNear(Candidate candidate, RandomSequence random)
    {
        for (int draw = 0; draw < MostDraws; draw++)
        {
            if (Completed(candidate with { X = problem.Space.DrawNear(candidate.X, ref random) }) is { } neighbour)
            {
                return Polish(neighbour);
            }
        }

        return null;
    }

    /// <summary>A candidate with the coordinates set that follow from its others. Null if it does not close.</summary>
    public Candidate? Completed(Candidate candidate)
    {
        if (!problem.Resume(candidate))
        {
            return null;
        }

        double[] x = [.. candidate.X];
        problem.Complete(x);
        return problem.Evaluate(x) ? candidate with { X = x, Merit = problem.Error(norm) } : null;
    }
}
