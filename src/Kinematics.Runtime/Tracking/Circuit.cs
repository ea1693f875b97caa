namespace Kinematics.Tracking;

/// <summary>A circuit is every pose that can be reached without taking the linkage apart. Limit positions divide it into branches.</summary>
internal static class Circuit
{
    private const int MostLegs = 200;

    /// <summary>How far an input that does not repeat is followed, in its unit.</summary>
    private const double Horizon = 50;

    /// <summary>An input that lies no further ahead than this, in its unit, has just been passed.</summary>
    private const double JustPast = 1e-9;

    public static bool Contains<T>(Tracker<T> origin, double[] pose)
        where T : struct, IMechanism<T> =>
        Passes(origin, pose[0]).Any(met => origin.Corrector.Separation(met, pose) < 1e-6);

    /// <summary>Each assembly's circuit, numbered from 0 in the order of first appearance.</summary>
    public static int[] Number<T>(List<Tracker<T>> assemblies)
        where T : struct, IMechanism<T>
    {
        int[] circuits = [.. assemblies.Select(_ => -1)];
        for (int next = 0, first; (first = Array.IndexOf(circuits, -1)) >= 0; next++)
        {
            var met = circuits.Count(c => c < 0) > 1 ? Passes(assemblies[first], assemblies[first].Input).ToList() : [];
            circuits[first] = next;
            for (int k = 0; k < circuits.Length; k++)
            {
                double[] pose = assemblies[k].Variables();
                circuits[k] =
                    circuits[k] < 0 && met.Exists(other => assemblies[k].Corrector.Separation(other, pose) < 1e-6)
                        ? next
                        : circuits[k];
            }
        }

        return circuits;
    }

    /// <summary>The limit positions on both sides of a pose. A side without one is infinite.</summary>
    public static Bounds Branch<T>(Tracker<T> origin)
        where T : struct, IMechanism<T>
    {
        double End(Tracker<T> walker, double direction)
        {
            bool turns = T.Info.Shape.Periodic[0];
            for (int turn = 0; turn < (turns ? 16 : 1); turn++)
            {
                if (
                    !walker.MoveTo(
                        walker.Input + direction * (turns ? Math.Tau : Horizon * origin.Corrector.Unit(0, origin.Input))
                    )
                )
                {
                    return walker.Input;
                }

                if (turns && origin.Corrector.Separation(walker.Variables(), origin.Variables()) < 1e-6)
                {
                    break;
                }
            }

            return direction * double.PositiveInfinity;
        }

        return new Bounds(End(origin, -1), End(origin, 1));
    }

    /// <summary>Walks round the circuit, turning the input back at each limit position, and gives the variables whenever it passes an input.</summary>
    private static IEnumerable<double[]> Passes<T>(Tracker<T> walker, double input)
        where T : struct, IMechanism<T>
    {
        var corrector = walker.Corrector;
        double direction = 1,
            horizon = Horizon * corrector.Unit(0, input),
            past = JustPast * corrector.Unit(0, input);
        (double[] Pose, double Direction)? first = null;
        for (int leg = 0, escapes = 0; leg < MostLegs && escapes < 2; leg++)
        {
            double ahead = direction * (input - walker.Input);
            ahead =
                T.Info.Shape.Periodic[0] ? Angle.Wrap(ahead - Math.PI - past) + Math.PI + past
                : ahead > past ? ahead
                : horizon;
            bool arrived = walker.MoveTo(walker.Input + direction * ahead);
            if (arrived && ahead != horizon)
            {
                double[] pose = walker.Variables();
                if (first?.Direction == direction && corrector.Separation(first.Value.Pose, pose) < 1e-6)
                {
                    yield break;
                }

                first ??= (pose, direction);
                yield return pose;
                continue;
            }

            direction = -direction;
            escapes += arrived || !TurnAround(ref walker, direction) ? 1 : 0;
        }
    }

    // Two branches meet at a limit position. Just inside it, each is the other's mirror image in the limit pose.
    private static bool TurnAround<T>(ref Tracker<T> walker, double direction)
        where T : struct, IMechanism<T>
    {
        double[] limit = walker.Variables();
        foreach (double depth in (ReadOnlySpan<double>)[1e-6, 1e-8])
        {
            var inside = walker;
            inside.MoveTo(limit[0] + direction * depth * walker.Corrector.Unit(0, limit[0]));
            double[] mirrored = [.. inside.Variables().Select((value, v) => v == 0 ? value : 2 * limit[v] - value)];
            if (
                Tracker<T>.TryStart(walker.Corrector.Linkage, mirrored, out var other)
                && other.Pose.Signs != inside.Pose.Signs
            )
            {
                walker = other;
                return true;
            }
        }

        return false;
    }
}
