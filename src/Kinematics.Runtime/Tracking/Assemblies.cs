using Kinematics.Kernels;
using Kinematics.Numerics;

namespace Kinematics.Tracking;

/// <summary>The ways in which a linkage can be put together at one input.</summary>
internal static class Assemblies
{
    public const int Most = 256;

    private const int StartsPerUnknown = 48;

    /// <summary>Below this clearance a pose is better reached from the side than started from.</summary>
    private const double NearlySingular = 1e-3;

    /// <summary>Writes the variables of each assembly, one after another, and returns how many there are.</summary>
    /// <param name="linkage">The linkage.</param>
    /// <param name="input">Its input.</param>
    /// <param name="poses">Room for <see cref="Most"/>.</param>
    /// <param name="near">A rough pose, within half a turn of which winding angles are taken. Without one they are in their first turn.</param>
    public static int Find<T>(in T linkage, double input, Span<double> poses, ReadOnlySpan<double> near = default)
        where T : struct, IMechanism<T>
    {
        var (shape, corrector, closedForms) = (T.Info.Shape, new Corrector<T>(linkage), T.Info.Kernels.Assemblies);
        var guesses = new RandomSequence(0);
        int size = shape.Variables,
            count = 0,
            attempts = closedForms > 0 ? closedForms : StartsPerUnknown * Math.Min(9, shape.Unknowns * shape.Unknowns);
        Span<double> pose = stackalloc double[size];
        bool polynomial = closedForms == 0 && shape.IsEnumerable;
        Span<double> roots = stackalloc double[polynomial ? Most * size : 0];
        Span<double> middles = stackalloc double[size];
        middles.Clear();
        Winding.Middles(shape, 0, middles);
        foreach (int v in near.IsEmpty ? [] : shape.Winding)
        {
            middles[v] = near[v] == 0 ? middles[v] : near[v];
        }

        pose[0] = input;
        attempts = polynomial
            ? RealRoots.Find(
                linkage,
                shape.Polynomials,
                shape.VariableKinds,
                corrector.Extent,
                pose,
                middles,
                roots,
                out _
            )
            : attempts;
        for (int attempt = 0; attempt < attempts && count < Most; attempt++)
        {
            pose[0] = input;
            if (closedForms > 0)
            {
                linkage.Assemble(pose[..1], pose[1..], 1, attempt, VectorWidth.Scalar);
            }
            else if (polynomial)
            {
                roots.Slice(attempt * size, size).CopyTo(pose);
            }
            else if (!TryGuess(corrector, ref guesses, pose, (attempt + 0.5) / attempts))
            {
                continue;
            }

            int place = 0;
            bool isNew = IsPossible(shape, pose);
            for (int known = 0; known < count && isNew; known++)
            {
                isNew = corrector.Separation(pose, poses[(known * size)..]) > 1e-7;
                place += closedForms > 0 || poses[known * size + 1] < pose[1] ? 1 : 0;
            }

            if (isNew)
            {
                poses[(place * size)..(count * size)].CopyTo(poses[((place + 1) * size)..]);
                pose.CopyTo(poses[(place * size)..]);
                count++;
            }
        }

        return count;
    }

    /// <summary>The names of the first group that has no real root, in brackets, if that can be told.</summary>
    public static string? GroupAtFault<T>(in T linkage, double input)
        where T : struct, IMechanism<T>
    {
        var shape = T.Info.Shape;
        if (shape.Polynomials.Length == 0 || !Array.TrueForAll(shape.Polynomials, group => group.IsTractable))
        {
            return null;
        }

        double[] pose = [input, .. new double[shape.Unknowns]];
        RealRoots.Find(
            linkage,
            shape.Polynomials,
            shape.VariableKinds,
            Extent.OfVariables(linkage),
            pose,
            [],
            new double[pose.Length],
            out int solved
        );
        return solved < shape.Groups ? Names(T.Info, shape.Polynomials[solved]) : null;
    }

    /// <summary>The names of the first group whose closures repeat each other in every pose, if there is one.</summary>
    public static string? DependentGroup<T>(in T linkage)
        where T : struct, IMechanism<T>
    {
        var (shape, corrector, random) = (T.Info.Shape, new Corrector<T>(linkage), new RandomSequence(0));
        double[] pose = new double[shape.Variables],
            rows = new double[shape.Corrected],
            greatest = new double[shape.Groups];
        for (int probe = 0; probe < 8; probe++)
        {
            for (int v = 0; v < pose.Length; v++)
            {
                pose[v] = corrector.Extent.At(v, 6 * random.Next() - 3);
            }

            linkage.Correct(pose, rows, 1, VectorWidth.Scalar);
            greatest =
            [
                .. greatest.Select((clearance, g) => double.MaxNumber(clearance, Math.Abs(rows[shape.Unknowns + g]))),
            ];
        }

        return shape
            .Polynomials.Where((_, g) => greatest[g] < 1e-12)
            .Select(group => Names(T.Info, group))
            .FirstOrDefault();
    }

