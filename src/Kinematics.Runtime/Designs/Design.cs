using Kinematics.Tracking;

namespace Kinematics;

/// <summary>A linkage on one assembly, and what simulating its motion showed. Angles are radians.</summary>
public abstract class Design
{
    private protected Design(MechanismType type, double[] dimensions, Findings findings)
    {
        Type = type;
        var mechanism = type.Info;
        Dimensions = Named(mechanism.Dimensions, dimensions);
        Start = Named([.. mechanism.Variables, .. mechanism.HeldInputs], findings.Start);
        Measures = Named(mechanism.Measures, findings.Measures);
        (Assembly, Clearance, Defects, Warnings) = (
            findings.Assembly,
            findings.Clearance,
            findings.Defects,
            findings.Warnings
        );
        (Travel, Foothold, MakesFullTurn) = (findings.Travel, findings.Foothold, findings.MakesFullTurn);
    }

    /// <summary>The type of the linkage.</summary>
    public MechanismInfo Mechanism => Type.Info;

    /// <summary>Every dimension, in the order of the spec.</summary>
    public IReadOnlyDictionary<string, double> Dimensions { get; }

    /// <summary>Every variable at the first position that the linkage reaches. Empty if it assembles nowhere.</summary>
    public IReadOnlyDictionary<string, double> Start { get; }

    /// <summary>The inputs at which the simulated motion begins and ends. NaN if the linkage assembles nowhere.</summary>
    public (double First, double Last) Travel { get; }

    /// <summary>The number that selects this assembly in <see cref="IMechanism{TSelf}.Sweep"/>, up to the first change point. It is -1 if none does.</summary>
    public int Assembly { get; }

    /// <summary>The least and greatest value of each measure during the motion.</summary>
    public IReadOnlyDictionary<string, Bounds> Measures { get; }

    /// <summary>How near the motion comes to a singular pose, as an angle. It is 0 at a dead centre or a change point.</summary>
    public double Clearance { get; }

    /// <summary>How near any transmission angle comes to 0 or π during the motion, so that π/2 is the best. For a spec without one it is the clearance.</summary>
    public double Transmission =>
        Mechanism
            .Measures.Where(m => m.IsTransmission)
            .Select(m => Measures.GetValueOrDefault(m.Name))
            .Select(range => Math.Min(range.Low, Math.PI - range.High))
            .DefaultIfEmpty(Clearance)
            .Min();

    /// <summary>What keeps the linkage from doing its task.</summary>
    public IReadOnlyList<Defect> Defects { get; private set; }

    /// <summary>What a builder should know although the task is met.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The variables at a pose of the motion that, unlike its start, is not singular.</summary>
    internal double[] Foothold { get; }

    /// <summary>Whether the task requires a full turn.</summary>
    internal bool MakesFullTurn { get; }

    internal MechanismType Type { get; }

    /// <summary>The linkage, with its held inputs at their starts.</summary>
    internal Linkage Linkage =>
        new Linkage(Type, [.. Dimensions.Values]).Holding([
            .. Mechanism.HeldInputs.Select(input => Start.GetValueOrDefault(input.Name)),
        ]);

    /// <summary>A tracker at a regular pose of its assembly, or null if it has none.</summary>
    internal Tracker? Origin =>
        Foothold.Length > 0 && Tracker.TryStart(Linkage, Foothold, out var origin) ? origin : null;

    /// <summary>How its error is read. Without a target, that is the output's departure from this motion.</summary>
    internal virtual ErrorMeasure ErrorMeasure => ErrorMeasure.OfOutput(Mechanism, 0);

    /// <summary>The design as its generated struct.</summary>
    /// <typeparam name="T">The mechanism for which it was made.</typeparam>
    /// <exception cref="InvalidOperationException">It is a design of another mechanism.</exception>
    public T ToLinkage<T>()
        where T : struct, IMechanism<T> => T.FromDimensions([.. MadeFor<T>().Dimensions.Values]);

    /// <summary>The design itself, for a public method that is given its mechanism too.</summary>
    /// <exception cref="InvalidOperationException">It is a design of another mechanism.</exception>
    internal Design MadeFor<T>()
        where T : struct, IMechanism<T> =>
        T.Info == Mechanism
            ? this
            : throw new InvalidOperationException($"This is a design of {Mechanism.Name}, not of {T.Info.Name}.");

    /// <summary>Names one value for each dimension.</summary>
    internal OrderedDictionary<string, double> ByDimension(IEnumerable<double> values) =>
        Named(Mechanism.Dimensions, values);

    internal void Add(Defect defect) => Defects = [.. Defects, defect];

    private protected static OrderedDictionary<string, TValue> Named<TValue>(
        IEnumerable<Quantity> quantities,
        IEnumerable<TValue> values
    ) => new(quantities.Zip(values, (quantity, value) => KeyValuePair.Create(quantity.Name, value)));
}

/// <summary>What a simulation has found so far.</summary>
internal sealed class Findings
{
    public double[] Start { get; set; } = [];

    public (double First, double Last) Travel { get; set; } = (double.NaN, double.NaN);

    public double[] Foothold { get; set; } = [];

    public bool MakesFullTurn { get; set; }

    public int Assembly { get; set; }

    public Bounds[] Measures { get; set; } = [];

    public double Clearance { get; set; }

    public List<Defect> Defects { get; } = [];

    public List<string> Warnings { get; } = [];
}
