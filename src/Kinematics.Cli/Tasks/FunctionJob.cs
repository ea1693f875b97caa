using Kinematics.Cli.Files;

namespace Kinematics.Cli.Tasks;

/// <summary>Reads a task of the kind "function".</summary>
internal sealed class FunctionJob(Entry root) : IMechanismVisitor<Job>
{
    public static readonly string[] Keys = ["method", "target", "input", "output", "dimensions", "limits", "search", "chebyshev", "precision"];

    private static readonly string[] GeneralLimits = ["length_ratio", "full_turn", "clearance"];

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var info = T.Info;
        string method = root.Find("method")?.Choice("minimax", "least-squares", "chebyshev", "precision") ?? "minimax";
        string settings = method is "chebyshev" or "precision" ? method : "search";
        foreach (var stray in Keys[^3..].Where(key => key != settings).Select(root.Find).OfType<Entry>())
        {
            throw stray.Fault($"This table has no effect with the method '{method}'. Remove it, or set 'method'.");
        }

        var (input, output) = (root.Required("input").Allowing("start", "range"), root.Required("output").Allowing("start", "range"));
        var task = new FunctionTask
        {
            Target = ReadTarget(root.Required("target").Allowing("y", "x", "table")),
            InputStart = input.Find("start")?.Bounds(info.Input.Kind) ?? Bounds.Free,
            InputRange = input.Required("range").Number(info.Input.Kind),
            OutputStart = output.Find("start")?.Bounds(info.Output.Kind) ?? Bounds.Free,
            OutputRange = output.Required("range").Number(info.Output.Kind),
            Dimensions = Job.ByName(root.Section("dimensions"), info.Dimensions, (entry, kind) => entry.Bounds(kind)),
            Limits = ReadLimits(root.Section("limits"), info),
        };
        task.Validate(info);

        var run = Method<T>(method, root.Section(settings), task);
        return new Job("function", method, info, threads => Job.Outcomes<T>(run(threads)));
    }

    private static Func<int, IReadOnlyList<FunctionDesign>> Method<T>(string method, Entry settings, FunctionTask task)
        where T : struct, IMechanism<T>
    {
        if (method == "chebyshev")
        {
            var exchange = settings.Allowing("exchange").Find("exchange")?.Choice("full", "interior") == "interior" ? Exchange.Interior : Exchange.Full;
            return _ => [FunctionSynthesis.Chebyshev<T>(task, exchange)];
        }

        if (method == "precision")
        {
            var spacing = ReadSpacing(settings.Allowing("count", "spacing", "points"));
            return _ => [FunctionSynthesis.Precision<T>(task, spacing)];
        }

        var usual = new SearchOptions();
        var options = new SearchOptions
        {
            Designs = settings.Allowing("designs", "effort", "seed").Find("designs")?.Whole() ?? usual.Designs,
            Effort = settings.Find("effort")?.Number(QuantityKind.Number) ?? usual.Effort,
            Seed = settings.Find("seed")?.Whole() ?? usual.Seed,
        };
        return threads => method == "minimax"
            ? FunctionSynthesis.Minimax<T>(task, options with { Threads = threads })
            : FunctionSynthesis.LeastSquares<T>(task, options with { Threads = threads });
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

    private static Limits ReadLimits(Entry table, MechanismInfo info)
    {
        var kinds = new OrderedDictionary<string, QuantityKind>();
        foreach (var quantity in info.Measures.Concat(info.Variables.Skip(1).Where(v => !v.IsPeriodic)))
        {
            kinds[quantity.Name] = quantity.Kind;
            kinds.TryAdd(quantity.Name.TrimEnd("0123456789".ToCharArray()), quantity.Kind);
        }

        // A spec may name a measure like a general limit. A range then means the measure.
        bool IsMeasure(string key, Entry entry) => kinds.ContainsKey(key) && (!GeneralLimits.Contains(key) || entry.Value is List<Entry>);
        Entry? General(string key) => table.Find(key) is { } entry && !IsMeasure(key, entry) ? entry : null;
        return new Limits
        {
            Measures = table.Allowing(kinds.Keys.Union(GeneralLimits)).Items().Where(item => IsMeasure(item.Key, item.Value))
                .ToDictionary(item => item.Key, item => item.Value.Interval(kinds[item.Key])),
            LengthRatio = General("length_ratio")?.Number(QuantityKind.Number),
            FullTurn = General("full_turn")?.Flag() ?? false,
            Clearance = General("clearance")?.Number(QuantityKind.Angle),
        };
    }

    private Target ReadTarget(Entry target)
    {
        if (target.Find("table") is not { } table)
        {
            var y = (target.Find("y") ?? throw target.Fault("Give a formula as 'y' with its range as 'x', or a 'table'.")).Formula("x");
            var (first, last) = Pair(target.Required("x"), "[first, last]");
            return Target.FromFunction(x => y.Evaluate(x), first, last);
        }

        if ((target.Find("y") ?? target.Find("x")) is { } extra)
        {
            throw extra.Fault("The table already gives x and y. Give a formula or a table, not both.");
        }

        if (!table.IsText)
        {
            var rows = table.List("a file's name, or rows such as [[0, 0], [1, 2]]").ConvertAll(row => Pair(row, "[x, y]"));
            return Target.FromTable(rows.ConvertAll(row => row.First), rows.ConvertAll(row => row.Second));
        }

        string path = Path.Combine(Job.Folder(root), table.Text());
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

    private static (double First, double Second) Pair(Entry entry, string form) => entry.List(form) is [var first, var second]
        ? (first.Number(QuantityKind.Number), second.Number(QuantityKind.Number))
        : throw entry.Fault($"Expected {form}.");
}
