namespace Kinematics.Symbolic.Model;

/// <summary>A scalar (one component) or a vector (two or three).</summary>
internal sealed class Value(params Expr[] components)
{
    public static readonly string[] Axes = ["x", "y", "z"];

    public Expr[] Components => components;

    public int Size => components.Length;

    public string Shape => Size == 1 ? "a scalar" : $"a {Size}D vector";

    public Expr this[int axis] => components[axis];

    public static implicit operator Value(Expr scalar) => new(scalar);

    public static Value operator +(Value a, Value b) => a.Zip(b, (x, y) => x + y);

    public static Value operator -(Value a, Value b) => a.Zip(b, (x, y) => x - y);

    public Value Zip(Value other, Func<Expr, Expr, Expr> join) => new([.. components.Zip(other.Components, join)]);

    public Value Map(Func<Expr, Expr> map) => new([.. components.Select(map)]);
}
