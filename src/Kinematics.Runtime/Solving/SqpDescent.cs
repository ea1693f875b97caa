namespace Kinematics.Solving;

/// <summary>
/// The first stage of a search whose objective is no sum of squares: a short polish on a few samples.
/// </summary>
/// <param name="problem">The problem, which belongs to one thread.</param>
/// <param name="seed">Chooses the starts.</param>
/// <param name="choices">The discrete choices that the task adds to the choice of assembly.</param>
internal sealed class SqpDescent(Problem problem, int seed, int choices = 1) : Descent(problem, seed, choices)
{
    private const int FewestIterations = 8;
    private const int IterationsPerParameter = 3;

    /// <summary>The polish goes the rest of the way, so a descent ends at a gain below this share.</summary>
    private const double Tolerance = 2e-3;

    /// <summary>
    /// One start in so many lies near the spec's own dimensions, which are usually a working linkage.
    /// </summary>
    private const int StartsPerNearOne = 4;

    private readonly int variants = problem.Space.Assemblies * choices;
    private readonly Polisher polisher = new(problem, Norm.Worst);

    protected override int Draw(int start, ref RandomSequence random, double[] x, int variant)
    {
        var (space, grid) = (Problem.Space, Problem.Grid);
        double[] near = start / variants % StartsPerNearOne == 0 ? NearDefaults(ref random) : [];
        int closed = grid.Draw(ref random, x, variant, near);
        bool isWhole = closed == grid.Count && grid.Update(x);
        return isWhole && space.KeepsSketch && !Sketch.Shows(grid.Motions[0].Linkage, grid.FirstPose()) ? 0 : closed;
    }

    protected override Candidate? Descend(double[] x, Func<double, bool>? isKnown = null) =>
        Problem.Evaluate(x)
            ? polisher.PolishHere(x, FewestIterations + IterationsPerParameter * x.Length, Tolerance)
            : null;

    /// <summary>The free dimensions at their defaults, and the rest anywhere. Empty if none has a default.</summary>
    private double[] NearDefaults(ref RandomSequence random)
    {
        var space = Problem.Space;
        var given = Array.FindAll(space.Dimensions, d =>
            d.IsFree && space.Info.Dimensions[d.Index].Default is not null
        );
        double[] x = given.Length == 0 ? [] : space.Draw(ref random);
        Array.ForEach(given, dimension =>
            space.Set(x, dimension, space.Info.Dimensions[dimension.Index].Default!.Value)
        );
        return x;
    }
}
