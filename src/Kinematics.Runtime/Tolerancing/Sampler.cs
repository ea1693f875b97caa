using Kinematics.Tracking;

namespace Kinematics.Tolerancing;

/// <summary>One pose as a yardstick sees it.</summary>
internal sealed record Sample(Response Value, double Clearance)
{
    /// <summary>The response's derivatives by the input, by each dimension and by any second input.</summary>
    public Response[] Rates { get; init; } = [];

    /// <summary>For each group, the derivative by each dimension of the logarithm of its clearance.</summary>
    public double[][] Opening { get; init; } = [];
}

/// <summary>Reads poses, with derivatives from the generated kernels.</summary>
internal sealed class Sampler<T>(Yardstick yardstick)
    where T : struct, IMechanism<T>
{
    private readonly Shape shape = T.Info.Shape;
    private readonly Jet[] observed = new Jet[T.Info.Shape.Observed];
    private readonly double[] table = new double[
        (T.Info.Shape.Unknowns + T.Info.Shape.Measures + T.Info.Shape.Groups) * (T.Info.Shape.Parameters + 2)
    ];
    private readonly double[] places = new double[T.Info.Kernels.Partials.Sum(used => 1 + used.Length)];

    public (Response Value, Response Rate) Respond(in Tracker<T> tracker)
    {
        if (yardstick.Carrier is not null)
        {
            tracker.Observe(observed);
        }

        return yardstick.Read(T.Info, tracker.Pose.Variables[1], observed);
    }

    public Sample Read(in Tracker<T> tracker, bool linearize)
    {
        var sample = new Sample(Respond(tracker).Value, tracker.Pose.Clearance);
        if (!linearize)
        {
            return sample;
        }

        var (linkage, variables) = (tracker.Corrector.Linkage, tracker.Variables());
        linkage.Linearize(variables, table, 1, VectorWidth.Scalar);
        if (yardstick.Carrier is not null)
        {
            linkage.Place(variables, places, 1, VectorWidth.Scalar);
        }

        var (rates, opening) = (new Response[shape.Parameters + 1], new double[shape.Groups][]);
        for (int by = 0; by < rates.Length; by++)
        {
            rates[by] = RateBy(by);
        }

        for (int g = 0; g < opening.Length; g++)
        {
            var row = Row(shape.Unknowns + shape.Measures + g);
            Numerics.Dense.Scale(row.Slice(2, shape.Dimensions), 1 / row[0], opening[g] = new double[shape.Dimensions]);
        }

        return sample with
        {
            Rates = rates,
            Opening = opening,
        };
    }

    private ReadOnlySpan<double> Row(int quantity) =>
        table.AsSpan(quantity * (shape.Parameters + 2), shape.Parameters + 2);

    // A change of a dimension moves the points as a change of the input does, so it is read as their velocity.
    private Response RateBy(int by)
    {
        var partials = T.Info.Kernels.Partials;
        for (int c = 0, row = 0; yardstick.Carrier is not null && c < partials.Count; c++)
        {
            double value = places[row++],
                rate = 0;
            foreach (int k in partials[c])
            {
                rate +=
                    places[row++]
                    * (
                        k > 0 && k < shape.Variables ? Row(k - 1)[1 + by]
                        : by == (k == 0 ? 0 : 1 + k - shape.Variables) ? 1
                        : 0
                    );
            }

            observed[shape.Measures + c] = new Jet(value, rate, 0, 0);
        }

        return yardstick.Read(T.Info, new Jet(Row(0)[0], Row(0)[1 + by], 0, 0), observed).Rate;
    }
}
