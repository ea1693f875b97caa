namespace Kinematics.Generators;

/// <summary>Finds the spec that a goal's file names.</summary>
internal static class GoalSpecs
{
    /// <summary>The first of some specs with that name, else the built-in one, else null.</summary>
    public static string? Find(string goal, IEnumerable<string?> specs)
    {
        if (Header(goal) is not { Count: 4 } words)
        {
            return null;
        }

        string name = words.Last();
        bool IsNamed(string? spec) => spec is not null && Header(spec).SequenceEqual(["mechanism", name]);
        return specs.FirstOrDefault(IsNamed) ?? BuiltIn(name);
    }

    private static string? BuiltIn(string name)
    {
        using var stream = typeof(GoalSpecs).Assembly.GetManifestResourceStream(name + ".mech");
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }

    private static List<string> Header(string text)
    {
        List<string> words = [];
        var tokens = text.Length <= Limits.Characters ? SpecParser.Statements(text).FirstOrDefault() : null;
        while (tokens is { AtEnd: false })
        {
            words.Add(tokens.Take().Text);
        }

        return words;
    }
}
