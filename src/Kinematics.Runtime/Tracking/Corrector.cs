namespace Kinematics.Tracking;

/// <summary>Newton's method on one pose of one linkage.</summary>
internal readonly struct Corrector<T>(T linkage)
    where T : struct, IMechanism<T>
{
    /// <summary>A gap this small is rounding. A gap is Newton's step times the clearance: the closure's error, free of scale.</summary>
    private const double Closed = 1e-15;

    /// <summary>A gap that stops shrinking below this counts as closed, since very unequal links round more coarsely.</summary>
    private const double Stalled = 1e-11;

    private readonly T linkage = linkage;
    private readonly Extent extent = Extent.OfVariables(linkage);

    public T Linkage => linkage;

    public Extent Extent => extent;

    private static Shape Shape => T.Info.Shape;

    public double Unit(int variable, double value) => extent.Unit(variable, value);

    /// <summary>The greatest difference of any unknown, in its unit. Whole turns of an angle that repeats do not count.</summary>
    public double Separation(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double most = 0;
        for (int v = 1; v < Shape.Variables; v++)
        {
            double difference = Shape.Periodic[v] ? Angle.Wrap(a[v] - b[v]) : a[v] - b[v];
            most = Math.Max(most, Math.Abs(difference) / Unit(v, a[v]));
        }

        return most;
    }

    /// <summary>Closes the loops by moving the unknowns. Unless the guess is rough, every step must be shorter than the last.</summary>
    public bool Close(Span<double> variables, bool rough)
    {
        Span<double> rows = stackalloc double[Shape.Corrected];
        double earlier = double.PositiveInfinity;
        for (int iteration = 0; iteration < 60; iteration++)
        {
            var (step, clearance, _) = Probe(variables, rows, nearRoot: !rough);
            bool shrinks = step < 0.9 * earlier;
            if (!shrinks && step * clearance <= Stalled && step < 1e-6)
            {
                return true;
            }

            if (!double.IsFinite(step) || !(clearance > 0) || !(rough || shrinks))
            {
                return false;
            }

            // The first steps from a rough guess are short, to stay with a near root. Later ones may go far, as for a winch.
            double share = rough ? Math.Min(1, 0.5 * Math.Pow(1.5, Math.Max(0, iteration - 10)) / step) : 1;
            for (int u = 0; u < Shape.Unknowns; u++)
            {
                variables[u + 1] += share * rows[u];
            }

            if (step * clearance <= Closed && step < 1e-9)
            {
                return true;
            }

            earlier = step;
        }

        return false;
    }

    /// <summary>The size of Newton's step, the least clearance and the determinants' signs. The step itself is left in the rows.</summary>
    public (double Step, double Clearance, int Signs) Probe(
        ReadOnlySpan<double> variables,
        Span<double> rows,
        bool nearRoot = true
    )
    {
        linkage.Correct(variables, rows, 1, VectorWidth.Scalar);
        var (step, clearance, signs) = (0.0, 1.0, 0);
        for (int u = 0; u < Shape.Unknowns; u++)
        {
            // A closure such as psi = atan2(y, x) jumps by a turn where the linkage moves on smoothly.
            if (nearRoot && Shape.CanJump[u + 1] && Math.Abs(Angle.Wrap(rows[u])) < 0.01)
            {
                rows[u] = Angle.Wrap(rows[u]);
            }

            step = Math.Max(step, Math.Abs(rows[u]) / Unit(u + 1, variables[u + 1]));
        }

        for (int g = 0; g < Shape.Groups; g++)
        {
            double signed = rows[Shape.Unknowns + g];
            (clearance, signs) = (Math.Min(clearance, Math.Abs(signed)), signs | (signed < 0 ? 1 << g : 0));
        }

        return (step, clearance, signs);
    }

    /// <summary>Completes closed variables to a pose.</summary>
    public void Differentiate(ReadOnlySpan<double> variables, ref Pose pose)
    {
        Span<Jet> jets = ((Span<Jet>)pose.Variables)[..Shape.Variables];
        Span<Jet> rows = stackalloc Jet[Shape.Corrected];
        for (int v = 0; v < jets.Length; v++)
        {
            jets[v] = new Jet(variables[v], v == 0 ? 1 : 0, 0, 0);
        }

        // On a power series each Newton step doubles the number of exact terms: two give all four.
        for (int pass = 0; pass < 2; pass++)
        {
            linkage.Correct(jets, rows);
            for (int u = 0; u < Shape.Unknowns; u++)
            {
                jets[u + 1] += rows[u] with { Value = 0 };
            }
        }

        (pose.Clearance, pose.Signs, pose.Singularity) = (1, 0, Room.Endless);
        for (int g = 0; g < Shape.Groups; g++)
        {
            var clearance = rows[Shape.Unknowns + g];
            pose.Clearance = Math.Min(pose.Clearance, Math.Abs(clearance.Value));
            pose.Signs |= clearance.Value < 0 ? 1 << g : 0;
            pose.Singularity = pose.Singularity.Before(clearance);
        }

        pose.Obstacle = pose.Singularity;
        foreach (var guard in rows[(Shape.Unknowns + Shape.Groups)..])
        {
            pose.Obstacle = pose.Obstacle.Before(guard);
        }
    }

    /// <summary>Predicts the pose at another input and corrects it. It fails if the correction could have reached another assembly.</summary>
    public bool TryStep(in Pose from, double input, ref Pose to)
    {
        Span<double> predicted = stackalloc double[Shape.Variables];
        Span<double> variables = stackalloc double[Shape.Variables];
        predicted[0] = input;
        for (int v = 1; v < predicted.Length; v++)
        {
            predicted[v] = from.Variables[v].After(input - from.Input);
        }

        predicted.CopyTo(variables);
        if (!Close(variables, rough: false))
        {
            return false;
        }

        Differentiate(variables, ref to);
        for (int v = 1; v < predicted.Length; v++)
        {
            if (
                !(
                    Math.Abs(variables[v] - predicted[v])
                    <= 0.05 * Math.Min(from.Clearance, to.Clearance) * Unit(v, variables[v])
                )
            )
            {
                return false;
            }
        }

        return true;
    }
}
