namespace Kinematics.Tasks.Results;

/// <summary>The results of analyses.</summary>
internal static class AnalysisResults
{
    public static AnalysisRecord Performance(Motion motion, PolodesRecord? polodes, StraightnessField? straightness)
    {
        var input = motion.Mechanism.Input.Kind;
        return new AnalysisRecord(
            motion.Circuit,
            input.ToFile(motion.Branch),
            input.ToFile(motion.StopsAt ?? double.NaN),
            Table(motion, jet => jet.Value),
            Table(motion, jet => jet.Velocity),
            Table(motion, jet => jet.Acceleration),
            Table(motion, jet => jet.Jerk),
            polodes,
            straightness
        );
    }

    public static PolodesRecord Polodes(
        Motion motion,
        RelativeMotion relative,
        IReadOnlyList<Instant> instants,
        string[] points
    )
    {
        Complex?[] Each(Func<Instant, Complex?> point) => [.. instants.Select(point)];

        return new PolodesRecord(
            [.. instants.Select(at => PoseRow.Of(at.Link))],
            [.. instants.Select(at => PoseRow.Of(at.Against))],
            [.. instants.Select(at => Units.Degrees(at.AngularVelocity))],
            Each(at => at.Pole?.Position),
            Each(at => at.Pole?.Direction),
            Each(at => at.FixedPolode?.Position),
            Each(at => at.FixedPolode?.Direction),
            Each(at => at.MovingPolode?.Position),
            Each(at => at.MovingPolode?.Direction),
            Each(at => at.PoleVelocity),
            Each(at => at.PoleTangent),
            Each(at => at.InflectionPole?.Position),
            Each(at => at.InflectionPole?.Direction),
            Circles(instants.Select(at => at.InflectionCircle)),
            points.ToDictionary(point => point, point => Circles(relative.OsculatingCircles(motion, point)))
        )
        {
            Bodies = $"{relative.Link} against {relative.Against}",
        };
    }

    public static StraightnessField Band(string point, Straightness? band, QuantityKind input)
    {
        var record = band is null
            ? null
            : new StraightnessRecord(
                point,
                input.ToFile(band.Reach),
                band.Centre,
                Units.Degrees(band.Direction),
                band.Length,
                band.Deviation
            );
        return new StraightnessField(record) { Point = point };
    }

    /// <summary>One derivative of every variable, measure and point.</summary>
    private static Dictionary<string, Array> Table(Motion motion, Func<Jet, double> derivative)
    {
        var table = new Dictionary<string, Array>();
        foreach (var quantity in motion.Mechanism.Variables.Concat(motion.Mechanism.Measures))
        {
            table[quantity.Name] = quantity.Kind.ToFile(motion.Trace[quantity.Name].Select(derivative));
        }

        foreach (var (point, axes) in motion.Points)
        {
            double[] Coordinates(int step) => [.. axes.Select(axis => derivative(axis[step]))];

            table[point] = Enumerable.Range(0, axes[0].Count).Select(Coordinates).ToArray();
        }

        return table;
    }

    private static CirclesRecord Circles(IEnumerable<PlaneCircle?> circles) =>
        new(
            [.. circles.Select(circle => circle?.Centre.Position)],
            [.. circles.Select(circle => circle?.Centre.Direction)],
            [.. circles.Select(circle => circle?.Radius ?? double.NaN)],
            [.. circles.Select(circle => circle?.Through)]
        );
}
