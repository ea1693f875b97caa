using Kinematics.Tasks.Report.Drawing;

namespace Kinematics.Tasks.Report.Sheets;

/// <summary>A guided point or body against its targets.</summary>
internal sealed class GuidanceSheet(TaskResult result, DesignResult design, GuidanceRecord guidance)
    : DesignSheet(result, design)
{
    /// <summary>More distances than this are drawn as a curve.</summary>
    private const int MostDots = 100;

    protected override QuantityKind ErrorKind => QuantityKind.Length;

    private GuidanceErrorRecord Error => guidance.Error;

    private bool IsCurve => Target.Curve is not null;

    protected override Miss Miss()
    {
        var box = Box.Around(Target.Places());
        double span = double.Hypot(box.Width, box.Height);

        // Release 0.1.0 did not save the velocities. The span a second stands in for them.
        double fastest = Target.Velocities?.Max(velocity => velocity?.Magnitude) ?? 0;
        double velocityShare = Error.Velocity / (fastest > 0 ? fastest : span);
        double angleShare = Verdict.Rough * Error.Angle / Verdict.RoughAngle;
        double share = double.MaxNumber(Error.Max / span, double.MaxNumber(angleShare, velocityShare));
        if (share < Verdict.Exact)
        {
            return new Miss(IsCurve ? "It follows the curve exactly." : "It meets every target exactly.", 0, span);
        }

        string turn = double.IsNaN(Error.Angle) ? "" : $" and {Wording.Angle(Error.Angle)}";
        string speed = velocityShare > Verdict.Exact ? $", and a velocity by {Wording.Plain(Error.Velocity)}" : "";
        string what = IsCurve ? "curve" : "targets";
        return new Miss($"It misses the {what} by up to {Words.Show(ErrorKind, Error.Max)}{turn}{speed}.", share, span);
    }

    protected override void Describe()
    {
        double[] inputs = guidance.Samples(guidance.Inputs);
        double floor = Resolution.Floor(ErrorKind);
        double[] distances = Resolution.Zeroed(Error.Exactly(Error.Distances, inputs.Length), floor);
        AddErrors(floor);
        AddPivots(guidance.Pivots);
        AddPlacement();
        if (inputs.Length <= TargetShapes.MostNumbered)
        {
            string[] Row(double input, int k) =>
                [$"{k + 1}", Show(Input.Kind, input, 7), Words.Show(ErrorKind, distances[k], 3)];
            AddTable("Targets", ["Target", Input.Name, "Distance"], inputs.Select(Row));
        }

        if (guidance.Cognates is [_, ..] cognates)
        {
            AddCognates(cognates);
        }

        if (TraceTravel() is { } motion)
        {
            AddRun(motion, [.. Scenes(motion), DistanceChart(inputs, distances), .. MotionCharts(motion)]);
        }
    }

    private void AddErrors(double floor)
    {
        double sumFloor = guidance.Inputs.Length * floor * floor;
        AddFact("Worst distance", Show(ErrorKind, Error.Max));
        if (Error.Chamfer is { } chamfer)
        {
            AddFact("Chamfer distance", Show(ErrorKind, chamfer));
            return;
        }

        AddFact("Sum of squares", Wording.Plain(Resolution.Zeroed(Error.SumOfSquares, sumFloor)));
        if (Error.Stray is { } stray)
        {
            AddFact("Furthest from the targets' polyline", Show(ErrorKind, stray));
        }

        if (!double.IsNaN(Error.Angle))
        {
            AddFact("Worst angle error", Show(QuantityKind.Angle, Error.Angle));
        }

        if (!double.IsNaN(Error.Velocity))
        {
            AddFact("Worst velocity error", Wording.Plain(Resolution.Zeroed(Error.Velocity, floor)));
        }
    }

    private void AddPlacement()
    {
        string[] Row(string name, FrameRecord frame) =>
            [
                name,
                Show(QuantityKind.Offset, frame.X, Digits),
                Show(QuantityKind.Offset, frame.Y, Digits),
                Show(QuantityKind.Angle, frame.Rotation, Digits),
            ];

        List<string[]> rows = [Row("The spec's frame", guidance.Placement)];
        if (guidance.GuidedLink() is var (from, to, attachment))
        {
            rows.Add(Row($"Guided, on {from}–{to}", attachment));
        }

        AddTable("Placement", ["", "x", "y", "Rotation"], rows);
    }

    private void AddCognates(DesignRecord[] cognates)
    {
        string[] Row(string name, Func<DesignRecord, string> cell) => [name, .. cognates.Select(cell)];
        string Pivot(DesignRecord cognate, string name) =>
            Resolution.Place(((GuidanceRecord)cognate.Performance).Pivots.GetValueOrDefault(name), Digits);

        AddTable(
            "Roberts cognates",
            ["", .. cognates.Select((_, k) => $"Cognate {k + 1}")],
            [
                .. Info.Dimensions.Select(d => Row(d.Name, cognate => Show(d, cognate.Dimensions, Digits))),
                .. Info.Points.Select(point => Row(point.Name, cognate => Pivot(cognate, point.Name))),
                Row("Defects", DefectKinds),
            ],
            "Other four-bars that draw the same path."
        );
    }

    /// <summary>The path among the targets, with the linkage and without.</summary>
    private Scene[] Scenes(Motion motion)
    {
        var body = GuidedBody(motion);
        var targets = TargetShapes.Of(Target);
        SceneShape[] shapes =
        [
            new("curve", "generated path", "generated", body.Select(pose => pose.Origin).Items()) { Framed = true },
            targets,
            new(IsCurve ? "dots" : targets.Kind, null, "generated", [.. body.Select(Plotted.Item)]) { Moves = true },
        ];
        int drawn = targets.Items.Length;
        int all = guidance.Inputs.Length;
        string? note =
            !IsCurve && drawn < all
                ? FormattableString.Invariant($"{drawn:N0} of the {all:N0} targets are drawn.")
                : null;
        string title = IsCurve ? "Target curve and generated path" : "Targets and generated path";
        return [Linkage(motion, shapes), new(title, Words.Length, null, shapes) { Note = note }];
    }

    /// <summary>The guided body at each step, in the task's plane. A guided point does not turn.</summary>
    private Frame[] GuidedBody(Motion motion)
    {
        if (guidance.GuidedLink() is not var (from, to, attachment))
        {
            return Array.ConvertAll(Path(motion, Target.Point ?? "P", Target), point => new Frame(point, 0));
        }

        Frame Pose(Complex origin, Complex end)
        {
            var link = new Frame(origin, (end - origin).Phase);
            return new Frame(link.Place(attachment.Frame.Origin), link.Rotation + attachment.Frame.Rotation);
        }

        return [.. Path(motion, from, guidance).Zip(Path(motion, to, guidance), Pose)];
    }

    private Chart DistanceChart(double[] inputs, double[] distances)
    {
        // The worst of each stretch, so that thinning hides no peak.
        int stretch = (inputs.Length + TargetShapes.MostPoints - 1) / TargetShapes.MostPoints;
        int[] worst =
        [
            .. Enumerable.Range(0, inputs.Length).Chunk(stretch).Select(near => near.MaxBy(k => distances[k])),
        ];
        double[] Picked(double[] values) => Array.ConvertAll(worst, k => values[k]);

        var misses = new Series(
            "distance",
            "generated",
            Picked(inputs),
            Picked(distances),
            Dots: worst.Length <= MostDots
        );
        var (title, note) = IsCurve
            ? ("Distance between path and curve", "The greater of each one's distance from the other.")
            : ("Distance from each target", stretch > 1 ? "The worst of each few neighbours." : null);
        return ErrorChart(title, misses) with { Rules = [0], Note = note };
    }
}
