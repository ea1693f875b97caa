namespace Kinematics.Tracking;

/// <summary>A circuit is every pose that can be reached without taking the linkage apart. Limit positions divide it into branches.</summary>
internal static class Circuit
{
    private const int MostBranches = 32;

    /// <summary>Walks round the circuit, reversing the input at each limit position, and looks out for the other pose.</summary>
    public static bool Contains<T>(Tracker<T> walker, double[] pose)
        where T : struct, IMechanism<T>
    {
        var corrector = walker.Corrector;
        bool turns = T.Info.Shape.Periodic[0];
        double direction = 1, horizon = 100 * corrector.Unit(0, pose[0]);
        for (int leg = 0; leg < MostBranches; leg++)
        {
            // The next input at which the pose could be met, or the far distance if there is none.
            double ahead = direction * (pose[0] - walker.Input);
            ahead = turns ? Angle.Wrap(ahead - Math.PI - 1e-9) + Math.PI + 1e-9 : ahead > 1e-9 ? ahead : horizon;
            if (walker.MoveTo(walker.Input + direction * ahead))
            {
                if (ahead != horizon && corrector.Separation(walker.Variables(), pose) < 1e-6)
                {
                    return true;
                }

                direction = ahead == horizon ? -direction : direction;
                continue;
            }

            // Two branches meet at the limit. Just inside it, the other one is the nearest assembly with other signs.
            direction = -direction;
            walker.MoveTo(walker.Input + direction * 1e-5 * corrector.Unit(0, walker.Input));
            var (here, signs) = (walker.Variables(), walker.Pose.Signs);
            var others = Assemblies.Trackers(corrector.Linkage, walker.Input, direction).FindAll(t => t.Pose.Signs != signs);
            if (others.Count > 0)
            {
                walker = others.MinBy(t => corrector.Separation(t.Variables(), here));
            }
        }

        return false;
    }
}
