using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>A path or motion task, checked and brought into one form.</summary>
internal sealed class GuidanceTargets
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

    /// <summary>Values lie within this and its inverse, so that their squares and products stay finite.</summary>
    private const double Largest = 1e30;

    private const double LargestAngle = 1e6;
    private const int MostTargets = 100_000;
    private const int MostTurns = 10;

    /// <summary>The places at which a descent compares a path with a curve. They fill whole vectors.</summary>
    private const int CurveStations = 24;

    /// <summary>Inputs from degrees may pass their limit by this share.</summary>
    private const double InputSlack = 1e-12;

    /// <param name="task">The task.</param>
    /// <param name="info">The mechanism.</param>
    /// <param name="checkTargets">False admits repeated targets and any timing, which a search cannot take.</param>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    public GuidanceTargets(GuidanceTask task, MechanismInfo info, bool checkTargets = true)
    {
        ArgumentNullException.ThrowIfNull(task);
        Task = task.Closed ? task with { Limits = task.Limits with { FullTurn = true } } : task;
        Info = info;
        Body = GuidedBodies.Of(task, info);
        var path = task as PathTask;
        var motion = task as MotionTask;
        var velocities = path?.Velocities ?? [];
        Speed = task.InputSpeed ?? (velocities.Any(velocity => velocity is not null) ? 1 : 0);
        bool moves = task.InputSpeed is null || Math.Abs(Speed) is > 1 / Largest and < Largest;
        Require.That(moves, "input.speed", "The speed must be finite, and differ from 0.");

        (Key, Points) = task switch
        {
            CurveTask curve => ("target.curve", curve.Curve.ToArray()),
            PathTask => ("target.points", [.. path!.Points]),
            _ => ("target.poses", [.. motion!.Poses.Select(pose => pose.Origin)]),
        };
        Turns = [.. motion?.Poses.Select(pose => pose.Rotation) ?? []];
        Velocities = [.. velocities.Select(velocity => velocity / Speed)];
        Require.That(
            Points.Length is >= 2 and <= MostTargets,
            Key,
            $"There must be between 2 and {MostTargets} targets."
        );
        bool areFinite = Points.All(p => p.Magnitude < Largest) && Turns.All(turn => Math.Abs(turn) < LargestAngle);
        Require.That(areFinite, Key, "Every value must be finite, and less than 1e30.");

        Centre = Points.Aggregate(Complex.Add) / Points.Length;
        Size = Points.Max(point => (point - Centre).Magnitude);
        string onePivot = HasRotations ? " The body only turns about that point, so one pivot there guides it." : "";
        bool hasSize = Size > Math.Max(1 / Largest, Exactness * Centre.Magnitude);
        Require.That(hasSize, Key, $"All targets lie at {Plane.Show(Centre)}.{onePivot}");
        AngleWeight = motion?.AngleWeight ?? Size;
        Require.That(
            AngleWeight is > 0 and < Largest,
            "target.angle_weight",
            "The weight of an angle must be positive."
        );

        if (task is CurveTask)
        {
            Curve = new TargetCurve(Points, task.Closed, Centre);
            Points = Curve.Backbone.Evenly(CurveStations - 1);
        }

        Chords = new double[Points.Length];
        for (int k = 1; k < Points.Length; k++)
        {
            Chords[k] = Chords[k - 1] + Apart(k - 1, k);
        }

        if (checkTargets)
        {
            CheckCurve();
            CheckTargets();
            CheckTiming();
        }

        CheckPlacement();
        Require.That(
            task.Limits.Stray is null or > 0,
            "limits.stray",
            "The limit on straying must be positive, or inf."
        );
        LimitKind.ValidateAll(Task.Limits, info);
        ParameterSpace.DimensionBounds(info, task.Dimensions);
    }

    public GuidanceTask Task { get; }

    public MechanismInfo Info { get; }

    public GuidedBody Body { get; }

    /// <summary>The key of the targets in a task file.</summary>
    public string Key { get; }

    /// <summary>The targets' places. Those of a curve cut it into equal lengths, and include both ends.</summary>
    public Complex[] Points { get; }

    /// <summary>The curve, if the task is to follow one.</summary>
    public TargetCurve? Curve { get; }

    /// <summary>The body's rotation at each target. Empty for a path.</summary>
    public double[] Turns { get; }

    public bool HasRotations => Turns.Length > 0;

    /// <summary>By the input, not by time.</summary>
    public Complex?[] Velocities { get; }

    /// <summary>The input's speed, or 0 if nothing depends on it.</summary>
    public double Speed { get; }

    /// <summary>1 if the input must rise from target to target, -1 if it must fall, and else 0.</summary>
    public int Direction => Math.Sign(IsTimed ? Task.Inputs[^1] - Task.Inputs[0] : Speed);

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

    public StrayRule StrayRule => field ??= new StrayRule(Points, Task);

    public bool IsTimed => Task.Inputs.Count > 0;

    /// <summary>Whether the last target of a closed motion is the first one again.</summary>
    public bool Returns => Task.Closed && Coincide(0, Points.Length - 1);

    public bool Coincide(int a, int b) => Apart(a, b) <= SameTarget * Size;

    public double Apart(int a, int b)
    {
        double turn = HasRotations ? Angle.Wrap(Turns[a] - Turns[b]) : 0;
        return double.Hypot((Points[a] - Points[b]).Magnitude, AngleWeight * turn);
    }

    /// <exception cref="InvalidTaskException">
    /// The task has a curve, which no method for exact designs can take.
    /// </exception>
    public void RefuseCurve() =>
        Require.That(
            Curve is null,
            "method",
            "A linkage can meet only a few points exactly, and not a whole curve. Use least-squares or minimax."
        );

    /// <summary>The first target that follows its predecessor in a faulty way, or 0 if none does.</summary>
    private int FirstFaulty(Func<int, bool> isFaulty) =>
        Enumerable.Range(1, Points.Length - 1).FirstOrDefault(isFaulty);

    private void CheckCurve()
    {
        Require.That(
            Curve is null || !IsTimed,
            "target.inputs",
            "A curve has no timing. Leave the inputs out, or give 'points' in place of 'curve'."
        );
        Require.That(
            Curve is null || Task.Limits.Stray is null,
            "limits.stray",
            "A curve is judged along its whole length, so any straying is part of its error. Leave this limit out."
        );
    }

    private void CheckTargets()
    {
        int k = FirstFaulty(k => !IsTimed && Curve is null && Coincide(k - 1, k));
        string orRest = HasRotations ? "" : ", or give the inputs if the point should rest there";
        Require.That(k == 0, Key, $"Targets {k} and {k + 1} are the same. Leave one out{orRest}.", k);

        bool canClose = !Task.Closed || Info.Input.Kind == QuantityKind.Angle;
        Require.That(
            canClose,
            "target.closed",
            $"The input '{Info.Input.Name}' is not an angle, so the motion cannot close."
        );
        bool areFinite = Velocities.All(velocity => velocity is null or { Magnitude: < Largest });
        Require.That(
            Velocities.Length == 0 || (Velocities.Length == Points.Length && areFinite),
            "target.velocities",
            $"There must be one finite velocity, or an empty one, for each of the {Points.Length} points."
        );
    }

    private void CheckTiming()
    {
        if (!IsTimed)
        {
            return;
        }

        const string key = "target.inputs";
        var inputs = Task.Inputs;
        double range = inputs[^1] - inputs[0];
        Require.That(
            inputs.Count == Points.Length,
            key,
            $"There are {Points.Length} targets, but {inputs.Count} inputs."
        );
        int k = FirstFaulty(k => !((inputs[k] - inputs[k - 1]) * range > 0));
        Require.That(k == 0, key, $"The inputs must keep rising or keep falling, which input {k + 1} does not.", k);

        var (way, against) = range > 0 ? ("rise", "negative") : ("fall", "positive");
        Require.That(Speed * Direction >= 0, key, $"The inputs {way}, but the input's speed is {against}.");
        double most = Info.Input.Kind == QuantityKind.Angle ? Math.Tau * (Task.Closed ? 1 : MostTurns) : Largest;
        bool isWithin = Math.Abs(range) <= most * (1 + InputSlack);
        Require.That(isWithin, key, $"The inputs must lie within {Info.Input.Show(most)} of each other.");
    }

    private void CheckPlacement()
    {
        static void Check(string key, params Bounds[] all) =>
            Array.ForEach(all, bounds => Require.Ordered(bounds, key, "The low bound lies above the high bound."));
        Require.InputStart(Task.InputStart, Info.Input.IsDistance ? Size + Centre.Magnitude : 1);
        Check("placement.x", Task.Origin.X);
        Check("placement.y", Task.Origin.Y);
        Check("placement.rotation", Task.Rotation);
        foreach (var (name, region) in Task.Pivots)
        {
            Check($"pivots.{name}", region.X, region.Y);
            GuidedBody.IndexOf(Info, name, $"pivots.{name}");
        }
    }
}
