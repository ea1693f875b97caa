namespace Kinematics.Synthesis;

/// <summary>
/// One task of <see cref="PointPositionReduction"/>. A choice holds O2's x and y, the crank and the offset.
/// </summary>
internal sealed class Reduction
{
    private const int Draws = 4000;
    private const int Refinements = 150;

    /// <summary>The random changes of the refinement begin at this share of each choice's range.</summary>
    private const double FirstRadius = 0.1;

    /// <summary>They shrink by this factor in all.</summary>
    private const double Shrinkage = 0.01;

    private readonly CouplerGuidance guidance;
    private readonly ReductionChoices choices;

    /// <exception cref="InvalidTaskException">The task or the choices are not valid.</exception>
    public Reduction(MechanismType type, GuidanceTask task, ReductionChoices choices)
    {
        var targets = new GuidanceTargets(task, type.Info);
        targets.RefuseCurve();
        this.choices = choices;
        guidance = Recognise(type, targets);
        Require.That(
            task is PathTask
                && targets.Points.Length == 4
                && !targets.IsTimed
                && targets.Velocities.All(v => v is null),
            "method",
            "The reduction leads the coupler point through four points, without timing or velocities."
        );
        Require.That(
            choices.Pair is (>= 0 and < 4, >= 0 and < 4) && !targets.Coincide(choices.Pair.First, choices.Pair.Second),
            "reduction.pair",
            "The pair is two different ones of the four points."
        );
        Require.Ordered(choices.Offset, "reduction.offset", "The low bound lies above the high bound.");
    }

    /// <summary>
    /// The spec's names for the pivots that may lie at the pole, in the order of <see cref="PoleAt"/>.
    /// </summary>
    /// <exception cref="InvalidTaskException">The task is not one for the coupler of a four-bar.</exception>
    public static string[] PoleNames(MechanismType type, GuidanceTask task) =>
        Array.ConvertAll(["O4", "B"], Recognise(type, new GuidanceTargets(task, type.Info)).NameOf);

    public List<GuidanceDesign> Solve(SearchOptions options, CancellationToken cancellation)
    {
        options.Validated();
        var (targets, counterpart) = guidance;
        double reach = GuidanceSynthesis.UsualReach * targets.Size;
        Bounds Closed(Bounds given, double centre) =>
            new(
                double.IsFinite(given.Low) ? given.Low : Math.Min(centre, given.High) - reach,
                double.IsFinite(given.High) ? given.High : Math.Max(centre, given.Low) + reach
            );
        Bounds[] box =
        [
            Closed(guidance.RegionOf("O2").X, targets.Centre.Real),
            Closed(guidance.RegionOf("O2").Y, targets.Centre.Imaginary),
            Closed(counterpart.ToStandard(targets.Task.Dimensions).GetValueOrDefault("crank", new(0, reach)), 0),
            Closed(choices.Offset, 0),
        ];
        bool isHeld = box.All(side => side.IsFixed);
        var designs = CouplerGuidance.Ranked(
            isHeld
                ? Construct([.. box.Select(side => side.Low)]).Select(layouts => guidance.FourBar(layouts))
                : Search(box, options, cancellation)
        );
        string obstacle = isHeld
            ? "The crank cannot reach all four points with this pole. "
                + $"Change the offset, {guidance.NameOf("O2")} or the crank, or leave them open."
            : "No open choice gives a linkage that passes the points in order and keeps to the limits, "
                + "among which the length ratio is 6 unless it is given.";
        return designs.Count > 0 ? designs : throw new NoDesignException(obstacle);
    }

    private static CouplerGuidance Recognise(MechanismType type, GuidanceTargets targets) =>
        CouplerGuidance.Of(type, targets, ClassicalType.FourBar)
        ?? throw new InvalidTaskException(
            "method",
            $"The reduction belongs to the coupler of a spec that is a FourBar. {CouplerGuidance.WhyNot(type, targets)}"
        );

    /// <summary>The poorest transmission angle in the four positions, which the whole motion cannot better.</summary>
    private static double PoorestTransmission(Layout[] layouts)
    {
        var sines = from at in layouts select Math.Sin(((at.A - at.B) / (at.O4 - at.B)).Phase);
        return Math.Asin(Math.Max(0, Math.Max(sines.Min(), -sines.Max())));
    }

