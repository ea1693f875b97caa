using System.Text.Json;

namespace Kinematics.Tasks.Records;

/// <summary>A value of a JSON file, which knows its file and its place there.</summary>
internal readonly record struct Field(string File, string Place, JsonElement Value, int? Index = null)
{
    /// <summary>
    /// Its place in the file. That of a list's item is spelled out only on demand, since there may be millions.
    /// </summary>
    public string Path => Index is null ? Place : $"{Place}[{Index}]";

    public bool IsNull => Value.ValueKind == JsonValueKind.Null;

    private JsonElement Object => Value.ValueKind == JsonValueKind.Object ? Value : throw Fault("Expected an object.");

    public Field this[string key] => Find(key) ?? throw Missing(key);

    public static Field Parse(string path, string json)
    {
        try
        {
            var options = new JsonDocumentOptions { AllowDuplicateProperties = false };
            return new Field(path, "", JsonElement.Parse(json, options));
        }
        catch (JsonException fault) when (fault.LineNumber is { } line)
        {
            string place = $"{path}({line + 1},{fault.BytePositionInLine + 1})";
            throw new InputException(
                $"{place}: error: This is not valid JSON, so it is not a whole result of kin solve."
            );
        }
        catch (JsonException fault)
        {
            // Only a repeated field has no place.
            throw new InputException($"{path}: error: The result is damaged. {fault.Message}");
        }
    }

    public InputException Fault(string cause) =>
        new($"{File}: error: {(Path is null or "" ? "" : Path + ": ")}{cause}");

    public InputException Missing(string key) => Fault($"The field '{key}' is missing.");

    /// <summary>The place of a member, whether or not it is there.</summary>
    public Field At(string key) => new(File, Path is null or "" ? key : $"{Path}.{key}", Value);

    /// <summary>Null if the member is absent.</summary>
    public Field? Member(string key) =>
        Object.TryGetProperty(key, out var value) ? At(key) with { Value = value } : null;

    /// <summary>Null if the member is absent or null.</summary>
    public Field? Find(string key) => Member(key) is { IsNull: false } member ? member : null;

    public IEnumerable<string> Keys() => Object.EnumerateObject().Select(member => member.Name);

    public List<Field> Items()
    {
        var (file, path) = (File, Path);
        Field Item(JsonElement item, int index) => new(file, path, item, index);

        return Value.ValueKind == JsonValueKind.Array
            ? [.. Value.EnumerateArray().Select(Item)]
            : throw Fault("Expected a list.");
    }

    public string Text()
    {
        try
        {
            return Value.GetString() ?? throw Fault("Expected text.");
        }
        catch (InvalidOperationException)
        {
            throw Fault("Expected text.");
        }
    }

    public bool Flag() =>
        Value.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? Value.GetBoolean()
            : throw Fault("Expected true or false.");

    /// <summary>A null is NaN.</summary>
    public double Number()
    {
        if (IsNull)
        {
            return double.NaN;
        }

        return Value.ValueKind == JsonValueKind.Number && double.IsFinite(Value.GetDouble())
            ? Value.GetDouble()
            : throw Fault("Expected a finite number.");
    }

    public int Whole(int least = int.MinValue, int most = int.MaxValue)
    {
        double number = Number();
        if (double.IsInteger(number) && number >= least && number <= most)
        {
            return (int)number;
        }

        string from = least > int.MinValue ? $" from {least}" : "";
        string to = most < int.MaxValue ? $" to {most}" : "";
        throw Fault($"Expected a whole number{from}{to}.");
    }
}
