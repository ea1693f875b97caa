namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "analysis". A saved design gives whatever the task leaves out.</summary>
internal sealed class AnalysisJob(Entry root, MechanismType type, DesignResult? saved = null)
{
    public static readonly string[] Keys =
    [
        "result",
        "design",
        "dimensions",
        "input",
        "input2",
        "assembly",
        "curvature",
        "straightness",
    ];

    private readonly MechanismInfo info = type.Info;

    public Job Read()
    {
        var linkage = ReadLinkage();
        var task = ReadTask(linkage);
        var curvature = root.Find("curvature") is { } bodies ? Curvature(bodies) : null;
        if (curvature is not null && task.Speed == 0)
        {
            throw root.Required("input")
                .Required("speed")
                .Fault("A linkage at rest has no poles. Give [curvature] a speed other than 0.");
        }

        var straightness = root.Find("straightness") is { } line ? Straight(line, task) : null;
        AnalysisRecord Study(Motion motion) =>
            AnalysisResults.Performance(motion, curvature?.Invoke(motion), straightness?.Invoke(motion));

        return new Job(
            (control, recorder) => recorder.Result(Analysis.Trace(linkage, task, control.Progress), Study),
            Target: new TargetRecord(Speed: info.Input.Kind.ToFile(task.Speed))
        );
    }

    private Linkage ReadLinkage()
    {
        var table = root.Section("dimensions");
        var given = CommonKeys.ByName(table, info.Dimensions, Dimension);
        double? Value(Quantity dimension) =>
            given.TryGetValue(dimension.Name, out double value)
                ? value
                : saved?.Dimensions[dimension.Name] ?? dimension.Default;

        var missing = info.Dimensions.Where(d => Value(d) is null).Select(d => d.Name).ToList();
        table.Require(missing is [], $"An analysis needs every dimension. Give {string.Join(", ", missing)}.");

        var linkage = new Linkage(type, [.. info.Dimensions.Select(d => Value(d)!.Value)]);
        if (saved?.HeldInput is { } held && root.Find("input2") is null)
        {
            return linkage.Holding([held]);
        }

        return CommonKeys.SecondInput(root, info) is { } second
            ? linkage.Holding([second.Allowing("start").Required("start").Number(info.SecondInput!.Kind)])
            : linkage;
    }

    private AnalysisTask ReadTask(Linkage linkage)
    {
        var kind = info.Input.Kind;
        var input = root.Section("input").Allowing("start", "range", "steps", "speed");
        double start = input.Find("start")?.Number(kind) ?? saved?.Travel.First ?? info.Input.Default ?? 0;
        double? fullTurn = kind == QuantityKind.Angle ? Math.Tau : null;
        double? usualRange = saved?.Travel.Last - start ?? fullTurn;
        double range = input.Find("range")?.Number(kind, Takes.Travel)
            ?? usualRange
            ?? input.Required("range").Number(kind);
        var task = new AnalysisTask
        {
            Start = start,
            Range = range,
            Steps = input.Find("steps")?.Whole() ?? (range == 0 ? 0 : 360),
            Speed = input.Find("speed")?.Number(kind) ?? kind.FromFile(1),
            Assembly = CommonKeys.ByName(root.Section("assembly"), info.Variables.Skip(1), (entry, unit) =>
                entry.Number(unit)
            ),
        };
        task.Validate(linkage);
        if (root.Find("assembly") is not null)
        {
            return task;
        }

        var continued = saved is null ? Sketched(linkage, task) : saved.Continue(task);
        return continued
            ?? throw (input.Find("start") ?? root.Required("result")).Fault(
                "The saved design does not reach this start on its assembly."
            );
    }

