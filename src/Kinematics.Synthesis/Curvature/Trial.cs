using Kinematics.Guidance;
using Kinematics.Tracking;
using Kinematics.Verification;
using MathNet.Numerics.RootFinding;

namespace Kinematics.Synthesis;

/// <summary>Simulates a constructed linkage from its design position. Every figure is read from the assembly that is followed.</summary>
internal sealed class Trial<T>
    where T : struct, IMechanism<T>
{
    private const double Accuracy = 0.01;
    private const int StationsEachWay = 12;

    /// <summary>Well above the rounding of an angle, so that every step moves it, however fast the output is.</summary>
    private const double LeastStep = 1e-12;

    private readonly Prescription prescription;
    private readonly Sketch sketch;
    private readonly Tracker origin;
    private readonly Linkage linkage;
    private readonly Jet[] observed = new Jet[T.Info.Shape.Observed];

    private Trial(Prescription prescription, Sketch sketch, in Tracker origin) =>
        (this.prescription, this.sketch, this.origin, linkage) = (
            prescription,
            sketch,
            origin,
            origin.Corrector.Linkage
        );

    /// <summary>Receives a pose, its measures and points, and its error.</summary>
    public delegate void Visitor(in Tracker pose, Jet[] observed, double error);

    public Tracker Origin => origin;

    /// <summary>Null if a link has no length or the design position is singular.</summary>
    public static Trial<T>? Start(Prescription prescription, Sketch? sketch) =>
        sketch is not null
        && T.Info.Dimensions.Zip(sketch.Dimensions)
            .All(d =>
                double.IsFinite(d.Second)
                && (d.First.Kind != QuantityKind.Length || d.Second > 1e-8 * prescription.Size)
            )
        && Tracker.TryStart(
            Linkage.Of(T.FromDimensions(sketch.Dimensions)),
            [sketch.Input, sketch.Output],
            out var origin
        )
        && origin.Pose.Clearance > 1e-6
            ? new Trial<T>(prescription, sketch, origin)
            : null;

    /// <summary>Walks towards one end of the working range. Returns the last input, and the share of the way that was made.</summary>
    public (double Input, double Share) Walk(int direction, Visitor? visit = null)
    {
        var (walker, gauge) = (origin, Read(origin));
        double sense = gauge.Rate > 0 ? direction : -direction;
        visit?.Invoke(walker, observed, gauge.Error);
        for (int step = 0; step < 100; step++)
        {
            double from = walker.Input,
                before = sense * gauge.Progress;
            bool moves = walker.MoveTo(
                from + direction * Math.Min(0.2, 1.001 / (StationsEachWay * Math.Abs(gauge.Rate)))
            );
            bool arrives = sense * (gauge = Read(walker)).Progress >= 1;
            if (arrives)
            {
                walker.MoveTo(Crossing(walker, from, (_, at) => sense * at.Progress - 1));
                gauge = Read(walker);
            }

            visit?.Invoke(walker, observed, gauge.Error);
            if (arrives || !moves || !(sense * gauge.Progress > before))
            {
                return (walker.Input, arrives ? 1 : Math.Max(before, sense * gauge.Progress));
            }
        }

        return (walker.Input, sense * gauge.Progress);
    }

    public CurvatureDesign Inspect(params IEnumerable<string> warnings)
    {
        var (task, start) = (prescription.Task, origin.Input);
        var (back, forth) = prescription.HalfRange is { } half
            ? ((Input: start - half, Share: 1.0), (Input: start + half, Share: 1.0))
            : (Walk(-1), Walk(1));
        var survey = new Survey(origin, back.Input, forth.Input);
        var findings = Verifier.Inspect(survey, task.Limits, task.Dimensions, warnings, Assemblies.NumberOf(origin));
        findings.Start = origin.Variables();
        if (back.Share + forth.Share < 2)
        {
            string message = FormattableString.Invariant(
                $"The point stops or turns back after about {50 * (back.Share + forth.Share):G3}% of the path's length."
            );
            findings.Defects.Add(
                new Defect(DefectKind.Limit, back.Share < forth.Share ? back.Input : forth.Input, message, "length")
            );
        }

        var worst = survey.Greatest(state => Math.Abs(Read([state.Input, state.Output]).Error));
        if (!(worst.Value <= prescription.Tolerance))
        {
            string message = FormattableString.Invariant(
                $"The point leaves the path by {worst.Value:G4} at {findings.Place(worst.At)}; the tolerance is {prescription.Tolerance:G4}."
            );
            findings.Defects.Add(new Defect(DefectKind.Limit, worst.At, message, "tolerance"));
        }

        var (output, points) = (origin.Pose.Variables[1], PlacedPoints());
        if (prescription.Miss(output, points) is var miss && !(miss < 1e-6))
        {
            findings.Defects.Add(
                new Defect(
                    DefectKind.Limit,
                    start,
                    FormattableString.Invariant(
                        $"The linkage misses the prescribed derivatives by a share of {miss:G3}."
                    ),
                    Limits.Exactness
                )
            );
        }

        return new CurvatureDesign(findings)
        {
            Prescription = prescription,
            Placement = sketch.Placement,
            Pivots = new OrderedDictionary<string, System.Numerics.Complex>(
                points.Select(point => KeyValuePair.Create(point.Key, point.Value.Frame.Origin))
            ),
            Instant = prescription.InstantOf(output, points),
            Output = output,
            Circle = prescription.CircleOf(points),
            Reach = survey.Reach,
            MaxError = worst.Value,
            AccurateRange = new Bounds(AccurateUntil(-1), AccurateUntil(1)),
        };
    }

    private double AccurateUntil(int direction)
    {
        static double Excess(double turn, Gauge at) =>
            (turn == 0 || at.Travel == 0 ? 0 : Math.Abs(at.Error) / at.Travel) - Accuracy;
        var (walker, changePoints) = (origin, new List<double>());
        double end = origin.Input + direction * Math.PI,
            step = Math.Max(LeastStep, double.MinNumber(Math.PI / 1800, 0.02 / Math.Abs(Read(origin).Rate)));

        // The steps begin as a small share of the working range, which may be tiny, and grow to a tenth of a degree.
        for (; walker.Input != end; step = Math.Min(Math.PI / 1800, 1.02 * step))
        {
            double from = walker.Input;
            bool moves = walker.MoveTo(Math.Abs(end - from) <= step ? end : from + direction * step, changePoints);
            if (changePoints.Count > 0)
            {
                walker.MoveTo(changePoints[0]);
            }

            if (Excess(walker.Input - origin.Input, Read(walker)) > 0)
            {
                return Crossing(walker, from, Excess);
            }

            if (!moves || changePoints.Count > 0)
            {
                break;
            }
        }

        return walker.Input;
    }

    // Where a reading passes zero, between an earlier input and the walker's.
    private double Crossing(Tracker walker, double from, Func<double, Gauge, double> reading)
    {
        double to = walker.Input;
        double At(double share)
        {
            walker.MoveTo(double.Lerp(from, to, share));
            return reading(walker.Input - origin.Input, Read(walker));
        }

        return double.Lerp(
            from,
            to,
            Brent.TryFindRoot(At, 0, 1, 1e-12, 100, out double root) || root is >= 0 and <= 1 ? root : 0
        );
    }

    private OrderedDictionary<string, MovingFrame> PlacedPoints()
    {
        origin.Observe(observed);
        var (below, first) = (sketch.Placement.PointAt(0), T.Info.Measures.Count);
        var plane = new MovingFrame(below.Real, below.Imaginary, -sketch.Placement.Rotation);
        return new(
            T.Info.Points.Select(
                (point, p) =>
                    KeyValuePair.Create(
                        point.Name,
                        new MovingFrame(observed[first + 2 * p], observed[first + 2 * p + 1], 0).Against(plane) with
                        {
                            Rotation = 0,
                        }
                    )
            )
        );
    }

    private Gauge Read(in Tracker pose) => Read(pose.Pose.Variables);

    private Gauge Read(ReadOnlySpan<Jet> variables)
    {
        linkage.Observe(variables, observed);
        var (point, velocity) = GuidedBody.ReadPoint(T.Info, observed, T.Info.Points.Count - 1);
        return prescription.Read(
            variables[0].Value - origin.Input,
            variables[1].Value - origin.Pose.Variables[1].Value,
            sketch.Placement.Place(point),
            Plane.Turn(sketch.Placement.Rotation) * velocity
        );
    }
}
