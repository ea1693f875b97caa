using Kinematics.Cli.Output;

namespace Kinematics.Cli.Saved;

/// <summary>One design of a saved result, which can be moved again on its own assembly. Values are in the runtime's units.</summary>
internal sealed class SavedDesign
{
    public SavedDesign(Field fields, MechanismType type)
    {
        (Fields, Type) = (fields, type);
        Dimensions = Info.Dimensions.ToDictionary(d => d.Name, d => fields["dimensions"][d.Name].Number(d.Kind));
        Start = fields["start"].Find(Info.Input.Name) is null ? [] : Info.AllVariables().ToDictionary(v => v.Name, v => fields["start"][v.Name].Number(v.Kind));
        double[] travel = fields["travel"].Numbers(2, Info.Input.Kind);
        (Travel, Placement) = ((travel[0], travel[1]), fields.Find("placement")?.Frame() ?? default);
    }

    public Field Fields { get; }

    public MechanismType Type { get; }

    public MechanismInfo Info => Type.Info;

    public Dictionary<string, double> Dimensions { get; }

    /// <summary>Empty if the linkage assembles nowhere.</summary>
    public Dictionary<string, double> Start { get; }

    public (double First, double Last) Travel { get; }

    /// <summary>Where the spec's frame lies in the task's plane.</summary>
    public Frame Placement { get; }

    /// <summary>The motion over the travel in equal steps, with derivatives by the input. Its points are in the spec's frame. Null if it assembles nowhere.</summary>
    public Motion? Trace(int steps) => Trace(Travel.First, Travel.Last, steps);

    /// <summary>The same between any two inputs, as far as it gets. Null if it does not reach the first. A second input is held at its start unless one is given.</summary>
    public Motion? Trace(double first, double last, int steps, double? secondInput = null) =>
        PoseAt(first, secondInput) is { } pose ? Move(first, last, steps, pose, secondInput) : null;

    /// <summary>The unknowns at an input, or null if the motion from the start does not reach it.</summary>
    public Dictionary<string, double>? PoseAt(double input, double? secondInput = null)
    {
        if (Start.Count == 0)
        {
            return null;
        }

        Dictionary<string, double> Last(Motion motion) => Info.Variables.Skip(1).ToDictionary(v => v.Name, v => motion.Trace[v.Name][^1].Value);
        var (from, pose) = (Start[Info.Input.Name], Info.Variables.Skip(1).ToDictionary(v => v.Name, v => Start[v.Name]));

        // A second input is carried over in steps, so that the nearest assembly is always the same one.
        const int carries = 8;
        for (int k = 1; k <= carries && secondInput is { } wanted && pose is not null; k++)
        {
            pose = Move(from, from, 0, pose, double.Lerp(Start[Info.SecondInput!.Name], wanted, (double)k / carries)) is { } held ? Last(held) : null;
        }

        return pose is null || input == from ? pose : Move(from, input, 1, pose, secondInput) is { } lead && lead.Trace[Info.Input.Name].Count == 2 ? Last(lead) : null;
    }

    private Motion? Move(double first, double last, int steps, Dictionary<string, double> pose, double? secondInput)
    {
        try
        {
            var task = new AnalysisTask { Start = first, Range = last - first, Steps = first == last ? 0 : steps, Assembly = pose };
            IReadOnlyList<Motion> Run(AnalysisTask task) =>
                Type.Accept(new Mover([.. Info.Dimensions.Select(d => Dimensions[d.Name])], secondInput ?? Start.GetValueOrDefault(Info.SecondInput?.Name ?? ""), task));
            var motion = Run(task)[0];

            // Assemblies share a start that is singular, so only the saved number tells them apart. Its pose a moment later is a hint that does.
            double moment = 0.01 * (Info.Input.Kind == QuantityKind.Angle ? Math.Sign(last - first) : last - first);
            bool leavesStart = Math.Abs(first - Travel.First) <= 1e-9 * Math.Abs(last - first) && (last - first) * (Travel.Last - Travel.First) > 0;
            if (leavesStart && motion.Clearance < 1e-3 && Fields.Find("assembly")?.Number() is { } number && motion.Assembly != number
                && Run(new AnalysisTask { Start = first, Range = moment, Steps = 1 }).FirstOrDefault(other => other.Assembly == number) is { } own)
            {
                var later = pose.ToDictionary(v => v.Key, v => v.Value + own.Trace[v.Key][^1].Value - own.Trace[v.Key][0].Value);
                motion = Run(task with { Assembly = later })[0];
            }

            return motion;
        }
        catch (NoDesignException)
        {
            return null;
        }
        catch (InvalidTaskException fault)
        {
            throw Fields.Fault(fault.Message);
        }
    }

    private sealed class Mover(double[] dimensions, double secondInput, AnalysisTask task) : IMechanismVisitor<IReadOnlyList<Motion>>
    {
        public IReadOnlyList<Motion> Visit<T>()
            where T : struct, IMechanism<T> => Analysis.Trace(T.FromDimensions(dimensions).Holding(secondInput), task);
    }
}
