namespace Kinematics.Tasks.Results;

/// <summary>What two to five poses settle for any mechanism: their poles, and the dyads of four or five.</summary>
internal static class PoseGeometry
{
    /// <summary>
    /// Four poses have a curve of dyads, which is listed at this step of the link's turn, in degrees.
    /// </summary>
    private const int ListedEvery = 30;

    public static ResultRecord AddTo(ResultRecord result, IReadOnlyList<Frame> poses)
    {
        var poles = new Dictionary<string, Complex?>();
        for (int a = 0; a < poses.Count; a++)
        {
            for (int b = a + 1; b < poses.Count; b++)
            {
                poles[$"{a + 1}{b + 1}"] = Burmester.Pole(poses[a], poses[b]);
            }
        }

        result = result with { Poles = poles };
        try
        {
            return poses.Count switch
            {
                4 => result with { Curves = [.. Burmester.Curves(poses).Select(Arc)], Dyads = [.. AlongCurves(poses)] },
                5 => result with { Dyads = [.. Burmester.Dyads(poses).Select(dyad => Record(dyad, turn: null))] },
                _ => result,
            };
        }
        catch (Exception special) when (special is NoDesignException or InvalidTaskException)
        {
            // Special or repeated poses have no isolated dyads. A method that needs them says so itself.
            return result with { Dyads = [], Curves = poses.Count == 4 ? [] : null };
        }
    }

    private static IEnumerable<DyadRecord> AlongCurves(IReadOnlyList<Frame> poses) =>
        from step in Enumerable.Range(0, 360 / ListedEvery)
        let turn = (step + 0.5) * ListedEvery - 180
        from dyad in Burmester.WithTurn(poses, double.DegreesToRadians(turn))
        select Record(dyad, turn);

    private static DyadRecord Record(Dyad dyad, double? turn)
    {
        double slide = Units.Degrees(dyad.Slide);
        return new DyadRecord(dyad.Fixed, dyad.Moving, turn, turn is null ? slide : null) { Direction = slide };
    }

    private static DyadCurveRecord Arc(IReadOnlyList<Dyad> arc) =>
        new([.. arc.Select(dyad => dyad.Fixed)], [.. arc.Select(dyad => dyad.Moving)]);
}
