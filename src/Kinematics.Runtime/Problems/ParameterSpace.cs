namespace Kinematics.Problems;

/// <summary>
/// A design's parameters: its dimensions, the starts of any held inputs, and those that a kind of task adds.
/// An array named x holds the coordinates of the free ones, and one named values holds the values of all.
/// A space never changes once it is made, so threads share it.
/// </summary>
internal abstract class ParameterSpace
{
    /// <summary>A neighbour's coordinates differ by at most this, and by a third of their usual range.</summary>
    private const double Neighbourhood = 0.25;

    private readonly List<Parameter> all = [];

    /// <param name="type">The mechanism.</param>
    /// <param name="dimensions">Its dimensions. A search explores those that affect the motion.</param>
    /// <param name="bounds">The bounds of each.</param>
    /// <param name="limits">The task's limits, which may narrow them.</param>
    /// <param name="extent">The usual size of a distance, and where offsets lie.</param>
    protected ParameterSpace(
        MechanismType type,
        IReadOnlyList<Quantity> dimensions,
        Bounds[] bounds,
        Limits limits,
        TaskExtent extent
    )
    {
        Type = type;
        Extent = extent;
        Goal = limits.Requirements;
        int[] tied = [.. Goal?.Layout.Ties.Select(tie => tie.Dimension) ?? []];
        bounds = [.. bounds.Select((given, d) => tied.Contains(d) ? Bounds.Free : given)];
        foreach (var kind in LimitKind.All)
        {
            bounds = kind.Narrow(limits, type.Info, bounds);
        }

        Dimensions =
        [
            .. dimensions.Select(
                (quantity, d) => Add(quantity, bounds[d], extent.DimensionCentres[d], isTied: tied.Contains(d))
            ),
        ];
        Tied = [.. tied.Select(d => Dimensions[d])];
    }

    public MechanismType Type { get; }

    public MechanismInfo Info => Type.Info;

    /// <summary>The number of assemblies in closed form, or 1 if they are told apart by their poses.</summary>
    public int Assemblies => Math.Max(1, Info.Shape.ClosedForms);

    public TaskExtent Extent { get; }

    public Parameter[] Dimensions { get; }

    public IReadOnlyList<Parameter> All => all;

    /// <summary>The parameters that are not held, in the order of x.</summary>
    public Parameter[] Free { get; private set; } = [];

    /// <summary>The dimensions that follow from others, in the order of the goal's ties.</summary>
    public Parameter[] Tied { get; }

    /// <summary>The parameters by which blocks are differentiated: the free ones, and then the tied.</summary>
    public Parameter[] Varied => field ??= [.. Free, .. Tied];

    /// <summary>The task's requirements and ties, and any objective.</summary>
    public Goal? Goal { get; }

    /// <summary>The window of each of the goal's figures.</summary>
    /// <exception cref="InvalidTaskException">The motion lacks one.</exception>
    public Bounds?[] Windows => field ??= Goal is null ? [] : GoalWindows.Of(this);

    /// <summary>The usual size of each of the goal's quantities.</summary>
    public double[] GoalScales => field ??= Problems.GoalScales.Of(this);

    /// <summary>
    /// The x, y and rotation of a linkage that its task places, each with the value that it counts from.
    /// </summary>
    public (Parameter Parameter, double From)[] Placement { get; protected init; } = [];

    /// <summary>Whether a search keeps to the assembly of the spec's sketch.</summary>
    public bool KeepsSketch { get; protected init; }

    public Bounds[] Box => field ??= [.. Free.Select(parameter => parameter.Box)];

    /// <summary>The number of parameters that a search explores. The other free ones follow from them.</summary>
    public int Breadth => Free.Count(parameter => parameter.Quantity.AffectsMotion);

    public Parameter InputStart { get; protected init; } = null!;

    /// <summary>The size of the input's working range.</summary>
    public Parameter InputRange { get; protected init; } = null!;

    /// <summary>1 if the input rises, -1 if it falls, and null if a search is to try both.</summary>
    public int? InputDirection { get; protected init; } = 1;

    /// <summary>How far after the input's start the working range begins.</summary>
    public double Lead { get; protected init; }

    /// <summary>The whole turns that the input must be able to make, or 0 if they lie within its range.</summary>
    public int Turns { get; private set; }

    /// <summary>How far each held input moves from its start.</summary>
    public double[] HeldRanges { get; protected init; } = [];

    /// <summary>The bounds of a task's dimensions: what it gives, else the spec's default, else free.</summary>
    /// <exception cref="InvalidTaskException">They do not fit the mechanism.</exception>
    public static Bounds[] DimensionBounds(MechanismInfo info, IReadOnlyDictionary<string, Bounds> given)
    {
        foreach (var (name, bounds) in given)
        {
            string key = $"dimensions.{name}";
            var dimension = info.Dimensions.FirstOrDefault(d => d.Name == name);
            Require.That(dimension is not null, key, $"{info.Name} has no dimension '{name}'.");
            Require.Ordered(bounds, key, $"The low bound of {name} lies above its high bound.");
            bool canBePositive = dimension.Kind != QuantityKind.Length || bounds.High > 0;
            Require.That(canBePositive, key, $"{name} is a length, so it must be positive.");
        }

        return [.. info.Dimensions.Select(d => given.GetValueOrDefault(d.Name, d.Default ?? Bounds.Free))];
    }

