using System.Numerics;
using Kinematics.Guidance;

namespace Kinematics;

/// <summary>A path or motion generator, as simulated. Points are in the task's plane.</summary>
public sealed class GuidanceDesign : Design
{
    private readonly GuidanceError error;
    private readonly GuidanceFit fit;

    internal GuidanceDesign(GuidanceError error, GuidanceFit fit, Findings findings)
        : base(findings) => (this.error, this.fit) = (error, fit);

    /// <summary>Where the spec's frame lies.</summary>
    public Frame Placement => error.Placement;

    /// <summary>The two points of the link that carries the guided point or body, if the task needs one.</summary>
    public (string From, string To)? Link =>
        Targets.Body.Link is var (from, to) ? (Mechanism.Points[from].Name, Mechanism.Points[to].Name) : null;

    /// <summary>
    /// That point or body in the link's frame, which has its origin at the first of those points and its x axis through
    /// the second.
    /// </summary>
    public Frame Attachment => error.Attachment;

    /// <summary>Every point of the spec at the first target.</summary>
    public IReadOnlyDictionary<string, Complex> Pivots { get; internal init; } = null!;

    /// <summary>
    /// The input at each target, without wrapping. They rise or fall throughout, unless there is an order defect.
    /// For a curve they are equal steps over the travel.
    /// </summary>
    public IReadOnlyList<double> Inputs => fit.Inputs;

    /// <summary>
    /// How far the guided point is from each target. For a curve, the greatest distance between it and the path within
    /// half a step of each input.
    /// </summary>
    public IReadOnlyList<double> Distances => fit.Distances;

    /// <summary>The sum of the squared distances. NaN for a curve.</summary>
    public double SumOfSquares => fit.Curve is null ? Distances.Sum(distance => distance * distance) : double.NaN;

    /// <summary>
    /// For a curve: its mean distance from the path plus the path's from it, each by arc length. Otherwise NaN.
    /// </summary>
    public double Chamfer => fit.Chamfer;

    /// <summary>The greatest distance. For a curve, that of either it or the path from the other.</summary>
    public double MaxError => Distances.Max();

    /// <summary>The greatest distance of the guided point from the polyline through the targets.</summary>
    public double Stray => fit.Stray.Distance.Value;

    /// <summary>
    /// Whether, between two neighbouring targets, the guided point gets further from their chord than
    /// <see cref="Limits.Stray"/> or its usual allowance.
    /// </summary>
    public bool Strays => fit.Stray.IsTooFar;

    /// <summary>The worst error of the body's rotation. NaN for a path.</summary>
    public double MaxAngleError => fit.Angle;

    /// <summary>The worst error of a prescribed velocity. NaN if there is none.</summary>
    public double MaxVelocityError => fit.Velocity;

    /// <summary>Distances, and the errors of angles and velocities weighted as distances.</summary>
    internal double[] Misses => fit.Misses;

    internal GuidanceTargets Targets => error.Targets;

    internal bool IsExact => Misses.Max() <= (error.MostMiss ?? Targets.ExactWithin);

    internal override ErrorMeasure ErrorMeasure
    {
        get
        {
            double offsets = Placement.Origin.Magnitude + Attachment.Origin.Magnitude;
            double rotation = Math.Abs(Placement.Rotation);
            var point = error.Measure with
            {
                Error = MaxError,
                Targets = Inputs,
                Miss = (station, _, response) => error.PositionMiss(station.Target!.Value, response),
                Datum = response => offsets + rotation * (response.Point - Placement.Origin).Magnitude,
            };
            if (fit.Curve is { } curve)
            {
                return point with
                {
                    Targets = [],
                    Miss = (_, _, response) => curve.Miss(response.Point),
                    Change = (response, change) => curve.Across(response.Point, change.Point),
                    OfLinkage = (linkage, pose) => error.GreatestFromCurve(linkage, pose, Travel),
                };
            }

            var angle = point with
            {
                Kind = QuantityKind.Angle,
                Error = MaxAngleError,
                Change = (_, change) => change.Turn,
                Miss = (station, _, response) => error.RotationMiss(station.Target!.Value, response),
                Datum = _ => rotation + Math.Abs(Attachment.Rotation),
            };
            return point with { BodyAngle = Targets.HasRotations ? angle : null };
        }
    }

    /// <summary>How far it is from its targets, as a sentence about the given subject.</summary>
    internal string Shortfall(string subject)
    {
        string distance = Quantity.Show(QuantityKind.Length, MaxError);
        string angle = MaxAngleError > 0 ? $" and {Quantity.Show(QuantityKind.Angle, MaxAngleError)}" : "";
        string speed = Quantity.Show(QuantityKind.Number, MaxVelocityError);
        string velocity = MaxVelocityError > 0 ? $", and a velocity by {speed}" : "";
        string what = fit.Curve is null ? "targets" : "curve";
        return IsExact
            ? $"{subject} meets the {what}."
            : $"{subject} misses the {what} by up to {distance}{angle}{velocity}.";
    }
}
