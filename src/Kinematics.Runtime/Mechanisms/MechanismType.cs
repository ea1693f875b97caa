namespace Kinematics;

/// <summary>Work that is written once for every generated mechanism.</summary>
/// <typeparam name="TResult">What it gives.</typeparam>
public interface IMechanismVisitor<out TResult>
{
    /// <summary>Does the work for one mechanism.</summary>
    /// <typeparam name="T">The generated struct.</typeparam>
    TResult Visit<T>()
        where T : struct, IMechanism<T>;
}

/// <summary>A generated mechanism as a value, for programs that choose one at run time. It needs no reflection.</summary>
public abstract class MechanismType
{
    private MechanismType() { }

    /// <summary>What the spec declares.</summary>
    public abstract MechanismInfo Info { get; }

    /// <summary>The type of a generated struct.</summary>
    /// <typeparam name="T">The struct.</typeparam>
    public static MechanismType Of<T>()
        where T : struct, IMechanism<T> => new Generated<T>();

    /// <summary>Calls the visitor with the generated struct as its type argument.</summary>
    /// <typeparam name="TResult">What the visitor gives.</typeparam>
    public abstract TResult Accept<TResult>(IMechanismVisitor<TResult> visitor);

    private sealed class Generated<T> : MechanismType
        where T : struct, IMechanism<T>
    {
        public override MechanismInfo Info => T.Info;

        public override TResult Accept<TResult>(IMechanismVisitor<TResult> visitor) => visitor.Visit<T>();
    }
}
