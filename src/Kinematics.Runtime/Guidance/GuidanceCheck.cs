using System.Numerics;
using Kinematics.Designs;
using Kinematics.Tracking;

namespace Kinematics.Guidance;

/// <summary>Simulates a path or motion generator afresh. Every figure and pivot is read from the assembly that is followed.</summary>
/// <param name="goal">The task.</param>
/// <param name="placement">Where the spec's frame lies.</param>
/// <param name="attachment">The guided body on its link. Its origin counts only if the task names no point.</param>
/// <param name="mostMiss">The miss beyond which it is a defect, if any is.</param>
internal sealed class GuidanceCheck<T>(Goal goal, Frame placement, Frame attachment, double? mostMiss)
    where T : struct, IMechanism<T>
{
    /// <summary>How far a point may lie outside its region, as a share of the targets' size.</summary>
    private const double Slack = 1e-6;

    /// <summary>So many targets that are not reached get a defect each, which takes a walk round the circuit.</summary>
    private const int MostUnreached = 10;

    /// <summary>Simulates a linkage that was constructed to take one pose at each target, in whichever direction serves better.</summary>
    public GuidanceDesign? Through(T linkage, IReadOnlyList<double[]> poses)
    {
        if (!Tracker.TryStart(Linkage.Of(linkage), poses[0], out var origin))
        {
            return null;
        }

        var (branch, first, inputs) = (Circuit.Branch(origin), poses[0][0], goal.Task.Inputs);
        double[] From(double low) =>
            [
                .. poses.Select(
                    (pose, k) => k == 0 ? 0 : pose[0] - first - Math.Tau * Math.Floor((pose[0] - low) / Math.Tau)
                ),
            ];
        double[][] ways =
            goal.IsTimed
                ?
                [
                    [.. inputs.Select(input => input - inputs[0])],
                ]
            : !T.Info.Input.IsPeriodic
                ?
                [
                    [.. poses.Select(pose => pose[0] - first)],
                ]
            : double.IsFinite(branch.High - branch.Low) ? [From((branch.Low + branch.High) / 2 - Math.PI)]
            : [From(first + 1e-9), From(first - Math.Tau - 1e-9)];
        return ways.Select(offsets => Simulate(origin, offsets, poses, []))
            .MinBy(design =>
                (design.Defects.Count, -Math.Round(design.Transmission, 9), Math.Abs(design.Inputs[^1] - first))
            );
    }

    /// <param name="origin">The pose at the first target.</param>
    /// <param name="offsets">The input at each target, less the first.</param>
    /// <param name="wanted">The pose that the method meant at each target, or none.</param>
    /// <param name="warnings">What the method has to add.</param>
    public GuidanceDesign Simulate(
        Tracker origin,
        double[] offsets,
        IReadOnlyList<double[]> wanted,
        IEnumerable<string> warnings
    )
    {
        var (info, task, start) = (T.Info, goal.Task, origin.Input);
        var (first, last) = offsets[^1] > 0 ? (offsets.Min(), offsets.Max()) : (offsets.Max(), offsets.Min());
        var findings = Inspection.Of(
            new Survey(
                origin,
                start + first,
                start + (task.Closed ? first + Math.CopySign(Math.Tau, last - first) : last)
            ),
            task.Limits
        );
        double[] dimensions = new double[info.Shape.Dimensions];
        origin.Linkage.Dimensions.CopyTo(dimensions);
        findings.Start = origin.Variables();
        findings.Warnings.AddRange(warnings);
        Inspection.CheckDimensions(info, dimensions, task.Dimensions, task.Limits, findings);
        if (task.Closed)
        {
            Inspection.CheckEachTurnAlike(origin, findings);
        }

        if (
            Enumerable.Range(1, offsets.Length - 1).FirstOrDefault(k => (offsets[k] - offsets[k - 1]) * offsets[^1] < 0)
            is > 0
                and var early
        )
        {
            findings.Defects.Add(
                new Defect(
                    DefectKind.Order,
                    start + offsets[early],
                    $"The targets are met out of order: {early + 1} comes before {early}."
                )
            );
        }
        else if (offsets[^1] * goal.Direction < 0)
        {
            findings.Defects.Add(
                new Defect(
                    DefectKind.Order,
                    start + offsets[^1],
                    "The targets are met in order only if the input moves against its given speed."
                )
            );
        }

        var (walker, observed) = (origin, new Jet[info.Shape.Observed]);
        List<double> distances = [],
            angles = [],
            velocities = [];
        var unreached = new List<int>();
        double blocked = 0;
        foreach (var (k, offset) in offsets.Index())
        {
            // What lies beyond a limit position that has stopped the walker need not be tried again.
            double ahead = start + offset - walker.Input;
            bool arrives = !(ahead * blocked > 0) && walker.MoveTo(start + offset);
            blocked = arrives ? 0 : Math.Sign(ahead);
            if (
                wanted.Count > 0
                && k > 0
                && !(arrives && walker.Corrector.Separation(walker.Variables(), wanted[k]) < 1e-5)
            )
            {
                unreached.Add(k);
            }

            walker.Observe(observed);
            var (link, position, velocity) = goal.Carrier.Read(info, observed, attachment.Origin);
            distances.Add((placement.Place(position) - goal.Points[k]).Magnitude);
            if (goal.Turns.Length > 0)
            {
                angles.Add(
                    Math.Abs(Angle.Wrap(placement.Rotation + link.Rotation + attachment.Rotation - goal.Turns[k]))
                );
            }

            if (goal.Velocities.ElementAtOrDefault(k) is { } given)
            {
                velocities.Add((Plane.Turn(placement.Rotation) * velocity - given).Magnitude);
            }
        }

        foreach (var (place, k) in unreached.Take(MostUnreached).Index())
        {
            int more = place == MostUnreached - 1 ? unreached.Count - MostUnreached : 0;
            string subject =
                more == 0 ? $"Target {k + 1}" : $"Target {k + 1}, the first of {more + 1} more that are not reached,";
            findings.Defects.Add(Inspection.Unreached(origin, [start + offsets[k], .. wanted[k][1..]], subject));
        }

        origin.Observe(observed);
        var pivots = new OrderedDictionary<string, Complex>(
            info.Points.Select(
                (point, p) =>
                    KeyValuePair.Create(point.Name, placement.Place(GuidedBody.ReadPoint(info, observed, p).Position))
            )
        );
        var (carrying, guided, _) = goal.Carrier.Read(info, observed, attachment.Origin);
        double[] misses =
        [
            .. distances,
            .. angles.Select(angle => goal.AngleWeight * angle),
            .. velocities.Select(velocity => goal.VelocityWeight * velocity),
        ];
        CheckPlaces(start, pivots, findings);
        if (
            misses.Max() > mostMiss
            && !findings.Defects.Exists(defect => defect.Kind is DefectKind.Branch or DefectKind.Circuit)
        )
        {
            findings.Defects.Add(
                new Defect(
                    DefectKind.Limit,
                    null,
                    FormattableString.Invariant($"The linkage misses a target by {misses.Max():G3}."),
                    Limits.Exactness
                )
            );
        }

        return new GuidanceDesign(MechanismType.Of<T>(), dimensions, findings)
        {
            Placement = placement,
            Link = goal.Carrier.Link is { } ends ? (info.Points[ends.From].Name, info.Points[ends.To].Name) : null,
            Attachment = goal.Carrier.Link is not null
                ? new Frame(carrying.PointAt(guided), goal.Turns.Length > 0 ? attachment.Rotation : 0)
                : default,
            Pivots = pivots,
            Inputs = [.. offsets.Select(offset => start + offset)],
            Distances = distances,
            MaxAngleError = angles.DefaultIfEmpty(double.NaN).Max(),
            MaxVelocityError = velocities.DefaultIfEmpty(double.NaN).Max() * Math.Abs(goal.Speed),
            Misses = misses,
            IsExact = misses.Max() <= (mostMiss ?? goal.ExactWithin),
            Goal = goal,
        };
    }

    private void CheckPlaces(double start, OrderedDictionary<string, Complex> pivots, Findings findings)
    {
        var (task, slack) = (goal.Task, Slack * goal.Size);
        foreach (
            var (name, place, region) in task
                .Pivots.Select(pivot => (pivot.Key, pivots[pivot.Key], pivot.Value))
                .Append(("the origin", placement.Origin, task.Origin))
        )
        {
            if (!region.X.Contains(place.Real, slack) || !region.Y.Contains(place.Imaginary, slack))
            {
                findings.Defects.Add(
                    new Defect(
                        DefectKind.Limit,
                        null,
                        $"The place of {name} is {Plane.Show(place)}, outside its region.",
                        $"the place of {name}"
                    )
                );
            }
        }

        var rotation = ("the rotation", placement.Rotation, task.Rotation, true, 1.0);
        var firstInput = ("the input's start", start, task.InputStart, T.Info.Input.IsPeriodic, goal.VelocityWeight);
        foreach (var (name, value, bounds, turns, unit) in new[] { rotation, firstInput })
        {
            if (
                !bounds.Contains(
                    turns && double.IsFinite(bounds.High - bounds.Low)
                        ? value - Angle.WholeTurns(value - (bounds.Low + bounds.High) / 2)
                        : value,
                    1e-7 * unit
                )
            )
            {
                findings.Defects.Add(
                    new Defect(DefectKind.Limit, null, $"The value of {name} is outside its bounds.", name)
                );
            }
        }
    }
}
