namespace Kinematics.Tracking;

/// <summary>The ways in which a linkage can be put together at one input.</summary>
internal static class Assemblies
{
    public const int Most = 256;

    /// <summary>What a design gives as the number of an assembly that no sweep can select.</summary>
    private const int Unnumbered = -1;

    /// <summary>The guesses for one unknown. They grow with the square of the unknowns, up to three of them.</summary>
    private const int Guesses = 48;

    /// <summary>
    /// Roots within this separation are one. It is finer than <see cref="Corrector.AreSame"/>, about what rounding
    /// leaves between the halves of a double root, so that two assemblies keep their numbers up to a limit position.
    /// </summary>
    private const double SameRoot = 1e-7;

    /// <summary>A group whose clearance stays below this at so many random poses is singular at all of them.</summary>
    private const double NoClearance = 1e-12;
    private const int Probes = 8;

    /// <summary>
    /// Where to start beside a singular pose, as shares of a distance that a bridge spans: first ahead and behind,
    /// and then much nearer, for a motion that is very short.
    /// </summary>
    private static ReadOnlySpan<double> Sides => [1, -1, 0.03, -0.03];

    /// <summary>
    /// Writes the variables of each assembly, one after another, and returns how many there are. Closed forms come in
    /// their own order, and others by rising output.
    /// </summary>
    /// <param name="linkage">The linkage.</param>
    /// <param name="input">Its input.</param>
    /// <param name="poses">Room for <see cref="Most"/>.</param>
    /// <param name="near">
    /// A rough pose, within half a turn of which winding angles are taken. Without one they are in their first turn.
    /// </param>
    public static int Find(in Linkage linkage, double input, Span<double> poses, ReadOnlySpan<double> near = default)
    {
        var shape = linkage.Shape;
        var corrector = new Corrector(linkage);
        int size = shape.Variables;
        int count = 0;
        Span<double> pose = stackalloc double[size];
        pose[0] = input;
        if (shape.ClosedForms > 0)
        {
            for (int assembly = 0; assembly < shape.ClosedForms; assembly++)
            {
                linkage.Assemble(pose[..1], pose[1..], 1, assembly, VectorWidth.Scalar);
                Insert(corrector, pose, poses, ref count);
            }
        }
        else if (shape.HasRoots)
        {
            Span<double> middles = stackalloc double[size];
            Winding.Middles(shape, 0, middles);
            foreach (int v in near.IsEmpty ? [] : shape.Winding)
            {
                middles[v] = near[v] == 0 ? middles[v] : near[v];
            }

            Span<double> roots = stackalloc double[Most * size];
            int found = FindRoots(linkage, pose, middles, roots, out _);
            for (int root = 0; root < found; root++)
            {
                Insert(corrector, roots.Slice(root * size, size), poses, ref count);
            }
        }
        else
        {
            var random = new RandomSequence(0);
            int guesses = Guesses * Math.Min(9, shape.Unknowns * shape.Unknowns);
            for (int guess = 0; guess < guesses; guess++)
            {
                if (TryGuess(corrector, ref random, pose, (guess + 0.5) / guesses))
                {
                    Insert(corrector, pose, poses, ref count);
                }
            }
        }

        return count;
    }

    /// <summary>The names of the first group that has no real root, in brackets, if that can be told.</summary>
    public static string? GroupAtFault(in Linkage linkage, double input)
    {
        var shape = linkage.Shape;
        if (!shape.HasRoots)
        {
            return null;
        }

        double[] pose = [input, .. new double[shape.Unknowns]];
        FindRoots(linkage, pose, [], new double[pose.Length], out int solved);
        return solved < shape.Groups ? Names(linkage.Info, shape.Polynomials[solved]) : null;
    }

    /// <summary>The names of the first group whose closures repeat each other in every pose, if there is one.</summary>
    public static string? DependentGroup(in Linkage linkage)
    {
        var shape = linkage.Shape;
        var extent = Extent.OfVariables(linkage);
        var random = new RandomSequence(0);
        double[] rows = new double[shape.Corrected];
        List<int> singular = [.. Enumerable.Range(0, shape.Polynomials.Length)];
        for (int probe = 0; probe < Probes; probe++)
        {
            // Within three units of each centre.
            double[] pose = extent.PoseAt(() => 6 * random.Next() - 3);
            linkage.Correct(pose, rows, 1, VectorWidth.Scalar);
            singular.RemoveAll(group => Math.Abs(rows[shape.Unknowns + group]) >= NoClearance);
        }

        return singular is [var first, ..] ? Names(linkage.Info, shape.Polynomials[first]) : null;
    }

    public static string Names(MechanismInfo info, PolynomialGroup group) =>
        $"({string.Join(", ", group.Unknowns.Select(v => info.Variables[v].Name))})";

