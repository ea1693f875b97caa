using Kinematics.Cli.Results;
using Kinematics.Synthesis;

namespace Kinematics.Cli.Tasks;

/// <summary>Reads a task of the kind "curvature".</summary>
internal sealed class CurvatureJob(Entry root) : IMechanismVisitor<Job>
{
    public static readonly string[] Keys = ["input", "output", "path", "pivot", "dimensions", "limits"];

    private const QuantityKind Plain = QuantityKind.Number;

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var (info, path) = (T.Info, root.Find("path"));
        if (info != FourBar.Info && (path is not null || info != SlottedCrank.Info))
        {
            throw root.Required("mechanism").Fault("This construction gives the built-in FourBar, or for a function also the SlottedCrank. Other mechanisms take a function or path task.");
        }

        var task = (path is null ? Function(info == SlottedCrank.Info) : (CurvatureTask)Path(path)) with
        {
            Dimensions = CommonKeys.Dimensions(root, info),
            Limits = CommonKeys.Limits(root.Section("limits"), info),
        };
        task.Validate();
        return new Job("curvature", null, info, control => new CurvatureResult(task is CurvaturePathTask along
            ? CurvatureSynthesis.Path(along)
            : CurvatureSynthesis.Function((CurvatureFunctionTask)task), task));
    }

    private static double? Distance(Entry? entry) => entry?.Value is double.PositiveInfinity or double.NegativeInfinity ? double.PositiveInfinity : entry?.Number(Plain);

    private CurvatureFunctionTask Function(bool slider)
    {
        var output = (root.Find("output") ?? throw root.Fault("Give the rates of the [input] and the [output], or a [path].")).Allowing("velocity", "acceleration");
        var (input, pivot) = (root.Required("input").Allowing("velocity", "acceleration", "range"), root.Section("pivot").Allowing("distance", "angle", "point"));
        return new CurvatureFunctionTask
        {
            InputVelocity = input.Required("velocity").Number(Plain),
            InputAcceleration = input.Find("acceleration")?.Number(Plain) ?? 0,
            InputRange = input.Find("range")?.Number(QuantityKind.Angle),
            OutputVelocity = output.Required("velocity").Number(Plain),
            OutputAcceleration = output.Find("acceleration")?.Number(Plain),
            PivotDistance = pivot.Find("distance")?.Number(Plain),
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
            Length = path.Required("length").Number(Plain),
            Tolerance = path.Find("tolerance")?.Number(Plain),
            CrankPivot = pivot.Find("O2")?.Point(),
            RockerPivot = pivot.Find("O4")?.Point(),
            PoleDistance = Distance(pivot.Find("pole")),
            InflectionOffset = pivot.Find("offset")?.Number(Plain),
        };
    }
}
