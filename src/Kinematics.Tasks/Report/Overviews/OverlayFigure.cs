namespace Kinematics.Tasks.Report.Overviews;

/// <summary>The overlay method's map of errors, with each design's number on its best cell.</summary>
internal static class OverlayFigure
{
    public static Map Of(OverlayRecord overlay, MechanismInfo info, Wording words)
    {
        double[] xs = overlay.InputStarts;
        double[] ys = overlay.OutputStarts;
        var rows = overlay.Exactly(overlay.Errors, ys.Length);
        bool IsOnMap(MapCell cell) => (uint)cell.Row < ys.Length && (uint)cell.Column < xs.Length;
        MapMark Best(RegionRecord region) =>
            region.Cells is [var cell, ..] && IsOnMap(cell)
                ? new MapMark(Wording.Plain(region.Design + 1.0), xs[cell.Column], ys[cell.Row])
                : throw region.Fault(nameof(region.Cells), "Expected cells of the map.");
        Axis Start(Quantity variable) => new($"start of {variable.Name}", words.Unit(variable.Kind));

        return new Map(
            "Overlay: the least worst error for each pair of starts",
            Start(info.Input),
            Start(info.Output),
            xs,
            ys,
            Array.ConvertAll(rows, errors => overlay.Exactly(errors, xs.Length)),
            words.Unit(info.Output.Kind),
            Signed: false
        )
        {
            Marks = [.. overlay.Regions.Select(Best)],
            Note = "A number marks the best cell of that design's region. In a blank cell no linkage was found.",
        };
    }
}
