using Kinematics.Synthesis;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "dwell".</summary>
internal sealed class DwellJob(Entry root) : IMechanismVisitor<Job>
{
    public static readonly string[] Keys = ["method", "target", "input", "dimensions", "limits", "search", "modules"];

    public Job Visit<T>()
        where T : struct, IMechanism<T>
    {
        var info = T.Info;
        string method =
            root.Find("method")?.Choice("optimisation", "optimization", "modules") == "modules"
                ? "modules"
                : "optimisation";
        CommonKeys.RefuseSettings(root, method, [method == "modules" ? "search" : "modules"]);
        var target = root.Required("target").Allowing("dwell", "stroke", "stroke_tolerance", "extreme");
        var start = root.Section("input").Allowing("start").Find("start");
        string[] held = method == "modules" ? DwellModules.GivenDimensions(MechanismType.Of<T>()) : [];
        var task = new DwellTask
        {
            Windows = target.Required("dwell").List("windows, such as [[325, 45]]").ConvertAll(Window),
            Stroke = target.Required("stroke").Number(info.Output.Kind),
            StrokeTolerance = target.Find("stroke_tolerance")?.Number(info.Output.Kind, Takes.HalfWidth),
            OtherExtreme = target.Find("extreme")?.Number(QuantityKind.Angle),
            InputStart = start?.Bounds(QuantityKind.Angle, method == "modules" ? Takes.Number : Takes.Bounds) ?? 0,
            Dimensions = CommonKeys.Dimensions(root, info, held),
            Limits = CommonKeys.Limits(root.Section("limits"), info),
        };
        task.Validate(info);
        return new Job("dwell", method, info, method == "modules" ? Modules<T>(task) : Optimisation<T>(task))
        {
            WriteTarget = json => WriteTarget(json, task, info),
        };
    }

    private static DwellWindow Window(Entry entry)
    {
        var (enter, leave) = entry.Ends("a window, such as [325, 45], inside the list of windows", QuantityKind.Angle);
        return new DwellWindow(enter, leave);
    }

    private Func<Control, Result> Optimisation<T>(DwellTask task)
        where T : struct, IMechanism<T>
    {
        var options = CommonKeys.Search(root.Section("search"));
        return control => new DwellResult(
            Outcome.Of<T>(DwellSynthesis.Optimize<T>(task, control.Apply(options), control.Progress))
        );
    }

    private Func<Control, Result> Modules<T>(DwellTask task)
        where T : struct, IMechanism<T>
    {
        var settings = root.Section("modules").Allowing("extremes", "swing", "c");
        var (middle, other) = settings.Required("extremes").Pair("[in the dwell, the other]", QuantityKind.Angle);
        var choices = new DwellChoices
        {
            DwellExtreme = middle,
            OtherExtreme = other,
            Swing = settings.Required("swing").Number(QuantityKind.Angle),
            Rest = settings.Required("c").Pair("[x, y]"),
        };
        var solve = DwellModules.Prepare(MechanismType.Of<T>(), task, choices);
        return _ => new DwellResult(Outcome.Of<T>(solve()));
    }

    private static void WriteTarget(JsonFields json, DwellTask task, MechanismInfo info)
    {
        json.Rows(
            "dwell",
            task.Windows.Select(window =>
                new[] { window.Enter, window.Leave }.Select(end => Units.ToFile(QuantityKind.Angle, end))
            )
        );
        json.Number("stroke", task.Stroke, info.Output.Kind);
    }
}
