using System.Collections.Concurrent;
using System.Reflection;

namespace Kinematics.Tasks.Records;

/// <summary>The fields of a record in a file, which are the parameters of its first constructor.</summary>
internal sealed class RecordShape
{
    private static readonly ConcurrentDictionary<Type, RecordShape> Known = [];

    private RecordShape(Type type)
    {
        Constructor = type.GetConstructors()[0];
        Members = Array.ConvertAll(Constructor.GetParameters(), parameter => new RecordMember(type, parameter));
    }

    public ConstructorInfo Constructor { get; }

    public RecordMember[] Members { get; }

    public static RecordShape Of(Type type) => Known.GetOrAdd(type, unknown => new RecordShape(unknown));
}

/// <summary>One field of a record.</summary>
internal sealed class RecordMember(Type owner, ParameterInfo parameter)
{
    public string Key { get; } = ResultPart.KeyOf(parameter.Name!);

    public PropertyInfo Property { get; } =
        owner.GetProperty(parameter.Name!, BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase)!;

    public WholeAttribute? Range => parameter.GetCustomAttribute<WholeAttribute>();

    public Type Type => parameter.ParameterType;

    public bool IsOptional => new NullabilityInfoContext().Create(parameter).ReadState == NullabilityState.Nullable;
}
