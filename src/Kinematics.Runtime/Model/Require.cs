namespace Kinematics;

/// <summary>The checks of a task's values.</summary>
internal static class Require
{
    /// <param name="holds">What must be true.</param>
    /// <param name="key">The value's key in a task file.</param>
    /// <param name="message">What to say if it is not.</param>
    /// <param name="row">The index of the row at fault, if the value is a table.</param>
    /// <exception cref="InvalidTaskException">It does not hold.</exception>
    public static void That(
        [System.Diagnostics.CodeAnalysis.DoesNotReturnIf(false)] bool holds,
        string key,
        string message,
        int? row = null
    )
    {
        if (!holds)
        {
            throw new InvalidTaskException(key, message) { Row = row };
        }
    }
}
