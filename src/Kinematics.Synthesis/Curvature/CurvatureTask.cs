using System.Collections.ObjectModel;
using System.Numerics;

namespace Kinematics.Synthesis;

/// <summary>A synthesis for infinitesimally close positions. Choices that it leaves open are made by the transmission angle. Angles are radians.</summary>
public abstract record CurvatureTask
{
    private protected CurvatureTask() { }

    /// <summary>Values or bounds of dimensions, by name. Each value uses up one open choice.</summary>
    public IReadOnlyDictionary<string, Bounds> Dimensions { get; init; } = ReadOnlyDictionary<string, Bounds>.Empty;

    /// <summary>What the design must keep to over its working range.</summary>
    public Limits Limits { get; init; } = new();

    /// <summary>Checks the task without solving it.</summary>
    /// <exception cref="InvalidTaskException">It is not valid.</exception>
    internal abstract void Validate();

    private protected static void Require(bool holds, string key, string message)
    {
        if (!holds)
        {
            throw new InvalidTaskException(key, message);
        }
    }

    private protected static bool IsModerate(double? value) => value is null || Math.Abs(value.Value) < 1e30;

    private protected void Validate(MechanismInfo info)
    {
        Problems.LimitKind.ValidateAll(Limits, info);
        foreach (var (name, bounds) in Dimensions)
        {
            var dimension = info.Dimensions.FirstOrDefault(d => d.Name == name);
            Require(dimension is not null, $"dimensions.{name}", $"{info.Name} has no dimension '{name}'.");
            Require(bounds.IsValid, $"dimensions.{name}", "The low end lies above the high end.");
            Require(
                dimension!.Kind != QuantityKind.Length || bounds.High > 0,
                $"dimensions.{name}",
                "A length must be positive."
            );
        }
    }
}

/// <summary>A function generator whose output has a given velocity (two positions), and perhaps acceleration (three), in its design position.</summary>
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

    /// <summary>The input's working range, with the design position in its middle. By default neither link turns more than 15° each way.</summary>
    public double? InputRange { get; init; }

    /// <summary>How far the output's pin B is from the pole.</summary>
    public double? PivotDistance { get; init; }

    /// <summary>The direction from the pole to B, counter-clockwise from the pole normal. Two positions have no pole normal, so it then counts from the ground line.</summary>
    public double? PivotAngle { get; init; }

    /// <summary>B itself, instead of its distance and angle. The input's pivot is the origin, and the output's lies on the x axis.</summary>
    public Complex? Pivot { get; init; }

    /// <summary>Whether to design a <see cref="SlottedCrank"/> and not a <see cref="FourBar"/>. With three positions, B then lies on the inflection circle.</summary>
    public bool Slider { get; init; }

    internal double Ground => Dimensions.GetValueOrDefault("ground", 1).Low;

    internal double Ratio => OutputVelocity / InputVelocity;

    internal double? RatioRate => (OutputAcceleration - Ratio * InputAcceleration) / (InputVelocity * InputVelocity);

    /// <summary>The motion of the output link against the input link, by the input's angle.</summary>
    internal Rates Inversion(double ratioRate) => new(Ground, Ground, -Complex.ImaginaryOne, -1, Ratio - 1, ratioRate);

    internal override void Validate()
    {
        Validate(Slider ? SlottedCrank.Info : FourBar.Info);
        foreach (string name in new[] { "ground", "px", "py" })
        {
            Require(
                Dimensions.GetValueOrDefault(name).IsFixed,
                $"dimensions.{name}",
                $"{name} has no bearing on the rates, so it needs one value, not a range."
            );
        }

        Require(Ground is > 1e-30 and < 1e30, "dimensions.ground", "The ground lies between 1e-30 and 1e30.");
        Require(
            InputVelocity != 0 && IsModerate(InputVelocity),
            "input.velocity",
            "The input must move: its velocity is a finite number other than 0."
        );
        Require(
            Math.Abs(Ratio) <= 1e6,
            "output.velocity",
            "The output's velocity is at most a million times the input's."
        );
        Require(IsModerate(InputAcceleration), "input.acceleration", "The acceleration must be finite.");
        Require(
            Math.Abs(RatioRate ?? 0) <= 1e12,
            "output.acceleration",
            "The acceleration is at most 1e12 times the square of the input's velocity."
        );
        Require(
            InputRange is null or (>= 1e-6 and <= Math.Tau),
            "input.range",
            "The working range is positive, and at most 360°. The design position is its middle."
        );
        Require(IsModerate(PivotAngle) && IsModerate(Pivot?.Magnitude), "pivot", "The pivot's place must be finite.");
        Require(
            PivotDistance is null or (> 0 and < 1e30),
            "pivot.distance",
            "The distance from the pole must be positive. For the other side, add 180° to the angle."
        );
        bool isPolar = (PivotDistance ?? PivotAngle) is not null;
        Require(
            !isPolar || Pivot is null,
            "pivot.point",
            "Give the pivot as a point, or by its distance and angle, not both."
        );
        Require(
            !isPolar || Inversion(0).Poles() is not null,
            "pivot",
            "The two velocities are equal, so the pole is at infinity and nothing can be measured from it. Give the pivot as point = [x, y], or leave it out."
        );
    }
}

