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

/// <summary>The synthesis of a Stephenson III dwell in three modules, after Čavić, Penčić, Rackov, Dorić and Lu (2019).</summary>
public static class DwellModules
{
    private static readonly string[] Given = ["o1a", "o2x", "o2y", "o3c"];

    /// <summary>
    /// Every candidate that the modules give, simulated: the sound ones first, and then by ripple.
    /// The task has one window, and gives values to o1a, o2x, o2y and o3c.
    /// </summary>
    /// <exception cref="InvalidTaskException">The task is not valid, or lacks one of those.</exception>
    /// <exception cref="NoDesignException">A module has no real solution.</exception>
    public static IReadOnlyList<DwellDesign> Synthesize(DwellTask task, DwellChoices choices)
    {
        ArgumentNullException.ThrowIfNull(choices);
        Validate(task, choices);
        var (crank, o2x, o2y, o3c) = (
            task.Dimensions["o1a"].Low,
            task.Dimensions["o2x"].Low,
            task.Dimensions["o2y"].Low,
            task.Dimensions["o3c"].Low
        );
        var ((enter, leave), (cx, cy)) = (task.Windows[0], choices.Rest);

        var triads = Some(
            new RrrTriad(crank, enter, choices.DwellExtreme, leave, choices.Swing, cx, cy).Solve(),
            "RRR triad",
            "Choose another swing or another place for C."
        );
        var links = Some(
            from triad in triads
            from stroke in new[] { task.Stroke, -task.Stroke }
            from link in new OutputLink(crank, triad.Ab, triad.Bc, o3c, choices.OtherExtreme, stroke, cx, cy).Solve()
            select (triad, stroke, link),
            "output link",
            "C cannot reach the other extreme: change the stroke or o3c."
        );
        var designs = Some(
            from chain in links
            let triad = chain.triad
            let link = chain.link
            from dyad in new RrDyad(
                cx,
                cy,
                cx,
                cy,
                link.C4X,
                link.C4Y,
                triad.Theta,
                triad.Theta + choices.Swing,
                link.Theta4,
                o2x,
                o2y
            ).Solve()
            let linkage = new StephensonIII(
                crank,
                triad.Ab,
                triad.Bc,
                dyad.Radius,
                dyad.Link,
                o3c,
                o2x,
                o2y,
                link.O3X,
                link.O3Y,
                dyad.Bearing
            )
            select DwellSynthesis.Evaluate(
                linkage,
                task,
                [enter, link.Psi, triad.Theta],
                [choices.DwellExtreme, link.Psi, triad.Theta + choices.Swing],
                [leave, link.Psi, triad.Theta],
                [choices.OtherExtreme, link.Psi + chain.stroke, link.Theta4]
            ),
            "RR dyad",
            "Choose another place for O2."
        );
        return
        [
            .. designs
                .OrderBy(design => design.Defects.Count > 0)
                .ThenBy(design => double.IsNaN(design.Ripple) ? double.PositiveInfinity : design.Ripple),
        ];
    }

    /// <summary>Checks the task and the choices without solving them.</summary>
    /// <exception cref="InvalidTaskException">They are not valid.</exception>
    internal static void Validate(DwellTask task, DwellChoices choices)
    {
        ArgumentNullException.ThrowIfNull(task);
        ArgumentNullException.ThrowIfNull(choices);
        task.Validate(StephensonIII.Info);
        var (enter, leave) = task.Windows[0];
        double Since(double input) => input - enter - Math.Tau * Math.Floor((input - enter) / Math.Tau);
        var (key, fault) =
            task.Windows.Count != 1 ? ("target.dwell", "The modules give one dwell a turn. For two, use optimisation.")
            : task.InputStart != 0 ? ("input.start", "The modules count the input from 0.")
            : Array.Find(Given, name => !task.Dimensions.TryGetValue(name, out var bounds) || bounds.Low != bounds.High)
                is { } missing
                ? (
                    $"dimensions.{missing}",
                    $"The modules need one value for each of {string.Join(", ", Given)}. Give {missing} one."
                )
            : !(
                Since(choices.DwellExtreme) > 0
                && Since(choices.DwellExtreme) < Since(leave)
                && Since(choices.OtherExtreme) > Since(leave)
            )
                ? ("modules.extremes", "The first extreme lies inside the window, and the second outside it.")
            : ("", null);
        if (fault is not null)
        {
            throw new InvalidTaskException(key, fault);
        }
    }

    private static List<TSolution> Some<TSolution>(IEnumerable<TSolution> solutions, string module, string advice) =>
        solutions.ToList() is { Count: > 0 } found
            ? found
            : throw new NoDesignException($"The {module} has no real solution. {advice}");
}
