using Kinematics.LinearForms;
using Kinematics.Overlays;
using Kinematics.PrecisionPoints;
using Kinematics.Problems;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "function".</summary>
internal sealed class FunctionJob(Entry root, MechanismType type)
{
    public static readonly string[] Keys =
    [
        "method",
        "target",
        "input",
        "input2",
        "output",
        "dimensions",
        "limits",
        "search",
        "chebyshev",
        "precision",
        "overlay",
    ];

    private readonly MechanismInfo info = type.Info;

    public Job Read()
    {
        string method = root.Find("method")?.Choice("minimax", "least-squares", "chebyshev", "precision", "overlay")
            ?? "minimax";

        // Every method but chebyshev searches, and so takes [search] beside its own table.
        string[] tables = [method == "chebyshev" ? "search" : "chebyshev", "precision", "overlay"];
        CommonKeys.RefuseSettings(root, method, tables.Except([method]));

        var second = CommonKeys.SecondInput(root, info)?.Allowing("start", "range");
        var target = new FunctionTarget(root, info, isOverlay: method == "overlay");
        var task = ReadTask(method, target, second);
        task.Validate(info);
        return new Job(Method(method, task, target), method, FunctionResults.Target(task, info), target.Notice);
    }

    private static Spacing ReadSpacing(Entry table, FunctionTarget target)
    {
        int? count = table.Find("count")?.Whole();
        var points = table.Find("points");
        string? spacing = table.Find("spacing")?.Choice("chebyshev", "equal", "given");
        if (points is null && spacing != "given")
        {
            return spacing == "equal" ? Spacing.Equal(count) : Spacing.Chebyshev(count);
        }

        points = table.Required("points");
        points.Require(
            spacing is null or "given",
            $"Points are given, but the spacing is '{spacing}'. Leave out 'points' or 'spacing'."
        );
        var given = points.List("a list of values of x").ConvertAll(point => ReadPoint(point, target));
        return count is null || count == given.Count
            ? Spacing.At(given)
            : throw points.Fault($"There are {given.Count} points, but the count is {count}.");
    }

    private static (double X, Matching Match) ReadPoint(Entry point, FunctionTarget target)
    {
        if (point.Value is not OrderedDictionary<string, Entry>)
        {
            return (target.ReadX(point), Matching.Position);
        }

        static Matching With(Matching match, Entry word) =>
            match | Enum.Parse<Matching>(word.Choice("position", "velocity", "acceleration", "jerk"), ignoreCase: true);

        var words = point.Allowing("x", "match").Find("match")?.List("a list such as [\"position\", \"velocity\"]");
        return (target.ReadX(point.Required("x")), words?.Aggregate(Matching.None, With) ?? Matching.Position);
    }

    private FunctionTask ReadTask(string method, FunctionTarget target, Entry? second)
    {
        Entry Side(string key) =>
            (target.Ranges is null ? root.Required(key) : root.Section(key)).Allowing("start", "range");

        Bounds Range(Entry side, QuantityKind kind, double? usual) =>
            usual is { } range && side.Find("range") is null
                ? kind.FromFile(range)
                : side.Required("range").Bounds(kind, method == "precision" ? Takes.TravelOrBounds : Takes.Travel);

        // The chebyshev method is linear only with the starts and some dimensions given.
        var starts = method == "chebyshev" ? Takes.Number : Takes.Bounds;
        string[] held = method == "chebyshev" ? [.. info.Kernels.Held.Select(d => info.Dimensions[d].Name)] : [];
        var input = Side("input");
        var output = Side("output");
        return new FunctionTask
        {
            Target = target.Target,
            SecondInputStart = second?.Find("start")?.Bounds(info.SecondInput!.Kind, starts) ?? Bounds.Free,
            SecondInputRange = second?.Required("range").Number(info.SecondInput!.Kind, Takes.Travel) ?? 0,
            InputStart = input.BoundsOf("start", info.Input.Kind, starts),
            InputRange = Range(input, info.Input.Kind, target.Ranges?.Input),
            OutputStart = output.BoundsOf("start", info.Output.Kind, starts),
            OutputRange = Range(output, info.Output.Kind, target.Ranges?.Output),
            Dimensions = CommonKeys.Dimensions(root, info, held),
            Limits = CommonKeys.Limits(root, info),
        };
    }

    private Work Method(string method, FunctionTask task, FunctionTarget target)
    {
        var options = CommonKeys.Search(root.Section("search"));
        var settings = root.Section(method);
        switch (method)
        {
            case "chebyshev":
                string? word = settings.Allowing("exchange").Find("exchange")?.Choice("full", "interior");
                var exchange = word == "interior" ? Exchange.Interior : Exchange.Full;
                return (_, recorder) => recorder.Result([ChebyshevMethod.Run(type, task, exchange, default)]);
            case "precision":
                var spacing = ReadSpacing(settings.Allowing("count", "spacing", "points", "respace"), target);
                spacing = settings.Find("respace")?.Flag() == true ? spacing.Respaced() : spacing;
                return (control, recorder) =>
                    recorder.PrecisionResult(new PrecisionMethod(type, task, spacing, control.Workers(options)).Run());
            case "overlay":
                int? steps = settings.Allowing("steps").Find("steps")?.Whole();
                return (control, recorder) =>
                    recorder.Result(new OverlayMethod(type, task, steps, control.Workers(options)).Run(), info);
            default:
                var norm = method == "minimax" ? Norm.Worst : Norm.RootMeanSquare;
                var tolerances = new ToleranceKeys(root, info).Minimised;
                return (control, recorder) =>
                    recorder.Result(FunctionSynthesis.Search(type, task, norm, control.Workers(options), tolerances));
        }
    }
}