/// <summary>A four-bar whose coupler point follows a circle or a straight line through three infinitesimally close positions.</summary>
public sealed record CurvaturePathTask : CurvatureTask
{
    /// <summary>Where the coupler point is in the design position.</summary>
    public Complex Point { get; init; }

    /// <summary>The direction of its path there.</summary>
    public double Direction { get; init; }

    /// <summary>The path's radius, positive if the centre is to the left of the direction. It is infinite for a straight line.</summary>
    public double Radius { get; init; } = double.PositiveInfinity;

    /// <summary>The length of path to work over, with the point in its middle.</summary>
    public required double Length { get; init; }

    /// <summary>The most that the point may leave the path over that length. By default it is 1% of the length.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The crank's fixed pivot, O2.</summary>
    public Complex? CrankPivot { get; init; }

    /// <summary>The rocker's fixed pivot, O4.</summary>
    public Complex? RockerPivot { get; init; }

    /// <summary>How far the coupler's pole lies to the left of the point. It may be infinite.</summary>
    public double? PoleDistance { get; init; }

    /// <summary>How far the inflection pole lies from the path normal, in the path's direction. It needs a finite <see cref="PoleDistance"/>.</summary>
    public double? InflectionOffset { get; init; }

    internal override void Validate()
    {
        Validate(FourBar.Info);
        Require(
            IsModerate(Point.Magnitude) && IsModerate(Direction),
            "path",
            "The point and the direction must be finite."
        );
        Require(Math.Abs(Radius) > 0, "path.radius", "The radius is not 0. For a straight line, leave it out.");
        Require(Length is > 1e-30 and < 1e30, "path.length", "The length must be positive and finite.");
        Require(Length < Math.Tau * Math.Abs(Radius), "path.length", "The length must be less than the whole circle.");
        Require(Tolerance is null or > 0, "path.tolerance", "The tolerance must be positive.");
        Require(
            IsModerate(CrankPivot?.Magnitude) && IsModerate(RockerPivot?.Magnitude) && IsModerate(InflectionOffset),
            "pivot",
            "The pivots and the offset must be finite."
        );
        Require(CrankPivot is null || CrankPivot != RockerPivot, "pivot.O4", "The two fixed pivots coincide.");
        Require(
            PoleDistance is null || Math.Abs(PoleDistance.Value) > 1e-6 * Length,
            "pivot.pole",
            "A point at the pole rests, so the pole must lie at some distance from it."
        );
        Require(
            InflectionOffset is null || double.IsFinite(PoleDistance ?? double.NaN),
            "pivot.offset",
            "The inflection pole's offset needs a finite distance of the 'pole'."
        );
    }
}
