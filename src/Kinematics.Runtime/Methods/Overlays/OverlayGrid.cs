namespace Kinematics.Overlays;

/// <summary>A cell of the map. Its row and column may run on across the seam of a whole turn.</summary>
/// <param name="Row">Its output start.</param>
/// <param name="Column">Its input start.</param>
/// <param name="Index">Its place among all cells.</param>
internal sealed record Cell(int Row, int Column, int Index);

/// <summary>The cells of the map, and how they adjoin.</summary>
internal sealed record OverlayGrid(Axis Rows, Axis Columns)
{
    /// <summary>A basin holds the cells that err by at most this many times its lowest.</summary>
    private const double Rise = 2;

    private static readonly int[] Steps = [-1, 0, 1];

    public int Count => Rows.Count * Columns.Count;

    public Cell this[int index] => new(index / Columns.Count, index % Columns.Count, index);

    public IEnumerable<Cell> Neighbours(Cell cell) =>
        from row in Steps.Select(step => cell.Row + step).Where(Rows.Has)
        from column in Steps.Select(step => cell.Column + step).Where(Columns.Has)
        where row != cell.Row || column != cell.Column
        select new Cell(row, column, Rows.Wrap(row) * Columns.Count + Columns.Wrap(column));

    /// <summary>Each low point followed by the cells about it, the lowest first.</summary>
    public IEnumerable<List<Cell>> Basins(double[] errors)
    {
        bool[] taken = new bool[Count];
        foreach (int low in Enumerable.Range(0, Count).Where(k => double.IsFinite(errors[k])).OrderBy(k => errors[k]))
        {
            if (taken[low] || Neighbours(this[low]).Any(next => errors[next.Index] < errors[low]))
            {
                continue;
            }

            List<Cell> basin = [this[low]];
            taken[low] = true;
            bool Joins(Cell next) => !taken[next.Index] && errors[next.Index] <= Rise * errors[low];
            for (int k = 0; k < basin.Count; k++)
            {
                foreach (var next in Neighbours(basin[k]).Where(Joins))
                {
                    taken[next.Index] = true;
                    basin.Add(next);
                }
            }

            yield return basin;
        }
    }
}
