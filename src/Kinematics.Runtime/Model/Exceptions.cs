namespace Kinematics;

/// <summary>A task contradicts itself or does not fit its mechanism.</summary>
public sealed class InvalidTaskException : ArgumentException
{
    internal InvalidTaskException(string key, string message)
        : base(message) => Key = key;

    /// <summary>The part at fault, as a task file would name it, such as <c>dimensions.crank</c>.</summary>
    public string Key { get; }

    /// <summary>The index of the table's row at fault, if it is one row.</summary>
    public int? Row { get; internal init; }

    /// <summary>The text at fault, if it is a part of a goal.</summary>
    internal string? Quote { get; init; }
}

/// <summary>The task is valid, but no design meets it. The message says what stood in the way.</summary>
public sealed class NoDesignException : Exception
{
    internal NoDesignException(string message)
        : base(message) { }
}
