namespace Kinematics.Tasks;

/// <summary>One design of a <see cref="TaskResult"/>. As everywhere in the library, angles are radians.</summary>
public sealed class DesignResult
{
    /// <summary>Enough poses to tell a design's size.</summary>
    private const int SizingSteps = 7;

    private (double Size, double Reach)? extent;

    internal DesignResult(DesignRecord record, MechanismType type)
    {
        Record = record;
        Type = type;
        Dimensions = Read(Info.Dimensions, name => record.Named(record.Dimensions, name));
        bool assembles = !double.IsNaN(record.Start.GetValueOrDefault(Info.Input.Name, double.NaN));
        Start = Read(assembles ? Info.AllVariables() : [], name => record.Named(record.Start, name));
    }

    /// <summary>Its mechanism. In a search across types, each design has its own.</summary>
    public MechanismType Type { get; }

    /// <summary>Every dimension, by its name in the spec.</summary>
    public IReadOnlyDictionary<string, double> Dimensions { get; }

    /// <summary>
    /// Every variable at the first position, which fixes the assembly. Empty if it assembles nowhere.
    /// </summary>
    public IReadOnlyDictionary<string, double> Start { get; }

    /// <summary>The inputs at which its motion begins and ends.</summary>
    public (double First, double Last) Travel =>
        (Info.Input.Kind.FromFile(Record.Travel.First), Info.Input.Kind.FromFile(Record.Travel.Last));

    /// <summary>Where the spec's frame lies in the task's plane.</summary>
    public Frame Placement =>
        Record.Performance switch
        {
            GuidanceRecord guidance => guidance.Placement.Frame,
            CurvatureRecord curvature => curvature.Placement.Frame,
            _ => default,
        };

    /// <summary>
    /// Its worst error: that of the output for a function, the ripple for a dwell, and the distance from a target for
    /// a path or a motion. NaN in an analysis or a design task.
    /// </summary>
    public double Error =>
        Record.Performance is GuidanceRecord or CurvatureRecord { Output: null }
            ? Record.Performance.WorstError
            : Info.Output.Kind.FromFile(Record.Performance.WorstError);

    /// <summary>The value that the objective of a design task reaches. NaN if there is none.</summary>
    public double Objective =>
        Record.Performance is GoalRecord { Objective: { } objective } goal
            ? Units.KindOf(objective.Kind).FromFile(goal.Goal)
            : double.NaN;

    /// <summary>How it stands to each of the task's requirements.</summary>
    public IReadOnlyList<Requirement> Requirements => Array.ConvertAll(Record.Requirements ?? [], ToRequirement);

    /// <summary>What keeps it from doing its task.</summary>
    public IReadOnlyList<Defect> Defects => Array.ConvertAll(Record.Defects, ToDefect);

    /// <summary>What a builder should know although the task is met.</summary>
    public IReadOnlyList<string> Warnings => Record.Warnings;

    /// <summary>
    /// What keeps it from being practical, as <see cref="Practicality.Drawbacks"/> words it. Empty if it is practical,
    /// and null if no practical design was sought.
    /// </summary>
    public IReadOnlyList<string>? Drawbacks => Record.Drawbacks;

    /// <summary>False if it has a defect, or is only the nearest to targets that were to be met exactly.</summary>
    public bool MeetsTask => Record.Met ?? Record.Defects is [];

    /// <summary>What the result holds of it, in the units of files.</summary>
    internal DesignRecord Record { get; }

    internal MechanismInfo Info => Type.Info;

    /// <summary>Whether it is sound, but only near to targets that were to be met exactly.</summary>
    internal bool IsSubstitute => !MeetsTask && Record.Defects is [];

    /// <summary>Any second input at the start.</summary>
    internal double? HeldInput => Info.SecondInput is { } second ? Start[second.Name] : null;

    /// <summary>
    /// About how far its points are from each other, and from the origin. Without points, its distances tell.
    /// </summary>
    internal (double Size, double Reach) Extent => extent ??= Measure();

