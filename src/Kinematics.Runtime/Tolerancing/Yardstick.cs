using System.Numerics;
using Kinematics.Guidance;

namespace Kinematics.Tolerancing;

/// <summary>What a task can ask of a pose, or a change of that: the output, the guided point and its link's direction, in the task's plane.</summary>
internal readonly record struct Response(double Output, Complex Point, double Turn)
{
    public static Response operator -(Response a, Response b) =>
        new(a.Output - b.Output, a.Point - b.Point, Angle.Wrap(a.Turn - b.Turn));
}

/// <summary>An input at which a linkage is looked at, with the index of the target that belongs to it, or -1.</summary>
internal sealed record Station(double Input, int Target = -1);

/// <summary>How a design's error is read from its motion. An error is a vector in the plane, or a number as its real part.</summary>
/// <param name="Kind">The error's kind.</param>
/// <param name="Error">The design's own error.</param>
/// <param name="Change">From a response and a small change of it to the error's change.</param>
internal sealed record Yardstick(QuantityKind Kind, double Error, Func<Response, Response, Complex> Change)
{
    /// <summary>The error at a station and a share of any second input's range. Null measures from the nominal motion.</summary>
    public Func<Station, double, Response, Complex>? Miss { get; init; }

    /// <summary>The only inputs at which the error counts, if there are any.</summary>
    public IReadOnlyList<double> Targets { get; init; } = [];

    /// <summary>If there are any, the error is the output's spread in the worse of these.</summary>
    public Bounds[] Windows { get; init; } = [];

    public Carrier? Carrier { get; init; }

    public Complex Attachment { get; init; }

    public Frame Placement { get; init; }

    public double SecondRange { get; init; }

    /// <summary>Enough samples of each input to see every feature of the target.</summary>
    public (int First, int Second) Resolution { get; init; }

    /// <summary>The most by which the error moves if each of the datum's values changes by its own size.</summary>
    public Func<Response, double> Datum { get; init; } = _ => 0;

    /// <summary>The same for a guided body's angle.</summary>
    public Yardstick? Turning { get; init; }

    public static Yardstick OfOutput(MechanismInfo info, double error) =>
        new(info.Output.Kind, error, (_, change) => change.Output);

    public static Yardstick OfPoint(Carrier carrier, double error) =>
        new(QuantityKind.Offset, error, (_, change) => change.Point) { Carrier = carrier };

    /// <summary>The design's own, or the departure of one of its points from its nominal path.</summary>
    public static Yardstick Of(Design design, string? point) =>
        point is null ? design.Yardstick()
        : design.Mechanism.Kernels.Partials.Count == 0
            ? throw new InvalidTaskException(
                "tolerances.point",
                $"This needs a planar mechanism with one input, which {design.Mechanism.Name} is not."
            )
        : OfPoint(new Carrier(Guidance.Carrier.IndexOf(design.Mechanism, point, "tolerances.point"), -1, -1), 0);

    /// <summary>The response and its rate, from the output and from what a tracker observes.</summary>
    public (Response Value, Response Rate) Read(MechanismInfo info, Jet output, ReadOnlySpan<Jet> observed)
    {
        if (Carrier is not { } carrier)
        {
            return (new(output.Value, 0, 0), new(output.Velocity, 0, 0));
        }

        var (link, position, velocity) = carrier.Read(info, observed, Attachment);
        var (from, to) = carrier.HasLink
            ? (Guidance.Carrier.Read(info, observed, carrier.From), Guidance.Carrier.Read(info, observed, carrier.To))
            : default;
        double spin = carrier.HasLink ? ((to.Velocity - from.Velocity) / (to.Position - from.Position)).Imaginary : 0;
        return (
            new(output.Value, Placement.Place(position), Placement.Rotation + link.Rotation),
            new(output.Velocity, Plane.Turn(Placement.Rotation) * velocity, spin)
        );
    }
}
