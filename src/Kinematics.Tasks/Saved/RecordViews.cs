using System.Runtime.CompilerServices;
using Kinematics.Guidance;

namespace Kinematics.Tasks.Saved;

/// <summary>Parts of a result as drawings need them.</summary>
internal static class RecordViews
{
    /// <summary>NaN if there is none.</summary>
    public static double ValueOf(this Dictionary<string, double>? values, Quantity quantity) =>
        values?.GetValueOrDefault(quantity.Name, double.NaN) ?? double.NaN;

    /// <summary>A list of numbers that must be long enough to draw.</summary>
    public static double[] Samples(
        this ResultPart part,
        double[]? values,
        [CallerArgumentExpression(nameof(values))] string field = ""
    ) => part.Required(values, field).Length > 1 ? values! : throw part.Fault(field, "Expected two numbers or more.");

    /// <summary>The points of a path or a curve, or those of a motion's poses. Other tasks have none.</summary>
    public static Complex[] Places(this TargetRecord target) =>
        target.Points ?? target.Curve ?? Array.ConvertAll(target.Poses ?? [], pose => pose.Frame.Origin);

    /// <summary>
    /// A target curve from end to end, by about so many of its points that keep its shape. Null for other targets.
    /// </summary>
    public static Complex[]? Outline(this TargetRecord target, int most)
    {
        if (target.Curve is not { } curve)
        {
            return null;
        }

        if (curve.Length < 2)
        {
            throw target.Fault(nameof(target.Curve), "Expected two points or more.");
        }

        var line = new Polyline(target.Closed == true ? [.. curve, curve[0]] : curve);
        return [line.Points[0], .. line.Salient(most).Order().Select(k => line.Points[k]), line.Points[^1]];
    }

    /// <summary>
    /// Two points of the guided link, and the guided frame on it. Null if the spec's own point is guided.
    /// </summary>
    public static (string From, string To, FrameRecord Attachment)? GuidedLink(this GuidanceRecord guidance) =>
        guidance.Link is not null && guidance.Exactly(guidance.Link, 2) is [var from, var to]
            ? (from, to, guidance.Required(guidance.Attachment))
            : null;
}
