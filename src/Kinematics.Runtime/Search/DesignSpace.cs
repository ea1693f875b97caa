using System.Runtime.CompilerServices;
using Kinematics.Numerics;

namespace Kinematics.Search;

/// <summary>
/// The free values of a design as the optimisers see them. A design's values are its dimensions, any extra values
/// such as a second input's start, its input start and its output start.
/// Lengths are searched as logarithms and offsets as inverse hyperbolic sines, both relative to the task's own size, so that no unit of length is special.
/// </summary>
internal sealed class DesignSpace
{
    /// <summary>How far a distance without bounds may stray from the task's size, as a factor. An arc keeps its inverse from 0 and π.</summary>
    public const double Reach = 100;

    /// <summary>The same for the starts of a search.</summary>
    public const double UsualReach = 8;

    /// <summary>A placement follows from the other values, and may lie as far off as the spec's origin does.</summary>
    private const double PlacementReach = 1e6;

    private readonly int dimensions;
    private readonly double[] held;
    private readonly Parameter[] parameters;

    /// <param name="quantities">Every value. Those that affect the motion are the ones that a search explores; the others follow from them.</param>
    /// <param name="dimensions">How many of them are dimensions.</param>
    /// <param name="bounds">The bounds of each value.</param>
    /// <param name="limits">The task's limits.</param>
    /// <param name="extent">The usual size of a distance, and where the two starts lie.</param>
    public DesignSpace(Quantity[] quantities, int dimensions, Bounds[] bounds, Limits limits, TaskExtent extent)
    {
        (Quantities, Size, this.dimensions) = (quantities, extent.Size, dimensions);
        double Centre(int slot) =>
            slot == InputStart ? extent.InputCentre
            : slot == OutputStart ? extent.OutputCentre
            : extent.DimensionCentres.ElementAtOrDefault(slot);

        int[] lengths = [.. Enumerable.Range(0, dimensions).Where(d => Quantities[d].Kind == QuantityKind.Length)];
        bounds = WithinRatio(bounds, lengths, limits.LengthRatio ?? double.PositiveInfinity);
        held = [.. bounds.Select(b => b.Low)];
        parameters =
        [
            .. Enumerable
                .Range(0, bounds.Length)
                .Where(slot => !bounds[slot].IsFixed)
                .Select(slot => Describe(slot, bounds[slot], Centre(slot))),
        ];
        Box = [.. parameters.Select(p => p.Box)];

        int[] free = [.. lengths.Select(IndexOf).Where(p => p >= 0)];
        LengthPairs = limits.LengthRatio is null
            ? []
            : [.. free.SelectMany(longer => free.Where(p => p != longer), (longer, shorter) => (longer, shorter))];
        LogRatio = Math.Log(limits.LengthRatio ?? 1);
    }

    public Quantity[] Quantities { get; }

    /// <summary>The usual size of a distance.</summary>
    public double Size { get; }

    public Bounds[] Box { get; }

    /// <summary>The pairs of parameters whose difference the length ratio limits.</summary>
    public (int Longer, int Shorter)[] LengthPairs { get; }

    public double LogRatio { get; }

    public int Count => parameters.Length;

    /// <summary>The number of parameters that a search explores.</summary>
    public int Breadth => parameters.Count(p => Quantities[p.Slot].AffectsMotion);

    /// <summary>The value that is the size of the input's range, or -1 if the task gives that range.</summary>
    public int Span { get; init; } = -1;

    public int InputStart => held.Length - 2;

    public int OutputStart => held.Length - 1;

    /// <summary>The space of a mechanism's dimensions, a task's extra values, and the starts of the input and the output.</summary>
    /// <param name="bounds">The bounds of each value.</param>
    /// <param name="travel">The ranges of those variables that are distances.</param>
    /// <param name="limits">The task's limits.</param>
    /// <param name="extras">The task's extra values.</param>
    /// <param name="span">The <see cref="Span"/>.</param>
    public static DesignSpace Of<T>(
        Bounds[] bounds,
        IEnumerable<double> travel,
        Limits limits,
        Quantity[] extras,
        int span = -1
    )
        where T : struct, IMechanism<T>
    {
        var (info, dimensions) = (T.Info, T.Info.Dimensions.Count);
        var ofExtras = extras
            .Zip(bounds[dimensions..])
            .Where(extra => extra.First is { IsDistance: true, AffectsMotion: true })
            .SelectMany(extra => new[] { extra.Second.Low, extra.Second.High });
        var extent = TaskExtent.Of<T>(bounds[..dimensions], bounds[^2], bounds[^1], travel.Concat(ofExtras));
        return new DesignSpace(
            [.. info.Dimensions, .. extras, info.Input, info.Output],
            dimensions,
            bounds,
            limits,
            extent
        )
        {
            Span = span,
        };
    }

