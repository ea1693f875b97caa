namespace Kinematics.Synthesis;

/// <summary>The theorem of Roberts and Chebyshev: three four-bars trace every coupler curve.</summary>
public static class Roberts
{
    /// <summary>
    /// The two other four-bars of a path design, simulated through the places that it reaches, without the task's
    /// bounds and limits. The first has the fixed pivot O4, and keeps the timing. The second has O2, and is driven by
    /// whichever link serves better. There are none for a spec that is no <see cref="FourBar"/>, for a point that is
    /// not of the coupler A-B or lies on a pin, or if the design has a defect other than a broken limit. They are
    /// designs of the same spec.
    /// </summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    public static IReadOnlyList<GuidanceDesign> Cognates(GuidanceDesign design, PathTask task)
    {
        ArgumentNullException.ThrowIfNull(task);
        return Cognates(design, task, new PathTask { Points = task.Points });
    }

    /// <summary>The same for a design that follows a curve.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    public static IReadOnlyList<GuidanceDesign> Cognates(GuidanceDesign design, CurveTask task)
    {
        ArgumentNullException.ThrowIfNull(task);
        return Cognates(design, task, new CurveTask { Curve = task.Curve });
    }

    /// <summary>The same for any task. The cognates of a guided body turn otherwise, so it has none.</summary>
    internal static IReadOnlyList<GuidanceDesign> CognatesFor(GuidanceDesign design, GuidanceTask task) =>
        task switch
        {
            PathTask path => Cognates(design, path),
            CurveTask curve => Cognates(design, curve),
            _ => [],
        };

    /// <param name="design">The design.</param>
    /// <param name="task">Its task.</param>
    /// <param name="bare">A task with the same places, and nothing else.</param>
    private static IReadOnlyList<GuidanceDesign> Cognates(GuidanceDesign design, GuidanceTask task, GuidanceTask bare)
    {
        ArgumentNullException.ThrowIfNull(design);
        if (
            design.Defects.Any(defect => defect.Kind != DefectKind.Limit)
            || CouplerGuidance.Of(design.Type, design.Targets, ClassicalType.FourBar)
                is not { Counterpart: var counterpart }
            || Layouts(design, counterpart) is not { } layouts
        )
        {
            return [];
        }

        bare = bare with
        {
            Closed = task.Closed,
            Limits = new() { Stray = task.Limits.Stray },
        };

        // The built-in type shows the guided point as its P.
        bare = counterpart.IsBuiltIn ? bare : bare with { Point = task.Point, Link = task.Link };
        GuidanceDesign? Simulated(IEnumerable<Layout> cognate, IReadOnlyList<double> inputs)
        {
            var targets = new GuidanceTargets(bare with { Inputs = inputs }, design.Mechanism, checkTargets: false);
            return new CouplerGuidance(targets, counterpart).FourBar([.. cognate], exact: false);
        }

        var pairs = layouts.ConvertAll(CognatesOf);
        var other = pairs.Select(pair => pair.Other);
        var drives = CouplerGuidance.Ranked([Simulated(other, []), Simulated(other.Select(at => at.Reversed), [])]);
        return Simulated(pairs.Select(pair => pair.Timed), design.Inputs) is { } timed && drives is [var best, ..]
            ? [timed, best]
            : [];
    }

    /// <summary>The design at each target. Null if its own dimensions make it something else than a four-bar.</summary>
    private static List<Layout>? Layouts(GuidanceDesign design, Counterpart counterpart)
    {
        var linkage = PosedLinkage.AtStart(design);
        if (!Tracker.TryStart(linkage.Linkage, linkage.Poses[0], out var tracker))
        {
            return null;
        }

        List<Layout> layouts = [];
        foreach (double input in design.Inputs)
        {
            tracker.MoveTo(input);
            var guided = design
                .Targets.Body.Read(design.Mechanism, linkage.Observe(tracker.Variables()), design.Attachment.Origin)
                .Position;
            var p = design.Placement.Place(guided);
            Complex At(string pin) => design.Placement.Place(counterpart.PlaceOf(pin, linkage, tracker.Variables()));
            layouts.Add(new(At("O2"), At("A"), At("B"), At("O4"), p));
        }

        return Layout.AreRigid(layouts) ? layouts : null;
    }

    private static (Layout Timed, Layout Other) CognatesOf(Layout layout)
    {
        var (o2, a, b, o4, p) = layout;
        var found = new Cognates(
            o2.Real,
            o2.Imaginary,
            a.Real,
            a.Imaginary,
            b.Real,
            b.Imaginary,
            o4.Real,
            o4.Imaginary,
            p.Real,
            p.Imaginary
        ).Solve()[0];
        var o6 = new Complex(found.O6X, found.O6Y);
        var timed = new Layout(o6, new(found.FX, found.FY), new(found.GX, found.GY), o4, p);
        var other = new Layout(o2, new(found.DX, found.DY), new(found.EX, found.EY), o6, p);
        return (timed, other);
    }
}
