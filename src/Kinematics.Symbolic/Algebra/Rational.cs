namespace Kinematics.Symbolic.Algebra;

/// <summary>An exact fraction in lowest terms, with a positive denominator.</summary>
internal readonly record struct Rational
{
    /// <summary>
    /// A literal's length and its exponent are both within this, which is well beyond a double's range.
    /// </summary>
    private const int MostDigits = 400;

    /// <summary>Far more than a double holds.</summary>
    private const int ConvertedDigits = 30;

    private static readonly BigInteger Huge = BigInteger.One << Limits.ExactBits;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        var divisor = denominator.IsOne
            ? denominator
            : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / divisor;
        Denominator = denominator / divisor;
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public bool IsInteger => Denominator.IsOne;

    /// <summary>Arithmetic stops here, since repeated squaring doubles the digits each time.</summary>
    public bool IsHuge => Longer > Huge;

    /// <summary>About the length of the longer part.</summary>
    public int Bits => Sign == 0 ? 0 : (int)BigInteger.Log(Longer, 2);

    /// <summary>
    /// The steps of arithmetic on this number beyond those on a small one. Reducing a fraction takes quadratic time.
    /// </summary>
    public long Cost => Longer <= int.MaxValue ? 0 : Bits / 4 + (long)Bits * Bits / 8192;

    private BigInteger Longer => BigInteger.Max(BigInteger.Abs(Numerator), Denominator);

    public static implicit operator Rational(int value) => new(value, 1);

    public static Rational operator +(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator);

    public static Rational operator *(Rational a, Rational b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    /// <summary>Reads a decimal literal exactly. Null if it lies far outside the range of a double.</summary>
    public static Rational? Parse(string literal)
    {
        string[] parts = literal.Split('e', 'E');
        string power = parts.Length > 1 ? parts[1] : "0";
        bool isRead = int.TryParse(
            power,
            NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out int exponent
        );
        if (!isRead || literal.Length > MostDigits || exponent is < -MostDigits or > MostDigits)
        {
            return null;
        }

        int point = parts[0].IndexOf('.');
        exponent -= point < 0 ? 0 : parts[0].Length - point - 1;
        var digits = BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture);
        return new Rational(digits, 1) * PowerOfTen(exponent);
    }

    public static Rational PowerOfTen(int exponent) => ((Rational)10).Pow(exponent);

    public Rational Pow(int exponent) =>
        exponent < 0
            ? 1 / Pow(-exponent)
            : new(BigInteger.Pow(Numerator, exponent), BigInteger.Pow(Denominator, exponent));

    /// <summary>The value if it is a whole number no larger than the bound.</summary>
    public int? AsInteger(int bound) => IsInteger && BigInteger.Abs(Numerator) <= bound ? (int)Numerator : null;

    public double ToDouble()
    {
        const long exact = 1L << 53;
        if (Longer <= exact)
        {
            return (double)Numerator / (double)Denominator;
        }

        // By way of decimals, because converting each part alone would round twice or overflow.
        int shift =
            ConvertedDigits - (int)(BigInteger.Log10(BigInteger.Abs(Numerator)) - BigInteger.Log10(Denominator));
        var scaled = this * PowerOfTen(shift);
        string text = FormattableString.Invariant($"{scaled.Numerator / scaled.Denominator}e{-shift}");
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : Sign * double.PositiveInfinity;
    }

    public override string ToString() =>
        IsInteger
            ? Numerator.ToString(CultureInfo.InvariantCulture)
            : FormattableString.Invariant($"{Numerator}/{Denominator}");
}
