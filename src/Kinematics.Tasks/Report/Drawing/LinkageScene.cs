using System.Numerics;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report.Drawing;

/// <summary>A motion as a drawing, from the spec's points and links.</summary>
internal static class LinkageScene
{
    /// <summary>The share within which two rates are one.</summary>
    private const double SameRate = 1e-6;

    public static Scene Of(Subject subject, Motion motion, params IEnumerable<SceneShape> shapes)
    {
        var info = subject.Info;
        if (info.Points.Count == 0)
        {
            return new Scene("Variables", null, Dials(motion), [])
            {
                Note = "The spec has no points, so each variable is shown as a dial or a slide.",
            };
        }

        var film = new Trajectories(subject.Design, motion);
        var (sliders, cylinders) = SlidingJoints.Find(motion, film, subject.Design.Placement.Rotation);

        // A guided point that the spec does not name comes last, and has no label.
        var linkage = new Model.Linkage(
            [
                .. film.Tracks.Select(
                    (track, p) =>
                        new Joint(
                            p < info.Points.Count ? track.Name : "",
                            track.IsFixed,
                            [.. track.Places.Take(track.IsFixed ? 1 : film.Steps).Select(film.Item)]
                        )
                ),
            ],
            [
                .. film.Links.Zip(info.Links, (tracks, link) =>
                    new Link([.. tracks.Select(track => film.Tracks.IndexOf(track))], Role(motion, link))
                ),
                .. cylinders,
            ],
            sliders,
            film.IsSpatial
        );
        return new Scene("Linkage", subject.Words.Length, linkage, [.. shapes])
        {
            Note = film.IsSpatial ? "Drag, or use the arrow keys, to turn it." : null,
        };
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

        double Speed(int step)
        {
            var arm = motion.Points[pin.Name].Zip(motion.Points[pivot.Name], (a, b) => a[step] - b[step]).ToList();
            return Math.Sqrt(arm.Sum(part => part.Velocity * part.Velocity) / arm.Sum(part => part.Value * part.Value));
        }

        // Rates by a distance are per unit of length, so they are judged by their own mean. At a
        // dead centre there are none.
        bool TurnsWith(Quantity variable)
        {
            var rates = motion
                .Trace[variable.Name]
                .Select((jet, step) => (Own: Math.Abs(jet.Velocity), Link: Speed(step)));
            var finite = rates.Where(rate => double.IsFinite(rate.Own + rate.Link)).ToList();
            double mean = finite.Select(rate => rate.Own).DefaultIfEmpty().Average();
            return variable.Kind == QuantityKind.Angle
                && finite.TrueForAll(rate => Math.Abs(rate.Link - rate.Own) <= SameRate * (mean + rate.Own));
        }

        return TurnsWith(info.Input) ? "input"
            : TurnsWith(info.Output) ? "output"
            : "coupler";
    }

    private static Model.Linkage Dials(Motion motion)
    {
        const int across = 3;
        var linkage = new Model.Linkage([], [], []);
        foreach (var (k, variable) in motion.Mechanism.Variables.Index())
        {
            var (centre, values, first) = (
                3 * new Complex(k % across, -(k / across)),
                motion.Trace[variable.Name].Select(jet => jet.Value).ToList(),
                linkage.Points.Count
            );
            if (variable.Kind == QuantityKind.Angle)
            {
                linkage.Points.Add(new Joint("", true, [centre.Item()]));
                linkage.Points.Add(
                    new Joint(
                        variable.Name,
                        false,
                        [.. values.Select(value => (centre + Complex.FromPolarCoordinates(1, value)).Item())]
                    )
                );
                linkage.Links.Add(
                    new Link(
                        [first, first + 1],
                        k == 0 ? "input"
                            : k == 1 ? "output"
                            : "coupler"
                    )
                );
            }
            else
            {
                var (least, span) = (values.Min(), values.Max() - values.Min());
                linkage.Points.Add(
                    new Joint(
                        variable.Name,
                        false,
                        [.. values.Select(value => (centre + (span > 0 ? 2 * (value - least) / span - 1 : 0)).Item())]
                    )
                );
                linkage.Sliders.Add(new Slider(first, [(centre - 1).Item()], [(centre + 1).Item()]));
            }
        }

        return linkage;
    }
}
