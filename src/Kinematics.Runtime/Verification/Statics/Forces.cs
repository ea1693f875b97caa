namespace Kinematics;

/// <summary>A least or greatest value over a motion, and the input at which it is reached.</summary>
/// <param name="Value">The value, which is infinite if it has no bound.</param>
/// <param name="Input">The input.</param>
public readonly record struct Extreme(double Value, double Input);

/// <summary>
/// The statics of a design by virtual work, without friction, weight or inertia. An effort is the torque or force that
/// the input must give to hold a load, positive in the direction in which the input rises. With two inputs, the lists
/// hold the second at its start, and the extremes cover its range.
/// </summary>
public sealed class Forces
{
    private static readonly Extreme Unknown = new(double.NaN, double.NaN);

    private Forces(Design design, Load? load)
    {
        var (info, measure) = (design.Mechanism, design.ErrorMeasure);
        load?.Validate(info);
        Require.That(
            load is not { BodyTorque: not 0 } || measure.BodyAngle is not null,
            "load.torque",
            "Only a motion design guides a body. Load the output instead."
        );

        // A force acts at the guided point, unless it names another or there is none.
        var loaded = measure;
        if (load is not null && load.Force != 0 && (load.Point is not null || measure.Body is null))
        {
            loaded = measure with { Body = new(GuidedBody.IndexOf(info, load.Point ?? "P", "load.point"), null) };
        }

        if (design.Origin is not { } origin)
        {
            return;
        }

        double[] inputs = InputGrid.Of(design, origin);
        var survey = new RateSurvey(origin, inputs, measure);
        var (atBody, atLoad) = (new Sampler(info, measure), new Sampler(info, loaded));
        double Speed(Tracker pose)
        {
            var rate = atLoad.Respond(pose).Rate;
            return loaded.Body is null ? Math.Abs(rate.Output) : rate.Point.Magnitude;
        }

        var fastest = survey.Greatest(Speed);
        Inputs = inputs;
        Advantage = [.. survey.Along(Speed).Select(speed => 1 / speed)];
        LeastAdvantage = fastest with { Value = 1 / fastest.Value };
        if (load is null)
        {
            return;
        }

        // The work that the load does for a unit of the input's motion. The effort does the opposite.
        double Work(Tracker pose)
        {
            var rate = atLoad.Respond(pose).Rate;
            double onBody = load.BodyTorque == 0 ? 0 : load.BodyTorque * atBody.Respond(pose).Rate.Turn;
            return load.Output * rate.Output + Plane.Dot(load.Force, rate.Point) + onBody;
        }

        var mostWork = survey.Greatest(Work);
        Effort = survey.Along(pose => -Work(pose));
        LeastEffort = mostWork with { Value = -mostWork.Value };
        GreatestEffort = survey.Greatest(pose => -Work(pose));
    }

    /// <summary>Equal steps over the travel. Empty if the design assembles nowhere.</summary>
    public IReadOnlyList<double> Inputs { get; } = [];

    /// <summary>
    /// The mechanical advantage at each: the load on the output, or along the path of a guided point, that a unit of
    /// effort holds. It is 0 at a dead centre, and infinite where the output stands still.
    /// </summary>
    public IReadOnlyList<double> Advantage { get; } = [];

    /// <summary>The located least advantage.</summary>
    public Extreme LeastAdvantage { get; } = Unknown;

    /// <summary>The effort at each input, which is infinite at a dead centre. Empty without a load.</summary>
    public IReadOnlyList<double> Effort { get; } = [];

    /// <summary>The located least effort, with its sign.</summary>
    public Extreme LeastEffort { get; } = Unknown;

    /// <summary>The located greatest effort, with its sign.</summary>
    public Extreme GreatestEffort { get; } = Unknown;

    /// <summary>The advantage of a design, and the effort that holds any load.</summary>
    /// <typeparam name="T">The mechanism for which the design was made.</typeparam>
    /// <exception cref="InvalidTaskException">The load does not fit the design.</exception>
    public static Forces Of<T>(Design design, Load? load = null)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(design);
        load?.Validate(T.Info);
        return Of(design.MadeFor<T>(), load);
    }

    internal static Forces Of(Design design, Load? load = null) => new(design, load);
}
