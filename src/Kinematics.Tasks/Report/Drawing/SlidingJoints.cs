using System.Numerics;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report.Drawing;

/// <summary>A spec declares no joints, so sliders, slots and cylinders are recognised by how its points move.</summary>
internal sealed class SlidingJoints
{
    private readonly MechanismInfo info;
    private readonly Motion motion;
    private readonly Place[][] paths;
    private readonly Trajectories film;
    private readonly List<Slider> sliders = [];
    private readonly List<Link> cylinders = [];

    private SlidingJoints(Motion motion, Trajectories film)
    {
        (info, this.motion, this.film) = (motion.Mechanism, motion, film);
        paths = [.. film.Tracks.Take(info.Points.Count).Select(track => track.Places)];
    }

    private IEnumerable<int> Moving => Enumerable.Range(0, paths.Length).Where(p => !info.Points[p].IsFixed);

    /// <param name="motion">The motion.</param>
    /// <param name="film">Its points.</param>
    /// <param name="rotation">How far the spec's frame is turned in the film.</param>
    public static (List<Slider> Sliders, List<Link> Cylinders) Find(Motion motion, Trajectories film, double rotation)
    {
        var joints = new SlidingJoints(motion, film);
        if (film.Steps > 3)
        {
            joints.FollowDistances();
            joints.GuideLooseEnds(rotation);
        }

        return (joints.sliders, joints.cylinders);
    }

    /// <summary>A point that moves on a line by just a variable's change is a slider, and two that part by just that are a cylinder's ends.</summary>
    private void FollowDistances()
    {
        foreach (var variable in info.Variables.Where(v => v.Kind != QuantityKind.Angle))
        {
            double[] values = motion.Values(variable);
            double slack = Trajectories.Exact * (values.Max() - values.Min());
            bool Follows(Func<int, double> change) =>
                Enumerable
                    .Range(0, values.Length)
                    .All(step => Math.Abs(Math.Abs(change(step)) - Math.Abs(values[step] - values[0])) < slack);
            int before = sliders.Count;
            foreach (
                int p in Moving.Where(p =>
                    !sliders.Exists(slider => slider.Point == p)
                    && Follows(step => paths[p][step].DistanceTo(paths[p][0]))
                )
            )
            {
                if (OnGround(p) is { } slider)
                {
                    sliders.Add(slider);
                }
            }

            var pairs =
                from a in Enumerable.Range(0, paths.Length)
                from b in Enumerable.Range(0, a)
                where
                    sliders.Count == before
                    && Follows(step => paths[a][step].DistanceTo(paths[b][step]) - paths[a][0].DistanceTo(paths[b][0]))
                select new Link(info.Points[a].IsFixed ? [a, b] : [b, a], "cylinder");
            cylinders.AddRange(pairs.Take(1));
        }
    }

    /// <summary>The free end of a link that nothing else holds runs in a guide, if its path on the ground or on some other body is straight.</summary>
    private void GuideLooseEnds(double rotation)
    {
        bool Held(int p) =>
            info.Points[p].IsFixed
            || info.Links.Count(link => link.Contains(p)) > 1
            || sliders.Exists(slider => slider.Point == p)
            || cylinders.Exists(cylinder => cylinder.Points.Contains(p));
        foreach (
            int p in Moving.Where(p => !Held(p) && info.Links.Any(link => link.Contains(p) && link.Count(Held) < 2))
        )
        {
            var guide = OnGround(p)
                ?? (
                    film.IsSpatial
                        ? null
                        : Bodies(p, rotation)
                            .Select(body => Slot(p, body.Origin, body.Angle))
                            .FirstOrDefault(slot => slot is not null)
                );
            if (guide is not null)
            {
                sliders.Add(guide);
            }
        }
    }

    /// <summary>Bodies that might carry a slot: one that turns about a fixed pivot, a slider, or a link.</summary>
    private IEnumerable<(int Origin, Func<int, double> Angle)> Bodies(int pin, double rotation) =>
        [
            .. from p in Enumerable.Range(0, paths.Length)
            from variable in info.Variables
            where info.Points[p].IsFixed && variable.Kind == QuantityKind.Angle
            select (p, (Func<int, double>)(step => rotation + motion.Trace[variable.Name][step].Value)),
            .. sliders
                .Where(slider => slider.Holder is null)
                .Select(slider => (slider.Point, (Func<int, double>)(_ => 0))),
            .. info
                .Links.Where(link => !link.Contains(pin))
                .Select(link => (link[0], (Func<int, double>)(step => (At(link[1], step) - At(link[0], step)).Phase))),
        ];

    private Slider? Slot(int pin, int origin, Func<int, double> angle)
    {
        Frame[] frames =
        [
            .. paths[origin].Select((place, step) => new Frame(place.Plane.Real, place.Plane.Imaginary, angle(step))),
        ];
        double[][] Carried(Place end) => [.. frames.Select(frame => frame.Place(end.Plane).Item())];
        return Stroke([.. frames.Select((frame, step) => new Place(frame.PointAt(At(pin, step))))]) is var (from, to)
            ? new Slider(pin, Carried(from), Carried(to), origin)
            : null;
    }

    private Complex At(int point, int step) => paths[point][step].Plane;

    private Slider? OnGround(int point) =>
        Stroke(paths[point]) is var (from, to) ? new Slider(point, [film.Item(from)], [film.Item(to)]) : null;

    private (Place From, Place To)? Stroke(Place[] path) => Place.Stroke(path, Trajectories.Exact * film.Size);
}