    /// <summary>The value of every parameter, with free angles that repeat brought into the first turn.</summary>
    public double[] Values(ReadOnlySpan<double> x)
    {
        double[] values = [.. all.Select(parameter => parameter.Bounds.Low)];
        foreach (var (p, parameter) in Free.Index())
        {
            values[parameter.Index] = parameter.InFirstTurn(parameter.At(x[p]).Value);
        }

        NewTies()?.Apply(values);
        return values;
    }

    /// <summary>Null if no dimension is tied.</summary>
    public Ties? NewTies() => Tied.Length == 0 ? null : new Ties(Goal!, Dimensions);

    /// <summary>Brings a parameter as near to a value as its bounds allow. A held one stays as it is.</summary>
    public void Set(Span<double> x, Parameter parameter, double value)
    {
        if (parameter.IsFree)
        {
            x[Array.IndexOf(Free, parameter)] = parameter.Nearest(value);
        }
    }

    /// <summary>Whether the poses at the samples depend on a parameter.</summary>
    public bool MovesLinkage(Parameter parameter) =>
        parameter.Index < Info.Shape.Parameters || parameter == InputStart || parameter == InputRange;

    public double[] Draw(ref RandomSequence random)
    {
        double[] x = new double[Free.Length];
        for (int p = 0; p < x.Length; p++)
        {
            x[p] = Free[p].Draw(ref random);
        }

        return x;
    }

    /// <summary>Random coordinates in the neighbourhood of others.</summary>
    public double[] DrawNear(double[] x, ref RandomSequence random)
    {
        double[] near = [.. x];
        foreach (var (p, parameter) in Free.Index())
        {
            double reach = parameter.Quantity.AffectsMotion ? Math.Min(Neighbourhood, parameter.Usual.Width / 3) : 0;
            near[p] = Box[p].Clamp(x[p] + reach * (2 * random.Next() - 1));
        }

        return near;
    }

    /// <summary>Whether two sets of coordinates are one design, to a tolerance.</summary>
    public bool Coincide(double[] a, double[] b, double tolerance)
    {
        for (int p = 0; p < a.Length; p++)
        {
            var quantity = Free[p].Quantity;
            double difference = quantity.IsPeriodic ? Angle.Wrap(a[p] - b[p]) : a[p] - b[p];
            if (quantity.AffectsMotion && Math.Abs(difference) > tolerance)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The coordinates that come nearest to an earlier design, which may have had another task.</summary>
    public virtual double[] Recall(Design design)
    {
        var random = new RandomSequence(0);
        double[] x = Draw(ref random);
        var linkage = design.Linkage;
        double[] values = [.. linkage.Dimensions, .. linkage.HeldInputs];
        foreach (var (parameter, value) in all.Zip(values))
        {
            Set(x, parameter, value);
        }

        var (first, last) = design.Travel;
        Set(x, InputStart, first - Lead);
        Set(x, InputRange, Math.Abs(last - first));
        return x;
    }

    protected Parameter Add(
        Quantity quantity,
        Bounds bounds,
        double expected = 0,
        double reach = Parameter.Reach,
        bool isStart = false,
        bool isTied = false
    )
    {
        if (isStart && quantity.Kind == QuantityKind.Angle)
        {
            bounds = bounds.OpenBeyond(Require.FurthestStart);
        }

        var parameter = new Parameter(quantity, bounds, Extent.Size, expected, reach)
        {
            Index = all.Count,
            IsStart = isStart,
            IsTied = isTied,
        };
        all.Add(parameter);
        Free = [.. all.Where(known => known.IsFree)];
        return parameter;
    }

    /// <summary>Has a whole cycle of the motion sampled, unless the given range covers it. Call it last.</summary>
    /// <exception cref="InvalidTaskException">The input's own gears need more than the most turns.</exception>
    protected void SampleWholeCycle(double range, int mostTurns = Period.MostTurns, string key = "limits.full_turn")
    {
        var random = new RandomSequence(0);
        var linkage = new Linkage(Type, Values(Draw(ref random)));
        string within = mostTurns == 1 ? "one turn" : $"{mostTurns} turns";
        Require.That(
            Period.OfInput(linkage) <= mostTurns,
            key,
            $"The motion of {Info.Name} must repeat within {within} of its input for this. "
                + "Hold any gear ratio at a value that makes it do so."
        );
        int turns = Math.Min(mostTurns, Period.Sampled(linkage) ?? 1);
        Turns = turns * Math.Tau > range ? turns : 0;
    }
}
