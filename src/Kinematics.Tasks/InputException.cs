namespace Kinematics.Tasks;

/// <summary>Bad input. The message names the file, the place and the cause.</summary>
internal sealed class InputException(string message) : Exception(message);
