using Kinematics.Tasks.Report.Drawing;

namespace Kinematics.Tasks.Report.Sheets;

/// <summary>A four-bar that was designed at one position, for a function or a path, over its working range.</summary>
internal sealed class CurvatureSheet(TaskResult result, DesignResult design, CurvatureRecord curvature)
    : DesignSheet(result, design)
{
    protected override QuantityKind ErrorKind => curvature.Inversion is null ? QuantityKind.Length : QuantityKind.Angle;

    protected override Miss Miss() =>
        new("It has the prescribed motion in its design position.", Share: 0, Size: double.NaN);

    protected override void Describe()
    {
        var (low, high) = curvature.AccurateRange;
        AddFact("Worst error", Show(ErrorKind, curvature.Error.Max));
        AddFact("Error under 1%", Words.Range(QuantityKind.Angle, low, high));
        AddPivots(curvature.Pivots);
        AddTable(
            "Construction",
            ["Quantity", "Value"],
            [
                .. curvature.Inversion is null ? [] : Rows(curvature.Inversion),
                ["Pole", Resolution.Place(curvature.Pole)],
                ["Inflection pole", Resolution.Place(curvature.InflectionPole)],
            ]
        );
        if (TraceTravel() is { } motion)
        {
            var figures = curvature.Inversion is { } inversion ? OfFunction(motion, inversion) : OfPath(motion);
            AddRun(motion, [.. figures, .. MotionCharts(motion)]);
        }
    }

    private string[][] Rows(InversionRecord inversion) =>
        [
            ["Velocity ratio λ", Show(QuantityKind.Number, inversion.Ratio, 6)],
            ["dλ/dφ", Show(QuantityKind.Number, inversion.RatioRate, 6)],
            ["Pole from O2", Show(QuantityKind.Offset, inversion.PoleDistance, 6)],
            ["Pole normal γ", Show(QuantityKind.Angle, inversion.Gamma, 6)],
            ["Inflection point of O4", Show(QuantityKind.Offset, inversion.GroundInflection, 6)],
            ["Inflection diameter", Show(QuantityKind.Offset, inversion.InflectionDiameter, 6)],
            ["Distance of B", Show(QuantityKind.Offset, inversion.PivotDistance, 6)],
            ["Angle of B", Show(QuantityKind.Angle, inversion.PivotAngle, 6)],
            ["Inflection point of B", Show(QuantityKind.Offset, inversion.PivotInflection, 6)],
        ];

    private Figure[] OfFunction(Motion motion, InversionRecord inversion)
    {
        // The target is the parabola with the prescribed velocity ratio and its rate.
        double ratioRate = double.IsNaN(inversion.RatioRate) ? 0 : inversion.RatioRate;
        double Ideal(double input)
        {
            double turn = input - Record.Start[Input.Name];
            return Record.Start[Output.Name] + turn * (inversion.Ratio + ratioRate * double.DegreesToRadians(turn) / 2);
        }

        var target = new Series("target", "target", motion.Inputs(), Array.ConvertAll(motion.Inputs(), Ideal));

        return
        [
            Linkage(motion, Rolling(motion)) with
            {
                Note = "The polodes are those of the output link against the input link.",
            },
            Against(motion, target),
            Errors("Output error", motion, motion.Values(Output).Zip(target.Y, (value, ideal) => value - ideal)),
        ];
    }

    private Figure[] OfPath(Motion motion)
    {
        var saved = curvature.Required(curvature.OsculatingCircle);
        var circle = DrawnCircle.Of(saved.Through, saved.Centre, saved.CentreDirection);
        var path = Path(motion, Info.Points[Recognised().Tracer!.Value].Name, Record);
        var curve = new SceneShape("curve", "generated path", "generated", path.Items()) { Framed = true };
        var target = new SceneShape("circles", "target", "target", [circle?.Item()]);
        var tracer = new SceneShape("dots", null, "generated", path.Items()) { Moves = true };

        return
        [
            Linkage(motion, [.. Rolling(motion), curve, tracer]),
            new Scene("Target and generated path", Words.Length, null, [curve, target, tracer]),
            Errors("Distance from the target", motion, path.Select(point => circle?.DistanceTo(point) ?? double.NaN)),
        ];
    }

    private Chart Errors(string title, Motion motion, IEnumerable<double> errors)
    {
        var curve = new Series("error", "generated", motion.Inputs(), [.. errors]);
        var position = new Series("design position", "second", [Record.Start[Input.Name]], [0], Dots: true);
        return WithWorstError(ErrorChart(title, curve, position), curvature.Error.Max);
    }

    /// <summary>Which of the spec's points are the four-bar's. An edited result may hold another type.</summary>
    private Counterpart Recognised()
    {
        try
        {
            return CurvatureSynthesis.Recognise(Design.Type, forPath: curvature.Inversion is null);
        }
        catch (InvalidTaskException fault)
        {
            throw Record.Fault(fault.Message);
        }
    }

    /// <summary>The polodes of the motion that the construction used, in the task's plane.</summary>
    private SceneShape[] Rolling(Motion motion)
    {
        var placement = Design.Placement;
        Complex? Place(Complex? point) => point is { } known ? placement.Place(known) : null;
        Frame Placed(Frame frame) => new(placement.Place(frame.Origin), placement.Rotation + frame.Rotation);
        try
        {
            var steps =
                from instant in CurvatureSynthesis.MotionOf(Recognised()).Instants(motion)
                let circle = instant.InflectionCircle
                let direction = Place(circle?.Centre.Direction) - placement.Origin
                let inflection = DrawnCircle.Of(Place(circle?.Through), Place(circle?.Centre.Position), direction)
                select new PoleStep(
                    Placed(instant.Link),
                    Placed(instant.Against),
                    Place(instant.Pole?.Position),
                    inflection
                );
            return Polodes.Shapes([.. steps]);
        }
        catch (InvalidTaskException fault)
        {
            throw Record.Fault(fault.Message);
        }
    }
}
