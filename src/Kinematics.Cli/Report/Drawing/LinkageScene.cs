using System.Numerics;
using Kinematics.Cli.Report.Model;

namespace Kinematics.Cli.Report.Drawing;

/// <summary>A motion as a drawing, from the spec's points and links.</summary>
internal static class LinkageScene
{
    public static Scene Of(Subject subject, Motion motion, params IEnumerable<Shape> shapes)
    {
        var info = subject.Info;
        if (info.Points.Count == 0)
        {
            return new Scene("Variables", null, Dials(motion), []) { Note = "The spec has no points, so each variable is shown as a dial or a slide." };
        }

        bool spatial = info.Points.Any(point => point.Size == 3);
        double[][] PathOf(PointInfo point) => !spatial ? [.. subject.Path(motion, point.Name).Select(Plotted.Item)]
            : [.. motion.Inputs().Select((_, step) => (double[])[.. Enumerable.Range(0, 3).Select(axis => axis < point.Size ? motion.Points[point.Name][axis][step].Value : 0)])];
        double[][][] paths = [.. info.Points.Select(PathOf)];
        var (sliders, cylinders) = SlidingJoints.Find(motion, paths, subject.Design.Placement.Rotation);
        var linkage = new Linkage(
            [.. info.Points.Select((point, p) => new Joint(point.Name, point.IsFixed, point.IsFixed ? paths[p][..1] : paths[p]))],
            [.. info.Links.Select(link => new Link([.. link], Role(motion, link))), .. cylinders], sliders, spatial);
        return new Scene("Linkage", subject.Words.Length, linkage, [.. shapes]) { Note = spatial ? "Drag, or use the arrow keys, to turn it." : null };
    }

    /// <summary>Adds a point to a link, unless the spec has one there.</summary>
    public static Scene Carrying(this Scene scene, Complex[] path, string from, string to)
    {
        var (points, links) = (scene.Linkage!.Points, scene.Linkage.Links);
        int carrier = links.FindIndex(link => link.Points.Count(p => points[p].Name == from || points[p].Name == to) == 2);
        bool Same(Joint joint) => joint.Path.Zip(path).All(pair => (new Complex(pair.First[0], pair.First[1]) - pair.Second).Magnitude <= 1e-9 * pair.Second.Magnitude);
        if (carrier >= 0 && !points.Exists(Same))
        {
            links[carrier] = links[carrier] with { Points = [.. links[carrier].Points, points.Count] };
            points.Add(new Joint("", false, [.. path.Select(Plotted.Item)]));
        }

        return scene;
    }

    /// <summary>A link on a fixed pivot is the input's or the output's if it turns at that variable's rate.</summary>
    private static string Role(Motion motion, IReadOnlyList<int> link)
    {
        var info = motion.Mechanism;
        var points = link.Select(p => info.Points[p]).ToList();
        if (points.Find(point => point.IsFixed) is not { } pivot || points.Find(point => !point.IsFixed) is not { } pin)
        {
            return "coupler";
        }

        bool TurnsWith(Quantity variable) => variable.Kind == QuantityKind.Angle && motion.Trace[variable.Name].Select((jet, step) =>
        {
            var arm = motion.Points[pin.Name].Zip(motion.Points[pivot.Name], (a, b) => a[step] - b[step]).ToList();
            double squared = arm.Sum(part => part.Velocity * part.Velocity) / arm.Sum(part => part.Value * part.Value);
            return !(Math.Abs(squared - jet.Velocity * jet.Velocity) > 1e-6 * (1 + squared));
        }).All(same => same);
        return TurnsWith(info.Input) ? "input" : TurnsWith(info.Output) ? "output" : "coupler";
    }

    private static Linkage Dials(Motion motion)
    {
        const int across = 3;
        var linkage = new Linkage([], [], []);
        foreach (var (k, variable) in motion.Mechanism.Variables.Index())
        {
            var (centre, values, first) = (3 * new Complex(k % across, -(k / across)), motion.Trace[variable.Name].Select(jet => jet.Value).ToList(), linkage.Points.Count);
            if (variable.Kind == QuantityKind.Angle)
            {
                linkage.Points.Add(new Joint("", true, [centre.Item()]));
                linkage.Points.Add(new Joint(variable.Name, false, [.. values.Select(value => (centre + Complex.FromPolarCoordinates(1, value)).Item())]));
                linkage.Links.Add(new Link([first, first + 1], k == 0 ? "input" : k == 1 ? "output" : "coupler"));
            }
            else
            {
                var (least, span) = (values.Min(), values.Max() - values.Min());
                linkage.Points.Add(new Joint(variable.Name, false, [.. values.Select(value => (centre + (span > 0 ? 2 * (value - least) / span - 1 : 0)).Item())]));
                linkage.Sliders.Add(new Slider(first, [(centre - 1).Item()], [(centre + 1).Item()]));
            }
        }

        return linkage;
    }
}
