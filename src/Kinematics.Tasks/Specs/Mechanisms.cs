using Kinematics.Generators;
using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Tasks.Specs;

/// <summary>Finds a mechanism by the name of a built-in type or the path of a spec.</summary>
/// <param name="cache">Specs that were compiled before.</param>
/// <param name="warn">Is given each of a spec's warnings, whenever the spec is loaded.</param>
/// <param name="collectible">Whether a spec's code is freed after use; see <see cref="SpecImage.Load"/>.</param>
internal sealed class Mechanisms(SolverCache cache, Action<string> warn, bool collectible = true)
{
    private const string UserNamespace = "Specs";

    public static bool IsSpecFile(string name) => name.EndsWith(".mech", StringComparison.OrdinalIgnoreCase);

    public static string Unknown(string name)
    {
        // By spelling alone, Watt2 would be nearest to WattI.
        string roman = name is [.., >= '1' and <= '3'] ? name[..^1] + new string('I', name[^1] - '0') : name;
        return $"Unknown mechanism '{name}'.{Spelling.Suggest(roman, Catalogue.Types.Keys)} "
            + "'kin list' shows the built-in ones, and the name of a spec file ends in .mech.";
    }

    /// <summary>Null if the name is neither.</summary>
    public MechanismType? Find(string name) =>
        IsSpecFile(name) ? Load(name, TextFile.Read(name)) : Catalogue.Types.GetValueOrDefault(name);

    public static string SpecText(string name) =>
        IsSpecFile(name)
            ? TextFile.Read(name)
            : Catalogue.Types.GetValueOrDefault(name)?.Info.Spec ?? throw new InputException($"error: {Unknown(name)}");

    /// <summary>Runs the emitter that the build runs.</summary>
    /// <exception cref="InputException">The spec has errors.</exception>
    public static Solver Emit(string path, string text)
    {
        var solver = Solver.Compile(text, UserNamespace);
        return solver.Source is not null
            ? solver
            : throw new InputException(string.Join(Environment.NewLine, solver.Diagnostics.Select(d => path + d)));
    }

    /// <summary>The type of a spec's text. That of a built-in one needs no compiling.</summary>
    /// <param name="path">What messages call the spec.</param>
    /// <param name="text">The spec.</param>
    public MechanismType FromText(string path, string text) =>
        Catalogue.Types.Values.FirstOrDefault(type => type.Info.Spec == text) ?? Load(path, text);

    private MechanismType Load(string path, string text)
    {
        var image = cache.GetOrAdd(text, () => SpecImage.Compile(path, text));
        Array.ForEach(image.WarningsFor(path), warn);
        return image.Load(collectible);
    }
}
