using System.Numerics;
using Kinematics.Guidance;
using Kinematics.Numerics;

namespace Kinematics.Synthesis;

/// <summary>The pivot of the output link that lies at a pole of the coupler.</summary>
public enum PoleAt
{
    /// <summary>O4.</summary>
    FixedPivot,

    /// <summary>B.</summary>
    MovingPivot,
}

/// <summary>The choices of <see cref="PointPositionReduction"/>, besides the task's pivot O2 and its dimension crank.</summary>
public sealed record ReductionChoices
{
    /// <summary>Which pivot lies at the pole. Null tries both.</summary>
    public PoleAt? Pivot { get; init; }

    /// <summary>The two points, counted from 0, whose positions of the coupler have that pole.</summary>
    public (int First, int Second) Pair { get; init; } = (0, 3);

    /// <summary>How far the pole lies along their midnormal, to the left of the way from the first to the second.</summary>
    public Bounds Offset { get; init; } = Bounds.Free;
}

/// <summary>A <see cref="FourBar"/> through four points without timing. A pivot at a pole makes two of its four relative positions one, and three give a circle.</summary>
public static class PointPositionReduction
{
    private const int Draws = 4000;
    private const int Refinements = 150;

    /// <summary>
    /// With O2, the crank and the offset all held, every linkage that the construction gives, the sound ones first.
    /// Otherwise the open choices are searched for sound linkages with the best transmission angle.
    /// </summary>
    /// <exception cref="InvalidTaskException">The task is not valid, or has not four points without timing.</exception>
    /// <exception cref="NoDesignException">The choices give no linkage.</exception>
    public static IReadOnlyList<GuidanceDesign> Solve(
        PathTask task,
        ReductionChoices? choices = null,
        SearchOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        Validate(task, choices ??= new());
        (options ??= new()).Validated();
        var goal = new Goal(task, FourBar.Info);
        var (o2, reach) = (
            task.Pivots.GetValueOrDefault("O2", Region.Anywhere),
            GuidanceSynthesis.UsualReach * goal.Size
        );
        Bounds Closed(Bounds given, double centre) =>
            new(
                double.IsFinite(given.Low) ? given.Low : Math.Min(centre, given.High) - reach,
                double.IsFinite(given.High) ? given.High : Math.Max(centre, given.Low) + reach
            );
        Bounds[] box =
        [
            Closed(o2.X, goal.Centre.Real),
            Closed(o2.Y, goal.Centre.Imaginary),
            Closed(task.Dimensions.GetValueOrDefault("crank", new(0, reach)), 0),
            Closed(choices.Offset, 0),
        ];
        var designs = box.All(side => side.IsFixed)
            ? Linkages.Ranked(
                Construct(goal, choices, [.. box.Select(side => side.Low)])
                    .Select(layouts => Linkages.FourBar(goal, layouts))
            )
            : Search(
                new Goal(
                    task with
                    {
                        Limits = task.Limits with
                        {
                            LengthRatio = task.Limits.LengthRatio ?? GuidanceSynthesis.UsualRatio,
                        },
                    },
                    FourBar.Info
                ),
                choices,
                box,
                options,
                cancellation
            );
        return designs.Count > 0
            ? designs
            : throw new NoDesignException(
                box.All(side => side.IsFixed)
                    ? "The crank cannot reach all four points with this pole. Change the offset, O2 or the crank, or leave them open."
                    : "No open choice gives a linkage that passes the points in order and keeps to the limits, among which the length ratio is 6 unless it is given."
            );
    }

    /// <summary>Checks the task and the choices without solving them.</summary>
    /// <exception cref="InvalidTaskException">They are not valid.</exception>
    internal static void Validate(PathTask task, ReductionChoices choices)
    {
        ArgumentNullException.ThrowIfNull(task);
        ArgumentNullException.ThrowIfNull(choices);
        var (goal, (first, second)) = (new Goal(task, FourBar.Info), choices.Pair);
        var (key, fault) =
            goal.Points.Length != 4 || goal.IsTimed || !Constructions.GuidesCoupler(goal)
                ? ("method", "The reduction leads the coupler point through four points, without timing or velocities.")
            : first is < 0 or > 3 || second is < 0 or > 3 || goal.Apart(first, second) <= PoseSet.Coincident * goal.Size
                ? ("reduction.pair", "The pair is two different ones of the four points.")
            : !choices.Offset.IsValid ? ("reduction.offset", "The low bound lies above the high bound.")
            : ("", null);
        if (fault is not null)
        {
            throw new InvalidTaskException(key, fault);
        }
    }

