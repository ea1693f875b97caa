using Kinematics.Symbolic;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "function".</summary>
internal sealed class FunctionJob(Entry root) : IMechanismVisitor<Job>
{
    public static readonly string[] Keys =
    [
        "method",
        "target",
        "input",
        "input2",
        "output",
        "dimensions",
        "limits",
        "search",
        "chebyshev",
        "precision",
        "overlay",
    ];

    private (QuantityKind X, QuantityKind Y) tableKinds;
    private string? notice;

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var info = T.Info;
        string method = root.Find("method")?.Choice("minimax", "least-squares", "chebyshev", "precision", "overlay")
            ?? "minimax";
        var settings = Settings(method);
        var second = CommonKeys.SecondInput(root, info)?.Allowing("start", "range");
        var (target, tableTravel) = second is null
            ? ReadTarget(info, method)
            : (ReadSurface(root.Required("target").Allowing("z", "x", "y")), null);

        // The overlay's table holds the rotations themselves, so it gives both ranges.
        var travel = method == "overlay" ? tableTravel : null;
        Entry Side(string key) => (travel is null ? root.Required(key) : root.Section(key)).Allowing("start", "range");
        Bounds Range(Entry side, QuantityKind kind, double? usual) =>
            usual is { } range && side.Find("range") is null
                ? Units.FromFile(kind, range)
                : side.Required("range").Bounds(kind, method == "precision" ? Takes.TravelOrBounds : Takes.Travel);

        // The chebyshev method is linear only with the starts and some dimensions given.
        var starts = method == "chebyshev" ? Takes.Number : Takes.Bounds;
        string[] held = method == "chebyshev" ? [.. info.Kernels.Held.Select(d => info.Dimensions[d].Name)] : [];

