using System.Numerics;

namespace Kinematics.Synthesis;

/// <summary>
/// Synthesis by inversion. With the input link held, the output's pin B moves about some centre of curvature, and the crank pin A goes there.
/// The prescribed function is the parabola, or for two positions the line, that has the given derivatives.
/// </summary>
internal sealed class FunctionPrescription : Prescription
{
    private const double UsualSwing = 15 * Math.PI / 180;

    /// <summary>B is on the inflection circle if it is this near, as a share of the diameter. Typed figures come no nearer.</summary>
    private const double OnCircle = 1e-5;

    private readonly CurvatureFunctionTask task;
    private readonly Rates rates;
    private readonly Instant instant;
    private readonly double half;

    public FunctionPrescription(CurvatureFunctionTask task)
        : base(task)
    {
        (this.task, rates) = (task, task.Inversion(task.RatioRate ?? 0));
        instant = new Instant(rates);
        double ratio = Math.Abs(task.Ratio),
            bend = Math.Abs(task.RatioRate ?? 0);
        half =
            task.InputRange / 2
            ?? Math.Min(UsualSwing, 2 * UsualSwing / (ratio + Math.Sqrt(ratio * ratio + 2 * bend * UsualSwing)));
        IsPivotGiven = task.Pivot is not null || task is { PivotDistance: not null, PivotAngle: not null };
        IsSlider = task.Slider || (IsPivotGiven && HasThree && IsOnInflectionCircle(Pin([])));
    }

    public bool IsSlider { get; }

    public override int Freedom =>
        IsSlider && HasThree
            ? (task is { Pivot: null, PivotAngle: null } ? 1 : 0)
            : (
                IsPivotGiven ? 0
                : (task.PivotDistance ?? task.PivotAngle) is null ? 2
                : 1
            ) + (HasThree || IsSlider ? 0 : 1);

    public override double Size => task.Ground;

    public override double Proportion => 5;

    public override string[] Settled => ["ground", "px", "py"];

    public override double? HalfRange => half;

    public override string Degeneracy =>
        "B lies at the pole or on the ground line, where all links fall on one line. Choose another pivot.";

    private bool HasThree => task.RatioRate is not null;

    private bool IsPivotGiven { get; }

    private Complex Pole => instant.Pole?.Position ?? default;

    /// <summary>The inflection circle's diameter as a vector from a finite pole.</summary>
    private Complex Normal => instant.InflectionPole?.Position - Pole ?? default;

    /// <summary>Refuses the rates and pivots for which no linkage exists, whatever is chosen.</summary>
    public void CheckPossible()
    {
        bool needsCircle = task.Slider && HasThree;
        string? fault =
            HasThree && instant.InflectionCircle is { Radius: 0 }
                ? "An output with neither velocity nor acceleration needs a crank of no length. For a rest of that order, design a dwell."
            : needsCircle && instant.InflectionCircle is null
                ? "Equal velocities and equal accelerations leave no inflection point for a slider. A parallelogram gives them: design a FourBar."
            : needsCircle && IsPivotGiven && !IsOnInflectionCircle(Pin([]))
                ? "A slider needs B on the inflection circle. Give only the pivot's angle, and its distance follows."
            : needsCircle && task.PivotDistance > Normal.Magnitude * (1 + OnCircle)
                ? FormattableString.Invariant(
                    $"A slider needs B on the inflection circle, so at most {Normal.Magnitude:G6} from the pole."
                )
            : IsSlider
            && !task.Slider
            && (
                task.Limits.LengthRatio is not null
                || task.Dimensions.Any(d => d.Key is "crank" or "coupler" && double.IsFinite(d.Value.High))
            )
                ? "B lies on the inflection circle, so the crank and the coupler are infinitely long. Choose another pivot, or design a SlottedCrank."
            : null;
        if (fault is not null)
        {
            throw new NoDesignException(fault);
        }
    }

