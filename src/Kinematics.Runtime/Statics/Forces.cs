using Kinematics.Guidance;
using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Tolerancing;
using Kinematics.Tracking;

namespace Kinematics;

/// <summary>A least or greatest value over a motion, and the input at which it is reached.</summary>
/// <param name="Value">The value, which is infinite if it has no bound.</param>
/// <param name="Input">The input.</param>
public readonly record struct Extreme(double Value, double Input);

/// <summary>
/// The statics of a design by virtual work, without friction, weight or inertia. An effort is the torque or force that the
/// input must give to hold a load, positive in the direction in which the input rises.
/// With two inputs, the lists hold the second at its start, and the extremes cover its range.
/// </summary>
public sealed class Forces
{
    private static readonly Extreme Unknown = new(double.NaN, double.NaN);

    private Forces() { }

    /// <summary>Equal steps over the travel. Empty if the design assembles nowhere.</summary>
    public IReadOnlyList<double> Inputs { get; private init; } = [];

    /// <summary>
    /// The mechanical advantage at each: the load on the output, or along the path of a guided point, that a unit of effort holds.
    /// It is 0 at a dead centre, and infinite where the output stands still.
    /// </summary>
    public IReadOnlyList<double> Advantage { get; private init; } = [];

    /// <summary>The located least advantage.</summary>
    public Extreme LeastAdvantage { get; private init; } = Unknown;

    /// <summary>The effort at each input, which is infinite at a dead centre. Empty without a load.</summary>
    public IReadOnlyList<double> Effort { get; private init; } = [];

    /// <summary>The located least effort, with its sign.</summary>
    public Extreme LeastEffort { get; private init; } = Unknown;

    /// <summary>The located greatest effort, with its sign.</summary>
    public Extreme GreatestEffort { get; private init; } = Unknown;

    /// <summary>The advantage of a design, and the effort that holds any load.</summary>
    /// <typeparam name="T">The mechanism for which the design was made.</typeparam>
    /// <exception cref="InvalidTaskException">The load does not fit the design.</exception>
    public static Forces Of<T>(Design design, Load? load = null)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(design);
        load?.Validate(T.Info);
        var yardstick = design.Yardstick();
        if (load is { BodyTorque: not 0 } && yardstick.Turning is null)
        {
            throw new InvalidTaskException(
                "load.torque",
                "Only a motion design guides a body. Load the output instead."
            );
        }

        var loaded =
            load is null || load.Force == 0 || (load.Point is null && yardstick.Carrier is not null)
                ? yardstick
                : yardstick with
                {
                    Carrier = new Carrier(Carrier.IndexOf(T.Info, load.Point ?? "P", "load.point"), -1, -1),
                };
        if (Route.Origin<T>(design) is not { } origin)
        {
            return new Forces();
        }

        var (own, at) = (new Sampler<T>(yardstick), new Sampler<T>(loaded));
        double Speed(Tracker<T> pose) =>
            at.Respond(pose).Rate is var rate && loaded.Carrier is null ? Math.Abs(rate.Output) : rate.Point.Magnitude;
        double Effort(Tracker<T> pose) =>
            at.Respond(pose).Rate is var rate
                ? -(
                    load!.Output * rate.Output
                    + Plane.Dot(load.Force, rate.Point)
                    + (load.BodyTorque == 0 ? 0 : load.BodyTorque * own.Respond(pose).Rate.Turn)
                )
                : 0;

        var walk = new Walk<T>(origin, Route.Inputs(design, origin), yardstick.SecondRange);
        var fastest = walk.Greatest(Speed);
        var lowest = load is null ? Unknown : walk.Greatest(pose => -Effort(pose));
        return new Forces
        {
            Inputs = walk.Inputs,
            Advantage = [.. walk.Along(Speed).Select(speed => 1 / speed)],
            LeastAdvantage = fastest with { Value = 1 / fastest.Value },
            Effort = load is null ? [] : walk.Along(Effort),
            LeastEffort = lowest with { Value = -lowest.Value },
            GreatestEffort = load is null ? Unknown : walk.Greatest(Effort),
        };
    }

    private sealed record Walk<T>(Tracker<T> Origin, double[] Inputs, double SecondRange)
        where T : struct, IMechanism<T>
    {
        public double[] Along(Func<Tracker<T>, double> rate)
        {
            var walker = Origin;
            return [.. Inputs.Select(input => Read(ref walker, input, rate))];
        }

        public Extreme Greatest(Func<Tracker<T>, double> rate)
        {
            double[] inputs = [.. Route.Padded(Inputs).Order()];
            Peak OnLine(double second) =>
                Route.Shift(Origin, second * SecondRange) is not { } walker
                    ? new Peak(double.NaN, double.NaN)
                    : Peaks.Highest(
                        [.. inputs.Select(input => new Peak(input, Read(ref walker, input, rate)))],
                        input => Read(ref walker, input, rate),
                        1e-6
                    );
            var peak = OnLine(
                SecondRange == 0
                    ? 0
                    : Peaks
                        .Highest(
                            [.. Grid.Cosine(9).Select(second => new Peak(second, OnLine(second).Value))],
                            second => OnLine(second).Value,
                            1e-2
                        )
                        .At
            );
            return new Extreme(peak.Value, peak.At);
        }

        // Towards a dead centre a rate grows like the inverse root of the distance, unless that group plays no part in it.
        private double Read(ref Tracker<T> walker, double input, Func<Tracker<T>, double> rate)
        {
            if (walker.MoveTo(input) && !walker.IsAtLimit)
            {
                return rate(walker);
            }

            var inside = walker;
            inside.MoveTo(
                walker.Input
                    + Math.CopySign(1e-5 * walker.Corrector.Unit(0, input), (Inputs[0] + Inputs[^1]) / 2 - walker.Input)
            );
            double here = rate(walker),
                near = rate(inside);
            return Math.Abs(here) <= 10 * Math.Abs(near) ? here : Math.CopySign(double.PositiveInfinity, near);
        }
    }
}
