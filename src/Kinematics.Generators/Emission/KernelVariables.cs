namespace Kinematics.Generators.Emission;

/// <summary>The variables that kernels share. A table holds one quantity a row and one pose a column.</summary>
internal static class KernelVariables
{
    /// <summary>Those that stand beside a spec's own names, which give way to them.</summary>
    public static readonly string[] Names =
        "linkage given from into count assembly roots done i whole turns start angle first step source target".Split(
            ' '
        );

    public static readonly Variable Linkage = new("linkage", new(Primitive.Linkage));

    /// <summary>What a goal's kernels have in place of the linkage: all that is the same for every pose.</summary>
    public static readonly Variable Given = PoseLayout.OnePose.From with { Name = "given" };

    public static readonly Variable From = PoseLayout.OnePose.From;
    public static readonly Variable Into = PoseLayout.OnePose.Into;

    /// <summary>The number of poses.</summary>
    public static readonly Variable Count = new("count", Integer);

    /// <summary>The poses that the vector loop has left behind it.</summary>
    public static readonly Variable Done = new("done", Integer);

    /// <summary>The first of some evenly spaced inputs.</summary>
    public static readonly Variable First = new("first", Real);

    /// <summary>The distance between them.</summary>
    public static readonly Variable Step = new("step", Real);
}
