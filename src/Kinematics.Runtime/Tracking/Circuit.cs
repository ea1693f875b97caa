namespace Kinematics.Tracking;

/// <summary>
/// A circuit is every pose that can be reached without taking the linkage apart. Limit positions divide it into
/// branches.
/// </summary>
internal static class Circuit
{
    /// <summary>The moves after which a walk round a circuit that does not close is given up.</summary>
    private const int MostLegs = 200;

    /// <summary>The turns of the input after which a branch counts as endless.</summary>
    private const int MostTurns = 16;

    /// <summary>How far an input that does not repeat is followed, in its unit.</summary>
    private const double Horizon = 50;

    /// <summary>How far inside a limit position the other branch is looked for, in the input's unit.</summary>
    private const double Deep = 1e-6;

    /// <summary>The same for a branch that bends too sharply for that.</summary>
    private const double Shallow = 1e-8;

    public static bool Contains(Tracker origin, double[] pose) =>
        Passes(origin, pose[0]).Any(met => origin.Corrector.AreSame(met, pose));

    /// <summary>Each assembly's circuit, numbered from 0 in the order of first appearance.</summary>
    public static int[] Number(List<Tracker> assemblies)
    {
        int[] circuits = new int[assemblies.Count];
        List<int> left = [.. Enumerable.Range(0, circuits.Length)];
        while (left.Count > 1)
        {
            // Those that the first does not pass move on to the next circuit.
            var first = assemblies[left[0]];
            var passed = Passes(first, first.Input).ToList();
            left = [.. left.Skip(1).Where(k => !passed.Exists(pose => assemblies[k].IsAt(pose)))];
            left.ForEach(k => circuits[k]++);
        }

        return circuits;
    }

    /// <summary>The limit positions on both sides of a pose. A side without one is infinite.</summary>
    public static Bounds Branch(Tracker origin) => new(End(origin, -1), End(origin, 1));

    private static double End(in Tracker origin, double direction)
    {
        var walker = origin;
        bool turns = origin.Linkage.Info.Input.IsPeriodic;
        double step = direction * (turns ? Math.Tau : Horizon * origin.InputUnit);
        for (int turn = 1; walker.MoveTo(walker.Input + step); turn++)
        {
            if (!turns || turn == MostTurns || walker.IsAt(origin.Variables()))
            {
                return direction * double.PositiveInfinity;
            }
        }

        return walker.Input;
    }

    /// <summary>
    /// Walks round the circuit, turning the input back at each limit position, and gives the variables whenever it
    /// passes an input.
    /// </summary>
    private static IEnumerable<double[]> Passes(Tracker walker, double input)
    {
        double unit = walker.Corrector.InputUnit(input);
        double horizon = Horizon * unit;
        double justPassed = Tracker.Located * unit;
        double direction = 1;
        (double[] Pose, double Direction)? first = null;

        // A circuit that does not close has two ends, at infinity or where the walker cannot turn round.
        for (int leg = 0, ends = 0; leg < MostLegs && ends < 2; leg++)
        {
            double ahead = direction * (input - walker.Input);
            if (walker.Linkage.Info.Input.IsPeriodic)
            {
                ahead = Angle.Wrap(ahead - Math.PI - justPassed) + Math.PI + justPassed;
            }
            else if (!(ahead > justPassed))
            {
                ahead = horizon;
            }

            bool arrived = walker.MoveTo(walker.Input + direction * ahead);
            if (!arrived || ahead == horizon)
            {
                direction = -direction;
                ends += arrived || !TurnAround(ref walker, direction) ? 1 : 0;
                continue;
            }

            if (first?.Direction == direction && walker.IsAt(first.Value.Pose))
            {
                yield break;
            }

            first ??= (walker.Variables(), direction);
            yield return walker.Variables();
        }
    }

    /// <summary>
    /// Changes to the other of the two branches that meet at a limit position. Just inside it, each is the other's
    /// mirror image in the limit pose.
    /// </summary>
    private static bool TurnAround(ref Tracker walker, double direction)
    {
        double[] limit = walker.Variables();
        foreach (double depth in (ReadOnlySpan<double>)[Deep, Shallow])
        {
            var inside = walker;
            inside.MoveTo(walker.Input + direction * depth * walker.InputUnit);
            double[] mirrored = [.. limit.Zip(inside.Variables(), (centre, value) => 2 * centre - value)];
            mirrored[0] = inside.Input;
            if (Tracker.TryStart(walker.Linkage, mirrored, out var other) && other.Pose.Signs != inside.Pose.Signs)
            {
                walker = other;
                return true;
            }
        }

        return false;
    }
}
