using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// The error of a path or motion generator: by how much it misses each target, at that target's input.
/// </summary>
/// <param name="Targets">The task.</param>
/// <param name="Placement">Where the spec's frame lies.</param>
/// <param name="Attachment">The guided body on its link. Its origin counts only if the task names no point.</param>
/// <param name="MostMiss">The miss beyond which it is a defect, if any is.</param>
internal sealed record GuidanceError(GuidanceTargets Targets, Frame Placement, Frame Attachment, double? MostMiss)
{
    /// <summary>How far a point may lie outside its region, as a share of the targets' size.</summary>
    private const double RegionSlack = 1e-6;

    /// <summary>So many targets that are not reached get a defect each, which takes a walk round the circuit.</summary>
    private const int MostUnreached = 10;

    /// <summary>A pose this near the first one's input comes a whole turn after it.</summary>
    private const double SameInput = 1e-9;

    /// <summary>Transmission angles that agree to so many decimals are equally good.</summary>
    private const int Decimals = 9;

    /// <summary>How the guided point and its link are read from a pose.</summary>
    public ErrorMeasure Measure =>
        ErrorMeasure.OfPoint(Targets.Body, 0) with
        {
            Attachment = Attachment.Origin,
            Placement = Placement,
        };

    public Complex PositionMiss(int target, Response response) => response.Point - Targets.Points[target];

    public double RotationMiss(int target, Response response) =>
        Angle.Wrap(response.Turn + Attachment.Rotation - Targets.Turns[target]);

    /// <summary>
    /// Verifies a linkage that was constructed to take a pose at each target, in the better direction.
    /// </summary>
    public GuidanceDesign? Through(Linkage linkage, IReadOnlyList<double[]> poses)
    {
        if (!Tracker.TryStart(linkage, poses[0], out var origin))
        {
            return null;
        }

        static (int, double, double) Rank(GuidanceDesign design) =>
            (
                design.Defects.Count,
                -Math.Round(design.Transmission, Decimals),
                Math.Abs(design.Inputs[^1] - design.Inputs[0])
            );
        return Timings(origin, [.. poses.Select(pose => pose[0] - origin.Input)])
            .Select(offsets => Verify(origin, offsets, poses, []))
            .MinBy(Rank);
    }

    /// <param name="origin">The pose at the first target.</param>
    /// <param name="offsets">The input at each target, less the first.</param>
    /// <param name="wanted">The pose that the method meant at each target, or none.</param>
    /// <param name="warnings">What the method has to add.</param>
    public GuidanceDesign Verify(
        Tracker origin,
        double[] offsets,
        IReadOnlyList<double[]> wanted,
        IEnumerable<string> warnings
    )
    {
        var task = Targets.Task;
        double[] inputs = [.. offsets.Select(offset => origin.Input + offset)];
        var (first, last) = offsets[^1] > 0 ? (inputs.Min(), inputs.Max()) : (inputs.Max(), inputs.Min());
        var survey = new Survey(origin, first, task.Closed ? first + Math.CopySign(Math.Tau, last - first) : last);
        var findings = Verifier.Inspect(survey, task.Limits, task.Dimensions, warnings);
        findings.Start = origin.Variables();
        if (task.Closed)
        {
            FullTurnLimit.CheckEachTurnAlike(origin, findings);
        }

        CheckOrder(offsets, inputs, findings);
        var (stops, distances, angles, velocities) = MeasureMisses(origin, inputs, wanted, findings);
        var path = new GuidedPath(origin, survey.Reach, Measure, Targets);
        if (task.Closed)
        {
            stops.Add(path.At(survey.WantedLast));
        }

        var stray = Stray.Check(Targets, path, stops, distances.Max(), findings);
        double[] misses =
        [
            .. distances,
            .. angles.Select(angle => Targets.AngleWeight * angle),
            .. velocities.Select(velocity => Targets.VelocityWeight * velocity),
        ];

        var info = Targets.Info;
        var observed = new Jet[info.Shape.Observed];
        origin.Observe(observed);
        var pivots = new OrderedDictionary<string, Complex>();
        foreach (var (p, point) in info.Points.Index())
        {
            pivots[point.Name] = Placement.Place(GuidedBody.ReadPoint(info, observed, p).Position);
        }

        CheckPlaces(origin.Input, pivots, findings);
        if (misses.Max() > MostMiss && !findings.Defects.Exists(d => d.Kind is DefectKind.Branch or DefectKind.Circuit))
        {
            string message = FormattableString.Invariant($"The linkage misses a target by {misses.Max():G3}.");
            findings.BreaksLimit(Limits.Exactness, null, message);
        }

        var (link, guided, _) = Targets.Body.Read(info, observed, Attachment.Origin);
        var onLink = new Frame(link.PointAt(guided), Targets.HasRotations ? Attachment.Rotation : 0);
        return new GuidanceDesign(this with { Attachment = Targets.Body.Link is null ? default : onLink }, findings)
        {
            Pivots = pivots,
            Inputs = inputs,
            Distances = distances,
            Stray = stray.Distance,
            Strays = stray.IsTooFar,
            MaxAngleError = angles.DefaultIfEmpty(double.NaN).Max(),
            MaxVelocityError = velocities.DefaultIfEmpty(double.NaN).Max() * Math.Abs(Targets.Speed),
            Misses = misses,
        };
    }

