namespace Kinematics.Tasks.Export;

/// <summary>One design of a result, moved again, from which each exported file is made.</summary>
internal sealed class DesignExport
{
    /// <summary>Sizes from this up would overflow a drawing's arithmetic.</summary>
    public const double GreatestSize = 1e30;

    private readonly Action<string> tell;
    private readonly Motion motion;

    /// <summary>Checks the options, and warns of what is wrong with the design.</summary>
    /// <param name="result">The result.</param>
    /// <param name="options">What the user chose.</param>
    /// <param name="tell">Is given each warning and note, as a line that names the result's file.</param>
    /// <exception cref="InputException">The options do not fit the result, or it is damaged.</exception>
    public DesignExport(TaskResult result, ExportOptions options, Action<string> tell)
    {
        this.tell = tell;
        Result = result;
        Options = options;
        Design = options.Recommended
            ? result.Practical(result.Record.Fault)
            : result.Design(options.Design, result.Record.Fault);
        string subject = options.Recommended ? "The recommended design" : $"Design {options.Design}";
        Unit = result.Unit ?? Array.Find(LengthUnit.All, known => known.Name == options.Unit);
        if (OptionsFault() is { } fault)
        {
            throw new InputException($"error: {fault}");
        }

        // An analysis keeps its own steps if they are finer.
        int steps = (Design.Record.Performance as AnalysisRecord)?.Traced(Design.Info.Input.Name).Length - 1 ?? 0;
        motion = Design.Trace(Math.Max(TargetRecord.Steps, steps))
            ?? throw Design.Record.Fault("The linkage does not assemble with these dimensions.");
        Drawn = new Trajectories(Design, motion);

        foreach (var defect in Design.Record.Defects)
        {
            Warn($"{subject} has a defect. {defect.Message}");
        }

        if (Design.IsSubstitute)
        {
            Warn($"{subject} does not meet its task. It is only among the nearest that were found.");
        }

        foreach (var track in Drawn.RemoveBroken())
        {
            Warn($"The point {track.Name} has no place in some poses, so the drawings leave it out.");
        }
    }

    public TaskResult Result { get; }

    public ExportOptions Options { get; }

    public DesignResult Design { get; }

    public LengthUnit? Unit { get; }

    /// <summary>The points that exist in every pose.</summary>
    public Trajectories Drawn { get; }

    public string Caption => $"{Result.Record.Title ?? Design.Info.Name}, {Label}";

    private string Label => Options.Recommended ? "recommended design" : $"design {Options.Design}";

    private string FileName => Options.Recommended ? "recommended" : $"design-{Options.Design}";

    /// <summary>The files of the chosen design, or else those of design 1 and of any recommended one.</summary>
    /// <inheritdoc cref="DesignExport(TaskResult, ExportOptions, Action{string})"/>
    public static IEnumerable<(string Name, string Text)> Of(
        TaskResult result,
        ExportOptions options,
        Action<string> tell
    )
    {
        List<DesignExport> exports = [new(result, options, tell)];
        if (options is { Number: null, Recommended: false } && result.Recommended is not null)
        {
            exports.Insert(0, new DesignExport(result, options with { Recommended = true }, tell));
        }

        return exports.SelectMany(export => export.Files());
    }

    /// <summary>Each file is made as it is asked for.</summary>
    public IEnumerable<(string Name, string Text)> Files()
    {
        foreach (var format in Options.Formats.Distinct())
        {
            string extension = Units.Word(format);
            if (format != ExportFormat.Csv && Drawn.Tracks.Count == 0)
            {
                Warn($"There is no {extension.ToUpperInvariant()} drawing, because {Design.Info.Name} has no points.");
                continue;
            }

            string text = format switch
            {
                ExportFormat.Csv => new CsvTrace(this, new Trajectories(Design, motion)).Text(),
                ExportFormat.Svg => new AnimatedSvg(Drawn, Result.Record.Target).Draw(Caption),
                _ => DxfDrawing.Of(this),
            };
            yield return ($"{FileName}.{extension}", text);
        }
    }

    public void Warn(string message) => tell($"{Result.Record.Source.File}: warning: {message}");

    public void Note(string message) => tell($"{Result.Record.Source.File}: note: {message}");

    /// <summary>A distance with its unit, if there is one.</summary>
    public string Show(double distance, int digits = 3) =>
        $"{Units.Show(QuantityKind.Length, distance, digits)} {Unit?.Name}".TrimEnd();

    private string? OptionsFault()
    {
        static bool IsSize(double? size) => size is null or (> 0 and < GreatestSize);
        return Options switch
        {
            _ when !IsSize(Options.Hole) || !IsSize(Options.Width) =>
                "The hole and the width must be positive numbers.",
            _ when Options.Width <= Options.Hole => "--width must be greater than --hole.",
            { Unit: null } => null,
            _ when Unit is null => $"Unknown unit '{Options.Unit}'.",
            _ when Unit.Name != Options.Unit =>
                $"The result's distances are in {Unit.Name}, and --unit does not convert them.",
            _ => null,
        };
    }
}
