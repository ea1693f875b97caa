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
    /// <summary>Sums of lengths that differ by less than this share of all four are equal but for rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The type of a four-bar with these link lengths.</summary>
    public static GrashofType Classify(double input, double coupler, double output, double ground)
    {
        double[] lengths = [input, coupler, output, ground];
        double shortest = lengths.Min();
        double excess = 2 * (shortest + lengths.Max()) - lengths.Sum();
        return Math.Abs(excess) <= Rounding * lengths.Sum() ? GrashofType.ChangePoint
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
        return Of(design.MadeFor<T>());
    }

    /// <summary>It judges one design, so a spec with tied or constant lengths has a type too.</summary>
    internal static GrashofType? Of(Design design)
    {
        var matches = ClassicalType.FourBar.Matches(design.Mechanism).ToList();
        if (matches.Count == 0 || design.Start.Count == 0)
        {
            return null;
        }

        var start = PosedLinkage.AtStart(design);
        double[][] poses = [.. start.Poses, .. start.Moved()?.Poses ?? []];
        Layout LayoutAt(int[] pins, double[] pose)
        {
            var places = start.Places(pins, pose);
            var (a, b) = (places[2], places[3]);
            return new(O2: places[0], a, b, O4: places[1], P: a);
        }

        // The input link turns with the input. If neither does, it is one whose pin the input alone moves.
        bool TurnsWithInput(Layout[] layouts)
        {
            double Turn(Layout at) => ((at.A - at.O2) / (layouts[0].A - at.O2)).Phase;
            var cosines = poses.Select(pose => Math.Cos(pose[0] - poses[0][0]));
            var gaps = layouts.Zip(cosines, (at, cosine) => Math.Cos(Turn(at)) - cosine);
            return gaps.Max(Math.Abs) < Counterpart.Alike;
        }

        double[] driven = [poses[0][0] + 1, .. poses[0][1..]];
        var rigid =
            from pins in matches
            let layouts = Array.ConvertAll(poses, pose => LayoutAt(pins, pose))
            where Layout.AreRigid(layouts)
            orderby !TurnsWithInput(layouts), LayoutAt(pins, driven).A == layouts[0].A
            select layouts[0].Lengths;
        return rigid.FirstOrDefault() is [var input, var coupler, var output, var ground]
            ? Classify(input, coupler, output, ground)
            : null;
    }
}
