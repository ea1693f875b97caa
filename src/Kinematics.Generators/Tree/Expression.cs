namespace Kinematics.Generators.Tree;

/// <summary>A value, in no particular language. One that has an effect may stand as a statement.</summary>
internal abstract record Expression : Statement
{
    public static implicit operator Expression(int value) => new IntegerLiteral(value);

    public static Expression operator +(Expression a, Expression b) => new Arithmetic(Add, a, b);

    public static Expression operator -(Expression a, Expression b) => new Arithmetic(Subtract, a, b);

    public static Expression operator *(Expression a, Expression b) => new Arithmetic(Multiply, a, b);

    public static Expression operator /(Expression a, Expression b) => new Arithmetic(Divide, a, b);

    public static Expression operator %(Expression a, Expression b) => Remainder.Of(a, b);
}

internal sealed record IntegerLiteral(int Value) : Expression;

internal sealed record RealLiteral(double Value) : Expression;

/// <summary>A local or a parameter. Its name may be a keyword, which the printer must escape.</summary>
internal sealed record Variable(string Name, DataType Type) : Expression
{
    public Element this[Expression index] => new(this, index);

    public Assignment Declare(Expression value) => new(new NewVariable(this), value);
}

/// <summary>The target of an assignment that also declares it.</summary>
internal sealed record NewVariable(Variable Variable) : Expression;

/// <summary>A dimension or a held input of the linkage.</summary>
internal sealed record Field(Variable Linkage, Symbol Symbol) : Expression;

/// <summary>A place in a table, or with several lanes the vector that begins there.</summary>
internal sealed record Element(Variable Table, Expression Index, int Lanes = 1) : Expression;

/// <summary>An operation of a program. It is done in the order of the tree, on which its rounding depends.</summary>
internal sealed record Arithmetic(Operation Operation, params Expression[] Operands) : Expression;

internal sealed record IntrinsicCall(Intrinsic Intrinsic, Expression[] Operands) : Expression;

/// <summary>A call of another generated function.</summary>
internal sealed record Call(string Function, params Expression[] Arguments) : Expression;

internal sealed record Assignment(Expression Target, Expression Value) : Expression;

internal sealed record Conversion(DataType Type, Expression Value) : Expression;

/// <summary>A vector with this value in every lane.</summary>
internal sealed record Broadcast(DataType Type, Expression Value) : Expression;

/// <summary>The vector of 0, 1, 2 and so on.</summary>
internal sealed record LaneIndices(DataType Type) : Expression;

/// <summary>Room on the stack for values of this type.</summary>
internal sealed record StackArray(DataType Type, Expression Length) : Expression;

/// <summary>The value of the case for a width, or 0 if there is no such case.</summary>
internal sealed record WidthSwitch(Expression Width, List<(int Bits, Expression Value)> Cases) : Expression;
