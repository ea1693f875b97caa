namespace Kinematics.Symbolic.Algebra;

/// <summary>
/// The determinant and inverse of a small matrix by Laplace expansion, which needs no pivoting and so no branches.
/// </summary>
internal sealed class Minors(Expr[][] matrix)
{
    private readonly Dictionary<(int, int), Expr> known = [];
    private readonly ExprPool pool = matrix[0][0].Pool;
    private readonly int all = (1 << matrix.Length) - 1;

    public Expr Determinant => Minor(all, all);

    public Expr Inverse(int row, int column) =>
        Alternating(row + column) * Minor(Without(all, column), Without(all, row)) * (pool.One / Determinant);

    private static Rational Alternating(int place) => place % 2 == 0 ? 1 : -1;

    // A set of rows or columns has a bit for each.
    private static int Without(int set, int member) => set & ~(1 << member);

    private IEnumerable<int> Members(int set) => matrix.Indices().Where(k => Without(set, k) != set);

    private Expr Minor(int rows, int columns) =>
        rows == 0 ? pool.One : known.GetOrAdd((rows, columns), () => AlongFirstRow(rows, columns));

    private Expr AlongFirstRow(int rows, int columns)
    {
        int row = Members(rows).First();
        Expr Term(int column, int place) =>
            Alternating(place) * matrix[row][column] * Minor(Without(rows, row), Without(columns, column));
        return pool.Sum(Members(columns).Select(Term));
    }
}
