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

/// <summary>
/// Where the precision points lie. Without a count, there are as many as the task has free parameters.
/// </summary>
public sealed class Spacing
{
    private const Matching Everything = Matching.Position | Matching.Velocity | Matching.Acceleration | Matching.Jerk;

    /// <summary>The share of the range by which rounding may put a point beyond its end.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Points that are nearer than this share of the range are one.</summary>
    private const double SamePoint = 1e-9;

    /// <summary>Within this share of an end, a point leaves no room for an extremum beyond it.</summary>
    private const double AtEnd = 1e-6;

    /// <summary>The share of the range by which such a point moves inwards at most.</summary>
    private const double WidestMargin = 0.25;

    private readonly Placement place;

    private Spacing(int? count, string key, Placement place) => (Count, Key, this.place) = (count, key, place);

    /// <summary>The points for a target and a number of conditions, as shares of the range.</summary>
    private delegate IEnumerable<(double Share, Matching Match)> Placement(Target target, int count);

    /// <summary>The number of conditions.</summary>
    internal int? Count { get; }

    /// <summary>The part of a task that sets that number.</summary>
    internal string Key { get; }

    internal bool Respaces { get; private init; }

    /// <summary>The zeros of the Chebyshev polynomial, which usually give a small error between the points.</summary>
    public static Spacing Chebyshev(int? count = null) => Spread(count, ChebyshevZero);

    /// <summary>Equal steps, with a point at each end.</summary>
    public static Spacing Equal(int? count = null) => Spread(count, (k, n) => n == 1 ? 0.5 : k / (n - 1.0));

    /// <summary>The position at these values of x.</summary>
    public static Spacing At(params IEnumerable<double> x) => At(x.Select(at => (at, Matching.Position)));

    /// <summary>
    /// Multiply separated positions: any of the target's value and its first three derivatives, at each x.
    /// </summary>
    public static Spacing At(params IEnumerable<(double X, Matching Match)> points)
    {
        var given = points.Select(point => (point.X, Match: point.Match & Everything)).ToList();
        return new Spacing(
            given.Sum(point => BitOperations.PopCount((uint)point.Match)),
            "precision.points",
            (target, _) => given.Select(point => (target.ShareOf(point.X), point.Match))
        );
    }

    /// <summary>These points as a beginning, from which they move until the error's extrema are equal.</summary>
    public Spacing Respaced() => new(Count, Key, place) { Respaces = true };

    /// <summary>The points as rising shares of the range.</summary>
    internal (double Share, Matching Match)[] Points(Target target, int count)
    {
        var points = place(target, count).OrderBy(point => point.Share).ToArray();
        double earlier = double.NegativeInfinity;
        foreach (var (share, match) in points)
        {
            string point = FormattableString.Invariant($"The precision point x = {target.X(share):G6}");
            void Check(bool holds, string fault) => Require.That(holds, "precision.points", $"{point} {fault}.");

            Check(share is >= -Rounding and <= 1 + Rounding, "lies outside the target's range");
            Check(
                share - earlier >= SamePoint,
                "is given twice. For two positions that fall together, give it once and match its velocity too"
            );
            Check(match != Matching.None, "matches nothing");
            Check(
                !Respaces || match.HasFlag(Matching.Position),
                "does not match the position, so the error has no zero there for respacing to move"
            );
            earlier = share;
        }

        bool needsMargin = Respaces && (points[0].Share < AtEnd || points[^1].Share > 1 - AtEnd);
        double margin = needsMargin ? Math.Min(ChebyshevZero(0, count), WidestMargin) : 0;
        var inner = new Bounds(margin, 1 - margin);
        return [.. points.Select(point => (inner.At(Math.Clamp(point.Share, 0, 1)), point.Match))];
    }

    private static double ChebyshevZero(int k, int count) => 0.5 - 0.5 * double.CosPi((k + 0.5) / count);

    private static Spacing Spread(int? count, Func<int, int, double> share) =>
        new(count, "precision.count", (_, n) => Enumerable.Range(0, n).Select(k => (share(k, n), Matching.Position)));
}
