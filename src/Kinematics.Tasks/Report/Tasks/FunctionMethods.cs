using System.Text.Json;
using System.Text.Json.Nodes;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report.Tasks;

/// <summary>What a function's method adds: Remez steps, precision points, respacing and the overlay.</summary>
internal static class FunctionMethods
{
    private const int MostEarlierCurves = 4;

    public static void DescribeTask(Page page, SavedResult result, Wording words)
    {
        if (result.Document.Find("precision") is { } counts)
        {
            page.Notes.Add(
                $"{Wording.Plain(counts["conditions"].Number())} conditions on {Wording.Plain(counts["parameters"].Number())} free parameters. "
                    + (
                        counts.Flag("complete")
                            ? "These are all real solutions."
                            : "These are the best solutions that a search found; there may be others."
                    )
            );
        }

        if (result.Document.Find("overlay") is { } overlay && result.Designs is [{ Info: var info }, ..])
        {
            double[] xs = overlay["inputStarts"].Numbers(),
                ys = overlay["outputStarts"].Numbers();
            MapMark Best(Field region) =>
                region["cells"].Items() is [var cell, ..]
                && cell.Numbers(2) is [var row, var column]
                && row >= 0
                && row < ys.Length
                && column >= 0
                && column < xs.Length
                    ? new MapMark(Wording.Plain(region["design"].Number() + 1), xs[(int)column], ys[(int)row])
                    : throw region["cells"].Fault("Expected cells of the map.");
            Axis Start(Quantity variable) => words.Axis(variable) with { Name = $"start of {variable.Name}" };
            double[][] errors = [.. overlay["errors"].Exactly(ys.Length).Select(row => row.Numbers(xs.Length))];
            page.Figures.Add(
                new Map(
                    "Overlay: the least worst error for each pair of starts",
                    Start(info.Input),
                    Start(info.Output),
                    xs,
                    ys,
                    errors,
                    words.Unit(info.Output.Kind),
                    Signed: false
                )
                {
                    Marks = overlay.List("regions").ConvertAll(Best),
                    Note =
                        "A number marks the best cell of that design's region. In a blank cell no linkage was found.",
                }
            );
        }
    }

    public static void AddTables(Subject subject)
    {
        var (fields, info) = (subject.Fields, subject.Info);

        // The level has the linear form's own unit. It is rounding at every step if the target is met exactly.
        bool isExact = subject.Clean(info.Output.Kind, fields["error"].Optional("max")) == 0;
        string Level(Field step) => Wording.Plain(isExact ? 0 : step.Optional("level"), 5);
        subject.Table(
            "Precision points",
            ["x", info.Input.Name, info.Output.Name, "Exact in"],
            fields
                .List("positions")
                .Select(position =>
                    new[]
                    {
                        FunctionFigures.Sample(position["x"].Number(), subject.Target["x"].Samples(), 6),
                        subject.Show(info.Input.Kind, position["input"].Number(), 7),
                        subject.Show(info.Output.Kind, position["output"].Number(), 7),
                        string.Join(", ", position.List("match").Select(word => word.Text())),
                    }
                )
        );
        subject.Table(
            "Remez steps",
            ["Step", "Level L", .. info.Dimensions.Select(d => d.Name)],
            fields
                .List("steps")
                .Select(
                    (step, k) =>
                        (string[])
                            [
                                $"{k + 1}",
                                Level(step),
                                .. info.Dimensions.Select(d =>
                                    subject.Show(d.Kind, step["dimensions"].Optional(d.Name), 6)
                                ),
                            ]
                )
        );
        subject.Table(
            "Respacing",
            ["Step", "Least extremum", "Greatest extremum"],
            fields
                .List("respacing")
                .Select(
                    (step, k) =>
                    {
                        double[] sizes = [.. step["extrema"].Samples().Select(Math.Abs)];
                        string Show(double size) => subject.Show(info.Output.Kind, size, 5);
                        return new[] { $"{k}", Show(sizes.Min()), Show(sizes.Max()) };
                    }
                )
        );
    }

    /// <summary>The precision points, or the last points of the exchange, on the error curve.</summary>
    public static IEnumerable<Series> Marks(Subject subject, Series error)
    {
        if (subject.Fields.List("positions") is { Count: > 0 } positions)
        {
            // A point that is met only in a derivative, or on another assembly, does not lie at zero.
            double[] inputs = [.. positions.Select(position => position["input"].Number())];
            yield return new Series(
                "precision points",
                "second",
                inputs,
                [.. inputs.Select(input => error.At(input))],
                Dots: true
            );
        }

        if (subject.Fields.List("steps") is [.., var last] && last["points"].Numbers() is var points)
        {
            yield return new Series(
                "Remez points",
                "second",
                points,
                [.. points.Select(input => error.At(input))],
                Dots: true
            );
        }
    }

    /// <summary>The error of the linkage that each of the first exchanges gave, if that is one of this assembly.</summary>
    public static IEnumerable<Series> EarlierErrors(Subject subject, Series target)
    {
        Series? Of(Field step)
        {
            var fields = JsonNode.Parse(subject.Fields.Value.GetRawText())!;
            fields["dimensions"] = JsonNode.Parse(step["dimensions"].Value.GetRawText());
            var design = new SavedDesign(
                step with
                {
                    Value = JsonSerializer.SerializeToElement(fields),
                },
                subject.Design.Type
            );
            var error = FunctionFigures.Error(new Subject(design, step, subject.Words, subject.Sheet), target);
            return error.Y.All(value => Math.Abs(value) < 20 * subject.Fields["error"].Optional("max")) ? error : null;
        }

        bool IsLinkage(Field step) =>
            subject.Info.Dimensions.All(d =>
                step["dimensions"].Optional(d.Name) is var value
                && double.IsFinite(value)
                && (d.Kind != QuantityKind.Length || value > 0)
            );
        return subject
            .Fields.List("steps")
            .SkipLast(1)
            .Take(MostEarlierCurves)
            .Where(IsLinkage)
            .Select(Of)
            .OfType<Series>()
            .Select((error, k) => error with { Name = k == 0 ? "earlier steps" : null, Style = "faint" });
    }

    /// <summary>Where the points lay at each step of an exchange or a respacing.</summary>
    public static IEnumerable<Figure> Steps(Subject subject)
    {
        Chart Wander(string title, List<double[]> steps, int first) =>
            subject.Chart(
                title,
                new Axis("step"),
                new Series(
                    null,
                    "second",
                    [.. steps.SelectMany(points => points)],
                    [.. steps.SelectMany((points, k) => points.Select(_ => (double)first + k))],
                    Dots: true
                )
            );
        if (subject.Fields.List("steps") is { Count: > 0 } exchanges)
        {
            yield return Wander("Remez points at each step", exchanges.ConvertAll(step => step["points"].Numbers()), 1);
        }

        if (subject.Fields.List("respacing") is { Count: > 0 } spacings)
        {
            var (xs, start, range) = (
                subject.Target["x"].Samples(),
                subject.Fields["datum"]["input"].Number(),
                subject.Fields["range"]["input"].Number()
            );
            yield return Wander(
                "Precision points at each respacing",
                spacings.ConvertAll(step =>
                    Array.ConvertAll(step["points"].Numbers(), x => start + range * (x - xs[0]) / (xs[^1] - xs[0]))
                ),
                0
            );
        }
    }
}
