using Kinematics.Tasks.Report.Drawing;

namespace Kinematics.Tasks.Report.Sheets;

/// <summary>One assembly's motion, with its polodes and straightness if the task asked for them.</summary>
internal sealed class AnalysisSheet(TaskResult result, DesignResult design, AnalysisRecord analysis)
    : DesignSheet(result, design)
{
    private const int MostTurns = 12;
    private const int StepsPerTurn = Steps / 2;
    private const int MostPoleSteps = 1440;

    protected override Miss? Miss() => null;

    protected override void Describe()
    {
        var (first, last) = Record.Travel;
        string travel = $"{Show(Input.Kind, first, 5)} to {Show(Input.Kind, last, 5)}";
        AddFact($"Travel of {Input.Name}", travel);
        AddFact("Circuit", Wording.Plain(analysis.Circuit));

        double turns = Input.Kind == QuantityKind.Angle ? Math.Abs(last - first) / FullTurn : 1;
        bool isCut = turns > MostTurns;
        double end = isCut ? first + Math.CopySign(FullTurn * MostTurns, last - first) : last;
        int steps = (int)Math.Clamp(Math.Round(turns * StepsPerTurn), Steps, MostTurns * StepsPerTurn);
        if (Trace(first, end, steps) is not { } motion)
        {
            return;
        }

        var (drawn, polodes) = Rolling(end) ?? (motion, []);
        var band = analysis.Straightness;
        var scene = Linkage(drawn, band is null ? polodes : [.. polodes, Stretch(band)]);
        if (isCut)
        {
            scene = scene with { Note = $"The first {MostTurns} turns are shown. {scene.Note}" };
        }

        List<Figure> figures = [scene, OutputChart("Output", motion.Curve(Output))];
        if (band is not null)
        {
            AddStraightness(band, figures);
        }

        double speed = Input.Kind.FromFile(Target.Required(Target.Speed));
        AddRun(drawn, [.. figures, .. MotionCharts(motion, speed)]);
    }

    /// <summary>A frame whose x axis is the band's middle line.</summary>
    private static Frame Line(StraightnessRecord band) => new(band.Centre, double.DegreesToRadians(band.Direction));

    private static SceneShape Stretch(StraightnessRecord band)
    {
        double[] End(int side) => Line(band).Place(side * band.Length / 2).Item();
        return new SceneShape("curve", "straight stretch", "second", [End(-1), End(1)]);
    }

    /// <summary>
    /// The poles are saved at the task's own steps, so the linkage is drawn at those, up to an input.
    /// </summary>
    private (Motion Motion, SceneShape[] Shapes)? Rolling(double end)
    {
        if (analysis.Curvature is not { } saved || analysis.Traced(Input.Name) is not [var first, ..] inputs)
        {
            return null;
        }

        double reach = Math.Abs(end - first) * (1 + Plotted.Slack);
        int shown = inputs.Count(input => Math.Abs(input - first) <= reach);
        int stride = 1 + Math.Max(0, shown - 2) / MostPoleSteps;
        int[] steps = [.. Enumerable.Range(0, shown).Where(step => step % stride == 0)];
        if (steps.Length == 0 || Trace(first, inputs[steps[^1]], steps.Length - 1) is not { } motion)
        {
            return null;
        }

        var links = saved.Exactly(saved.Link, inputs.Length);
        var others = saved.Exactly(saved.Against, inputs.Length);
        var poles = saved.Exactly(saved.Pole, inputs.Length);
        DrawnCircle? CircleAt(CirclesRecord circles, int step) =>
            DrawnCircle.Of(
                circles.Exactly(circles.Through, inputs.Length)[step],
                circles.Exactly(circles.Centre, inputs.Length)[step],
                circles.Exactly(circles.CentreDirection, inputs.Length)[step]
            );
        PoleStep PoleAt(int step) =>
            new(links[step].Frame, others[step].Frame, poles[step], CircleAt(saved.InflectionCircle, step));

        var osculating =
            from point in saved.OsculatingCircles
            let circles = steps.Select(step => CircleAt(point.Value, step))
            select Polodes.MovingCircle($"osculating circle of {point.Key}", "generated dashed", circles);
        return (motion, [.. Polodes.Shapes(Array.ConvertAll(steps, PoleAt)), .. osculating]);
    }

    private void AddStraightness(StraightnessRecord band, List<Figure> figures)
    {
        AddFact("Straight length", Words.Show(QuantityKind.Length, band.Length));
        AddFact("Deviation, each way", Show(QuantityKind.Length, band.Deviation));
        if (Trace(band.Reach.Low, band.Reach.High) is not { } motion)
        {
            return;
        }

        double[] across = Array.ConvertAll(Path(motion, band.Point, band), place =>
            Line(band).PointAt(place).Imaginary
        );
        var chart = Chart(
            $"Deviation of {band.Point} from the line",
            Words.Axis(QuantityKind.Length),
            new Series("deviation", "generated", motion.Inputs(), across)
        );
        figures.Add(Resolution.Clean(QuantityKind.Length, chart with { Rules = [-band.Deviation, band.Deviation] }));
    }
}
