using Kinematics.Guidance;
using Kinematics.Solving;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "path" or "motion".</summary>
internal sealed class GuidanceJob(Entry root, MechanismType type)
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

    private readonly MechanismInfo info = type.Info;

    /// <summary>What was taken from a drawing, if the curve is one.</summary>
    private string? drawingNotice;

    public Job Read()
    {
        var (task, notice) = RepeatedTargets.Merge(ReadTask(), info, root.Required("target"));
        task.Validate(info);
        var table = root.Section("construction").Allowing("offsets", "turns");
        var choices = new ConstructionChoices
        {
            Offsets = table.Find("offsets")?.Pair("[input, output]"),
            Turns = table.Find("turns")?.Pair("[input, output]", QuantityKind.Angle),
        };
        string? method = root.Find("method")
            ?.Choice("least-squares", "minimax", "precision", "construction", "reduction")
            ?? ImpliedMethod(task, choices);
        if (task is CurveTask && method is not ("least-squares" or "minimax"))
        {
            new GuidanceTargets(task, info).RefuseCurve();
        }

        CommonKeys.RefuseSettings(root, method ?? "least-squares", MethodsWithTables.Where(other => other != method));
        var options = CommonKeys.Search(root.Section("search"));
        var reduction = method == "reduction" ? ReadReduction(task) : null;
        if (method == "construction")
        {
            Constructions.Validate(type, task, choices);
        }

        IReadOnlyList<GuidanceDesign> Run(string name, Workers workers) =>
            name switch
            {
                "construction" => Constructions.Solve(type, task, choices),
                "reduction" => reduction!.Solve(workers.Options, default),
                "precision" => GuidanceSynthesis.SearchExact(type, task, workers),
                "minimax" when new ToleranceKeys(root, info).Minimised is { } tolerances =>
                    GuidanceSynthesis.SearchRobust(type, task, tolerances, workers),
                _ => GuidanceSynthesis.Search(type, task, name == "minimax" ? Aim.Minimax : Aim.LeastSquares, workers),
            };

        ResultRecord Solve(Control control, Recorder recorder)
        {
            var methods = new GuidanceFallback(name => Run(name, control.Workers(options)));

            // Left to itself, a task with choices to spare is met exactly if it can be, and as nearly as possible
            // otherwise. So are five poses, since rounding alone turns a slider into a long link.
            string first = method ?? (FreeChoices.Of(type, task) > 0 ? "precision" : "least-squares");
            bool isFivePoses = first == "construction" && task is MotionTask { Poses.Count: 5 };
            bool mayGiveWay = root.Find("method") is null && (first == "precision" || isFivePoses);
            var outcome = mayGiveWay ? methods.ExactOrNearest(first) : methods.Attempt(first);

            // In the same way, a practical design may be only near to targets that an absurd one meets.
            GuidanceDesign? Nearest() => Practicality.Nearest(type, task, control.Workers(options).Options);
            return recorder.Result(outcome, task, mayGiveWay && outcome.Method == first ? Nearest : null);
        }

        return new Job(Solve, method, GuidanceResults.Target(task), drawingNotice ?? notice);
    }

    /// <summary>The method of a task that names none, if its tables or its pivots call for one.</summary>
    private string? ImpliedMethod(GuidanceTask task, ConstructionChoices choices)
    {
        if (root.Find("reduction") is not null)
        {
            return "reduction";
        }

        // Only a search can steer towards requirements.
        bool fits = task.Limits.Requirements is null && Constructions.Fit(type, task, choices);
        if (root.Find("construction") is not null || fits)
        {
            return "construction";
        }

        return task is CurveTask ? "least-squares" : null;
    }

    private static CurveTask ReadCurve(Entry target)
    {
        var points = target.Required("curve").List("a file's name, or points such as [[0, 0], [1, 2]]");
        return new CurveTask { Curve = points.ConvertAll(point => point.Point()) };
    }

    private static PathTask ReadPath(Entry target)
    {
        static Complex? Velocity(Entry entry) => entry.Value is List<Entry> and [] ? null : entry.Point();

        var points = target.Required("points").List("a file's name, or points such as [[0, 0], [1, 2]]");
        return new PathTask
        {
            Points = points.ConvertAll(point => point.Point()),
            Velocities = target.Find("velocities")?.List("one [x, y] or [] for each point").ConvertAll(Velocity) ?? [],
        };
    }

    private static MotionTask ReadMotion(Entry target) =>
        new()
        {
            Poses = target
                .Required("poses")
                .List("a file's name, or poses such as [[0, 0, 90], [1, 2, 45]]")
                .ConvertAll(Pose),
            // The file gives a distance for each degree, and the runtime takes one for each radian.
            AngleWeight = target.Find("angle_weight")?.Number(QuantityKind.Length) * (180 / Math.PI),
        };

    private static (string, string) ReadLink(Entry link) =>
        link.List("two of its points, such as [\"A\", \"B\"]") is [var from, var to]
            ? (from.Text(), to.Text())
            : throw link.Fault("Name the link by two of its points.");

    private static (int, int) ReadPair(Entry pair) =>
        pair.List("two points' numbers, such as [1, 4]") is [var first, var second]
            ? (first.Whole() - 1, second.Whole() - 1)
            : throw pair.Fault("Expected two points' numbers.");

    private static Frame Pose(Entry entry) =>
        entry.List("[x, y, angle]") is [var x, var y, var angle]
            ? new Frame(x.Number(QuantityKind.Offset), y.Number(QuantityKind.Offset), angle.Number(QuantityKind.Angle))
            : throw entry.Fault("Expected [x, y, angle].");

    private static Region Place(Entry entry) =>
        entry.List("[x, y]") is [var x, var y]
            ? new Region(x.Bounds(QuantityKind.Offset), y.Bounds(QuantityKind.Offset))
            : throw entry.Fault("Expected [x, y], in which each is a number, [low, high] or \"free\".");

    private GuidanceTask ReadTask()
    {
        bool isPath = root.Required("task").Text() == "path";
        string[] ownKeys = isPath
            ? ["points", "curve", "velocities", .. TargetDrawing.Keys]
            : ["poses", "angle_weight"];
        var target = root.Required("target")
            .Allowing(["point", "link", "inputs", "closed", .. ownKeys, .. TargetFile.Keys]);
        var input = root.Section("input").Allowing("start", "speed");
        var placement = root.Section("placement").Allowing("x", "y", "rotation");
        double speed = input.Find("speed")?.AsWritten(info.Input.Kind) ?? 0;
        bool isCurve = target.Find("curve") is not null;
        drawingNotice = TargetDrawing.Load(root);
        if (isCurve)
        {
            target.Find("points")?.Refuse("Give 'points' to pass through, or a 'curve' to follow, but not both.");
            target
                .Find("velocities")
                ?.Refuse("A curve has no velocities. Leave them out, or give 'points' in place of 'curve'.");
            TargetFile.LoadCurve(root);
        }
        else
        {
            TargetFile.LoadGuidance(root, isPath ? "points" : "poses", info, speed);
        }

        target
            .Find("velocities")
            ?.Require(
                input.Find("speed") is not null,
                "Velocities need the input's speed. Give it as 'speed' in [input]."
            );

        GuidanceTask task = (isPath, isCurve) switch
        {
            (_, true) => ReadCurve(target),
            (true, _) => ReadPath(target),
            _ => ReadMotion(target),
        };
        return task with
        {
            Point = target.Find("point")?.Text(),
            Link = target.Find("link") is { } link ? ReadLink(link) : null,
            Inputs = target
                .Find("inputs")
                ?.List("the input at each target")
                .ConvertAll(entry => entry.Number(info.Input.Kind))
                ?? [],
            InputSpeed = input.Find("speed")?.Number(info.Input.Kind),
            Closed = target.Find("closed")?.Flag() ?? false,
            InputStart = input.BoundsOf("start", info.Input.Kind),
            Origin = new Region(
                placement.BoundsOf("x", QuantityKind.Offset),
                placement.BoundsOf("y", QuantityKind.Offset)
            ),
            Rotation = placement.BoundsOf("rotation", QuantityKind.Angle),
            Pivots = root.Section("pivots")
                .Allowing(info.Points.Select(p => p.Name))
                .Items()
                .ToDictionary(item => item.Key, item => Place(item.Value)),
            Dimensions = CommonKeys.Dimensions(root, info),
            Limits = CommonKeys.Limits(root, info, guides: true),
        };
    }

    private Reduction ReadReduction(GuidanceTask task)
    {
        var table = root.Section("reduction").Allowing("pole", "pair", "offset");
        string[] poles = Reduction.PoleNames(type, task);
        var choices = new ReductionChoices
        {
            Pivot = table.Find("pole") is { } pole ? (PoleAt)poles.IndexOf(pole.Choice(poles)) : null,
            Pair = table.Find("pair") is { } pair ? ReadPair(pair) : (0, 3),
            Offset = table.BoundsOf("offset", QuantityKind.Offset),
        };
        return new Reduction(type, task, choices);
    }
}
