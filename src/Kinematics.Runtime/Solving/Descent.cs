namespace Kinematics.Solving;

/// <summary>The cheap first stage of every search: from a seeded start down to the floor of its basin.</summary>
/// <param name="problem">The problem, which belongs to one thread.</param>
/// <param name="seed">Chooses the starts.</param>
/// <param name="choices">The discrete choices that the task adds to the choice of assembly.</param>
internal class Descent(Problem problem, int seed, int choices = 1)
{
    private const int EvaluationsPerParameter = 16;

    /// <summary>Beyond so many parameters, more starts gain more than longer descents do.</summary>
    private const int MostCounted = 6;

    /// <summary>The polish goes the rest of the way, so a descent ends at a gain below this share.</summary>
    private const double Tolerance = 2e-3;

    /// <summary>The most samples at which any start has closed.</summary>
    public int MostClosed { get; private set; }

    /// <summary>Whether any start has closed at every sample, and whether its residuals then had values.</summary>
    public bool HasClosed { get; private set; }

    /// <inheritdoc cref="HasClosed"/>
    public bool HasHadValues { get; private set; }

    /// <summary>The most evaluations of one descent.</summary>
    public int Budget { get; init; } = EvaluationsPerParameter * Math.Clamp(problem.Parameters, 1, MostCounted);

    /// <summary>Floors that earlier starts have reached. A descent that comes down on one is dropped.</summary>
    public List<Candidate> Known { get; set; } = [];

    protected Problem Problem => problem;

    /// <summary>Descends from the start with this number. Null if it leads nowhere new.</summary>
    public Candidate? From(int start)
    {
        var random = new RandomSequence((ulong)seed << 32 | (uint)start);
        int variant = start % (problem.Space.Assemblies * choices);
        double[] x = new double[problem.Parameters];
        int closed = Draw(start, ref random, x, variant);
        MostClosed = Math.Max(MostClosed, closed);
        HasClosed |= closed == problem.Grid.Count;
        if (closed < problem.Grid.Count || !problem.Evaluate(x))
        {
            return null;
        }

        HasHadValues = true;
        problem.Complete(x);
        var known = Known.FindAll(floor => floor.Variant == variant);
        return Descend(x, known.Count == 0 ? null : merit => IsAbove(known, x, merit));
    }

    public Candidate? From(Candidate candidate) => problem.Grid.Resume(candidate) ? Descend([.. candidate.X]) : null;

    /// <inheritdoc cref="SampleGrid.Draw"/>
    protected virtual int Draw(int start, ref RandomSequence random, double[] x, int variant) =>
        problem.Grid.Draw(ref random, x, variant);

    [MethodImpl(Hot.Loop)]
    private bool IsAbove(List<Candidate> floors, double[] x, double merit)
    {
        foreach (var floor in floors)
        {
            if (merit >= floor.Merit && problem.Space.Coincide(floor.X, x, Candidate.Basin))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Descends from x, and gives up once it is told that the merit reached is that of a known basin.
    /// </summary>
    protected virtual Candidate? Descend(double[] x, Func<double, bool>? isKnown = null) =>
        problem.Evaluate(x) && LevenbergMarquardt.Descend(problem, x, problem.Space.Box, Budget, Tolerance, isKnown)
            ? problem.Capture(x, LevenbergMarquardt.Merit(problem))
            : null;
}
