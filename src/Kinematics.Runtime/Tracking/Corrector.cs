using System.Diagnostics.CodeAnalysis;

namespace Kinematics.Tracking;

/// <summary>
/// Newton's method on the closures of one linkage. Steps and separations count in each variable's
/// <see cref="Unit"/>. A gap is a step times the clearance: the closure's error, free of scale.
/// </summary>
internal readonly struct Corrector(in Linkage linkage)
{
    /// <summary>Poses within this separation are one. No pose counts as closed while its step is longer.</summary>
    private const double SamePose = 1e-6;

    /// <summary>A gap this small is rounding.</summary>
    private const double ClosedGap = 1e-15;

    /// <summary>Near a singular pose any gap is small, so the step must be as short as this too.</summary>
    private const double ClosedStep = 1e-9;

    /// <summary>
    /// A gap that stops shrinking below this is closed, since very unequal links round more coarsely.
    /// </summary>
    private const double StalledGap = 1e-11;

    /// <summary>A step of this share of the last, or more, has stopped shrinking.</summary>
    private const double Shrinking = 0.9;

    /// <summary>Enough for a double root, where each step only halves the error.</summary>
    private const int MostIterations = 60;

    /// <summary>The last step for a pose that is corrected again before it is used.</summary>
    private const double RoughStep = 1e-3;

    /// <summary>The last step for a batch of regular poses. What is left after it is its square.</summary>
    private const double BatchStep = 1e-8;

    /// <summary>A batch that needs a longer step, or more iterations, has lost its assembly.</summary>
    private const double LongestBatchStep = 1.5;
    private const int MostBatchIterations = 10;

    /// <summary>A step that is this near to whole turns is the jump of a closure, and no error.</summary>
    private const double NearWholeTurns = 0.01;

    /// <summary>
    /// The share of the clearance by which a prediction may be off. Other assemblies lie further away.
    /// </summary>
    private const double SafeCorrection = 0.05;

    private readonly Linkage linkage = linkage;
    private readonly Extent extent = Extent.OfVariables(linkage);

    [UnscopedRef]
    public ref readonly Linkage Linkage => ref linkage;

    [UnscopedRef]
    public ref readonly Extent Extent => ref extent;

    public Shape Shape => linkage.Shape;

    /// <inheritdoc cref="Extent.Unit(int, double)"/>
    public double Unit(int variable, double value) => extent.Unit(variable, value);

    public double InputUnit(double input) => Unit(0, input);

    /// <summary>The greatest difference of any unknown. Whole turns of an angle that repeats do not count.</summary>
    public double Separation(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double most = 0;
        for (int v = 1; v < Shape.Variables; v++)
        {
            double difference = a[v] - b[v];
            difference = Shape.Periodic[v] ? Angle.Wrap(difference) : difference;
            most = Math.Max(most, Math.Abs(difference) / Unit(v, a[v]));
        }

        return most;
    }

    /// <summary>Whether two closed poses at one input are the same.</summary>
    public bool AreSame(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Separation(a, b) < SamePose;

    /// <summary>
    /// Closes the loops by moving the unknowns. Unless the guess is rough, every step must be shorter than the last.
    /// </summary>
    public bool Close(Span<double> variables, bool rough)
    {
        Span<double> rows = stackalloc double[Shape.Corrected];
        double earlier = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            var (step, clearance, _) = Probe(variables, rows, nearRoot: !rough);
            double gap = step * clearance;
            bool shrinks = step < Shrinking * earlier;
            if (!shrinks && gap <= StalledGap && step < SamePose)
            {
                return true;
            }

            if (!(double.IsFinite(step) && clearance > 0 && (rough || shrinks)))
            {
                return false;
            }

            double share = rough ? Math.Min(1, LongestRoughStep(iteration) / step) : 1;
            for (int u = 0; u < Shape.Unknowns; u++)
            {
                variables[u + 1] += share * rows[u];
            }

            if (gap <= ClosedGap && step < ClosedStep)
            {
                return true;
            }

            earlier = step;
        }

        return false;
    }

    /// <summary>Closes a good guess to a few digits. False if it converges slowly, or meets other signs.</summary>
    public bool CloseRoughly(Span<double> variables, int signs)
    {
        Span<double> rows = stackalloc double[Shape.Corrected];
        double earlier = 1;
        while (true)
        {
            var (step, _, found) = Probe(variables, rows);
            Dense.AddScaled(rows, 1, variables[1..]);
            if (!(step < earlier / 2) || found != signs || step < RoughStep)
            {
                return step < RoughStep && found == signs;
            }

            earlier = step;
        }
    }

    /// <summary>Closes a batch of good guesses with the vector kernel. False unless all end on one branch.</summary>
    /// <param name="poses">The guesses, with one variable a row.</param>
    /// <param name="corrections">Scratch for <see cref="Shape.Corrected"/> rows.</param>
    /// <param name="count">The number of poses.</param>
    public bool CloseAll(Span<double> poses, Span<double> corrections, int count)
    {
        for (int iteration = 0; iteration < MostBatchIterations; iteration++)
        {
            linkage.Correct(poses, corrections, count, VectorWidth.Widest);
            double step = 0;
            for (int v = 1; v < Shape.Variables; v++)
            {
                var values = poses.Slice(v * count, count);
                var changes = corrections.Slice((v - 1) * count, count);
                step = Math.Max(step, Dense.MaxAbs(changes) / Unit(v, values[0]));
                Dense.AddScaled(changes, 1, values);
            }

            if (step is not (> BatchStep and < LongestBatchStep))
            {
                return step <= BatchStep && IsOneBranch(corrections, count);
            }
        }

        return false;
    }

    /// <summary>
    /// The size of Newton's step, the least clearance and the determinants' signs. The step itself is left in the rows.
    /// </summary>
    public (double Step, double Clearance, int Signs) Probe(
        ReadOnlySpan<double> variables,
        Span<double> rows,
        bool nearRoot = true
    )
    {
        linkage.Correct(variables, rows, 1, VectorWidth.Scalar);
        double step = 0;
        for (int v = 1; v < Shape.Variables; v++)
        {
            // A closure such as psi = atan2(y, x) jumps by a turn where the linkage moves on smoothly.
            ref double change = ref rows[v - 1];
            if (nearRoot && Shape.CanJump[v] && Math.Abs(Angle.Wrap(change)) < NearWholeTurns)
            {
                change = Angle.Wrap(change);
            }

            step = Math.Max(step, Math.Abs(change) / Unit(v, variables[v]));
        }

        double clearance = 1;
        int signs = 0;
        for (int g = 0; g < Shape.Groups; g++)
        {
            Include(g, rows[Shape.Unknowns + g], ref clearance, ref signs);
        }

        return (step, clearance, signs);
    }

    /// <summary>Completes closed variables to a pose.</summary>
    public void Differentiate(ReadOnlySpan<double> variables, ref Pose pose)
    {
        Span<Jet> jets = pose.Variables[..Shape.Variables];
        jets[0] = Jet.Independent(variables[0]);
        for (int v = 1; v < jets.Length; v++)
        {
            jets[v] = variables[v];
        }

        // On a power series each Newton step doubles the number of exact terms: two give all four.
        Span<Jet> rows = stackalloc Jet[Shape.Corrected];
        for (int pass = 0; pass < 2; pass++)
        {
            linkage.Correct(jets, rows);
            for (int u = 0; u < Shape.Unknowns; u++)
            {
                jets[u + 1] += rows[u] with { Value = 0 };
            }
        }

        (pose.Clearance, pose.Signs) = (1, 0);
        var margin = InputMargin.Endless;
        for (int g = 0; g < Shape.Groups; g++)
        {
            var clearance = rows[Shape.Unknowns + g];
            Include(g, clearance.Value, ref pose.Clearance, ref pose.Signs);
            margin = margin.Before(clearance);
        }

        pose.ToSingularity = margin;
        foreach (var guard in rows[^Shape.Guards..])
        {
            margin = margin.Before(guard);
        }

        pose.ToSingularityOrGuard = margin;
    }

    /// <summary>
    /// Predicts the pose at another input and corrects it. False if the correction could have reached another assembly.
    /// </summary>
    public bool TryStep(in Pose from, double input, ref Pose to)
    {
        Span<double> predicted = stackalloc double[Shape.Variables];
        predicted[0] = input;
        for (int v = 1; v < predicted.Length; v++)
        {
            predicted[v] = from.Variables[v].After(input - from.Input);
        }

        if (!TryClose(predicted, ref to))
        {
            return false;
        }

        double allowed = SafeCorrection * Math.Min(from.Clearance, to.Clearance);
        for (int v = 1; v < predicted.Length; v++)
        {
            double corrected = to.Variables[v].Value;
            if (!(Math.Abs(corrected - predicted[v]) <= allowed * Unit(v, corrected)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The pose that a good guess converges to, with its derivatives.</summary>
    public bool TryClose(scoped ReadOnlySpan<double> guess, ref Pose pose)
    {
        Span<double> variables = stackalloc double[guess.Length];
        guess.CopyTo(variables);
        bool closes = Close(variables, rough: false);
        if (closes)
        {
            Differentiate(variables, ref pose);
        }

        return closes;
    }

    /// <summary>
    /// The first ten steps are short, to stay with a near root. Later ones may go far, as for a winch.
    /// </summary>
    private static double LongestRoughStep(int iteration) => 0.5 * Math.Pow(1.5, Math.Max(0, iteration - 10));

    /// <summary>Counts one group's signed clearance into those of a pose.</summary>
    private static void Include(int group, double signed, ref double clearance, ref int signs)
    {
        clearance = Math.Min(clearance, Math.Abs(signed));
        signs |= signed < 0 ? 1 << group : 0;
    }

    /// <summary>Whether each group's determinant has one sign throughout a batch.</summary>
    private bool IsOneBranch(ReadOnlySpan<double> corrections, int count)
    {
        for (int g = 0; g < Shape.Groups; g++)
        {
            var clearances = corrections.Slice((Shape.Unknowns + g) * count, count);
            foreach (double clearance in clearances)
            {
                if (!(clearance * clearances[0] > 0))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