    /// <summary>The bounds of a task's dimensions: what it gives, else the spec's default, else free.</summary>
    public static Bounds[] DimensionBounds(MechanismInfo info, IReadOnlyDictionary<string, Bounds> given)
    {
        foreach (var (name, bounds) in given)
        {
            var dimension = info.Dimensions.FirstOrDefault(d => d.Name == name);
            string? fault =
                dimension is null ? $"{info.Name} has no dimension '{name}'."
                : !bounds.IsValid ? $"The low bound of {name} lies above its high bound."
                : dimension.Kind == QuantityKind.Length && bounds.High <= 0
                    ? $"{name} is a length, so it must be positive."
                : null;
            if (fault is not null)
            {
                throw new InvalidTaskException($"dimensions.{name}", fault);
            }
        }

        return
        [
            .. info.Dimensions.Select(d =>
                given.TryGetValue(d.Name, out var bounds) ? bounds : d.Default ?? Bounds.Free
            ),
        ];
    }

    /// <summary>The turns of the input to sample for a whole cycle of any linkage of this space, up to the given number.</summary>
    /// <exception cref="InvalidTaskException">The input's own gears need more.</exception>
    public int Turns<T>(int most, string key)
        where T : struct, IMechanism<T>
    {
        var random = new RandomSequence(0);
        var linkage = T.FromDimensions(Values(Draw(ref random)));
        return Tracking.Period.OfInput(Linkage.Of(linkage)) <= most
            ? Math.Min(most, Tracking.Period.Sampled(Linkage.Of(linkage)) ?? 1)
            : throw new InvalidTaskException(
                key,
                $"The motion of {T.Info.Name} must repeat within {(most == 1 ? "one turn" : $"{most} turns")} of its input for this. Hold any gear ratio at a value that makes it do so."
            );
    }

    public int SlotOf(int parameter) => parameters[parameter].Slot;

    /// <summary>The parameter of a value, or -1 if the value is held.</summary>
    public int IndexOf(int slot) => Array.FindIndex(parameters, p => p.Slot == slot);

    /// <summary>Writes every value, and the derivative of each free one by its parameter.</summary>
    [MethodImpl(Hot.Loop)]
    public void Expand(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes)
    {
        held.CopyTo(values);
        for (int p = 0; p < parameters.Length; p++)
        {
            var (slot, kind, unit, centre, bounds, _, _) = parameters[p];
            double rising = kind == QuantityKind.Angle ? 0 : unit * Math.Exp(x[p]);
            double falling = kind is QuantityKind.Angle or QuantityKind.Length ? 0 : unit * unit / rising;
            (double value, slopes[p]) = kind switch
            {
                QuantityKind.Angle => (x[p], 1),
                QuantityKind.Length => (rising, rising),
                _ => (centre + (rising - falling) / 2, (rising + falling) / 2),
            };
            values[slot] = Math.Clamp(value, bounds.Low, bounds.High);
        }
    }

    /// <summary>Every value, with free angles that repeat brought into the first turn.</summary>
    public double[] Values(double[] x)
    {
        double[] values = new double[held.Length];
        Expand(x, values, new double[Count]);
        foreach (var p in parameters.Where(p => Quantities[p.Slot].IsPeriodic && p.Bounds == Bounds.Free))
        {
            values[p.Slot] -= Angle.WholeTurns(values[p.Slot] - (p.Slot >= InputStart ? Math.PI : 0));
        }

        return values;
    }

    /// <summary>The parameter within the box that comes nearest to a value.</summary>
    public double Nearest(int parameter, double value)
    {
        var p = parameters[parameter];
        value -= Quantities[p.Slot].IsPeriodic ? Angle.WholeTurns(value - (p.Usual.Low + p.Usual.High) / 2) : 0;
        return Math.Clamp(ToParameter(p.Kind, (value - p.Centre) / p.Unit), p.Box.Low, p.Box.High);
    }

    /// <summary>The parameter of a distance that has grown by a factor about its centre.</summary>
    public double Scaled(int parameter, double value, double factor)
    {
        double centre = parameters[parameter].Centre;
        return Nearest(parameter, centre + (value - centre) * factor);
    }

    /// <summary>A random start. A dimension that leaves the motion alone sits in the middle of its range.</summary>
    public double Draw(int parameter, ref RandomSequence random)
    {
        var p = parameters[parameter];
        return double.Lerp(p.Usual.Low, p.Usual.High, Quantities[p.Slot].AffectsMotion ? random.Next() : 0.5);
    }

