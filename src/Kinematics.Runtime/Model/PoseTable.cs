namespace Kinematics;

/// <summary>
/// The value and the derivatives of each of <see cref="Shape.Columns"/>, and of each group's clearance, at a batch
/// of poses. Every span has one entry for each pose.
/// </summary>
internal sealed class PoseTable(Shape shape, int count)
{
    /// <summary>A column's value and its derivative by the input come before those by the parameters.</summary>
    private const int LeadingParts = 2;

    private readonly int parts = LeadingParts + shape.Parameters;
    private readonly double[] table = new double[
        (shape.Columns.Length + shape.Groups) * (LeadingParts + shape.Parameters) * count
    ];

    /// <summary>Fills the table from closed poses, which come with one variable a row.</summary>
    public void Linearize(in Linkage linkage, ReadOnlySpan<double> poses) =>
        linkage.Linearize(poses, table, count, VectorWidth.Widest);

    public ReadOnlySpan<double> Values(int column) => Part(column, 0);

    public ReadOnlySpan<double> ByInput(int column) => Part(column, 1);

    /// <summary>The derivatives by one parameter. Those are the dimensions, and then the held inputs.</summary>
    public ReadOnlySpan<double> ByParameter(int column, int index) => Part(column, LeadingParts + index);

    private ReadOnlySpan<double> Part(int column, int part) => new(table, (column * parts + part) * count, count);
}
