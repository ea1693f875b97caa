using System.Collections.ObjectModel;

namespace Kinematics.Synthesis;

/// <summary>
/// A synthesis for infinitesimally close positions. Choices that it leaves open are made by the transmission angle.
/// Angles are radians.
/// </summary>
public abstract record CurvatureTask
{
    // Within these sizes, the powers that the constructions take neither overflow nor vanish.
    private protected const double Tiny = 1e-30;
    private protected const double Huge = 1e30;

    /// <summary>Figures that differ by more than this factor leave too few digits for a second derivative.</summary>
    private protected const double MostRatio = 1e6;

    private protected CurvatureTask() { }

    /// <summary>Values or bounds of dimensions, by name. Each value uses up one open choice.</summary>
    public IReadOnlyDictionary<string, Bounds> Dimensions { get; init; } = ReadOnlyDictionary<string, Bounds>.Empty;

    /// <summary>What the design must keep to over its working range.</summary>
    public Limits Limits { get; init; } = new();

    /// <summary>Checks the dimensions and the limits against a spec.</summary>
    internal void Validate(MechanismInfo info)
    {
        LimitKind.ValidateAll(Limits, info);
        foreach (var (name, bounds) in Dimensions)
        {
            string key = $"dimensions.{name}";
            var dimension = info.Dimensions.FirstOrDefault(d => d.Name == name);
            Require.That(dimension is not null, key, $"{info.Name} has no dimension '{name}'.");
            Require.Ordered(bounds, key, "The low end lies above the high end.");
            Require.That(dimension.Kind != QuantityKind.Length || bounds.High > 0, key, "A length must be positive.");
        }
    }

    /// <summary>Checks the rest, as a task for the built-in type.</summary>
    internal abstract void Validate();

    /// <param name="mayBecomeSlider">Whether a slotted crank may stand in for a four-bar with an endless crank.</param>
    /// <exception cref="NoDesignException">No linkage exists, whatever is chosen.</exception>
    internal abstract Prescription Prescribe(bool mayBecomeSlider);

    private protected static bool IsModerate(double? value) => value is null || Math.Abs(value.Value) < Huge;
}

/// <summary>
/// A function generator whose output has a given velocity (two positions), and perhaps acceleration (three), in its
/// design position.
/// </summary>
public sealed record CurvatureFunctionTask : CurvatureTask
{
    /// <summary>The input's angular velocity, counter-clockwise.</summary>
    public required double InputVelocity { get; init; }

    /// <summary>The input's angular acceleration.</summary>
    public double InputAcceleration { get; init; }

    /// <summary>The output's angular velocity.</summary>
    public required double OutputVelocity { get; init; }

    /// <summary>The output's angular acceleration, or null for two positions.</summary>
    public double? OutputAcceleration { get; init; }

    /// <summary>
    /// The input's working range, with the design position in its middle. By default neither link turns more than 15°
    /// each way.
    /// </summary>
    public double? InputRange { get; init; }

    /// <summary>How far the output's pin B is from the pole.</summary>
    public double? PivotDistance { get; init; }

    /// <summary>
    /// The direction from the pole to B, counter-clockwise from the pole normal. Two positions have no pole normal, so
    /// it then counts from the ground line.
    /// </summary>
    public double? PivotAngle { get; init; }

    /// <summary>
    /// B itself, instead of its distance and angle. The input's pivot is the origin, and the output's lies on the x
    /// axis.
    /// </summary>
    public Complex? Pivot { get; init; }

    /// <summary>
    /// Whether to design a <see cref="SlottedCrank"/> and not a <see cref="FourBar"/>. With three positions, B then
    /// lies on the inflection circle.
    /// </summary>
    public bool Slider { get; init; }

    internal double Ground => Dimensions.GetValueOrDefault("ground", 1).Low;

    internal double Ratio => OutputVelocity / InputVelocity;

    internal double? RatioRate => (OutputAcceleration - Ratio * InputAcceleration) / (InputVelocity * InputVelocity);

    /// <summary>The motion of the output link against the input link, by the input's angle.</summary>
    internal Rates Inversion(double ratioRate) => new(Ground, Ground, -Complex.ImaginaryOne, -1, Ratio - 1, ratioRate);

    /// <summary>The task of a spec, with its rates counted counter-clockwise.</summary>
    internal CurvatureFunctionTask InSenses(Counterpart counterpart) =>
        this with
        {
            InputVelocity = counterpart.InputSense * InputVelocity,
            InputAcceleration = counterpart.InputSense * InputAcceleration,
            OutputVelocity = counterpart.OutputSense * OutputVelocity,
            OutputAcceleration = counterpart.OutputSense * OutputAcceleration,
            Slider = counterpart.Standard == ClassicalType.SlottedCrank,
        };

    internal override Prescription Prescribe(bool mayBecomeSlider) => new FunctionPrescription(this, mayBecomeSlider);

