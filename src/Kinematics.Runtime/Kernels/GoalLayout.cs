namespace Kinematics.Kernels;

/// <summary>How a figure of a goal follows from its quantities.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Reduction
{
    /// <summary>The greatest value of any of them.</summary>
    Greatest,

    /// <summary>The value where the window begins.</summary>
    At,

    /// <summary>The root mean square.</summary>
    Rms,

    /// <summary>The share of a turn from the first one's greatest value to its least. The second is its rate.</summary>
    Fall,
}

/// <summary>
/// What a goal's kernels compute. They read one list: the dimensions, the held inputs, the placement (x, y and
/// rotation), the figures and the goal's numbers. All but the numbers are the sources, by which they differentiate.
/// Quantities are named by their place among the readings, and -1 stands for none.
/// </summary>
/// <param name="mechanism">The mechanism's name.</param>
/// <param name="names">Its dimensions and variables, with a space between.</param>
/// <param name="parameters">The sources before the figures.</param>
/// <param name="readings">The quantities of all stages, and those that are only reported.</param>
/// <param name="inWindows">The dimensions on which a window depends.</param>
/// <param name="radians">The numbers that count as angles without a degree mark.</param>
/// <param name="distances">The numbers that count as distances.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GoalLayout(
    string mechanism,
    string names,
    int parameters,
    int readings,
    int[] inWindows,
    int[] radians,
    int[] distances
)
{
    /// <summary>The placement is the last of the parameters.</summary>
    internal const int Placements = 3;

    internal string Mechanism => mechanism;

    internal string Names => names;

    internal int Parameters => parameters;

    internal int Sources => parameters + Figures.Count;

    internal int Readings => readings;

    internal int[] InWindows => inWindows;

    internal int[] Radians => radians;

    internal int[] Distances => distances;

    internal List<GoalStage> Stages { get; } = [];

    internal List<GoalQuantity> Quantities { get; } = [];

    internal List<GoalTie> Ties { get; } = [];

    internal List<GoalFigure> Figures { get; } = [];

    internal List<GoalDemand> Demands { get; } = [];

    internal List<GoalMention> Mentions { get; } = [];

    /// <summary>
    /// Adds a kernel. It writes each quantity, its rate if it moves, and its derivatives by these sources.
    /// </summary>
    public GoalLayout Stage(bool moves, int[][] partials)
    {
        int row = 0;
        foreach (int[] sources in partials)
        {
            Quantities.Add(new(Stages.Count, moves, row, sources));
            row += (moves ? 2 : 1) + sources.Length;
        }

        Stages.Add(new(moves, row));
        return this;
    }

    /// <summary>Ties a dimension to a quantity of the first stage.</summary>
    public GoalLayout Tie(int dimension, int quantity) => With(Ties, new(dimension, quantity));

    /// <summary>Adds a figure. One that is pressed is a greatest value that some demand wants low.</summary>
    public GoalLayout Figure(Reduction reduction, (int, int)[] branches, (int, int) window, bool isPressed)
    {
        var signed = Signed(branches);
        int stage = signed.Max(branch => Quantities[branch.Quantity].Stage);
        return With(Figures, new(reduction, signed, Windowed(window), isPressed, stage));
    }

    /// <summary>Adds the objective or a requirement. The greatest branch is to be least, or at most zero.</summary>
    public GoalLayout Demand(
        Relation relation,
        string text,
        QuantityKind kind,
        int value,
        int bound,
        (int, int)[] branches
    ) => With(Demands, new(relation, text, kind, value, bound, Signed(branches)));

    /// <summary>Adds what a figure or a requirement says of a quantity that moves.</summary>
    public GoalLayout Mention(
        string subject,
        QuantityKind kind,
        int quantity,
        string text,
        string function,
        int value,
        (int, int) window,
        int bound
    ) => With(Mentions, new(subject, kind, quantity, text, function, value, Windowed(window), bound));

    internal bool DependsOn(int source) => Quantities.Exists(quantity => quantity.Partials.Contains(source));

    private static Branch[] Signed((int Quantity, int Sign)[] branches) =>
        Array.ConvertAll(branches, branch => new Branch(branch.Quantity, branch.Sign));

    private static GoalWindow? Windowed((int From, int To) ends) => ends.From < 0 ? null : new(ends.From, ends.To);

    private GoalLayout With<T>(List<T> list, T item)
    {
        list.Add(item);
        return this;
    }
}

internal sealed record GoalStage(bool Moves, int Rows);

/// <summary>A quantity with derivatives, and where they stand in the table of its stage.</summary>
internal sealed record GoalQuantity(int Stage, bool Moves, int Row, int[] Partials)
{
    public int FirstPartial => Row + (Moves ? 2 : 1);
}

/// <summary>A quantity or its negative.</summary>
internal sealed record Branch(int Quantity, int Sign);

internal sealed record GoalWindow(int From, int To);

internal sealed record GoalTie(int Dimension, int Quantity);

/// <summary>A figure, which is known once a stage has run.</summary>
internal sealed record GoalFigure(
    Reduction Reduction,
    Branch[] Branches,
    GoalWindow? Window,
    bool IsPressed,
    int Stage
);

internal sealed record GoalDemand(
    Relation Relation,
    string Text,
    QuantityKind Kind,
    int Value,
    int Bound,
    Branch[] Branches
)
{
    public bool IsObjective => Relation is Relation.Minimise or Relation.Maximise;
}

internal sealed record GoalMention(
    string Subject,
    QuantityKind Kind,
    int Quantity,
    string Text,
    string Function,
    int Value,
    GoalWindow? Window,
    int Bound
);
