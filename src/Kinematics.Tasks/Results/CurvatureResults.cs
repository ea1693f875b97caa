namespace Kinematics.Tasks.Results;

/// <summary>The results of constructions by curvature.</summary>
internal static class CurvatureResults
{
    /// <summary>In a limiting case, the design's mechanism is not the one that the task names.</summary>
    public static ResultRecord Result(this Recorder recorder, CurvatureDesign design, CurvatureTask task) =>
        recorder.Head with
        {
            Mechanism = design.Mechanism.Name,
            Designs = [recorder.Record(design, Performance(design, task as CurvatureFunctionTask))],
            Spec = design.Mechanism.Spec,
        };

    private static CurvatureRecord Performance(CurvatureDesign design, CurvatureFunctionTask? function)
    {
        var instant = design.Instant;
        return new CurvatureRecord(
            FrameRecord.Of(design.Placement),
            GuidanceResults.Pivots(design.Pivots),
            instant.Pole?.Position,
            instant.Pole?.Direction,
            instant.PoleTangent,
            instant.InflectionPole?.Position,
            instant.InflectionPole?.Direction,
            Record(instant.InflectionCircle),
            design.Inversion is { } inversion ? Record(inversion) : null,
            function is null ? null : Rates(design.Output, function),
            OsculatingCircle: function is null ? Record(design.Circle) : null,
            QuantityKind.Angle.ToFile(design.Reach),
            new CurvatureErrorRecord(function is null ? design.MaxError : Units.Degrees(design.MaxError)),
            QuantityKind.Angle.ToFile(design.AccurateRange)
        );
    }

    // The chain rule, from derivatives by the input to those by time.
    private static RatesRecord Rates(Jet output, CurvatureFunctionTask task) =>
        new(
            output.Velocity * task.InputVelocity,
            output.Acceleration * task.InputVelocity * task.InputVelocity + output.Velocity * task.InputAcceleration
        );

    private static CircleRecord Record(PlaneCircle? circle) =>
        new(circle?.Centre.Position, circle?.Centre.Direction, circle?.Radius ?? double.NaN, circle?.Through);

    private static InversionRecord Record(Inversion inversion) =>
        new(
            inversion.Ratio,
            inversion.RatioRate,
            inversion.PoleDistance,
            Units.Degrees(inversion.Gamma),
            inversion.GroundInflection,
            inversion.InflectionDiameter,
            inversion.PivotDistance,
            Units.Degrees(inversion.PivotAngle),
            inversion.PivotInflection
        );
}
