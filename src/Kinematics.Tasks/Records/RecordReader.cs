using System.Collections;
using System.Text.Json;

namespace Kinematics.Tasks.Records;

/// <summary>
/// Reads JSON into the records of a result, by their constructors. Unlike the serializer, it names a fault's place and
/// cause in the user's terms. Unknown fields are passed over, since a later release may add some.
/// </summary>
/// <param name="task">The kind of task, which tells what each design holds.</param>
/// <param name="document">The whole file.</param>
internal sealed class RecordReader(string task, Field document)
{
    /// <exception cref="InputException">It is not a result, or it is damaged.</exception>
    public static ResultRecord Result(string path) => Result(path, TextFile.Read(path, InputLimits.ResultMegabytes));

    public static ResultRecord Result(string path, string json)
    {
        var document = Field.Parse(path, json);
        return document["format"].Number() == ResultRecord.CurrentFormat
            ? new RecordReader(document["task"].Text(), document).Read<ResultRecord>()
            : throw document["format"].Fault(ResultRecord.LaterFormat);
    }

    public T Read<T>() => (T)Read(document, typeof(T))!;

    private object? Read(Field field, Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return field.IsNull && underlying != typeof(double) ? null : Read(field, underlying);
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Double => field.Number(),
            TypeCode.Int32 => field.Whole(),
            TypeCode.Boolean => field.Flag(),
            TypeCode.String => field.Text(),
            _ when type == typeof(Array) => ReadList(field, HasRows(field) ? typeof(double[]) : typeof(double)),
            _ when type.IsArray => ReadList(field, type.GetElementType()!),
            _ when type.IsValueType => ReadRow(field, type),
            _ when type.IsGenericType => ReadNamed(field, type),
            _ => ReadPart(field, type == typeof(Performance) ? Performance.TypeFor(task, document) : type),
        };
    }

    private static bool HasRows(Field list) => list.Items() is [{ Value.ValueKind: JsonValueKind.Array }, ..];

    private Array ReadList(Field field, Type itemType)
    {
        var items = field.Items();
        if (itemType == typeof(double))
        {
            return items.Select(item => item.Number()).ToArray();
        }

        var list = Array.CreateInstance(itemType, items.Count);
        for (int k = 0; k < items.Count; k++)
        {
            list.SetValue(Read(items[k], itemType), k);
        }

        return list;
    }

    private object ReadRow(Field field, Type type)
    {
        var shape = RecordShape.Of(type);
        var numbers = ReadList(field, shape.Members[0].Type);
        return numbers.Length == shape.Members.Length
            ? shape.Constructor.Invoke([.. numbers.Cast<object>()])
            : throw field.Fault($"Expected {shape.Members.Length} numbers.");
    }

    private IDictionary ReadNamed(Field field, Type type)
    {
        var named = (IDictionary)Activator.CreateInstance(type)!;
        foreach (string name in field.Keys())
        {
            named[name] = Read(field.Member(name)!.Value, type.GenericTypeArguments[1]);
        }

        return named;
    }

    private ResultPart ReadPart(Field field, Type type)
    {
        var shape = RecordShape.Of(type);
        bool isFinite = type.IsAssignableTo(typeof(FinitePart));
        object?[] values = Array.ConvertAll(shape.Members, member => ReadMember(field, member, isFinite));
        var part = (ResultPart)shape.Constructor.Invoke(values);
        part.Source = field;
        return part;
    }

    private object? ReadMember(Field owner, RecordMember member, bool isFinite)
    {
        if (member.Type.IsAssignableTo(typeof(InlinePart)))
        {
            bool isThere = !member.IsOptional || owner.Member(RecordShape.Of(member.Type).Members[0].Key) is not null;
            return isThere ? Read(owner, member.Type) : null;
        }

        if (owner.Find(member.Key) is { } field)
        {
            var range = member.Range;
            return range is null ? Read(field, member.Type) : field.Whole(range.Least, range.Most);
        }

        bool isNullNumber = member.Type == typeof(double?) && owner.Member(member.Key) is not null;
        if (!isFinite && (isNullNumber || member.Type == typeof(double)))
        {
            return double.NaN;
        }

        return member.IsOptional ? null : throw owner.Missing(member.Key);
    }
}
