namespace Kinematics.Symbolic;

/// <summary>A way of writing equations.</summary>
public enum Notation
{
    /// <summary>Plain text in the syntax of specs.</summary>
    Text,

    /// <summary>A LaTeX fragment that needs the amsmath package.</summary>
    Latex,

    /// <summary>One equation a line in the syntax of AngouriMath 1.4.</summary>
    AngouriMath,

    /// <summary>A C# class with one method for each equation, which needs only the base library.</summary>
    CSharp,

    /// <summary>An HTML fragment with MathML, which browsers typeset by themselves.</summary>
    MathML,
}
