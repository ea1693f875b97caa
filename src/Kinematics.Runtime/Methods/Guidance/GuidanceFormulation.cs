namespace Kinematics.Guidance;

/// <summary>What a search for a path or motion generator improves.</summary>
internal enum Aim
{
    LeastSquares,
    Minimax,

    /// <summary>Minimax along directions that stay fixed, since tolerances move a miss sideways too.</summary>
    Robust,

    /// <summary>No miss at all. It is least squares in which any miss is a defect.</summary>
    Exact,

    /// <summary>No miss at all, and then the best transmission angle.</summary>
    Transmission,
}

/// <summary>Path and motion generation. Their one choice is the direction in which the input moves.</summary>
internal sealed class GuidanceFormulation : Formulation
{
    private const int DraftTargets = 500;
    private const int FineTargets = 64;

    /// <summary>With free timing a descent takes only the knots.</summary>
    private const int CoarseTimedTargets = 24;

    /// <summary>The samples of a path and of its curve in each stage after the descents.</summary>
    private const int FineCurveSamples = 40,
        DraftCurveSamples = 80,
        FinalCurveSamples = 256;

    /// <summary>The directions of a fan that follows its miss, and of a fixed one, which then errs by 1%.</summary>
    private const int FollowingFan = 6,
        FixedFan = 12;

    /// <summary>From a miss below this share of the targets' size, Newton's method may find an exact design.</summary>
    private const double NearlyExact = 1e-4;

    private const int MostNewtonSteps = 60;

    /// <summary>The short descent that takes up the play which constraints leave in the misses.</summary>
    private const int SettlingBudget = 20;

    private const double SettlingTolerance = 1e-3;

    private readonly GuidanceSpace space;
    private readonly GuidanceTargets targets;
    private readonly Aim aim;

    public GuidanceFormulation(GuidanceSpace space, Aim aim)
        : base(
            space,
            space.Targets.Task.Limits,
            aim is Aim.LeastSquares or Aim.Exact ? Norm.RootMeanSquare : Norm.Worst
        )
    {
        this.space = space;
        this.aim = aim;
        targets = space.Targets;
        Choices = space.InputDirection is null ? 2 : 1;
        NeedsDraft = IsCurve || targets.Points.Length > 2 * DraftTargets;
    }

    private bool IsCurve => targets.Curve is not null;

    private bool MustBeExact => aim is Aim.Exact or Aim.Transmission;

    public override Problem Pose(Density density, IReadOnlyList<Spot> extra, Limits limits) =>
        Pose(density == Density.Coarse ? Aim.LeastSquares : aim, density, extra, limits);

    // A polish leaves the misses only nearly zero, and in a flat valley that can be far from where they are zero.
    public override Candidate Settle(Candidate candidate)
    {
        if (!MustBeExact || AllMissesAt(candidate) is not { } misses)
        {
            return candidate;
        }

        double[] x = [.. candidate.X];
        if (
            aim == Aim.Transmission
            && !LevenbergMarquardt.Descend(misses, x, space.Box, SettlingBudget, SettlingTolerance)
        )
        {
            return candidate;
        }

        double[] root = [.. x];
        bool isNear = misses.Error(Norm.Worst) is > GuidanceTargets.Exactness / 10 and < NearlyExact;
        x = isNear && Newton.Solve(misses, root, MostNewtonSteps, space.Box) ? root : x;
        return misses.Evaluate(x) ? candidate with { X = x, FirstPose = misses.Grid.FirstPose() } : candidate;
    }

    public override Verified? Verify(Candidate candidate, IEnumerable<string> warnings)
    {
        double[] values = space.Values(candidate.X);
        if (
            AllMissesAt(candidate) is not { } misses
            || misses.Capture(candidate.X, 0).Start(space, values) is not { } origin
        )
        {
            return null;
        }

        double? mostMiss = MustBeExact ? targets.ExactWithin : null;
        var error = new GuidanceError(targets, space.PlacementOf(values), space.AttachmentOf(values), mostMiss);
        double[] offsets = IsCurve ? [0, misses.Grid.Travel] : misses.Source<TargetMisses>().Timing.Offsets;
        var design = error.Verify(origin, offsets, [], warnings);
        double merit = aim switch
        {
            Aim.Transmission => Math.PI / 2 - design.Transmission,
            Aim.LeastSquares when IsCurve => design.Chamfer,
            Aim.LeastSquares or Aim.Exact => Math.Sqrt(Dense.Dot(design.Misses, design.Misses)),
            _ => design.Misses.Max(),
        };

        // Cognates stray alike, but so do all designs that a limit on straying holds back.
        bool isFree = aim == Aim.Exact || !Limits.BoundsStray;
        return new Verified(design, merit, design.Shortfall("It"))
        {
            CurveMark = design.IsExact && isFree ? design.Stray : double.NaN,
            Misses = Array.ConvertAll(design.Misses, miss => miss / space.Targets.Size),
        };
    }

