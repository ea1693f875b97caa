using System.Buffers;
using System.Numerics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Kinematics.Tasks.Output;

/// <summary>Writes JSON in the units of files. A name of null stands for an item of a list, and a value that does not exist becomes null.</summary>
internal sealed class JsonFields(Utf8JsonWriter json)
{
    /// <summary>One object as text.</summary>
    public static string Document(Action<JsonFields> members)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (
            var writer = new Utf8JsonWriter(
                buffer,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            var fields = new JsonFields(writer);
            fields.Object(null, () => members(fields));
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>The members of an object that was read or put together.</summary>
    public void Members(JsonObject members)
    {
        foreach (var (name, value) in members)
        {
            if (value is JsonObject inner)
            {
                Object(name, () => Members(inner));
            }
            else if (value is JsonArray { Count: > 0 } list && list.All(item => item is JsonObject))
            {
                Objects(name, list, item => Members(item!.AsObject()));
            }
            else if (value is JsonValue text && text.GetValueKind() == JsonValueKind.String)
            {
                Text(name, text.GetValue<string>());
            }
            else
            {
                Raw(name, value?.ToJsonString() ?? "null");
            }
        }
    }

    public void Text(string? name, string text)
    {
        Key(name);
        json.WriteStringValue(text);
    }

    public void Flag(string name, bool value) => json.WriteBoolean(name, value);

    public void Number(string? name, double? value, QuantityKind kind = QuantityKind.Number)
    {
        Key(name);
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumberValue(Units.ToFile(kind, number) + 0.0);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    public void Range(string? name, Bounds bounds, QuantityKind kind) => Numbers(name, [bounds.Low, bounds.High], kind);

    public void Point(string? name, Complex? point) => Raw(name, Cell(point));

    public void Frame(string name, Frame frame) => Object(name, () =>
        {
            Number("x", frame.X);
            Number("y", frame.Y);
            Number("rotation", frame.Rotation, QuantityKind.Angle);
        });

    /// <summary>A list on one line, so that the document can still be read.</summary>
    public void Numbers(string? name, IEnumerable<double> values, QuantityKind kind = QuantityKind.Number) =>
        Raw(name, Row(values, kind));

    public void Rows(string? name, IEnumerable<IEnumerable<double>> rows) =>
        Raw(name, $"[{string.Join(", ", rows.Select(row => Row(row, QuantityKind.Number)))}]");

    public void Points(string? name, IEnumerable<Complex?> points) =>
        Raw(name, $"[{string.Join(", ", points.Select(Cell))}]");

    public void Named<TValue>(
        string name,
        IEnumerable<Quantity> quantities,
        IReadOnlyDictionary<string, TValue> values,
        Action<string, TValue, QuantityKind> write
    ) => Object(name, () =>
        {
            foreach (var quantity in quantities.Where(q => values.ContainsKey(q.Name)))
            {
                write(quantity.Name, values[quantity.Name], quantity.Kind);
            }
        });

    public void Named(string name, IEnumerable<Quantity> quantities, IReadOnlyDictionary<string, double> values) =>
        Named(name, quantities, values, (key, value, kind) => Number(key, value, kind));

    /// <summary>An object with a member for each item.</summary>
    public void Object<TItem>(string name, IEnumerable<TItem> items, Action<TItem> member) => Object(name, () =>
        {
            foreach (var item in items)
            {
                member(item);
            }
        });

    public void Object(string? name, Action members)
    {
        Key(name);
        json.WriteStartObject();
        members();
        json.WriteEndObject();
    }

    public void List<TItem>(string? name, IEnumerable<TItem> items, Action<TItem> write)
    {
        Key(name);
        json.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    public void Objects<TItem>(string? name, IEnumerable<TItem> items, Action<TItem> members) =>
        List(name, items, item => Object(null, () => members(item)));

    private static string Cell(Complex? point) =>
        point is { } p && Complex.IsFinite(p) ? Row([p.Real, p.Imaginary], QuantityKind.Number) : "null";

    private static string Row(IEnumerable<double> values, QuantityKind kind) =>
        $"[{string.Join(", ", values.Select(value => double.IsFinite(value) ? FormattableString.Invariant($"{Units.ToFile(kind, value) + 0.0}") : "null"))}]";

    private void Raw(string? name, string text)
    {
        Key(name);
        json.WriteRawValue(text, skipInputValidation: true);
    }

    private void Key(string? name)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }
    }
}
