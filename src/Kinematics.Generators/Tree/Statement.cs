namespace Kinematics.Generators.Tree;

/// <summary>A step of a function, in no particular language.</summary>
internal abstract record Statement;

internal sealed record Block(params Statement[] Statements) : Statement;

internal sealed record If(Expression Condition, Statement Body) : Statement;

internal sealed record For(Variable Counter, Expression Start, Expression Condition, int Stride, Statement Body)
    : Statement;

internal sealed record Return(Expression Value) : Statement;

/// <summary>Assigns the halves of a pair. One without a target is dropped.</summary>
internal sealed record Unpack(Expression?[] Targets, Expression Pair) : Statement;

/// <summary>Declares variables of one type, which start at zero.</summary>
internal sealed record Zeroed(params Variable[] Variables) : Statement;

/// <summary>Declares an array that is too large for the stack. Its values are undefined.</summary>
internal sealed record Borrow(Variable Array, int Length) : Statement;

/// <summary>Ends a <see cref="Borrow"/>.</summary>
internal sealed record Release(Variable Array) : Statement;

/// <summary>A statement with a comment beside it.</summary>
internal sealed record Labelled(Expression Effect, string Label) : Statement;

internal sealed record Comment(string Text) : Statement;

/// <summary>An empty line.</summary>
internal sealed record Gap : Statement;
