namespace Kinematics.Symbolic.Algebra;

/// <summary>The determinant and inverse of a small matrix by Laplace expansion, which needs no pivoting and so no branches.</summary>
internal sealed class Minors(Expr[][] matrix)
{
    private readonly Dictionary<(int, int), Expr> known = [];
    private readonly ExprPool pool = matrix[0][0].Pool;
    private readonly int all = (1 << matrix.Length) - 1;

    public Expr Determinant => Minor(all, all);

    public Expr Inverse(int row, int column) =>
        (Rational)((row + column) % 2 == 0 ? 1 : -1)
        * Minor(all & ~(1 << column), all & ~(1 << row))
        * (pool.One / Determinant);

    private Expr Minor(int rows, int columns)
    {
        if (rows == 0)
        {
            return pool.One;
        }

        if (!known.TryGetValue((rows, columns), out var minor))
        {
            int row = Members(rows).First();
            known[(rows, columns)] = minor = pool.Sum(
                Members(columns)
                    .Select(
                        (column, k) =>
                            (Rational)(k % 2 == 0 ? 1 : -1)
                            * matrix[row][column]
                            * Minor(rows & ~(1 << row), columns & ~(1 << column))
                    )
            );
        }

        return minor;
    }

    private IEnumerable<int> Members(int set) => Enumerable.Range(0, matrix.Length).Where(i => (set >> i & 1) == 1);
}
