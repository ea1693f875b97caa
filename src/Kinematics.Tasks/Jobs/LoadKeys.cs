namespace Kinematics.Tasks.Jobs;

/// <summary>Reads the table [load], which says what a design works against.</summary>
internal static class LoadKeys
{
    /// <summary>
    /// Null if the task has no such table. A force that names no point acts at a saved design's guided one.
    /// </summary>
    public static Load? Read(Entry root, MechanismInfo info, string? guidedPoint)
    {
        if (root.Find("load")?.Allowing("torque", "force", "point") is not { } table)
        {
            return null;
        }

        // A force is [x, y] at a point, or one number along a sliding output.
        var torque = table.Find("torque");
        var force = table.Find("force");
        var atPoint = force?.Value is List<Entry> ? force : null;
        var along = atPoint is null ? force : null;
        string? point = table.Find("point")?.Text() ?? guidedPoint;

        string task = root.Required("task").Text();
        bool guidesBody = task == "motion";
        bool turns = info.Output.Kind == QuantityKind.Angle;
        bool takesTorque = turns || guidesBody;
        bool isPlanar = info.Points.Count > 0 && info.Points.All(p => p.Size == 2);
        string orAtPoint = isPlanar ? " or a 'force' as [x, y]" : "";
        table.Require((torque ?? force) is not null, takesTorque ? $"Give a 'torque'{orAtPoint}." : "Give a 'force'.");
        torque?.Require(takesTorque, $"The output {info.Output.Name} does not turn. Give a 'force'.");

        string body = guidesBody ? "the guided body" : "it";
        string otherwise = isPlanar ? ", or the force at a point as [x, y]" : "";
        along?.Require(!turns, $"The output {info.Output.Name} turns. Give a 'torque' on {body}{otherwise}.");

        string strayPoint = isPlanar
            ? "A point needs the 'force' that acts there, as [x, y]."
            : $"{info.Name} has no points in a plane, so only its output takes a load. Leave this out.";
        table.Find("point")?.Require(atPoint is not null, strayPoint);

        bool hasUsualPoint = task is "path" or "motion" || info.Points.Any(p => p.Name == "P");
        atPoint?.Require(point is not null || !isPlanar || hasUsualPoint, "Name the 'point' at which this force acts.");

        double moment = torque?.Plain() ?? 0;
        return new Load
        {
            Output = (along?.Plain() ?? 0) + (guidesBody ? 0 : moment),
            BodyTorque = guidesBody ? moment : 0,
            Force = atPoint?.Point() ?? 0,
            Point = point,
        };
    }
}
