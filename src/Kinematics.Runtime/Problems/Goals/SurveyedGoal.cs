namespace Kinematics.Problems;

/// <summary>
/// A goal's figures on a fresh simulation, with every extreme located. It shares only the goal's formulas with the
/// search.
/// </summary>
internal sealed class SurveyedGoal
{
    private const int SamplesInWindow = 257;

    /// <summary>
    /// The first of the secant's steps to a zero of the rate, in radians. Values place a peak no better.
    /// </summary>
    private const double FirstSecant = 1e-6;

    /// <summary>
    /// A quantity that ends a turn further than this share of its range from its start does not come back.
    /// </summary>
    private const double Returns = 1e-6;

    private readonly Survey survey;
    private readonly double[] given;
    private readonly double[] readings;
    private readonly double[] pose;

    /// <summary>What brings each variable into the turn in which a goal counts it.</summary>
    private readonly double[] turns;

    private readonly Dictionary<Bounds, Survey?> windows = [];

    public SurveyedGoal(Goal goal, Survey survey, Frame placement)
    {
        Goal = goal;
        this.survey = survey;
        var linkage = survey.First.Linkage;
        given = goal.NewGiven();
        double[] parameters =
        [
            .. linkage.Dimensions,
            .. linkage.HeldInputs,
            placement.X,
            placement.Y,
            placement.Rotation,
        ];
        parameters.CopyTo(given, 0);
        readings = new double[Layout.Readings];
        pose = survey.First.Variables();
        turns = [0, .. Info.Variables.Zip(pose, Sketch.TurnsTowards).Skip(1)];
        foreach (var (f, figure) in Layout.Figures.Index())
        {
            given[Layout.Parameters + f] = ValueOf(figure);
        }
    }

    public Goal Goal { get; }

    public MechanismInfo Info => survey.First.Linkage.Info;

    /// <summary>The input at the start.</summary>
    public double First => survey.First.Input;

    /// <summary>How far the input moves, with its sign.</summary>
    public double Travel => survey.Last.Input - First;

    private GoalLayout Layout => Goal.Layout;

    private int Direction => Math.Sign(survey.WantedLast - survey.WantedFirst);

    /// <summary>Every reading at an input. They last until the next call.</summary>
    public double[] ReadAt(double input)
    {
        var walker = survey.First;
        return Read(ref walker, input);
    }

    /// <summary>The same for a tracker that goes on from input to input.</summary>
    public IEnumerable<double[]> ReadAlong(IEnumerable<double> inputs)
    {
        var walker = survey.First;
        foreach (double input in inputs)
        {
            yield return Read(ref walker, input);
        }
    }

    /// <summary>The inputs at the ends of a window, in the order of the motion.</summary>
    public (double First, double Last)? InputsOf(GoalWindow? window) =>
        GoalWindows.Of(window, ReadAt(First)) is var (from, to)
            ? (First + Direction * from, First + Direction * to)
            : null;

    /// <summary>The greatest of some branches and its input. NaN if the motion lacks the window.</summary>
    public Peak Greatest(Branch[] branches, GoalWindow? window = null)
    {
        double Highest(double[] values)
        {
            double highest = double.NegativeInfinity;
            foreach (var (quantity, sign) in branches)
            {
                highest = Math.Max(highest, sign * values[quantity]);
            }

            return highest;
        }

        return !Moves(branches) ? new Peak(First, Highest(ReadAt(First)))
            : Within(window) is { } part ? part.Greatest(state => Highest(Read(state.Variables)))
            : new Peak(First, double.NaN);
    }

    /// <summary>Readings beyond the stages' quantities are reported only, and are taken to move.</summary>
    public bool Moves(Branch[] branches) =>
        Array.Exists(branches, branch => Layout.Quantities.ElementAtOrDefault(branch.Quantity)?.Moves ?? true);

    /// <summary>
    /// For each quantity, by how much it changes if everything that it depends on changes by its own size. A tolerance
    /// counts in that. It is the median of three poses, since one may be nearly singular.
    /// </summary>
    public double[] Sizes()
    {
        var walker = survey.First;
        double[] SizesAt(double share)
        {
            Read(ref walker, First + share * Travel);
            return SizesAtPose(walker);
        }

        double[][] all = [SizesAt(0), SizesAt(0.5), SizesAt(1)];
        return [.. Layout.Quantities.Select((_, q) => all.Select(sizes => sizes[q]).Order().ElementAt(1))];
    }

