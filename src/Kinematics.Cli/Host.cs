namespace Kinematics.Cli;

/// <summary>What a command may touch besides the files that it is given.</summary>
internal sealed record Host(
    TextWriter Output,
    TextWriter Error,
    SolverCache Cache,
    bool IsTerminal = false,
    bool ErrorIsTerminal = false
)
{
    // A command ends soon, and starts sooner with code that is never unloaded.
    public Mechanisms Mechanisms => new(Cache, Error.WriteLine, collectible: false);

    /// <summary>The same for specs whose warnings have been given already.</summary>
    public Mechanisms QuietMechanisms => new(Cache, _ => { }, collectible: false);
}