    public double[] Draw(ref RandomSequence random)
    {
        double[] x = new double[Count];
        for (int p = 0; p < x.Length; p++)
        {
            x[p] = Draw(p, ref random);
        }

        return x;
    }

    /// <summary>Random parameters within a third of each one's range, and within a quarter in any case.</summary>
    public double[] Near(double[] x, ref RandomSequence random)
    {
        double[] near = [.. x];
        foreach (var (k, p) in parameters.Index())
        {
            double reach = Quantities[p.Slot].AffectsMotion ? Math.Min(0.25, (p.Usual.High - p.Usual.Low) / 3) : 0;
            near[k] = Math.Clamp(x[k] + reach * (2 * random.Next() - 1), p.Box.Low, p.Box.High);
        }

        return near;
    }

    /// <summary>Whether two sets of parameters are one design, to a tolerance.</summary>
    public bool Coincide(double[] a, double[] b, double tolerance)
    {
        for (int p = 0; p < parameters.Length; p++)
        {
            var quantity = Quantities[parameters[p].Slot];
            if (
                quantity.AffectsMotion
                && Math.Abs(quantity.IsPeriodic ? Angle.Wrap(a[p] - b[p]) : a[p] - b[p]) > tolerance
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The values that rest on a bound which the search set, not the task.</summary>
    public IEnumerable<Quantity> AtReach(double[] x) =>
        parameters
            .Where(
                (p, k) =>
                    (x[k] - p.Box.Low < 1e-6 && !double.IsFinite(ToParameter(p.Kind, p.Bounds.Low)))
                    || (p.Box.High - x[k] < 1e-6 && !double.IsFinite(p.Bounds.High))
            )
            .Select(p => Quantities[p.Slot])
            .Where(quantity => quantity.AffectsMotion);

    private static double ToParameter(QuantityKind kind, double relative) =>
        kind == QuantityKind.Angle ? relative
        : kind == QuantityKind.Length ? Math.Log(Math.Max(0, relative))
        : Math.Asinh(relative);

    private static Bounds[] WithinRatio(Bounds[] bounds, int[] lengths, double ratio)
    {
        bounds = [.. bounds];
        if (lengths.Length == 0 || double.IsInfinity(ratio))
        {
            return bounds;
        }

        var (longest, shortest) = (lengths.Max(d => bounds[d].Low), lengths.Min(d => bounds[d].High));
        if (longest > ratio * shortest * (1 + 1e-12))
        {
            throw new NoDesignException(
                FormattableString.Invariant(
                    $"No design keeps to length_ratio = {ratio:G6}: the dimensions ask for one length of at least {longest:G6} and another of at most {shortest:G6}."
                )
            );
        }

        foreach (int d in lengths.Where(d => !bounds[d].IsFixed))
        {
            double high = Math.Min(bounds[d].High, shortest * ratio);
            bounds[d] = new Bounds(Math.Min(high, Math.Max(bounds[d].Low, longest / ratio)), high);
        }

        return bounds;
    }

    private Parameter Describe(int slot, Bounds bounds, double expected)
    {
        var kind = Quantities[slot].Kind;
        double unit = Quantities[slot].IsDistance ? Size : 1;

        // Far from the origin, a coordinate counts from where it is expected.
        double nearest = Math.Clamp(expected, bounds.Low, bounds.High);
        double centre = kind == QuantityKind.Offset && Math.Abs(nearest) > Size ? nearest : 0;
        var given = new Bounds(
            ToParameter(kind, (bounds.Low - centre) / unit),
            ToParameter(kind, (bounds.High - centre) / unit)
        );

        // An open side closes at some distance from the middle, or from the other side if that is further out.
        Bounds Closed(double reach) =>
            new(
                double.IsFinite(given.Low) ? given.Low : Math.Min(0, given.High) - reach,
                double.IsFinite(given.High) ? given.High : Math.Max(0, given.Low) + reach
            );

        if (kind == QuantityKind.Angle)
        {
            var (low, high) = Quantities[slot].Range;
            given = bounds == Bounds.Free ? new Bounds(low + 1 / Reach, high - 1 / Reach) : given;
            return new Parameter(slot, kind, unit, centre, bounds, given, Closed(Math.PI));
        }

        bool isPlacement = kind == QuantityKind.Offset && !Quantities[slot].AffectsMotion && slot >= dimensions;
        double furthest = isPlacement ? PlacementReach : Reach;
        var (box, usual) = (Closed(ToParameter(kind, furthest)), Closed(ToParameter(kind, UsualReach)));
        return new Parameter(slot, kind, unit, centre, bounds, box, usual);
    }

    private sealed record Parameter(
        int Slot,
        QuantityKind Kind,
        double Unit,
        double Centre,
        Bounds Bounds,
        Bounds Box,
        Bounds Usual
    );
}
