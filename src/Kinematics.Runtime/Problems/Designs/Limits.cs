namespace Kinematics;

/// <summary>What a design must keep to, besides the bounds on its dimensions. Angles are radians.</summary>
public sealed record Limits
{
    /// <summary>The clearance that an optimised design keeps unless told otherwise.</summary>
    internal const double DefaultClearance = 0.5 * Math.PI / 180;

    /// <summary>Stands for a limit's name where a design misses a target that it should meet exactly.</summary>
    internal const string Exactness = "";

    /// <summary>
    /// Bounds on measures and unknowns over the working range, by name.
    /// The name <c>transmission</c> also bounds <c>transmission1</c>, <c>transmission2</c> and so on.
    /// </summary>
    public IReadOnlyDictionary<string, Bounds> Measures { get; init; } = ReadOnlyDictionary<string, Bounds>.Empty;

    /// <summary>The most that the longest dimension of kind length may exceed the shortest, as a factor.</summary>
    public double? LengthRatio { get; init; }

    /// <summary>Whether the input must be able to turn all the way round.</summary>
    public bool FullTurn { get; init; }

    /// <summary>
    /// The least <see cref="Design.Clearance"/>. Minimax and least squares keep half a degree if it is not given.
    /// </summary>
    public double? Clearance { get; init; }

    /// <summary>
    /// For a path or a motion: how far the guided point may be from the chord of two neighbouring targets, on its way
    /// between them. Infinity allows any way. If it is not given, a search for ten or more targets allows the chord's
    /// length, plus the worst miss, plus a tenth of the greatest distance between targets.
    /// </summary>
    public double? Stray { get; init; }

    /// <summary>Whether that usual allowance is a limit however few the targets are, and not only a warning.</summary>
    internal bool ForbidsStraying { get; init; }

    /// <summary>Whether there is a way to stray, and it is a defect.</summary>
    internal bool BoundsStray => Stray is { } distance ? double.IsFinite(distance) : ForbidsStraying;

    /// <summary>What a search for a practical design keeps to besides.</summary>
    internal Practice? Practice { get; init; }

    /// <summary>Whether the task gave the clearance, and not <see cref="Searched"/>.</summary>
    internal bool HasOwnClearance => Clearance is not null && !IsClearanceUsual;

    private bool IsClearanceUsual { get; init; }

    /// <summary>The requirements and the tied dimensions of a goal that has no objective.</summary>
    public Goal? Requirements { get; init; }

    /// <summary>The demand of that goal which a search makes its error, by its place.</summary>
    internal int? Pursued { get; init; }

    /// <summary>Those that it need not keep to.</summary>
    internal int[] Waived { get; init; } = [];

    /// <summary>The same with a clearance, as every searched design keeps one.</summary>
    internal Limits Searched(double usualClearance = DefaultClearance) =>
        this with
        {
            Clearance = Clearance ?? usualClearance,
            IsClearanceUsual = !HasOwnClearance,
        };

    /// <summary>The bounds on a quantity, which are free if none are given.</summary>
    internal Bounds For(Quantity quantity) =>
        Measures.TryGetValue(quantity.Name, out var bounds)
            ? bounds
            : Measures.GetValueOrDefault(quantity.Family, Bounds.Free);
}
