namespace Kinematics;

/// <summary>A linkage on one assembly, and what simulating its motion showed. Angles are radians.</summary>
public abstract class Design
{
    private protected Design(Findings findings)
    {
        Findings = findings;
        double[] start = findings.Start.Length == 0 ? [] : [.. findings.Start, .. Linkage.HeldInputs];
        Dimensions = Named(Mechanism.Dimensions, findings.Dimensions);
        Start = Named(Mechanism.Variables.Concat(Mechanism.HeldInputs), start);
        Measures = Named(Mechanism.Measures, findings.Ranges.Values);
    }

    /// <summary>The type of the linkage.</summary>
    public MechanismInfo Mechanism => Findings.Mechanism;

    /// <summary>Every dimension, in the order of the spec.</summary>
    public IReadOnlyDictionary<string, double> Dimensions { get; }

    /// <summary>Every variable at the first position that the linkage reaches. Empty if it assembles nowhere.</summary>
    public IReadOnlyDictionary<string, double> Start { get; }

    /// <summary>The inputs at which the simulated motion begins and ends. NaN if it assembles nowhere.</summary>
    public (double First, double Last) Travel => Findings.Travel;

    /// <summary>
    /// The number that selects this assembly in <see cref="IMechanism{TSelf}.Sweep"/>, up to the first change point.
    /// It is -1 if none does.
    /// </summary>
    public int Assembly => Findings.Assembly;

    /// <summary>The least and greatest value of each measure during the motion.</summary>
    public IReadOnlyDictionary<string, Bounds> Measures { get; }

    /// <summary>
    /// How near the motion comes to a singular pose, as an angle. It is 0 at a dead centre or a change point.
    /// </summary>
    public double Clearance => Findings.Clearance?.Value ?? 0;

    /// <summary>
    /// How near any transmission angle comes to 0 or π during the motion, so that π/2 is the best. For a spec without
    /// one it is the clearance.
    /// </summary>
    public double Transmission =>
        Mechanism
            .Measures.Where(measure => measure.IsTransmission)
            .Select(measure => Measures.GetValueOrDefault(measure.Name))
            .Select(range => Math.Min(range.Low, Math.PI - range.High))
            .DefaultIfEmpty(Clearance)
            .Min();

    /// <summary>How it stands to each requirement of the task's goal, in their order.</summary>
    public IReadOnlyList<Requirement> Requirements => Findings.Requirements;

    /// <summary>What keeps the linkage from doing its task.</summary>
    public IReadOnlyList<Defect> Defects => Findings.Defects;

    /// <summary>What a builder should know although the task is met.</summary>
    public IReadOnlyList<string> Warnings => Findings.Warnings;

    internal Findings Findings { get; }

    /// <summary>The search or the list that it came from, if its method has set that.</summary>
    internal Provenance? Provenance { get; set; }

    /// <summary>The linkage, with any held inputs at their starts.</summary>
    internal Linkage Linkage => Findings.Linkage;

    internal MechanismType Type => Linkage.Type;

    /// <summary>The inputs at which the motion should begin and end.</summary>
    internal (double First, double Last) WorkingRange => Findings.WorkingRange;

    /// <summary>A tracker at a regular pose of its assembly, or null if it has none.</summary>
    internal Tracker? Origin =>
        Findings.RegularPose is [_, ..] pose && Tracker.TryStart(Linkage, pose, out var origin) ? origin : null;

    /// <summary>Whether the task requires a full turn.</summary>
    internal bool MakesFullTurn => Findings.MakesFullTurn;

    /// <summary>How its error is read. Without a target, that is the output's departure from this motion.</summary>
    internal virtual ErrorMeasure ErrorMeasure => ErrorMeasure.OfOutput(Mechanism, 0);

    /// <summary>The design as its generated struct.</summary>
    /// <typeparam name="T">The mechanism for which it was made.</typeparam>
    /// <exception cref="InvalidOperationException">It is a design of another mechanism.</exception>
    public T ToLinkage<T>()
        where T : struct, IMechanism<T> => T.FromDimensions(MadeFor<T>().Findings.Dimensions);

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

    internal static OrderedDictionary<string, TValue> Named<TValue>(
        IEnumerable<Quantity> quantities,
        IEnumerable<TValue> values
    ) => new(quantities.Zip(values, (quantity, value) => KeyValuePair.Create(quantity.Name, value)));
}
