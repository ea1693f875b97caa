namespace Kinematics.Synthesis;

/// <summary>
/// Solves for the dimensions and poses with which a spec closes its loops and has some points at given places, up to
/// a placement. It knows the spec only by its kernels, so it serves whatever the dimensions mean.
/// </summary>
/// <param name="type">The spec.</param>
/// <param name="points">Its points that must be placed.</param>
/// <param name="places">Their places in each pose.</param>
/// <param name="size">The length in which errors and guesses count.</param>
internal sealed class PinFit(MechanismType type, int[] points, Complex[][] places, double size)
{
    /// <summary>
    /// A fit that exists converges to rounding. Specs that merely look alike miss by many orders more.
    /// </summary>
    private const double Exact = 1e-9;

    private const double Rounding = 1e-15;

    /// <summary>Far above the error of a central difference, and far below any effect of a real dimension.</summary>
    private const double LeastEffect = 1e-5;

    private const int MostEvaluations = 100;

    /// <summary>A descent ends if its steps gain less than this share.</summary>
    private const double Stalled = 1e-3;

    /// <summary>Offsets count in this share of the way to a far preference, so that a few steps get there.</summary>
    private const double ShareOfWay = 0.5;

    /// <summary>
    /// Most guesses lead to a solution if there is one, so a dozen that fail show that there is none.
    /// </summary>
    public static readonly int[] Seeds = [.. Enumerable.Range(0, 12)];

    private readonly MechanismInfo info = type.Info;
    private readonly Complex[] targets = [.. places.SelectMany(pose => pose)];

    /// <summary>How far the input has turned in each pose since the first. Empty leaves that free.</summary>
    public double[] Turns { get; init; } = [];

    /// <summary>Where the frame of the places lies in the task's plane.</summary>
    public Frame Placement { get; init; }

    private int Unknowns => info.Dimensions.Count + places.Length * info.Variables.Count;

    /// <summary>Solves from seeded guesses. Null if none of them leads to a solution.</summary>
    public PosedLinkage? Search(params Preference[] required) =>
        Seeds.Select(seed => FromSeed(seed, required)).FirstOrDefault(found => found is not null);

    public PosedLinkage? FromSeed(int seed, params Preference[] required) => Solve(Guess(seed), Unknowns, required);

    /// <summary>Moves a solution to one that also has the preferred values, if there is one near it.</summary>
    public PosedLinkage? Adjust(PosedLinkage solution, Preference[] preferences) =>
        Descend(solution, Unknowns, preferences, closes: true);

    /// <summary>Solves only for the second of two poses. The first, from a solution, keeps the placement.</summary>
    public double[]? SecondPose(PosedLinkage solution)
    {
        double[] first = solution.Poses[0];
        var poses =
            from guess in Seeds.Select(seed => Guess(seed).Poses[1]).Prepend(first)
            let start = solution with
            {
                Poses = [first, [first[0] + Turns[1], .. guess[1..]]],
            }
            select Solve(start, first.Length, [])?.Poses[1];
        return poses.FirstOrDefault(pose => pose is not null);
    }

    /// <summary>
    /// The preferences that neither the pins nor those before them settle, by Gram and Schmidt's method.
    /// </summary>
    public List<Preference> Open(PosedLinkage solution, Preference[] preferences)
    {
        var fit = Fit(solution, Unknowns, preferences, closes: true, size);
        fit.Differentiate(new double[Unknowns]);
        int conditions = fit.Count - preferences.Length;
        List<double[]> basis = [];
        List<Preference> open = [];
        for (int row = 0; row < fit.Count; row++)
        {
            double[] gradient = [.. Enumerable.Range(0, Unknowns).Select(p => fit.Derivatives(p)[row])];
            basis.ForEach(known => Dense.AddScaled(known, -Dense.Dot(known, gradient), gradient));
            double length = Math.Sqrt(Dense.Dot(gradient, gradient));
            if (length > LeastEffect)
            {
                basis.Add([.. gradient.Select(part => part / length)]);
                open.AddRange(row < conditions ? [] : [preferences[row - conditions]]);
            }
        }

        return open;
    }

    // The points alone have few false minima, and they bring the closures near their roots.
    private PosedLinkage? Solve(PosedLinkage guess, int free, Preference[] required) =>
        Descend(guess, free, required, closes: false) is { } placed
            ? Descend(placed, free, required, closes: true)
            : null;

    private PosedLinkage Guess(int seed)
    {
        var random = new RandomSequence((ulong)seed);
        double Draw(Quantity quantity) =>
            quantity.Kind switch
            {
                QuantityKind.Length => size * (0.5 + random.Next()),
                QuantityKind.Offset => size * (2 * random.Next() - 1),
                QuantityKind.Angle => Math.PI * (2 * random.Next() - 1),
                _ => 2 * random.Next(),
            };
        double[] pose = [.. info.Variables.Select(Draw)];
        double[] Turned(Complex[] _, int k) => [pose[0] + Turns.ElementAtOrDefault(k), .. pose[1..]];
        return new(type, [.. info.Dimensions.Select(Draw)], [.. places.Select(Turned)]);
    }

