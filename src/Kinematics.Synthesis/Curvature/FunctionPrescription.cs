namespace Kinematics.Synthesis;

/// <summary>
/// Synthesis by inversion. With the input link held, the output's pin B moves about some centre of curvature, and the
/// crank pin A goes there. The prescribed function is the parabola, or for two positions the line, that has the given
/// derivatives.
/// </summary>
internal sealed class FunctionPrescription : Prescription
{
    private const double UsualSwing = 15 * Math.PI / 180;

    /// <summary>
    /// B is on the inflection circle if it is this near, as a share of the diameter. Typed figures come no nearer.
    /// </summary>
    private const double OnCircle = 1e-5;

    /// <summary>
    /// The logarithm of the factor by which a usual choice makes a link longer or shorter than the ground.
    /// </summary>
    private const double LinkSpread = 2.5;

    /// <summary>
    /// The same for B's distance from the pole, or along an inflection circle that has become a line.
    /// </summary>
    private const double PoleSpread = 3;

    private readonly CurvatureFunctionTask task;
    private readonly Rates rates;
    private readonly Instant instant;
    private readonly double half;

    public FunctionPrescription(CurvatureFunctionTask task, bool mayBecomeSlider)
        : base(task)
    {
        this.task = task;
        rates = task.Inversion(task.RatioRate ?? 0);
        instant = new Instant(rates);

        // The turn of the input over which the parabola rises by the usual swing.
        double ratio = Math.Abs(task.Ratio);
        double bend = Math.Abs(task.RatioRate ?? 0);
        double turn = 2 * UsualSwing / (ratio + Math.Sqrt(ratio * ratio + 2 * bend * UsualSwing));
        half = task.InputRange / 2 ?? Math.Min(UsualSwing, turn);
        IsSlider = task.Slider || (IsPivotGiven && HasThree && IsOnInflectionCircle(Pin([])));
        if (Obstacle(mayBecomeSlider) is { } obstacle)
        {
            throw new NoDesignException(obstacle);
        }
    }

    public override Counterpart BuiltIn => (IsSlider ? ClassicalType.SlottedCrank : ClassicalType.FourBar).Itself;

    public override int Freedom
    {
        get
        {
            if (IsSlider && HasThree)
            {
                return task is { Pivot: null, PivotAngle: null } ? 1 : 0;
            }

            int ofB = task.Pivot is null ? Open(task.PivotDistance, task.PivotAngle) : 0;
            return ofB + (HasThree || IsSlider ? 0 : 1);
        }
    }

    public override double Size => task.Ground;

    public override double Proportion => 5;

    public override string[] Settled => ["ground", "px", "py"];

    public override double? HalfRange => half;

    public override string Degeneracy =>
        "B lies at the pole or on the ground line, where all links fall on one line. Choose another pivot.";

    private bool HasThree => task.RatioRate is not null;

    private bool IsSlider { get; }

    private bool IsPivotGiven => task.Pivot is not null || task is { PivotDistance: not null, PivotAngle: not null };

    private Complex Pole => instant.Pole?.Position ?? default;

    /// <summary>The inflection circle's diameter as a vector from a finite pole.</summary>
    private Complex Normal => instant.InflectionPole?.Position - Pole ?? default;

    public override PosedLinkage? Construct(ReadOnlySpan<double> choices)
    {
        var b = IsSlider && HasThree ? PinOnInflectionCircle(choices) : Pin(choices);
        var pin = rates.At(b);
        if (!(pin.Velocity.Magnitude > Rates.Resting))
        {
            return null;
        }

        var tangent = pin.Velocity / pin.Velocity.Magnitude;
        if (IsSlider)
        {
            var slot = Plane.Dot(tangent, b) < 0 ? -tangent : tangent;
            var rocker = b - Size;
            return new(
                BuiltIn.Type,
                [rocker.Magnitude, Plane.Cross(slot, b), Size],
                [
                    [slot.Phase, rocker.Phase],
                ]
            )
            {
                Overhang = b.Magnitude,
            };
        }

        // Two positions leave A anywhere on B's path normal.
        var crankPin = HasThree
            ? pin.Circle?.Centre.Position
            : b + Size * Math.Sinh(LinkSpread * choices[^1]) * Plane.Left(tangent);
        var attachment = new Complex(
            task.Dimensions.GetValueOrDefault("px").Low,
            task.Dimensions.GetValueOrDefault("py").Low
        );
        return crankPin is { } a ? PosedLinkage.OfFourBar([new(0, a, b, Size, a)], attachment) : null;
    }