    /// <summary>
    /// The ways in which the input can pass some poses, whose offsets are known only up to whole turns.
    /// </summary>
    private double[][] Timings(Tracker origin, double[] offsets)
    {
        if (Targets.IsTimed)
        {
            return
            [
                [.. Targets.Task.Inputs.Select(input => input - Targets.Task.Inputs[0])],
            ];
        }

        if (!Targets.Info.Input.IsPeriodic)
        {
            return [offsets];
        }

        // An input that only rocks stays on its branch. One that turns may go forwards or backwards.
        double[] InTurnFrom(double low) =>
            [0, .. offsets.Skip(1).Select(offset => low + DwellWindow.Forwards(offset - low))];
        var branch = Circuit.Branch(origin);
        return double.IsFinite(branch.Width)
            ? [InTurnFrom(branch.Middle - origin.Input - Math.PI)]
            : [InTurnFrom(SameInput), InTurnFrom(-Math.Tau - SameInput)];
    }

    private void CheckOrder(double[] offsets, double[] inputs, Findings findings)
    {
        int early = Enumerable
            .Range(1, offsets.Length - 1)
            .FirstOrDefault(k => (offsets[k] - offsets[k - 1]) * offsets[^1] < 0);
        if (early > 0)
        {
            findings.Add(
                DefectKind.Order,
                inputs[early],
                $"The targets are met out of order: {early + 1} comes before {early}."
            );
        }
        else if (offsets[^1] * Targets.Direction < 0)
        {
            const string message = "The targets are met in order only if the input moves against its given speed.";
            findings.Add(DefectKind.Order, inputs[^1], message);
        }
    }

    private (List<Waypoint> Stops, List<double> Distances, List<double> Angles, List<double> Velocities) MeasureMisses(
        Tracker origin,
        double[] inputs,
        IReadOnlyList<double[]> wanted,
        Findings findings
    )
    {
        List<Waypoint> stops = [];
        List<double> distances = [];
        List<double> angles = [];
        List<double> velocities = [];
        List<int> unreached = [];
        var measure = Measure;
        var observed = new Jet[Targets.Info.Shape.Observed];
        var walker = origin;
        int blocked = 0;
        foreach (var (k, input) in inputs.Index())
        {
            // What lies beyond a limit position that has stopped the walker need not be tried again.
            double ahead = input - walker.Input;
            bool arrives = !(ahead * blocked > 0) && walker.MoveTo(input);
            blocked = arrives ? 0 : Math.Sign(ahead);
            if (wanted.Count > 0 && k > 0 && !(arrives && walker.IsAt(wanted[k])))
            {
                unreached.Add(k);
            }

            walker.Observe(observed);
            var (response, rate) = measure.Read(Targets.Info, walker.Pose.Output, observed);
            stops.Add(new Waypoint(walker.Input, response.Point, Plane.Length(rate.Point)));
            distances.Add(PositionMiss(k, response).Magnitude);
            if (Targets.HasRotations)
            {
                angles.Add(Math.Abs(RotationMiss(k, response)));
            }

            if (Targets.Velocities.ElementAtOrDefault(k) is { } velocity)
            {
                velocities.Add((rate.Point - velocity).Magnitude);
            }
        }

        foreach (var (before, k) in unreached.Take(MostUnreached).Index())
        {
            int rest = unreached.Count - before;
            bool standsForRest = before == MostUnreached - 1 && rest > 1;
            string subject = standsForRest
                ? $"Target {k + 1}, the first of {rest} more that are not reached,"
                : $"Target {k + 1}";
            Verifier.AddUnreached(origin, [inputs[k], .. wanted[k][1..]], findings, subject);
        }

        return (stops, distances, angles, velocities);
    }

    private void CheckPlaces(double start, OrderedDictionary<string, Complex> pivots, Findings findings)
    {
        var task = Targets.Task;
        foreach (var (name, region) in task.Pivots)
        {
            CheckPlace(name, pivots[name], region);
        }

        CheckPlace("the origin", Placement.Origin, task.Origin);
        CheckValue("the rotation", Placement.Rotation, task.Rotation, turns: true, unit: 1);
        CheckValue("the input's start", start, task.InputStart, Targets.Info.Input.IsPeriodic, Targets.VelocityWeight);

        void CheckPlace(string name, Complex place, Region region)
        {
            double slack = RegionSlack * Targets.Size;
            if (!region.X.Contains(place.Real, slack) || !region.Y.Contains(place.Imaginary, slack))
            {
                string message = $"The place of {name} is {Plane.Show(place)}, outside its region.";
                findings.BreaksLimit($"the place of {name}", null, message);
            }
        }

        void CheckValue(string name, double value, Bounds bounds, bool turns, double unit)
        {
            value = turns && double.IsFinite(bounds.Width) ? bounds.InNearestTurn(value) : value;
            if (!bounds.Contains(value, LimitKind.Slack * unit))
            {
                findings.BreaksLimit(name, null, $"The value of {name} is outside its bounds.");
            }
        }
    }
}
