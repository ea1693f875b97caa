namespace Kinematics;

/// <summary>
/// A stretch of the input's turn in which the output should rest. It runs forwards, and may pass through zero.
/// </summary>
/// <param name="Enter">The input at which it begins.</param>
/// <param name="Leave">The input at which it ends.</param>
public readonly record struct DwellWindow(double Enter, double Leave)
{
    internal double Length => Forwards(Leave - Enter);

    internal static double Forwards(double angle) => angle - Math.Tau * Math.Floor(angle / Math.Tau);
}

/// <summary>
/// A dwell: the input turns on and on, while the output swings or slides through a stroke and rests at its end.
/// Angles are radians.
/// </summary>
public sealed record DwellTask
{
    /// <summary>The shortest window, and the shortest gap between two.</summary>
    private const double Shortest = 1e-6;

    /// <summary>The other extreme keeps this far from the window, to leave room for the samples beside it.</summary>
    private const double RoomOfExtreme = 0.01;

    /// <summary>As a share of the stroke. A search could not keep to less.</summary>
    private const double LeastTolerance = 1e-6;

    private const double LongestStroke = 1e30;

    /// <summary>One window, or two, which then lie at opposite ends of the stroke.</summary>
    public required IReadOnlyList<DwellWindow> Windows { get; init; }

    /// <summary>The output's travel from one extreme to the other.</summary>
    public required double Stroke { get; init; }

    /// <summary>How far the stroke may differ. Optimisation allows 0.1% if it is not given.</summary>
    public double? StrokeTolerance { get; init; }

    /// <summary>With one window, the input at which the output should reach its other extreme.</summary>
    public double? OtherExtreme { get; init; }

    /// <summary>
    /// The input from which the windows and the extreme are counted. Freeing it lets the crank be keyed at any angle.
    /// </summary>
    public Bounds InputStart { get; init; } = 0;

    /// <summary>
    /// Values or bounds of dimensions. One that is left out keeps the spec's default, or is free if it has none.
    /// </summary>
    public IReadOnlyDictionary<string, Bounds> Dimensions { get; init; } = ReadOnlyDictionary<string, Bounds>.Empty;

    /// <summary>
    /// What the design must keep to over the whole turn. Optimisation keeps a clearance of 3° if none is given.
    /// </summary>
    public Limits Limits { get; init; } = new();

    /// <summary>Each window's inputs, counted from the beginning of the first.</summary>
    internal Bounds[] Spans => [.. Windows.Select(w => new Bounds(Since(w.Enter), Since(w.Enter) + w.Length))];

    /// <summary>Checks the task against a mechanism without solving it.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    internal void Validate(MechanismInfo info)
    {
        const string key = "target.dwell";
        bool turns = info.Inputs is [{ Kind: QuantityKind.Angle }];
        Require.That(turns, "mechanism", "A dwell needs a mechanism with one input, which turns.");
        Require.That(Windows.Count is 1 or 2, key, "Give one window or two.");
        bool areProper = Windows.All(window => window.Length is > Shortest and < Math.Tau - Shortest);
        Require.That(areProper, key, "A window needs two different inputs, and is shorter than a turn.");

        bool IsBetweenDwells(Bounds span, double room) =>
            span.Low > Spans[0].High + room && span.High < Math.Tau - room;
        Require.That(Spans.Skip(1).All(span => IsBetweenDwells(span, Shortest)), key, "The windows touch or overlap.");
        Require.That(
            Stroke > 0 && Stroke < (info.Output.IsPeriodic ? Math.Tau : LongestStroke),
            "target.stroke",
            "The stroke is positive, and for a rocking output less than a turn."
        );
        Require.That(
            StrokeTolerance is null || (StrokeTolerance >= LeastTolerance * Stroke && StrokeTolerance < Stroke),
            "target.stroke_tolerance",
            "The tolerance lies between a millionth of the stroke and the stroke."
        );
        Require.That(
            OtherExtreme is not { } extreme || (Windows.Count == 1 && IsBetweenDwells(Since(extreme), RoomOfExtreme)),
            "target.extreme",
            "The other extreme needs a single window, and lies outside it."
        );
        Require.InputStart(InputStart, size: 1);
        LimitKind.ValidateAll(Limits, info);
        ParameterSpace.DimensionBounds(info, Dimensions);
    }

    /// <summary>How far an input lies past the beginning of the first window.</summary>
    internal double Since(double input) => DwellWindow.Forwards(input - Windows[0].Enter);
}
