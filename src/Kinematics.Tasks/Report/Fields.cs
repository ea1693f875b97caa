using System.Numerics;
using System.Text.Json;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report;

/// <summary>Readers for the shapes of field that only a report needs. They leave numbers in the units of files.</summary>
internal static class Fields
{
    /// <summary>NaN if the field is absent.</summary>
    public static double Optional(this Field field, string key) => field.Find(key)?.Number() ?? double.NaN;

    public static List<Field> List(this Field field, string key) => field.Find(key)?.Items() ?? [];

    public static bool Flag(this Field field, string key) =>
        field.Find(key) is { } flag
        && flag.Value.ValueKind switch
        {
            JsonValueKind.True => true,
            JsonValueKind.False => false,
            _ => throw flag.Fault("Expected true or false."),
        };

    public static List<(string Name, Field? Value)> Members(this Field? field) => field?.Members() ?? [];

    public static Complex? Place(this Field field) =>
        field.Value.ValueKind == JsonValueKind.Null ? null : field.Point();

    /// <summary>A list of a given length.</summary>
    public static List<Field> Exactly(this Field field, int count) =>
        field.Items() is var items && items.Count == count ? items : throw field.Fault($"Expected {count} items.");

    /// <summary>A list of numbers that is long enough to draw.</summary>
    public static double[] Samples(this Field field) =>
        field.Numbers() is { Length: > 1 } numbers ? numbers : throw field.Fault("Expected two numbers or more.");

    /// <summary>A frame written as [x, y, degrees].</summary>
    public static Frame Pose(this Field field)
    {
        double[] pose = field.Numbers(3);
        return new Frame(pose[0], pose[1], double.DegreesToRadians(pose[2]));
    }
}
