namespace Kinematics.Generators.Tree;

/// <summary>
/// What the builders ask of the language that will print their tree. It settles only names and layout.
/// </summary>
internal interface ILanguage
{
    /// <summary>The names that printed code relies on, and that a local must not hide.</summary>
    IEnumerable<string> ReservedNames { get; }

    /// <summary>How many columns an expression takes.</summary>
    int Columns(Expression expression);
}
