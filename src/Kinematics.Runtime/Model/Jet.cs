namespace Kinematics;

/// <summary>
/// A quantity in motion: its value and its first three derivatives. Arithmetic carries them along exactly.
/// </summary>
/// <param name="Value">The value.</param>
/// <param name="Velocity">The first derivative.</param>
/// <param name="Acceleration">The second derivative.</param>
/// <param name="Jerk">The third derivative.</param>
public readonly record struct Jet(double Value, double Velocity, double Acceleration, double Jerk)
{
    /// <summary>The jet of the velocity. Its own jerk is not known, and is 0.</summary>
    internal Jet Derivative => new(Velocity, Acceleration, Jerk, 0);

    /// <summary>A constant.</summary>
    public static implicit operator Jet(double value) => new(value, 0, 0, 0);

    /// <summary>The sum.</summary>
    public static Jet operator +(Jet a, Jet b) =>
        new(a.Value + b.Value, a.Velocity + b.Velocity, a.Acceleration + b.Acceleration, a.Jerk + b.Jerk);

    /// <summary>The difference.</summary>
    public static Jet operator -(Jet a, Jet b) =>
        new(a.Value - b.Value, a.Velocity - b.Velocity, a.Acceleration - b.Acceleration, a.Jerk - b.Jerk);

    /// <summary>The negative.</summary>
    public static Jet operator -(Jet a) => new(-a.Value, -a.Velocity, -a.Acceleration, -a.Jerk);

    /// <summary>The product with a constant.</summary>
    public static Jet operator *(Jet a, double k) => new(a.Value * k, a.Velocity * k, a.Acceleration * k, a.Jerk * k);

    /// <summary>The product with a constant.</summary>
    public static Jet operator *(double k, Jet a) => a * k;

    /// <summary>The product.</summary>
    public static Jet operator *(Jet a, Jet b) =>
        new(
            a.Value * b.Value,
            a.Velocity * b.Value + a.Value * b.Velocity,
            a.Acceleration * b.Value + 2 * a.Velocity * b.Velocity + a.Value * b.Acceleration,
            a.Jerk * b.Value + 3 * (a.Acceleration * b.Velocity + a.Velocity * b.Acceleration) + a.Value * b.Jerk
        );

    /// <summary>The quotient.</summary>
    public static Jet operator /(Jet a, Jet b)
    {
        double inverse = 1 / b.Value;
        double value = a.Value * inverse;
        double velocity = (a.Velocity - value * b.Velocity) * inverse;
        double acceleration = (a.Acceleration - 2 * velocity * b.Velocity - value * b.Acceleration) * inverse;
        double jerkTimesB = a.Jerk - 3 * (acceleration * b.Velocity + velocity * b.Acceleration) - value * b.Jerk;
        return new(value, velocity, acceleration, jerkTimesB * inverse);
    }

    /// <summary>The variable by which the derivatives are taken.</summary>
    internal static Jet Independent(double value) => new(value, 1, 0, 0);

    /// <summary>The chain rule: this jet passed through a function with the given value and derivatives.</summary>
    internal Jet Through(double f, double f1, double f2, double f3) =>
        new(
            f,
            f1 * Velocity,
            f2 * Velocity * Velocity + f1 * Acceleration,
            (f3 * Velocity * Velocity + 3 * f2 * Acceleration) * Velocity + f1 * Jerk
        );

    /// <summary>The value that Taylor's series predicts after a step.</summary>
    internal double After(double step) => Value + step * (Velocity + step * (Acceleration / 2 + step * Jerk / 6));

    /// <summary>The whole jet that it predicts.</summary>
    internal Jet Advanced(double step) => new(After(step), Derivative.After(step), Acceleration + step * Jerk, Jerk);
}
