using System.Numerics;
using Kinematics.Cli.Report.Model;

namespace Kinematics.Cli.Report.Drawing;

/// <summary>A spec declares no joints, so sliders, slots and cylinders are recognised by how its points move.</summary>
internal sealed class SlidingJoints
{
    /// <summary>What counts as exact, as a share of the travel.</summary>
    private const double Exact = 1e-7;

    private readonly MechanismInfo info;
    private readonly Motion motion;
    private readonly double[][][] paths;
    private readonly double size;
    private readonly List<Slider> sliders = [];
    private readonly List<Link> cylinders = [];

    private SlidingJoints(Motion motion, double[][][] paths)
    {
        (info, this.motion, this.paths) = (motion.Mechanism, motion, paths);
        size = paths.Max(path => path.Max(place => Distance(place, paths[0][0])));
    }

    private IEnumerable<int> Moving => Enumerable.Range(0, paths.Length).Where(p => !info.Points[p].IsFixed);

    /// <param name="motion">The motion.</param>
    /// <param name="paths">Each point's coordinates at each step.</param>
    /// <param name="rotation">How far the spec's frame is turned in those coordinates.</param>
    public static (List<Slider> Sliders, List<Link> Cylinders) Find(Motion motion, double[][][] paths, double rotation)
    {
        var joints = new SlidingJoints(motion, paths);
        if (paths[0].Length > 3)
        {
            joints.FollowDistances();
            joints.GuideLooseEnds(rotation);
        }

        return (joints.sliders, joints.cylinders);
    }

    private static double Distance(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    /// <summary>A point that moves on a line by just a variable's change is a slider, and two that part by just that are a cylinder's ends.</summary>
    private void FollowDistances()
    {
        foreach (var variable in info.Variables.Where(v => v.Kind != QuantityKind.Angle))
        {
            double[] values = motion.Values(variable);
            double slack = Exact * (values.Max() - values.Min());
            bool Follows(Func<int, double> change) => Enumerable.Range(0, values.Length).All(step => Math.Abs(Math.Abs(change(step)) - Math.Abs(values[step] - values[0])) < slack);
            int before = sliders.Count;
            foreach (int p in Moving.Where(p => !sliders.Exists(slider => slider.Point == p) && Follows(step => Distance(paths[p][step], paths[p][0]))))
            {
                sliders.AddRange(Stroke(paths[p]) is var (from, to) ? [new Slider(p, [from], [to])] : []);
            }

            var pairs = from a in Enumerable.Range(0, paths.Length)
                        from b in Enumerable.Range(0, a)
                        where sliders.Count == before && Follows(step => Distance(paths[a][step], paths[b][step]) - Distance(paths[a][0], paths[b][0]))
                        select new Link(info.Points[a].IsFixed ? [a, b] : [b, a], "cylinder");
            cylinders.AddRange(pairs.Take(1));
        }
    }

    /// <summary>The free end of a link that nothing else holds runs in a guide, if its path on the ground or on some other body is straight.</summary>
    private void GuideLooseEnds(double rotation)
    {
        bool Held(int p) => info.Points[p].IsFixed || info.Links.Count(link => link.Contains(p)) > 1
            || sliders.Exists(slider => slider.Point == p) || cylinders.Exists(cylinder => cylinder.Points.Contains(p));
        foreach (int p in Moving.Where(p => !Held(p) && info.Links.Any(link => link.Contains(p) && link.Count(Held) < 2)))
        {
            var guide = Stroke(paths[p]) is var (from, to) ? new Slider(p, [from], [to])
                : paths[p][0].Length == 2 ? Bodies(p, rotation).Select(body => Slot(p, body.Origin, body.Angle)).FirstOrDefault(slot => slot is not null) : null;
            sliders.AddRange(guide is null ? [] : [guide]);
        }
    }

    /// <summary>Bodies that might carry a slot: one that turns about a fixed pivot, a slider, or a link.</summary>
    private IEnumerable<(int Origin, Func<int, double> Angle)> Bodies(int pin, double rotation) =>
    [
        .. from p in Enumerable.Range(0, paths.Length)
           from variable in info.Variables
           where info.Points[p].IsFixed && variable.Kind == QuantityKind.Angle
           select (p, (Func<int, double>)(step => rotation + motion.Trace[variable.Name][step].Value)),
        .. sliders.Where(slider => slider.Holder is null).Select(slider => (slider.Point, (Func<int, double>)(_ => 0))),
        .. info.Links.Where(link => !link.Contains(pin)).Select(link => (link[0], (Func<int, double>)(step => (At(link[1], step) - At(link[0], step)).Phase))),
    ];

    private Slider? Slot(int pin, int origin, Func<int, double> angle)
    {
        Frame[] frames = [.. paths[origin].Select((place, step) => new Frame(place[0], place[1], angle(step)))];
        double[][] Carried(double[] end) => [.. frames.Select(frame => frame.Place(new Complex(end[0], end[1])).Item())];
        return Stroke([.. frames.Select((frame, step) => frame.PointAt(At(pin, step)).Item())]) is var (from, to) ? new Slider(pin, Carried(from), Carried(to), origin) : null;
    }

    private Complex At(int point, int step) => new(paths[point][step][0], paths[point][step][1]);

    /// <summary>The ends of a path, if it is straight.</summary>
    private (double[] From, double[] To)? Stroke(double[][] path)
    {
        double[] from = path.MaxBy(place => Distance(place, path[0]))!, to = path.MaxBy(place => Distance(place, from))!;
        double length = Distance(from, to);
        double[] Foot(double[] place) => [.. from.Zip(to, (a, b) => double.Lerp(a, b, Distance(place, from) / length))];
        return length > 1e-6 * size && path.All(place => Distance(place, Foot(place)) < Exact * length) ? (from, to) : null;
    }
}
