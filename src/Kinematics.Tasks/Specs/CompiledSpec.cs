namespace Kinematics.Tasks;

/// <summary>
/// A spec that was compiled at run time. Its code is freed once it is disposed and nothing that was made with its
/// <see cref="Type"/> is in use, so a program may compile any number of them.
/// </summary>
public sealed class CompiledSpec : IDisposable
{
    private MechanismType? type;

    private CompiledSpec(SpecImage image, string name)
    {
        type = image.Load(collectible: true);
        Warnings = image.WarningsFor(name);
    }

    /// <summary>The mechanism, which every method accepts as it does a built-in one.</summary>
    /// <exception cref="ObjectDisposedException">The spec has been disposed.</exception>
    public MechanismType Type => type ?? throw new ObjectDisposedException(nameof(CompiledSpec));

    /// <summary>The compiler's warnings, each with its line and column.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Derives a spec's solver and loads it.</summary>
    /// <param name="text">The spec.</param>
    /// <param name="name">What messages call the spec, such as its file's name.</param>
    /// <exception cref="InputException">The spec has errors, or is a module.</exception>
    public static CompiledSpec Compile(string text, string name = "spec")
    {
        ArgumentNullException.ThrowIfNull(text);
        return new CompiledSpec(SpecImage.Compile(name, text), name);
    }

    /// <summary>Lets go of the code. Designs that were made with it stay usable, and keep it in memory.</summary>
    public void Dispose() => type = null;
}
