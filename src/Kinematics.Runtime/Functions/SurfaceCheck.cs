using Kinematics.Numerics;
using Kinematics.Tracking;

namespace Kinematics.Functions;

/// <summary>
/// Simulates a function of two inputs afresh. With the second held, each line of the rectangle is a motion like any other,
/// so the extremes over the rectangle are the extremes, over the second input, of what those simulations find.
/// </summary>
internal sealed class SurfaceCheck<T>(FunctionTask task, double[] values)
    where T : struct, IMechanism<T>
{
    private readonly SortedList<double, (Tracker Start, FunctionDesign Design)> lines = [];
    private readonly T linkage = T.FromDimensions(values);

    /// <summary>Null if the first pose cannot be carried along the second input on one assembly.</summary>
    public FunctionDesign? Simulate(double[] firstPose, IEnumerable<string> warnings)
    {
        double[] shares = Grid.Cosine(task.Target.Lines);
        if (!Tracker.TryStart(Linkage.Of(Holding(0)), firstPose, out var origin))
        {
            return null;
        }

        Add(0, origin);
        if (!Array.TrueForAll(shares, share => Line(share) is not null))
        {
            return null;
        }

        double rms = Math.Sqrt(
            shares
                .Zip(Grid.Weights(shares.Length), (share, weight) => weight * Math.Pow(lines[share].Design.RmsError, 2))
                .Sum()
        );
        var (worstAt, worst) = Greatest(shares, design => design.MaxError);
        var tightest = Greatest(shares, design => -design.Clearance);
        var ranges = T
            .Info.Measures.Select(m =>
                (
                    m.Name,
                    Low: Greatest(shares, d => -d.Measures[m.Name].Low),
                    High: Greatest(shares, d => d.Measures[m.Name].High)
                )
            )
            .ToList();

        var first = lines[0].Design;
        var findings = new Findings
        {
            Start = [.. first.Start.Values],
            Travel = first.Travel,
            Foothold = first.Foothold,
            MakesFullTurn = first.MakesFullTurn,
            Assembly = first.Assembly,
            Clearance = tightest.Design.Clearance,
            Measures =
            [
                .. ranges.Select(r => new Bounds(
                    r.Low.Design.Measures[r.Name].Low,
                    r.High.Design.Measures[r.Name].High
                )),
            ],
        };

        // The extreme lines speak first, and each sort of fault is named once.
        var telling = ranges.SelectMany(r => new[] { r.Low, r.High }).Prepend(tightest).ToList();
        var defects = telling
            .Concat(lines.Select(line => (Share: line.Key, line.Value.Design)))
            .SelectMany(line =>
                line.Design.Defects.Select(d => new Defect(
                    d.Kind,
                    d.Input,
                    d.Input is null ? d.Message : With(line.Share, d.Message),
                    d.Limit
                )
                {
                    SecondShare = line.Share,
                })
            );
        findings.Defects.AddRange(defects.DistinctBy(d => (d.Kind, d.Limit)));
        findings.Warnings.AddRange(
            telling
                .DistinctBy(line => line.Share)
                .SelectMany(line => line.Design.Warnings.Select(w => With(line.Share, w)))
                .Concat(warnings)
        );
        return new FunctionDesign(MechanismType.Of<T>(), task, values, findings)
        {
            MaxError = worst.MaxError,
            MaxErrorAt = worst.MaxErrorAt,
            MaxErrorAtY = task.Target.Y(worstAt),
            RmsError = rms,
            Reach = new Bounds(
                lines.Values.Max(line => line.Design.Reach.Low),
                lines.Values.Min(line => line.Design.Reach.High)
            ),
        };
    }

    private double SecondAt(double share) => values[T.Info.Shape.Dimensions] + share * task.SecondInputRange;

    private T Holding(double share) => linkage.Holding(SecondAt(share));

    private string With(double share, string message) =>
        $"With {T.Info.SecondInput!.Name} = {T.Info.SecondInput.Show(SecondAt(share))}: {message}";

    private FunctionDesign Add(double share, Tracker start) =>
        (lines[share] = (start, FunctionCheck.Simulate<T>(task, values, start, [], [], share))).Design;

    // Carries the start of the nearest line over.
    private FunctionDesign? Line(double share)
    {
        double at = lines.Keys.MinBy(known => Math.Abs(known - share));
        return at == share ? lines[at].Design
            : lines[at].Start.Carried(way => Linkage.Of(Holding(double.Lerp(at, share, way)))) is { } start
                ? Add(share, start)
            : null;
    }

    private (double Share, FunctionDesign Design) Greatest(double[] shares, Func<FunctionDesign, double> figure)
    {
        // The search adds its lines to the others, and one that an earlier search added may be higher still.
        Peaks.Highest(
            [.. shares.Select(share => new Peak(share, figure(lines[share].Design)))],
            share => Line(share) is { } design ? figure(design) : double.NaN,
            precision: 1e-3
        );
        var best = lines.MaxBy(line => figure(line.Value.Design));
        return (best.Key, best.Value.Design);
    }
}
