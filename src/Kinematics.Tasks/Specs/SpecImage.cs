using System.Runtime.Loader;

namespace Kinematics.Tasks.Specs;

/// <summary>A spec's assembly as bytes, and the warnings to repeat whenever it is used.</summary>
/// <param name="Bytes">The assembly, whose only public type is the mechanism or the goal.</param>
/// <param name="Warnings">One to a line, each without the file's name.</param>
internal sealed record SpecImage(byte[] Bytes, string Warnings)
{
    /// <exception cref="InputException">The spec has errors, or is a module.</exception>
    public static SpecImage Compile(string path, string text)
    {
        var solver = Mechanisms.Emit(path, text);
        if (solver.IsModule)
        {
            throw new InputException(
                $"{path}: error: This is a module, which has no motion. "
                    + "A task needs a mechanism; a module is solved from C#."
            );
        }

        return new SpecImage(RoslynCompiler.Compile(solver.Source!), string.Join('\n', solver.Diagnostics));
    }

    public string[] WarningsFor(string path) =>
        Array.ConvertAll(Warnings.Split('\n', StringSplitOptions.RemoveEmptyEntries), warning => path + warning);

    /// <summary>Loads the assembly into a context of its own.</summary>
    /// <param name="collectible">
    /// Whether the context is unloaded once nothing refers to the mechanism. The JIT does not tier collectible code,
    /// but optimises every method at its first call, so a short-lived process is quicker without.
    /// </param>
    public MechanismType Load(bool collectible)
    {
        var typeOf = typeof(MechanismType)
            .GetMethod(nameof(MechanismType.Of))!
            .MakeGenericMethod(LoadType(collectible));
        return (MechanismType)typeOf.Invoke(null, null)!;
    }

    /// <inheritdoc cref="Load"/>
    public Type LoadType(bool collectible) =>
        new AssemblyLoadContext("Spec", collectible)
            .LoadFromStream(new MemoryStream(Bytes))
            .GetExportedTypes()
            .Single();
}
