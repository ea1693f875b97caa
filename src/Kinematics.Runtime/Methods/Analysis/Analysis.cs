namespace Kinematics;

/// <summary>The motion of a linkage whose dimensions are known.</summary>
public static class Analysis
{
    /// <summary>A motion that ends within this of its start, in the input's unit, does not leave it.</summary>
    private const double NoTravel = 10 * Tracker.Located;

    /// <summary>
    /// Dead centres within this separation are one. It is wider than <see cref="Corrector.AreSame"/>, since a pose
    /// there is known only to the square root of its input's error.
    /// </summary>
    private const double SameDeadCentre = 1e-3;

    /// <summary>The last digit of an angle in a message.</summary>
    private const double ShownDegrees = 1e-4;

    /// <summary>
    /// Traces each assembly, or the one that the task hints at. However long the steps, a trace stays on its assembly,
    /// passes smoothly through change points, and ends at a limit position even if that lies between two steps.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">The linkage does not assemble at the start.</exception>
    public static IReadOnlyList<Motion> Trace<T>(
        T linkage,
        AnalysisTask task,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        return Trace(Linkage.Of(linkage), task, progress, cancellation);
    }

    /// <summary>
    /// The output at each input along one continuous motion, on vector code and without allocating. It is the fast way
    /// through a mechanism that has no closed form, since it needs no search for the assemblies.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <param name="linkage">The linkage.</param>
    /// <param name="start">
    /// A pose that closes, or nearly, in the order of <see cref="MechanismInfo.Variables"/>.
    /// </param>
    /// <param name="inputs">The inputs to pass through.</param>
    /// <param name="outputs">Receives the outputs, and NaN from where the motion ends.</param>
    /// <returns>The number of inputs reached.</returns>
    public static int Follow<T>(
        in T linkage,
        ReadOnlySpan<double> start,
        ReadOnlySpan<double> inputs,
        Span<double> outputs
    )
        where T : struct, IMechanism<T>
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(start.Length, T.Info.Shape.Variables);
        ArgumentOutOfRangeException.ThrowIfLessThan(outputs.Length, inputs.Length);
        int reached = BlockTracker.Follow(Linkage.Of(linkage), start, inputs, outputs, VectorWidth.Widest);
        outputs[reached..inputs.Length].Fill(double.NaN);
        return reached;
    }

    internal static IReadOnlyList<Motion> Trace(
        in Linkage linkage,
        AnalysisTask task,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        task.Validate(linkage);
        RequireSettled(linkage, task);
        var candidates = AssemblyHint.Candidates(linkage, task);
        if (candidates.Count == 0)
        {
            throw new NoDesignException(WhyNoAssembly(linkage, task.Start));
        }

        // Regular roots come in the order of their numbers, which saves enumerating them again for each.
        bool areNumbered =
            linkage.Shape is { ClosedForms: 0, HasRoots: true, Winding: [] }
            && !candidates.Exists(candidate => candidate.Pose.IsNearlySingular);
        List<Tracker> trackers = task.Assembly.Count > 0 ? [AssemblyHint.Nearest(candidates, task)!.Value] : candidates;
        List<Motion> motions = [];
        List<double[]> deadCentres = [];
        foreach (var (k, circuit) in Circuit.Number(trackers).Index())
        {
            var tracker = trackers[k];
            int? number = areNumbered ? candidates.FindIndex(candidate => candidate.IsAt(tracker.Variables())) : null;
            var motion = TraceOne(tracker, task, circuit, number, cancellation);
            progress?.Report((k + 1.0) / trackers.Count);

            // The two branches of a dead centre are one pose, unless the motion leaves it.
            bool repeats = false;
            if (tracker.IsAtLimit && Math.Abs(motion.Travel.Last - task.Start) < NoTravel * tracker.InputUnit)
            {
                double[] pose = tracker.Variables();
                repeats = deadCentres.Exists(known => tracker.Corrector.Separation(known, pose) < SameDeadCentre);
                deadCentres.Add(pose);
            }

            if (!repeats)
            {
                motions.Add(motion);
            }
        }

        return [.. motions.OrderBy(motion => motion.Assembly)];
    }

    /// <summary>Refuses a linkage whose assembly neither the input nor the task's hint settles.</summary>
    private static void RequireSettled(in Linkage linkage, AnalysisTask task)
    {
        var shape = linkage.Shape;
        if (!shape.IsEnumerable && shape.Unknowns > shape.Groups && task.Assembly.Count == 0)
        {
            string cause = Array.Find(shape.Polynomials, group => !group.IsTractable) is { } large
                ? $"The group {Assemblies.Names(linkage.Info, large)} is too large to enumerate: "
                    + $"it may have {large.Paths} roots, and the most is {PolynomialGroup.MostPaths}."
                : "The coupled closures are not polynomial, so their assemblies cannot be enumerated.";
            throw new InvalidTaskException(
                "assembly",
                $"{cause} Give an [assembly] hint: a rough value of each unknown."
            );
        }

        if (Assemblies.DependentGroup(linkage) is { } loose)
        {
            throw new NoDesignException(
                $"The group {loose} is under-constrained: "
                    + "with these dimensions its closures are not independent, so the input does not settle it."
            );
        }
    }

    private static Motion TraceOne(
        Tracker tracker,
        AnalysisTask task,
        int circuit,
        int? number,
        CancellationToken cancellation
    )
    {
        var shape = tracker.Linkage.Shape;
        var survey = new Survey(
            tracker,
            task.Start,
            task.Start + task.Range,
            Math.Max(Survey.UsualSamples, 2 * task.Steps)
        );
        var findings = Verifier.Inspect(survey, new Limits(), dimensions: null, [], number);
        var branch = Circuit.Branch(tracker);
        if (!shape.IsEnumerable && task.Assembly.Count == 0)
        {
            findings.Warnings.Add(
                "The assemblies come from Newton's method at many guesses, so there may be others. "
                    + "An assembly hint reaches any of them."
            );
        }

        // One column for each variable, measure and coordinate.
        var row = new Jet[shape.Variables + shape.Observed];
        var columns = Array.ConvertAll(row, _ => new List<Jet>());
        for (int step = 0; step <= task.Steps; step++)
        {
            double input = task.Start + (step == 0 ? 0 : task.Range * step / task.Steps);
            bool isSurveyed = survey.ReachesLast || survey.Reach.Contains(input, 0) || input == task.Start;
            if (!isSurveyed || !tracker.MoveTo(input))
            {
                break;
            }

            cancellation.ThrowIfCancellationRequested();
            tracker.Pose.Variables[..shape.Variables].CopyTo(row);
            tracker.Observe(row.AsSpan(shape.Variables));
            for (int c = 0; c < columns.Length; c++)
            {
                // At a limit position only the input has a finite speed.
                double speed = tracker.IsAtLimit && c > 0 ? double.NaN : task.Speed;
                var (value, velocity, acceleration, jerk) = row[c];
                columns[c]
                    .Add(new(value, velocity * speed, acceleration * speed * speed, jerk * speed * speed * speed));
            }
        }

        return new Motion(findings, columns, survey.ReachesLast ? null : survey.Last.Input)
        {
            Circuit = circuit,
            Branch = branch,
        };
    }

    /// <summary>Says that the linkage does not assemble at the start, and where it does.</summary>
    private static string WhyNoAssembly(in Linkage linkage, double start)
    {
        var info = linkage.Info;
        string group = Assemblies.GroupAtFault(linkage, start) is { } names ? $": the group {names} cannot close" : "";
        string fault = $"The linkage does not assemble at {info.Input.Named(start)}{group}.";

        // Inputs on both sides in turn, up to half a turn away. Each costs far more without a closed form.
        int samples = linkage.Shape.ClosedForms > 0 ? 360 : 24;
        double reach = Math.PI * new Corrector(linkage).InputUnit(start);
        for (int k = 0; k < 2 * samples; k++)
        {
            double side = k % 2 == 0 ? 1 : -1;
            if (Assemblies.Trackers(linkage, start + reach * (k / 2 + 1) / samples * side) is [var tracker, ..])
            {
                // Half of the last digit shown, away from the limit position, so that the rounded input assembles too.
                tracker.MoveTo(start);
                double sixthDigit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(tracker.Input))) - 5);
                double digit =
                    info.Input.Kind == QuantityKind.Angle ? double.DegreesToRadians(ShownDegrees) : sixthDigit;
                string nearest = info.Input.Show(tracker.Input + side * digit / 2);
                return $"{fault} The nearest input at which it does is {nearest}.";
            }
        }

        return $"{fault} Nor does it at {2 * samples} other inputs around that, so check its dimensions.";
    }
}
