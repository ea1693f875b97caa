namespace Kinematics.Generators.Tree;

/// <summary>What kernels need of a language or its runtime, beside the operations of their programs.</summary>
internal enum Intrinsic
{
    Remainder,
    Less,
    AtMost,
    Equal,
    Lesser,
    Greater,

    /// <summary>Its operand, in unsigned arithmetic that may wrap around.</summary>
    Wrapping,

    /// <summary>The length of a table.</summary>
    Length,

    /// <summary>A pointer to the start of a table.</summary>
    Address,

    /// <summary>a b + c, rounded once.</summary>
    Fma,

    /// <summary>c - a b, rounded once.</summary>
    Fnma,

    /// <summary>a b - c, rounded once.</summary>
    Fms,

    /// <summary>The pair of an angle's sine and cosine.</summary>
    SinCos,

    /// <summary>Whether an angle in some lane is too large for <see cref="Operation.Reduce"/>.</summary>
    IsHuge,

    /// <summary>Fills an array with the sines and cosines of a step's multiples, and points to it.</summary>
    Turns,

    /// <summary>A sine and a cosine, turned by the entry of <see cref="Turns"/> at an index.</summary>
    Turn,

    /// <summary>-1 if a number has a given bit set, else +1.</summary>
    SignOf,

    /// <summary>
    /// From the length and the rows of each table, the count of poses and the wanted width: refuses tables that are
    /// too short, and gives the width to use.
    /// </summary>
    Prepare,

    /// <summary>Moves the stack so that the vectors that a callee spills are aligned.</summary>
    AlignStack,
}

internal static class Intrinsics
{
    public static Expression Of(this Intrinsic intrinsic, params Expression[] operands) =>
        new IntrinsicCall(intrinsic, operands);
}
