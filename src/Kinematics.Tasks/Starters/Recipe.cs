using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Tasks;

/// <summary>A job of the cookbook. Its files are in the folder Recipes.</summary>
/// <param name="Name">That of its task's file, without the extension.</param>
/// <param name="SpecName">The file that its task names, or null if it designs a built-in type.</param>
internal sealed record Recipe(string Name, string? SpecName)
{
    /// <summary>In the cookbook's order.</summary>
    private static readonly Recipe[] All =
    [
        new("steering", "Steering.mech"),
        new("wiper", null),
        new("quick-return", "Shaper.mech"),
        new("hatch", "Hatch.mech"),
        new("leg", "Leg.mech"),
        new("clamp", "Clamp.mech"),
        new("leverage", "Swingarm.mech"),
        new("bump-steer", "Wishbones.mech"),
    ];

    public static IEnumerable<string> Names => All.Select(recipe => recipe.Name);

    public static string Choices => string.Join(", ", Names);

    /// <exception cref="InputException">There is none of that name.</exception>
    public static Recipe Named(string name) =>
        All.FirstOrDefault(recipe => recipe.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"error: Unknown recipe '{name}'.{Spelling.Suggest(name, Names)} The recipes are {Choices}."
        );
}
