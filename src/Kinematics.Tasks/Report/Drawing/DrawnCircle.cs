namespace Kinematics.Tasks.Report.Drawing;

/// <summary>A circle in a form that holds for a line too.</summary>
/// <param name="Normal">A frame on the circle, whose x axis points at the centre.</param>
/// <param name="Curvature">The reciprocal of the radius.</param>
internal sealed record DrawnCircle(Frame Normal, double Curvature)
{
    /// <summary>The circle through a point, which is a line if its centre has only a direction.</summary>
    public static DrawnCircle? Of(Complex? through, Complex? centre, Complex? direction) =>
        through is { } point && (centre - point ?? direction) is { } inward
            ? new DrawnCircle(new Frame(point, inward.Phase), centre is null ? 0 : 1 / inward.Magnitude)
            : null;

    /// <summary>As an item of a shape.</summary>
    public double[] Item() => [.. Normal.Item(), Curvature];

    /// <summary>It is positive on the centre's side.</summary>
    public double DistanceTo(Complex point)
    {
        var p = Normal.PointAt(point);
        return (2 * p.Real - Curvature * p.Magnitude * p.Magnitude) / (1 + (1 - Curvature * p).Magnitude);
    }
}
