using System.Numerics;
using Kinematics.Synthesis;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "path" or "motion".</summary>
internal sealed class GuidanceJob(Entry root, string kind) : IMechanismVisitor<Job>
{
    public static readonly string[] MotionKeys =
    [
        "method",
        "target",
        "input",
        "placement",
        "pivots",
        "dimensions",
        "limits",
        "search",
        "construction",
    ];
    public static readonly string[] PathKeys = [.. MotionKeys, "reduction"];

    private static readonly string[] MethodsWithTables = ["construction", "reduction"];

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var (task, notice) = RepeatedTargets.Merge(ReadTask(T.Info), T.Info, root.Required("target"));
        task.Validate(T.Info);
        var table = root.Section("construction").Allowing("offsets", "turns");
        var choices = new ConstructionChoices
        {
            Offsets = table.Find("offsets")?.Pair("[input, output]"),
            Turns = table.Find("turns")?.Pair("[input, output]", QuantityKind.Angle),
        };
        string? method = root.Find("method")
            ?.Choice("least-squares", "minimax", "precision", "construction", "reduction")
            ?? ImpliedMethod<T>(task, choices);
        CommonKeys.RefuseSettings(root, method ?? "least-squares", MethodsWithTables.Where(other => other != method));
        var options = CommonKeys.Search(root.Section("search"));
        var reduction = method == "reduction" ? ReadReduction(task, MechanismType.Of<T>()) : null;
        if (method == "construction")
        {
            Constructions.Validate(MechanismType.Of<T>(), task, choices);
        }

        IReadOnlyList<GuidanceDesign> Run(string name, Control control) =>
            name switch
            {
                "construction" => Constructions.Solve<T>(task, choices),
                "reduction" => reduction!.Solve(control.Apply(options), default),
                "precision" => GuidanceSynthesis.Precision<T>(task, control.Apply(options), control.Progress),
                "minimax" when ServiceConditions.Minimised(root, T.Info) is { } tolerances =>
                    GuidanceSynthesis.RobustMinimax<T>(task, tolerances, control.Apply(options), control.Progress),
                "minimax" => GuidanceSynthesis.Minimax<T>(task, control.Apply(options), control.Progress),
                _ => GuidanceSynthesis.LeastSquares<T>(task, control.Apply(options), control.Progress),
            };

