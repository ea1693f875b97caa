using System.Numerics;
using System.Text.Json;
using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Saved;

/// <summary>A value of a saved result, which knows its file and its place there.</summary>
internal readonly record struct Field(string File, string Path, JsonElement Value)
{
    public Field this[string key] => Find(key) ?? throw Fault($"The field '{key}' is missing.");

    public InputException Fault(string cause) => new($"{File}: error: {(Path.Length > 0 ? Path + ": " : "")}{cause}");

    /// <summary>Null if the field is absent or null.</summary>
    public Field? Find(string key) =>
        Value.ValueKind != JsonValueKind.Object ? throw Fault("Expected an object.")
        : Value.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null
            ? new Field(File, Path.Length > 0 ? $"{Path}.{key}" : key, value)
        : null;

    public List<Field> Items()
    {
        var (file, path) = (File, Path);
        return Value.ValueKind == JsonValueKind.Array
            ? [.. Value.EnumerateArray().Select((item, k) => new Field(file, $"{path}[{k}]", item))]
            : throw Fault("Expected a list.");
    }

    /// <summary>An object's members, of which those that are null have no value.</summary>
    public List<(string Name, Field? Value)> Members()
    {
        var whole = this;
        return Value.ValueKind == JsonValueKind.Object
            ? [.. Value.EnumerateObject().Select(member => (member.Name, whole.Find(member.Name)))]
            : throw Fault("Expected an object.");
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

    /// <summary>In the runtime's units. A null is NaN.</summary>
    public double Number(QuantityKind kind = QuantityKind.Number) =>
        Value.ValueKind == JsonValueKind.Null ? double.NaN
        : Value.ValueKind == JsonValueKind.Number && Value.TryGetDouble(out double number) && double.IsFinite(number)
            ? Units.FromFile(kind, number)
        : throw Fault("Expected a finite number.");

    public int Whole(int least, int most) =>
        Number() is var number && double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw Fault($"Expected a whole number from {least}{(most < int.MaxValue ? $" to {most}" : "")}.");

    public double[] Numbers(QuantityKind kind = QuantityKind.Number) => [.. Items().Select(item => item.Number(kind))];

    public double[] Numbers(int count, QuantityKind kind = QuantityKind.Number) =>
        Numbers(kind) is var numbers && numbers.Length == count ? numbers : throw Fault($"Expected {count} numbers.");

    /// <summary>A list of x and y.</summary>
    public Complex Point()
    {
        double[] xy = Numbers(2);
        return new Complex(xy[0], xy[1]);
    }

    /// <summary>An object with x, y and rotation.</summary>
    public Frame Frame() => new(this["x"].Number(), this["y"].Number(), this["rotation"].Number(QuantityKind.Angle));
}
