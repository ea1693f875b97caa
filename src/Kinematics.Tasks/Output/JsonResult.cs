using Kinematics.Tasks.Jobs;
using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Results;

namespace Kinematics.Tasks.Output;

/// <summary>The result document that docs/tasks.md describes.</summary>
internal static class JsonResult
{
    public const int Format = 1;

    /// <summary>The result is null if no design meets the task.</summary>
    public static string Of(Job job, Result? result, IEnumerable<string> notices, bool stopped = false) =>
        JsonFields.Document(json =>
        {
            json.Number("format", Format);
            json.Text("task", job.Task);
            var info = job.MechanismOf(result);
            foreach (
                var (key, text) in new[]
                {
                    ("mechanism", info?.Name),
                    ("method", result?.Method ?? job.Method),
                    ("title", job.Title),
                    ("unit", job.Unit),
                }
            )
            {
                if (text is not null)
                {
                    json.Text(key, text);
                }
            }

            if (stopped)
            {
                json.Flag("stopped", true);
            }

            json.List(Notices.Field, notices, notice => json.Text(null, notice));
            json.Objects("designs", result?.Outcomes ?? [], outcome => WriteDesign(json, result!, outcome));
            result?.WriteFields(json);
            if (job.WriteTarget is { } write)
            {
                json.Object("target", () => write(json));
            }

            if (info is not null)
            {
                json.Text("spec", info.Spec);
            }
        });

    public static void WriteDesign(JsonFields json, Result result, Outcome outcome)
    {
        var (design, info) = (outcome.Design, outcome.Design.Mechanism);
        json.Named("dimensions", info.Dimensions, design.Dimensions);
        json.Named("start", info.AllVariables(), design.Start);
        json.Numbers("travel", [design.Travel.First, design.Travel.Last], info.Input.Kind);
        json.Number("assembly", design.Assembly);
        if (result.Meets(design) is { } isMet)
        {
            json.Flag("met", isMet);
        }

        json.Objects("defects", design.Defects, defect =>
        {
            json.Text("kind", Units.Word(defect.Kind));
            json.Number("input", defect.Input, info.Input.Kind);
            json.Text("message", defect.Message);
        });
        json.List("warnings", design.Warnings, warning => json.Text(null, warning));
        json.Named("measures", info.Measures, design.Measures, json.Range);
        json.Number("clearance", design.Clearance, QuantityKind.Angle);
        if (outcome.Grashof is { } type)
        {
            json.Text("grashof", Units.Word(type));
        }

        result.WriteFields(json, design);
        result.AppraisalOf(outcome).WriteFields(json);
    }
}
