namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "curvature".</summary>
internal sealed class CurvatureJob(Entry root, MechanismType type)
{
    public static readonly string[] Keys = ["input", "output", "path", "pivot", "dimensions", "limits"];

    /// <summary>Rates count in radians, so a degree mark converts.</summary>
    private const QuantityKind Rate = QuantityKind.Number;

    public Job Read()
    {
        var path = root.Find("path");
        var counterpart = CurvatureSynthesis.Recognise(type, forPath: path is not null);
        CurvatureTask task = path is null
            ? Function(counterpart.Standard == ClassicalType.SlottedCrank)
            : Path(path, counterpart);
        task = task with
        {
            Dimensions = CommonKeys.Dimensions(root, type.Info, path is null ? ["ground", "px", "py"] : []),
            Limits = CommonKeys.Limits(root, type.Info),
        };
        var solve = CurvatureSynthesis.Prepare(counterpart, task);
        return new Job((_, recorder) => recorder.Result(solve(default), task));
    }

    private static double? Distance(Entry? entry) =>
        entry?.Value is double.PositiveInfinity or double.NegativeInfinity
            ? double.PositiveInfinity
            : entry?.Number(QuantityKind.Offset);

    private CurvatureFunctionTask Function(bool slider)
    {
        string lack = $"Give the rates of the [input] and the [output]{(slider ? "" : ", or a [path]")}.";
        var output = (root.Find("output") ?? throw root.Fault(lack)).Allowing("velocity", "acceleration");
        var input = root.Required("input").Allowing("velocity", "acceleration", "range");
        var pivot = root.Section("pivot").Allowing("distance", "angle", "point");
        return new CurvatureFunctionTask
        {
            InputVelocity = input.Required("velocity").Number(Rate),
            InputAcceleration = input.Find("acceleration")?.Number(Rate) ?? 0,
            InputRange = input.Find("range")?.Number(QuantityKind.Angle),
            OutputVelocity = output.Required("velocity").Number(Rate),
            OutputAcceleration = output.Find("acceleration")?.Number(Rate),
            PivotDistance = pivot.Find("distance")?.Number(QuantityKind.Length),
            PivotAngle = pivot.Find("angle")?.Number(QuantityKind.Angle),
            Pivot = pivot.Find("point")?.Point(),
            Slider = slider,
        };
    }

    private CurvaturePathTask Path(Entry path, Counterpart counterpart)
    {
        (root.Find("input") ?? root.Find("output"))?.Refuse(
            "A [path] has no timing. Give the rates or a path, not both."
        );

        string crankPivot = counterpart.NameOf("O2");
        string rockerPivot = counterpart.NameOf("O4");
        var pivot = root.Section("pivot").Allowing(crankPivot, rockerPivot, "pole", "offset");
        return new CurvaturePathTask
        {
            Point = path.Allowing("point", "direction", "radius", "length", "tolerance").Find("point")?.Point() ?? 0,
            Direction = path.Find("direction")?.Number(QuantityKind.Angle) ?? 0,
            Radius = Distance(path.Find("radius")) ?? double.PositiveInfinity,
            Length = path.Required("length").Number(QuantityKind.Length),
            Tolerance = path.Find("tolerance")?.Number(QuantityKind.Length, Takes.HalfWidth),
            CrankPivot = pivot.Find(crankPivot)?.Point(),
            RockerPivot = pivot.Find(rockerPivot)?.Point(),
            PoleDistance = Distance(pivot.Find("pole")),
            InflectionOffset = pivot.Find("offset")?.Number(QuantityKind.Offset),
        };
    }
}
