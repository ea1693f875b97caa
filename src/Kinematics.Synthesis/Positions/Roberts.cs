using System.Numerics;
using Kinematics.Guidance;
using Kinematics.Tracking;

namespace Kinematics.Synthesis;

/// <summary>The theorem of Roberts and Chebyshev: three four-bars trace every coupler curve.</summary>
public static class Roberts
{
    /// <summary>
    /// The two other four-bars of a path design, simulated through the places that it reaches, without the task's bounds and limits.
    /// The first has the fixed pivot O4, and keeps the timing. The second has O2, and is driven by whichever link serves better.
    /// There are none for another mechanism than <see cref="FourBar"/>, for a point that is not of the coupler A-B or lies on a pin, or if the design has a defect other than a broken limit.
    /// </summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    public static IReadOnlyList<GuidanceDesign> Cognates(GuidanceDesign design, PathTask task)
    {
        ArgumentNullException.ThrowIfNull(design);
        ArgumentNullException.ThrowIfNull(task);
        if (
            design.Mechanism != FourBar.Info
            || task is not { Point: null or "P", Link: null or ("A", "B") }
            || design.Defects.Any(defect => defect.Kind != DefectKind.Limit)
            || !Tracker.TryStart(
                Linkage.Of(
                    design.Link is null
                        ? design.ToLinkage<FourBar>()
                        : design.ToLinkage<FourBar>() with
                        {
                            Px = design.Attachment.X,
                            Py = design.Attachment.Y,
                        }
                ),
                [.. design.Start.Values],
                out var tracker
            )
        )
        {
            return [];
        }

        List<Layout> timed = [],
            other = [];
        var observed = new Jet[FourBar.Info.Shape.Observed];
        foreach (double input in design.Inputs)
        {
            tracker.MoveTo(input);
            tracker.Observe(observed);
            Complex At(string name) =>
                design.Placement.Place(
                    GuidedBody.ReadPoint(FourBar.Info, observed, GuidedBody.IndexOf(FourBar.Info, name, "")).Position
                );
            var (o2, a, b, o4, p) = (At("O2"), At("A"), At("B"), At("O4"), At("P"));
            var c = new Cognates(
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
            timed.Add(new Layout(new(c.O6X, c.O6Y), new(c.FX, c.FY), new(c.GX, c.GY), o4, p));
            other.Add(new Layout(o2, new(c.DX, c.DY), new(c.EX, c.EY), new(c.O6X, c.O6Y), p));
        }

        var bare = new PathTask { Points = task.Points, Closed = task.Closed };
        var (untimed, same) = (
            new Goal(bare, FourBar.Info, checkTargets: false),
            new Goal(bare with { Inputs = design.Inputs }, FourBar.Info, checkTargets: false)
        );
        GuidanceDesign?[] drives =
        [
            Linkages.FourBar(untimed, other, exact: false),
            Linkages.FourBar(untimed, other.ConvertAll(l => new Layout(l.O4, l.B, l.A, l.O2, l.P)), exact: false),
        ];
        return Linkages.FourBar(same, timed, exact: false) is { } first && Linkages.Ranked(drives) is [var second, ..]
            ? [first, second]
            : [];
    }
}
