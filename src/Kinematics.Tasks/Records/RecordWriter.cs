using System.Buffers;
using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Kinematics.Tasks.Records;

/// <summary>Writes a record as JSON. Each list of numbers takes one line, so that the file can still be read.</summary>
internal sealed class RecordWriter(Utf8JsonWriter json)
{
    public static string Text(ResultPart record)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var json = new Utf8JsonWriter(buffer, options);
        new RecordWriter(json).Write(record);
        json.Flush();
        buffer.Write("\n"u8);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private void Write(object? value)
    {
        switch (value)
        {
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case ResultPart part:
                json.WriteStartObject();
                WriteFields(part);
                json.WriteEndObject();
                break;
            case IDictionary named:
                json.WriteStartObject();
                foreach (DictionaryEntry entry in named)
                {
                    WriteField((string)entry.Key, entry.Value);
                }

                json.WriteEndObject();
                break;
            case string[] or ResultPart[]:
                json.WriteStartArray();
                Array.ForEach((object[])value, Write);
                json.WriteEndArray();
                break;
            default:
                json.WriteRawValue(Line(value), skipInputValidation: true);
                break;
        }
    }

    private void WriteFields(ResultPart part)
    {
        var members = RecordShape.Of(part.GetType()).Members;
        foreach (var member in members)
        {
            object? value = member.Property.GetValue(part);

            // A point at infinity is written as null, and so is the field that tells that an inline part is there.
            bool keepsNull = member.Type == typeof(Complex?) || (part is InlinePart && member == members[0]);
            if (value is InlinePart inline)
            {
                WriteFields(inline);
            }
            else if (value is not null || keepsNull)
            {
                WriteField(member.Key, value);
            }
        }
    }

    private void WriteField(string key, object? value)
    {
        json.WritePropertyName(key);
        Write(value);
    }

    // Adding 0 turns -0 into 0.
    private static string Number(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : "null";

    /// <summary>A number, a row of them such as a point, or a list of either.</summary>
    private static string Line(object? value) =>
        value switch
        {
            double number => Number(number),
            double[] numbers => $"[{string.Join(", ", numbers.Select(Number))}]",
            int whole => Number(whole),
            null => "null",
            Complex point when !Complex.IsFinite(point) => "null",
            Array items => $"[{string.Join(", ", items.Cast<object>().Select(Line))}]",
            _ => Line(Array.ConvertAll(RecordShape.Of(value.GetType()).Members, part => part.Property.GetValue(value))),
        };
}
