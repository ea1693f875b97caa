namespace Kinematics.Generators.CSharp;

/// <summary>Prints the neutral tree as C#. Intrinsics are those of the runtime's KernelMath and Rows.</summary>
/// <param name="code">Where it goes.</param>
/// <param name="names">Those of the linkage's struct. A goal's kernels read no struct.</param>
internal sealed class KernelPrinter(CodeWriter code, SolverNames? names) : ILanguage
{
    public IEnumerable<string> ReservedNames { get; } =
    [
        .. "_ Turn Turns IsHuge Unsafe Math Rows Fma Fnma Fms SinCos MemoryMarshal".Split(' '),
        .. "Vector128 Vector256 Vector512".Split(' '),
        .. Enum.GetNames(typeof(Operation)),
    ];

    /// <summary>A list of parameters. Among the user's own types, they must be qualified.</summary>
    public static string Parameters(IEnumerable<Variable> parameters, bool qualified = false) =>
        parameters.Listed(parameter => $"{TypeName(parameter.Type, qualified)} {parameter.Name}");

    public int Columns(Expression expression) => Text(expression).Length;

    /// <summary>The namespace of the kernels, with a class of these functions after any other members.</summary>
    public void Print(List<Function> functions, Action? members = null) =>
        code.Block($"namespace {SolverNames.KernelNamespace}", () =>
        {
            code.Write(
                $"""
                using global::System;
                using global::System.Runtime.CompilerServices;
                using global::System.Runtime.InteropServices;
                using global::System.Runtime.Intrinsics;
                using static global::Kinematics.Kernels.KernelMath;
                {(names is null ? "" : $"using Linkage = {names.Qualified};")}

                // A table holds one quantity a row and one pose a column.
                """
            );
            code.Block($"file static class {SolverNames.KernelClass}", () =>
            {
                members?.Invoke();
                functions.ForEach(Print);
            });
        });

    private static string TypeName(DataType type, bool qualified = false)
    {
        string system = qualified ? "global::System." : "";
        string runtime = qualified ? "global::Kinematics." : "";
        string item = type.Primitive switch
        {
            Primitive.Real => type.IsVector ? VectorClass(type.Lanes) + "<double>" : "double",
            Primitive.Jet => runtime + "Jet",
            Primitive.Integer => "int",
            Primitive.Unsigned => "uint",
            Primitive.Width => runtime + "VectorWidth",
            _ => "in Linkage",
        };
        return type.Shape switch
        {
            Shape.Pair => $"({item}, {item})",
            Shape.InputTable => $"{system}ReadOnlySpan<{item}>",
            Shape.OutputTable => $"{system}Span<{item}>",
            Shape.Array => item + "[]",
            Shape.Pointer => type.IsVector ? "ref var" : "ref " + item,
            _ => item,
        };
    }

    private static string VectorClass(int lanes) => $"Vector{lanes * BitsInLane}";

    private static Precedence PrecedenceOf(Expression expression) =>
        expression switch
        {
            Arithmetic { Operation: Add or Subtract } => Precedence.Sum,
            Arithmetic { Operation: Negate } or RealLiteral { Value: <= 0 } => Precedence.Sign,
            Arithmetic { Operation: Multiply or Divide } => Precedence.Product,
            IntrinsicCall { Intrinsic: Remainder } => Precedence.Product,
            _ => Precedence.Atom,
        };

    private void Print(Function function)
    {
        code.Gap();
        Array.ForEach(function.Comments, line => Print(new Comment(line)));
        string access = function.Kind switch
        {
            FunctionKind.Entry => "public",

            // This skips the JIT's slow first tier.
            FunctionKind.Loop => "[MethodImpl(MethodImplOptions.AggressiveOptimization)]\nprivate",
            _ => "[MethodImpl(MethodImplOptions.NoInlining)]\nprivate",
        };
        string result = function.Result is { } type ? TypeName(type) : "void";
        string parameters = Parameters(function.Parameters);
        Print($"{access} static {result} {function.Name}({parameters})", new Block(function.Body));
    }

    private void Print(Statement statement)
    {
        switch (statement)
        {
            case Gap:
                code.Gap();
                break;
            case If(var condition, var body):
                Print($"if ({Text(condition)})", body);
                break;
            case For(var counter, var start, var condition, var stride, var body):
                string advance = counter.Name + (stride == 1 ? "++" : $" += {stride}");
                Print($"for ({Text(counter.Declare(start))}; {Text(condition)}; {advance})", body);
                break;
            default:
                code.Write(Simple(statement));
                break;
        }
    }

    private void Print(string header, Statement body)
    {
        if (body is Block block)
        {
            code.Block(header, () => Array.ForEach(block.Statements, Print));
        }
        else
        {
            code.Write($"{header} {Simple(body)}");
        }
    }

    /// <summary>A statement that holds no others.</summary>
    private string Simple(Statement statement) =>
        statement switch
        {
            Comment(var text) => "// " + text,
            Labelled(var effect, var label) => $"{Text(effect)}; // {label}",
            Return(var value) => $"return {Text(value)};",
            Unpack(var targets, var pair) => $"({targets.Listed(Text)}) = {Text(pair)};",
            Zeroed(var all) => $"{TypeName(all[0].Type)} {all.Listed(Defaulted)};",
            Borrow(var array, var length) => $"var {array.Name} = {PoolOf(array)}.Rent({length});",
            Release(var array) => $"{PoolOf(array)}.Return({array.Name});",
            _ => Text((Expression)statement) + ";",
        };

