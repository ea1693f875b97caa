using System.Numerics;
using Kinematics.Search;

namespace Kinematics.Guidance;

/// <summary>A path or motion task, checked and brought into one form.</summary>
internal sealed class Goal
{
    /// <summary>
    /// The miss that counts as none, as a share of the targets' size. Roots come to within about 1e-13. Linkages
    /// along the valley beside one, which are no solutions, miss by 1e-8 and more.
    /// </summary>
    public const double Exactness = 1e-10;

    /// <summary>What rounding adds to a miss, as a share of the targets' distance from the origin.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Targets that are nearer than this share of their size are one.</summary>
    private const double SameTarget = 1e-9;

    private const int MostTargets = 100_000;

    /// <param name="task">The task.</param>
    /// <param name="info">The mechanism.</param>
    /// <param name="checkTargets">False admits repeated targets and any timing, which only a search cannot take.</param>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    public Goal(GuidanceTask task, MechanismInfo info, bool checkTargets = true)
    {
        (Task, Info, Carrier) = (
            task.Closed ? task with { Limits = task.Limits with { FullTurn = true } } : task,
            info,
            BodyOf(task, info)
        );
        var (path, poses) = (task as PathTask, (task as MotionTask)?.Poses ?? []);
        Speed = task.InputSpeed ?? (path?.Velocities.Any(velocity => velocity is not null) == true ? 1 : 0);
        Require(
            task.InputSpeed is null || Math.Abs(Speed) is > 1e-30 and < 1e30,
            "input.speed",
            "The speed must be finite, and differ from 0."
        );
        (Points, Turns, Velocities) = (
            [.. path?.Points ?? poses.Select(p => p.Origin)],
            [.. poses.Select(p => p.Rotation)],
            [.. path?.Velocities.Select(velocity => velocity / Speed) ?? []]
        );
        Key = path is null ? "target.poses" : "target.points";
        Require(Points.Length is >= 2 and <= MostTargets, Key, $"There must be between 2 and {MostTargets} targets.");
        Require(
            Points.All(p => p.Magnitude < 1e30) && Turns.All(turn => Math.Abs(turn) < 1e6),
            Key,
            "Every value must be finite, and less than 1e30."
        );
        Centre = Points.Aggregate(Complex.Add) / Points.Length;
        Size = Points.Max(p => (p - Centre).Magnitude);
        Require(
            Size > Math.Max(1e-30, 1e-10 * Centre.Magnitude),
            Key,
            $"All targets lie at {Plane.Show(Centre)}."
                + (Turns.Length > 0 ? " The body only turns about that point, so one pivot there guides it." : "")
        );
        AngleWeight = (task as MotionTask)?.AngleWeight ?? Size;
        Require(AngleWeight is > 0 and < 1e30, "target.angle_weight", "The weight of an angle must be positive.");

        Chords = new double[Points.Length];
        for (int k = 1; k < Points.Length; k++)
        {
            Require(
                !checkTargets || IsTimed || !Coincide(k - 1, k),
                Key,
                $"Targets {k} and {k + 1} are the same. Leave one out{(Turns.Length > 0 ? "" : ", or give the inputs if the point should rest there")}.",
                k
            );
            Chords[k] = Chords[k - 1] + Apart(k - 1, k);
        }

        if (checkTargets)
        {
            CheckTiming();
        }

        CheckPlacement();
        Task.Limits.Validate(info);
        DesignSpace.DimensionBounds(info, task.Dimensions);
    }

    public GuidanceTask Task { get; }

    public MechanismInfo Info { get; }

    public GuidedBody Carrier { get; }

    /// <summary>The key of the targets in a task file.</summary>
    public string Key { get; }

    public Complex[] Points { get; }

    /// <summary>The body's rotation at each target. Empty for a path.</summary>
    public double[] Turns { get; }

    /// <summary>By the input, not by time.</summary>
    public Complex?[] Velocities { get; }

    /// <summary>The input's speed, or 0 if nothing depends on it.</summary>
    public double Speed { get; }

    /// <summary>1 if the input must rise from target to target, -1 if it must fall, and else 0.</summary>
    public int Direction => IsTimed ? Math.Sign(Task.Inputs[^1] - Task.Inputs[0]) : Math.Sign(Speed);

    public Complex Centre { get; }

    /// <summary>How far the targets reach from their centre.</summary>
    public double Size { get; }

    /// <summary>The greatest miss of a design that a search may call exact.</summary>
    public double ExactWithin => Exactness * Size + Rounding * Centre.Magnitude;

    public double AngleWeight { get; }

    /// <summary>The change of the input by which an error of a velocity counts as a distance.</summary>
    public double VelocityWeight => Info.Input.IsDistance ? Size : 1;

    /// <summary>The way from the first target to each, along straight lines.</summary>
    public double[] Chords { get; }

