using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;

namespace Kinematics.Tolerancing;

/// <summary>A fit that can say how far tolerances move its errors.</summary>
internal interface IToleranceFit<T> : ISearchFit<T>
    where T : struct, IMechanism<T>
{
    /// <summary>Adds to each error's margin the size of its change, to first order, when one dimension is off by this much.</summary>
    void AddMargins(int dimension, double width, Span<double> margins);
}

/// <summary>A fit whose errors stand twice, with their worst-case margins added and taken away, and whose clearances keep such margins too.</summary>
internal readonly struct RobustFit<T, TFit> : ISearchFit<T>
    where T : struct, IMechanism<T>
    where TFit : struct, IToleranceFit<T>
{
    /// <summary>The margins are exact first derivatives, and this step of the parameters gives their own.</summary>
    private const double Step = 1e-7;

    private readonly TFit fit;
    private readonly double[] widths;
    private readonly double[] margins;
    private readonly double[] shifted;

    /// <summary>Without widths it is the plain fit.</summary>
    public RobustFit(TFit fit, double[] widths)
    {
        var plain = fit.Residuals;
        (this.fit, this.widths, margins, shifted) = (
            fit,
            widths,
            new double[plain.Count],
            new double[widths.Length > 0 ? plain.Jacobian.Length : 0]
        );
        Residuals =
            widths.Length == 0
                ? plain
                : new Residuals(
                    plain.Parameters,
                    [.. plain.Weights.Concat(plain.Weights).Select(weight => weight / 2)],
                    plain.Count - plain.Errors
                );
    }

    public Residuals Residuals { get; }

    public SampledLinkage<T> Linkage => fit.Linkage;

    public bool Evaluate(ReadOnlySpan<double> x)
    {
        if (widths.Length == 0)
        {
            return fit.Evaluate(x);
        }

        Span<double> beside = stackalloc double[x.Length];
        for (int p = 0; p < x.Length; p++)
        {
            x.CopyTo(beside);
            beside[p] += StepOf(x, p);
            if (!Measure(beside, shifted.AsSpan(p * margins.Length, margins.Length)))
            {
                return false;
            }
        }

        if (!Measure(x, margins))
        {
            return false;
        }

        Spread(fit.Residuals.Values, margins, Residuals.Values);
        for (int p = 0; p < x.Length; p++)
        {
            var slopes = shifted.AsSpan(p * margins.Length, margins.Length);
            Numerics.Dense.AddScaled(margins, -1, slopes);
            Numerics.Dense.Scale(slopes, 1 / StepOf(x, p), slopes);
            Spread(fit.Residuals.Derivatives(p), slopes, Residuals.Derivatives(p));
        }

        return double.IsFinite(Numerics.Dense.Dot(shifted, shifted));
    }

    public void Complete(Span<double> x) => fit.Complete(x);

    public Candidate Capture(double[] x, double merit) => fit.Capture(x, merit);

    public (List<Summit> Errors, List<Summit> Constraints) Summits()
    {
        // The plain fit knows where its rows lie, so it is lent the values with their margins.
        double[] values = fit.Residuals.Values,
            kept = [.. values];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (i < fit.Residuals.Errors ? Math.Abs(values[i]) : values[i]) + margins[i];
        }

        var summits = fit.Summits();
        kept.CopyTo(values, 0);
        return summits;
    }

    private double StepOf(ReadOnlySpan<double> x, int p) => x[p] + Step > Linkage.Space.Box[p].High ? -Step : Step;

    private bool Measure(ReadOnlySpan<double> x, Span<double> into)
    {
        if (!fit.Evaluate(x))
        {
            return false;
        }

        into.Clear();
        for (int d = 0; d < widths.Length; d++)
        {
            if (widths[d] > 0)
            {
                fit.AddMargins(d, widths[d], into);
                Linkage.AddMargins(d, widths[d], into[^Linkage.Constraints..]);
            }
        }

        return true;
    }

    private void Spread(ReadOnlySpan<double> plain, ReadOnlySpan<double> margin, Span<double> into)
    {
        int errors = fit.Residuals.Errors;
        for (int i = 0; i < plain.Length; i++)
        {
            into[errors + i] = plain[i] + margin[i];
            if (i < errors)
            {
                into[i] = plain[i] - margin[i];
            }
        }
    }
}
