namespace Kinematics.Tasks.Report.Drawing;

/// <summary>A task's points, curve or poses as a shape, thinned to as many as can be told apart.</summary>
internal static class TargetShapes
{
    public const int MostPoints = 1000;
    public const int MostNumbered = 12;
    private const int MostPoses = 40;

    public static SceneShape Of(TargetRecord target)
    {
        if (target.Outline(MostPoints) is { } curve)
        {
            return new("curve", "target curve", "target", curve.Items()) { Framed = true };
        }

        SceneShape shape = target.Poses is { } poses
            ? new("poses", "target poses", "second", [.. poses.Thinned(MostPoses).Select(pose => pose.Frame.Item())])
            : new("dots", "target points", "second", target.Required(target.Points).Thinned(MostPoints).Items());
        return shape with
        {
            Framed = true,
            Labels = shape.Items.Length <= MostNumbered ? [.. shape.Items.Select((_, k) => $"{k + 1}")] : null,
        };
    }
}
