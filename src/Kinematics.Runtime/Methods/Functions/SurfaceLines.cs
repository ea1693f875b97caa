namespace Kinematics.Functions;

/// <summary>
/// Verifies a function of two variables. With the other inputs held, each line of its rectangle is a motion like any
/// other, so an extreme over the rectangle is the extreme, over the lines, of what the verifier finds on each.
/// </summary>
internal sealed class SurfaceLines(FunctionError error, double[] heldRanges)
{
    /// <summary>An extreme is flat, so its line need only be located to this share of two steps.</summary>
    private const double Precision = 1e-3;

    private readonly SortedList<double, Line> lines = [];
    private readonly double[] shares = Grid.Cosine(error.Task.Target.Lines);

    /// <summary>Null if the first pose cannot be carried to every line on one assembly.</summary>
    public FunctionDesign? Verify(Tracker origin, IEnumerable<string> warnings)
    {
        var first = Add(0, origin).Design;
        if (!Array.TrueForAll(shares, share => LineAt(share) is not null))
        {
            return null;
        }

        double[] squares = [.. shares.Select(share => Math.Pow(lines[share].Design.RmsError, 2))];
        var worst = Greatest(design => design.MaxError);
        var tightest = Greatest(design => -design.Clearance);

        // The extreme lines speak first, and each sort of fault is named once.
        List<Line> extreme = [tightest];
        OrderedDictionary<string, Bounds> ranges = [];
        foreach (string name in first.Findings.Ranges.Keys)
        {
            Bounds RangeIn(Design design) => design.Findings.Ranges[name];
            var low = Greatest(design => -RangeIn(design).Low);
            var high = Greatest(design => RangeIn(design).High);
            extreme.AddRange(low, high);
            ranges[name] = new Bounds(RangeIn(low.Design).Low, RangeIn(high.Design).High);
        }

        var findings = first.Findings with
        {
            Clearance = tightest.Design.Findings.Clearance,
            Ranges = ranges,
            Requirements =
            [
                .. first.Requirements.Select(
                    (_, k) => Greatest(design => design.Requirements[k].Excess).Design.Requirements[k]
                ),
            ],
            Defects =
            [
                .. extreme.Concat(lines.Values).SelectMany(line => line.Defects).DistinctBy(d => (d.Kind, d.Limit)),
            ],
            Warnings = [.. extreme.DistinctBy(line => line.Share).SelectMany(line => line.Warnings), .. warnings],
        };
        var reaches = lines.Values.Select(line => line.Design.Reach);
        return new FunctionDesign(error, findings)
        {
            MaxError = worst.Design.MaxError,
            MaxErrorAt = worst.Design.MaxErrorAt,
            MaxErrorAtY = error.Task.Target.Y(worst.Share),
            RmsError = Math.Sqrt(Dense.Dot(Grid.Weights(shares.Length), squares)),
            Reach = new Bounds(reaches.Max(reach => reach.Low), reaches.Min(reach => reach.High)),
        };
    }

    private Line Add(double share, Tracker start) =>
        lines[share] = new Line(share, start, error.Verify(start, [], heldShare: share));

    // Carries the start of the nearest line over.
    private Line? LineAt(double share)
    {
        var near = lines.Values.MinBy(line => Math.Abs(line.Share - share))!;
        if (near.Share == share)
        {
            return near;
        }

        return near.Start.Shifted(heldRanges, share - near.Share) is { } start ? Add(share, start) : null;
    }

    private Line Greatest(Func<FunctionDesign, double> figure)
    {
        // The search adds its lines to the others, and one that an earlier search added may be higher still.
        double FigureAt(double share) => LineAt(share) is { } line ? figure(line.Design) : double.NaN;
        Peaks.Highest([.. shares.Select(share => new Peak(share, FigureAt(share)))], FigureAt, Precision);
        return lines.Values.MaxBy(line => figure(line.Design))!;
    }

    private sealed record Line(double Share, Tracker Start, FunctionDesign Design)
    {
        public IEnumerable<string> Warnings => Design.Warnings.Select(OnLine);

        public IEnumerable<Defect> Defects =>
            Design.Defects.Select(d => new Defect(
                d.Kind,
                d.Input,
                d.Input is null ? d.Message : OnLine(d.Message),
                d.Limit
            )
            {
                HeldShare = Share,
            });

        private string OnLine(string message)
        {
            var held = Design.Mechanism.HeldInputs.Select(input => input.Named(Design.Start[input.Name]));
            return $"With {string.Join(", ", held)}: {message}";
        }
    }
}
