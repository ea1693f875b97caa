namespace Kinematics.Verification;

/// <summary>One pose as an error measure sees it.</summary>
internal sealed record Sample(double Input, Response Value, double Clearance)
{
    /// <summary>The response's derivative by the input.</summary>
    public Response ByInput { get; init; }

    /// <summary>Its derivatives by each dimension, and then by each held input.</summary>
    public Response[] ByParameter { get; init; } = [];

    /// <summary>For each group, the derivative by each dimension of the logarithm of its clearance.</summary>
    public double[][] ClearanceRates { get; init; } = [];
}

/// <summary>Reads poses, with derivatives from the generated kernels.</summary>
internal sealed class Sampler(MechanismInfo info, ErrorMeasure measure)
{
    private readonly Shape shape = info.Shape;
    private readonly Jet[] observed = new Jet[info.Shape.Observed];
    private readonly PoseTable table = new(info.Shape, 1);

    /// <summary>Each coordinate of the points, followed by its partial derivatives.</summary>
    private readonly double[] places = new double[info.Kernels.Partials.Sum(used => 1 + used.Length)];

    /// <summary>The response, and its derivative by the input.</summary>
    public (Response Value, Response Rate) Respond(in Tracker tracker)
    {
        if (measure.Body is not null)
        {
            tracker.Observe(observed);
        }

        return measure.Read(info, tracker.Pose.Output, observed);
    }

    public Sample Read(in Tracker tracker, bool linearize)
    {
        var sample = new Sample(tracker.Input, Respond(tracker).Value, tracker.Pose.Clearance);
        if (!linearize)
        {
            return sample;
        }

        double[] variables = tracker.Variables();
        table.Linearize(tracker.Linkage, variables);
        if (measure.Body is not null)
        {
            tracker.Linkage.Place(variables, places, 1, VectorWidth.Scalar);
        }

        return sample with
        {
            ByInput = Rate(null),
            ByParameter = [.. Enumerable.Range(0, shape.Parameters).Select(p => Rate(p))],
            ClearanceRates = [.. Enumerable.Range(0, shape.Groups).Select(ClearanceRates)],
        };
    }

    private double[] ClearanceRates(int group)
    {
        int column = shape.ClearanceColumn(group);
        double scale = 1 / table.Values(column)[0];
        return [.. Enumerable.Range(0, shape.Dimensions).Select(d => scale * Derivative(column, d))];
    }

    /// <summary>A column's derivative by a parameter, or else by the input.</summary>
    private double Derivative(int column, int? parameter) =>
        (parameter is { } p ? table.ByParameter(column, p) : table.ByInput(column))[0];

    /// <summary>
    /// The same for the response. A change of a dimension moves the points as a change of the input does, so it is
    /// read as their velocity.
    /// </summary>
    private Response Rate(int? parameter)
    {
        // Partials are numbered by variable, and then by dimension.
        int changed = shape.Variables + parameter ?? 0;
        int row = 0;
        int coordinate = shape.Measures;
        foreach (int[] partials in measure.Body is null ? [] : info.Kernels.Partials)
        {
            double value = places[row++];
            double rate = 0;
            foreach (int by in partials)
            {
                bool isUnknown = by > 0 && by < shape.Variables;
                double direct = by == changed ? 1 : 0;
                rate += places[row++] * (isUnknown ? Derivative(by - 1, parameter) : direct);
            }

            observed[coordinate++] = new Jet(value, rate, 0, 0);
        }

        var output = new Jet(table.Values(shape.OutputColumn)[0], Derivative(shape.OutputColumn, parameter), 0, 0);
        return measure.Read(info, output, observed).Rate;
    }
}
