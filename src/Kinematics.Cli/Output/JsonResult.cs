using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Kinematics.Cli.Tasks;

namespace Kinematics.Cli.Output;

/// <summary>The result document that docs/tasks.md describes.</summary>
internal sealed class JsonResult(Utf8JsonWriter json, MechanismInfo info)
{
    private const int Format = 1;

    public static void Write(TextWriter output, Job job, IReadOnlyList<Outcome> outcomes)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            new JsonResult(json, job.Mechanism).WriteDocument(job, outcomes);
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    private void WriteDocument(Job job, IReadOnlyList<Outcome> outcomes) => Object(null, () =>
    {
        json.WriteNumber("format", Format);
        json.WriteString("task", job.Task);
        json.WriteString("mechanism", info.Name);
        if (job.Method is not null)
        {
            json.WriteString("method", job.Method);
        }

        Array("designs", outcomes, outcome => Object(null, () => WriteDesign(outcome)));
    });

    private void WriteDesign(Outcome outcome)
    {
        var design = outcome.Design;
        Named("dimensions", info.Dimensions, design.Dimensions, Number);
        Named("start", info.AllVariables(), design.Start, Number);
        json.WriteNumber("assembly", design.Assembly);
        Array("defects", design.Defects, defect => Object(null, () =>
        {
            json.WriteString("kind", Units.Word(defect.Kind));
            Number("input", info.Input.Kind, defect.Input);
            json.WriteString("message", defect.Message);
        }));
        Array("warnings", design.Warnings, json.WriteStringValue);
        Named("measures", info.Measures, design.Measures, Range);
        Number("clearance", QuantityKind.Angle, design.Clearance);
        if (outcome.Grashof is { } type)
        {
            json.WriteString("grashof", Units.Word(type));
        }

        if (design is FunctionDesign function)
        {
            WriteFunction(function);
        }
        else if (design is DwellDesign dwell)
        {
            Object("datum", () => Number("input", info.Input.Kind, dwell.InputStart));
            Number("ripple", info.Output.Kind, dwell.Ripple);
            Number("stroke", info.Output.Kind, dwell.Stroke);
            Number("extreme", info.Input.Kind, dwell.OtherExtreme);
            Array("windows", dwell.Windows, window => Range(info.Output.Kind, window));
        }
        else if (design is Motion motion)
        {
            json.WriteNumber("circuit", motion.Circuit);
            json.WritePropertyName("branch");
            Range(info.Input.Kind, motion.Branch);
            Number("stopsAt", info.Input.Kind, motion.StopsAt);
            WriteTrace("trace", motion, jet => jet.Value);
            WriteTrace("velocity", motion, jet => jet.Velocity);
            WriteTrace("acceleration", motion, jet => jet.Acceleration);
            WriteTrace("jerk", motion, jet => jet.Jerk);
        }
    }

    private void WriteFunction(FunctionDesign design)
    {
        Object("datum", () =>
        {
            Number("input", info.Input.Kind, design.InputStart);
            Number("output", info.Output.Kind, design.OutputStart);
            if (info.SecondInput is { } second)
            {
                Number("input2", second.Kind, design.Start[second.Name]);
            }
        });
        Object("error", () =>
        {
            Number("max", info.Output.Kind, design.MaxError);
            Number("rms", info.Output.Kind, design.RmsError);
            Number("maxAt", QuantityKind.Number, design.MaxErrorAt);
            if (info.SecondInput is not null)
            {
                Number("maxAtY", QuantityKind.Number, design.MaxErrorAtY);
            }
        });
        json.WritePropertyName("reach");
        Range(info.Input.Kind, design.Reach);
        if (design.PrecisionPoints.Count > 0)
        {
            Array("precisionPoints", design.PrecisionPoints, json.WriteNumberValue);
        }

        if (design.Steps.Count > 0)
        {
            json.WriteNumber("level", design.Steps[^1].Level);
            Array("steps", design.Steps, step => Object(null, () =>
            {
                Array("points", step.Inputs, input => Number(info.Input.Kind, input));
                json.WriteNumber("level", step.Level);
                Named("dimensions", info.Dimensions, step.Dimensions, Number);
            }));
        }
    }

    // Each list stays on one line, so that the document can still be read.
    private void WriteTrace(string name, Motion motion, Func<Jet, double> part) => Object(name, () =>
    {
        string Cell(QuantityKind kind, Jet jet) => double.IsFinite(part(jet)) ? FormattableString.Invariant($"{Units.ToFile(kind, part(jet)) + 0.0}") : "null";
        void Row(string key, IEnumerable<string> cells)
        {
            json.WritePropertyName(key);
            json.WriteRawValue($"[{string.Join(", ", cells)}]", skipInputValidation: true);
        }

        foreach (var quantity in info.Variables.Concat(info.Measures))
        {
            Row(quantity.Name, motion.Trace[quantity.Name].Select(jet => Cell(quantity.Kind, jet)));
        }

        foreach (var (point, axes) in motion.Points)
        {
            Row(point, Enumerable.Range(0, axes[0].Count).Select(step => $"[{string.Join(", ", axes.Select(axis => Cell(QuantityKind.Offset, axis[step])))}]"));
        }
    });

    private void Named<TValue>(string name, IEnumerable<Quantity> quantities, IReadOnlyDictionary<string, TValue> values, Action<QuantityKind, TValue> write) => Object(name, () =>
    {
        foreach (var quantity in quantities.Where(q => values.ContainsKey(q.Name)))
        {
            json.WritePropertyName(quantity.Name);
            write(quantity.Kind, values[quantity.Name]);
        }
    });

    private void Range(QuantityKind kind, Bounds bounds) => Array(null, [bounds.Low, bounds.High], value => Number(kind, value));

    private void Number(string name, QuantityKind kind, double? value)
    {
        json.WritePropertyName(name);
        Number(kind, value ?? double.NaN);
    }

    private void Number(QuantityKind kind, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(Units.ToFile(kind, value));
        }
        else
        {
            json.WriteNullValue();
        }
    }

    private void Object(string? name, Action members)
    {
        Key(name);
        json.WriteStartObject();
        members();
        json.WriteEndObject();
    }

    private void Array<TItem>(string? name, IEnumerable<TItem> items, Action<TItem> write)
    {
        Key(name);
        json.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    private void Key(string? name)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }
    }
}
