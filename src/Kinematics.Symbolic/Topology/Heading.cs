namespace Kinematics.Symbolic.Topology;

/// <summary>A direction as text of the core language, with its value in the sketch. It is an angle where one is known, and else the name of a unit vector.</summary>
internal sealed record Heading(string? Angle, string? Vector, double Sketched)
{
    public string Unit => Vector ?? (Angle == "0" ? "(1, 0)" : $"polar(1, {Angle})");

    public string Left =>
        Vector is not null ? $"(-{Vector}.y, {Vector}.x)"
        : Angle == "0" ? "(0, 1)"
        : $"(-sin({Angle}), cos({Angle}))";

    /// <summary>The angle after a further turn.</summary>
    public string Plus(string turn) => Angle == "0" ? turn : $"{Angle} + {turn}";

    /// <summary>A vector of this length, along the heading or turned from it.</summary>
    public string Arm(string length, string? turn = null) =>
        Vector is not null
            ? turn is null
                ? $"{length}*{Vector}"
                : $"{length}*cos({turn})*{Vector} + {length}*sin({turn})*{Left}"
            : turn is null && Angle == "0"
                ? $"({length}, 0)"
                : $"polar({length}, {(turn is null ? Angle : Plus(turn))})";

    /// <summary>A vector by its parts along the heading and to its left.</summary>
    public string Offset(string forward, string? left) =>
        Angle == "0" ? $"({forward}, {left ?? "0"})" : Arm(forward) + (left is null ? "" : $" + {left}*{Left}");
}
