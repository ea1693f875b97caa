using System.Numerics;

namespace Kinematics.Tasks.Output;

/// <summary>The field "target" of a result.</summary>
internal static class TargetFields
{
    /// <summary>The equal steps of x at which a function is saved.</summary>
    public const int Steps = 360;

    /// <summary>A surface is saved on this many lines, each at a tenth of those steps.</summary>
    private const int Lines = 21;

    public static void WriteFunction(JsonFields json, Target target, bool isSurface)
    {
        int steps = isSurface ? Steps / 10 : Steps;
        var lines = Enumerable
            .Range(0, isSurface ? Lines : 1)
            .Select(line =>
                Enumerable
                    .Range(0, steps + 1)
                    .Select(k => target.Sample((double)k / steps, line / (Lines - 1.0)))
                    .ToList()
            )
            .ToList();
        json.Numbers("x", lines[0].Select(sample => sample.X));
        json.Numbers("y", isSurface ? lines.Select(line => line[0].Y) : lines[0].Select(sample => sample.Value));
        if (isSurface)
        {
            json.Rows("z", lines.Select(line => line.Select(sample => sample.Value)));
            json.Rows("progress", lines.Select(line => line.Select(sample => sample.Progress)));
        }
        else
        {
            json.Numbers("progress", lines[0].Select(sample => sample.Progress));
        }
    }

    public static void WriteGuidance(JsonFields json, GuidanceTask task)
    {
        if (task is PathTask path)
        {
            json.Points("points", path.Points.Select(point => (Complex?)point));
            if (path.Velocities.Count > 0)
            {
                json.Points("velocities", path.Velocities);
            }
        }
        else
        {
            json.Rows(
                "poses",
                ((MotionTask)task).Poses.Select(pose =>
                    new[] { pose.X, pose.Y, Units.ToFile(QuantityKind.Angle, pose.Rotation) }
                )
            );
        }

        if (task.Point is { } name)
        {
            json.Text("point", name);
        }

        json.Flag("closed", task.Closed);
    }
}
