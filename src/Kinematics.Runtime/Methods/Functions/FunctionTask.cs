namespace Kinematics;

/// <summary>
/// A function for a linkage to generate. x maps linearly onto the input's range, and y onto the output's.
/// Angles are radians.
/// </summary>
public sealed record FunctionTask
{
    private const double MostTurns = 10;
    private const double LongestSlide = 1e30;

    /// <summary>Further out, a start's rounding would swallow its range: in turns, and in ranges of a slide.</summary>
    private const double FurthestTurns = 1e3,
        FurthestRanges = 1e6;

    /// <summary>The function.</summary>
    public required Target Target { get; init; }

    /// <summary>
    /// How far the input moves from the first x to the last. It may be negative. Only precision points can find it
    /// within bounds.
    /// </summary>
    public required Bounds InputRange { get; init; }

    /// <summary>The same for the output.</summary>
    public required Bounds OutputRange { get; init; }

    /// <summary>The input at the first x.</summary>
    public Bounds InputStart { get; init; } = Bounds.Free;

    /// <summary>How far a second input moves from the first y to the last.</summary>
    public double SecondInputRange { get; init; }

    /// <summary>The second input at the first y.</summary>
    public Bounds SecondInputStart { get; init; } = Bounds.Free;

    /// <summary>The ideal output at the first x.</summary>
    public Bounds OutputStart { get; init; } = Bounds.Free;

    /// <summary>
    /// Values or bounds of dimensions. One that is left out keeps the spec's default, or is free if it has none.
    /// </summary>
    public IReadOnlyDictionary<string, Bounds> Dimensions { get; init; } = ReadOnlyDictionary<string, Bounds>.Empty;

    /// <summary>What the design must keep to.</summary>
    public Limits Limits { get; init; } = new();

    internal double InputTravel => InputRange.Low;

    internal double OutputTravel => OutputRange.Low;

    internal bool HasGivenRanges => InputRange.IsFixed && OutputRange.IsFixed;

    /// <summary>What the task says of each input but the first.</summary>
    internal IEnumerable<Side> HeldInputs(MechanismInfo info) =>
        info.HeldInputs.Select(input => new Side("input2", input, SecondInputRange, SecondInputStart));

    /// <summary>What it says of the first input and of the output.</summary>
    internal Side[] Sides(MechanismInfo info) =>
        [new("input", info.Input, InputRange, InputStart), new("output", info.Output, OutputRange, OutputStart)];

    /// <summary>The same task without limits, and without bounds on the dimensions that it does not hold.</summary>
    internal FunctionTask Unbounded() =>
        this with
        {
            Dimensions = Dimensions.ToDictionary(given => given.Key, given => given.Value.HeldOrFree),
            InputStart = InputStart.HeldOrFree,
            OutputStart = OutputStart.HeldOrFree,
            Limits = new(),
        };

    /// <summary>Checks the task against a mechanism without solving it.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    internal void Validate(MechanismInfo info, bool freeRanges = true)
    {
        string mismatch = Target.IsSurface
            ? "one input, so it cannot follow a function of two"
            : "two inputs, so it needs a function of two";
        Require.That(info.Inputs.Count == (Target.IsSurface ? 2 : 1), "target", $"{info.Name} has {mismatch}.");
        foreach (var side in HeldInputs(info).Concat(Sides(info)))
        {
            side.Validate(freeRanges);
        }

        LimitKind.ValidateAll(Limits, info);
        ParameterSpace.DimensionBounds(info, Dimensions);
    }

    /// <summary>An input or the output, with its table's name in a task file.</summary>
    internal sealed record Side(string Name, Quantity Variable, Bounds Range, Bounds Start)
    {
        public void Validate(bool freeRange)
        {
            bool turns = Variable.Kind == QuantityKind.Angle;
            double range = turns && Range == Bounds.Free ? Math.Tau : double.MaxMagnitude(Range.Low, Range.High);
            string key = $"{Name}.range";
            if (!Range.IsFixed && !double.IsNaN(range))
            {
                const string cause = "since any other would shrink it to nothing";
                Require.That(freeRange, key, $"Only the precision method can find a range, {cause}. Give it a value.");
                bool isBounded = Range.IsValid && double.IsFinite(range);
                Require.That(isBounded, key, $"Give the {Name}'s range finite bounds, the low one first.");
            }

            double most = turns ? MostTurns * Math.Tau : LongestSlide;
            bool fits = range != 0 && Math.Abs(range) <= most;
            Require.That(fits, key, $"The {Name}'s range must differ from 0 and be at most {Variable.Show(most)}.");

            key = $"{Name}.start";
            double furthest = turns ? FurthestTurns * Math.Tau : FurthestRanges * Math.Abs(range);
            bool IsFar(double end) => double.IsFinite(end) && Math.Abs(end) > furthest;
            bool isNear = !IsFar(Start.Low) && !IsFar(Start.High);
            Require.That(isNear, key, $"The {Name}'s start is so large that its range is lost in rounding.");
            Require.Ordered(Start, key, $"The low bound of the {Name}'s start lies above its high bound.");
        }
    }
}
