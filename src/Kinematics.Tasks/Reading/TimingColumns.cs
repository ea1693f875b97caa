using Kinematics.Tasks.Files.Tables;
using Layout = Kinematics.Tasks.Files.Tables.Layout;

namespace Kinematics.Tasks.Reading;

/// <summary>Refuses a table of points or poses that leaves its timing or its velocities in doubt.</summary>
/// <param name="table">The table.</param>
/// <param name="target">The task's [target].</param>
/// <param name="speed">The input's speed, or 0 if the task gives none.</param>
internal sealed class TimingColumns(TableFile table, Entry target, double speed)
{
    private static readonly string[] NeedSpeed = ["time", "vx", "vy"];

    private readonly Layout layout = table.Layout;
    private readonly ColumnAdvice advice = table.Columns.Advice;
    private readonly Dictionary<string, int> places = table.Columns.Places;

    private bool IsTimed => table.Has("input") || table.Has("time") || target.Find("inputs") is not null;

    public void RefuseDoubts()
    {
        if (target.Find("columns") is null)
        {
            RefuseTwoLetters();
            RefuseUnreadTiming();
            RefuseUnreadVelocities();
        }

        if (table.Has("vx") != table.Has("vy"))
        {
            throw advice.Refusal(
                "A velocity needs both of the columns vx and vy.",
                "To leave it out",
                Without("vx", "vy")
            );
        }

        if (speed == 0 && table.Has("time") && !table.Has("input"))
        {
            throw advice.Refusal(
                $"The times in the column {Describe("time")} need the input's 'speed' in [input].",
                "Give that, or to leave the timing out",
                Without()
            );
        }

        if (speed == 0 && table.Has("vx"))
        {
            throw advice.Refusal(
                $"The velocities in the columns {Describe("vx")} and {Describe("vy")} need the input's "
                    + "'speed' in [input].",
                "Give that, or to leave them out",
                Without()
            );
        }

        RefuseWritten("inputs", "input", "time");
        RefuseWritten("velocities", "vx", "vy");
    }

    private string Describe(string key) => layout.Describe(places[key]);

    /// <summary>
    /// The columns that are read, without these, and without those that lack the speed that they need.
    /// </summary>
    private Dictionary<string, int> Without(params string[] keys) =>
        places
            .Where(place => !keys.Contains(place.Key) && (speed != 0 || !NeedSpeed.Contains(place.Key)))
            .ToDictionary();

    private void RefuseWritten(string key, params string[] columns)
    {
        if (columns.Any(table.Has) && target.Find(key) is { } written)
        {
            throw written.Fault(
                "The table file gives these too. Leave out this key, or to leave out the file's, "
                    + $"write {advice.Key(Without(columns))}."
            );
        }
    }

    private void RefuseTwoLetters()
    {
        bool IsLetter(string key) => table.Has(key) && TargetColumns.Letters.Any(layout.HeadingOf(places[key]).IsNamed);
        if (IsLetter("angle") && IsLetter("input"))
        {
            var swapped = Without();
            (swapped["angle"], swapped["input"]) = (places["input"], places["angle"]);
            throw advice.Either(
                $"Either of {Describe("angle")} and {Describe("input")} may be the body's angle, and the other "
                    + $"the input. If the body's is {Describe("angle")}",
                Without(),
                swapped
            );
        }
    }

    private void RefuseUnreadTiming()
    {
        foreach (int place in table.Has("input") ? [] : table.Columns.Unread)
        {
            var heading = layout.HeadingOf(place);
            if (TimingKey(heading, place) is { } key)
            {
                var timed = Without("time");
                timed[key] = place;
                throw advice.Either(
                    $"The column {layout.Describe(place)} may be the timing. If it is",
                    timed,
                    Without()
                );
            }
        }
    }

    /// <summary>The key of the timing that an unread column may be, or null.</summary>
    private string? TimingKey(Heading heading, int place)
    {
        if (TargetColumns.Angles.Any(heading.IsNamed))
        {
            return "input";
        }

        var meaning = heading.Meaning;
        bool isOther = meaning.HasAny(
            Meaning.Axes | Meaning.Velocity | Meaning.Other | Meaning.Output | Meaning.Follower
        );
        if (IsTimed || isOther || !layout.ShapeOf(place).IsMonotonic)
        {
            return null;
        }

        if (meaning.HasAny(Meaning.Time))
        {
            return speed != 0 ? "time" : null;
        }

        // Beside a radius, an angle only gives the same points again.
        bool isPolar = table.Columns.Unread.Any(other => layout.Means(other, Meaning.Radius));
        return meaning.HasAny(Meaning.Input | Meaning.Driver) || (meaning.HasAny(Meaning.Angle) && !isPolar)
            ? "input"
            : null;
    }

    private void RefuseUnreadVelocities()
    {
        bool areGiven = table.Has("vx") || table.Has("vy") || target.Find("velocities") is not null;
        if (speed == 0 || table.Has("angle") || areGiven)
        {
            return;
        }

        List<int> Along(Meaning axis) =>
            [.. table.Columns.Unread.Where(place => layout.HeadingOf(place).Meaning.HasFlag(Meaning.Velocity | axis))];
        if (Along(Meaning.X) is [var vx, ..] && Along(Meaning.Y) is [var vy, ..])
        {
            var moving = new Dictionary<string, int>(places) { ["vx"] = vx, ["vy"] = vy };
            throw advice.Either(
                $"The columns {layout.Describe(vx)} and {layout.Describe(vy)} may be velocities to meet. "
                    + "If they are",
                moving,
                places
            );
        }
    }
}
