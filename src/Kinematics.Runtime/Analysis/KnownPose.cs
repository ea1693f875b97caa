using Kinematics.Tolerancing;
using Kinematics.Tracking;

namespace Kinematics;

/// <summary>A pose that fixes an assembly, such as a saved design's start or a spec's sketch.</summary>
/// <param name="Input">Its input.</param>
/// <param name="Unknowns">Its unknowns, or rough values of some.</param>
/// <param name="Range">How far the input moves on from it.</param>
internal sealed record KnownPose(double Input, IReadOnlyDictionary<string, double> Unknowns, double Range)
{
    /// <summary>Its <see cref="Design.Assembly"/>. Assemblies share a pose that is singular, and then only this tells them apart.</summary>
    public int? Assembly { get; init; }

    /// <summary>Its second input, if that may differ from the one which the linkage holds.</summary>
    public double? SecondInput { get; init; }

    /// <summary>The task with a hint that keeps it on this assembly. Null if the linkage cannot move from here to its start.</summary>
    /// <exception cref="InvalidTaskException">The task or this pose is not valid.</exception>
    public AnalysisTask? Continue<T>(T linkage, AnalysisTask task)
        where T : struct, IMechanism<T>
    {
        var own = new AnalysisTask
        {
            Start = Input,
            Range = Range,
            Assembly = Unknowns,
        };
        task.Validate(linkage);
        own.Validate(linkage);
        double shift = linkage.HeldInput - SecondInput ?? 0;
        if (T.Info.SecondInput is { Kind: QuantityKind.Angle } && Math.Abs(shift) > AnalysisTask.MostTurns * Math.Tau)
        {
            throw new InvalidTaskException(
                "input2",
                $"The second input must move by at most {AnalysisTask.MostTurns} turns."
            );
        }

        if (
            Start(SecondInput is { } held ? linkage.Holding(held) : linkage, own) is not { } origin
            || Route.Shift(origin, shift) is not { } tracker
        )
        {
            return null;
        }

        var lead = task.Start == Input ? null : new Survey<T>(tracker, Input, task.Start);
        return lead is { ReachesLast: false }
            ? null
            : task with
            {
                Assembly = T
                    .Info.Variables.Zip(AssemblyHint.Judged(lead?.Last ?? tracker, task))
                    .Skip(1)
                    .ToDictionary(v => v.First.Name, v => v.Second),
            };
    }

    private Tracker<T>? Start<T>(T linkage, AnalysisTask own)
        where T : struct, IMechanism<T>
    {
        var trackers = Assemblies.DependentGroup(linkage) is null ? AssemblyHint.Candidates(linkage, own) : [];
        bool HasNumber(Tracker<T> tracker) =>
            Assemblies.NumberOf(Survey<T>.JustAfter(tracker, Input + Range)) == Assembly;
        bool isShared = Assembly is not null && trackers.Exists(AssemblyHint.IsShared);
        return AssemblyHint.Nearest(
            isShared && trackers.FindAll(HasNumber) is { Count: > 0 } numbered ? numbered : trackers,
            own
        );
    }
}
