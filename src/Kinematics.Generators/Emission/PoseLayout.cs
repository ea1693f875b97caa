using static Kinematics.Generators.Emission.KernelVariables;

namespace Kinematics.Generators.Emission;

/// <summary>How a function goes through its tables.</summary>
/// <param name="Type">The type of a value that varies.</param>
/// <param name="IsBatch">Whether the tables hold many poses, and not just one.</param>
internal sealed record PoseLayout(DataType Type, bool IsBatch)
{
    public static readonly PoseLayout OnePose = new(Real, IsBatch: false);
    public static readonly PoseLayout Series = new(Jet, IsBatch: false);

    private static readonly Variable Pose = new("i", Integer);

    /// <summary>How many poses fill whole vectors.</summary>
    public static Expression InWholeVectors(int lanes) => Count - Count % lanes;

    public static Expression IndexOf(Expression row, Expression count, Expression pose) =>
        row switch
        {
            IntegerLiteral(0) => pose,
            IntegerLiteral(1) => count + pose,
            _ => row * count + pose,
        };

    public Variable From { get; } = new("from", new(Type.Primitive, Shape: Shape.InputTable));

    public Variable Into { get; } = new("into", new(Type.Primitive, Shape: Shape.OutputTable));

    public Element Cell(Variable table, Expression row) =>
        new(table, IsBatch ? IndexOf(row, Count, Pose) : row, Type.Lanes);

    /// <summary>A scalar loop takes up where the vector loop has left off.</summary>
    public Statement[] ForEachPose(Statement[] body)
    {
        if (!IsBatch)
        {
            return body;
        }

        var more = Type.IsVector ? AtMost.Of(Pose, Count - Type.Lanes) : Less.Of(Pose, Count);
        return [new For(Pose, Type.IsVector ? 0 : Done, more, Type.Lanes, new Block(body))];
    }
}
