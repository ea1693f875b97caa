namespace Kinematics.Problems;

/// <summary>The limits and bounds of its task on which a design rests. Only loosening those can improve it.</summary>
internal static class Restraints
{
    /// <summary>A value within this share of a bound is held back by it.</summary>
    private const double Resting = 1e-4;

    /// <summary>Each as a phrase, such as "the bounds of crank".</summary>
    public static IEnumerable<string> Of(Findings findings, ParameterSpace space, Limits limits)
    {
        static bool Rests(double value, double bound) =>
            Math.Abs(value - bound) <= Resting * Math.Abs(bound) && double.IsFinite(bound);
        foreach (var quantity in LimitKind.Boundable(findings.Mechanism))
        {
            var bounds = limits.For(quantity);
            if (
                findings.Ranges.TryGetValue(quantity.Name, out var range)
                && (Rests(range.Low, bounds.Low) || Rests(range.High, bounds.High))
            )
            {
                yield return $"the limit on {quantity.Name}";
            }
        }

        bool atRatio = Rests(
            LengthRatioLimit.Of(findings.Mechanism, findings.Dimensions),
            limits.LengthRatio ?? double.NaN
        );
        if (atRatio)
        {
            yield return "the limit on length_ratio";
        }

        if (Rests(findings.Clearance?.Value ?? 0, limits.Clearance ?? Limits.DefaultClearance))
        {
            yield return limits.HasOwnClearance ? "the limit on clearance" : "a dead centre";
        }

        // The ratio narrows the lengths' bounds itself.
        foreach (
            var dimension in space.Dimensions.Where(d =>
                d.IsFree && !(atRatio && d.Quantity.Kind == QuantityKind.Length)
            )
        )
        {
            double value = findings.Dimensions[dimension.Index];
            if (Rests(value, dimension.Bounds.Low) || Rests(value, dimension.Bounds.High))
            {
                yield return $"the bounds of {dimension.Quantity.Name}";
            }
        }
    }
}
