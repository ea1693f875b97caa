namespace Kinematics.Symbolic;

/// <summary>One scope of identifiers in written code, made from names that a spec's author chose freely.</summary>
internal sealed class NameScope(params string[] reserved)
{
    private readonly HashSet<string> taken = [.. reserved];

    public static string Pascal(string name)
    {
        string[] words = name.Split(['_'], StringSplitOptions.RemoveEmptyEntries);
        return WithoutLeadingDigit(words.Listed(word => char.ToUpperInvariant(word[0]) + word.Substring(1), ""));
    }

    public static string WithoutLeadingDigit(string name) =>
        name.Length == 0 || char.IsDigit(name[0]) ? "_" + name : name;

    /// <summary>The wanted name, with underscores added until it is new to the scope.</summary>
    public string Claim(string wanted)
    {
        while (!taken.Add(wanted))
        {
            wanted += "_";
        }

        return wanted;
    }
}
