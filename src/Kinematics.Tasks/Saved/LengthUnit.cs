namespace Kinematics.Tasks.Saved;

/// <summary>A value of a task's key "unit", with its size and its code in a DXF header.</summary>
internal sealed record LengthUnit(string Name, double Millimetres, int DxfCode, bool IsMetric = true)
{
    public static LengthUnit[] All { get; } =
    [
        new("mm", 1, 4),
        new("cm", 10, 5),
        new("m", 1000, 6),
        new("in", 25.4, 1, IsMetric: false),
        new("ft", 304.8, 2, IsMetric: false),
    ];

    public static string[] Names => Array.ConvertAll(All, unit => unit.Name);
}
