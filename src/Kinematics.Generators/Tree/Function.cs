namespace Kinematics.Generators.Tree;

internal enum FunctionKind
{
    /// <summary>Called from outside the kernels.</summary>
    Entry,

    /// <summary>A loop over poses, which is hot from its first call.</summary>
    Loop,

    /// <summary>A piece of a long program. Inlining would put the program together again.</summary>
    Part,
}

/// <summary>The root of a tree. Entries may share a name if their parameters differ.</summary>
internal sealed record Function(FunctionKind Kind, string Name, Variable[] Parameters, DataType? Result = null)
{
    /// <summary>The lines that introduce it.</summary>
    public string[] Comments { get; init; } = [];

    public Statement[] Body { get; init; } = [];
}
