namespace Kinematics.Symbolic.Diagnostics;

/// <summary>
/// The work that one spec may take. Every pass pays here, so no product of sizes that each keep their own limit can
/// hang the compiler. It counts steps and not time, so that a spec has the same fate on every machine.
/// </summary>
internal sealed class Budget(CancellationToken cancellation)
{
    /// <summary>The unit of work, and what some common pieces of work take in it.</summary>
    public const int LookUp = 1;
    public const int Visit = 3;
    public const int NewNode = 20;
    private const int Unwinding = 1_000;

    private long most = Limits.Steps;
    private long attemptEnds = long.MaxValue;
    private long forAttempts = Limits.ExpansionSteps;

    public long Spent { get; private set; }

    public int SolverSize { get; private set; }

    /// <summary>Where a refusal is reported.</summary>
    public SourceSpan Place { get; set; } = SourceSpan.Start;

    /// <param name="steps">A step is about the time of a look-up in a dictionary.</param>
    public void Spend(long steps)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent += steps;
        if (Spent > attemptEnds)
        {
            throw new OverflowException();
        }

        if (Spent > most)
        {
            throw Refusal(
                $"The algebra takes more than {Limits.Steps} steps. "
                    + "Use shorter expressions, or fewer dimensions, points and measures."
            );
        }
    }

    public void AddToSolver(int operations)
    {
        SolverSize += operations;
        if (SolverSize > Limits.SolverSize)
        {
            throw Refusal(
                $"With its derivatives the solver has more than {Limits.SolverSize} operations. "
                    + "Use fewer dimensions, points, measures or coupled unknowns."
            );
        }
    }

    public SpecException Refusal(string message) => new(Rule.TooLarge, Place, message);

    /// <summary>
    /// Runs work that the spec can do without, and gives null if it overflows. It gets up to half of what is left for
    /// such work.
    /// </summary>
    public T? Attempt<T>(Func<T?> work, long steps)
        where T : class
    {
        long start = Spent;
        attemptEnds = start + Math.Min(steps, forAttempts / 2);
        try
        {
            return forAttempts > 0 ? work() : null;
        }
        catch (OverflowException)
        {
            Spent += Unwinding;
            return null;
        }
        finally
        {
            attemptEnds = long.MaxValue;
            forAttempts -= Spent - start;
        }
    }

    /// <summary>
    /// For work that the accepted spec's size bounds already, and that must give the same result each time.
    /// </summary>
    public void Waive()
    {
        most = long.MaxValue;
        forAttempts = Limits.ExpansionSteps;
    }
}
