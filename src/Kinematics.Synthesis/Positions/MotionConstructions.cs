namespace Kinematics.Synthesis;

/// <summary>The linkages that pairs of Burmester's dyads make, for two to five poses.</summary>
internal static class MotionConstructions
{
    public static List<GuidanceDesign> Solve(
        CouplerGuidance guidance,
        IReadOnlyList<Frame> poses,
        ConstructionChoices choices
    )
    {
        var set = new PoseSet(poses, poses.Count);
        if (poses.Count > 3 && set.OnlyTranslates)
        {
            return CouplerGuidance.Ranked([Parallelogram(guidance, set)]);
        }

        IReadOnlyList<Dyad> Dyads(string fixedPivot, string movingPivot, double? choice) =>
            poses.Count switch
            {
                2 => [Burmester.OnMidnormal(poses, guidance.Chosen(movingPivot)!.Value, choice!.Value)],
                3 when guidance.Chosen(movingPivot) is { } moving => [Burmester.WithMovingPivot(poses, moving)],
                3 => [Burmester.WithFixedPivot(poses, guidance.Chosen(fixedPivot)!.Value)],
                4 => Burmester.WithTurn(poses, choice!.Value),
                _ => Burmester.Dyads(poses),
            };

        GuidanceDesign? Paired(Dyad input, Dyad output) =>
            (input, output, IsFourBar(guidance)) switch
            {
                ({ Fixed: { } o2, Moving: { } a }, { Fixed: { } o4, Moving: { } b }, true) => guidance.FourBar(
                    Layout.Through(poses, o2, a, b, o4)
                ),
                ({ IsLink: true }, { Fixed: null }, false) => guidance.SliderCrank(poses, input, output),
                _ => null,
            };

        var pair = choices.Offsets ?? choices.Turns;
        var inputs = Dyads("O2", "A", pair?.Input);
        var outputs = poses.Count == 5 ? inputs : Dyads("O4", "B", pair?.Output);
        var designs = CouplerGuidance.Ranked(inputs.SelectMany(_ => outputs, Paired));
        return designs.Count > 0
            ? designs
            : throw new NoDesignException(Shortage(guidance, [.. inputs.Union(outputs)]));
    }

    private static bool IsFourBar(CouplerGuidance guidance) => guidance.Counterpart.Standard == ClassicalType.FourBar;

    private static string Shortage(CouplerGuidance guidance, Dyad[] dyads)
    {
        var targets = guidance.Targets;
        bool isFive = targets.Points.Length == 5;
        string Slider(Dyad dyad) =>
            dyad.Moving is { } pin
                ? $" The places of {Plane.Show(pin, targets.Size)} lie on a line, "
                    + "so it needs a slider, as SliderCrank has."
                    + (isFive ? "" : " For that, use another method, with this pin as B and no A.")
                : $" A line of the body slides through {Plane.Show(dyad.Fixed!.Value, targets.Size)}.";
        string causes = string.Concat(dyads.Where(dyad => !dyad.IsLink).Select(Slider));
        if (targets.Turns.Any(turn => targets.Turns.Count(other => PoseSet.AreParallel(turn, other)) > 3))
        {
            causes += " Four of the poses only translate, which a dyad follows only if their places lie on a circle.";
        }

        int links = dyads.Count(dyad => dyad.IsLink);
        return $"The poses give {links} real dyad{(links == 1 ? "" : "s")} with two pivots, "
            + $"from which no {targets.Info.Name} can be made.{causes} "
            + (isFive ? "Move a pose, or use least-squares." : "Make other choices.");
    }

    private static GuidanceDesign? Parallelogram(CouplerGuidance guidance, PoseSet set)
    {
        static NoDesignException Translation(string how) => new($"The body only translates, {how}");
        var a = guidance.Chosen("A") ?? set.Poses[0].Origin;
        var places = set.Carry(a);
        var (centre, line) = Circles.Through(Circles.FurthestApart(places))
            ?? throw Translation(
                "and fewer than three of its places can be told apart, so they settle no circle. "
                    + "Spread the poses, or leave some out."
            );
        if (!set.IsGuidedBy(new Dyad(centre, a, line)))
        {
            throw Translation(
                "and its places lie on no circle, so no dyad guides it exactly. Use least-squares, or a six-bar."
            );
        }

        var o2 = centre ?? throw Translation("along a line, so a slider guides it and no link with two pivots does.");
        if (!IsFourBar(guidance))
        {
            throw Translation("on a circle, so it needs a FourBar that is a parallelogram.");
        }

        // The coupler lies square to the cranks' middle direction, which keeps the change points furthest off.
        var crank = places[places.Length / 2] - o2;
        double[] turns = [.. places.Select(place => ((place - o2) / crank).Phase)];
        var square = Plane.Turn((turns.Min() + turns.Max() - Math.PI) / 2) * crank;
        var coupler = guidance.Chosen("B") - a ?? square;
        return guidance.FourBar(Layout.Through(set.Poses, o2, a, a + coupler, o2 + coupler));
    }
}