    public override Deviation Read(double turn, double swing, Complex point, Complex velocity)
    {
        var (ratio, bend) = (task.Ratio, task.RatioRate ?? 0);
        double Wanted(double x) => x * (ratio + bend * x / 2);
        // The travel counts both ways if the parabola turns back.
        double reversal = bend == 0 ? 0 : Bounds.Between(0, turn).Clamp(-ratio / bend);
        double travel =
            ratio == 0 && bend == 0
                ? Math.Abs(turn)
                : Math.Abs(Wanted(reversal)) + Math.Abs(Wanted(turn) - Wanted(reversal));
        return new Deviation(turn / half, 1 / half, swing - Wanted(turn), travel);
    }

    public override Instant InstantOf(DesignPosition position) =>
        HasThree ? instant : new Instant(task.Inversion(position.RatioRate));

    public override double Miss(DesignPosition position)
    {
        double ofRatio = Math.Abs(position.Ratio - task.Ratio) / (1 + Math.Abs(task.Ratio));
        double bend = task.RatioRate ?? position.RatioRate;
        double ofBend = Math.Abs(position.RatioRate - bend) / (1 + Math.Abs(bend) + task.Ratio * task.Ratio);
        return Math.Max(ofRatio, ofBend);
    }

    /// <summary>Why no linkage has these rates and pivots, whatever is chosen. Null if one may.</summary>
    private string? Obstacle(bool mayBecomeSlider)
    {
        if (HasThree && instant.InflectionCircle is { Radius: 0 })
        {
            return "An output with neither velocity nor acceleration needs a crank of no length. "
                + "For a rest of that order, design a dwell.";
        }

        if (!task.Slider)
        {
            bool boundsLinks =
                task.Limits.LengthRatio is not null
                || task.Dimensions.Any(d => d.Key is "crank" or "coupler" && double.IsFinite(d.Value.High));
            return IsSlider && (boundsLinks || !mayBecomeSlider)
                ? "B lies on the inflection circle, so the crank and the coupler are infinitely long. "
                    + "Choose another pivot, or design a SlottedCrank."
                : null;
        }

        return !HasThree ? null
            : instant.InflectionCircle is null
                ? "Equal velocities and equal accelerations leave no inflection point for a slider. "
                    + "A parallelogram gives them: design a FourBar."
            : IsPivotGiven && !IsOnInflectionCircle(Pin([]))
                ? "A slider needs B on the inflection circle. Give only the pivot's angle, and its distance follows."
            : task.PivotDistance > Normal.Magnitude * (1 + OnCircle)
                ? Invariant(
                    $"A slider needs B on the inflection circle, so at most {Normal.Magnitude:G6} from the pole."
                )
            : null;
    }

    private Complex Pin(ReadOnlySpan<double> choices)
    {
        if (task is { PivotDistance: null, PivotAngle: null })
        {
            return task.Pivot
                ?? Size + Complex.FromPolarCoordinates(Size * Math.Exp(LinkSpread * choices[0]), Math.PI * choices[1]);
        }

        double distance = task.PivotDistance ?? (Size + Math.Abs(Pole.Real)) * Math.Exp(PoleSpread * choices[0] - 1);
        double angle = task.PivotAngle ?? Math.PI * choices[0];
        return Pole + Complex.FromPolarCoordinates(distance, (HasThree ? Normal.Phase : 0) + angle);
    }

    private Complex PinOnInflectionCircle(ReadOnlySpan<double> choices)
    {
        if (instant.InflectionCircle is { Centre.Direction: { } across, Through: var through })
        {
            double along = task.Pivot is { } near
                ? Plane.Cross(across, near - through)
                : Size * Math.Sinh(PoleSpread * choices[0]);
            return through + Plane.Left(across) * along;
        }

        double angle = task switch
        {
            { Pivot: { } given } => ((given - Pole) / Normal).Phase,
            { PivotAngle: { } given } => given,
            { PivotDistance: { } given } => Math.CopySign(Math.Acos(Math.Min(1, given / Normal.Magnitude)), choices[0]),
            _ => Math.PI / 2 * choices[0],
        };
        return Pole + Normal * Math.Cos(angle) * Plane.Turn(angle);
    }

    private bool IsOnInflectionCircle(Complex b)
    {
        if (instant.InflectionCircle is not { Centre.Position: { } centre, Radius: var radius })
        {
            return instant.InflectionCircle is { Centre.Direction: { } across, Through: var through }
                && Math.Abs(Plane.Dot(across, b - through)) <= OnCircle * Size;
        }

        // A huge circle is nearly a line, so near the pole the distance from there sets the tolerance.
        double distance = (b - Pole).Magnitude;
        double chord = 2 * Plane.Dot(centre - Pole, b - Pole) / distance;
        return Math.Abs(distance - chord) <= OnCircle * Math.Min(2 * radius, 10 * distance);
    }
}