    public static string Names(MechanismInfo info, PolynomialGroup group) =>
        $"({string.Join(", ", group.Unknowns.Select(v => info.Variables[v].Name))})";

    /// <summary>Newton's method from a guess whose output lies at the given share of its range.</summary>
    public static bool TryGuess<T>(
        in Corrector<T> corrector,
        ref RandomSequence random,
        Span<double> pose,
        double share
    )
        where T : struct, IMechanism<T>
    {
        var shape = T.Info.Shape;
        for (int v = 1; v < shape.Variables; v++)
        {
            double spread = 2 * (v == 1 ? share : random.Next()) - 1;
            pose[v] =
                shape.VariableKinds[v] != QuantityKind.Angle
                    ? corrector.Extent.At(v, Math.Sinh(3 * spread))
                    : (shape.Periodic[v] ? Math.PI : Math.Tau) * spread;
        }

        bool closed = corrector.Close(pose, rough: true);
        for (int v = 1; v < shape.Variables; v++)
        {
            pose[v] = shape.Periodic[v] ? Angle.Wrap(pose[v]) : pose[v];
        }

        return closed;
    }

    /// <summary>A tracker on each assembly. At a change point or a limit position there is one for each way of leaving it.</summary>
    public static List<Tracker<T>> Trackers<T>(
        in T linkage,
        double input,
        double direction = 1,
        ReadOnlySpan<double> near = default
    )
        where T : struct, IMechanism<T>
    {
        var direct = Start(linkage, input, near, out int found);
        var trackers = direct.FindAll(t => t.Pose.Clearance > NearlySingular);
        if (trackers.Count == found && T.Info.Shape.IsEnumerable)
        {
            return trackers;
        }

        double reach =
            0.6 * Tracker<T>.BridgeReach * new Corrector<T>(linkage).Unit(0, input) * (direction < 0 ? -1 : 1);
        foreach (double share in (ReadOnlySpan<double>)[1, -1, 0.03, -0.03])
        {
            int regular = trackers.Count;
            foreach (var beside in Start(linkage, input + share * reach, near, out _))
            {
                var tracker = beside;
                if (tracker.MoveTo(input) && tracker.Pose.Clearance <= NearlySingular)
                {
                    trackers.Add(tracker);
                }
            }

            if (trackers.Count > regular)
            {
                return trackers;
            }
        }

        return direct;
    }

    /// <summary>The number under which the generated sweep knows a tracker's assembly at its present input, or -1 if it has none.</summary>
    public static int NumberOf<T>(in Tracker<T> tracker)
        where T : struct, IMechanism<T>
    {
        var (corrector, variables, size) = (tracker.Corrector, tracker.Variables(), T.Info.Shape.Variables);
        int closedForms = T.Info.Kernels.Assemblies;
        double[] poses = new double[Math.Max(Most, closedForms) * size];
        for (int assembly = 0; assembly < closedForms; assembly++)
        {
            corrector.Linkage.Assemble(variables, poses.AsSpan(assembly * size + 1), 1, assembly, VectorWidth.Scalar);
        }

        var (code, middles) = (Winding.Code(T.Info.Shape, variables), new double[size]);
        Winding.Middles(T.Info.Shape, code, middles);
        int count = closedForms > 0 ? closedForms : Find(corrector.Linkage, tracker.Input, poses, middles);
        double Distance(int k) =>
            double.MinNumber(corrector.Separation(variables, poses.AsSpan(k * size)), double.MaxValue);
        int place = Enumerable.Range(0, Math.Max(1, count)).MinBy(Distance);

        // Guesses can miss an assembly, and the nearest that they find is then another.
        return
            code < 0
            || (
                !T.Info.Shape.IsEnumerable
                && Distance(place) > NearlySingular
                && tracker.Pose.Clearance > NearlySingular
            )
            ? -1
            : place + Most * code;
    }

    private static List<Tracker<T>> Start<T>(in T linkage, double input, ReadOnlySpan<double> near, out int found)
        where T : struct, IMechanism<T>
    {
        int size = T.Info.Shape.Variables;
        Span<double> poses = stackalloc double[Most * size];
        found = Find(linkage, input, poses, near);
        var trackers = new List<Tracker<T>>(found);
        for (int k = 0; k < found; k++)
        {
            if (Tracker<T>.TryStart(linkage, poses.Slice(k * size, size), out var tracker))
            {
                trackers.Add(tracker);
            }
        }

        return trackers;
    }

    private static bool IsPossible(Shape shape, ReadOnlySpan<double> pose)
    {
        for (int v = 1; v < pose.Length; v++)
        {
            if (!double.IsFinite(pose[v]) || (shape.VariableKinds[v] == QuantityKind.Length && pose[v] < 0))
            {
                return false;
            }
        }

        return true;
    }
}
