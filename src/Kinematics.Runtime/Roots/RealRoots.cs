using Kinematics.Roots;

namespace Kinematics.Kernels;

/// <summary>All isolated real roots of generated polynomials, group after group.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RealRoots
{
    private const int MostRoots = 256;

    /// <summary>The solutions of a module, in order.</summary>
    /// <exception cref="NotSupportedException">A group is too large to enumerate.</exception>
    public static IEnumerable<double[]> Of<T>(
        in T module,
        PolynomialGroup[] groups,
        QuantityKind[] kinds,
        ReadOnlySpan<double> distances
    )
        where T : struct, IPolynomials
    {
        if (groups.FirstOrDefault(group => !group.IsTractable) is { } large)
        {
            throw new NotSupportedException(
                $"{large.Unknowns.Length} coupled equations with up to {large.Paths} roots are too many to enumerate; "
                    + $"the most is {PolynomialGroup.MostPaths}."
            );
        }

        if (kinds.Length == 0)
        {
            return
            [
                [],
            ];
        }

        var extent = Extent.OfModule(module, kinds, distances);
        double paths = groups.Aggregate(1.0, (product, group) => product * group.Paths);
        double[] roots = new double[(int)Math.Min(MostRoots, paths) * kinds.Length];
        int count = Find(module, groups, kinds, extent, new double[kinds.Length], [], roots, out _);
        return roots.Chunk(kinds.Length).Take(count).OrderBy(root => root[0]);
    }

    /// <param name="equations">The generated polynomials.</param>
    /// <param name="groups">Their groups.</param>
    /// <param name="kinds">The kind of each variable.</param>
    /// <param name="extent">Where the roots are expected.</param>
    /// <param name="variables">Holds the known variables, and serves as scratch for the others.</param>
    /// <param name="near">
    /// For each variable or for none: unless it is 0, a value within half a turn of which an angle is taken.
    /// </param>
    /// <param name="roots">Receives all variables of each root.</param>
    /// <param name="solved">How many groups had a real root.</param>
    /// <param name="level">How many groups are solved already.</param>
    internal static int Find<T>(
        in T equations,
        PolynomialGroup[] groups,
        QuantityKind[] kinds,
        in Extent extent,
        Span<double> variables,
        ReadOnlySpan<double> near,
        Span<double> roots,
        out int solved,
        int level = 0
    )
        where T : struct, IPolynomials
    {
        solved = level;
        if (level == groups.Length)
        {
            return variables.TryCopyTo(roots) ? 1 : 0;
        }

        int before = 0;
        int terms = 0;
        for (int g = 0; g < groups.Length; g++)
        {
            before += g < level ? groups[g].Terms : 0;
            terms += groups[g].Terms;
        }

        var group = groups[level];
        int n = group.Unknowns.Length;
        Span<double> coefficients = stackalloc double[terms];
        Span<double> units = stackalloc double[n];
        Span<double> centres = stackalloc double[n];
        Span<double> own = stackalloc double[n * (int)Math.Min(MostRoots, group.Paths)];
        for (int j = 0; j < n; j++)
        {
            units[j] = extent.Unit(group.Unknowns[j]);
            centres[j] = extent.Centre(group.Unknowns[j]);
        }

        equations.Polynomials(variables, coefficients);
        int found = GroupSolver.Solve(group, coefficients.Slice(before, group.Terms), units, centres, own);
        int count = 0;
        for (int root = found - 1; root >= 0; root--)
        {
            bool possible = true;
            for (int j = 0; j < n; j++)
            {
                int v = group.Unknowns[j];
                double value = own[root * n + j];
                bool winds = group.Harmonic[j] && v < near.Length && near[v] != 0;
                variables[v] = value + (winds ? Angle.WholeTurns(near[v] - value) : 0);
                possible &= kinds[v] != QuantityKind.Length || value > 0;
            }

            if (possible)
            {
                var room = roots[(count * variables.Length)..];
                count += Find(equations, groups, kinds, extent, variables, near, room, out int reached, level + 1);
                solved = Math.Max(solved, reached);
            }
        }

        return count;
    }
}
