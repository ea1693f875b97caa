using System.Numerics;
using Kinematics.Tasks.Output;

namespace Kinematics.Tasks.Records;

// Access by key, for the code that does not read the records yet.
internal readonly partial record struct Field
{
    public List<(string Name, Field? Value)> Members()
    {
        var whole = this;
        return [.. Keys().Select(key => (key, whole.Find(key)))];
    }

    public double Number(QuantityKind kind) => Units.FromFile(kind, Number());

    public double[] Numbers(QuantityKind kind = QuantityKind.Number) => [.. Items().Select(item => item.Number(kind))];

    public double[] Numbers(int count, QuantityKind kind = QuantityKind.Number) =>
        Numbers(kind) is var numbers && numbers.Length == count ? numbers : throw Fault($"Expected {count} numbers.");

    public Complex Point()
    {
        double[] xy = Numbers(2);
        return new Complex(xy[0], xy[1]);
    }

    public Frame Frame() => new(this["x"].Number(), this["y"].Number(), this["rotation"].Number(QuantityKind.Angle));
}
