namespace Kinematics.Tracking;

/// <summary>What a <see cref="Survey"/> knows of one pose.</summary>
/// <param name="shape">The mechanism's shape.</param>
/// <param name="values">The input, each of <see cref="Shape.Columns"/>, the output's rate and the clearance.</param>
internal readonly ref struct State(Shape shape, ReadOnlySpan<double> values)
{
    private readonly ReadOnlySpan<double> values = values;

    public double Input => values[0];

    public double Output => this[shape.OutputColumn];

    /// <summary>The output's derivative by the input.</summary>
    public double OutputRate => values[^2];

    /// <inheritdoc cref="Pose.Clearance"/>
    public double Clearance => values[^1];

    public ReadOnlySpan<double> Variables => values[..shape.Variables];

    /// <summary>The value of one of <see cref="Shape.Columns"/>.</summary>
    public double this[int column] => values[1 + column];
}

/// <summary>A number read from the state of a linkage.</summary>
internal delegate double Reading(State state);
