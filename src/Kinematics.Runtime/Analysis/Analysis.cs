using Kinematics.Designs;
using Kinematics.Tracking;

namespace Kinematics;

/// <summary>The motion of a linkage whose dimensions are known.</summary>
public static class Analysis
{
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
        var corrector = new Corrector<T>(linkage);
        task.Validate(linkage);
        var shape = T.Info.Shape;
        if (!shape.IsEnumerable && shape.Unknowns > shape.Groups && task.Assembly.Count == 0)
        {
            string cause = Array.Find(shape.Polynomials, group => !group.IsTractable) is { } large
                ? $"The group {Assemblies.Names(T.Info, large)} is too large to enumerate: it may have {large.Paths} roots, and the most is {Kernels.PolynomialGroup.MostPaths}."
                : "The coupled closures are not polynomial, so their assemblies cannot be enumerated.";
            throw new InvalidTaskException(
                "assembly",
                $"{cause} Give an [assembly] hint: a rough value of each unknown."
            );
        }

        if (Assemblies.DependentGroup(linkage) is { } loose)
        {
            throw new NoDesignException(
                $"The group {loose} is under-constrained: with these dimensions its closures are not independent, so the input does not settle it."
            );
        }

        var trackers = AssemblyHint.Candidates(linkage, task);

        // Regular poses come in the order of their numbers, which saves enumerating them again for each.
        List<double[]> numbered =
            T.Info.Kernels.Assemblies == 0
            && shape.IsEnumerable
            && shape.Winding.Length == 0
            && !trackers.Exists(AssemblyHint.IsShared)
                ? trackers.ConvertAll(t => t.Variables())
                : [];
        if (task.Assembly.Count > 0 && AssemblyHint.Nearest(trackers, task) is { } nearest)
        {
            trackers = [nearest];
        }

        if (trackers.Count == 0)
        {
            string group = Assemblies.GroupAtFault(linkage, task.Start) is { } names
                ? $": the group {names} cannot close"
                : "";
            throw new NoDesignException(
                $"The linkage does not assemble at {Inspection.Place(T.Info, task.Start)}{group}. {WhereItAssembles(corrector, task.Start)}"
            );
        }

        var motions = new List<Motion>();
        foreach (var (tracker, circuit) in trackers.Zip(Circuit.Number(trackers)))
        {
            int number = numbered.FindIndex(pose => corrector.Separation(pose, tracker.Variables()) < 1e-7);
            motions.Add(TraceOne(tracker, task, circuit, number < 0 ? null : number, cancellation));
            progress?.Report((double)motions.Count / trackers.Count);
        }

        // The two branches of a dead centre are one pose, unless the motion leaves it.
        bool Stays(int k) =>
            trackers[k].IsAtLimit
            && Math.Abs(motions[k].Travel.Last - task.Start) < 1e-8 * corrector.Unit(0, task.Start);
        bool Repeats(int k) =>
            Stays(k)
            && Enumerable
                .Range(0, k)
                .Any(other =>
                    Stays(other) && corrector.Separation(trackers[other].Variables(), trackers[k].Variables()) < 1e-3
                );
        return [.. motions.Where((_, k) => !Repeats(k)).OrderBy(motion => motion.Assembly)];
    }

    /// <summary>
    /// The output at each input along one continuous motion, on vector code and without allocating. It is the fast way through
    /// a mechanism that has no closed form, since it needs no search for the assemblies.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <param name="linkage">The linkage.</param>
    /// <param name="start">A pose that closes, or nearly, in the order of <see cref="MechanismInfo.Variables"/>.</param>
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
        int reached = Follower.Follow(linkage, start, inputs, outputs, VectorWidth.Widest);
        outputs[reached..inputs.Length].Fill(double.NaN);
        return reached;
    }

    private static Motion TraceOne<T>(
        Tracker<T> tracker,
        AnalysisTask task,
        int circuit,
        int? number,
        CancellationToken cancellation
    )
        where T : struct, IMechanism<T>
    {
        var (shape, speed) = (T.Info.Shape, task.Speed);
        var survey = new Survey<T>(
            tracker,
            task.Start,
            task.Start + task.Range,
            samples: Math.Max(513, 2 * task.Steps)
        );
        var findings = Inspection.Of(survey, new Limits(), number);
        var branch = Circuit.Branch(tracker);
        if (!shape.IsEnumerable && task.Assembly.Count == 0)
        {
            findings.Warnings.Add(
                "The assemblies come from Newton's method at many guesses, so there may be others. An assembly hint reaches any of them."
            );
        }

        List<Jet>[] columns = [.. Enumerable.Range(0, shape.Variables + shape.Observed).Select(_ => new List<Jet>())];
        var observed = new Jet[shape.Observed];
        var inputs = Enumerable
            .Range(0, task.Steps + 1)
            .Select(step => task.Start + (step == 0 ? 0 : task.Range * step / task.Steps));
        foreach (
            double input in inputs.TakeWhile(input =>
                survey.ReachesLast || survey.Reach.Contains(input, 0) || input == task.Start
            )
        )
        {
            if (!tracker.MoveTo(input))
            {
                break;
            }

            cancellation.ThrowIfCancellationRequested();
            tracker.Observe(observed);
            for (int c = 0; c < columns.Length; c++)
            {
                var (value, velocity, acceleration, jerk) =
                    c < shape.Variables ? tracker.Pose.Variables[c] : observed[c - shape.Variables];
                double rate = tracker.IsAtLimit && c > 0 ? double.NaN : speed;
                columns[c].Add(new Jet(value, velocity * rate, acceleration * rate * rate, jerk * rate * rate * rate));
            }
        }

        double[] dimensions = new double[shape.Dimensions];
        tracker.Corrector.Linkage.CopyDimensionsTo(dimensions);
        return new Motion(T.Info, dimensions, findings, columns, survey.ReachesLast ? null : survey.Last.Input)
        {
            Circuit = circuit,
            Branch = branch,
        };
    }

    private static string WhereItAssembles<T>(in Corrector<T> corrector, double start)
        where T : struct, IMechanism<T>
    {
        int samples = T.Info.Kernels.Assemblies > 0 ? 360 : 24;
        double reach = Math.PI * corrector.Unit(0, start);
        for (int k = 2; k < 2 * samples + 2; k++)
        {
            double input = start + reach * (k / 2) / samples * (k % 2 == 0 ? 1 : -1);
            if (Assemblies.Trackers(corrector.Linkage, input) is [var tracker, ..])
            {
                tracker.MoveTo(start);

                // Half of the last digit shown, away from the limit position, so that the rounded input assembles too.
                double digit =
                    T.Info.Input.Kind == QuantityKind.Angle
                        ? double.DegreesToRadians(1e-4)
                        : Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(tracker.Input))) - 5);
                double inside = tracker.Input + Math.CopySign(digit / 2, input - start);
                return $"The nearest input at which it does is {T.Info.Input.Show(inside)}.";
            }
        }

        return $"Nor does it at {2 * samples} other inputs around that, so check its dimensions.";
    }
}