        return new Job(kind, method, T.Info, control =>
            Solve<T>(task, method, name => Outcome.Of<T>(Run(name, control)))
        )
        {
            Notice = notice,
            WriteTarget = json => TargetFields.WriteGuidance(json, task),
        };
    }

    /// <summary>The method of a task that names none, if its tables or its pivots call for one.</summary>
    private string? ImpliedMethod<T>(GuidanceTask task, ConstructionChoices choices)
        where T : struct, IMechanism<T> =>
        root.Find("reduction") is not null ? "reduction"
        : root.Find("construction") is not null || Constructions.Fit(MechanismType.Of<T>(), task, choices)
            ? "construction"
        : null;

    // Left to itself, a task with choices to spare is met exactly if it can be, and as nearly as possible otherwise.
    // So are five poses, since rounding alone turns a slider into a long link.
    private GuidanceResult Solve<T>(GuidanceTask task, string? method, Func<string, IReadOnlyList<Outcome>> run)
        where T : struct, IMechanism<T>
    {
        method ??= GuidanceSynthesis.FreeChoices<T>(task) > 0 ? "precision" : "least-squares";
        bool isFivePoses = method == "construction" && task is MotionTask { Poses.Count: 5 };
        bool mayGiveWay = root.Find("method") is null && (method == "precision" || isFivePoses);
        var methods = new GuidanceFallback(task, run);
        return mayGiveWay ? methods.ExactOrNearest(method) : methods.Attempt(method);
    }

    private static Frame Pose(Entry entry) =>
        entry.List("[x, y, angle]") is [var x, var y, var angle]
            ? new Frame(x.Number(QuantityKind.Offset), y.Number(QuantityKind.Offset), angle.Number(QuantityKind.Angle))
            : throw entry.Fault("Expected [x, y, angle].");

    private static Region Place(Entry entry) =>
        entry.List("[x, y]") is [var x, var y]
            ? new Region(x.Bounds(QuantityKind.Offset), y.Bounds(QuantityKind.Offset))
            : throw entry.Fault("Expected [x, y], in which each is a number, [low, high] or \"free\".");

    private GuidanceTask ReadTask(MechanismInfo info)
    {
        var target = root.Required("target")
            .Allowing([
                "point",
                "link",
                "inputs",
                "closed",
                .. kind == "path" ? ["points", "velocities"] : (string[])["poses", "angle_weight"],
                .. TargetFile.Keys,
            ]);
        var (input, placement) = (
            root.Section("input").Allowing("start", "speed"),
            root.Section("placement").Allowing("x", "y", "rotation")
        );
        TargetFile.LoadGuidance(
            root,
            kind == "path" ? "points" : "poses",
            info,
            input.Find("speed")?.AsWritten(info.Input.Kind) ?? 0
        );
        if (target.Find("velocities") is { } given && input.Find("speed") is null)
        {
            throw given.Fault("Velocities need the input's speed. Give it as 'speed' in [input].");
        }

        GuidanceTask task =
            kind == "path"
                ? new PathTask
                {
                    Points = target
                        .Required("points")
                        .List("a file's name, or points such as [[0, 0], [1, 2]]")
                        .ConvertAll(point => point.Point()),
                    Velocities = target
                        .Find("velocities")
                        ?.List("one [x, y] or [] for each point")
                        .ConvertAll(v => v.Value is List<Entry> { Count: 0 } ? null : (Complex?)v.Point())
                        ?? [],
                }
                : new MotionTask
                {
                    Poses = target
                        .Required("poses")
                        .List("a file's name, or poses such as [[0, 0, 90], [1, 2, 45]]")
                        .ConvertAll(Pose),
                    AngleWeight = target.Find("angle_weight")?.Number(QuantityKind.Length) * (180 / Math.PI),
                };
        return task with
        {
            Point = target.Find("point")?.Text(),
            Link =
                target.Find("link") is not { } link ? null
                : link.List("two of its points, such as [\"A\", \"B\"]") is [var from, var to]
                    ? (from.Text(), to.Text())
                : throw link.Fault("Name the link by two of its points."),
            Inputs = target
                .Find("inputs")
                ?.List("the input at each target")
                .ConvertAll(entry => entry.Number(info.Input.Kind))
                ?? [],
            InputSpeed = input.Find("speed")?.Number(info.Input.Kind),
            Closed = target.Find("closed")?.Flag() ?? false,
            InputStart = input.Find("start")?.Bounds(info.Input.Kind) ?? Bounds.Free,
            Origin = new Region(
                placement.Find("x")?.Bounds(QuantityKind.Offset) ?? Bounds.Free,
                placement.Find("y")?.Bounds(QuantityKind.Offset) ?? Bounds.Free
            ),
            Rotation = placement.Find("rotation")?.Bounds(QuantityKind.Angle) ?? Bounds.Free,
            Pivots = root.Section("pivots")
                .Allowing(info.Points.Select(p => p.Name))
                .Items()
                .ToDictionary(item => item.Key, item => Place(item.Value)),
            Dimensions = CommonKeys.Dimensions(root, info),
            Limits = CommonKeys.Limits(root.Section("limits"), info),
        };
    }

    private Reduction ReadReduction(GuidanceTask task, MechanismType type)
    {
        string[] poles = Reduction.PoleNames(type, task);
        var table = root.Section("reduction").Allowing("pole", "pair", "offset");
        var choices = new ReductionChoices
        {
            Pivot = table.Find("pole") is { } pole ? (PoleAt)poles.IndexOf(pole.Choice(poles)) : null,
            Pair =
                table.Find("pair") is not { } pair ? (0, 3)
                : pair.List("two points' numbers, such as [1, 4]") is [var first, var second]
                    ? (first.Whole() - 1, second.Whole() - 1)
                : throw pair.Fault("Expected two points' numbers."),
            Offset = table.Find("offset")?.Bounds(QuantityKind.Offset) ?? Bounds.Free,
        };
        return new Reduction(type, task, choices);
    }
}
