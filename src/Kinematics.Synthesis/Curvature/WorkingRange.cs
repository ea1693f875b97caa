using MathNet.Numerics.RootFinding;

namespace Kinematics.Synthesis;

/// <summary>
/// Moves a constructed linkage out from its design position, and reads how it stands to its prescription.
/// </summary>
internal sealed class WorkingRange(
    Prescription prescription,
    Counterpart counterpart,
    PosedLinkage linkage,
    Tracker origin
)
{
    /// <summary>The accurate range ends where the error is this share of the travel.</summary>
    private const double Accuracy = 0.01;

    private const int StationsEachWay = 12;

    /// <summary>Steps are a little longer than that needs, so that the last one passes the end.</summary>
    private const double Overstep = 1.001;

    private const double LongestStep = 0.2;
    private const int MostSteps = 100;

    // The steps to the end of the accurate range begin as a share of the working range, which may be tiny, and grow.
    private const double FirstShare = 0.02;
    private const double StepGrowth = 1.02;
    private const double FineStep = Math.PI / 1800;

    /// <summary>Well above the rounding of an angle, so that every step moves it, however fast the output is.</summary>
    private const double LeastStep = 1e-12;

    /// <summary>A link below this share of the prescription's size has no length.</summary>
    private const double LeastLink = 1e-8;

    /// <summary>With less clearance, rounding spoils the derivatives in the design position.</summary>
    private const double LeastClearance = 1e-6;

    private readonly Jet[] observed = new Jet[linkage.Type.Info.Shape.Observed];

    /// <summary>Receives a pose, its measures and points, and its error.</summary>
    public delegate void Visitor(in Tracker pose, Jet[] observed, double error);

    public Prescription Prescription => prescription;

    public Counterpart Counterpart => counterpart;

    public PosedLinkage Linkage => linkage;

    /// <summary>The design position.</summary>
    public Tracker Origin => origin;

    /// <summary>Null if a link has no length or the design position is singular.</summary>
    public static WorkingRange? Of(Prescription prescription, Counterpart counterpart, PosedLinkage? linkage)
    {
        bool IsUsable((Quantity Dimension, double Value) given) =>
            double.IsFinite(given.Value)
            && (given.Dimension.Kind != QuantityKind.Length || given.Value > LeastLink * prescription.Size);
        return
            linkage is not null
            && linkage.Type.Info.Dimensions.Zip(linkage.Dimensions).All(IsUsable)
            && Tracker.TryStart(linkage.Linkage, linkage.Poses[0], out var origin)
            && origin.Pose.Clearance > LeastClearance
            ? new(prescription, counterpart, linkage, origin)
            : null;
    }

    /// <summary>
    /// Walks towards one end of the working range. Returns the last input, and the share of the way that was made.
    /// </summary>
    public (double Input, double Share) Walk(int direction, Visitor? visit = null)
    {
        var walker = origin;
        var deviation = Read(walker);
        double sense = deviation.Rate > 0 ? direction : -direction;
        visit?.Invoke(walker, observed, deviation.Error);
        for (int step = 0; step < MostSteps; step++)
        {
            double from = walker.Input;
            double before = sense * deviation.Progress;
            bool moves = walker.MoveTo(
                from + direction * Math.Min(LongestStep, Overstep / (StationsEachWay * Math.Abs(deviation.Rate)))
            );
            deviation = Read(walker);
            bool arrives = sense * deviation.Progress >= 1;
            if (arrives)
            {
                walker.MoveTo(Crossing(walker, from, (_, at) => sense * at.Progress - 1));
                deviation = Read(walker);
            }

            visit?.Invoke(walker, observed, deviation.Error);
            if (arrives || !moves || !(sense * deviation.Progress > before))
            {
                return (walker.Input, arrives ? 1 : Math.Max(before, sense * deviation.Progress));
            }
        }

        return (walker.Input, sense * deviation.Progress);
    }

    /// <summary>One end of <see cref="CurvatureDesign.AccurateRange"/>.</summary>
    public double AccurateUntil(int direction)
    {
        static double Excess(double turn, Deviation at) =>
            (turn == 0 || at.Travel == 0 ? 0 : Math.Abs(at.Error) / at.Travel) - Accuracy;
        var walker = origin;
        List<double> changePoints = [];
        double end = origin.Input + direction * Math.PI;
        double step = Math.Max(LeastStep, double.MinNumber(FineStep, FirstShare / Math.Abs(Read(origin).Rate)));
        for (bool moves = true; moves && changePoints.Count == 0 && walker.Input != end; )
        {
            double from = walker.Input;
            moves = walker.MoveTo(Math.Abs(end - from) <= step ? end : from + direction * step, changePoints);
            if (changePoints.Count > 0)
            {
                walker.MoveTo(changePoints[0]);
            }

            if (Excess(walker.Input - origin.Input, Read(walker)) > 0)
            {
                return Crossing(walker, from, Excess);
            }

            step = Math.Min(FineStep, StepGrowth * step);
        }

        return walker.Input;
    }

    public Deviation Read(ReadOnlySpan<Jet> variables)
    {
        origin.Linkage.Observe(variables, observed);
        var (point, velocity) = counterpart.Tracer is { } tracer
            ? GuidedBody.ReadPoint(linkage.Type.Info, observed, tracer)
            : default;
        var placement = linkage.Placement;
        return Read(
            variables[0].Value,
            variables[1].Value,
            placement.Place(point),
            Plane.Turn(placement.Rotation) * velocity
        );
    }

    /// <summary>The prescription counts counter-clockwise, and the spec may not.</summary>
    public Deviation Read(double input, double output, Complex point, Complex velocity)
    {
        var (inputSense, outputSense) = (counterpart.InputSense, counterpart.OutputSense);
        var deviation = prescription.Read(
            inputSense * (input - origin.Input),
            outputSense * (output - origin.Pose.Output.Value),
            point,
            inputSense * velocity
        );
        return deviation with { Rate = inputSense * deviation.Rate, Error = outputSense * deviation.Error };
    }

    private Deviation Read(in Tracker tracker) => Read(tracker.Pose.Variables);

    // Where a reading passes zero, between an earlier input and the walker's.
    private double Crossing(Tracker walker, double from, Func<double, Deviation, double> reading)
    {
        double to = walker.Input;
        double At(double share)
        {
            walker.MoveTo(double.Lerp(from, to, share));
            return reading(walker.Input - origin.Input, Read(walker));
        }

        bool found = Brent.TryFindRoot(At, 0, 1, LeastStep, MostSteps, out double root) || root is >= 0 and <= 1;
        return double.Lerp(from, to, found ? root : 0);
    }
}
