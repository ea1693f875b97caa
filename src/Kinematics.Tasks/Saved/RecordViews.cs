using System.Runtime.CompilerServices;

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

    /// <summary>The points of a path, or those of a motion's poses. Other tasks have none.</summary>
    public static Complex[] Places(this TargetRecord target) =>
        target.Points ?? Array.ConvertAll(target.Poses ?? [], pose => pose.Frame.Origin);

    /// <summary>
    /// Two points of the guided link, and the guided frame on it. Null if the spec's own point is guided.
    /// </summary>
    public static (string From, string To, FrameRecord Attachment)? GuidedLink(this GuidanceRecord guidance) =>
        guidance.Link is not null && guidance.Exactly(guidance.Link, 2) is [var from, var to]
            ? (from, to, guidance.Required(guidance.Attachment))
            : null;
}
