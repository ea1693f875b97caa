namespace Kinematics.Tasks.Records;

/// <summary>How a design dwells. Each window has the least and the greatest output in it.</summary>
internal sealed record DwellRecord(
    DwellDatumRecord Datum,
    double Ripple,
    double Stroke,
    double Extreme,
    Bounds[] Windows
) : Performance
{
    public override double WorstError => Ripple;

    public override Criterion[] Criteria(string? method, QuantityKind output) =>
        [new("ripple", Ripple, output) { IsExact = Ripple < Criterion.Rounding * Stroke }];
}

/// <summary>The input from which the windows and the other extreme count.</summary>
internal sealed record DwellDatumRecord(double Input) : FinitePart;
