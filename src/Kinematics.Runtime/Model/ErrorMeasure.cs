using System.Numerics;

namespace Kinematics;

/// <summary>What a task can ask of a pose, or a change of that.</summary>
/// <param name="Output">The output.</param>
/// <param name="Point">The guided point, in the task's plane.</param>
/// <param name="Turn">The direction of its link there.</param>
internal readonly record struct Response(double Output, Complex Point, double Turn)
{
    public static Response operator -(Response a, Response b) =>
        new(a.Output - b.Output, a.Point - b.Point, Angle.Wrap(a.Turn - b.Turn));
}

/// <summary>An input at which a linkage is looked at, with the index of any target that belongs to it.</summary>
internal sealed record Station(double Input, int? Target = null);

/// <summary>
/// How a design's error is read from its motion. An error is a vector in the plane, or a number as its real part.
/// </summary>
/// <param name="Kind">The error's kind.</param>
/// <param name="Error">The design's own error.</param>
/// <param name="Change">From a response and a small change of it to the error's change.</param>
internal sealed record ErrorMeasure(QuantityKind Kind, double Error, Func<Response, Response, Complex> Change)
{
    /// <summary>The error at a station and a share of the held ranges. Null measures from the nominal motion.</summary>
    public Func<Station, double, Response, Complex>? Miss { get; init; }

    /// <summary>The whole error of a linkage, from one of its poses, where that is more than its worst miss.</summary>
    public Func<Linkage, double[], double>? OfLinkage { get; init; }

    /// <summary>The only inputs at which the error counts, if there are any.</summary>
    public IReadOnlyList<double> Targets { get; init; } = [];

    /// <summary>If there are any, the error is the output's spread in the worst of these.</summary>
    public Bounds[] Windows { get; init; } = [];

    /// <summary>What is guided, unless the error is the output's.</summary>
    public GuidedBody? Body { get; init; }

    /// <summary>The guided point in the frame of the body's link, unless it is a point of the spec.</summary>
    public Complex Attachment { get; init; }

    /// <summary>Where the spec's frame lies in the task's plane.</summary>
    public Frame Placement { get; init; }

    /// <summary>How far each held input moves from its start. Empty if there is none.</summary>
    public double[] HeldRanges { get; init; } = [];

    public bool MovesHeldInputs => HeldRanges.Any(range => range != 0);

    /// <summary>Enough samples of the input, and of the held ranges, to see every feature of the target.</summary>
    public (int First, int Second) Resolution { get; init; }

    /// <summary>The most by which the error moves if each of the datum's values changes by its own size.</summary>
    public Func<Response, double> Datum { get; init; } = _ => 0;

    /// <summary>The measure of a guided body's angle, if that has targets too.</summary>
    public ErrorMeasure? BodyAngle { get; init; }

    public static ErrorMeasure OfOutput(MechanismInfo info, double error) =>
        new(info.Output.Kind, error, (_, change) => change.Output);

    public static ErrorMeasure OfPoint(GuidedBody body, double error) =>
        new(QuantityKind.Offset, error, (_, change) => change.Point) { Body = body };

    /// <summary>
    /// Whether a dimension has a bearing on the error. One that only places a point has none on the output.
    /// </summary>
    public bool DependsOn(Quantity dimension) => dimension.AffectsMotion || Body is not null;

    /// <summary>The error's change from one response to another near it.</summary>
    public Complex Between(Response from, Response to) => Change(from, to - from);

    /// <summary>The response and its rate, from the output and from what a tracker observes.</summary>
    public (Response Value, Response Rate) Read(MechanismInfo info, Jet output, ReadOnlySpan<Jet> observed)
    {
        if (Body is not { } body)
        {
            return (new(output.Value, 0, 0), new(output.Velocity, 0, 0));
        }

        var (link, position, velocity) = body.Read(info, observed, Attachment);
        return (
            new(output.Value, Placement.Place(position), Placement.Rotation + link.Rotation),
            new(
                output.Velocity,
                Plane.Turn(Placement.Rotation) * velocity,
                body.ReadLink(info, observed).AngularVelocity
            )
        );
    }
}