    internal override void Validate()
    {
        foreach (string name in new[] { "ground", "px", "py" })
        {
            Require.That(
                Dimensions.GetValueOrDefault(name).IsFixed,
                $"dimensions.{name}",
                $"{name} has no bearing on the rates, so it needs one value, not a range."
            );
        }

        Require.That(Ground is > Tiny and < Huge, "dimensions.ground", "The ground lies between 1e-30 and 1e30.");
        Require.That(
            InputVelocity != 0 && IsModerate(InputVelocity),
            "input.velocity",
            "The input must move: its velocity is a finite number other than 0."
        );
        Require.That(
            Math.Abs(Ratio) <= MostRatio,
            "output.velocity",
            "The output's velocity is at most a million times the input's."
        );
        Require.That(IsModerate(InputAcceleration), "input.acceleration", "The acceleration must be finite.");
        Require.That(
            Math.Abs(RatioRate ?? 0) <= MostRatio * MostRatio,
            "output.acceleration",
            "The acceleration is at most 1e12 times the square of the input's velocity."
        );
        Require.That(
            InputRange is null or (>= 1 / MostRatio and <= Math.Tau),
            "input.range",
            "The working range is positive, and at most 360°. The design position is its middle."
        );
        Require.That(
            IsModerate(PivotAngle) && IsModerate(Pivot?.Magnitude),
            "pivot",
            "The pivot's place must be finite."
        );
        Require.That(
            PivotDistance is null or (> 0 and < Huge),
            "pivot.distance",
            "The distance from the pole must be positive. For the other side, add 180° to the angle."
        );
        bool isPolar = (PivotDistance ?? PivotAngle) is not null;
        Require.That(
            !isPolar || Pivot is null,
            "pivot.point",
            "Give the pivot as a point, or by its distance and angle, not both."
        );
        Require.That(
            !isPolar || Inversion(0).Poles() is not null,
            "pivot",
            "The two velocities are equal, so the pole is at infinity and nothing can be measured from it. "
                + "Give the pivot as point = [x, y], or leave it out."
        );
    }
}

/// <summary>
/// A four-bar whose coupler point follows a circle or a straight line through three infinitesimally close positions.
/// </summary>
public sealed record CurvaturePathTask : CurvatureTask
{
    /// <summary>Where the coupler point is in the design position.</summary>
    public Complex Point { get; init; }

    /// <summary>The direction of its path there.</summary>
    public double Direction { get; init; }

    /// <summary>
    /// The path's radius, positive if the centre is to the left of the direction. It is infinite for a straight line.
    /// </summary>
    public double Radius { get; init; } = double.PositiveInfinity;

    /// <summary>The length of path to work over, with the point in its middle.</summary>
    public required double Length { get; init; }

    /// <summary>
    /// The most that the point may leave the path over that length. By default it is 1% of the length.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>The crank's fixed pivot, O2.</summary>
    public Complex? CrankPivot { get; init; }

    /// <summary>The rocker's fixed pivot, O4.</summary>
    public Complex? RockerPivot { get; init; }

    /// <summary>How far the coupler's pole lies to the left of the point. It may be infinite.</summary>
    public double? PoleDistance { get; init; }

    /// <summary>
    /// How far the inflection pole lies from the path normal, in the path's direction. It needs a finite
    /// <see cref="PoleDistance"/>.
    /// </summary>
    public double? InflectionOffset { get; init; }

    internal override Prescription Prescribe(bool mayBecomeSlider) => new PathPrescription(this);

    internal override void Validate()
    {
        Require.That(
            IsModerate(Point.Magnitude) && IsModerate(Direction),
            "path",
            "The point and the direction must be finite."
        );
        Require.That(Math.Abs(Radius) > 0, "path.radius", "The radius is not 0. For a straight line, leave it out.");
        Require.That(Length is > Tiny and < Huge, "path.length", "The length must be positive and finite.");
        Require.That(
            Length < Math.Tau * Math.Abs(Radius),
            "path.length",
            "The length must be less than the whole circle."
        );
        Require.That(Tolerance is null or > 0, "path.tolerance", "The tolerance must be positive.");
        Require.That(
            IsModerate(CrankPivot?.Magnitude) && IsModerate(RockerPivot?.Magnitude) && IsModerate(InflectionOffset),
            "pivot",
            "The pivots and the offset must be finite."
        );
        Require.That(CrankPivot is null || CrankPivot != RockerPivot, "pivot.O4", "The two fixed pivots coincide.");
        Require.That(
            PoleDistance is null || Math.Abs(PoleDistance.Value) > Length / MostRatio,
            "pivot.pole",
            "A point at the pole rests, so the pole must lie at some distance from it."
        );
        Require.That(
            InflectionOffset is null || double.IsFinite(PoleDistance ?? double.NaN),
            "pivot.offset",
            "The inflection pole's offset needs a finite distance of the 'pole'."
        );
    }
}
