using Kinematics.Synthesis;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "curvature".</summary>
internal sealed class CurvatureJob(Entry root) : IMechanismVisitor<Job>
{
    public static readonly string[] Keys = ["input", "output", "path", "pivot", "dimensions", "limits"];

    /// <summary>Rates count in radians, so a degree mark converts.</summary>
    private const QuantityKind Rate = QuantityKind.Number;

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var info = T.Info;
        var path = root.Find("path");
        if (info != FourBar.Info && (path is not null || info != SlottedCrank.Info))
        {
            throw root.Required("mechanism")
                .Fault(
                    "This construction gives the built-in FourBar, or for a function also the SlottedCrank. "
                        + "Other mechanisms take a function or path task."
                );
        }

        var task = (path is null ? Function(info == SlottedCrank.Info) : (CurvatureTask)Path(path)) with
        {
            Dimensions = CommonKeys.Dimensions(root, info, path is null ? ["ground", "px", "py"] : []),
            Limits = CommonKeys.Limits(root, info),
        };
        task.Validate();
        CurvatureDesign Construct() =>
            task is CurvaturePathTask along
                ? CurvatureSynthesis.Path(along)
                : CurvatureSynthesis.Function((CurvatureFunctionTask)task);

        return new Job((_, recorder) => recorder.Result(Construct(), task));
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

    private CurvaturePathTask Path(Entry path)
    {
        if ((root.Find("input") ?? root.Find("output")) is { } stray)
        {
            throw stray.Fault("A [path] has no timing. Give the rates or a path, not both.");
        }

        var pivot = root.Section("pivot").Allowing("O2", "O4", "pole", "offset");
        return new CurvaturePathTask
        {
            Point = path.Allowing("point", "direction", "radius", "length", "tolerance").Find("point")?.Point() ?? 0,
            Direction = path.Find("direction")?.Number(QuantityKind.Angle) ?? 0,
            Radius = Distance(path.Find("radius")) ?? double.PositiveInfinity,
            Length = path.Required("length").Number(QuantityKind.Length),
            Tolerance = path.Find("tolerance")?.Number(QuantityKind.Length, Takes.HalfWidth),
            CrankPivot = pivot.Find("O2")?.Point(),
            RockerPivot = pivot.Find("O4")?.Point(),
            PoleDistance = Distance(pivot.Find("pole")),
            InflectionOffset = pivot.Find("offset")?.Number(QuantityKind.Offset),
        };
    }
}
