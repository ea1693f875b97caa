namespace Kinematics.Tasks;

/// <summary>
/// A task, a spec, a result or an output file is at fault. The message names the file, the place and the cause.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(message) { }

    /// <summary>A name in a goal that the mechanism lacks, if that is the fault. Another type may have it.</summary>
    internal string? MissingName { get; init; }
}
