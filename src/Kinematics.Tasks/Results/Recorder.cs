namespace Kinematics.Tasks.Results;

/// <summary>
/// Records a method's designs in the units of files, with what a builder needs to know of each: its sensitivity, its
/// error within the task's tolerances, and its forces.
/// </summary>
/// <param name="head">The task's result without designs.</param>
/// <param name="root">The task.</param>
/// <param name="saved">The saved design that it analyses, if any.</param>
/// <param name="progress">Is told how far the search for a practical design has come.</param>
internal sealed class Recorder(ResultRecord head, Entry root, SavedOrigin? saved, IProgress<double>? progress)
{
    public ResultRecord Head => head;

    public ResultRecord Result<TDesign>(IEnumerable<TDesign> designs, Func<TDesign, Performance> performance)
        where TDesign : Design => Listing([.. designs], design => Record(design, performance(design)));

    /// <summary>A result with these designs. If they leave a choice, it has the best practical one too.</summary>
    /// <param name="designs">What a method found.</param>
    /// <param name="record">Records one of them.</param>
    /// <param name="otherwise">Seeks a practical design in another way, if the method gives none.</param>
    public ResultRecord Listing<TDesign>(
        IReadOnlyList<TDesign> designs,
        Func<TDesign, DesignRecord> record,
        Func<TDesign?>? otherwise = null
    )
        where TDesign : Design
    {
        bool hasChoice = Practicality.LeavesChoice(designs) || (otherwise is not null && designs.Count > 0);
        if (!hasChoice || !CommonKeys.Recommends(root.Section("search")))
        {
            return head with { Designs = [.. designs.Select(record)] };
        }

        DesignRecord Judged(TDesign design) => record(design) with { Drawbacks = [.. Practicality.Drawbacks(design)] };
        DesignRecord[] records = [.. designs.Select(Judged)];
        var best = records[0].Drawbacks is [] ? null : Practicality.Recommend(designs, progress) ?? otherwise?.Invoke();
        return head with
        {
            Designs = records,
            Recommended = best is null ? null : Array.Find(records, listed => listed.Simulated == best) ?? Judged(best),
        };
    }

    public DesignRecord Record(Design design, Performance performance)
    {
        var info = design.Mechanism;
        var input = info.Input.Kind;
        var tolerances = new ToleranceKeys(root, info);
        string? point = tolerances.Point ?? saved?.GuidedPoint();
        var sensitivity = Sensitivity.Of(design, point);
        var tolerance = tolerances.Tolerances is { } given ? ToleranceAnalysis.Of(design, given, point) : null;
        var error = sensitivity.Kind;
        return new DesignRecord(
            Mechanism: null,
            Family: null,
            Links: null,
            info.Dimensions.ToFile(design.Dimensions),
            info.AllVariables().ToFile(design.Start),
            new Travel(input.ToFile(design.Travel.First), input.ToFile(design.Travel.Last)),
            design.Assembly,
            Met: design is Motion ? null : design.Defects.Count == 0,
            [.. design.Defects.Select(defect => Record(defect, input))],
            [.. design.Warnings],
            info.Measures.Zip(design.Measures.Values)
                .ToDictionary(m => m.First.Name, m => m.First.Kind.ToFile(m.Second)),
            Units.Degrees(design.Clearance),
            Grashof.Of(design) is { } grashof ? Units.Word(grashof) : null,
            performance,
            GoalResults.Requirements(design),
            sensitivity.Digits,
            info.Dimensions.ToDictionary(
                d => d.Name,
                d => error.ToFile(sensitivity.Dimensions[d.Name]) / d.Kind.ToFile(1)
            ),
            tolerance is null ? null : Record(tolerance, design, error, point),
            Record(Forces.Of(design, LoadKeys.Read(root, info, saved?.GuidedPoint())), input),
            GoalResults.Expressions(design),
            Spec: null
        )
        {
            Simulated = design,
            ErrorKind = error,
            RoundingError = error.ToFile(sensitivity.Rounding),
        };
    }

    private static DefectRecord Record(Defect defect, QuantityKind input) =>
        new(Units.Word(defect.Kind), input.ToFile(defect.Input ?? double.NaN), defect.Message);

    private static ForcesRecord Record(Forces forces, QuantityKind input)
    {
        ExtremeRecord At(Extreme extreme) => new(extreme.Value, input.ToFile(extreme.Input));

        var unloaded = new ForcesRecord(input.ToFile(forces.Inputs), [.. forces.Advantage], At(forces.LeastAdvantage));
        return forces.Effort.Count == 0
            ? unloaded
            : unloaded with
            {
                Torque = [.. forces.Effort],
                LeastTorque = At(forces.LeastEffort),
                GreatestTorque = At(forces.GreatestEffort),
            };
    }

    private ToleranceRecord Record(ToleranceAnalysis tolerance, Design design, QuantityKind error, string? point)
    {
        var info = design.Mechanism;
        AngleToleranceRecord OfAngle(ToleranceAnalysis angle) =>
            new(
                Units.Degrees(angle.WorstCase),
                Units.Degrees(angle.Statistical),
                info.Dimensions.ToFile(angle.Deviations),
                QuantityKind.Angle.ToFile(angle.Band)
            );

        return new ToleranceRecord(
            info.Dimensions.ToFile(tolerance.Given),
            tolerance.Assembles,
            info.Input.Kind.ToFile(tolerance.JamsAt ?? double.NaN),
            Units.Degrees(tolerance.Clearance),
            info.Input.Kind.ToFile(tolerance.Inputs),
            error.ToFile(tolerance.WorstCase),
            error.ToFile(tolerance.Statistical),
            info.Dimensions.ToFile(tolerance.Deviations),
            error.ToFile(tolerance.Band),
            tolerance.BodyAngle is { } body ? OfAngle(body) : null,
            Of: design is Motion or GoalDesign ? point ?? info.Output.Name : null,
            WithSavedError: saved?.OwnError(point) is { } own ? error.ToFile(tolerance.WorstCase + own) : null
        );
    }
}
