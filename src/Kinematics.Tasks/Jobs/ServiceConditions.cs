using System.Numerics;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;

namespace Kinematics.Tasks.Jobs;

/// <summary>Reads the tables [tolerances] and [load], which say how a design is built and used, and appraises designs by them.</summary>
internal sealed class ServiceConditions(Entry root, string task, SavedOrigin? saved = null)
{
    public static readonly string[] Keys = ["tolerances", "load"];

    private static readonly string[] Spellings = ["minimise", "minimize"];

    /// <summary>The tolerances whose error minimax is to count, if the task asks for that.</summary>
    public static Tolerances? Minimised(Entry root, MechanismInfo info) =>
        Minimising(root, info) is null ? null : ReadTolerances(root.Required("tolerances"), info);

    /// <summary>Refuses bad tables before any work is done.</summary>
    public ServiceConditions Checked(Job job)
    {
        if (job.Mechanism is not { } info)
        {
            return this;
        }

        if (root.Find("tolerances") is { } table)
        {
            table.Allowing(
                info.Dimensions.Select(d => d.Name)
                    .Union([
                        "lengths",
                        "angles",
                        .. Spellings,
                        .. task == "analysis" ? ["point"] : Array.Empty<string>(),
                    ])
            );
            var tolerances = ReadTolerances(table, info);
            tolerances.Validate(info);
            if (
                !info.Dimensions.Any(d =>
                    table.Find(d.Name) is not null
                    || (
                        d.Kind != QuantityKind.Number
                        && table.Find(d.Kind == QuantityKind.Angle ? "angles" : "lengths") is not null
                    )
                )
            )
            {
                string lengths = info.Dimensions.Any(d => d.IsDistance) ? "for all 'lengths', or " : "";
                string angles = info.Dimensions.Any(d => d.Kind == QuantityKind.Angle) ? "for all 'angles', or " : "";
                throw table.Fault(
                    $"No dimension of {info.Name} has a tolerance. Give one {lengths}{angles}by a dimension's name."
                );
            }
        }

        if (Minimising(root, info) is { } option && job.Method != "minimax")
        {
            throw option.Fault(
                "Only the method 'minimax' of a function, path or motion task can minimise the error of tolerances. Without this key, they are still analysed."
            );
        }

        ReadLoad(info)?.Validate(info);
        return this;
    }

    public Appraisal Appraise(Outcome outcome)
    {
        var info = outcome.Design.Mechanism;
        var (tolerances, point) = root.Find("tolerances") is { } table
            ? (ReadTolerances(table, info), Option(table, "point", info)?.Text())
            : default;
        point ??= SavedPoint();
        return Appraisal.Of(outcome, tolerances, point, ReadLoad(info)) with
        {
            SavedError = SavedError(point),
            Point = point,
        };
    }

    // A spec may name a dimension like an option. The key then means the dimension.
    private static Entry? Option(Entry table, string key, MechanismInfo info) =>
        info.Dimensions.Any(d => d.Name == key) ? null : table.Find(key);

    private static Entry? Minimising(Entry root, MechanismInfo info) =>
        Spellings
            .Select(key => Option(root.Section("tolerances"), key, info))
            .FirstOrDefault(option => option?.Flag() == true);

    private static Tolerances ReadTolerances(Entry table, MechanismInfo info) =>
        new()
        {
            Lengths = Option(table, "lengths", info)?.Number(QuantityKind.Length, Takes.HalfWidth) ?? 0,
            Angles = Option(table, "angles", info)?.Number(QuantityKind.Angle, Takes.HalfWidth) ?? 0,
            Dimensions = info
                .Dimensions.Where(d => table.Find(d.Name) is not null)
                .ToDictionary(d => d.Name, d => table.Required(d.Name).Number(d.Kind, Takes.HalfWidth)),
        };

    private Load? ReadLoad(MechanismInfo info)
    {
        if (root.Find("load")?.Allowing("torque", "force", "point") is not { } table)
        {
            return null;
        }

        var (torque, force, turns) = (
            table.Find("torque"),
            table.Find("force"),
            info.Output.Kind == QuantityKind.Angle
        );

        // A force is [x, y] at a point, or one number along a sliding output.
        var atPoint = force?.Value is List<Entry> ? force : null;
        var along = atPoint is null ? force : null;
        string? point = table.Find("point")?.Text() ?? SavedPoint();
        bool isPlanar = info.Points.Count > 0 && info.Points.All(p => p.Size == 2);
        bool takesTorque = turns || task == "motion";
        if ((torque ?? force) is null)
        {
            throw table.Fault(
                takesTorque ? $"Give a 'torque'{(isPlanar ? " or a 'force' as [x, y]" : "")}." : "Give a 'force'."
            );
        }

        if (torque is not null && !takesTorque)
        {
            throw torque.Fault($"The output {info.Output.Name} does not turn. Give a 'force'.");
        }

        if (along is not null && turns)
        {
            string body = task == "motion" ? "the guided body" : "it";
            string otherwise = isPlanar ? ", or the force at a point as [x, y]" : "";
            throw along.Fault($"The output {info.Output.Name} turns. Give a 'torque' on {body}{otherwise}.");
        }

        if (atPoint is null && table.Find("point") is { } stray)
        {
            throw stray.Fault(
                isPlanar
                    ? "A point needs the 'force' that acts there, as [x, y]."
                    : $"{info.Name} has no points in a plane, so only its output takes a load. Leave this out."
            );
        }

        bool hasUsualPoint = task is "path" or "motion" || info.Points.Any(p => p.Name == "P");
        if (atPoint is not null && point is null && isPlanar && !hasUsualPoint)
        {
            throw atPoint.Fault("Name the 'point' at which this force acts.");
        }

        double moment = torque?.Plain() ?? 0;
        return new Load
        {
            Output = (along?.Plain() ?? 0) + (task == "motion" ? 0 : moment),
            BodyTorque = task == "motion" ? moment : 0,
            Force = atPoint?.Point() ?? 0,
            Point = point,
        };
    }

    // The point that a saved design guides, if it is one of the spec's.
    private string? SavedPoint()
    {
        if (saved is not { Result.Task: "path" or "motion", Design: var design })
        {
            return null;
        }

        if (design.Fields.Find("link")?.Items() is not [var from, var to])
        {
            return saved.Result.Document["target"].Find("point")?.Text() ?? "P";
        }

        Complex Place(string name) => design.Fields["pivots"][name].Point();
        var (origin, link) = (Place(from.Text()), Place(to.Text()) - Place(from.Text()));
        var guided = origin + link / link.Magnitude * design.Fields["attachment"].Frame().Origin;
        return design
            .Info.Points.Select(p => p.Name)
            .FirstOrDefault(name => (Place(name) - guided).Magnitude < 1e-9 * link.Magnitude);
    }

    // The saved design's own error, if the analysis leaves that design as it is and measures the same thing.
    private double? SavedError(string? point)
    {
        if (saved is not { Design: { Info.SecondInput: null } design })
        {
            return null;
        }

        var input = root.Section("input");
        bool isChanged =
            (root.Find("dimensions") ?? root.Find("assembly") ?? input.Find("start") ?? input.Find("range"))
            is not null;
        bool measuresTheSame = point is null ? saved.Result.Task == "function" : point == SavedPoint();
        return !isChanged && measuresTheSame
            ? design.Fields["error"]["max"].Number(point is null ? design.Info.Output.Kind : QuantityKind.Offset)
            : null;
    }
}
