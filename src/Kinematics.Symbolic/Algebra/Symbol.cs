namespace Kinematics.Symbolic.Algebra;

internal enum Kind
{
    Length,
    Offset,
    Angle,
    Number,
}

internal enum Role
{
    Dimension,
    Input,
    Output,
    Joint,

    /// <summary>+1 or -1: which root of a closed form is taken.</summary>
    Sign,

    /// <summary>A name that the compiler gives to a derived quantity.</summary>
    Label,
}

/// <param name="Name">The name as written.</param>
/// <param name="Role">What the symbol stands for.</param>
/// <param name="Kind">Its physical kind.</param>
/// <param name="Index">Its place among all symbols of the pool.</param>
internal sealed record Symbol(string Name, Role Role, Kind Kind, int Index)
{
    public bool IsVariable => Role is Role.Input or Role.Output or Role.Joint;

    public bool IsUnknown => Role is Role.Output or Role.Joint;
}
