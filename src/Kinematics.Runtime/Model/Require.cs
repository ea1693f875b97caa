namespace Kinematics;

/// <summary>The checks of a task's values.</summary>
internal static class Require
{
    /// <summary>
    /// In radians, or in sizes of the task. Further out, rounding is as coarse as the steps that track a motion.
    /// </summary>
    public const double FurthestStart = 1e11;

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

    /// <summary>Refuses bounds that hold no number.</summary>
    /// <param name="bounds">The bounds.</param>
    /// <param name="key">Their key in a task file.</param>
    /// <param name="ifReversed">What to say if the low one lies above the high one.</param>
    public static void Ordered(Bounds bounds, string key, string ifReversed)
    {
        That(
            !(bounds.IsFixed && double.IsInfinity(bounds.Low)),
            key,
            "Both bounds are the same infinity, so no number lies between them. Any number lies in [-inf, inf]."
        );
        That(bounds.IsValid, key, ifReversed);
    }

    /// <summary>Refuses a start of the input from which no motion can be followed.</summary>
    /// <param name="start">Its bounds.</param>
    /// <param name="size">A usual travel of the input: 1 for an angle.</param>
    public static void InputStart(Bounds start, double size)
    {
        const string key = "input.start";
        Ordered(start, key, "The low bound of the input's start lies above its high bound.");
        That(
            Math.Abs(start.Clamp(0)) <= FurthestStart * size,
            key,
            "The input's start is so large that its motion is lost in rounding. Give one nearer to 0."
        );
    }
}
