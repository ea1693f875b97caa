using Kinematics.Synthesis;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "analysis". A saved design gives whatever the task leaves out.</summary>
internal sealed class AnalysisJob(Entry root, SavedDesign? saved = null) : IMechanismVisitor<Job>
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

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var (info, linkage) = (T.Info, ReadLinkage<T>());
        var task = ReadTask(linkage);
        var curvature = root.Find("curvature") is { } bodies ? Curvature(bodies, info) : null;
        if (curvature is not null && task.Speed == 0)
        {
            throw root.Required("input")
                .Required("speed")
                .Fault("A linkage at rest has no poles. Give [curvature] a speed other than 0.");
        }

        var straightness = root.Find("straightness") is { } line ? Straight<T>(line, task) : null;
        return new Job("analysis", null, info, control =>
        {
            var motions = Analysis.Trace(linkage, task, control.Progress);
            return new AnalysisResult(
                Outcome.Of<T>(motions),
                motions.ToDictionary(
                    motion => motion,
                    motion =>
                        new[] { curvature, straightness }
                            .Select(study => study?.Invoke(motion))
                            .OfType<IStudy>()
                            .ToArray()
                )
            );
        }) { WriteTarget = json => json.Number("speed", task.Speed, info.Input.Kind) };
    }

    private T ReadLinkage<T>()
        where T : struct, IMechanism<T>
    {
        var (info, table) = (T.Info, root.Section("dimensions"));
        var given = CommonKeys.ByName(table, info.Dimensions, Dimension);
        foreach (var (name, value) in saved?.Dimensions ?? [])
        {
            given.TryAdd(name, value);
        }

        var missing = info
            .Dimensions.Where(d => d.Default is null && !given.ContainsKey(d.Name))
            .Select(d => d.Name)
            .ToList();
        if (missing.Count > 0)
        {
            throw table.Fault($"An analysis needs every dimension. Give {string.Join(", ", missing)}.");
        }

        var linkage = T.FromDimensions([
            .. info.Dimensions.Select(d => given.TryGetValue(d.Name, out double value) ? value : d.Default!.Value),
        ]);
        if (saved?.HeldInput is { } held && root.Find("input2") is null)
        {
            return linkage.Holding(held);
        }

        return CommonKeys.SecondInput(root, info) is { } second
            ? linkage.Holding(second.Allowing("start").Required("start").Number(info.SecondInput!.Kind))
            : linkage;
    }

    private AnalysisTask ReadTask<T>(T linkage)
        where T : struct, IMechanism<T>
    {
        var (info, kind, input) = (
            T.Info,
            T.Info.Input.Kind,
            root.Section("input").Allowing("start", "range", "steps", "speed")
        );
        double start = input.Find("start")?.Number(kind) ?? saved?.Travel.First ?? info.Input.Default ?? 0;
        double? usualRange =
            saved is not null ? saved.Travel.Last - start
            : kind == QuantityKind.Angle ? Math.Tau
            : null;
        double range = input.Find("range")?.Number(kind, Takes.Travel)
            ?? usualRange
            ?? input.Required("range").Number(kind);
        var task = new AnalysisTask
        {
            Start = start,
            Range = range,
            Steps = input.Find("steps")?.Whole() ?? (range == 0 ? 0 : 360),
            Speed = input.Find("speed")?.Number(kind) ?? Output.Units.FromFile(kind, 1),
            Assembly = CommonKeys.ByName(root.Section("assembly"), info.Variables.Skip(1), (entry, unit) =>
                entry.Number(unit)
            ),
        };
        task.Validate(Linkage.Of(linkage));
        return root.Find("assembly") is not null ? task
            : saved is null ? Sketched(linkage, task)
            : saved.Continue(task)
                ?? throw (input.Find("start") ?? root.Required("result")).Fault(
                    "The saved design does not reach this start on its assembly."
                );
    }

    /// <summary>The task on the assembly of the spec's sketch, if it has one. A start that the sketch cannot reach gets the assembly that is nearest to it.</summary>
    private static AnalysisTask Sketched<T>(T linkage, AnalysisTask task)
        where T : struct, IMechanism<T>
    {
        var sketch = T
            .Info.Variables.Skip(1)
            .Where(v => v.Default is not null)
            .ToDictionary(v => v.Name, v => v.Default!.Value);
        var pose =
            sketch.Count > 0 && T.Info.Input.Default is { } input && input != task.Start
                ? new KnownPose(input, sketch, task.Start - input)
                : null;
        return pose?.Continue(Linkage.Of(linkage), task) ?? task with { Assembly = sketch };
    }

    private static Func<Motion, IStudy> Curvature(Entry table, MechanismInfo info)
    {
        var link = table.Allowing("link", "against", "points").Required("link");
        var relative = new RelativeMotion(
            ReadBody(link),
            table.Find("against") is { } against ? ReadBody(against) : Body.Ground
        );
        string[] points =
        [
            .. table.Find("points")?.List("a list of points, such as [\"P\"]").Select(point => point.Text()).Distinct()
                ?? [],
        ];
        relative.Validate(info, points);
        return motion =>
            relative.Instants(motion) is var instants
            && instants.Count > 2
            && instants.All(instant => instant.Pole is null)
                ? throw link.Fault($"There is no pole, since {relative.Link} does not move against {relative.Against}.")
                : new CurvatureStudy(motion, relative, instants, points);
    }

    private static Body ReadBody(Entry entry)
    {
        static (string From, string To) Ends(Entry pair) =>
            pair.Value is List<Entry> and [var from, var to]
                ? (from.Text(), to.Text())
                : throw pair.Fault("Expected two points of a link, such as [\"A\", \"B\"].");
        if (entry.Value is not OrderedDictionary<string, Entry>)
        {
            return entry.Value is "ground" ? Body.Ground
                : entry.Value is List<Entry> && Ends(entry) is var (from, to) ? Body.Link(from, to)
                : throw entry.Fault(
                    "Expected \"ground\", two points of a link such as [\"A\", \"B\"], or a slider such as { point = \"B\" }."
                );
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

    private static Func<Motion, IStudy> Straight<T>(Entry table, AnalysisTask analysis)
        where T : struct, IMechanism<T>
    {
        var task = new StraightnessTask(table.Allowing("point", "direction", "inputs").Required("point").Text())
        {
            Direction = table.Find("direction")?.Number(QuantityKind.Angle),
            Inputs = table.Find("inputs")?.Interval(T.Info.Input.Kind) ?? Bounds.Free,
        };
        task.Validate(T.Info);
        var (first, last) = (analysis.Start, analysis.Start + analysis.Range);
        return Math.Max(task.Inputs.Low, Math.Min(first, last)) < Math.Min(task.Inputs.High, Math.Max(first, last))
            ? motion => new StraightnessStudy(T.Info.Input, task.Point, Straightness.Of<T>(motion, task))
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