    /// <summary>
    /// The task on the assembly of the spec's sketch, if it has one. A start that the sketch cannot reach gets the
    /// assembly that is nearest to it.
    /// </summary>
    private AnalysisTask Sketched(Linkage linkage, AnalysisTask task)
    {
        var sketch = info
            .Variables.Skip(1)
            .Where(v => v.Default is not null)
            .ToDictionary(v => v.Name, v => v.Default!.Value);
        var pose =
            sketch.Count > 0 && info.Input.Default is { } input && input != task.Start
                ? new KnownPose(input, sketch, task.Start - input)
                : null;
        return pose?.Continue(linkage, task) ?? task with { Assembly = sketch };
    }

    private Func<Motion, PolodesRecord> Curvature(Entry table)
    {
        var link = table.Allowing("link", "against", "points").Required("link");
        var relative = new RelativeMotion(
            ReadBody(link),
            table.Find("against") is { } against ? ReadBody(against) : Body.Ground
        );
        var named = table.Find("points")?.List("a list of points, such as [\"P\"]") ?? [];
        string[] points = [.. named.Select(point => point.Text()).Distinct()];
        relative.Validate(info, points);
        return motion =>
        {
            // A link may be at rest for an instant, so one or two steps without a pole tell nothing.
            var instants = relative.Instants(motion);
            return instants.Count > 2 && instants.All(instant => instant.Pole is null)
                ? throw link.Fault($"There is no pole, since {relative.Link} does not move against {relative.Against}.")
                : AnalysisResults.Polodes(motion, relative, instants, points);
        };
    }

    private static Body ReadBody(Entry entry)
    {
        static (string From, string To) Ends(Entry pair) =>
            pair.Value is List<Entry> and [var from, var to]
                ? (from.Text(), to.Text())
                : throw pair.Fault("Expected two points of a link, such as [\"A\", \"B\"].");
        if (entry.Value is not OrderedDictionary<string, Entry>)
        {
            return entry.Value switch
            {
                "ground" => Body.Ground,
                List<Entry> => Body.Link(Ends(entry).From, Ends(entry).To),
                _ => throw entry.Fault(
                    "Expected \"ground\", two points of a link such as [\"A\", \"B\"], "
                        + "or a slider such as { point = \"B\" }."
                ),
            };
        }

        string point = entry.Allowing("point", "along", "angle").Required("point").Text();
        return (entry.Find("along"), entry.Find("angle")) switch
        {
            (null, null) => Body.Slider(point),
            (null, { } angle) => Body.Turning(point, angle.Text()),
            ({ } along, null) => Body.Slider(point, Ends(along).From, Ends(along).To),
            _ => throw entry.Fault("A body turns with a link or by an angle. Give 'along' or 'angle', not both."),
        };
    }

    private Func<Motion, StraightnessField> Straight(Entry table, AnalysisTask analysis)
    {
        var task = new StraightnessTask(table.Allowing("point", "direction", "inputs").Required("point").Text())
        {
            Direction = table.Find("direction")?.Number(QuantityKind.Angle),
            Inputs = table.Find("inputs")?.Interval(info.Input.Kind) ?? Bounds.Free,
        };
        task.Validate(info);
        double end = analysis.Start + analysis.Range;
        double low = Math.Max(task.Inputs.Low, Math.Min(analysis.Start, end));
        double high = Math.Min(task.Inputs.High, Math.Max(analysis.Start, end));
        return low < high
            ? motion => AnalysisResults.Band(task.Point, Straightness.Of(motion, task), info.Input.Kind)
            : throw (table.Find("inputs") ?? table).Fault(
                "There is no path to measure: the input's range covers none of it."
            );
    }

    private static double Dimension(Entry entry, QuantityKind kind) =>
        entry.Bounds(kind, Takes.Number) switch
        {
            var (low, high) when low != high => throw entry.Fault(
                "An analysis needs one value for each dimension, not a range."
            ),
            (<= 0, _) when kind == QuantityKind.Length => throw entry.Fault(
                "A length must be positive. To point a link the other way, add 180° to its angle."
            ),
            var (value, _) => value,
        };
}
