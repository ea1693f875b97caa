namespace Kinematics.Synthesis;

/// <summary>The designer's choices for <see cref="DwellModules"/>. Angles are radians.</summary>
public sealed record DwellChoices
{
    /// <summary>The input at the extreme in the middle of the dwell.</summary>
    public required double DwellExtreme { get; init; }

    /// <summary>The input at the other extreme.</summary>
    public required double OtherExtreme { get; init; }

    /// <summary>How far the link BC turns from the dwell's beginning to its middle.</summary>
    public required double Swing { get; init; }

    /// <summary>Where the pin C rests.</summary>
    public required (double X, double Y) Rest { get; init; }
}

/// <summary>
/// The synthesis of a Stephenson III dwell in three modules, after Čavić, Penčić, Rackov, Dorić and Lu (2019).
/// </summary>
public static class DwellModules
{
    private static readonly Recognition Stephenson = new(ClassicalType.StephensonIII, NeedsOutput: true);

    /// <summary>
    /// Every candidate that the modules give, simulated: the sound ones first, and then by ripple.
    /// The task has one window, and gives values to o1a, o2x, o2y and o3c.
    /// </summary>
    /// <exception cref="InvalidTaskException">The task is not valid, or lacks one of those.</exception>
    /// <exception cref="NoDesignException">A module has no real solution.</exception>
    public static IReadOnlyList<DwellDesign> Synthesize(DwellTask task, DwellChoices choices) =>
        Synthesize<StephensonIII>(task, choices);

    /// <summary>
    /// The same for any spec that is a <see cref="StephensonIII"/>. The task gives values to the dimensions that
    /// settle the pivots O1 and O2, the crank and the output link.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid, or the spec is of another type.</exception>
    /// <exception cref="NoDesignException">A module has no real solution.</exception>
    public static IReadOnlyList<DwellDesign> Synthesize<T>(DwellTask task, DwellChoices choices)
        where T : struct, IMechanism<T> => Prepare(MechanismType.Of<T>(), task, choices)();

    /// <summary>The dimensions that need one value each.</summary>
    /// <exception cref="InvalidTaskException">The spec is of another type.</exception>
    internal static string[] GivenDimensions(MechanismType type) => Given(Recognise(type)).Names;

    /// <summary>Checks the task and the choices, and returns the work of solving them.</summary>
    /// <exception cref="InvalidTaskException">They are not valid.</exception>
    internal static Func<IReadOnlyList<DwellDesign>> Prepare(MechanismType type, DwellTask task, DwellChoices choices)
    {
        ArgumentNullException.ThrowIfNull(task);
        ArgumentNullException.ThrowIfNull(choices);
        task.Validate(type.Info);
        var counterpart = Recognise(type);
        Require.That(
            task.Windows.Count == 1,
            "target.dwell",
            "The modules give one dwell a turn. For two, use optimisation."
        );
        Require.That(task.InputStart == 0, "input.start", "The modules count the input from 0.");
        var (figures, dimensions) = Given(counterpart).Read(task.Dimensions, "The modules need");
        var (enter, leave) = task.Windows[0];
        double middle = task.Since(choices.DwellExtreme);
        Require.That(
            middle > 0 && middle < task.Since(leave) && task.Since(choices.OtherExtreme) > task.Since(leave),
            "modules.extremes",
            "The first extreme lies inside the window, and the second outside it."
        );

        double[] inputs = [enter, choices.DwellExtreme, leave, choices.OtherExtreme];
        var preferences = new Preferences(dimensions) { InputStart = enter };
        // A spec whose input counts from another zero than the task's must fail its simulation.
        static double[] WithInput(double[] pose, double input) => [input, .. pose[1..]];
        IReadOnlyList<DwellDesign> Solve()
        {
            var designs =
                from candidate in Candidates(counterpart, figures, inputs, task.Stroke, choices)
                let own = counterpart.Carry(candidate, preferences)
                where own is not null
                let poses = own.Poses.Zip(inputs, WithInput).ToArray()
                let design = DwellSynthesis.Verify(own.Linkage, task, poses[0], poses[1..])
                orderby design.Defects.Count > 0, double.IsNaN(design.Ripple), design.Ripple
                select design;
            return designs.ToList() is { Count: > 0 } found ? found : throw new NoDesignException(counterpart.Misfit);
        }

        return Solve;
    }

