namespace Kinematics.PrecisionPoints;

/// <summary>Which precision designs are the same, and which are better.</summary>
internal static class PrecisionRanking
{
    /// <summary>Starts and dimensions that agree to this share are the same.</summary>
    private const double SameValue = 1e-4;

    /// <summary>Errors that agree to this share belong to one error curve.</summary>
    private const double SameCurve = 1e-5;

    /// <summary>Algebra's roots differ by this share of the output's range through rounding alone.</summary>
    private const double RoundingOfAlgebra = 1e-10;

    /// <summary>One linkage found twice, near a singular pose, may differ this much in its error.</summary>
    private const double SameLinkage = 0.1;

    private const double WholeRange = 1 - 1e-9;

    /// <summary>
    /// The sound ones, then those that only break a limit, then those that at least cover their range. Exact ones tie
    /// on their error.
    /// </summary>
    public static IEnumerable<FunctionDesign> Ranked(IEnumerable<FunctionDesign> designs) =>
        designs
            .OrderBy(design => design.Defects.Count > 0)
            .ThenBy(design => design.Defects.Any(defect => defect.Kind != DefectKind.Limit))
            .ThenBy(design => design.Reach.Width < Math.Abs(design.InputRange) * WholeRange)
            .ThenBy(design => Math.Max(Solution.NoError, design.RelativeError))
            .ThenByDescending(design => design.Transmission);

    /// <summary>Of designs that are one solution, the one with the fewest defects.</summary>
    public static List<FunctionDesign> Distinct(IEnumerable<FunctionDesign> designs, bool isComplete)
    {
        var kept = new List<FunctionDesign>();
        foreach (var design in designs.OrderBy(design => design.Defects.Count))
        {
            if (!kept.Exists(known => AreAlike(known, design, isComplete)))
            {
                kept.Add(design);
            }
        }

        return kept;
    }

    // Linkages with one error curve are one solution, such as mirror images. In a complete list, starts that differ by
    // other than half turns still count.
    private static bool AreAlike(FunctionDesign a, FunctionDesign b, bool isComplete)
    {
        static bool Same(Quantity variable, double difference, double range) =>
            Math.Abs(variable.IsPeriodic ? Angle.Wrap(2 * difference) : difference / range) < SameValue;
        bool sameStarts =
            Same(a.Mechanism.Input, a.InputStart - b.InputStart, a.InputRange)
            && Same(a.Mechanism.Output, a.OutputStart - b.OutputStart, a.OutputRange);
        bool sameDimensions = a.Dimensions.All(own =>
            Math.Abs(own.Value - b.Dimensions[own.Key]) <= SameValue * Math.Abs(own.Value)
        );

        double error = a.RmsError / Math.Abs(a.OutputRange);
        double gap = Math.Abs(error - b.RmsError / Math.Abs(b.OutputRange));
        if (gap < SameCurve * error + Solution.NoError + (isComplete ? RoundingOfAlgebra : 0))
        {
            return isComplete ? sameStarts : error > Solution.NoError || sameDimensions;
        }

        return sameStarts && sameDimensions && gap < SameLinkage * error;
    }
}
