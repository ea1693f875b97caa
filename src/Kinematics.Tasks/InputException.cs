namespace Kinematics.Tasks;

/// <summary>
/// A task, a spec, a result or an output file is at fault. The message names the file, the place and the cause.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(message) { }
}