    public override Sketch? Construct(ReadOnlySpan<double> choices)
    {
        var b = IsSlider && HasThree ? PinOnInflectionCircle(choices) : Pin(choices);
        var pin = rates.At(b);
        if (!(pin.Velocity.Magnitude > 1e-6))
        {
            return null;
        }

        var tangent = pin.Velocity / pin.Velocity.Magnitude;
        if (IsSlider)
        {
            var slot = Plane.Dot(tangent, b) < 0 ? -tangent : tangent;
            return new Sketch([(b - Size).Magnitude, Plane.Cross(slot, b), Size], slot.Phase, (b - Size).Phase, default)
            {
                Overhang = b.Magnitude,
            };
        }

        // Two positions leave A anywhere on B's path normal.
        var couplerPoint = new Complex(
            task.Dimensions.GetValueOrDefault("px").Low,
            task.Dimensions.GetValueOrDefault("py").Low
        );
        return
            (HasThree ? pin.Circle?.Centre.Position : b + Size * Math.Sinh(2.5 * choices[^1]) * Plane.Left(tangent))
                is { } a
            ? Sketch.OfFourBar(0, a, b, Size, couplerPoint)
            : null;
    }

    public override Gauge Read(double turn, double swing, Complex point, Complex velocity)
    {
        var (ratio, bend) = (task.Ratio, task.RatioRate ?? 0);
        double Wanted(double x) => x * (ratio + bend * x / 2);
        double reversal = bend == 0 ? 0 : Math.Clamp(-ratio / bend, Math.Min(0, turn), Math.Max(0, turn));
        double travel =
            ratio == 0 && bend == 0
                ? Math.Abs(turn)
                : Math.Abs(Wanted(reversal)) + Math.Abs(Wanted(turn) - Wanted(reversal));
        return new Gauge(turn / half, 1 / half, swing - Wanted(turn), travel);
    }

    public override Instant InstantOf(Jet output, IReadOnlyDictionary<string, MovingFrame> points) =>
        HasThree ? instant : new Instant(task.Inversion(output.Acceleration));

    public override double Miss(Jet output, IReadOnlyDictionary<string, MovingFrame> points) =>
        Math.Max(
            Math.Abs(output.Velocity - task.Ratio) / (1 + Math.Abs(task.Ratio)),
            task.RatioRate is { } bend
                ? Math.Abs(output.Acceleration - bend) / (1 + Math.Abs(bend) + task.Ratio * task.Ratio)
                : 0
        );

    private Complex Pin(ReadOnlySpan<double> choices)
    {
        if (task is { PivotDistance: null, PivotAngle: null })
        {
            return task.Pivot
                ?? Size + Complex.FromPolarCoordinates(Size * Math.Exp(2.5 * choices[0]), Math.PI * choices[1]);
        }

        double distance = task.PivotDistance ?? (Size + Math.Abs(Pole.Real)) * Math.Exp(3 * choices[0] - 1);
        return Pole
            + Complex.FromPolarCoordinates(
                distance,
                (HasThree ? Normal.Phase : 0) + (task.PivotAngle ?? Math.PI * choices[0])
            );
    }

    private Complex PinOnInflectionCircle(ReadOnlySpan<double> choices)
    {
        if (instant.InflectionCircle is { Centre.Direction: { } across } line)
        {
            return line.Through
                + Plane.Left(across)
                    * (
                        task.Pivot is { } near
                            ? Plane.Cross(across, near - line.Through)
                            : Size * Math.Sinh(3 * choices[0])
                    );
        }

        double angle = task.Pivot is { } given
            ? ((given - Pole) / Normal).Phase
            : task.PivotAngle
                ?? (
                    task.PivotDistance is { } distance
                        ? Math.CopySign(Math.Acos(Math.Min(1, distance / Normal.Magnitude)), choices[0])
                        : Math.PI / 2 * choices[0]
                );
        return Pole + Normal * Math.Cos(angle) * Plane.Turn(angle);
    }

    private bool IsOnInflectionCircle(Complex b) =>
        instant.InflectionCircle switch
        {
            { Centre.Position: { } centre, Radius: var radius } => b != Pole
                && Math.Abs((b - Pole).Magnitude - 2 * Plane.Dot(centre - Pole, b - Pole) / (b - Pole).Magnitude)
                    <= OnCircle * Math.Min(2 * radius, 10 * (b - Pole).Magnitude),
            { Centre.Direction: { } across, Through: var through } => Math.Abs(Plane.Dot(across, b - through))
                <= OnCircle * Size,
            _ => false,
        };
}
