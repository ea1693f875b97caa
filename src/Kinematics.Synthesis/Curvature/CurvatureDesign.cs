namespace Kinematics.Synthesis;

/// <summary>
/// A linkage for infinitesimally close positions, as simulated. Its <see cref="Design.Start"/> is the design position.
/// </summary>
public sealed class CurvatureDesign : Design
{
    internal CurvatureDesign(Findings findings)
        : base(findings) { }

    /// <summary>Where the spec's frame lies in the task's plane.</summary>
    public Frame Placement { get; internal init; }

    /// <summary>Every point of the spec in the design position, in the task's plane.</summary>
    public IReadOnlyDictionary<string, Complex> Pivots { get; internal init; } = null!;

    /// <summary>
    /// The motion on which the design rests, by the input's angle: of the output against the input for a function, and
    /// of the coupler against the ground for a path.
    /// </summary>
    public Instant Instant { get; internal init; } = null!;

    /// <summary>The steps of the inversion. Null for a path.</summary>
    public Inversion? Inversion { get; internal set; }

    /// <summary>The output in the design position, with its derivatives by the input.</summary>
    public Jet Output { get; internal init; }

    /// <summary>The osculating circle of the coupler point in the design position. Null for a function.</summary>
    public PlaneCircle? Circle { get; internal init; }

    /// <summary>
    /// As much of the working range as the input reaches. The measures, the defects and <see cref="MaxError"/> cover
    /// it.
    /// </summary>
    public Bounds Reach { get; internal init; }

    /// <summary>
    /// The worst error of the output's angle, or the coupler point's greatest distance from the path.
    /// </summary>
    public double MaxError { get; internal init; }

    /// <summary>
    /// The inputs around the design position at which the error is under 1% of the way that the output or the point
    /// should have travelled from there. It ends sooner at a dead centre or a change point, and after half a turn.
    /// </summary>
    public Bounds AccurateRange { get; internal init; }

    internal WorkingRange Range { get; init; } = null!;

    /// <summary>The distance between the fixed pivots.</summary>
    internal double Ground =>
        (Pivots[Range.Counterpart.NameOf("O4")] - Pivots[Range.Counterpart.NameOf("O2")]).Magnitude;

    internal override ErrorMeasure ErrorMeasure =>
        Range.Prescription is PathPrescription path
            ? ErrorMeasure.OfPoint(new GuidedBody(Range.Counterpart.Tracer, null), MaxError) with
            {
                Miss = Miss,
                Change = (response, change) => Plane.Dot(path.NormalAt(response.Point), change.Point),
                Placement = Placement,
                Datum = response =>
                    Placement.Origin.Magnitude
                    + Math.Abs(Placement.Rotation) * (response.Point - Placement.Origin).Magnitude,
            }
            : ErrorMeasure.OfOutput(Mechanism, MaxError) with
            {
                Miss = Miss,
                Datum = _ => Math.Abs(Output.Value),
            };

    private Complex Miss(Station station, double share, Response response) =>
        Range.Read(station.Input, response.Output, response.Point, 0).Error;
}

/// <summary>
/// The intermediate quantities of the synthesis by inversion. What is measured from a pole at infinity is NaN.
/// </summary>
public sealed class Inversion
{
    internal Inversion(CurvatureFunctionTask task, CurvatureDesign design, Complex b)
    {
        Ratio = task.Ratio;
        RatioRate = task.RatioRate ?? design.Output.Acceleration;
        if (design.Instant is not { Pole.Position: { } pole, InflectionPole.Position: { } inflection })
        {
            return;
        }

        var normal = inflection - pole;
        var ray = b - pole;
        PoleDistance = pole.Real;
        InflectionDiameter = normal.Magnitude;
        PivotDistance = ray.Magnitude;
        Gamma = -Math.Atan(normal.Imaginary / normal.Real);
        GroundInflection = Math.Abs(normal.Real);
        PivotInflection = Plane.Dot(normal, ray) / ray.Magnitude;
        PivotAngle = (task.RatioRate is null ? ray : ray / normal).Phase;
    }

    /// <summary>λ, the output's velocity over the input's.</summary>
    public double Ratio { get; }

    /// <summary>dλ/dφ. For two positions it is what the chosen linkage happens to have.</summary>
    public double RatioRate { get; }

    /// <summary>How far the pole is from the input's pivot, towards the output's.</summary>
    public double PoleDistance { get; } = double.NaN;

    /// <summary>γ, the clockwise angle from the ground line to the pole normal, within ±π/2.</summary>
    public double Gamma { get; } = double.NaN;

    /// <summary>PJ₀, the distance from the pole to the inflection point of the output's pivot.</summary>
    public double GroundInflection { get; } = double.NaN;

    /// <summary>The diameter of the inflection circle.</summary>
    public double InflectionDiameter { get; } = double.NaN;

    /// <summary>B's distance from the pole.</summary>
    public double PivotDistance { get; } = double.NaN;

    /// <summary>B's direction, counted as in <see cref="CurvatureFunctionTask.PivotAngle"/>.</summary>
    public double PivotAngle { get; } = double.NaN;

    /// <summary>How far B's inflection point is from the pole, towards B.</summary>
    public double PivotInflection { get; } = double.NaN;
}
