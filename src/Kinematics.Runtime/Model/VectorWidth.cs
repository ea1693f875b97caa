namespace Kinematics;

/// <summary>
/// How many poses a kernel solves at once. Every width works on every processor, if need be in software.
/// </summary>
public enum VectorWidth
{
    /// <summary>The widest that the processor accelerates.</summary>
    Widest,

    /// <summary>One pose.</summary>
    Scalar,

    /// <summary>Two poses.</summary>
    Bits128,

    /// <summary>Four poses.</summary>
    Bits256,

    /// <summary>Eight poses.</summary>
    Bits512,
}
