namespace Kinematics.Tasks.Records;

/// <summary>How a design generates a function.</summary>
internal sealed record FunctionRecord(
    DatumRecord Datum,
    RangeRecord Range,
    FunctionErrorRecord Error,
    Bounds Reach,
    // Of Chebyshev's method.
    double? Level,
    ExchangeRecord[]? Steps,
    // Of precision points.
    double[]? PrecisionPoints = null,
    PositionRecord[]? Positions = null,
    RespacingRecord[]? Respacing = null
) : Performance
{
    public override double WorstError => Error.Max;

    public override Criterion[] Criteria(string? method, QuantityKind output)
    {
        var (name, value) = method == "least-squares" ? ("rms", Error.Rms) : ("worst", Error.Max);
        bool isExact = Error.Max < Criterion.Rounding * Math.Abs(Range.Output);
        return [new($"{name} output error", value, output) { IsExact = isExact }];
    }
}

/// <summary>The inputs and the ideal output at the first x.</summary>
internal sealed record DatumRecord(double Input, double Output, double? Input2) : FinitePart;

/// <summary>How far the input and the ideal output move.</summary>
internal sealed record RangeRecord(double Input, double Output) : FinitePart;

internal sealed record FunctionErrorRecord(double Max, double Rms, double MaxAt, double? MaxAtY) : ResultPart;

/// <summary>One step of Remez's exchange. Its points are inputs.</summary>
internal sealed record ExchangeRecord(double[] Points, double Level, Dictionary<string, double> Dimensions)
    : ResultPart;

/// <summary>A precision point, and the derivatives that are exact there.</summary>
internal sealed record PositionRecord(double X, double Input, double Output, string[] Match) : FinitePart;

/// <summary>One step of respacing. Its points are values of x.</summary>
internal sealed record RespacingRecord(double[] Points, double[] Extrema) : ResultPart;

/// <summary>The size of a problem of precision points, and whether its designs are all that there are.</summary>
internal sealed record PrecisionRecord(int Conditions, int Parameters, bool Complete) : ResultPart;

/// <summary>The least worst error for each pair of starts, in a row for each start of the output.</summary>
internal sealed record OverlayRecord(
    double[] InputStarts,
    double[] OutputStarts,
    double[][] Errors,
    RegionRecord[] Regions
) : ResultPart;

/// <summary>The cells around one design, which is numbered from 0. Its best cell is the first.</summary>
internal sealed record RegionRecord(int Design, Bounds InputStart, Bounds OutputStart, MapCell[] Cells) : ResultPart;

internal readonly record struct MapCell(int Row, int Column);
