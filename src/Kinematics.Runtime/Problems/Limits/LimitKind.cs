namespace Kinematics.Problems;

/// <summary>
/// One kind of limit, whole: what a task may say, the blocks that keep a search within it, and the check of a finished
/// design. Every kind of task gets every kind of limit that is listed in <see cref="All"/>.
/// </summary>
internal abstract class LimitKind
{
    /// <summary>Blocks tighten their limits by this much, so that no check finds them broken by rounding.</summary>
    protected const double Inset = 2e-8;

    /// <summary>The share by which a checked design may pass a limit.</summary>
    public const double Slack = 1e-7;

    /// <summary>A design's defects come in this order.</summary>
    public static readonly LimitKind[] All =
    [
        new MeasureLimit(),
        new FullTurnLimit(),
        new ClearanceLimit(),
        new LengthRatioLimit(),
    ];

    /// <summary>Every quantity that a task may bound by its name, as <c>name = [low, high]</c>.</summary>
    public static IEnumerable<Quantity> Boundable(MechanismInfo info) => All.SelectMany(kind => kind.Quantities(info));

    /// <exception cref="InvalidTaskException">The limits do not fit the mechanism.</exception>
    public static void ValidateAll(Limits limits, MechanismInfo info)
    {
        foreach (var (name, bounds) in limits.Measures)
        {
            string key = $"limits.{name}";
            var matches = Boundable(info).Where(q => q.Name == name || q.Family == name).ToList();
            Require.That(matches.Count > 0, key, $"{info.Name} has no measure '{name}'.");
            Require.That(bounds.IsValid, key, $"The low end of the limit on {name} lies above its high end.");
            Require.That(
                !matches.Exists(quantity => quantity.IsPeriodic),
                key,
                $"'{name}' is an angle that repeats each turn, so it has no limits. Bound a start or a measure instead."
            );
        }

        Array.ForEach(All, kind => kind.Validate(limits, info));
    }

    /// <summary>
    /// The names under which task files and <see cref="Limits.Measures"/> give it bounds. Each one's kind says whether
    /// a file's numbers are degrees. <see cref="Limits.For"/> then gives the bounds, which are free if none were given.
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
}
