namespace Kinematics.Tasks.Results;

/// <summary>The results of function tasks.</summary>
internal static class FunctionResults
{
    /// <summary>A surface is saved on this many lines of y.</summary>
    private const int SurfaceLines = 21;

    /// <summary>The steps of x on each of them.</summary>
    private const int SurfaceSteps = 36;

    public static ResultRecord Result(this Recorder recorder, IEnumerable<FunctionDesign> designs) =>
        recorder.Result(designs, Performance);

    public static ResultRecord PrecisionResult(this Recorder recorder, PrecisionDesignCollection designs) =>
        recorder.Result(designs, WithPrecisionPoints) with
        {
            Precision = new(designs.Conditions, designs.Parameters, designs.IsComplete),
        };

    public static ResultRecord Result(this Recorder recorder, OverlayMap map, MechanismInfo info)
    {
        var (input, output) = (info.Input.Kind, info.Output.Kind);
        RegionRecord Region(OverlayRegion region, int design) =>
            new(
                design,
                input.ToFile(region.InputStart),
                output.ToFile(region.OutputStart),
                [.. region.Cells.Select(cell => new MapCell(cell.Row, cell.Column))]
            );

        var overlay = new OverlayRecord(
            input.ToFile(map.InputStarts),
            output.ToFile(map.OutputStarts),
            [.. map.Errors.Select(row => output.ToFile(row))],
            [.. map.Regions.Select(Region)]
        );
        return recorder.Result(map.Regions.Select(region => region.Design)) with { Overlay = overlay };
    }

    public static TargetRecord Target(FunctionTask task, MechanismInfo info)
    {
        double[] Along(
            double shareOfY,
            int steps,
            Func<(double X, double Y, double Value, double Progress), double> part
        ) => [.. Enumerable.Range(0, steps + 1).Select(k => part(task.Target.Sample((double)k / steps, shareOfY)))];

        if (info.SecondInput is not { } second)
        {
            return new TargetRecord(
                X: Along(0, TargetRecord.Steps, sample => sample.X),
                Y: Along(0, TargetRecord.Steps, sample => sample.Value),
                Progress: Along(0, TargetRecord.Steps, sample => sample.Progress)
            );
        }

        var lines = Enumerable.Range(0, SurfaceLines).Select(line => line / (SurfaceLines - 1.0));
        return new TargetRecord(
            X: Along(0, SurfaceSteps, sample => sample.X),
            Y: [.. lines.Select(line => task.Target.Sample(0, line).Y)],
            Z: [.. lines.Select(line => Along(line, SurfaceSteps, sample => sample.Value))],
            Progress: lines.Select(line => Along(line, SurfaceSteps, sample => sample.Progress)).ToArray(),
            Range2: second.Kind.ToFile(task.SecondInputRange)
        );
    }

    private static FunctionRecord Performance(FunctionDesign design)
    {
        var info = design.Mechanism;
        var (input, output) = (info.Input.Kind, info.Output.Kind);
        var second = info.SecondInput;
        ExchangeRecord[] steps =
        [
            .. design.Steps.Select(step => new ExchangeRecord(
                input.ToFile(step.Inputs),
                step.Level,
                info.Dimensions.ToFile(step.Dimensions)
            )),
        ];
        return new FunctionRecord(
            new DatumRecord(
                input.ToFile(design.InputStart),
                output.ToFile(design.OutputStart),
                second?.Kind.ToFile(design.Start[second.Name])
            ),
            new RangeRecord(input.ToFile(design.InputRange), output.ToFile(design.OutputRange)),
            new FunctionErrorRecord(
                output.ToFile(design.MaxError),
                output.ToFile(design.RmsError),
                design.MaxErrorAt,
                second is null ? null : design.MaxErrorAtY
            ),
            input.ToFile(design.Reach),
            steps.LastOrDefault()?.Level,
            steps is [] ? null : steps
        );
    }

    private static FunctionRecord WithPrecisionPoints(FunctionDesign design)
    {
        var (input, output) = (design.Mechanism.Input.Kind, design.Mechanism.Output.Kind);
        PositionRecord Position(PrecisionPosition position)
        {
            var exact = Enum.GetValues<Matching>().Where(derivative => (position.Match & derivative) != 0);
            string[] match = [.. exact.Select(derivative => Units.Word(derivative))];
            return new(position.X, input.ToFile(position.Input), output.ToFile(position.Output), match);
        }

        var respacing = design.Respacing.Select(step => new RespacingRecord(
            [.. step.Points],
            output.ToFile(step.Extrema)
        ));
        return Performance(design) with
        {
            PrecisionPoints = [.. design.PrecisionPoints],
            Positions = [.. design.Positions.Select(Position)],
            Respacing = design.Respacing.Count > 0 ? [.. respacing] : null,
        };
    }
}
