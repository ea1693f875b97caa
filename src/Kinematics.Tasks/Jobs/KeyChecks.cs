namespace Kinematics.Tasks.Jobs;

/// <summary>
/// The checks of a task's keys, each of which throws an <see cref="InputException"/> at the key's place.
/// </summary>
internal static class KeyChecks
{
    /// <summary>For a key that must not be there: <c>root.Find("pivots")?.Refuse(...)</c>.</summary>
    public static void Refuse(this Entry entry, string cause) => throw entry.Fault(cause);

    public static void Require(this Entry entry, bool holds, string cause)
    {
        if (!holds)
        {
            entry.Refuse(cause);
        }
    }

    /// <summary>The bounds of a key, which are free if it is not given.</summary>
    public static Bounds BoundsOf(this Entry table, string key, QuantityKind kind, Takes takes = Takes.Bounds) =>
        table.Find(key)?.Bounds(kind, takes) ?? Bounds.Free;
}