        var (input, output) = (Side("input"), Side("output"));
        var task = new FunctionTask
        {
            Target = target,
            SecondInputStart = second?.Find("start")?.Bounds(info.SecondInput!.Kind, starts) ?? Bounds.Free,
            SecondInputRange = second?.Required("range").Number(info.SecondInput!.Kind, Takes.Travel) ?? 0,
            InputStart = input.Find("start")?.Bounds(info.Input.Kind, starts) ?? Bounds.Free,
            InputRange = Range(input, info.Input.Kind, travel?.X),
            OutputStart = output.Find("start")?.Bounds(info.Output.Kind, starts) ?? Bounds.Free,
            OutputRange = Range(output, info.Output.Kind, travel?.Y),
            Dimensions = CommonKeys.Dimensions(root, info, held),
            Limits = CommonKeys.Limits(root.Section("limits"), info),
        };
        task.Validate(info);
        return new Job(
            "function",
            method,
            info,
            Method<T>(method, settings, CommonKeys.Search(root.Section("search")), task)
        )
        {
            Notice = notice,
            WriteTarget = json =>
            {
                TargetFields.WriteFunction(json, target, isSurface: second is not null);
                if (second is not null)
                {
                    json.Number("range2", task.SecondInputRange, info.SecondInput!.Kind);
                }
            },
        };
    }

    /// <summary>The method's own table. Every method but chebyshev searches, and so takes [search] too.</summary>
    private Entry Settings(string method)
    {
        string[] others =
            method == "chebyshev" ? ["search", "precision", "overlay"] : ["chebyshev", "precision", "overlay"];
        CommonKeys.RefuseSettings(root, method, others.Where(key => key != method));
        return root.Section(method);
    }

    private Func<Control, Result> Method<T>(string method, Entry settings, SearchOptions options, FunctionTask task)
        where T : struct, IMechanism<T>
    {
        if (method == "chebyshev")
        {
            var exchange =
                settings.Allowing("exchange").Find("exchange")?.Choice("full", "interior") == "interior"
                    ? Exchange.Interior
                    : Exchange.Full;
            return _ => new FunctionResult(Outcome.Of<T>([FunctionSynthesis.Chebyshev<T>(task, exchange)]));
        }

        if (method == "precision")
        {
            var spacing = ReadSpacing(settings.Allowing("count", "spacing", "points", "respace"));
            spacing = settings.Find("respace")?.Flag() == true ? spacing.Respaced() : spacing;
            return control =>
                PrecisionResult.Of<T>(
                    FunctionSynthesis.Precision<T>(task, spacing, control.Apply(options), control.Progress)
                );
        }

        if (method == "overlay")
        {
            int? steps = settings.Allowing("steps").Find("steps")?.Whole();
            return control =>
                OverlayResult.Of<T>(
                    FunctionSynthesis.Overlay<T>(task, steps, control.Apply(options), control.Progress)
                );
        }

        if (ServiceConditions.Minimised(root, T.Info) is { } tolerances)
        {
            return control => new FunctionResult(
                Outcome.Of<T>(
                    FunctionSynthesis.RobustMinimax<T>(task, tolerances, control.Apply(options), control.Progress)
                )
            );
        }

        return control => new FunctionResult(
            Outcome.Of<T>(
                method == "minimax"
                    ? FunctionSynthesis.Minimax<T>(task, control.Apply(options), control.Progress)
                    : FunctionSynthesis.LeastSquares<T>(task, control.Apply(options), control.Progress)
            )
        );
    }

    private Spacing ReadSpacing(Entry table)
    {
        var (count, points) = (table.Find("count")?.Whole(), table.Find("points"));
        string spacing = table.Find("spacing")?.Choice("chebyshev", "equal", "given")
            ?? (points is null ? "chebyshev" : "given");
        if (spacing != "given")
        {
            return points is not null
                    ? throw points.Fault(
                        $"Points are given, but the spacing is '{spacing}'. Leave out 'points' or 'spacing'."
                    )
                : spacing == "equal" ? Spacing.Equal(count)
                : Spacing.Chebyshev(count);
        }

        var given = table.Required("points").List("a list of values of x").ConvertAll(ReadPoint);
        return count is null || count == given.Count
            ? Spacing.At(given)
            : throw points!.Fault($"There are {given.Count} points, but the count is {count}.");
    }

    private (double X, Matching Match) ReadPoint(Entry point)
    {
        if (point.Value is not OrderedDictionary<string, Entry>)
        {
            return (ReadX(point), Matching.Position);
        }

        var words = point.Allowing("x", "match").Find("match")?.List("a list such as [\"position\", \"velocity\"]");
        return (
            ReadX(point.Required("x")),
            words?.Aggregate(Matching.None, (match, word) =>
                match
                | Enum.Parse<Matching>(word.Choice("position", "velocity", "acceleration", "jerk"), ignoreCase: true)
            )
                ?? Matching.Position
        );
    }

    // Precision points are values of x, so with a table they are read as its cells are.
    private double ReadX(Entry point) =>
        root.Required("target").Find("table") is null
            ? point.Number(QuantityKind.Number)
            : point.AsWritten(point.HasDegreeMark ? QuantityKind.Angle : tableKinds.X);

    /// <summary>The first and last value of a formula's variable.</summary>
    private static (double First, double Last) ReadDomain(Entry target, Formula formula, string variable)
    {
        var ends = target.Required(variable);
        var domain = ends.Ends("[first, last]", QuantityKind.Number);
        return ends.HasDegreeMark && AngleSlips.Converts(formula, variable)
            ? throw ends.Fault(
                $"The formula converts {variable} to radians, and the degree marks here would do so "
                    + "again. Leave them out."
            )
            : domain;
    }

    private static Target ReadSurface(Entry target)
    {
        var z = target.Required("z").Formula("x", "y");
        return Target.FromSurface((x, y) => z.Evaluate(x, y), ReadDomain(target, z, "x"), ReadDomain(target, z, "y"));
    }

    /// <summary>The target, and for a table how far its columns move from the first row to the last.</summary>
    private (Target Target, (double X, double Y)? Travel) ReadTarget(MechanismInfo info, string method)
    {
        var target = root.Required("target").Allowing(["y", "x", "table", .. TargetFile.Keys]);
        if (target.Find("table") is not null && (target.Find("y") ?? target.Find("x")) is { } extra)
        {
            throw extra.Fault("The table already gives x and y. Give a formula or a table, not both.");
        }

        TargetFile.LoadFunction(root, info, isMotion: method == "overlay");
        if (target.Find("table") is not { } table)
        {
            var y = (
                target.Find("y") ?? throw target.Fault("Give a formula as 'y' with its range as 'x', or a 'table'.")
            ).Formula("x");
            var (first, last) = ReadDomain(target, y, "x");
            return (Target.FromFunction(x => y.Evaluate(x), first, last), null);
        }

        var rows = table
            .List("a file's name, or rows such as [[0, 0], [1, 2]]")
            .ConvertAll(row => row.List("[x, y]") is { Count: 2 } cells ? cells : throw row.Fault("Expected [x, y]."));

        // A column is in degrees if a cell says so, or if the overlay takes an angle's range from it.
        QuantityKind KindOf(int column, string side, Quantity variable)
        {
            bool givesRange = method == "overlay" && root.Section(side).Find("range") is null;
            bool isMarked = rows.Exists(cells => cells[column].HasDegreeMark);
            bool inDegrees = isMarked || (givesRange && variable.Kind == QuantityKind.Angle);
            return inDegrees ? QuantityKind.Angle : QuantityKind.Number;
        }

        tableKinds = (KindOf(0, "input", info.Input), KindOf(1, "output", info.Output));
        var xs = rows.ConvertAll(cells => cells[0].AsWritten(tableKinds.X));
        var ys = rows.ConvertAll(cells => cells[1].AsWritten(tableKinds.Y));
        (xs, ys, notice) = RepeatedTargets.Merge(xs, ys, table);
        return (Target.FromTable(xs, ys), (xs[^1] - xs[0], ys[^1] - ys[0]));
    }
}
