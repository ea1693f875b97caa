using System.Numerics;
using Kinematics.Synthesis;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "euler-savary", which has no mechanism.</summary>
internal static class EulerSavaryJob
{
    public static readonly string[] Keys = ["points"];
    public static readonly string[] Names = ["pole", "point", "centre", "inflection"];

    public static Job Read(Entry root)
    {
        if (root.Find("mechanism") is { } stray)
        {
            throw stray.Fault("The Euler-Savary equation holds for any mechanism. Leave this out.");
        }

        var table = root.Required("points").Allowing(Names);
        PlanePoint[] given = [.. Names.Select(table.Find).OfType<Entry>().Select(ReadPoint)];
        if (given is not [var first, var second, var third])
        {
            throw table.Fault(
                $"Give three of {string.Join(", ", Names)}, and the fourth is found. There are {given.Length}."
            );
        }

        int sought = Array.FindIndex(Names, name => table.Find(name) is null);
        return new Job("euler-savary", null, null, _ =>
        {
            var found = sought switch
            {
                0 => EulerSavary.Poles(first, second, third),
                1 => [EulerSavary.Point(first, second, third)],
                2 => [EulerSavary.Centre(first, second, third)],
                _ => [EulerSavary.Inflection(first, second, third)],
            };
            return new EulerSavaryResult(
                sought,
                [.. found.Select(point => (PlanePoint[])[.. given[..sought], point, .. given[sought..]])]
            );
        });
    }

    private static PlanePoint ReadPoint(Entry entry) =>
        entry.Value is OrderedDictionary<string, Entry>
            ? PlanePoint.AtInfinity(
                Complex.FromPolarCoordinates(
                    1,
                    entry.Allowing("direction").Required("direction").Number(QuantityKind.Angle)
                )
            )
            : entry.Point("[x, y], or { direction = 90 } for a point at infinity");
}
