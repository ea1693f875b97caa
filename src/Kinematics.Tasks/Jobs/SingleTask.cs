namespace Kinematics.Tasks.Jobs;

/// <summary>A task for one mechanism, or for none: its kind's job, and the keys that all kinds share.</summary>
internal sealed class SingleTask : ITask
{
    /// <summary>About the share of a search's time that has passed when that for a practical design begins.</summary>
    private const double FirstSearch = 0.7;

    private readonly Entry root;
    private readonly MechanismType? type;
    private readonly SavedOrigin? saved;
    private readonly GoalKeys? goal;
    private readonly Job job;

    /// <summary>The task for this mechanism, whichever it names itself.</summary>
    public SingleTask(Entry task, MechanismType? type, Mechanisms mechanisms, SavedOrigin? saved = null)
    {
        var kind = TaskKind.Of(task);
        goal = kind.TakesGoal ? new GoalKeys(task, type!.Info) : null;
        root = goal?.Compiled(mechanisms) ?? task;
        this.type = type;
        this.saved = saved;
        job = Placed(() => saved?.ReadAnalysis() ?? kind.Read(root, type));
        goal?.CheckMethod(job.Method);
        var load = type is null ? null : Placed(root, () => CheckService(type.Info));
        Head = new ResultRecord(
            ResultRecord.CurrentFormat,
            kind.Name,
            type?.Info.Name,
            job.Method,
            root.Find("title")?.Text() ?? saved?.Result.Title,
            root.Find("unit")?.Choice(LengthUnit.Names) ?? saved?.Result.Record.Unit,
            Stopped: null,
            Notices.Of(job.Notice),
            Designs: [],
            Target: job.Target,
            Load: load is null ? null : new LoadRecord(load.Output, load.Force, load.Point, load.BodyTorque),
            Spec: type?.Info.Spec
        );
    }

    /// <summary>Its result without designs.</summary>
    public ResultRecord Head { get; }

    public IEnumerable<MechanismType> Loaded => type is null ? [] : [type];

    public static SingleTask Read(Entry root, Mechanisms mechanisms)
    {
        if (SavedOrigin.Read(root, mechanisms) is { } saved)
        {
            return new SingleTask(root, saved.Design.Type, mechanisms, saved);
        }

        if (TaskKind.Of(root).Reader is null)
        {
            return new SingleTask(root, type: null, mechanisms);
        }

        return new SingleTask(root, MechanismOf(root, mechanisms), mechanisms);
    }

    public static MechanismType MechanismOf(Entry root, Mechanisms mechanisms)
    {
        var name = root.Required("mechanism");
        return mechanisms.Find(
            Mechanisms.IsSpecFile(name.Text()) ? name.ExistingFile() : name.Text(),
            GoalKeys.Words(root)
        ) ?? throw name.Fault(Mechanisms.Unknown(name.Text()));
    }

    /// <summary>The runtime names the key at fault, and the file knows where that is.</summary>
    public static TResult Placed<TResult>(Entry root, Func<TResult> work)
    {
        try
        {
            return work();
        }
        catch (InvalidTaskException fault)
        {
            var entry = root.Nearest(fault.Key);
            if (fault.Row is { } row && entry.Value is List<Entry> rows && row < rows.Count)
            {
                entry = rows[row];
            }

            string formula = entry is { Key: "target.y" or "target.z", IsText: true } ? $"In {entry.Quoted}: " : "";
            throw entry.Fault(formula + MethodAdvice.Completed(root, fault.Message));
        }
    }

    public ResultRecord Solve(Control control)
    {
        var result = Run(control);
        bool isStopped = control.IsStopped;
        string? advice = RecommendationText.Of(result, design => Criteria(design, result.Method), isStopped);
        return result with
        {
            Advice = advice,
            Stopped = isStopped ? true : null,
            Notices = Notices.Of(
                job.Notice,
                isStopped ? Notices.Stopped : null,
                result.Substitution,
                result.Obstacle,
                result.Runaway,
                advice
            ),
        };
    }

    private TResult Placed<TResult>(Func<TResult> work) => Placed(root, goal is null ? work : () => goal.Placed(work));

    private ResultRecord Run(Control control)
    {
        bool recommends = TaskKind.Of(root).Keys.Contains("search") && CommonKeys.Recommends(root.Section("search"));
        var first = recommends ? control with { Progress = Stage.Of(control.Progress, 0, FirstSearch) } : control;
        var second = recommends ? Stage.Of(control.Progress, FirstSearch, 1) : null;
        try
        {
            var result = Placed(() => job.Run(first, new Recorder(Head, root, saved, second)));
            second?.Report(1);
            return result;
        }
        catch (NoDesignException none)
        {
            return Head with { Obstacle = MethodAdvice.Completed(root, none.Message) };
        }
    }

    /// <summary>The figures that the search made small, which count tolerances if the task minimises those.</summary>
    private Criterion[] Criteria(DesignRecord design, string? method) =>
        new ToleranceKeys(root, type!.Info).Minimised is not null && design.Tolerance is { } tolerance
            ? [new("worst-case error", tolerance.WorstCase, design.ErrorKind)]
            : design.Performance.Criteria(method, type.Info.Output.Kind);

    /// <summary>Refuses bad tolerances and a bad load before any work is done.</summary>
    private Load? CheckService(MechanismInfo info)
    {
        new ToleranceKeys(root, info).Check(job.Method);
        var load = LoadKeys.Read(root, info, saved?.GuidedPoint());
        load?.Validate(info);
        return load;
    }
}
