using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Kinematics.Tasks.Records;

/// <summary>
/// An object of a result. Its constructor's parameters are the file's fields, in their order and in the file's units,
/// so angles are degrees. A number that does not exist is NaN, and a part that a result lacks is null.
/// Other properties are not saved.
/// </summary>
/// <remarks>
/// The checks below are for what only the user of a field can know. Each takes the field's name from its argument,
/// so pass the property itself: <c>target.Required(target.Speed)</c>.
/// </remarks>
internal abstract record ResultPart
{
    /// <summary>Where it was read, for messages.</summary>
    public Field Source { get; set; }

    public InputException Fault(string cause) => Source.Fault(cause);

    /// <summary>A fault in one of its fields, which is named as in the file or as its property.</summary>
    public InputException Fault(string field, string cause) => Source.At(KeyOf(field)).Fault(cause);

    public T Required<T>(T? value, [CallerArgumentExpression(nameof(value))] string field = "")
        where T : class => value ?? throw Source.Missing(KeyOf(field));

    public double Required(double? value, [CallerArgumentExpression(nameof(value))] string field = "") =>
        value is { } number && !double.IsNaN(number) ? number : throw Source.Missing(KeyOf(field));

    /// <summary>The number of a name, which must be there.</summary>
    public double Named(
        Dictionary<string, double> values,
        string name,
        [CallerArgumentExpression(nameof(values))] string field = ""
    ) =>
        values.TryGetValue(name, out double value) && !double.IsNaN(value)
            ? value
            : throw Source.At(KeyOf(field)).Missing(name);

    /// <summary>A list that must have this length.</summary>
    public T[] Exactly<T>(T[]? items, int count, [CallerArgumentExpression(nameof(items))] string field = "") =>
        Required(items, field).Length == count
            ? items!
            : throw Fault(field, $"Expected {count} {(items is double[] ? "numbers" : "items")}.");

    /// <summary>The file's name for a property, or for the last one of an expression.</summary>
    public static string KeyOf(string property) => JsonNamingPolicy.CamelCase.ConvertName(property.Split('.')[^1]);
}

/// <summary>A part whose fields stand among those of its owner. It is absent if its first field is.</summary>
internal abstract record InlinePart : ResultPart;

/// <summary>A part that means nothing unless each of its numbers has a value.</summary>
internal abstract record FinitePart : ResultPart;

/// <summary>The range of a whole number.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class WholeAttribute(int least, int most = int.MaxValue) : Attribute
{
    public int Least => least;

    public int Most => most;
}
