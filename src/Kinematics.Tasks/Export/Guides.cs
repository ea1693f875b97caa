using Kinematics.Symbolic.Topology;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Export;

/// <summary>What holds a linkage besides its pins, and so is missing from its parts.</summary>
/// <param name="Slides">Whether it has a straight guide.</param>
/// <param name="Warning">What a builder should know, unless it has only pins.</param>
internal sealed record Guides(bool Slides, string? Warning)
{
    /// <summary>Enough poses to tell a straight path or a constant distance from any other.</summary>
    private const int Samples = 32;

    /// <summary>Its multiples spread evenly, and keep in step with no periodic motion.</summary>
    private const double GoldenSection = 0.6180339887498949;

    private static readonly Guides Pins = new(false, null);

    private static readonly Guides Straight = new(
        true,
        "This linkage slides. A block, yoke or guide with fewer than two points has no part, "
            + "and must be drawn by hand."
    );

    private static readonly Guides Other = new(
        false,
        "Pins alone do not hold this linkage. Its gears, cams or curved guides must be drawn by hand."
    );

    /// <summary>
    /// A spec of links and joints says what it has. Any other has only equations, so its motion must tell.
    /// </summary>
    public static Guides Of(Motion motion, Trajectories film)
    {
        var info = motion.Mechanism;
        if (GraphReader.Fits(info.Spec) && GraphReader.Read(info.Spec) is var graph)
        {
            if (graph.Slides.Count > 0)
            {
                return Straight;
            }

            return graph.Gears.Count > 0 ? Other : Pins;
        }

        var spread = Enumerable.Range(1, Samples).Select(k => (int)(k * GoldenSection % 1 * film.Steps));
        var evidence = new Evidence(motion, film, [.. spread.Distinct()]);
        if (evidence.HasCylinder() || evidence.HasStraightGuide())
        {
            return Straight;
        }

        if (evidence.UnseenTravel() is { } travel)
        {
            return new Guides(
                false,
                $"If {travel.Name} is the travel of a rack or a block, this linkage slides there, "
                    + "and that part must be drawn by hand."
            );
        }

        return evidence.IsLoose() ? Other : Pins;
    }

    private sealed class Evidence(Motion motion, Trajectories film, int[] steps)
    {
        private readonly MechanismInfo info = motion.Mechanism;
        private readonly PinnedFrame? frame = film.IsSpatial ? null : new PinnedFrame(film, steps);

        private IEnumerable<(Track A, Track B)> Pairs =>
            film.Tracks.SelectMany((a, k) => film.Tracks.Skip(k + 1), (a, b) => (a, b));

        public bool IsLoose() => frame?.Freedom(withGears: false) > 1;

        /// <summary>
        /// A distance that is not driven may be only a reading, or a step of the sums. In the plane its guide would
        /// show.
        /// </summary>
        public bool HasCylinder()
        {
            var travels = info.Variables.Where(v => v == info.Input || (film.IsSpatial && v != info.Output));
            return travels.Any(variable => variable.IsDistance && IsGap(variable));
        }

        /// <summary>
        /// A straight path shows a guide only if pins do not make it straight, as they do in Peaucellier's cell.
        /// </summary>
        public bool HasStraightGuide()
        {
            var onGround = film.Tracks.FindAll(track => IsStraight(step => track.Places[step]));
            if (frame is null)
            {
                return onGround.Count > 0;
            }

            bool HasNoBody(Track point) => !frame.Bodies.Exists(body => body.Points.Contains(point));
            bool HasNoLink(Quantity angle) => !frame.Bodies.Exists(body => Follows(angle, step => [body.Spin(step)]));
            var angles = info.Variables.Where(variable => variable.Kind == QuantityKind.Angle).ToList();
            var ports = angles.Where(angle => angle == info.Input || angle == info.Output);
            if (onGround.Exists(HasNoBody) || ports.Any(angle => HasNoLink(angle) && TurnsSlot(angle)))
            {
                return true;
            }

            return frame.Freedom(withGears: true) > 1
                && (
                    onGround.Count > 0
                    || frame.Bodies.Exists(body => HasSlot(body.Origin, body.Angle))
                    || angles.Exists(TurnsSlot)
                );
        }

        /// <summary>
        /// A distance that is no coordinate of a point, nor a gap between two. A second input is held, so it shows
        /// nothing.
        /// </summary>
        public Quantity? UnseenTravel()
        {
            static double[] Parts(Place rate) => [rate.Plane.Real, rate.Plane.Imaginary, rate.Height];
            bool IsSeen(Quantity variable) =>
                IsGap(variable)
                || film.Tracks.Exists(track => Follows(variable, step => Parts(track.Velocities[step])))
                || Pairs.Any(pair =>
                    Follows(variable, step => Parts(pair.A.Velocities[step] - pair.B.Velocities[step]))
                );
            return info.SecondInput is { IsDistance: true } held
                ? held
                : info.Variables.FirstOrDefault(v => v.IsDistance && !IsSeen(v));
        }

        /// <summary>Whether a variable's rate is a fixed sum of some others. A few poses would fit any.</summary>
        private bool Follows(Quantity variable, Func<int, double[]> rates) =>
            steps.Length > Samples / 2
            && LinearFit.Of(steps.Select(step => (rates(step), motion.Trace[variable.Name][step].Velocity)))
                is { IsExact: true };

        /// <summary>Whether two points part by just a variable's change.</summary>
        private bool IsGap(Quantity variable)
        {
            double Change(int step) =>
                Math.Abs(motion.Trace[variable.Name][step].Value - motion.Trace[variable.Name][0].Value);
            double slack = Trajectories.Exact * film.Size;
            return steps.Any(step => Change(step) > slack)
                && Pairs.Any(pair =>
                {
                    double Gap(int step) => pair.A.Places[step].DistanceTo(pair.B.Places[step]);
                    return steps.All(step => Math.Abs(Math.Abs(Gap(step) - Gap(0)) - Change(step)) <= slack);
                });
        }

        /// <summary>A spec may count its angles either way round.</summary>
        private bool TurnsSlot(Quantity variable)
        {
            double Angle(int step) => motion.Trace[variable.Name][step].Value;
            return film.Tracks.Exists(origin => HasSlot(origin, Angle) || HasSlot(origin, step => -Angle(step)));
        }

        private bool HasSlot(Track origin, Func<int, double> angle) =>
            film.Tracks.Exists(point =>
                IsStraight(step => new Place(PinnedFrame.Local(point, origin, angle(step), step)))
            );

        private bool IsStraight(Func<int, Place> path) =>
            Place.Stroke([.. steps.Select(path)], Trajectories.Exact * film.Size) is not null;
    }
}
