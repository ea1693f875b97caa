using Kinematics.Cli.Files;
using Kinematics.Cli.Results;

namespace Kinematics.Cli.Tasks;

/// <summary>Reads a task of the kind "function".</summary>
internal sealed class FunctionJob(Entry root) : IMechanismVisitor<Job>
{
    public static readonly string[] Keys = ["method", "target", "input", "input2", "output", "dimensions", "limits", "search", "chebyshev", "precision"];

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var info = T.Info;
        string method = root.Find("method")?.Choice("minimax", "least-squares", "chebyshev", "precision") ?? "minimax";
        var settings = CommonKeys.Settings(root, method, method is "chebyshev" or "precision" ? method : "search", Keys[^3..]);
        var (input, output) = (root.Required("input").Allowing("start", "range"), root.Required("output").Allowing("start", "range"));
        var second = Job.SecondInput(root, info)?.Allowing("start", "range");
        var task = new FunctionTask
        {
            Target = second is null ? ReadTarget(root.Required("target").Allowing("y", "x", "table")) : ReadSurface(root.Required("target").Allowing("z", "x", "y")),
            SecondInputStart = second?.Find("start")?.Bounds(info.SecondInput!.Kind) ?? Bounds.Free,
            SecondInputRange = second?.Required("range").Number(info.SecondInput!.Kind) ?? 0,
            InputStart = input.Find("start")?.Bounds(info.Input.Kind) ?? Bounds.Free,
            InputRange = input.Required("range").Number(info.Input.Kind),
            OutputStart = output.Find("start")?.Bounds(info.Output.Kind) ?? Bounds.Free,
            OutputRange = output.Required("range").Number(info.Output.Kind),
            Dimensions = CommonKeys.Dimensions(root, info),
            Limits = CommonKeys.Limits(root.Section("limits"), info),
        };
        task.Validate(info);

        var run = Method<T>(method, settings, task);
        return new Job("function", method, info, control => new FunctionResult(Outcome.Of<T>(run(control))));
    }

    private static Func<Control, IReadOnlyList<FunctionDesign>> Method<T>(string method, Entry settings, FunctionTask task)
        where T : struct, IMechanism<T>
    {
        if (method == "chebyshev")
        {
            var exchange = settings.Allowing("exchange").Find("exchange")?.Choice("full", "interior") == "interior" ? Exchange.Interior : Exchange.Full;
            return control => [FunctionSynthesis.Chebyshev<T>(task, exchange, control.Cancellation)];
        }

        if (method == "precision")
        {
            var spacing = ReadSpacing(settings.Allowing("count", "spacing", "points"));
            return _ => [FunctionSynthesis.Precision<T>(task, spacing)];
        }

        var options = CommonKeys.Search(settings);
        return control => method == "minimax"
            ? FunctionSynthesis.Minimax<T>(task, options with { Threads = control.Threads }, control.Progress, control.Cancellation)
            : FunctionSynthesis.LeastSquares<T>(task, options with { Threads = control.Threads }, control.Progress, control.Cancellation);
    }

    private static Spacing ReadSpacing(Entry table)
    {
        var (count, points) = (table.Find("count")?.Whole(), table.Find("points"));
        string spacing = table.Find("spacing")?.Choice("chebyshev", "equal", "given") ?? (points is null ? "chebyshev" : "given");
        if (spacing != "given")
        {
            return points is not null ? throw points.Fault($"Points are given, but the spacing is '{spacing}'. Leave out one of them.")
                : spacing == "equal" ? Spacing.Equal(count) : Spacing.Chebyshev(count);
        }

        double[] x = [.. table.Required("points").List("a list of values of x").Select(point => point.Number(QuantityKind.Number))];
        return count is null || count == x.Length ? Spacing.At(x) : throw points!.Fault($"There are {x.Length} points, but the count is {count}.");
    }

    private static Target ReadSurface(Entry target)
    {
        var z = target.Required("z").Formula("x", "y");
        return Target.FromSurface((x, y) => z.Evaluate(x, y), target.Required("x").Pair("[first, last]"), target.Required("y").Pair("[first, last]"));
    }

    private static Target ReadTarget(Entry target)
    {
        if (target.Find("table") is not { } table)
        {
            var y = (target.Find("y") ?? throw target.Fault("Give a formula as 'y' with its range as 'x', or a 'table'.")).Formula("x");
            var (first, last) = target.Required("x").Pair("[first, last]");
            return Target.FromFunction(x => y.Evaluate(x), first, last);
        }

        if ((target.Find("y") ?? target.Find("x")) is { } extra)
        {
            throw extra.Fault("The table already gives x and y. Give a formula or a table, not both.");
        }

        if (!table.IsText)
        {
            var rows = table.List("a file's name, or rows such as [[0, 0], [1, 2]]").ConvertAll(row => row.Pair("[x, y]"));
            return Target.FromTable(rows.ConvertAll(row => row.First), rows.ConvertAll(row => row.Second));
        }

        string path = table.ExistingFile();
        var (xs, ys, lines) = TableFile.Read(path);
        try
        {
            return Target.FromTable(xs, ys);
        }
        catch (InvalidTaskException fault)
        {
            throw new InputException($"{path}{(fault.Row is { } row ? $"({lines[row]})" : "")}: error: {fault.Message}");
        }
    }
}
