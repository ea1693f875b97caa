namespace Kinematics;

/// <summary>What a simulation has found of a linkage so far. <see cref="Design"/> describes each figure.</summary>
internal sealed record Findings(Linkage Linkage)
{
    public MechanismInfo Mechanism => Linkage.Info;

    public double[] Dimensions { get; } = [.. Linkage.Dimensions];

    public double[] Start { get; set; } = [];

    public (double First, double Last) Travel { get; init; } = (double.NaN, double.NaN);

    public (double First, double Last) WorkingRange { get; init; }

    /// <summary>The variables at a pose of the motion that, unlike its start, is not singular.</summary>
    public double[] RegularPose { get; init; } = [];

    public bool MakesFullTurn { get; init; }

    public int Assembly { get; init; }

    /// <summary>The least and greatest value of each measure, and then of whatever else a limit bounds.</summary>
    public OrderedDictionary<string, Bounds> Ranges { get; init; } = [];

    /// <summary>The least clearance, and the input at which it is reached.</summary>
    public Peak? Clearance { get; set; }

    /// <summary>Where the spec's frame lies in the task's plane.</summary>
    public Frame Placement { get; init; }

    /// <summary>The figures of the task's goal, if it has any.</summary>
    public SurveyedGoal? Goal { get; set; }

    public List<Requirement> Requirements { get; init; } = [];

    public List<Defect> Defects { get; init; } = [];

    public List<string> Warnings { get; init; } = [];

    /// <summary>An input for a message, such as "phi = 30°".</summary>
    public string Place(double input) => Mechanism.Input.Named(input);

    public void Add(DefectKind kind, double input, string message) => Defects.Add(new Defect(kind, input, message));

    /// <param name="limit">The limit's name, by which a search that finds nothing says what stood in its way.</param>
    /// <param name="input">Where it is broken worst, which a search then samples. Null if it has no place.</param>
    /// <param name="message">A sentence with the value reached and the limit.</param>
    public void BreaksLimit(string limit, double? input, string message) =>
        Defects.Add(new Defect(DefectKind.Limit, input, message, limit));
}
