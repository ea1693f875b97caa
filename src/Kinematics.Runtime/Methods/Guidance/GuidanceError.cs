using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// The error of a path or motion generator: by how much it misses each target, at that target's input.
/// That of a curve is its <see cref="CurveError"/>.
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

    /// <summary>Tolerances take hundreds of linkages, whose distances from a curve are found to this share.</summary>
    private const double VariantPrecision = 5e-4;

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
        var findings = Verifier.Inspect(survey, task.Limits, task.Dimensions, warnings, placement: Placement);
        findings.Start = origin.Variables();
        if (task.Closed)
        {
            FullTurnLimit.CheckEachTurnAlike(origin, findings);
        }

        CheckOrder(offsets, inputs, findings);
        var visits = Visit(origin, inputs, wanted, findings);
        var path = new GuidedPath(origin, survey.Reach, Measure, Targets);
        var fit = Targets.Curve is null ? FitOfTargets(inputs, visits, path, findings) : FitOfCurve(path, findings);

        var info = Targets.Info;
        var observed = new Jet[info.Shape.Observed];
        origin.Observe(observed);
        var pivots = new OrderedDictionary<string, Complex>();
        foreach (var (p, point) in info.Points.Index())
        {
            pivots[point.Name] = Placement.Place(GuidedBody.ReadPoint(info, observed, p).Position);
        }

        CheckPlaces(origin.Input, pivots, findings);
        if (
            fit.Misses.Max() > MostMiss
            && !findings.Defects.Exists(d => d.Kind is DefectKind.Branch or DefectKind.Circuit)
        )
        {
            string message = FormattableString.Invariant($"The linkage misses a target by {fit.Misses.Max():G3}.");
            findings.BreaksLimit(Limits.Exactness, null, message);
        }

        var (link, guided, _) = Targets.Body.Read(info, observed, Attachment.Origin);
        var onLink = new Frame(link.PointAt(guided), Targets.HasRotations ? Attachment.Rotation : 0);
        return new GuidanceDesign(
            this with
            {
                Attachment = Targets.Body.Link is null ? default : onLink,
            },
            fit,
            findings
        )
        {
            Pivots = pivots,
        };
    }

    /// <summary>
    /// The greatest distance between the curve and the path of another linkage, over the same inputs.
    /// </summary>
    public double GreatestFromCurve(Linkage linkage, double[] pose, (double First, double Last) travel)
    {
        if (!Tracker.TryStart(linkage, pose, out var origin))
        {
            return double.PositiveInfinity;
        }

        var path = new GuidedPath(origin, Bounds.Between(travel.First, travel.Last), Measure, Targets);
        return new CurveError(Targets, path, travel, VariantPrecision).Greatest;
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

    private GuidanceFit FitOfCurve(GuidedPath path, Findings findings)
    {
        var error = new CurveError(Targets, path, findings.Travel, CurveError.Precision);
        if (findings.Defects.TrueForAll(defect => defect.Kind == DefectKind.Limit))
        {
            error.CheckOrder(findings);
        }

        var (first, last) = findings.Travel;
        var steps = Enumerable.Range(0, CurveError.Steps + 1);
        double[] inputs = [.. steps.Select(k => double.Lerp(first, last, (double)k / CurveError.Steps))];
        var (chamfer, distances) = error.Survey();
        return new GuidanceFit(inputs, distances, distances, new Stray(new(error.Stray), IsTooFar: false))
        {
            Curve = error,
            Chamfer = chamfer,
        };
    }

    private GuidanceFit FitOfTargets(double[] inputs, List<Passage> visits, GuidedPath path, Findings findings)
    {
        double[] distances = [.. visits.Select((at, k) => PositionMiss(k, at.Value).Magnitude)];
        double[] angles = [.. Targets.Turns.Select((_, k) => Math.Abs(RotationMiss(k, visits[k].Value)))];
        double[] velocities =
        [
            .. Targets.Velocities.Zip(visits, (wanted, at) => (at.Rate.Point - wanted)?.Magnitude).OfType<double>(),
        ];
        double[] misses =
        [
            .. distances,
            .. angles.Select(angle => Targets.AngleWeight * angle),
            .. velocities.Select(velocity => Targets.VelocityWeight * velocity),
        ];

        var stops = visits.ConvertAll(at => new Waypoint(at.Input, at.Value.Point, Plane.Length(at.Rate.Point)));
        if (Targets.Task.Closed)
        {
            stops.Add(path.At(findings.WorkingRange.Last));
        }

        return new GuidanceFit(inputs, distances, misses, Stray.Check(Targets, path, stops, distances.Max(), findings))
        {
            Angle = angles.DefaultIfEmpty(double.NaN).Max(),
            Velocity = velocities.DefaultIfEmpty(double.NaN).Max() * Math.Abs(Targets.Speed),
        };
    }

    /// <summary>Moves the linkage to each input, and adds a defect where it is not in the wanted pose.</summary>
    private List<Passage> Visit(Tracker origin, double[] inputs, IReadOnlyList<double[]> wanted, Findings findings)
    {
        List<Passage> visits = new(inputs.Length);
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
            visits.Add(new Passage(walker.Input, response, rate));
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

        return visits;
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

    /// <summary>Where the linkage was for one input, which is short of it if the motion ended before.</summary>
    private sealed record Passage(double Input, Response Value, Response Rate);
}
