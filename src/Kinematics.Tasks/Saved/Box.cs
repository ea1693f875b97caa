namespace Kinematics.Tasks.Saved;

/// <summary>The upright rectangle around some points.</summary>
internal sealed record Box(double Left, double Right, double Bottom, double Top)
{
    public double Width => Right - Left;

    public double Height => Top - Bottom;

    public Complex TopLeft => new(Left, Top);

    /// <summary>Without points, it is the origin.</summary>
    public static Box Around(IEnumerable<Complex> points)
    {
        double[] xs = [.. points.Select(point => point.Real).DefaultIfEmpty()];
        double[] ys = [.. points.Select(point => point.Imaginary).DefaultIfEmpty()];
        return new Box(xs.Min(), xs.Max(), ys.Min(), ys.Max());
    }
}
