namespace Kinematics.Symbolic.Topology;

/// <summary>
/// A direction as text of the core language, with its value in the sketch. It is an angle where one is known, and else
/// the name of a unit vector.
/// </summary>
internal sealed record Axis(double Sketched, string? Angle = null, string? Vector = null)
{
    public bool IsX => Angle == "0";

    public string Unit => Vector ?? Arm("1");

    public string Left =>
        Vector is not null ? $"(-{Vector}.y, {Vector}.x)"
        : IsX ? "(0, 1)"
        : $"(-sin({Angle}), cos({Angle}))";

    /// <summary>The angle after a further turn.</summary>
    public string Plus(string turn) => IsX ? turn : $"{Angle} + {turn}";

    /// <summary>A vector of this length along the axis.</summary>
    public string Arm(string length) =>
        Vector is not null ? $"{length}*{Vector}"
        : IsX ? $"({length}, 0)"
        : $"polar({length}, {Angle})";

    /// <summary>The same, turned from the axis.</summary>
    public string Arm(string length, string turn) =>
        Vector is null
            ? $"polar({length}, {Plus(turn)})"
            : $"{length}*cos({turn})*{Vector} + {length}*sin({turn})*{Left}";

    /// <summary>A vector by its parts along the axis and to its left.</summary>
    public string Offset(string forward, string? left) =>
        left is null ? Arm(forward)
        : IsX ? $"({forward}, {left})"
        : $"{Arm(forward)} + {left}*{Left}";
}
