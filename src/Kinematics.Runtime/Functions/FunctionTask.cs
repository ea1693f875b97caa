using System.Collections.ObjectModel;
using Kinematics.Search;

namespace Kinematics;

/// <summary>
/// A function for a linkage to generate. x maps linearly onto the input's range, and y onto the output's. Angles are radians.
/// </summary>
public sealed record FunctionTask
{
    /// <summary>The function.</summary>
    public required Target Target { get; init; }

    /// <summary>How far the input moves from the first x to the last. It may be negative. Only precision points can find it within bounds.</summary>
    public required Bounds InputRange { get; init; }

    /// <summary>How far the output moves from the first x to the last. It may be negative. Only precision points can find it within bounds.</summary>
    public required Bounds OutputRange { get; init; }

    /// <summary>The input at the first x.</summary>
    public Bounds InputStart { get; init; } = Bounds.Free;

    /// <summary>How far a second input moves from the first y to the last.</summary>
    public double SecondInputRange { get; init; }

    /// <summary>The second input at the first y.</summary>
    public Bounds SecondInputStart { get; init; } = Bounds.Free;

    /// <summary>The ideal output at the first x.</summary>
    public Bounds OutputStart { get; init; } = Bounds.Free;

    /// <summary>Values or bounds of dimensions. One that is left out keeps the spec's default, or is free if it has none.</summary>
    public IReadOnlyDictionary<string, Bounds> Dimensions { get; init; } = ReadOnlyDictionary<string, Bounds>.Empty;

    /// <summary>What the design must keep to.</summary>
    public Limits Limits { get; init; } = new();

    internal double InputTravel => InputRange.Low;

    internal double OutputTravel => OutputRange.Low;

    /// <summary>Checks the task against a mechanism without solving it.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    internal void Validate(MechanismInfo mechanism)
    {
        ArgumentNullException.ThrowIfNull(mechanism);
        CheckedBounds(mechanism, freeRanges: true);
    }

    /// <summary>The bounds of the dimensions and of the starts.</summary>
    internal Bounds[] CheckedBounds(MechanismInfo info, bool freeRanges = false)
    {
        if (Target.IsSurface != info.SecondInput is not null)
        {
            throw new InvalidTaskException(
                "target",
                Target.IsSurface
                    ? $"{info.Name} has one input, so it cannot follow a function of two."
                    : $"{info.Name} has two inputs, so it needs a function of two."
            );
        }

        (string, Quantity, Bounds, Bounds Start)[] second = info.SecondInput is null
            ? []
            : [("input2", info.SecondInput, SecondInputRange, SecondInputStart)];
        foreach (
            var (side, variable, ranges, start) in second.Concat([
                ("input", info.Input, InputRange, InputStart),
                ("output", info.Output, OutputRange, OutputStart),
            ])
        )
        {
            double most = variable.Kind == QuantityKind.Angle ? 10 * Math.Tau : 1e30;
            double range =
                ranges == Bounds.Free && variable.Kind == QuantityKind.Angle
                    ? Math.Tau
                    : double.MaxMagnitude(ranges.Low, ranges.High);
            string? fault =
                ranges.IsFixed || double.IsNaN(range) ? null
                : !freeRanges
                    ? "Only the precision method can find a range, since any other would shrink it to nothing. Give it a value."
                : !ranges.IsValid || double.IsInfinity(range)
                    ? $"Give the {side}'s range finite bounds, the low one first."
                : null;
            if (fault is not null)
            {
                throw new InvalidTaskException($"{side}.range", fault);
            }

            if (range == 0 || !(Math.Abs(range) <= most))
            {
                throw new InvalidTaskException(
                    $"{side}.range",
                    $"The {side}'s range must differ from 0 and be at most {variable.Show(most)}."
                );
            }

            if (
                new[] { start.Low, start.High }.Any(end =>
                    double.IsFinite(end)
                    && Math.Abs(end) > (variable.Kind == QuantityKind.Angle ? 100 * most : 1e6 * Math.Abs(range))
                )
            )
            {
                throw new InvalidTaskException(
                    $"{side}.start",
                    $"The {side}'s start is so large that its range is lost in rounding."
                );
            }

            if (!start.IsValid)
            {
                throw new InvalidTaskException(
                    $"{side}.start",
                    $"The low bound of the {side}'s start lies above its high bound."
                );
            }
        }

        Limits.Validate(info);
        return
        [
            .. DesignSpace.DimensionBounds(info, Dimensions),
            .. second.Select(side => side.Start),
            InputStart,
            OutputStart,
        ];
    }

    internal DesignSpace Space<T>(Bounds[] bounds, Limits limits)
        where T : struct, IMechanism<T>
    {
        double[] travel = [T.Info.Input.IsDistance ? InputTravel : 0, T.Info.Output.IsDistance ? OutputTravel : 0];
        return DesignSpace.Of<T>(bounds, travel, limits, T.Info.SecondInput is { } second ? [second] : []);
    }
}
