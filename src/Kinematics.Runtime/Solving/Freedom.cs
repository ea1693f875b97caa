namespace Kinematics.Solving;

/// <summary>
/// How many of a problem's parameters act on its errors independently: the rank of its Jacobian at random starts.
/// The scale of a function generator does not count, nor does a link that the guided point does not depend on.
/// </summary>
internal static class Freedom
{
    /// <summary>The rank is the greatest at so many linkages, since it can only be lower at a special one.</summary>
    private const int Linkages = 16;

    /// <summary>Singular values that are smaller than the greatest by more than this factor are rounding.</summary>
    private const double Spread = 1e11;

    /// <summary>Null if none of so many starts closes.</summary>
    public static int? Of(Problem problem, int starts)
    {
        double[] x = new double[problem.Parameters];
        int rank = 0;
        int found = 0;
        for (int start = 0; start < starts && found < Linkages && rank < x.Length; start++)
        {
            var random = new RandomSequence((ulong)start);
            bool closes = problem.Grid.Draw(ref random, x, start % problem.Space.Assemblies) == problem.Grid.Count;
            if (closes && problem.Evaluate(x) && problem.Differentiate(x))
            {
                rank = Math.Max(rank, Newton.Rank(problem, Spread));
                found++;
            }
        }

        return found > 0 || x.Length == 0 ? rank : null;
    }

    public static NoDesignException NothingCloses() => new(Impasse.NoAssembly("over the input's range"));
}