    /// <summary>Newton's method from a guess whose output lies at the given share of its range.</summary>
    public static bool TryGuess(in Corrector corrector, ref RandomSequence random, Span<double> pose, double share)
    {
        var shape = corrector.Shape;
        for (int v = 1; v < shape.Variables; v++)
        {
            // Distances crowd about their centre, and reach ten sizes from it.
            double spread = 2 * (v == 1 ? share : random.Next()) - 1;
            double angle = (shape.Periodic[v] ? Math.PI : Math.Tau) * spread;
            pose[v] =
                shape.VariableKinds[v] == QuantityKind.Angle ? angle : corrector.Extent.At(v, Math.Sinh(3 * spread));
        }

        bool closed = corrector.Close(pose, rough: true);
        for (int v = 1; v < shape.Variables; v++)
        {
            pose[v] = shape.Periodic[v] ? Angle.Wrap(pose[v]) : pose[v];
        }

        return closed;
    }

    /// <summary>
    /// A tracker on each assembly. At a change point or a limit position there is one for each way of leaving it.
    /// </summary>
    public static List<Tracker> Trackers(
        in Linkage linkage,
        double input,
        double direction = 1,
        ReadOnlySpan<double> near = default
    )
    {
        var direct = Start(linkage, input, near, out int found);
        var regular = direct.FindAll(tracker => !tracker.Pose.IsNearlySingular);
        if (regular.Count == found && linkage.Shape.IsEnumerable)
        {
            return regular;
        }

        // The singular poses are reached from the side, where their assemblies have parted.
        double reach = 0.6 * Bridge.Reach * new Corrector(linkage).InputUnit(input) * (direction < 0 ? -1 : 1);
        foreach (double side in Sides)
        {
            List<Tracker> singular = [];
            foreach (var beside in Start(linkage, input + side * reach, near, out _))
            {
                var tracker = beside;
                if (tracker.MoveTo(input) && tracker.Pose.IsNearlySingular)
                {
                    singular.Add(tracker);
                }
            }

            if (singular.Count > 0)
            {
                return [.. regular, .. singular];
            }
        }

        return direct;
    }

    /// <summary>The <see cref="IMechanism{T}.Sweep"/> number of a tracker's assembly at its present input.</summary>
    public static int NumberOf(in Tracker tracker)
    {
        var corrector = tracker.Corrector;
        var shape = corrector.Shape;
        double[] variables = tracker.Variables();
        if (Winding.Code(shape, variables) is not { } code)
        {
            return Unnumbered;
        }

        // A closed form keeps its number where others do not close.
        int size = shape.Variables;
        int count = shape.ClosedForms;
        double[] poses = new double[Math.Max(Most, count) * size];
        for (int assembly = 0; assembly < count; assembly++)
        {
            tracker.Linkage.Assemble(variables, poses.AsSpan(assembly * size + 1), 1, assembly, VectorWidth.Scalar);
        }

        if (count == 0)
        {
            double[] middles = new double[size];
            Winding.Middles(shape, code, middles);
            count = Find(tracker.Linkage, tracker.Input, poses, middles);
        }

        double Distance(int k) =>
            double.MinNumber(corrector.Separation(variables, poses.AsSpan(k * size)), double.MaxValue);
        int place = Enumerable.Range(0, Math.Max(1, count)).MinBy(Distance);

        // Guesses can miss an assembly, and the nearest that they find is then another.
        bool isFound = shape.IsEnumerable || tracker.Pose.IsNearlySingular || tracker.IsAt(poses.AsSpan(place * size));
        return isFound ? place + Most * code : Unnumbered;
    }

    private static int FindRoots(
        in Linkage linkage,
        Span<double> pose,
        ReadOnlySpan<double> near,
        Span<double> roots,
        out int solved
    )
    {
        var shape = linkage.Shape;
        var extent = Extent.OfVariables(linkage);
        return RealRoots.Find(linkage, shape.Polynomials, shape.VariableKinds, extent, pose, near, roots, out solved);
    }

    /// <summary>Puts a pose in its place among those found, unless it is impossible or there already.</summary>
    private static void Insert(in Corrector corrector, ReadOnlySpan<double> pose, Span<double> poses, ref int count)
    {
        var shape = corrector.Shape;
        int size = pose.Length;
        bool isNew = count < Most;
        for (int v = 1; v < size; v++)
        {
            isNew &= double.IsFinite(pose[v]) && (shape.VariableKinds[v] != QuantityKind.Length || pose[v] >= 0);
        }

        int place = 0;
        for (int k = 0; k < count && isNew; k++)
        {
            var known = poses[(k * size)..];
            isNew = corrector.Separation(pose, known) > SameRoot;
            place += shape.ClosedForms > 0 || known[1] < pose[1] ? 1 : 0;
        }

        if (isNew)
        {
            var later = poses[(place * size)..];
            later[..((count - place) * size)].CopyTo(later[size..]);
            pose.CopyTo(later);
            count++;
        }
    }

    private static List<Tracker> Start(in Linkage linkage, double input, ReadOnlySpan<double> near, out int found)
    {
        int size = linkage.Shape.Variables;
        Span<double> poses = stackalloc double[Most * size];
        found = Find(linkage, input, poses, near);
        List<Tracker> trackers = new(found);
        for (int k = 0; k < found; k++)
        {
            if (Tracker.TryStart(linkage, poses.Slice(k * size, size), out var tracker))
            {
                trackers.Add(tracker);
            }
        }

        return trackers;
    }
}
