namespace Kinematics.Generators.Tree;

internal enum Primitive
{
    Real,

    /// <summary>A power series of third order, which has the arithmetic of a real.</summary>
    Jet,
    Integer,
    Unsigned,

    /// <summary>A choice of vector width.</summary>
    Width,

    /// <summary>The dimensions and the held inputs.</summary>
    Linkage,
}

internal enum Shape
{
    Value,
    Pair,

    /// <summary>The caller's values, which know their length.</summary>
    InputTable,

    /// <summary>The caller's room for values, which knows its length.</summary>
    OutputTable,

    /// <summary>Values that the function has borrowed.</summary>
    Array,

    /// <summary>The first of many values. Nothing checks an index from it.</summary>
    Pointer,
}

/// <summary>The type of a variable. A real with several lanes is a vector, which has one pose in each.</summary>
internal sealed record DataType(Primitive Primitive, int Lanes = 1, Shape Shape = Shape.Value)
{
    public const int BitsInLane = 64;

    public static readonly DataType Real = new(Primitive.Real);
    public static readonly DataType Jet = new(Primitive.Jet);
    public static readonly DataType Integer = new(Primitive.Integer);
    public static readonly DataType Unsigned = new(Primitive.Unsigned);

    public bool IsVector => Lanes > 1;

    public DataType As(Shape shape) => this with { Shape = shape };
}
