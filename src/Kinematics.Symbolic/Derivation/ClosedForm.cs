namespace Kinematics.Symbolic.Derivation;

internal enum ClosedFormKind
{
    /// <summary>B u + C = 0.</summary>
    Linear,

    /// <summary>A u² + B u + C = 0.</summary>
    Quadratic,

    /// <summary>A cos u + B sin u = C.</summary>
    Harmonic,
}

/// <summary>An equation in one unknown that a formula solves.</summary>
internal sealed record ClosedForm(Expr Unknown, ClosedFormKind Kind, Polynomial A, Polynomial B, Polynomial C)
{
    /// <summary>
    /// The share of its terms by which a discriminant may be negative and still count as zero.
    /// Without it, rounding decides whether collinear joints close.
    /// </summary>
    private static readonly Rational Rounding = Rational.PowerOfTen(-13);

    public bool HasTwoRoots => Kind != Linear;

    /// <summary>Null if no formula fits; <paramref name="obstacle"/> is then the factor that prevents it.</summary>
    public static ClosedForm? Find(Polynomial equation, Expr unknown, out Expr? obstacle)
    {
        bool harmonic = !equation.Atoms.Contains(unknown);
        var present = equation.Collect(atom => atom.DependsOn(unknown)).ConvertAll(group => group.Monomial);
        obstacle = present.Except(Basis(unknown, harmonic)).FirstOrDefault()?.Times(equation.Pool.One);
        var kind =
            harmonic ? Harmonic
            : present.Contains(Monomial.Of(unknown, 2)) ? Quadratic
            : Linear;
        return obstacle is null ? Read(equation, unknown, kind) : null;
    }

    /// <summary>The coefficients of an equation whose kind is known.</summary>
    public static ClosedForm Read(Polynomial equation, Expr unknown, ClosedFormKind kind)
    {
        bool harmonic = kind == Harmonic;
        var groups = equation.Collect(atom => atom.DependsOn(unknown));
        Polynomial CoefficientOf(Monomial monomial) =>
            groups.Find(group => group.Monomial.Equals(monomial)).Coefficient ?? Polynomial.Constant(equation.Pool, 0);
        var found = Array.ConvertAll(Basis(unknown, harmonic), CoefficientOf);
        return new(unknown, kind, found[0], found[1], harmonic ? -found[2] : found[2]);
    }

    /// <summary>The operations that the coefficients take for each pose, or once for all.</summary>
    public int Work(bool varying) =>
        Expr.Walk([A.ToExpr(), B.ToExpr(), C.ToExpr()])
            .Count(node => node.Moves == varying && node.Operands.Length > 0 && !node.IsNegation);

    /// <summary>The root as a textbook writes it, in terms of the given coefficients.</summary>
    public Expr Formula(Expr a, Expr b, Expr c, Expr sign) =>
        Kind switch
        {
            Linear => -c / b,
            Quadratic => (sign * (b * b - 4 * a * c).Sqrt() - b) / (2 * a),
            _ => b.Call(Atan2, a) + sign * (c / (a * a + b * b).Sqrt()).Call(Acos),
        };

    /// <summary>
    /// The same root, arranged for speed and accuracy, followed by its cosine and sine where those come free.
    /// </summary>
    /// <param name="sign">Chooses the root.</param>
    /// <param name="slope">The equation's derivative by the unknown at that root.</param>
    public IEnumerable<(Expr Of, Expr Value)> Solve(Expr sign, out Expr slope)
    {
        var (a, b, c) = (A.ToExpr(), B.ToExpr(), C.ToExpr());
        if (Kind == Linear)
        {
            slope = b;
            return [(Unknown, -c / b)];
        }

        if (Kind == Quadratic)
        {
            var root = slope = sign * (b * b - 4 * a * c).Call(Root, Rounding * (b * b));
            var usual = (root - b) / (2 * a);

            // Where the leading coefficient can vanish, the finite root needs the conjugate formula.
            var finite = a.IsConstant ? usual : (-sign * b).Call(IfNegative, -(2 * c) / (b + root), usual);
            return [(Unknown, finite)];
        }

        var square = a * a + b * b;
        var height = sign * (square - c * c).Call(Root, Rounding * square);
        var (x, y) = (a * c - b * height, b * c + a * height);
        var scale = Unknown.Pool.One / square;
        slope = -height;
        var direction = y.Call(Atan2, x);
        return [(Unknown, direction), (Unknown.Cos(), x * scale), (Unknown.Sin(), y * scale)];
    }

    private static Monomial[] Basis(Expr unknown, bool harmonic) =>
        harmonic
            ? [Monomial.Of(unknown.Cos()), Monomial.Of(unknown.Sin()), Monomial.One]
            : [Monomial.Of(unknown, 2), Monomial.Of(unknown), Monomial.One];
}
