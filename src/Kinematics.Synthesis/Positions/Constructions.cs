using System.Numerics;
using Kinematics.Guidance;

namespace Kinematics.Synthesis;

/// <summary>What a construction needs besides a task's pivots. Each pair is for the input's dyad and then the output's.</summary>
public sealed record ConstructionChoices
{
    /// <summary>For two poses: how far each fixed pivot lies along its midnormal, to the left of its moving pivot's way.</summary>
    public (double Input, double Output)? Offsets { get; init; }

    /// <summary>For four poses: how far each link turns from the first pose to the second, in radians.</summary>
    public (double Input, double Output)? Turns { get; init; }
}

/// <summary>
/// The classical constructions of a <see cref="FourBar"/>: through two to five poses, and through three points with or without timing.
/// Five poses also give a <see cref="SliderCrank"/>. The chosen pivots are those that the task holds at a point.
/// </summary>
public static class Constructions
{
    /// <summary>Every linkage that the construction gives, simulated: the sound ones first, and then by transmission angle. Bounds and limits play no part until then.</summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid, or no construction fits it.</exception>
    /// <exception cref="NoDesignException">The construction gives no linkage of this type.</exception>
    public static IReadOnlyList<GuidanceDesign> Solve<T>(GuidanceTask task, ConstructionChoices? choices = null)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        var goal = new Goal(task, T.Info);
        return Lack(goal, choices ??= new()) is { } lack ? throw new InvalidTaskException("method", lack)
            : task is MotionTask motion ? Guide(goal, motion.Poses, choices)
            : PathConstructions.ThreePoints(goal);
    }

    /// <summary>Why no construction fits the task, or which choice it lacks. Null if one can be solved.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    internal static string? Lack<T>(GuidanceTask task, ConstructionChoices? choices = null)
        where T : struct, IMechanism<T> => Lack(new Goal(task, T.Info), choices ?? new());

    internal static Complex? Chosen(Goal goal, string pivot) =>
        goal.Task.Pivots.TryGetValue(pivot, out var region) ? region.Point : null;

    /// <summary>Whether the task guides the coupler, and nothing but places.</summary>
    internal static bool GuidesCoupler(Goal goal) =>
        goal.Task is { Point: null or "P", Link: null or ("A", "B") } && goal.Velocities.All(v => v is null);

    private static string? Lack(Goal goal, ConstructionChoices choices)
    {
        bool Has(params string[] pivots) => pivots.All(pivot => Chosen(goal, pivot) is not null);
        var (count, isMotion) = (goal.Points.Length, goal.Task is MotionTask);
        return !(goal.Info == FourBar.Info || (goal.Info == SliderCrank.Info && isMotion && count == 5))
            || !GuidesCoupler(goal)
                ? "The constructions guide the coupler of the built-in FourBar, or through five poses that of SliderCrank, and prescribe no velocities. Use another method."
            : (choices.Offsets is not null && !(isMotion && count == 2))
            || (choices.Turns is not null && !(isMotion && count == 4))
                ? "Offsets belong to two poses, and turns to four."
            : (isMotion, count, goal.IsTimed) switch
            {
                (true, _, true) => "The constructions for poses leave the timing free. Use another method.",
                (true, _, _) when goal.Task.Closed && goal.Apart(0, count - 1) <= PoseSet.Coincident * goal.Size =>
                    "A closed motion returns to its first pose by itself. Leave the last one out.",
                (true, 2, _) => Has("A", "B") && choices.Offsets is not null
                    ? null
                    : "For two poses, give the pivots A and B, and the offsets of O2 and O4 along their midnormals.",
                (true, 3, _) => Has("A") != Has("O2") && Has("B") != Has("O4")
                    ? null
                    : "For three poses, give one of the pivots A and O2, and one of B and O4.",
                (true, 4, _) => choices.Turns is not null
                    ? null
                    : "For four poses, give the turns of both links from the first pose to the second.",
                (true, 5, _) => null,
                (false, 3, true) => Has("O2", "O4") ? null : "For three timed points, give the pivots O2 and O4.",
                (false, 3, false) => Has("O2", "A", "O4")
                    ? null
                    : "For three points without timing, give the pivots O2, A and O4.",
                _ =>
                    $"There are constructions for two to five poses and for three points, not for {count}. Use another method.",
            };
    }

    private static List<GuidanceDesign> Guide(Goal goal, IReadOnlyList<Frame> poses, ConstructionChoices choices)
    {
        var set = new PoseSet(poses, poses.Count);
        if (poses.Count > 3 && set.OnlyTranslates)
        {
            return Linkages.Ranked([Parallelogram(goal, set)]);
        }

        IReadOnlyList<Dyad> Dyads(string fixedPivot, string movingPivot, double? choice) =>
            poses.Count switch
            {
                2 => [Burmester.OnMidnormal(poses, Chosen(goal, movingPivot)!.Value, choice!.Value)],
                3 =>
                [
                    Chosen(goal, movingPivot) is { } moving
                        ? Burmester.WithMovingPivot(poses, moving)
                        : Burmester.WithFixedPivot(poses, Chosen(goal, fixedPivot)!.Value),
                ],
                4 => Burmester.WithTurn(poses, choice!.Value),
                _ => Burmester.Dyads(poses),
            };

        var inputs = Dyads("O2", "A", (choices.Offsets ?? choices.Turns)?.Input);
        var outputs = poses.Count == 5 ? inputs : Dyads("O4", "B", (choices.Offsets ?? choices.Turns)?.Output);
        var designs = Linkages.Ranked(
            from input in inputs
            from output in outputs
            where double.IsFinite(input.Length)
            select goal.Info == SliderCrank.Info
                ? output.Fixed is null
                    ? Linkages.SliderCrank(goal, poses, input, output)
                    : null
                : double.IsFinite(output.Length)
                    ? Linkages.FourBar(
                        goal,
                        Linkages.Layouts(
                            poses,
                            input.Fixed!.Value,
                            input.Moving!.Value,
                            output.Moving!.Value,
                            output.Fixed!.Value
                        )
                    )
                    : null
        );
        return designs.Count > 0 ? designs : throw new NoDesignException(Shortage(goal, [.. inputs.Union(outputs)]));
    }

    private static string Shortage(Goal goal, Dyad[] dyads)
    {
        int links = dyads.Count(dyad => double.IsFinite(dyad.Length));
        string sliders = string.Concat(
            dyads
                .Where(dyad => !double.IsFinite(dyad.Length))
                .Select(dyad =>
                    dyad.Moving is { } pin
                        ? $" The places of {Plane.Show(pin, goal.Size)} lie on a line, so it needs a slider, as SliderCrank has."
                            + (
                                goal.Points.Length == 5
                                    ? ""
                                    : " For that, use another method, with this pin as B and no A."
                            )
                        : $" A line of the body slides through {Plane.Show(dyad.Fixed!.Value, goal.Size)}."
                )
        );
        sliders += goal.Turns.Any(turn =>
            goal.Turns.Count(other => Math.Abs(Angle.Wrap(turn - other)) <= PoseSet.Coincident) > 3
        )
            ? " Four of the poses only translate, which a dyad follows only if their places lie on a circle."
            : "";
        return $"The poses give {links} real dyad{(links == 1 ? "" : "s")} with two pivots, from which no {goal.Info.Name} can be made.{sliders} "
            + (goal.Points.Length == 5 ? "Move a pose, or use least-squares." : "Make other choices.");
    }

    // The coupler lies square to the cranks' middle direction, which keeps the change points furthest off.
    private static GuidanceDesign? Parallelogram(Goal goal, PoseSet set)
    {
        var a = Chosen(goal, "A") ?? set.Poses[0].Origin;
        var places = set.Carry(a);
        var (centre, line) = Circles.Through(Circles.FurthestApart(places))
            ?? throw new NoDesignException(
                "The body only translates, and fewer than three of its places can be told apart, so they settle no circle. Spread the poses, or leave some out."
            );
        bool guides = FivePoses.Guides(set, new Dyad(centre, a, line));
        if (!guides || centre is not { } o2 || goal.Info != FourBar.Info)
        {
            throw new NoDesignException(
                "The body only translates, "
                    + (
                        !guides
                            ? "and its places lie on no circle, so no dyad guides it exactly. Use least-squares, or a six-bar."
                        : centre is null ? "along a line, so a slider guides it and no link with two pivots does."
                        : "on a circle, so it needs a FourBar that is a parallelogram."
                    )
            );
        }

        double[] turns = [.. places.Select(place => ((place - o2) / (places[places.Length / 2] - o2)).Phase)];
        var coupler =
            Chosen(goal, "B") - a
            ?? Plane.Turn((turns.Min() + turns.Max() - Math.PI) / 2) * (places[places.Length / 2] - o2);
        return Linkages.FourBar(goal, Linkages.Layouts(set.Poses, o2, a, a + coupler, o2 + coupler));
    }
}
