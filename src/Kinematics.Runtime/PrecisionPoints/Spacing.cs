using System.Numerics;

namespace Kinematics;

/// <summary>What must agree with the target at a precision point. Each member is one condition.</summary>
[Flags]
public enum Matching
{
    /// <summary>Nothing, which no point may ask for.</summary>
    None = 0,

    /// <summary>The output.</summary>
    Position = 1,

    /// <summary>Its first derivative by the input.</summary>
    Velocity = 2,

    /// <summary>Its second.</summary>
    Acceleration = 4,

    /// <summary>Its third.</summary>
    Jerk = 8,
}

/// <summary>Where the precision points lie. Without a count, there are as many as the task has free parameters.</summary>
public sealed class Spacing
{
    private const Matching Everything = Matching.Position | Matching.Velocity | Matching.Acceleration | Matching.Jerk;

    private readonly Func<Target, int, (double Share, Matching Match)[]> place;

    private Spacing(int? count, string key, Func<Target, int, (double, Matching)[]> place) =>
        (Count, Key, this.place) = (count, key, place);

    /// <summary>The number of conditions.</summary>
    internal int? Count { get; }

    /// <summary>The part of a task that sets that number.</summary>
    internal string Key { get; }

    internal bool Respaces { get; private init; }

    /// <summary>The zeros of the Chebyshev polynomial, which usually give a small error between the points.</summary>
    public static Spacing Chebyshev(int? count = null) =>
        Spread(count, (k, n) => 0.5 - 0.5 * double.CosPi((k + 0.5) / n));

    /// <summary>Equal steps, with a point at each end.</summary>
    public static Spacing Equal(int? count = null) => Spread(count, (k, n) => n == 1 ? 0.5 : k / (n - 1.0));

    /// <summary>The position at these values of x.</summary>
    public static Spacing At(params IEnumerable<double> x) => At(x.Select(at => (at, Matching.Position)));

    /// <summary>Multiply separated positions: any of the target's value and its first three derivatives, at each x.</summary>
    public static Spacing At(params IEnumerable<(double X, Matching Match)> points)
    {
        (double X, Matching Match)[] given = [.. points];
        return new Spacing(
            given.Sum(point => BitOperations.PopCount((uint)(point.Match & Everything))),
            "precision.points",
            (target, _) =>
                [
                    .. given.Select(point =>
                        ((point.X - target.First) / (target.Last - target.First), point.Match & Everything)
                    ),
                ]
        );
    }

    /// <summary>These points as a beginning, from which they move until the error's extrema are equal.</summary>
    public Spacing Respaced() => new(Count, Key, place) { Respaces = true };

    /// <summary>The points as rising shares of the range.</summary>
    internal (double Share, Matching Match)[] Points(Target target, int count)
    {
        (double Share, Matching Match)[] points = [.. place(target, count).OrderBy(point => point.Share)];
        foreach (var (k, (share, match)) in points.Index())
        {
            string? fault =
                share is not (>= -1e-12 and <= 1 + 1e-12) ? "lies outside the target's range"
                : k > 0 && share - points[k - 1].Share < 1e-9
                    ? "is given twice. For two positions that fall together, give it once and match its velocity too"
                : match == Matching.None ? "matches nothing"
                : Respaces && !match.HasFlag(Matching.Position)
                    ? "does not match the position, so the error has no zero there for respacing to move"
                : null;
            if (fault is not null)
            {
                throw new InvalidTaskException(
                    "precision.points",
                    FormattableString.Invariant($"The precision point x = {target.X(share):G6} {fault}.")
                );
            }
        }

        // A zero at an end of the range would leave no room for an extremum beyond it.
        double margin =
            Respaces && (points[0].Share < 1e-6 || points[^1].Share > 1 - 1e-6)
                ? 0.5 - 0.5 * double.CosPi(0.5 / count)
                : 0;
        return
        [
            .. points.Select(point =>
                (
                    double.Lerp(Math.Min(margin, 0.25), 1 - Math.Min(margin, 0.25), Math.Clamp(point.Share, 0, 1)),
                    point.Match
                )
            ),
        ];
    }

    private static Spacing Spread(int? count, Func<int, int, double> share) =>
        new(count, "precision.count", (_, n) =>
            [.. Enumerable.Range(0, n).Select(k => (share(k, n), Matching.Position))]
        );
}
