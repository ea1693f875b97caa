namespace Kinematics.Symbolic.Diagnostics;

/// <summary>Sizes far above real use that keep a spec from exhausting the compiler that hosts the generator.</summary>
internal static class Limits
{
    public const int Characters = 200_000;
    public const int NameLength = 64;
    public const int Nesting = 100;
    public const int Operations = 5_000;
    public const int Dimensions = 100;
    public const int Points = 100;
    public const int Links = 100;
    public const int Measures = 32;
    public const int Unknowns = 15;
    public const int GroupSize = 8;
    public const int Guards = 100;
    public const int Diagnostics = 100;

    /// <summary>A goal's objective and requirements.</summary>
    public const int Demands = 64;

    public const int Figures = 100;

    /// <summary>A goal's numbers, each of which is a symbol.</summary>
    public const int GoalNumbers = 500;

    /// <summary>The work on one spec, as <see cref="Budget"/> counts it.</summary>
    public const int Steps = 12_000_000;

    /// <summary>The instructions and results of all of a solver's programs.</summary>
    public const int SolverSize = 80_000;

    /// <summary>Past these the algebra gives up on a closure, which is then solved as it is written.</summary>
    public const int ExpansionTerms = 2_000;
    public const int ExpansionSteps = 6_000_000;
    public const int ExpandedPower = 64;
    public const int ExactBits = 4_096;

    public static void RequireShort(string text, string what)
    {
        if (text.Length > Characters)
        {
            throw Rule.TooLarge.At(SourceSpan.Start, $"The {what} is longer than {Characters} characters.");
        }
    }
}
