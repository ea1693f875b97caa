namespace Kinematics.Tasks.Jobs;

/// <summary>Reads a task of the kind "euler-savary", which has no mechanism.</summary>
internal static class EulerSavaryJob
{
    public static readonly string[] Keys = ["points"];
    public static readonly string[] Names = ["pole", "point", "centre", "inflection"];

    public static Job Read(Entry root)
    {
        root.Find("mechanism")?.Refuse("The Euler-Savary equation holds for any mechanism. Leave this out.");
        var table = root.Required("points").Allowing(Names);
        PlanePoint[] given = [.. Names.Select(table.Find).OfType<Entry>().Select(ReadPoint)];
        if (given is not [var first, var second, var third])
        {
            throw table.Fault(
                $"Give three of {string.Join(", ", Names)}, and the fourth is found. There are {given.Length}."
            );
        }

        int sought = Array.FindIndex(Names, name => table.Find(name) is null);
        IEnumerable<PlanePoint> Find() =>
            Names[sought] switch
            {
                "pole" => EulerSavary.Poles(first, second, third),
                "point" => [EulerSavary.Point(first, second, third)],
                "centre" => [EulerSavary.Centre(first, second, third)],
                _ => [EulerSavary.Inflection(first, second, third)],
            };

        EulerSavaryRecord Solution(PlanePoint found)
        {
            PlanePoint[] all = [.. given[..sought], found, .. given[sought..]];
            return Record(all[0], all[1], all[2], all[3]);
        }

        return new Job(
            (_, recorder) => recorder.Head with { Sought = Names[sought], Solutions = [.. Find().Select(Solution)] }
        );
    }

    private static EulerSavaryRecord Record(
        PlanePoint pole,
        PlanePoint point,
        PlanePoint centre,
        PlanePoint inflection
    ) =>
        new(
            pole.Position,
            pole.Direction,
            point.Position,
            point.Direction,
            centre.Position,
            centre.Direction,
            inflection.Position,
            inflection.Direction,
            Radius: (point.Position - centre.Position)?.Magnitude ?? double.PositiveInfinity
        );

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
