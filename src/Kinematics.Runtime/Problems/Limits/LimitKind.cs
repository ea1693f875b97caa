namespace Kinematics.Problems;

/// <summary>
/// One kind of limit, whole: what a task may say, the blocks that keep a search within it, and the check of a finished
/// design. Every kind of task gets every kind of limit that is listed in <see cref="All"/>.
/// </summary>
internal abstract class LimitKind
{
    /// <summary>
    /// Blocks tighten their limits by this share of that size, so that no check finds them broken by rounding.
    /// </summary>
    protected const double Inset = 2e-8;

    /// <summary>A checked design may pass a limit by this share of the size of what is limited.</summary>
    public const double Slack = 1e-7;

    /// <summary>A bound this near the most that a formula can give, such as 180°, is that most.</summary>
    private const double Rounding = 1e-12;

    /// <summary>A design's defects come in this order.</summary>
    public static readonly LimitKind[] All =
    [
        new MeasureLimit(),
        new FullTurnLimit(),
        new ClearanceLimit(),
        new LengthRatioLimit(),
        new PracticeLimit(),
        new RequirementLimit(),
    ];

    /// <summary>Every quantity that a task may bound by its name, as <c>name = [low, high]</c>.</summary>
    public static IEnumerable<Quantity> Boundable(MechanismInfo info) =>
        All.SelectMany(kind => kind.Quantities(info)).DistinctBy(quantity => quantity.Name);

    /// <exception cref="InvalidTaskException">The limits do not fit the mechanism.</exception>
    public static void ValidateAll(Limits limits, MechanismInfo info)
    {
        foreach (var (name, bounds) in limits.Measures)
        {
            string key = $"limits.{name}";
            var matches = Boundable(info).Where(q => q.Name == name || q.Family == name).ToList();
            Require.That(matches.Count > 0, key, $"{info.Name} has no measure '{name}'.");
            Require.Ordered(bounds, key, $"The low end of the limit on {name} lies above its high end.");
            Require.That(
                !matches.Exists(quantity => quantity.IsPeriodic),
                key,
                $"'{name}' is an angle that repeats each turn, so it has no limits. Bound a start or a measure instead."
            );
            matches.ForEach(quantity => RequireReachable(quantity, bounds, key));
        }

        Array.ForEach(All, kind => kind.Validate(limits, info));
    }

    /// <summary>
    /// The names under which task files and <see cref="Limits.Measures"/> give it bounds. Each one's kind says whether
    /// a file's numbers are degrees. <see cref="BoundsOn"/> then gives the bounds.
    /// </summary>
    public virtual IEnumerable<Quantity> Quantities(MechanismInfo info) => [];

    /// <summary>Refuses values that make no sense.</summary>
    public virtual void Validate(Limits limits, MechanismInfo info) { }

    /// <summary>The dimensions' bounds, less what the limit rules out before any search.</summary>
    public virtual Bounds[] Narrow(Limits limits, MechanismInfo info, Bounds[] dimensions) => dimensions;

    /// <summary>The constraints that hold a search to the limit. None if the task does not set it.</summary>
    public virtual IEnumerable<Block> Blocks(Limits limits, SampleGrid grid) => [];

    /// <summary>Adds a defect if the simulated motion breaks the limit. It must not rely on the blocks.</summary>
    public virtual void CheckMotion(Limits limits, Survey survey, Findings findings) { }

    /// <summary>Adds a defect if the dimensions alone break the limit.</summary>
    public virtual void CheckDimensions(Limits limits, Findings findings) { }

    /// <summary>
    /// The task's bounds on one of a kind's quantities. They are free if it has none, or if the spec has a measure or
    /// an unknown of that name, so that a new kind never changes what an older task means.
    /// </summary>
    protected static Bounds BoundsOn(Quantity quantity, Limits limits, MechanismInfo info) =>
        info.Shape.Columns.Any(own => own.Family == quantity.Name) ? Bounds.Free : limits.For(quantity);

    /// <summary>
    /// For each end of some bounds that can be passed, a level and a factor. The quantity less the level, times the
    /// factor, is that end's constraint.
    /// </summary>
    /// <param name="quantity">What is bounded.</param>
    /// <param name="bounds">Its bounds.</param>
    /// <param name="size">The change of it that is comparable to one radian.</param>
    protected static IEnumerable<(double Level, double Factor)> Ends(Quantity quantity, Bounds bounds, double size)
    {
        // A bound that the formula keeps anyway would only put a kink in the solver's way.
        double inset = Math.Min(Inset * size, bounds.Width / 2);
        if (bounds.Low > quantity.Range.Low)
        {
            yield return (bounds.Low + inset, -1 / size);
        }

        if (bounds.High < quantity.Range.High - Rounding)
        {
            yield return (bounds.High - inset, 1 / size);
        }
    }

    /// <summary>Adds a defect for each extreme of a quantity that passes its bound by more than the slack.</summary>
    protected static void CheckBounds(
        Quantity quantity,
        Extremes extremes,
        Bounds bounds,
        double size,
        Findings findings
    )
    {
        var (least, greatest) = extremes;
        findings.Ranges[quantity.Name] = extremes.Range;
        Check(least, bounds.Low, bounds.Low - least.Value, "falls");
        Check(greatest, bounds.High, greatest.Value - bounds.High, "rises");

        void Check(Peak peak, double bound, double excess, string verb)
        {
            if (double.IsFinite(bound) && !(excess <= Slack * size))
            {
                string reached = $"{quantity.Show(peak.Value)} at {findings.Place(peak.At)}";
                string message = $"{quantity.Name} {verb} to {reached}; the limit is {quantity.Show(bound)}.";
                findings.BreaksLimit(quantity.Name, peak.At, message);
            }
        }
    }

    private static void RequireReachable(Quantity quantity, Bounds bounds, string key)
    {
        var (least, greatest) = quantity.Range;
        Require.That(
            bounds.Low <= greatest + Slack && bounds.High >= least - Slack,
            key,
            $"By its formula, {quantity.Name} always lies between {quantity.Show(least)} and "
                + $"{quantity.Show(greatest)}, so no design can keep to this. Give bounds within that range."
        );
    }
}
