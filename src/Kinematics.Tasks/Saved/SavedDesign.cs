using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Saved;

/// <summary>One design of a saved result, which can be moved again on its own assembly. Values are in the runtime's units.</summary>
internal sealed class SavedDesign
{
    /// <summary>Enough poses to tell a design's size.</summary>
    private const int SizingSteps = 7;

    private (double Size, double Reach)? extent;

    public SavedDesign(DesignRecord record, MechanismType type)
    {
        Record = record;
        Type = type;
        Dimensions = Info.Dimensions.ToDictionary(
            d => d.Name,
            d => Units.FromFile(d.Kind, record.Named(record.Dimensions, d.Name))
        );
        bool assembles = !double.IsNaN(record.Start.GetValueOrDefault(Info.Input.Name, double.NaN));
        Start = assembles
            ? Info.AllVariables()
                .ToDictionary(v => v.Name, v => Units.FromFile(v.Kind, record.Named(record.Start, v.Name)))
            : [];
    }

    /// <summary>As <see cref="Fields"/> has it. For the code that does not read the records yet.</summary>
    public SavedDesign(Field fields, MechanismType type)
        : this(new RecordReader(Field.Parse("", "\"function\"")).Read<DesignRecord>(fields), type) { }

    /// <summary>What the result holds of it, in the units of files.</summary>
    public DesignRecord Record { get; }

    public Field Fields => Record.Source;

    public MechanismType Type { get; }

    public MechanismInfo Info => Type.Info;

    public Dictionary<string, double> Dimensions { get; }

    /// <summary>Empty if the linkage assembles nowhere.</summary>
    public Dictionary<string, double> Start { get; }

    public (double First, double Last) Travel =>
        (Units.FromFile(Info.Input.Kind, Record.Travel.First), Units.FromFile(Info.Input.Kind, Record.Travel.Last));

    /// <summary>Where the spec's frame lies in the task's plane.</summary>
    public Frame Placement =>
        Record.Performance switch
        {
            GuidanceRecord guidance => guidance.Placement.Frame,
            CurvatureRecord curvature => curvature.Placement.Frame,
            _ => default,
        };

    /// <summary>Whether it is sound, but only near to targets that were to be met exactly. Release 0.1.0 did not save that.</summary>
    public bool IsSubstitute => Record is { Met: false, Defects: [] };

    /// <summary>Any second input at the start.</summary>
    public double? HeldInput => Info.SecondInput is { } second ? Start[second.Name] : null;

    /// <summary>
    /// About how far its points are from each other, and from the origin. Without points, its distances tell.
    /// </summary>
    public (double Size, double Reach) Extent => extent ??= Measure();

    /// <summary>The motion over the travel in equal steps, with derivatives by the input. Its points are in the spec's frame. Null if it assembles nowhere.</summary>
    public Motion? Trace(int steps) => Trace(Travel.First, Travel.Last, steps);

    /// <summary>The same between any two inputs, as far as it gets. Null if it does not reach the first. A second input is held at its start unless one is given.</summary>
    public Motion? Trace(double first, double last, int steps, double? secondInput = null)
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
            return task is null ? null : Type.Accept(new Mover(this, secondInput, task));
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

    /// <summary>The task with a hint that keeps it on this design's assembly. Null if the motion from the design's start does not reach the task's.</summary>
    public AnalysisTask? Continue(AnalysisTask task, double? secondInput = null)
    {
        try
        {
            return Start.Count == 0 ? null : Type.Accept(new Continuation(this, secondInput, task));
        }
        catch (InvalidTaskException fault)
        {
            throw Record.Fault(fault.Message);
        }
    }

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

    private T Linkage<T>(double? secondInput)
        where T : struct, IMechanism<T> =>
        T.FromDimensions([.. Info.Dimensions.Select(d => Dimensions[d.Name])]).Holding(secondInput ?? HeldInput ?? 0);

    private KnownPose StartPose() =>
        new(
            Start[Info.Input.Name],
            Info.Variables.Skip(1).ToDictionary(v => v.Name, v => Start[v.Name]),
            Travel.Last - Start[Info.Input.Name]
        )
        {
            Assembly = Record.Assembly,
            HeldInputs = HeldInput is { } held ? [held] : null,
        };

    private sealed class Continuation(SavedDesign design, double? secondInput, AnalysisTask task)
        : IMechanismVisitor<AnalysisTask?>
    {
        public AnalysisTask? Visit<T>()
            where T : struct, IMechanism<T> =>
            design.StartPose().Continue(Kinematics.Linkage.Of(design.Linkage<T>(secondInput)), task);
    }

    private sealed class Mover(SavedDesign design, double? secondInput, AnalysisTask task) : IMechanismVisitor<Motion>
    {
        public Motion Visit<T>()
            where T : struct, IMechanism<T> => Analysis.Trace(design.Linkage<T>(secondInput), task)[0];
    }
}
