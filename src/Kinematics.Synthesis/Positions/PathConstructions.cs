namespace Kinematics.Synthesis;

/// <summary>A crank and the path's points settle the coupler's poses, and those give the output's dyad.</summary>
internal static class PathConstructions
{
    public static List<GuidanceDesign> ThreePoints(CouplerGuidance guidance)
    {
        var (o2, o4) = (guidance.Chosen("O2")!.Value, guidance.Chosen("O4")!.Value);
        var motions = guidance.Targets.IsTimed
            ? [TimedPoses(guidance, o2)]
            : CouplerPoses(guidance.Targets.Points, o2, [guidance.Chosen("A"), null, null]);
        GuidanceDesign? Completed((Frame[] Poses, Complex Pin) motion)
        {
            var (poses, a) = motion;
            var inverted = Array.ConvertAll(poses, pose => poses[0].Place(pose.PointAt(o4)));
            return Circles.Through(inverted)?.Centre is { } b
                ? guidance.FourBar(Layout.Through(poses, o2, a, b, o4))
                : null;
        }

        var (crankPivot, crankPin) = (guidance.NameOf("O2"), guidance.NameOf("A"));
        var (rockerPivot, rockerPin) = (guidance.NameOf("O4"), guidance.NameOf("B"));
        string obstacle =
            motions.Count == 0
                ? $"The crank {crankPivot}-{crankPin} and the arm from {crankPin} to the first point "
                    + $"cannot reach every point. Move {crankPin} or {crankPivot}."
                : $"Seen from the coupler, the places of {rockerPivot} lie on a line or coincide, "
                    + $"so they give no pin {rockerPin}. Move {rockerPivot}.";
        var designs = CouplerGuidance.Ranked(motions.Select(Completed));
        return designs.Count > 0 ? designs : throw new NoDesignException(obstacle);
    }

    /// <summary>
    /// Each way in which the crank's pin can be at the same reach from every point, with the pin's first place. At
    /// least one of its places is known.
    /// </summary>
    public static List<(Frame[] Poses, Complex Pin)> CouplerPoses(Complex[] points, Complex o2, Complex?[] pins)
    {
        var known = points.Zip(pins).First(target => target.Second is not null);
        double crank = (known.Second!.Value - o2).Magnitude;
        double reach = (known.Second.Value - known.First).Magnitude;
        IEnumerable<Complex[]> ways =
        [
            [],
        ];
        foreach (var (point, pin) in points.Zip(pins))
        {
            Complex[] places = pin is { } given ? [given] : [.. Circles.Pins(o2, crank, point, reach)];
            ways = ways.SelectMany(_ => places, (way, place) => (Complex[])[.. way, place]);
        }

        return [.. ways.Select(way => (PosesOf(points, way), way[0]))];
    }

    // With the crank held in its first position, the points turn back about its pivot, and the pin is their centre.
    private static (Frame[] Poses, Complex Pin) TimedPoses(CouplerGuidance guidance, Complex o2)
    {
        var (points, inputs) = (guidance.Targets.Points, guidance.Targets.Task.Inputs);
        Complex[] turns =
        [
            .. inputs.Select(input => Plane.Turn(guidance.Counterpart.InputSense * (input - inputs[0]))),
        ];
        Complex[] inverted = [.. points.Zip(turns, (point, turn) => o2 + (point - o2) / turn)];
        var a = Circles.Through(inverted)?.Centre
            ?? throw new NoDesignException(
                "Seen from the crank, the points lie on a line or coincide, "
                    + $"so they give no pin {guidance.NameOf("A")}. Move {guidance.NameOf("O2")}."
            );
        return (PosesOf(points, [.. turns.Select(turn => o2 + turn * (a - o2))]), a);
    }

    private static Frame[] PosesOf(Complex[] points, Complex[] pins) =>
        [.. points.Zip(pins, (point, pin) => new Frame(point, (point - pin).Phase))];
}
