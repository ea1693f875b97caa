namespace Kinematics.Symbolic.Diagnostics;

/// <summary>Sizes far above real use that keep a spec from exhausting the compiler that hosts the generator.</summary>
internal static class Limits
{
    public const int Characters = 200_000;
    public const int Nesting = 100;
    public const int Operations = 5_000;
    public const int Dimensions = 100;
    public const int Measures = 32;
    public const int Unknowns = 15;
    public const int GroupSize = 8;
    public const int Diagnostics = 100;

    /// <summary>Past these the algebra gives up on a closure, which is then solved as it is written.</summary>
    public const int ExpansionTerms = 2_000;
    public const int ExpansionWork = 200_000;
    public const int ExpandedPower = 64;
}