    /// <summary>
    /// Changes the last so many of the dimensions and the poses' variables. Null unless the errors vanish.
    /// </summary>
    private PosedLinkage? Descend(PosedLinkage start, int free, Preference[] preferences, bool closes)
    {
        double way = Dense.MaxAbs([.. preferences.Select(preference => preference.Gap(start, size))]);
        // A far preference counts in its own distance, or its pull would tear the linkage out of shape.
        double reach = size * Math.Max(1, way);
        double[] changes = new double[free];
        var fit = Fit(start, free, preferences, closes, reach);
        if (fit.Evaluate(changes))
        {
            Bounds[] box = [.. changes.Select(_ => Bounds.Free)];
            LevenbergMarquardt.Descend(fit, changes, box, MostEvaluations, Stalled, merit => merit < Rounding);
        }

        var (end, errors) = Judge(Changed(start, changes, reach), preferences, closes, reach);
        return Dense.MaxAbs(errors) < Exact ? end : null;
    }

    private DifferenceResiduals Fit(PosedLinkage start, int free, Preference[] preferences, bool closes, double reach)
    {
        double[] Errors(double[] changes) => Judge(Changed(start, changes, reach), preferences, closes, reach).Errors;
        return new(free, Errors([]).Length, Errors);
    }

    private PosedLinkage Changed(PosedLinkage start, double[] changes, double reach)
    {
        double unit = Math.Max(size, ShareOfWay * reach);
        int next = changes.Length - Unknowns;
        double[] Moved(double[] values, IReadOnlyList<Quantity> quantities)
        {
            double[] moved = [.. values];
            for (int k = 0; k < moved.Length; k++, next++)
            {
                // A length changes by a factor, so that it stays positive.
                double change = next < 0 ? 0 : changes[next];
                moved[k] += quantities[k].Kind switch
                {
                    QuantityKind.Length => values[k] * (Math.Exp(change) - 1),
                    QuantityKind.Offset => unit * change,
                    _ => change,
                };
            }

            return moved;
        }

        return new(
            type,
            Moved(start.Dimensions, info.Dimensions),
            Array.ConvertAll(start.Poses, pose => Moved(pose, info.Variables))
        );
    }

    /// <summary>The linkage with the placement that fits best, and all its errors.</summary>
    private (PosedLinkage Placed, double[] Errors) Judge(
        PosedLinkage linkage,
        Preference[] preferences,
        bool closes,
        double reach
    )
    {
        List<double> errors = [];
        List<Complex> own = [];
        for (int k = 0; k < places.Length; k++)
        {
            double[] pose = linkage.Poses[k];
            own.AddRange(linkage.Places(points, pose));
            errors.Add(Turns.Length > 0 ? pose[0] - linkage.Poses[0][0] - Turns[k] : 0);
            errors.AddRange(closes ? Gaps(linkage, pose) : []);
        }

        // Procrustes' formula: the rotation is that of the mean product of the points about their centres.
        var ownCentre = PoseSet.Mean([.. own]);
        var centre = PoseSet.Mean(targets);
        var product = Complex.Zero;
        for (int k = 0; k < targets.Length; k++)
        {
            product += Complex.Conjugate(own[k] - ownCentre) * (targets[k] - centre);
        }

        var turn = Plane.Turn(product.Phase);
        for (int k = 0; k < targets.Length; k++)
        {
            var miss = (turn * (own[k] - ownCentre) + centre - targets[k]) / size;
            errors.AddRange(miss.Real, miss.Imaginary);
        }

        var origin = Placement.Place(centre - turn * ownCentre);
        var placed = linkage with { Placement = new(origin, Placement.Rotation + product.Phase) };
        return (placed, [.. errors, .. preferences.Select(preference => preference.Gap(placed, reach))]);
    }

    /// <summary>How far each closure is open: Newton's step times the clearances, which cancel its poles.</summary>
    private double[] Gaps(PosedLinkage linkage, double[] pose)
    {
        var shape = info.Shape;
        double[] rows = new double[shape.Corrected];
        linkage.Linkage.Correct(pose, rows, 1, VectorWidth.Scalar);
        double[] gaps = rows[..shape.Unknowns];
        foreach (double clearance in rows.AsSpan(shape.Unknowns, shape.Groups))
        {
            Dense.Scale(gaps, clearance, gaps);
        }

        for (int u = 0; u < gaps.Length; u++)
        {
            gaps[u] /= info.Variables[1 + u].IsDistance ? size : 1;
        }

        return gaps;
    }
}
