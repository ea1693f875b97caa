using Kinematics.Synthesis;
using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Results;

/// <summary>A design with what the catalogue can say of it.</summary>
internal sealed record Outcome(Design Design, MechanismType Type, GrashofType? Grashof)
{
    public static IReadOnlyList<Outcome> Of<T>(IEnumerable<Design> designs)
        where T : struct, IMechanism<T> =>
        [.. designs.Select(design => new Outcome(design, MechanismType.Of<T>(), Synthesis.Grashof.Of<T>(design)))];
}

/// <summary>The designs of a task, and what its kind adds to the fields and rows that all results share.</summary>
internal abstract class Result(IReadOnlyList<Outcome> outcomes)
{
    private readonly Dictionary<Design, Appraisal> appraisals = [];
    private Func<Outcome, Appraisal> appraise = outcome => Appraisal.Of(outcome);

    public IReadOnlyList<Outcome> Outcomes => outcomes;

    /// <summary>The method that was used, if the task left that open.</summary>
    public string? Method { get; init; }

    /// <summary>Why there is no design, if the result has other things to show.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Why the designs are only the nearest to what the task asks for, if they are.</summary>
    public string? Substitution { get; init; }

    public virtual string Tally =>
        outcomes.Count == 1 ? "1 design"
        : outcomes.Count == 0 ? "no design"
        : $"{outcomes.Count} designs, best first";

    protected MechanismInfo Info => outcomes[0].Design.Mechanism;

    public virtual string Label(Design design) =>
        $"design {outcomes.TakeWhile(outcome => outcome.Design != design).Count() + 1}";

    /// <summary>Whether a design does what the task asks. Null if the task asks for nothing.</summary>
    public virtual bool? Meets(Design design) => design.Defects.Count == 0 && Substitution is null;

    /// <summary>Appraises the designs now, and in the same way any that are derived from them later.</summary>
    public Result Appraised(Func<Outcome, Appraisal> by)
    {
        appraise = by;
        foreach (var outcome in outcomes)
        {
            AppraisalOf(outcome);
        }

        return this;
    }

    public Appraisal AppraisalOf(Outcome outcome) =>
        appraisals.GetValueOrDefault(outcome.Design) ?? (appraisals[outcome.Design] = appraise(outcome));

    /// <summary>The fields of one design.</summary>
    public virtual void WriteFields(JsonFields json, Design design) { }

    /// <summary>The fields that stand beside the designs.</summary>
    public virtual void WriteFields(JsonFields json) { }

    /// <summary>The rows between the dimensions and the measures.</summary>
    public virtual void AddRows(Summary summary) { }

    /// <summary>What follows the summary.</summary>
    public virtual void WriteDetail(Screen screen) { }

    protected IEnumerable<TDesign> Designs<TDesign>()
        where TDesign : Design => outcomes.Select(outcome => (TDesign)outcome.Design);
}
