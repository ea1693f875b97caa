using System.Collections.ObjectModel;

namespace Kinematics;

/// <summary>How far each dimension of a built linkage may be off, either way. Angles are radians.</summary>
public sealed record Tolerances
{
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

        foreach (
            var (name, _) in Dimensions
                .Append(new("lengths", Lengths))
                .Append(new("angles", Angles))
                .Where(given => given.Value is not (>= 0 and < 1e30))
        )
        {
            throw new InvalidTaskException($"tolerances.{name}", "A tolerance is a half-width: finite, and 0 or more.");
        }
    }

    internal double[] Widths(MechanismInfo info)
    {
        Validate(info);
        return
        [
            .. info.Dimensions.Select(d =>
                Dimensions.GetValueOrDefault(
                    d.Name,
                    d.IsDistance ? Lengths
                        : d.Kind == QuantityKind.Angle ? Angles
                        : 0
                )
            ),
        ];
    }
}