    public bool IsTimed => Task.Inputs.Count > 0;

    public bool Coincide(int a, int b) => Apart(a, b) <= SameTarget * Size;

    public double Apart(int a, int b) =>
        double.Hypot(
            (Points[a] - Points[b]).Magnitude,
            Turns.Length > 0 ? AngleWeight * Angle.Wrap(Turns[a] - Turns[b]) : 0
        );

    private static GuidedBody BodyOf(GuidanceTask task, MechanismInfo info)
    {
        if (info.Kernels.Partials.Count == 0)
        {
            throw new InvalidTaskException(
                "mechanism",
                $"Paths and motions need a planar mechanism with one input and with points, which {info.Name} is not."
            );
        }

        if (task is { Point: null, Link: null } && !info.Points.Any(p => p.Name == "P"))
        {
            return info.Links.Where(points => !points.Any(p => info.Points[p].IsFixed)).ToList() is [var coupler]
                ? new GuidedBody(null, (coupler[0], coupler[1]))
                : throw new InvalidTaskException(
                    "target",
                    $"{info.Name} has no point P. Name the 'point' to guide, or a 'link' by two of its points."
                );
        }

        int point = task is { Point: null, Link: not null }
            ? -1
            : GuidedBody.IndexOf(info, task.Point ?? "P", "target.point");
        var (from, to) = task.Link is { } link ? GuidedBody.LinkOf(info, link, "target.link") : (-1, -1);
        var links = info
            .Links.Where(points =>
                points.Contains(point) && (from < 0 || (points.Contains(from) && points.Contains(to)))
            )
            .ToList();
        string? fault =
            point < 0 ? null
            : info.Points[point].IsFixed ? "is fixed to the ground"
            : from >= 0 && links.Count == 0 ? "is not on that link"
            : task is MotionTask && from < 0 && links.Count != 1
                ? "does not lie on exactly one link. Name the body's 'link' by two of its points"
            : null;
        if (fault is not null)
        {
            throw new InvalidTaskException("target.point", $"{info.Points[point].Name} {fault}.");
        }

        return task is MotionTask && from < 0
            ? new GuidedBody(point < 0 ? null : point, (links[0][0], links[0][1]))
            : new GuidedBody(point < 0 ? null : point, from < 0 ? null : (from, to));
    }

    private static void Require(bool holds, string key, string message, int? row = null)
    {
        if (!holds)
        {
            throw new InvalidTaskException(key, message) { Row = row };
        }
    }

    private void CheckTiming()
    {
        var inputs = Task.Inputs;
        bool turns = Info.Input.Kind == QuantityKind.Angle;
        Require(
            !Task.Closed || turns,
            "target.closed",
            $"The input '{Info.Input.Name}' is not an angle, so the motion cannot close."
        );
        Require(
            Velocities.Length == 0
                || (Velocities.Length == Points.Length && Velocities.All(v => v is not { Magnitude: not < 1e30 })),
            "target.velocities",
            $"There must be one finite velocity, or an empty one, for each of the {Points.Length} points."
        );
        if (!IsTimed)
        {
            return;
        }

        Require(
            inputs.Count == Points.Length,
            "target.inputs",
            $"There are {Points.Length} targets, but {inputs.Count} inputs."
        );
        for (int k = 1; k < inputs.Count; k++)
        {
            Require(
                (inputs[k] - inputs[k - 1]) * (inputs[^1] - inputs[0]) > 0,
                "target.inputs",
                $"The inputs must keep rising or keep falling, which input {k + 1} does not.",
                k
            );
        }

        Require(
            Speed * Direction >= 0,
            "target.inputs",
            $"The inputs {(Direction > 0 ? "rise" : "fall")}, but the input's speed is {(Speed > 0 ? "positive" : "negative")}."
        );
        double most =
            !turns ? 1e30
            : Task.Closed ? Math.Tau
            : 10 * Math.Tau;
        Require(
            Math.Abs(inputs[^1] - inputs[0]) <= most * (1 + 1e-12),
            "target.inputs",
            $"The inputs must lie within {Info.Input.Show(most)} of each other."
        );
    }

    private void CheckPlacement()
    {
        foreach (
            var (key, bounds) in new[]
            {
                ("input.start", Task.InputStart),
                ("placement.x", Task.Origin.X),
                ("placement.y", Task.Origin.Y),
                ("placement.rotation", Task.Rotation),
            }.Concat(
                Task.Pivots.SelectMany(
                    pivot => new[] { pivot.Value.X, pivot.Value.Y },
                    (pivot, side) => ($"pivots.{pivot.Key}", side)
                )
            )
        )
        {
            Require(bounds.IsValid, key, "The low bound lies above the high bound.");
        }

        foreach (string name in Task.Pivots.Keys)
        {
            GuidedBody.IndexOf(Info, name, $"pivots.{name}");
        }
    }
}
