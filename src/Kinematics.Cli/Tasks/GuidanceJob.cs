using System.Numerics;
using Kinematics.Cli.Output;
using Kinematics.Cli.Results;
using Kinematics.Synthesis;

namespace Kinematics.Cli.Tasks;

/// <summary>Reads a task of the kind "path" or "motion".</summary>
internal sealed class GuidanceJob(Entry root, string kind) : IMechanismVisitor<Job>
{
    public static readonly string[] Keys = ["method", "target", "input", "placement", "pivots", "dimensions", "limits", "search", "construction", "reduction"];

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var task = ReadTask(T.Info);
        task.Validate(T.Info);
        var table = root.Section("construction").Allowing("offsets", "turns");
        var choices = new ConstructionChoices { Offsets = table.Find("offsets")?.Pair("[input, output]"), Turns = table.Find("turns")?.Pair("[input, output]", QuantityKind.Angle) };
        string? method = root.Find("method")?.Choice("least-squares", "minimax", "precision", "construction", "reduction")
            ?? (root.Find("reduction") is not null ? "reduction" : root.Find("construction") is not null || Constructions.Lack<T>(task, choices) is null ? "construction" : null);
        CommonKeys.Settings(root, method ?? "least-squares", method == "reduction" ? "reduction" : "search", method == "construction" ? ["reduction"] : Keys[^2..]);
        var options = CommonKeys.Search(root.Section("search"));
        var reduction = method == "reduction" ? ReadReduction(task, T.Info) : null;
        if (method == "construction" && Constructions.Lack<T>(task, choices) is { } lack)
        {
            throw new InvalidTaskException("method", lack);
        }

