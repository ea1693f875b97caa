namespace Kinematics.Problems;

/// <summary>
/// A quantity or its negative as rows, whose greatest is its greatest over a window: one for each sample, and one for
/// each end of the window. A peak between two samples takes the row of the nearer.
/// </summary>
internal sealed class SampledBranch
{
    private readonly Bounds? window;
    private readonly int samples;
    private readonly List<Between> peaks;
    private Between first;
    private Between last;

    /// <param name="quantity">The quantity.</param>
    /// <param name="sign">1 or -1.</param>
    /// <param name="samples">How many of the line's samples count.</param>
    /// <param name="window">Distances from the first of them. Null for all.</param>
    public SampledBranch(SampledQuantity quantity, int sign, int samples, Bounds? window = null)
    {
        Quantity = quantity;
        Sign = sign;
        this.samples = quantity.Moves ? samples : 1;
        this.window = quantity.Moves ? window : null;
        peaks = new(this.samples);
        Rows = new double[this.samples + (this.window is null ? 0 : 2)];
        last = new(this.samples - 1);
    }

    public SampledQuantity Quantity { get; }

    public int Sign { get; }

    /// <summary>Those outside the window are minus infinity.</summary>
    public double[] Rows { get; }

    /// <summary>The greatest row. NaN if any is.</summary>
    public double Greatest { get; private set; }

    /// <summary>Where that is.</summary>
    public Between Top { get; private set; }

    /// <summary>Whether it is at a sample, and so moves along when the input's range changes.</summary>
    public bool TopSlides { get; private set; }

    /// <summary>The peaks and the ends of the window, at which samples would make the rows exact.</summary>
    public IEnumerable<Between> Interpolated => window is null ? peaks : [.. peaks, first, last];

    public bool HasPeak => peaks.Count > 0;

    private int FirstInside => first.Share == 0 ? first.After : first.After + 1;

    [MethodImpl(Hot.Loop)]
    public void Update()
    {
        Dense.Scale(Quantity.Values, Sign, Rows.AsSpan(0, samples));
        if (window is var (from, to))
        {
            (first, last) = (Quantity.PlaceAt(from, samples), Quantity.PlaceAt(to, samples));
            Rows.AsSpan(0, FirstInside).Fill(double.NegativeInfinity);
            Rows.AsSpan((last.After + 1)..samples).Fill(double.NegativeInfinity);
            (Rows[^2], Rows[^1]) = (Sign * Quantity.At(first), Sign * Quantity.At(last));
        }

        FindPeaks();
        int top = 0;
        for (int row = 1; row < Rows.Length; row++)
        {
            top = Rows[row] >= Rows[top] || double.IsNaN(Rows[row]) ? row : top;
        }

        Greatest = Rows[top];
        TopSlides = top < samples;
        Top =
            top < samples ? new(top)
            : top == samples ? first
            : last;
        foreach (var peak in peaks)
        {
            (Top, TopSlides) = peak.Nearer == top ? (peak, false) : (Top, TopSlides);
        }
    }

    /// <summary>Writes a multiple of the rows' derivatives, into zeros.</summary>
    /// <param name="ofSamples">The quantity's derivatives, at inputs that stay where they are.</param>
    /// <param name="byRange">Whether they are by the input's range, with which the samples move.</param>
    /// <param name="factor">The multiple.</param>
    /// <param name="derivatives">One for each row.</param>
    [MethodImpl(Hot.Loop)]
    public void Differentiate(ReadOnlySpan<double> ofSamples, bool byRange, double factor, Span<double> derivatives)
    {
        factor *= Sign;
        int inside = Math.Min(FirstInside, last.After + 1);
        Dense.Scale(ofSamples[inside..], factor, derivatives[inside..(last.After + 1)]);
        for (int i = inside; byRange && Quantity.Moves && i <= last.After; i++)
        {
            derivatives[i] += factor * Quantity.Rates[i] * Quantity.Motion.Rates[i];
        }

        foreach (var peak in peaks)
        {
            derivatives[peak.Nearer] = factor * peak.Of(ofSamples);
        }

        if (window is not null)
        {
            (derivatives[^2], derivatives[^1]) = (factor * first.Of(ofSamples), factor * last.Of(ofSamples));
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FindPeaks()
    {
        peaks.Clear();
        if (samples == 1)
        {
            return;
        }

        var rates = Quantity.Rates;
        double upwards = Sign * Math.Sign(Quantity.Step(0));
        int end = last.Share == 0 ? last.After : last.After + 1;
        for (int i = first.After; i < end; i++)
        {
            if (upwards * rates[i] > 0 && upwards * rates[i + 1] < 0)
            {
                var dip = Quantity.Over(i, -Sign).Dip();
                var peak = dip.At < 1 ? new Between(i, dip.At) : new Between(i + 1);
                if (i + dip.At >= first.After + first.Share && i + dip.At <= last.After + last.Share)
                {
                    Rows[peak.Nearer] = -dip.Value;
                    peaks.Add(peak);
                }
            }
        }
    }
}