    // The choice holds O2's coordinates, the crank and the offset.
    private static IEnumerable<Layout[]> Construct(Goal goal, ReductionChoices choices, double[] choice)
    {
        var (o2, points, (first, second)) = (new Complex(choice[0], choice[1]), goal.Points, choices.Pair);
        var pole = Circles.OnMidnormal(points[first], points[second], choice[3]);
        int[] distinct = [first, .. Enumerable.Range(0, 4).Except([first, second])];
        foreach (
            var crank in new PoleReduction(
                choice[2],
                (pole - o2).Real,
                (pole - o2).Imaginary,
                ((points[second] - pole) / (points[first] - pole)).Phase
            ).Solve()
        )
        {
            var pins = new Complex?[4];
            (pins[first], pins[second]) = (
                o2 + choice[2] * Plane.Turn(crank.Phi),
                o2 + new Complex(crank.LastX, crank.LastY)
            );
            foreach (var (poses, a) in PathConstructions.CouplerPoses(points, o2, pins))
            {
                if (
                    choices.Pivot != PoleAt.MovingPivot
                    && Circles.Through([.. distinct.Select(k => poses[0].Place(poses[k].PointAt(pole)))])?.Centre
                        is { } b
                )
                {
                    yield return Linkages.Layouts(poses, o2, a, b, pole);
                }

                if (
                    choices.Pivot != PoleAt.FixedPivot
                    && Circles.Through([.. distinct.Select(k => poses[k].Place(poses[first].PointAt(pole)))])?.Centre
                        is { } o4
                )
                {
                    yield return Linkages.Layouts(poses, o2, a, poses[0].Place(poses[first].PointAt(pole)), o4);
                }
            }
        }
    }

    // Random choices, and then ever smaller random changes to the best. The construction jumps between its roots, so it has no useful derivative.
    private static List<GuidanceDesign> Search(
        Goal goal,
        ReductionChoices choices,
        Bounds[] box,
        SearchOptions options,
        CancellationToken cancellation
    )
    {
        var random = new RandomSequence((ulong)options.Seed);
        GuidanceDesign? Best(double[] choice, double toBeat) =>
            Construct(goal, choices, choice)
                .Where(layouts => Promise(goal, layouts) > toBeat)
                .Select(layouts => Linkages.FourBar(goal, layouts))
                .Where(design => design?.Defects.Count == 0 && design.Transmission > toBeat)
                .MaxBy(design => design!.Transmission);

        var leaders = new List<(double[] Choice, GuidanceDesign Design)>();
        bool IsStopped(int draw) => options.Stop.IsCancellationRequested && (leaders.Count > 0 || draw >= Draws / 4);
        for (int draw = 0; draw < Draws * options.Effort && !IsStopped(draw); draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] choice = [.. box.Select(side => double.Lerp(side.Low, side.High, random.Next()))];
            if (Best(choice, leaders.Count < options.Designs ? 0 : leaders[^1].Design.Transmission) is { } design)
            {
                leaders =
                [
                    .. leaders
                        .Append((Choice: choice, Design: design))
                        .OrderByDescending(leader => leader.Design.Transmission)
                        .Take(options.Designs),
                ];
            }
        }

        for (int step = 0; step < Refinements * leaders.Count && !options.Stop.IsCancellationRequested; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (k, radius) = (
                step % leaders.Count,
                0.1 * Math.Pow(0.01, (double)step / (Refinements * leaders.Count))
            );
            double[] choice =
            [
                .. box.Zip(leaders[k].Choice, (side, value) =>
                    Math.Clamp(value + radius * (side.High - side.Low) * (2 * random.Next() - 1), side.Low, side.High)
                ),
            ];
            leaders[k] = Best(choice, leaders[k].Design.Transmission) is { } better ? (choice, better) : leaders[k];
        }

        return Linkages.Ranked(leaders.Select(leader => leader.Design));
    }

    /// <summary>The poorest transmission angle in the four positions, which the whole motion cannot better. It is 0 for a linkage not worth simulating.</summary>
    private static double Promise(Goal goal, Layout[] layouts)
    {
        var (o2, a, b, o4, _) = layouts[0];
        double[] sines = [.. layouts.Select(at => Math.Sin(((at.A - at.B) / (o4 - at.B)).Phase))],
            lengths = [.. new[] { a - o2, b - a, b - o4, o4 - o2 }.Select(link => link.Magnitude)];
        return lengths.Max() > goal.Task.Limits.LengthRatio * lengths.Min()
            ? 0
            : Math.Asin(Math.Max(0, Math.Max(sines.Min(), -sines.Max())));
    }
}
