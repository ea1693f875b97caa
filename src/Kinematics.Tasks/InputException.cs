namespace Kinematics.Tasks;

/// <summary>Bad input. The message names the file, the place and the cause.</summary>
/// <param name="message">What a user is told.</param>
public sealed class InputException(string message) : Exception(message);
