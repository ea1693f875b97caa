using System.Numerics;

namespace Kinematics.Bench.Practical;

/// <summary>A linkage on one branch, placed in a task's plane, with the definitions of a practical design.</summary>
internal sealed record HandLinkage(HandType Type, IReadOnlyDictionary<string, double> Dimensions, int Branch)
{
    private const int Steps = 1440;
    private const int StepsBetweenTargets = 200;

    /// <summary>What rounding may add to a limit, as a share.</summary>
    private const double Slack = 1e-6;

    public Complex Origin { get; init; }

    public double Rotation { get; init; }

    /// <summary>The guided point in the frame of its link.</summary>
    public Complex Arm { get; init; }

    public double LengthRatio =>
        Type.Lengths.Max(name => Dimensions[name]) / Type.Lengths.Min(name => Dimensions[name]);

    public static IEnumerable<double> Between(double first, double last, int steps = Steps) =>
        Enumerable.Range(0, steps + 1).Select(k => double.Lerp(first, last, (double)k / steps));

    public HandPose At(double input) => Type.Solve(Dimensions, input, Branch);

    public Complex Point(double input)
    {
        var pose = At(input);
        return Origin + Complex.FromPolarCoordinates(1, Rotation) * (pose.From + pose.Heading * Arm);
    }

    /// <summary>The output at each input, with an angle running on without wrapping.</summary>
    public double[] Outputs(IEnumerable<double> inputs)
    {
        double[] outputs = [.. inputs.Select(input => At(input).Output)];
        for (int k = 1; k < outputs.Length && !Type.Slides; k++)
        {
            outputs[k] = outputs[k - 1] + Math.IEEERemainder(outputs[k] - outputs[k - 1], Math.Tau);
        }

        return outputs;
    }

    /// <summary>Whether it closes, within 30° to 150° and a length ratio of 6.</summary>
    public bool MovesWell(double first, double last) =>
        LengthRatio <= 6 * (1 + Slack)
        && Between(first, last)
            .SelectMany(input => At(input).Transmissions)
            .All(angle => Math.Abs(angle - Math.PI / 2) <= Math.PI / 3 * (1 + Slack));

    /// <summary>Whether the point leaves a chord by its length, the worst miss and a tenth of the targets' width.</summary>
    public bool Strays(Complex[] targets, double[] inputs, bool closed)
    {
        double width = targets.Max(a => targets.Max(b => (a - b).Magnitude));
        double miss = targets.Zip(inputs, (target, input) => (Point(input) - target).Magnitude).Max();
        double[] stops = closed ? [.. inputs, inputs[0] + Math.CopySign(Math.Tau, inputs[^1] - inputs[0])] : inputs;
        bool StraysAfter(int k)
        {
            var chord = targets[(k + 1) % targets.Length] - targets[k];
            double Distance(Complex offset) =>
                (offset - (chord == 0 ? 0 : chord * Math.Clamp((offset / chord).Real, 0, 1))).Magnitude;
            double allowed = (chord.Magnitude + miss + width / 10) * (1 + Slack);
            return !Between(stops[k], stops[k + 1], StepsBetweenTargets)
                .All(input => Distance(Point(input) - targets[k]) <= allowed);
        }

        return Enumerable.Range(0, stops.Length - 1).Any(StraysAfter);
    }
}
