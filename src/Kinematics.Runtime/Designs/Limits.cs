using System.Collections.ObjectModel;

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

    /// <summary>The least <see cref="Design.Clearance"/>. Minimax and least squares keep half a degree if it is not given.</summary>
    public double? Clearance { get; init; }

    /// <summary>The name without the digits at its end.</summary>
    internal static string Family(string name) => name.TrimEnd("0123456789".ToCharArray());

    /// <summary>The unknowns and then the measures, which is their order in a kernel's rows.</summary>
    internal static Quantity[] Boundable(MechanismInfo info) => [.. info.Variables.Skip(1), .. info.Measures];

    internal Bounds For(Quantity quantity) =>
        Measures.TryGetValue(quantity.Name, out var bounds) || Measures.TryGetValue(Family(quantity.Name), out bounds)
            ? bounds
            : Bounds.Free;

    internal void Validate(MechanismInfo info)
    {
        foreach (var (name, bounds) in Measures)
        {
            var matches = Array.FindAll(Boundable(info), q => q.Name == name || Family(q.Name) == name);
            string? fault =
                matches.Length == 0 ? $"{info.Name} has no measure '{name}'."
                : !bounds.IsValid ? $"The low end of the limit on {name} lies above its high end."
                : Array.Exists(matches, q => q.IsPeriodic)
                    ? $"'{name}' is an angle that repeats each turn, so it has no limits. Bound a start or a measure instead."
                : null;
            Require(fault is null, name, fault!);
        }

        Require(
            LengthRatio is null or >= 1,
            "length_ratio",
            "The length ratio is the longest length over the shortest, so it is at least 1."
        );
        Require(
            Clearance is null or (> 0 and < Math.PI / 2),
            "clearance",
            "The clearance is more than 0° and less than 90°."
        );
        Require(
            !FullTurn || info.Input.Kind == QuantityKind.Angle,
            "full_turn",
            $"The input '{info.Input.Name}' is not an angle, so it cannot turn."
        );
    }

    private static void Require(bool holds, string key, string message)
    {
        if (!holds)
        {
            throw new InvalidTaskException($"limits.{key}", message);
        }
    }
}