    private Problem Pose(Aim of, Density density, IReadOnlyList<Spot> extra, Limits limits)
    {
        int taken = density switch
        {
            Density.Coarse => targets.IsTimed || IsCurve ? CoarseTimedTargets : 2,
            Density.Draft => DraftTargets,
            Density.Final => int.MaxValue,
            _ => FineTargets,
        };
        var grid = new SampleGrid(space, SamplesOfLimits(density, extra));
        var misses = new TargetMisses(space, grid, taken)
        {
            PlacesItself = density == Density.Coarse && space.Goal?.IsPlaced != true,
        };
        var pivots = RegionBlock.OfPivots(misses, targets);
        if (IsCurve && density != Density.Coarse)
        {
            // The targets' misses cost as much as the rest, so they are followed only if a pivot needs them.
            var blocksOfCurve = CurveBlocks(of, density, grid, misses);
            return new Problem(grid, limits, [.. pivots.Count > 0 ? blocksOfCurve.Append(pivots) : blocksOfCurve]);
        }

        Block[] blocks = of switch
        {
            Aim.Transmission => [.. TransmissionBlock.Each(grid), pivots, RegionBlock.OfTargets(misses, targets)],
            Aim.Minimax => [new MissBlock(misses, targets.Size, FollowingFan) { FollowsMisses = true }, pivots],
            Aim.Robust => [new MissBlock(misses, targets.Size, FixedFan), pivots],
            _ => [new MissBlock(misses, targets.Size, directions: 2), pivots],
        };
        Block[] stray =
            limits.BoundsStray && !IsCurve ? [new StrayBlock(space, grid, misses, mayMiss: !MustBeExact)] : [];
        return new Problem(grid, limits, [.. blocks, .. stray]);
    }

    private IEnumerable<Block> CurveBlocks(Aim of, Density density, SampleGrid grid, TargetMisses placer)
    {
        int samples = density switch
        {
            Density.Draft => DraftCurveSamples,
            Density.Final => FinalCurveSamples,
            _ => FineCurveSamples,
        };
        var misses = new CurveMisses(space, grid, placer, samples, withExtremes: of != Aim.LeastSquares);
        yield return of == Aim.LeastSquares ? new ChamferBlock(misses) : new CurveBlock(misses);
        if (density is Density.Draft or Density.Final && SeamBlock.Fits(targets))
        {
            yield return new SeamBlock(space, misses);
        }
    }

    /// <summary>Even samples at which the limits are kept, whatever the targets' inputs are.</summary>
    private SampleLine SamplesOfLimits(Density density, IReadOnlyList<Spot> extra)
    {
        int count = density switch
        {
            // A descent towards a curve measures the path's length on these too.
            Density.Coarse when !IsCurve => 8,
            Density.Dense => 256,
            _ => 16,
        };

        // Newton's method needs its samples closer together, and a closed path has the longest range.
        count *= space.Info.Kernels.Assemblies > 0 && !targets.Task.Closed ? 1 : 2;
        if (space.Info.Input.Kind == QuantityKind.Angle)
        {
            count *= (int)Math.Max(1, Math.Ceiling(space.InputRange.Bounds.High / Math.Tau - SampleLine.SameShare));
        }

        var working = Enumerable.Range(0, count).Select(i => i / (count - 1.0));
        var even = new SampleLine([.. working, .. SampleLine.RestOfTurns(space.Turns, count)]);
        return extra.Aggregate(even, (line, spot) => IsCurve ? Bracketed(line, spot.X) : line.With(spot.X));
    }

    /// <summary>
    /// The line with a sample at a share, and one half way to each neighbour. Fits of a curve lie in flat valleys,
    /// along which a limit's peak slips from each new sample into the gap beside it.
    /// </summary>
    private static SampleLine Bracketed(SampleLine line, double share)
    {
        line = line.With(share);
        int i = line.IndexOf(share);
        var neighbours = line.Shares[Math.Max(0, i - 1)..Math.Min(line.Shares.Length, i + 2)];
        return neighbours.Aggregate(line, (wider, neighbour) => wider.With((share + neighbour) / 2));
    }

    private Problem? AllMissesAt(Candidate candidate)
    {
        var problem = Pose(Aim.LeastSquares, Density.Final, [], Limits);
        return problem.Resume(candidate) ? problem : null;
    }
}
