namespace Kinematics;

/// <summary>How far each dimension of a built linkage may be off, either way. Angles are radians.</summary>
public sealed record Tolerances
{
    /// <summary>Stands for any finite number, and leaves room for its square.</summary>
    private const double Greatest = 1e30;

    /// <summary>The half-width for every length and offset that is not named.</summary>
    public double Lengths { get; init; }

    /// <summary>The half-width for every angle that is not named.</summary>
    public double Angles { get; init; }

    /// <summary>Half-widths by name. A pure number, such as a gear ratio, is exact unless it is named.</summary>
    public IReadOnlyDictionary<string, double> Dimensions { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Checks the tolerances against a mechanism.</summary>
    /// <exception cref="InvalidTaskException">They are not valid.</exception>
    internal void Validate(MechanismInfo mechanism)
    {
        foreach (string name in Dimensions.Keys.Except(mechanism.Dimensions.Select(d => d.Name)))
        {
            throw new InvalidTaskException($"tolerances.{name}", $"{mechanism.Name} has no dimension '{name}'.");
        }

        foreach (var (name, width) in Dimensions.Append(new("lengths", Lengths)).Append(new("angles", Angles)))
        {
            Require.That(
                width is >= 0 and < Greatest,
                $"tolerances.{name}",
                "A tolerance is a half-width: finite, and 0 or more."
            );
        }
    }

    /// <summary>The half-width of each dimension of a mechanism.</summary>
    internal double[] Widths(MechanismInfo info)
    {
        Validate(info);
        return [.. info.Dimensions.Select(d => Dimensions.GetValueOrDefault(d.Name, UnlessNamed(d.Kind)))];
    }

    /// <summary>
    /// The design's own measure of error, or the departure of one of its points from its nominal path.
    /// </summary>
    internal static ErrorMeasure MeasureOf(Design design, string? point)
    {
        if (point is null)
        {
            return design.ErrorMeasure;
        }

        const string key = "tolerances.point";
        var info = design.Mechanism;
        Require.That(
            info.Kernels.Partials.Count > 0,
            key,
            $"This needs a planar mechanism with one input, which {info.Name} is not."
        );
        return ErrorMeasure.OfPoint(new(GuidedBody.IndexOf(info, point, key), null), 0);
    }

    private double UnlessNamed(QuantityKind kind) =>
        kind switch
        {
            QuantityKind.Angle => Angles,
            QuantityKind.Number => 0,
            _ => Lengths,
        };
}
