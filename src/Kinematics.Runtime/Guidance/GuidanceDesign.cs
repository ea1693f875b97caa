using System.Numerics;

namespace Kinematics;

/// <summary>A path or motion generator, as simulated. Points are in the task's plane.</summary>
public sealed class GuidanceDesign : Design
{
    internal GuidanceDesign(MechanismType type, double[] dimensions, Findings findings)
        : base(type, dimensions, findings) { }

    /// <summary>Where the spec's frame lies.</summary>
    public Frame Placement { get; internal init; }

    /// <summary>The two points of the link that carries the guided point or body, if the task needs one.</summary>
    public (string From, string To)? Link { get; internal init; }

    /// <summary>That point or body in the link's frame, which has its origin at the first of those points and its x axis through the second.</summary>
    public Frame Attachment { get; internal init; }

    /// <summary>Every point of the spec at the first target.</summary>
    public IReadOnlyDictionary<string, Complex> Pivots { get; internal init; } = null!;

    /// <summary>The input at each target, without wrapping. They rise or fall throughout, unless there is an order defect.</summary>
    public IReadOnlyList<double> Inputs { get; internal init; } = [];

    /// <summary>How far the guided point is from each target.</summary>
    public IReadOnlyList<double> Distances { get; internal init; } = [];

    /// <summary>The sum of the squared distances.</summary>
    public double SumOfSquares => Distances.Sum(distance => distance * distance);

    /// <summary>The greatest distance.</summary>
    public double MaxError => Distances.Max();

    /// <summary>The worst error of the body's rotation. NaN for a path.</summary>
    public double MaxAngleError { get; internal init; } = double.NaN;

    /// <summary>The worst error of a prescribed velocity. NaN if there is none.</summary>
    public double MaxVelocityError { get; internal init; } = double.NaN;

    /// <summary>Distances, and the errors of angles and velocities weighted as distances.</summary>
    internal double[] Misses { get; init; } = [];

    internal bool IsExact { get; init; }

    /// <summary>How far it is from its targets, as a sentence about the given subject.</summary>
    internal string Shortfall(string subject)
    {
        string distance = Quantity.Show(QuantityKind.Length, MaxError);
        string angle = MaxAngleError > 0 ? $" and {Quantity.Show(QuantityKind.Angle, MaxAngleError)}" : "";
        string velocity =
            MaxVelocityError > 0 ? $", and a velocity by {Quantity.Show(QuantityKind.Number, MaxVelocityError)}" : "";
        return IsExact
            ? $"{subject} meets the targets."
            : $"{subject} misses the targets by up to {distance}{angle}{velocity}.";
    }

    internal Guidance.Goal Goal { get; init; } = null!;

    internal override ErrorMeasure ErrorMeasure
    {
        get
        {
            var point = ErrorMeasure.OfPoint(Goal.Carrier, MaxError) with
            {
                Miss = (station, _, response) => response.Point - Goal.Points[station.Target!.Value],
                Targets = Inputs,
                Attachment = Attachment.Origin,
                Placement = Placement,
                Datum = response =>
                    Placement.Origin.Magnitude
                    + Attachment.Origin.Magnitude
                    + Math.Abs(Placement.Rotation) * (response.Point - Placement.Origin).Magnitude,
            };
            return Goal.Turns.Length == 0
                ? point
                : point with
                {
                    BodyAngle = point with
                    {
                        Kind = QuantityKind.Angle,
                        Error = MaxAngleError,
                        Change = (_, change) => change.Turn,
                        Miss = (station, _, response) =>
                            Angle.Wrap(response.Turn + Attachment.Rotation - Goal.Turns[station.Target!.Value]),
                        Datum = _ => Math.Abs(Placement.Rotation) + Math.Abs(Attachment.Rotation),
                    },
                };
        }
    }
}