    private double[] SizesAtPose(in Tracker tracker)
    {
        double size = Extent.Of(tracker.Linkage).Size;
        var kinds = Info.Dimensions.Concat(Info.HeldInputs).Select(quantity => quantity.IsDistance);
        double[] units = [.. kinds.Concat([true, true, false]).Select(isDistance => isDistance ? size : 1)];
        double[] sizes = new double[Layout.Quantities.Count];
        double UnitOf(int source) =>
            source < Layout.Parameters ? units[source]
            : Layout.Figures[source - Layout.Parameters] is { Reduction: not Reduction.Fall } figure
                ? figure.Branches.Max(branch => sizes[branch.Quantity])
            : 1;

        double[][] tables = [.. Layout.Stages.Select(stage => new double[stage.Rows])];
        for (int stage = 0; stage < tables.Length; stage++)
        {
            Goal.RunStage(stage, given, pose, tables[stage], 1);
        }

        foreach (var (q, quantity) in Layout.Quantities.Index())
        {
            double[] table = tables[quantity.Stage];
            double alongMotion = quantity.Moves ? table[quantity.Row + 1] * tracker.InputUnit : 0;
            var changes = quantity.Partials.Select((source, k) => table[quantity.FirstPartial + k] * UnitOf(source));
            sizes[q] = changes.Append(alongMotion).Append(table[quantity.Row]).Where(double.IsFinite).Sum(Math.Abs);
        }

        return sizes;
    }

    private double ValueOf(GoalFigure figure)
    {
        var (quantity, sign) = figure.Branches[0];
        return figure.Reduction switch
        {
            Reduction.Greatest => Greatest(figure.Branches, figure.Window).Value,
            Reduction.At => InputsOf(figure.Window) is var (input, _) && IsReached(input)
                ? sign * ReadAt(input)[quantity]
                : double.NaN,
            Reduction.Rms => Within(figure.Window)?.RootMeanSquare(state => Read(state.Variables)[quantity])
                ?? double.NaN,
            _ => Fall(figure.Branches[0], figure.Branches[1].Quantity),
        };
    }

    private double Fall(Branch branch, int rate)
    {
        double end = First + Direction * Math.Tau;
        var turn =
            Math.Abs(survey.Last.Input - end) < GoalWindows.Rounding ? survey : new Survey(survey.First, First, end);
        var (least, greatest) = turn.Extremes(state => branch.Sign * Read(state.Variables)[branch.Quantity]);
        double drift = Read(turn.Last.Variables())[branch.Quantity] - ReadAt(First)[branch.Quantity];
        if (!turn.ReachesLast || !(Math.Abs(drift) < Returns * (greatest.Value - least.Value)))
        {
            return double.NaN;
        }

        double share = Direction * (ZeroNear(least.At, rate) - ZeroNear(greatest.At, rate)) / Math.Tau;
        return share - Math.Floor(share);
    }

    // An extreme at the end of the turn may lie just beyond it. One on a kink has no zero of the rate, and stays.
    private double ZeroNear(double input, int quantity)
    {
        var walker = survey.First;
        double here = Read(ref walker, input)[quantity];
        double step = here * FirstSecant / (here - Read(ref walker, input + FirstSecant)[quantity]);
        return Math.Abs(step) < Math.Sqrt(FirstSecant) ? input + step : input;
    }

    private bool IsReached(double input) => survey.Reach.Contains(input, GoalWindows.Rounding * Math.Abs(Travel));

    private Survey? Within(GoalWindow? window)
    {
        if (InputsOf(window) is not var (first, last))
        {
            return survey;
        }

        var inputs = Bounds.Between(first, last);
        if (!windows.TryGetValue(inputs, out var part))
        {
            var walker = survey.First;
            bool exists = IsReached(last) && walker.MoveTo(first);
            windows[inputs] = part = exists ? new Survey(walker, first, last, SamplesInWindow) : null;
        }

        return part;
    }

    private double[] Read(ref Tracker walker, double input)
    {
        walker.MoveTo(input);
        walker.Pose.CopyTo(pose);
        return Read(pose);
    }

    private double[] Read(ReadOnlySpan<double> variables)
    {
        for (int v = 0; v < pose.Length; v++)
        {
            pose[v] = variables[v] + turns[v];
        }

        Goal.Read(given, pose, readings);
        return readings;
    }
}
