namespace Kinematics.Synthesis;

/// <summary>Which links of a planar four-bar can turn fully. The input's role is named first.</summary>
public enum GrashofType
{
    /// <summary>The input turns fully and the output rocks.</summary>
    CrankRocker,

    /// <summary>The output turns fully and the input rocks.</summary>
    RockerCrank,

    /// <summary>Both turn fully: a drag link.</summary>
    DoubleCrank,

    /// <summary>Both rock, and the coupler turns fully.</summary>
    DoubleRocker,

    /// <summary>All four links can lie on one line, where the assemblies meet.</summary>
    ChangePoint,

    /// <summary>No link turns fully.</summary>
    TripleRocker,
}

/// <summary>Grashof's criterion.</summary>
public static class Grashof
{
    /// <summary>The type of a four-bar with these link lengths.</summary>
    public static GrashofType Classify(double input, double coupler, double output, double ground)
    {
        double[] lengths = [input, coupler, output, ground];
        double shortest = lengths.Min(),
            total = lengths.Sum(),
            excess = 2 * (shortest + lengths.Max()) - total;
        return Math.Abs(excess) <= 1e-12 * total ? GrashofType.ChangePoint
            : excess > 0 ? GrashofType.TripleRocker
            : shortest == input ? GrashofType.CrankRocker
            : shortest == output ? GrashofType.RockerCrank
            : shortest == ground ? GrashofType.DoubleCrank
            : GrashofType.DoubleRocker;
    }

    /// <summary>The type of a design of any spec whose links form a planar four-bar, else null.</summary>
    /// <typeparam name="T">The mechanism for which the design was made.</typeparam>
    public static GrashofType? Of<T>(Design design)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(design);
        var (info, linkage) = (T.Info, design.ToLinkage<T>());
        var grounded = info.Links.Where(link => link.Count(p => info.Points[p].IsFixed) == 1).ToList();
        var floating = info.Links.Where(link => !link.Any(p => info.Points[p].IsFixed)).ToList();
        if (
            design.Start.Count != 2
            || info.Points.Any(p => p.Size != 2)
            || grounded.Count != 2
            || floating.Count != 1
            || grounded.Exists(link => link.Intersect(floating[0]).Count() != 1)
        )
        {
            return null;
        }

        // Only the input moves here, which shows the link that it drives.
        var observed = new Jet[info.Measures.Count + 2 * info.Points.Count];
        linkage.Observe([new Jet(design.Start[info.Input.Name], 1, 0, 0), design.Start[info.Output.Name]], observed);
        (Jet X, Jet Y) At(int point) =>
            (observed[info.Measures.Count + 2 * point], observed[info.Measures.Count + 2 * point + 1]);
        double Distance(int a, int b) => double.Hypot(At(a).X.Value - At(b).X.Value, At(a).Y.Value - At(b).Y.Value);

        var arms = grounded.ConvertAll(link => new Arm(
            link.First(p => info.Points[p].IsFixed),
            link.Intersect(floating[0]).Single()
        ));
        bool Moves(Arm arm) => At(arm.Pin).X.Velocity != 0 || At(arm.Pin).Y.Velocity != 0;
        var (input, output) = Moves(arms[1]) && !Moves(arms[0]) ? (arms[1], arms[0]) : (arms[0], arms[1]);
        return Classify(
            Distance(input.Pivot, input.Pin),
            Distance(input.Pin, output.Pin),
            Distance(output.Pivot, output.Pin),
            Distance(input.Pivot, output.Pivot)
        );
    }

    private sealed record Arm(int Pivot, int Pin);
}
