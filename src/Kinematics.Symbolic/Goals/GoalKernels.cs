using Row = (string Label, Kinematics.Symbolic.Algebra.Expr Value);

namespace Kinematics.Symbolic.Goals;

/// <summary>Quantities that need the same figures, and one program for their values and derivatives.</summary>
/// <param name="Moves">Whether they change along the motion. Each then has its rate after its value.</param>
/// <param name="Partials">For each quantity, the sources by which its derivatives follow, in rising order.</param>
/// <param name="Program">From the variables, or from nothing if they do not move.</param>
internal sealed record GoalStage(bool Moves, List<int[]> Partials, StraightLineProgram Program);

/// <summary>
/// The programs of a goal. A figure may enter a later quantity, as in worst(psi - at(psi, 0)), so the quantities come
/// in stages, between which the runtime works out the figures.
/// </summary>
internal sealed class GoalKernels
{
    private readonly GoalModel goal;
    private readonly MechanismModel model;
    private readonly List<Expr> sources;

    public GoalKernels(GoalModel goal)
    {
        this.goal = goal;
        model = goal.Mechanism.Model;
        sources = goal.Sources;

        // The ties have the first stage to themselves, since they are needed before there is a motion.
        if (goal.Ties.Count > 0)
        {
            AddStage([.. goal.Ties.Values.Distinct()]);
        }

        var depths = Depths();
        var branches = goal.Figures.SelectMany(f => f.Branches).Concat(goal.Demands.SelectMany(d => d.Branches));
        var stages = branches
            .Select(branch => branch.Quantity)
            .Except([.. Readings])
            .GroupBy(quantity => (Depth: DepthOf(quantity, depths), Moves: goal.Moves(quantity)))
            .OrderBy(stage => stage.Key);
        foreach (var stage in stages)
        {
            AddStage([.. stage]);
        }

        IEnumerable<Expr?> shown =
        [
            .. goal.Demands.SelectMany(demand => new[] { demand.Value, demand.Bound }),
            .. goal.Mentions.SelectMany(m => new[] { m.Quantity, m.Value, m.Bound, m.Window?.From, m.Window?.To }),
        ];
        Readings.AddRange([.. shown.OfType<Expr>().Except(Readings)]);
        Observe = Lowerer.Lower(model.Tracked.Exprs(), MotionKernels.Numbered("q", Readings, first: 1));
        Pressed = FindPressed();
    }

    public List<GoalStage> Stages { get; } = [];

    /// <summary>The quantities of all stages in their order, and then those that are only reported.</summary>
    public List<Expr> Readings { get; } = [];

    /// <summary>The variables to each of the readings.</summary>
    public StraightLineProgram Observe { get; }

    /// <summary>The greatest values that a demand may press down, so that their peaks tend to become level.</summary>
    public HashSet<Figure> Pressed { get; }

    /// <summary>What the kernels read besides the variables: the sources, and then the numbers.</summary>
    public List<Expr> Given => [.. sources, .. goal.Numbers];

    private static int DepthOf(Expr quantity, Dictionary<Expr, int> depths) =>
        depths.Where(figure => quantity.DependsOn(figure.Key)).Select(figure => figure.Value).Append(0).Max();

    private Dictionary<Expr, int> Depths()
    {
        Dictionary<Expr, int> depths = [];
        foreach (var figure in goal.Figures)
        {
            depths[figure.Symbol] = 1 + figure.Branches.Max(branch => DepthOf(branch.Quantity, depths));
        }

        return depths;
    }

    private void AddStage(List<Expr> quantities)
    {
        bool moves = goal.Moves(quantities[0]);
        List<Row> rows = [];
        List<int[]> partials = [];
        foreach (var quantity in quantities)
        {
            Readings.Add(quantity);
            string name = $"q{Readings.Count}";
            var gradient = new Gradient(quantity);
            Row By(Expr symbol) => ($"d {name} / d {symbol.Name}", goal.Sensitivities.Derivative(gradient, symbol));

            var derivatives = sources.ConvertAll(By);
            partials.Add([.. derivatives.Indices().Where(k => !derivatives[k].Value.IsZero)]);
            rows.Add((name, quantity));
            rows.AddRange(moves ? [By(model.Inputs[0].Expr)] : []);
            rows.AddRange(partials.Last().Select(k => derivatives[k]));
        }

        Stages.Add(new(moves, partials, Lowerer.Lower(moves ? model.Tracked.Exprs() : [], rows)));
    }

    // From each demand down, a quantity is pressed down (1) or up (-1). Where the algebra cannot tell, it is both.
    private HashSet<Figure> FindPressed()
    {
        HashSet<(Expr Figure, int Way)> pressures = [];
        void Press(Expr quantity, int way)
        {
            var gradient = new Gradient(quantity);
            foreach (var symbol in goal.Figures.Select(figure => figure.Symbol).Where(quantity.DependsOn))
            {
                var slope = gradient[symbol];
                int[] signs =
                    slope.IsNonNegative ? [1]
                    : (-slope).IsNonNegative ? [-1]
                    : [1, -1];
                pressures.UnionWith(signs.Select(sign => (symbol, sign * way)));
            }
        }

        foreach (var branch in goal.Demands.Where(demand => demand.Verb != GoalVerb.Equal).SelectMany(d => d.Branches))
        {
            Press(branch.Quantity, branch.Sign);
        }

        foreach (var figure in Enumerable.Reverse(goal.Figures).Where(figure => figure.Reduction != Reduction.Fall))
        {
            int[] both = [1, -1];
            var ways = both.Where(way => pressures.Contains((figure.Symbol, way))).ToList();
            foreach (int way in figure.Reduction == Reduction.Rms && ways.Count > 0 ? [.. both] : ways)
            {
                Array.ForEach(figure.Branches, branch => Press(branch.Quantity, way * branch.Sign));
            }
        }

        return [.. goal.Figures.Where(f => f.Reduction == Reduction.Greatest && pressures.Contains((f.Symbol, 1)))];
    }
}
