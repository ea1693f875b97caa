namespace Kinematics.Tasks.Report.Drawing;

/// <summary>
/// What is drawn for a spec without points: a dial for each angle, and a slide for each other variable.
/// </summary>
internal static class Dials
{
    private const int PerRow = 3;

    /// <summary>From centre to centre. Each dial has the radius 1.</summary>
    private const int Pitch = 3;

    public static Skeleton Of(Motion motion)
    {
        var info = motion.Mechanism;
        var dials = new Skeleton([], [], []);
        foreach (var (k, variable) in info.Variables.Index())
        {
            var centre = Pitch * new Complex(k % PerRow, -(k / PerRow));
            var values = motion.Trace[variable.Name].Select(jet => jet.Value).ToList();
            int joint = dials.Points.Count;
            Func<double, Complex> tip;
            if (variable.Kind == QuantityKind.Angle)
            {
                dials.Points.Add(new Joint("", true, [centre.Item()]));
                dials.Links.Add(new Link([joint, joint + 1], LinkageScene.Role(info, other => other == variable)));
                tip = angle => Complex.FromPolarCoordinates(1, angle);
            }
            else
            {
                double least = values.Min();
                double span = values.Max() - least;
                double[] left = (centre - 1).Item();
                double[] right = (centre + 1).Item();
                dials.Sliders.Add(new Slider(joint, [left], [right]));
                tip = value => span > 0 ? 2 * (value - least) / span - 1 : 0;
            }

            dials.Points.Add(
                new Joint(variable.Name, false, [.. values.Select(value => (centre + tip(value)).Item())])
            );
        }

        return dials;
    }
}
