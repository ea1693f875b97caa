using Kinematics.Synthesis;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "dwell".</summary>
internal sealed class DwellJob(Entry root) : IMechanismVisitor<Job>
{
    public static readonly string[] Keys = ["method", "target", "input", "dimensions", "limits", "search", "modules"];

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var info = T.Info;
        bool byModules = root.Find("method")?.Choice("optimisation", "optimization", "modules") == "modules";
        string method = byModules ? "modules" : "optimisation";
        CommonKeys.RefuseSettings(root, method, [byModules ? "search" : "modules"]);
        var target = root.Required("target").Allowing("dwell", "stroke", "stroke_tolerance", "extreme");
        var start = root.Section("input").Allowing("start").Find("start");
        string[] held = byModules ? ["o1a", "o2x", "o2y", "o3c"] : [];
        var task = new DwellTask
        {
            Windows = target.Required("dwell").List("windows, such as [[325, 45]]").ConvertAll(Window),
            Stroke = target.Required("stroke").Number(info.Output.Kind),
            StrokeTolerance = target.Find("stroke_tolerance")?.Number(info.Output.Kind, Takes.HalfWidth),
            OtherExtreme = target.Find("extreme")?.Number(QuantityKind.Angle),
            InputStart = start?.Bounds(QuantityKind.Angle, byModules ? Takes.Number : Takes.Bounds) ?? 0,
            Dimensions = CommonKeys.Dimensions(root, info, held),
            Limits = CommonKeys.Limits(root, info),
        };
        task.Validate(info);
        return new Job(
            byModules ? Modules(task, info) : Optimisation<T>(task),
            method,
            DwellResults.Target(task, info)
        );
    }

    private static DwellWindow Window(Entry entry)
    {
        var (enter, leave) = entry.Ends("a window, such as [325, 45], inside the list of windows", QuantityKind.Angle);
        return new DwellWindow(enter, leave);
    }

    private Work Optimisation<T>(DwellTask task)
        where T : struct, IMechanism<T>
    {
        var options = CommonKeys.Search(root.Section("search"));
        return (control, recorder) =>
            recorder.Result(DwellSynthesis.Optimize<T>(task, control.Apply(options), control.Progress));
    }

    private Work Modules(DwellTask task, MechanismInfo info)
    {
        if (info != StephensonIII.Info)
        {
            throw new InvalidTaskException(
                "method",
                "The modules belong to the built-in StephensonIII. For other mechanisms, use optimisation."
            );
        }

        var settings = root.Section("modules").Allowing("extremes", "swing", "c");
        var (middle, other) = settings.Required("extremes").Pair("[in the dwell, the other]", QuantityKind.Angle);
        var choices = new DwellChoices
        {
            DwellExtreme = middle,
            OtherExtreme = other,
            Swing = settings.Required("swing").Number(QuantityKind.Angle),
            Rest = settings.Required("c").Pair("[x, y]"),
        };
        DwellModules.Validate(task, choices);
        return (_, recorder) => recorder.Result(DwellModules.Synthesize(task, choices));
    }
}