    private string Defaulted(Variable variable) => Text(variable) + " = default";

    private static string PoolOf(Variable array) =>
        $"global::System.Buffers.ArrayPool<{TypeName(array.Type.As(Shape.Value))}>.Shared";

    private string Text(Expression? expression) =>
        expression switch
        {
            null => "_",
            IntegerLiteral(var value) => $"{value}",
            RealLiteral(var value) => CSharpNames.Literal(value),
            Variable { Type.Shape: Shape.Pointer } pointer => "ref " + pointer.Name,
            Variable variable => CSharpNames.Escape(variable.Name),
            NewVariable(var (name, type)) => $"{DeclaredType(type)} {CSharpNames.Escape(name)}",
            Field(var linkage, var symbol) => $"{linkage.Name}.{names!.Properties[symbol]}",
            Element { Lanes: > 1 } vector => Load(vector),
            Element element => $"{element.Table.Name}[{Text(element.Index)}]",
            Assignment(Element { Lanes: > 1 } vector, var value) => Store(vector, value),
            Assignment(var target, var value) => $"{Text(target)} = {Text(value)}",
            Arithmetic arithmetic => Text(arithmetic),
            IntrinsicCall call => Text(call),
            Call(var function, var arguments) => Invoke(function, arguments),
            Conversion(var type, var value) => $"({TypeName(type)}){Within(value, Precedence.Atom)}",
            Broadcast(var type, var value) => Invoke(VectorClass(type.Lanes) + ".Create", value),
            LaneIndices(var type) => TypeName(type) + ".Indices",
            StackArray(var type, var length) => $"stackalloc {TypeName(type)}[{Text(length)}]",
            _ => Text((WidthSwitch)expression),
        };

    private static string DeclaredType(DataType type) =>
        type is { Primitive: Primitive.Real or Primitive.Jet, Shape: not Shape.Pointer } ? "var" : TypeName(type);

    private string Text(Arithmetic arithmetic)
    {
        var (operation, operands) = arithmetic;
        return operation switch
        {
            Add => Infix("+", operands, Precedence.Sum),
            Subtract => Infix("-", operands, Precedence.Sum),
            Multiply => Infix("*", operands, Precedence.Product),
            Divide => Infix("/", operands, Precedence.Product),
            Negate => "-" + Within(operands[0], Precedence.Atom),
            _ => Invoke($"{operation}", operands),
        };
    }

    private string Text(IntrinsicCall call)
    {
        var (intrinsic, operands) = call;
        return intrinsic switch
        {
            Remainder => Infix("%", operands, Precedence.Product),
            Less => operands.Listed(Text, " < "),
            AtMost => operands.Listed(Text, " <= "),
            Equal => operands.Listed(Text, " == "),
            Length => Text(operands[0]) + ".Length",
            Wrapping => Invoke("unchecked", operands),
            Address => Invoke("ref MemoryMarshal.GetReference", operands),
            Turns => Invoke("ref Turns", operands),
            Lesser => Invoke("Math.Min", operands),
            Greater => Invoke("Math.Max", operands),
            SignOf or Prepare => Invoke($"Rows.{intrinsic}", operands),
            AlignStack => "Span<byte> alignment = stackalloc byte[Rows.StackSlack()]",
            _ => Invoke($"{intrinsic}", operands),
        };
    }

    private string Text(WidthSwitch choice) =>
        $$"""
            {{Text(choice.Width)}} switch
            {
            {{choice.Cases.Listed(arm => $"    VectorWidth.Bits{arm.Bits} => {Text(arm.Value)},", "\n")}}
                _ => 0,
            }
            """;

    private string Load(Element vector) =>
        vector.Table.Type.Shape == Shape.Pointer
            ? Invoke(VectorClass(vector.Lanes) + ".LoadUnsafe", vector.Table, vector.Index)
            : $"{VectorClass(vector.Lanes)}.Create({Slice(vector)})";

    private string Store(Element vector, Expression value) =>
        vector.Table.Type.Shape == Shape.Pointer
            ? Invoke(VectorClass(vector.Lanes) + ".StoreUnsafe", value, vector.Table, vector.Index)
            : $"{Within(value, Precedence.Atom)}.CopyTo({Slice(vector)})";

    private string Slice(Element start) => $"{start.Table.Name}[{Within(start.Index, Precedence.Atom)}..]";

    private string Invoke(string method, params Expression[] arguments) => $"{method}({arguments.Listed(Text)})";

    // Parentheses on the right keep the program's order of rounding.
    private string Infix(string sign, Expression[] operands, Precedence level) =>
        $"{Within(operands[0], level)} {sign} {Within(operands[1], level + 1)}";

    private string Within(Expression operand, Precedence least) =>
        PrecedenceOf(operand) < least ? $"({Text(operand)})" : Text(operand);
}
