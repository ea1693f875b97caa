namespace Kinematics.Synthesis;

/// <summary>
/// Simulates a constructed linkage as the task's own spec. Every figure is read from the assembly that is followed.
/// </summary>
/// <param name="task">The task, in the spec's names.</param>
/// <param name="prescription">The same for the built-in type.</param>
/// <param name="counterpart">How the one stands to the other.</param>
internal sealed class CurvatureCheck(CurvatureTask task, Prescription prescription, Counterpart counterpart)
{
    /// <summary>
    /// The construction is exact, so a greater relative error of the derivatives shows that rounding spoilt it.
    /// </summary>
    private const double Exactness = 1e-6;

    /// <summary>
    /// Null if a link has no length, the design position is singular, or the spec cannot take this shape.
    /// </summary>
    public CurvatureDesign? Simulate(PosedLinkage standard, params IEnumerable<string> warnings)
    {
        if (
            WorkingRange.Of(prescription, counterpart, counterpart.Carry(standard, new(task.Dimensions)))
            is not { } range
        )
        {
            return null;
        }

        var (info, origin) = (counterpart.Type.Info, range.Origin);
        (double Input, double Share) End(int direction) =>
            prescription.HalfRange is { } half ? (origin.Input + direction * half, 1) : range.Walk(direction);
        var (back, forth) = (End(-1), End(1));
        var survey = new Survey(origin, back.Input, forth.Input);
        var findings = Verifier.Inspect(survey, task.Limits, task.Dimensions, warnings, Assemblies.NumberOf(origin));
        findings.Start = origin.Variables();
        void Check(bool holds, double input, string limit, FormattableString message)
        {
            if (!holds)
            {
                findings.BreaksLimit(limit, input, Invariant(message));
            }
        }

        double percent = 50 * (back.Share + forth.Share);
        Check(
            percent is not < 100,
            back.Share < forth.Share ? back.Input : forth.Input,
            "length",
            $"The point stops or turns back after about {percent:G3}% of the path's length."
        );

        var worst = survey.Greatest(state => Math.Abs(range.Read([.. state.Variables]).Error));
        string place = findings.Place(worst.At);
        Check(
            worst.Value <= prescription.Tolerance,
            worst.At,
            "tolerance",
            $"The point leaves the path by {worst.Value:G4} at {place}; the tolerance is {prescription.Tolerance:G4}."
        );

        var position = new DesignPosition(range);
        double miss = prescription.Miss(position);
        Check(
            miss < Exactness,
            origin.Input,
            Limits.Exactness,
            $"The linkage misses the prescribed derivatives by a share of {miss:G3}."
        );

        var design = new CurvatureDesign(findings)
        {
            Range = range,
            Placement = range.Linkage.Placement,
            Pivots = new OrderedDictionary<string, Complex>(
                info.Points.Select((point, p) => KeyValuePair.Create(point.Name, position.Point(p).Frame.Origin))
            ),
            Instant = prescription.InstantOf(position),
            Output = origin.Pose.Output,
            Circle = prescription.CircleOf(position),
            Reach = survey.Reach,
            MaxError = worst.Value,
            AccurateRange = new Bounds(range.AccurateUntil(-1), range.AccurateUntil(1)),
        };
        design.Inversion = task is CurvatureFunctionTask function
            ? new(function, design, position.Pin("B").Frame.Origin)
            : null;
        return design;
    }
}

/// <summary>A simulated linkage in its design position, in the terms of the built-in type.</summary>
internal sealed class DesignPosition(WorkingRange range)
{
    private readonly Counterpart counterpart = range.Counterpart;

    /// <summary>The output's derivative by the input, with both counted counter-clockwise.</summary>
    public double Ratio => counterpart.InputSense * counterpart.OutputSense * range.Origin.Pose.Output.Velocity;

    /// <summary>The derivative of that.</summary>
    public double RatioRate => counterpart.OutputSense * range.Origin.Pose.Output.Acceleration;

    public MovingFrame Tracer => Point(counterpart.Tracer!.Value);

    public MovingFrame Pin(string name) => Point(counterpart.PointOf(name));

    /// <summary>A point of the spec in the task's plane.</summary>
    public MovingFrame Point(int index)
    {
        var (info, placement) = (counterpart.Type.Info, range.Linkage.Placement);
        var observed = new Jet[info.Shape.Observed];
        range.Origin.Observe(observed);
        int row = info.Measures.Count + 2 * index;
        var plane = new MovingFrame(placement.PointAt(0).Real, placement.PointAt(0).Imaginary, -placement.Rotation);
        return new MovingFrame(observed[row], observed[row + 1], 0).Against(plane) with { Rotation = 0 };
    }
}
