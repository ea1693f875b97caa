namespace Kinematics.Solving;

/// <summary>Tells finished designs that are the same but for a mirror, a cognate or rounding.</summary>
internal static class Likeness
{
    /// <summary>Dimensions that agree to this share, or this many radians, are the same to a builder.</summary>
    private const double SameDimension = 0.05;

    /// <summary>With those the same, so is the design if its merit agrees to this share.</summary>
    private const double NearMerit = 0.05;

    /// <summary>With other dimensions, its merit must agree to the first share, and its errors to the second.</summary>
    private const double SameMerit = 0.01,
        SameErrors = 0.05;

    /// <summary>Two optima do not tie to this share by chance, whatever play their lesser errors have.</summary>
    private const double Tie = 1e-4;

    /// <summary>Marks that agree to this share are of one curve.</summary>
    private const double SameCurve = 1e-5;

    /// <summary>Errors, which have no unit, are only rounding below this.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The best finalists, without any that is like a better one.</summary>
    /// <param name="ranked">All of them, the best first.</param>
    public static List<Finalist> Distinct(IEnumerable<Finalist> ranked)
    {
        List<Finalist> kept = [];
        foreach (var finalist in ranked)
        {
            if (!kept.Exists(better => AreAlike(better, finalist)))
            {
                kept.Add(finalist);
            }
        }

        return kept;
    }

    private static bool AreAlike(Finalist a, Finalist b)
    {
        // Exact solutions all have the same errors, and may still be different linkages.
        bool areExact = Math.Max(Dense.MaxAbs(ErrorsOf(a)), Dense.MaxAbs(ErrorsOf(b))) < Rounding;
        bool MeritsAgree(double share) => Agree(a.Verified.Merit, b.Verified.Merit, share);
        return Agree(a.Verified.CurveMark, b.Verified.CurveMark, SameCurve)
            || ((areExact || MeritsAgree(NearMerit)) && HaveSameParts(a.Design, b.Design))
            || (!areExact && MeritsAgree(Tie))
            || (!areExact && MeritsAgree(SameMerit) && ErrAlike(ErrorsOf(a), ErrorsOf(b)));
    }

    private static double[] ErrorsOf(Finalist finalist) => finalist.Verified.Misses ?? finalist.Candidate.Errors;

    private static bool Agree(double a, double b, double share) =>
        Math.Abs(a - b) <= share * Math.Max(Math.Abs(a), Math.Abs(b));

    // A mirror changes the signs of offsets, and takes an angle to its negative or its supplement.
    private static bool HaveSameParts(Design a, Design b)
    {
        double size = Extent.Of(a.Linkage).Size;
        bool IsSame(Quantity dimension, double own, double other) =>
            dimension.Kind switch
            {
                QuantityKind.Angle => Math.Abs(Acute(own) - Acute(other)) <= SameDimension,
                QuantityKind.Offset when Math.Abs(Math.Abs(own) - Math.Abs(other)) <= SameDimension * size => true,
                _ => Agree(Math.Abs(own), Math.Abs(other), SameDimension),
            };
        static double Swept(Design design) => Math.Abs(design.Travel.Last - design.Travel.First);

        return Agree(Swept(a), Swept(b), SameDimension)
            && a.Mechanism.Dimensions.All(d => IsSame(d, a.Dimensions[d.Name], b.Dimensions[d.Name]));
    }

    private static double Acute(double angle) => Math.Abs(Angle.Wrap(2 * angle)) / 2;

    // A mirror may turn the errors over or run them backwards, which leaves their sizes as they were.
    private static bool ErrAlike(double[] a, double[] b)
    {
        static double[] Sizes(double[] errors)
        {
            double[] sizes = Array.ConvertAll(errors, Math.Abs);
            Array.Sort(sizes);
            return sizes;
        }

        double allowed = SameErrors * Dense.MaxAbs(a);
        return a.Length == b.Length && Sizes(a).Zip(Sizes(b), (own, other) => Math.Abs(own - other)).Max() <= allowed;
    }
}
