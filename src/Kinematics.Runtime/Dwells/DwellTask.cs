using System.Collections.ObjectModel;
using Kinematics.Search;

namespace Kinematics;

/// <summary>A stretch of the input's turn in which the output should rest. It runs forwards, and may pass through zero.</summary>
/// <param name="Enter">The input at which it begins.</param>
/// <param name="Leave">The input at which it ends.</param>
public readonly record struct DwellWindow(double Enter, double Leave)
{
    internal double Length => Forwards(Leave - Enter);

    internal static double Forwards(double angle) => angle - Math.Tau * Math.Floor(angle / Math.Tau);
}

/// <summary>A dwell: the input turns on and on, while the output swings or slides through a stroke and rests at its end. Angles are radians.</summary>
public sealed record DwellTask
{
    /// <summary>One window, or two, which then lie at opposite ends of the stroke.</summary>
    public required IReadOnlyList<DwellWindow> Windows { get; init; }

    /// <summary>The output's travel from one extreme to the other.</summary>
    public required double Stroke { get; init; }

    /// <summary>How far the stroke may differ. Optimisation allows 0.1% if it is not given.</summary>
    public double? StrokeTolerance { get; init; }

    /// <summary>With one window, the input at which the output should reach its other extreme.</summary>
    public double? OtherExtreme { get; init; }

    /// <summary>The input from which the windows and the extreme are counted. Freeing it lets the crank be keyed at any angle.</summary>
    public Bounds InputStart { get; init; } = 0;

    /// <summary>Values or bounds of dimensions. One that is left out keeps the spec's default, or is free if it has none.</summary>
    public IReadOnlyDictionary<string, Bounds> Dimensions { get; init; } = ReadOnlyDictionary<string, Bounds>.Empty;

    /// <summary>What the design must keep to over the whole turn. Optimisation keeps a clearance of 3° if none is given.</summary>
    public Limits Limits { get; init; } = new();

    /// <summary>Checks the task against a mechanism without solving it.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    internal void Validate(MechanismInfo mechanism)
    {
        var (key, fault) =
            mechanism.Input.Kind != QuantityKind.Angle || mechanism.SecondInput is not null
                ? ("mechanism", "A dwell needs a mechanism with one input, which turns.")
            : Windows.Count is not (1 or 2) ? ("target.dwell", "Give one window or two.")
            : !Windows.All(w => w.Length is > 1e-6 and < Math.Tau - 1e-6)
                ? ("target.dwell", "A window needs two different inputs, and is shorter than a turn.")
            : Windows.Count == 2
            && !(
                Since(Windows[1].Enter) > Windows[0].Length + 1e-6
                && Since(Windows[1].Enter) + Windows[1].Length < Math.Tau - 1e-6
            )
                ? ("target.dwell", "The windows touch or overlap.")
            : !(Stroke > 0 && Stroke < (mechanism.Output.IsPeriodic ? Math.Tau : 1e30))
                ? ("target.stroke", "The stroke is positive, and for a rocking output less than a turn.")
            : StrokeTolerance is { } tolerance && !(tolerance >= 1e-6 * Stroke && tolerance < Stroke)
                ? ("target.stroke_tolerance", "The tolerance lies between a millionth of the stroke and the stroke.")
            : OtherExtreme is { } extreme
            && !(Windows.Count == 1 && Since(extreme) > Windows[0].Length + 0.01 && Since(extreme) < Math.Tau - 0.01)
                ? ("target.extreme", "The other extreme needs a single window, and lies outside it.")
            : !InputStart.IsValid ? ("input.start", "The low bound of the input's start lies above its high bound.")
            : ("", null);
        if (fault is not null)
        {
            throw new InvalidTaskException(key, fault);
        }

        Limits.Validate(mechanism);
        DesignSpace.DimensionBounds(mechanism, Dimensions);
    }

    /// <summary>How far an input lies past the beginning of the first window.</summary>
    internal double Since(double input) => DwellWindow.Forwards(input - Windows[0].Enter);
}
