namespace Kinematics.Tasks.Jobs;

/// <summary>The saved design that an analysis names with its keys "result" and "design".</summary>
internal sealed record SavedOrigin(Entry Root, TaskResult Result, DesignResult Design)
{
    /// <summary>The share of a link's length within which a guided point is one of the spec's.</summary>
    private const double SamePoint = 1e-9;

    public static SavedOrigin? Read(Entry root, Mechanisms mechanisms)
    {
        var number = root.Find("design");
        if (root.Find("result") is not { } file)
        {
            return number is null ? null : throw number.Fault("A design's number needs the 'result' that holds it.");
        }

        root.Find("mechanism")?.Refuse("The result holds its own mechanism. Give 'mechanism' or 'result', not both.");

        var result = TaskResult.Load(file.ExistingFile(), mechanisms);
        if (number is { Value: string word } && word.All(char.IsLetter))
        {
            number.Choice("recommended");
            return new SavedOrigin(root, result, result.Practical(number.Fault));
        }

        return new SavedOrigin(root, result, result.Design(number?.Whole() ?? 1, (number ?? file).Fault));
    }

    public Job ReadAnalysis() => new AnalysisJob(Root, Design.Type, Design).Read();

    /// <summary>The point that the design guides, if it is one of the spec's.</summary>
    public string? GuidedPoint()
    {
        if (Design.Record.Performance is not GuidanceRecord guidance)
        {
            return null;
        }

        if (guidance.GuidedLink() is not var (from, to, attachment))
        {
            return Result.Record.Required(Result.Record.Target).Point ?? "P";
        }

        Complex Place(string name) =>
            guidance.Pivots.GetValueOrDefault(name) ?? throw guidance.Source.At("pivots").Missing(name);

        var link = Place(to) - Place(from);
        var guided = Place(from) + link / link.Magnitude * attachment.Frame.Origin;
        return Design
            .Info.Points.Select(point => point.Name)
            .FirstOrDefault(name => (Place(name) - guided).Magnitude < SamePoint * link.Magnitude);
    }

    /// <summary>The design's own error, if the analysis leaves it as it is and measures the same thing.</summary>
    /// <param name="point">The point that the analysis measures, or null for the output.</param>
    public double? OwnError(string? point)
    {
        var input = Root.Section("input");
        var change = Root.Find("dimensions") ?? Root.Find("assembly") ?? input.Find("start") ?? input.Find("range");
        bool measuresTheSame = point is null ? Result.Task == "function" : point == GuidedPoint();
        return change is null && measuresTheSame && Design.Info.SecondInput is null ? Design.Error : null;
    }
}