    private IEnumerable<Layout[]> Construct(double[] choice)
    {
        var (o2, crank, offset) = (new Complex(choice[0], choice[1]), choice[2], choice[3]);
        var points = guidance.Targets.Points;
        var (first, second) = choices.Pair;
        var pole = Circles.OnMidnormal(points[first], points[second], offset);
        double turn = ((points[second] - pole) / (points[first] - pole)).Phase;
        int[] distinct = [first, .. Enumerable.Range(0, 4).Except([first, second])];
        Complex? Centre(Func<int, Complex> place) => Circles.Through([.. distinct.Select(place)])?.Centre;
        foreach (var root in new PoleReduction(crank, (pole - o2).Real, (pole - o2).Imaginary, turn).Solve())
        {
            var pins = new Complex?[4];
            pins[first] = o2 + crank * Plane.Turn(root.Phi);
            pins[second] = o2 + new Complex(root.LastX, root.LastY);
            foreach (var (poses, a) in PathConstructions.CouplerPoses(points, o2, pins))
            {
                Complex Carried(int from, int to) => poses[to].Place(poses[from].PointAt(pole));
                if (choices.Pivot != PoleAt.MovingPivot && Centre(k => Carried(k, 0)) is { } b)
                {
                    yield return Layout.Through(poses, o2, a, b, pole);
                }

                if (choices.Pivot != PoleAt.FixedPivot && Centre(k => Carried(first, k)) is { } o4)
                {
                    yield return Layout.Through(poses, o2, a, Carried(first, 0), o4);
                }
            }
        }
    }

    /// <summary>
    /// The task as far as the built-in type can judge it, which spares carrying every draw to the spec.
    /// </summary>
    private CouplerGuidance Standard()
    {
        var (targets, counterpart) = guidance;
        var task = new PathTask
        {
            Points = targets.Points,
            Closed = targets.Task.Closed,
            InputSpeed = counterpart.InputSense * targets.Task.InputSpeed,
            Pivots = counterpart.Standard.PinNames.ToDictionary(pin => pin, guidance.RegionOf),
            Dimensions = counterpart.ToStandard(targets.Task.Dimensions),
            Limits = counterpart.ToStandard(targets.Task.Limits),
        };
        return CouplerGuidance.Of(
            counterpart.Standard.Type,
            new GuidanceTargets(task, FourBar.Info),
            counterpart.Standard
        )!;
    }

    // Random choices, and then ever smaller random changes to the best. The construction jumps between its roots, so it
    // has no useful derivative.
    private IEnumerable<GuidanceDesign> Search(Bounds[] box, SearchOptions options, CancellationToken cancellation)
    {
        var standard = guidance.Counterpart.IsBuiltIn ? null : Standard();
        double mostRatio = guidance.Targets.Task.Limits.LengthRatio ?? GuidanceSynthesis.UsualRatio;
        Leader? Best(double[] choice, double toBeat)
        {
            cancellation.ThrowIfCancellationRequested();
            bool Beats(GuidanceDesign? design) => design?.Defects.Count == 0 && design.Transmission > toBeat;
            var better =
                from layouts in Construct(choice)
                let lengths = layouts[0].Lengths
                where lengths.Max() <= mostRatio * lengths.Min() && PoorestTransmission(layouts) > toBeat
                where standard is null || Beats(standard.FourBar(layouts))
                select guidance.FourBar(layouts);
            return better.Where(Beats).MaxBy(design => design!.Transmission) is { } best ? new(choice, best) : null;
        }

        var random = new RandomSequence((ulong)options.Seed);
        List<Leader> leaders = [];
        bool IsStopped(int draw) => options.Stop.IsCancellationRequested && (leaders.Count > 0 || draw >= Draws / 4);
        for (int draw = 0; draw < Draws * options.Effort && !IsStopped(draw); draw++)
        {
            double[] choice = [.. box.Select(side => side.At(random.Next()))];
            if (Best(choice, leaders.Count < options.Designs ? 0 : leaders[^1].Design.Transmission) is { } found)
            {
                leaders =
                [
                    .. leaders
                        .Append(found)
                        .OrderByDescending(leader => leader.Design.Transmission)
                        .Take(options.Designs),
                ];
            }
        }

        int steps = Refinements * leaders.Count;
        for (int step = 0; step < steps && !options.Stop.IsCancellationRequested; step++)
        {
            double radius = FirstRadius * Math.Pow(Shrinkage, (double)step / steps);
            double Changed(Bounds side, double value) =>
                side.Clamp(value + radius * side.Width * (2 * random.Next() - 1));
            var leader = leaders[step % leaders.Count];
            leaders[step % leaders.Count] = Best([.. box.Zip(leader.Choice, Changed)], leader.Design.Transmission)
                ?? leader;
        }

        return leaders.Select(leader => leader.Design);
    }

    private sealed record Leader(double[] Choice, GuidanceDesign Design);
}
