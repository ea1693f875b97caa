namespace Kinematics.Symbolic.Printing;

internal enum Precedence
{
    Sum,
    Sign,
    Product,
    Power,
    Atom,
}

/// <summary>
/// A formula in some notation. Joined by + it keeps the places where a line may break, and set into a string, as under
/// a root, it loses them.
/// </summary>
/// <param name="Terms">Its text, in pieces between those places.</param>
internal sealed record Printed(params string[] Terms)
{
    public Precedence Precedence { get; init; } = Precedence.Atom;

    /// <summary>A typeset product needs a dot before such a factor.</summary>
    public bool StartsWithNumber { get; init; }

    public static implicit operator Printed(string text) => new(text);

    public static Printed operator +(Printed a, Printed b)
    {
        string seam = a.Terms.Last() + b.Terms[0];
        return new([.. a.Terms.Take(a.Terms.Length - 1), seam, .. b.Terms.Skip(1)])
        {
            StartsWithNumber = a.StartsWithNumber,
        };
    }

    public Printed As(Precedence precedence) => this with { Precedence = precedence };

    public override string ToString() => string.Concat(Terms);
}
