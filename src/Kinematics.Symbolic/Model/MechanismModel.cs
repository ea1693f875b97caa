namespace Kinematics.Symbolic.Model;

internal sealed record Declaration(Expr Expr, SourceSpan Span, double? Default = null)
{
    public Symbol Symbol => Expr.Symbol!;

    public string Name => Symbol.Name;

    public Kind Kind => Symbol.Kind;
}

internal static class Declarations
{
    public static List<Expr> Exprs(this IEnumerable<Declaration> declarations) =>
        [.. declarations.Select(declared => declared.Expr)];
}

internal sealed record Point(string Name, Value Position);

/// <summary>One scalar equation, as its left side minus its right.</summary>
internal sealed record Closure(Expr Difference, SourceSpan Span);

internal sealed record Measure(string Name, Kind Kind, Expr Value)
{
    /// <summary>As an output of a program.</summary>
    public (string Label, Expr Value) Row => (Name, Value);
}

/// <summary>A spec with its names resolved and its vectors broken into scalar expressions.</summary>
internal sealed class MechanismModel(CancellationToken cancellation)
{
    public ExprPool Pool { get; } = new(cancellation);

    public string Name { get; set; } = "";

    /// <summary>
    /// A module has no motion. What it is given stands among the dimensions, and what it seeks among the joints.
    /// </summary>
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

    /// <summary>What each name of the spec stands for.</summary>
    public IReadOnlyDictionary<string, Value> Scope { get; set; } = new Dictionary<string, Value>();

    public List<Declaration> Unknowns => [.. Outputs, .. Joints];

    public List<Declaration> Variables => [.. Inputs, .. Unknowns];

    /// <summary>A motion follows the first input. A module has none.</summary>
    public List<Declaration> MovingInputs => [.. Inputs.Take(1)];

    /// <summary>The others are held meanwhile, like dimensions.</summary>
    public List<Declaration> HeldInputs => [.. Inputs.Skip(1)];

    /// <summary>What changes along one motion.</summary>
    public List<Declaration> Tracked => [.. MovingInputs, .. Unknowns];

    /// <summary>Each coordinate of each point, under a name such as A.x with this mark in the middle.</summary>
    public IEnumerable<Measure> Coordinates(string mark) =>
        Points.SelectMany(point =>
            point.Position.Components.Zip(Value.Axes, (value, axis) =>
                new Measure(point.Name + mark + axis, Kind.Offset, value)
            )
        );
}