        return new Job(kind, method, T.Info, control =>
        {
            var search = control.Apply(options);
            IReadOnlyList<GuidanceDesign> Run(string name) => name switch
            {
                "construction" => Constructions.Solve<T>(task, choices),
                "reduction" => PointPositionReduction.Solve((PathTask)task, reduction, search),
                "precision" => GuidanceSynthesis.Precision<T>(task, search, control.Progress),
                "minimax" when Workshop.Minimised(root, T.Info) is { } tolerances => GuidanceSynthesis.RobustMinimax<T>(task, tolerances, search, control.Progress),
                "minimax" => GuidanceSynthesis.Minimax<T>(task, search, control.Progress),
                _ => GuidanceSynthesis.LeastSquares<T>(task, search, control.Progress),
            };

            // Left to itself, a task with choices to spare is met exactly if it can be, and as nearly as possible otherwise.
            // So are five poses, since rounding alone turns a slider into a long link.
            string[] methods = root.Find("method") is null && method == "construction" && task is MotionTask { Poses.Count: 5 } ? [method, "least-squares"]
                : method is not null ? [method]
                : GuidanceSynthesis.FreeChoices<T>(task) > 0 ? ["precision", "least-squares"] : ["least-squares"];
            string? cause = null;
            for (int k = 0; ; k++)
            {
                try
                {
                    return new GuidanceResult(Outcome.Of<T>(Run(methods[k])), task) { Method = methods[k], Note = cause is null ? null : $"{cause} These designs are the nearest instead." };
                }
                catch (NoDesignException none) when (k == methods.Length - 1)
                {
                    return new GuidanceResult([], task) { Method = methods[k], Obstacle = methods[0] == "construction" ? cause ?? none.Message : none.Message };
                }
                catch (NoDesignException none)
                {
                    cause = none.Message;
                }
            }
        })
        {
            WriteTarget = json => TargetFields.WriteGuidance(json, task),
        };
    }

    private static Frame Pose(Entry entry) => entry.List("[x, y, angle]") is [var x, var y, var angle]
        ? new Frame(x.Number(QuantityKind.Offset), y.Number(QuantityKind.Offset), angle.Number(QuantityKind.Angle))
        : throw entry.Fault("Expected [x, y, angle].");

    private static Region Place(Entry entry) => entry.List("[x, y]") is [var x, var y] ? new Region(x.Bounds(QuantityKind.Offset), y.Bounds(QuantityKind.Offset))
        : throw entry.Fault("Expected [x, y], in which each is a number, [low, high] or \"free\".");

    private GuidanceTask ReadTask(MechanismInfo info)
    {
        var target = root.Required("target").Allowing(["point", "link", "inputs", "closed", .. kind == "path" ? ["points", "velocities"] : (string[])["poses", "angle_weight"], .. TargetFile.Keys]);
        var (input, placement) = (root.Section("input").Allowing("start", "speed"), root.Section("placement").Allowing("x", "y", "rotation"));
        TargetFile.LoadGuidance(root, kind == "path" ? "points" : "poses", info, input.Find("speed")?.Number(QuantityKind.Number) ?? 0);
        if (target.Find("velocities") is { } given && input.Find("speed") is null)
        {
            throw given.Fault("Velocities need the input's speed. Give it as 'speed' in [input].");
        }

        GuidanceTask task = kind == "path"
            ? new PathTask
            {
                Points = target.Required("points").List("a file's name, or points such as [[0, 0], [1, 2]]").ConvertAll(point => point.Point()),
                Velocities = target.Find("velocities")?.List("one [x, y] or [] for each point").ConvertAll(v => v.Value is List<Entry> { Count: 0 } ? null : (Complex?)v.Point()) ?? [],
            }
            : new MotionTask
            {
                Poses = target.Required("poses").List("a file's name, or poses such as [[0, 0, 90], [1, 2, 45]]").ConvertAll(Pose),
                AngleWeight = target.Find("angle_weight")?.Number(QuantityKind.Length) * (180 / Math.PI),
            };
        return task with
        {
            Point = target.Find("point")?.Text(),
            Link = target.Find("link") is not { } link ? null
                : link.List("two of its points, such as [\"A\", \"B\"]") is [var from, var to] ? (from.Text(), to.Text()) : throw link.Fault("Name the link by two of its points."),
            Inputs = target.Find("inputs")?.List("the input at each target").ConvertAll(entry => entry.Number(info.Input.Kind)) ?? [],
            InputSpeed = input.Find("speed")?.Number(info.Input.Kind),
            Closed = target.Find("closed")?.Flag() ?? false,
            InputStart = input.Find("start")?.Bounds(info.Input.Kind) ?? Bounds.Free,
            Origin = new Region(placement.Find("x")?.Bounds(QuantityKind.Offset) ?? Bounds.Free, placement.Find("y")?.Bounds(QuantityKind.Offset) ?? Bounds.Free),
            Rotation = placement.Find("rotation")?.Bounds(QuantityKind.Angle) ?? Bounds.Free,
            Pivots = root.Section("pivots").Allowing(info.Points.Select(p => p.Name)).Items().ToDictionary(item => item.Key, item => Place(item.Value)),
            Dimensions = CommonKeys.Dimensions(root, info),
            Limits = CommonKeys.Limits(root.Section("limits"), info),
        };
    }

    private ReductionChoices ReadReduction(GuidanceTask task, MechanismInfo info)
    {
        var table = root.Section("reduction").Allowing("pole", "pair", "offset");
        var choices = new ReductionChoices
        {
            Pivot = table.Find("pole")?.Choice("O4", "B") switch { "O4" => PoleAt.FixedPivot, "B" => PoleAt.MovingPivot, _ => null },
            Pair = table.Find("pair") is not { } pair ? (0, 3)
                : pair.List("two points' numbers, such as [1, 4]") is [var first, var second] ? (first.Whole() - 1, second.Whole() - 1) : throw pair.Fault("Expected two points' numbers."),
            Offset = table.Find("offset")?.Bounds(QuantityKind.Offset) ?? Bounds.Free,
        };
        PointPositionReduction.Validate(info == FourBar.Info && task is PathTask path ? path
            : throw new InvalidTaskException("method", "The reduction belongs to a path of the built-in FourBar."), choices);
        return choices;
    }
}
