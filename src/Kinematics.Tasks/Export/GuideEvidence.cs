namespace Kinematics.Tasks.Export;

/// <summary>What a motion shows of the guides that hold its linkage, for a spec that has only equations.</summary>
internal sealed class GuideEvidence
{
    /// <summary>Enough poses to tell a straight path or a constant distance from any other.</summary>
    private const int Samples = 32;

    /// <summary>Its multiples spread evenly, and keep in step with no periodic motion.</summary>
    private const double GoldenSection = 0.6180339887498949;

    private readonly Trajectories traced;
    private readonly int[] steps;

    /// <summary>Null in space.</summary>
    private readonly PinnedFrame? frame;

    public GuideEvidence(Trajectories traced)
    {
        this.traced = traced;
        var shares = Enumerable.Range(1, Samples).Select(k => k * GoldenSection % 1);
        steps = [.. shares.Select(share => (int)(share * traced.Steps)).Distinct()];
        frame = traced.IsSpatial ? null : new PinnedFrame(traced, steps);
    }

    private MechanismInfo Info => traced.Motion.Mechanism;

    private IEnumerable<(Track A, Track B)> Pairs => Trajectories.Pairs(traced.Tracks);

    public bool IsLoose() => frame?.Freedom(withGears: false) > 1;

    /// <summary>
    /// A distance that is not driven may be only a reading, or a step of the sums. In the plane its guide would show.
    /// </summary>
    public bool HasCylinder() =>
        Info
            .Variables.Where(variable =>
                variable == Info.Input || (traced.IsSpatial && !Info.Outputs.Contains(variable))
            )
            .Any(variable => variable.IsDistance && IsGap(variable));

    /// <summary>
    /// A straight path shows a guide only if pins do not make it straight, as they do in Peaucellier's cell.
    /// </summary>
    public bool HasStraightGuide()
    {
        var straight = traced.Tracks.FindAll(track => IsStraight(step => track.Places[step]));
        if (frame is null)
        {
            return straight.Count > 0;
        }

        bool HasNoBody(Track point) => !frame.Bodies.Exists(body => body.Points.Contains(point));
        bool HasNoLink(Quantity angle) => !frame.Bodies.Exists(body => Follows(angle, step => [body.Spin(step)]));
        var angles = Info.Variables.Where(variable => variable.Kind == QuantityKind.Angle).ToList();
        var ports = angles.Intersect([.. Info.Inputs, .. Info.Outputs]);
        if (straight.Exists(HasNoBody) || ports.Where(HasNoLink).Any(TurnsSlot))
        {
            return true;
        }

        bool CarriesSlot(RigidBody body) => HasSlot(body.Origin, body.Angle);
        bool needsGuide = frame.Freedom(withGears: true) > 1;
        return needsGuide && (straight.Count > 0 || frame.Bodies.Exists(CarriesSlot) || angles.Exists(TurnsSlot));
    }

    /// <summary>
    /// A distance that is no coordinate of a point, nor a gap between two. A held input shows nothing.
    /// </summary>
    public Quantity? UnseenTravel()
    {
        bool IsSeen(Quantity variable)
        {
            bool MovesBy(Func<int, Place> velocity) => Follows(variable, step => velocity(step).Coordinates);
            return IsGap(variable)
                || traced.Tracks.Exists(track => MovesBy(step => track.Velocities[step]))
                || Pairs.Any(pair => MovesBy(step => pair.A.Velocities[step] - pair.B.Velocities[step]));
        }

        return Info.HeldInputs.FirstOrDefault(input => input.IsDistance)
            ?? Info.Variables.FirstOrDefault(variable => variable.IsDistance && !IsSeen(variable));
    }

    /// <summary>Whether a variable's rate is a fixed sum of some others. A few poses would fit any.</summary>
    private bool Follows(Quantity variable, Func<int, double[]> rates) =>
        steps.Length > Samples / 2
        && LinearFit.Of(steps.Select(step => (rates(step), traced.Rate(variable, step)))) is { IsExact: true };

    /// <summary>Whether two points part by just a variable's change.</summary>
    private bool IsGap(Quantity variable)
    {
        double Change(int step) => Math.Abs(traced.Value(variable, step) - traced.Value(variable, 0));
        bool PartsBy(Track a, Track b, int step)
        {
            double parted = Math.Abs(a.DistanceTo(b, step) - a.DistanceTo(b));
            return Math.Abs(parted - Change(step)) <= traced.Tolerance;
        }

        return steps.Any(step => Change(step) > traced.Tolerance)
            && Pairs.Any(pair => steps.All(step => PartsBy(pair.A, pair.B, step)));
    }

    /// <summary>A spec may count its angles either way round.</summary>
    private bool TurnsSlot(Quantity variable)
    {
        double Angle(int step) => traced.Value(variable, step);
        return traced.Tracks.Exists(origin => HasSlot(origin, Angle) || HasSlot(origin, step => -Angle(step)));
    }

    private bool HasSlot(Track origin, Func<int, double> angle) =>
        traced.Tracks.Exists(point => IsStraight(step => new Place(origin.Sees(point, angle(step), step))));

    private bool IsStraight(Func<int, Place> path) => traced.Stroke(steps.Select(path)) is not null;
}