    private static Counterpart Recognise(MechanismType type) =>
        Stephenson.Of(type)
        ?? throw new InvalidTaskException(
            "method",
            "The modules belong to the built-in StephensonIII, and to specs of the same structure. "
                + $"{Stephenson.WhyNot(type)} For other mechanisms, use optimisation."
        );

    /// <summary>
    /// The pivots O1 and O2, the crank as a vector where the input is 0, and the output link's length.
    /// </summary>
    private static GivenFigures Given(Counterpart counterpart) => new(counterpart, (pin, input) =>
        {
            var crank = (pin("A") - pin("O1")) * Plane.Turn(-counterpart.InputSense * input);
            return [pin("O1"), pin("O2"), crank, (pin("C") - pin("O3")).Magnitude];
        });

    /// <param name="counterpart">The spec.</param>
    /// <param name="given">The figures of <see cref="Given"/>.</param>
    /// <param name="inputs">
    /// The spec's input at the dwell's beginning, middle and end, and at the other extreme.
    /// </param>
    /// <param name="stroke">The output's travel, either way.</param>
    /// <param name="choices">The designer's choices.</param>
    private static List<PosedLinkage> Candidates(
        Counterpart counterpart,
        Complex[] given,
        double[] inputs,
        double stroke,
        DwellChoices choices
    )
    {
        // The built-in type has O1 for its origin.
        var o1 = given[0];
        var o2 = given[1] - o1;
        var (crank, o3c) = (given[2].Magnitude, given[3].Real);
        var (cx, cy) = (choices.Rest.X - o1.Real, choices.Rest.Y - o1.Imaginary);
        double[] phi = [.. inputs.Select(input => counterpart.InputSense * input + given[2].Phase)];
        var (enter, middle, leave, other) = (phi[0], phi[1], phi[2], phi[3]);

        string pinC = counterpart.NameOf("C");
        string outputLink = counterpart.IsBuiltIn ? "o3c" : $"the length of {counterpart.NameOf("O3")}-{pinC}";
        var triads = Some(
            new RrrTriad(crank, enter, middle, leave, choices.Swing, cx, cy).Solve(),
            "RRR triad",
            $"Choose another swing or another place for {pinC}."
        );
        var links = Some(
            from triad in triads
            from travel in new[] { stroke, -stroke }
            from link in new OutputLink(crank, triad.Ab, triad.Bc, o3c, other, travel, cx, cy).Solve()
            select (triad, travel, link),
            "output link",
            $"{pinC} cannot reach the other extreme: change the stroke or {outputLink}."
        );
        return Some(
            from chain in links
            let triad = chain.triad
            let link = chain.link
            let swung = triad.Theta + choices.Swing
            from dyad in new RrDyad(
                cx,
                cy,
                cx,
                cy,
                link.C4X,
                link.C4Y,
                triad.Theta,
                swung,
                link.Theta4,
                o2.Real,
                o2.Imaginary
            ).Solve()
            select new PosedLinkage(
                ClassicalType.StephensonIII.Type,
                [
                    crank,
                    triad.Ab,
                    triad.Bc,
                    dyad.Radius,
                    dyad.Link,
                    o3c,
                    o2.Real,
                    o2.Imaginary,
                    link.O3X,
                    link.O3Y,
                    dyad.Bearing,
                ],
                [
                    [enter, link.Psi, triad.Theta],
                    [middle, link.Psi, swung],
                    [leave, link.Psi, triad.Theta],
                    [other, link.Psi + chain.travel, link.Theta4],
                ],
                new Frame(o1, 0)
            ),
            "RR dyad",
            $"Choose another place for {counterpart.NameOf("O2")}."
        );
    }

    private static List<TSolution> Some<TSolution>(IEnumerable<TSolution> solutions, string module, string advice) =>
        solutions.ToList() is { Count: > 0 } found
            ? found
            : throw new NoDesignException($"The {module} has no real solution. {advice}");
}
