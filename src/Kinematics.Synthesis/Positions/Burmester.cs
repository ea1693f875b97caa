namespace Kinematics.Synthesis;

/// <summary>
/// The dyads that guide a body through two to five poses. Pivots are places in the first pose, and angles are radians.
/// </summary>
public static class Burmester
{
    /// <summary>
    /// The point about which a body turns from one pose to another. Null if it only translates, so that the pole lies
    /// at infinity.
    /// </summary>
    public static Complex? Pole(Frame from, Frame to) =>
        !PoseSet.AreParallel(to.Rotation, from.Rotation)
        && new Pole(from.X, from.Y, to.X, to.Y, to.Rotation - from.Rotation).Solve() is [var pole]
            ? new Complex(pole.X, pole.Y)
            : null;

    /// <summary>
    /// For two poses: the fixed pivot lies on the midnormal of the moving pivot's two places, at the offset to the left
    /// of its way.
    /// </summary>
    /// <exception cref="InvalidTaskException">There are not two different poses.</exception>
    /// <exception cref="NoDesignException">The moving pivot is the pole.</exception>
    public static Dyad OnMidnormal(IReadOnlyList<Frame> poses, Complex moving, double offset)
    {
        var set = new PoseSet(poses, 2);
        var places = set.Carry(moving);
        return (places[1] - moving).Magnitude > PoseSet.Coincident * set.Size
            ? new Dyad(Circles.OnMidnormal(moving, places[1], offset), moving)
            : throw new NoDesignException(
                $"The moving pivot {Plane.Show(moving)} is the pole, "
                    + "so it does not move and has no midnormal. Choose another."
            );
    }

    /// <summary>
    /// For three poses: the dyad with this moving pivot. It is a slider if the pivot's places lie on a line.
    /// </summary>
    /// <exception cref="InvalidTaskException">There are not three different poses.</exception>
    /// <exception cref="NoDesignException">The pivot is a pole.</exception>
    public static Dyad WithMovingPivot(IReadOnlyList<Frame> poses, Complex pivot) =>
        Circles.Through(new PoseSet(poses, 3).Carry(pivot)) is var (centre, line)
            ? new Dyad(centre, pivot, line)
            : throw AtPole(pivot);

    /// <summary>
    /// For three poses: the dyad with this fixed pivot, by inversion. It is a slider if the body sees that pivot move
    /// along a line.
    /// </summary>
    /// <inheritdoc cref="WithMovingPivot"/>
    public static Dyad WithFixedPivot(IReadOnlyList<Frame> poses, Complex pivot) =>
        Circles.Through(new PoseSet(poses, 3).Invert(pivot)) is var (centre, line)
            ? new Dyad(pivot, centre, line)
            : throw AtPole(pivot);

    /// <summary>
    /// For four poses: the dyads, up to two, whose link turns by this angle from the first pose to the second.
    /// </summary>
    /// <exception cref="InvalidTaskException">There are not four different poses.</exception>
    public static IReadOnlyList<Dyad> WithTurn(IReadOnlyList<Frame> poses, double turn) =>
        [.. new BurmesterCurves(new PoseSet(poses, 4)).At(turn).OfType<Dyad>()];

    /// <summary>
    /// For four poses: arcs of dyads, whose fixed pivots trace the centre-point curve and whose moving pivots trace the
    /// circle-point curve. They end where a pivot is 1,000 times as far from the poses' centre as the poses are. Poses
    /// that only translate have none.
    /// </summary>
    /// <exception cref="InvalidTaskException">There are not four different poses.</exception>
    public static IReadOnlyList<IReadOnlyList<Dyad>> Curves(IReadOnlyList<Frame> poses) =>
        new BurmesterCurves(new PoseSet(poses, 4)).Arcs();

    /// <summary>For five poses: every real dyad, of which there are up to four, by rising length.</summary>
    /// <exception cref="InvalidTaskException">There are not five different poses.</exception>
    /// <exception cref="NoDesignException">
    /// The poses are special, so that their dyads are not isolated. The message says how.
    /// </exception>
    public static IReadOnlyList<Dyad> Dyads(IReadOnlyList<Frame> poses) => FivePoses.Solve(new PoseSet(poses, 5));

    private static NoDesignException AtPole(Complex pivot) =>
        new(
            $"The pivot {Plane.Show(pivot)} is a pole of two of the poses, "
                + "so it does not settle the other pivot of its link. Choose another."
        );
}
