using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Symbolic.Model;

/// <summary>A scalar (one component) or a vector (two or three).</summary>
internal sealed class Value(params Expr[] components)
{
    public Expr[] Components => components;

    public int Size => components.Length;

    public string Shape => Size == 1 ? "a scalar" : $"a {Size}D vector";

    public Expr this[int axis] => components[axis];

    public static Value operator +(Value a, Value b) => new([.. a.Components.Zip(b.Components, (x, y) => x + y)]);

    public static Value operator -(Value a, Value b) => new([.. a.Components.Zip(b.Components, (x, y) => x - y)]);

    public Value Map(Func<Expr, Expr> map) => new([.. components.Select(map)]);
}

internal sealed record Declaration(Expr Expr, SourceSpan Span, double? Default = null)
{
    public Symbol Symbol => Expr.Symbol!;
}

internal sealed record Point(string Name, Value Position);

/// <summary>One scalar equation, as its left side minus its right.</summary>
internal sealed record Closure(Expr Difference, SourceSpan Span);

internal sealed record Measure(string Name, Kind Kind, Expr Value);

/// <summary>A spec with its names resolved and its vectors broken into scalar expressions.</summary>
internal sealed class MechanismModel(CancellationToken cancellation)
{
    public ExprPool Pool { get; } = new(cancellation);

    public string Name { get; set; } = "";

    /// <summary>A module has no motion. What it is given stands among the dimensions, and what it seeks among the joints.</summary>
    public bool IsModule { get; set; }

    public SourceSpan NameSpan { get; set; } = SourceSpan.Start;

    public List<Declaration> Dimensions { get; } = [];

    public List<Declaration> Inputs { get; } = [];

    public List<Declaration> Outputs { get; } = [];

    public List<Declaration> Joints { get; } = [];

    public List<Point> Points { get; } = [];

    public List<int[]> Links { get; } = [];

    public List<Closure> Closures { get; } = [];

    public List<Measure> Measures { get; } = [];

    public IReadOnlyList<Declaration> Unknowns => [.. Outputs, .. Joints];

    public IReadOnlyList<Declaration> Variables => [.. Inputs, .. Outputs, .. Joints];

    /// <summary>What changes along one motion. A second input is held meanwhile, like a dimension.</summary>
    public IReadOnlyList<Declaration> Tracked => [.. Inputs.Take(1), .. Outputs, .. Joints];

    public Declaration? SecondInput => Inputs.ElementAtOrDefault(1);
}
