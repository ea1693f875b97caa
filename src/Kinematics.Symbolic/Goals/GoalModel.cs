namespace Kinematics.Symbolic.Goals;

/// <summary>How a figure follows from its quantities. It is also the runtime's <c>Reduction</c>.</summary>
internal enum Reduction
{
    Greatest,
    At,
    Rms,
    Fall,
}

/// <summary>A quantity or its negative. A figure or a demand takes the greatest of its branches.</summary>
internal sealed record Branch(Expr Quantity, int Sign);

/// <summary>Two distances of the input from its start.</summary>
internal sealed record Window(Expr From, Expr To);

/// <summary>One number that stands for a whole motion, under a symbol of its own.</summary>
internal sealed record Figure(Expr Symbol, Reduction Reduction, Branch[] Branches, Window? Window);

/// <summary>The objective, or a requirement.</summary>
/// <param name="Verb">What it asks.</param>
/// <param name="Text">As it was written.</param>
/// <param name="Kind">That of its sides.</param>
/// <param name="Value">The side that the linkage decides.</param>
/// <param name="Bound">The other side. An objective has none.</param>
/// <param name="Branches">Their greatest is to be least, or at most zero.</param>
internal sealed record Demand(GoalVerb Verb, string Text, Kind Kind, Expr Value, Expr? Bound, Branch[] Branches);

/// <summary>What a goal says of a quantity that varies, for its chart.</summary>
/// <param name="Subject">The quantity's text.</param>
/// <param name="Kind">Its kind.</param>
/// <param name="Quantity">The quantity.</param>
/// <param name="Text">The call of a figure, or a requirement that holds all along.</param>
/// <param name="Function">The figure's function, nothing for such a requirement, or "let" for a name.</param>
/// <param name="Value">The figure.</param>
/// <param name="Window">Where it counts.</param>
/// <param name="Bound">What a requirement compares it with.</param>
internal sealed record Mention(
    string Subject,
    Kind Kind,
    Expr Quantity,
    string Text,
    string Function,
    Expr? Value = null,
    Window? Window = null,
    Expr? Bound = null
);

/// <summary>A goal with its names resolved, in the pool of its mechanism.</summary>
internal sealed class GoalModel(DerivedMechanism mechanism, GoalSyntax syntax)
{
    public DerivedMechanism Mechanism => mechanism;

    public GoalSyntax Syntax => syntax;

    public Sensitivities Sensitivities { get; } = new(mechanism);

    /// <summary>Where the spec's origin lies in the task's plane, and by how much the spec is turned.</summary>
    public List<Expr> Placement { get; } =
    [mechanism.Model.Pool.Label("x0"), mechanism.Model.Pool.Label("y0"), mechanism.Model.Pool.Label("rotation")];

    /// <summary>The givens, and then the numbers of the text.</summary>
    public List<Expr> Numbers { get; } = [];

    /// <summary>
    /// The numbers without a degree mark that count as angles, by their place in <see cref="Numbers"/>.
    /// </summary>
    public SortedSet<int> Radians { get; } = [];

    /// <summary>The numbers that count as distances, which tell a search how large the linkage will be.</summary>
    public SortedSet<int> Distances { get; } = [];

    /// <summary>Each uses only earlier ones.</summary>
    public List<Figure> Figures { get; } = [];

    public List<Demand> Demands { get; } = [];

    /// <summary>Each tied dimension, in terms of those that are not tied.</summary>
    public Dictionary<Expr, Expr> Ties { get; } = [];

    public List<Mention> Mentions { get; } = [];

    /// <summary>The dimensions, the held inputs and the placement.</summary>
    public List<Expr> Parameters =>
        [.. mechanism.Model.Dimensions.Exprs(), .. mechanism.Model.HeldInputs.Exprs(), .. Placement];

    /// <summary>
    /// What a quantity is differentiated by, besides the input: the parameters, and then the figures.
    /// </summary>
    public List<Expr> Sources => [.. Parameters, .. Figures.Select(figure => figure.Symbol)];

    /// <summary>Whether a quantity changes along one motion.</summary>
    public bool Moves(Expr quantity) => mechanism.Model.Tracked.Exists(variable => quantity.DependsOn(variable.Expr));

    /// <summary>Whether it is made of numbers alone.</summary>
    public bool IsNumerical(Expr quantity) => !Moves(quantity) && !Sources.Exists(quantity.DependsOn);

    /// <summary>The derivative by the input, along the motion.</summary>
    public Expr Rate(Expr quantity) => Sensitivities.Derivative(new Gradient(quantity), mechanism.Model.Inputs[0].Expr);
}