    /// <summary>
    /// The motion over the travel in equal steps, with derivatives by the input. Its points are in the spec's frame.
    /// Null if it assembles nowhere.
    /// </summary>
    internal Motion? Trace(int steps) => Trace(Travel.First, Travel.Last, steps);

    /// <summary>
    /// The same between any two inputs, as far as it gets. Null if it does not reach the first. A second input is held
    /// at its start unless one is given.
    /// </summary>
    internal Motion? Trace(double first, double last, int steps, double? secondInput = null)
    {
        try
        {
            var task = Continue(
                new AnalysisTask
                {
                    Start = first,
                    Range = last - first,
                    Steps = first == last ? 0 : steps,
                },
                secondInput
            );
            return task is null ? null : Analysis.Trace(Holding(secondInput), task)[0];
        }
        catch (NoDesignException)
        {
            return null;
        }
        catch (InvalidTaskException fault)
        {
            throw Record.Fault(fault.Message);
        }
    }

    /// <summary>
    /// The task with a hint that keeps it on this design's assembly. Null if the motion from the design's start does
    /// not reach the task's.
    /// </summary>
    internal AnalysisTask? Continue(AnalysisTask task, double? secondInput = null)
    {
        try
        {
            return Start.Count == 0 ? null : StartPose().Continue(Holding(secondInput), task);
        }
        catch (InvalidTaskException fault)
        {
            throw Record.Fault(fault.Message);
        }
    }

    private static Dictionary<string, double> Read(IEnumerable<Quantity> quantities, Func<string, double> saved) =>
        quantities.ToDictionary(q => q.Name, q => q.Kind.FromFile(saved(q.Name)));

    private Requirement ToRequirement(RequirementRecord saved)
    {
        var kind = Units.KindOf(saved.Kind);
        return new Requirement
        {
            Text = saved.Text,
            Relation = Enum.TryParse(saved.Relation.Replace("-", ""), ignoreCase: true, out Relation relation)
                ? relation
                : throw saved.Fault(nameof(saved.Relation), "This version of kin knows no such relation."),
            Kind = kind,
            Value = kind.FromFile(saved.Value),
            Bound = kind.FromFile(saved.Bound),
            Input = saved.Input is { } input ? Info.Input.Kind.FromFile(input) : null,
            IsMet = saved.Met,
        };
    }

    private Defect ToDefect(DefectRecord defect) =>
        Enum.TryParse(defect.Kind.Replace("-", ""), ignoreCase: true, out DefectKind kind)
            ? new Defect(
                kind,
                double.IsNaN(defect.Input) ? null : Info.Input.Kind.FromFile(defect.Input),
                defect.Message
            )
            : throw defect.Fault(nameof(defect.Kind), "This version of kin knows no such defect.");

    private (double Size, double Reach) Measure()
    {
        var motion = Trace(SizingSteps);
        if (motion is not null && Info.Points.Count > 0)
        {
            var film = new Trajectories(this, motion);
            var distances = film
                .Tracks.SelectMany(track => track.Places.Take(1))
                .Select(place => place.DistanceTo(default));
            return (film.Size, film.Size + distances.Where(double.IsFinite).DefaultIfEmpty().Min());
        }

        var given = Info.Dimensions.Where(d => d.IsDistance).Select(d => Dimensions[d.Name]);
        var traced = Info
            .Variables.Concat(Info.Measures)
            .Where(v => v.IsDistance)
            .SelectMany(v => motion?.Trace[v.Name] ?? []);
        double size = given
            .Concat(traced.Select(jet => jet.Value))
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Max(Math.Abs);
        return (size, size);
    }

    private Linkage Holding(double? secondInput) =>
        new Linkage(Type, [.. Dimensions.Values]).Holding([secondInput ?? HeldInput ?? 0]);

    private KnownPose StartPose() =>
        new(
            Start[Info.Input.Name],
            Info.Variables.Skip(1).ToDictionary(v => v.Name, v => Start[v.Name]),
            Travel.Last - Start[Info.Input.Name]
        )
        {
            Assembly = Record.Assembly,
            HeldInputs = [.. Info.HeldInputs.Select(held => Start[held.Name])],
        };
}
