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

    private Jet[]? jets;

    /// <summary>Fills the table from closed poses, which come with one variable a row.</summary>
    public void Linearize(in Linkage linkage, ReadOnlySpan<double> poses) =>
        linkage.Linearize(poses, table, count, VectorWidth.Widest);

    /// <summary>Fills it with the derivative by the input of each entry of another, one pose at a time.</summary>
    public void Differentiate(in Linkage linkage, ReadOnlySpan<double> poses, PoseTable other)
    {
        Span<Jet> variables = stackalloc Jet[shape.Variables];
        jets ??= new Jet[table.Length / count];
        for (int i = 0; i < count; i++)
        {
            // Only the entries' velocities are read, and those need no higher derivative of the variables.
            for (int v = 0; v < variables.Length; v++)
            {
                variables[v] = new Jet(poses[v * count + i], v == 0 ? 1 : other.ByInput(v - 1)[i], 0, 0);
            }

            linkage.Linearize(variables, jets);
            for (int entry = 0; entry < jets.Length; entry++)
            {
                table[entry * count + i] = jets[entry].Velocity;
            }
        }
    }

    public ReadOnlySpan<double> Values(int column) => Part(column, 0);

    public ReadOnlySpan<double> ByInput(int column) => Part(column, 1);

    /// <summary>The derivatives by one parameter. Those are the dimensions, and then the held inputs.</summary>
    public ReadOnlySpan<double> ByParameter(int column, int index) => Part(column, LeadingParts + index);

    private ReadOnlySpan<double> Part(int column, int part) => new(table, (column * parts + part) * count, count);
}
