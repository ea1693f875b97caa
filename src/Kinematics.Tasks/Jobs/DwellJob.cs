namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "dwell".</summary>
internal sealed class DwellJob(Entry root, MechanismType type)
{
    public static readonly string[] Keys = ["method", "target", "input", "dimensions", "limits", "search", "modules"];

    private readonly MechanismInfo info = type.Info;

    public Job Read()
    {
        bool byModules = root.Find("method")?.Choice("optimisation", "optimization", "modules") == "modules";
        string method = byModules ? "modules" : "optimisation";
        CommonKeys.RefuseSettings(root, method, [byModules ? "search" : "modules"]);
        var target = root.Required("target").Allowing("dwell", "stroke", "stroke_tolerance", "extreme");
        var start = root.Section("input").Allowing("start").Find("start");
        string[] held = byModules ? DwellModules.GivenDimensions(type) : [];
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
        var work = byModules ? Modules(task) : Optimisation(task);
        return new Job(work, method, DwellResults.Target(task, info), LongWindows(task));
    }

    /// <summary>What is made of windows whose ends lie more than a turn apart, if there are any.</summary>
    private static string? LongWindows(DwellTask task)
    {
        static string Show(double angle) => Quantity.Show(QuantityKind.Angle, angle);
        static string Told(DwellWindow window) =>
            $"The window from {Show(window.Enter)} to {Show(window.Leave)} spans more than a turn. Whole turns do not "
            + $"count, so the output rests for {Show(window.Length)}, until {Show(window.Enter + window.Length)}.";

        var told = task.Windows.Where(window => Math.Abs(window.Leave - window.Enter) > Math.Tau).Select(Told).ToList();
        return told.Count > 0 ? string.Join(' ', told) : null;
    }

    private static DwellWindow Window(Entry entry)
    {
        var (enter, leave) = entry.Ends("a window, such as [325, 45], inside the list of windows", QuantityKind.Angle);
        return new DwellWindow(enter, leave);
    }

    private Work Optimisation(DwellTask task)
    {
        var options = CommonKeys.Search(root.Section("search"));
        return (control, recorder) => recorder.Result(DwellSynthesis.Search(type, task, control.Workers(options)));
    }

    private Work Modules(DwellTask task)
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
        var solve = DwellModules.Prepare(type, task, choices);
        return (_, recorder) => recorder.Result(solve());
    }
}
