namespace Kinematics.Dwells;

/// <summary>
/// A dwell: the least departure from level in the windows, under constraints that give the turn its shape. Its one
/// choice is the end of the stroke at which the first dwell lies.
/// </summary>
internal sealed class DwellFormulation : Formulation
{
    /// <summary>
    /// Left alone, a search finds "perfect" dwells through a change point, so this is wider than usual.
    /// </summary>
    private const double UsualClearance = 3 * Math.PI / 180;

    /// <summary>As a share of the stroke.</summary>
    private const double UsualTolerance = 1e-3;

    /// <summary>The stroke's band is narrowed by this share of it, for the peaks that lie between samples.</summary>
    private const double Inset = 0.01;

    /// <summary>A miss of the stroke is an error only this far beyond its band. Constraints do the rest.</summary>
    private const double DeadBand = 0.02;

    private const double WeightOfStroke = 0.01;

    /// <summary>By so much a lift may pass the crest, and the lifts beside a given extreme may differ.</summary>
    private const double PlayOfCrest = 1e-7,
        PlayOfFlanks = 1e-9;

    /// <summary>A ripple is a small share of the stroke, so its peaks cannot be levelled more finely.</summary>
    private const double LevelWithin = 1e-5;

    private readonly DwellSpace space;

    /// <summary>Formulates a valid task.</summary>
    public DwellFormulation(MechanismType type, DwellTask task)
        : this(
            new DwellSpace(
                type,
                task with
                {
                    StrokeTolerance = task.StrokeTolerance ?? UsualTolerance * task.Stroke,
                    Limits = task.Limits.Searched(UsualClearance) with { FullTurn = true },
                }
            )
        ) { }

    private DwellFormulation(DwellSpace space)
        : base(space, space.Task.Limits, Norm.Worst)
    {
        this.space = space;
        Choices = 2;
        PeakTolerance = LevelWithin;
    }

    public override Problem Pose(Density density, IReadOnlyList<Spot> extra, Limits limits)
    {
        int samplesInWindow = density switch
        {
            Density.Coarse => 16,
            Density.Dense => 512,
            _ => 40,
        };
        var samples = new DwellSamples(space.Task, samplesInWindow, extra);
        var grid = new SampleGrid(space, samples.Line);
        var lifts = new Lifts(space, grid, samples);
        double band = (1 - Inset) * space.Task.StrokeTolerance!.Value / space.Task.Stroke;
        return new Problem(grid, limits, [.. Errors(lifts, samples, band), .. Shape(lifts, samples, band)]);
    }

    public override Verified? Verify(Candidate candidate, IEnumerable<string> warnings)
    {
        double[] values = space.Values(candidate.X);
        if (candidate.Start(space, values) is not { } origin)
        {
            return null;
        }

        var design = DwellError.Verify(space.Task, values[space.InputStart.Index], origin, [], warnings);
        return new Verified(design, design.Ripple, design.Shortfall);
    }

    private static Block[] Errors(Lifts lifts, DwellSamples samples, double band)
    {
        double weight = 1.0 / (samples.First.Length + samples.Second.Length);
        LiftBlock Ripple(int[] window, int level) =>
            new(lifts, window, i => new Excess(i, level)) { Weights = Array.ConvertAll(window, _ => weight) };

        // Without this error, standing still would look like a perfect dwell to the descent.
        Excess MissOfStroke()
        {
            double miss = lifts.Values[lifts.Crest] - lifts.Values[lifts.Trough] - 1;
            return Math.Abs(miss) > band + DeadBand
                ? new Excess(lifts.Crest, lifts.Trough, 1 + Math.CopySign(band + DeadBand, miss))
                : default;
        }

        return
        [
            Ripple(samples.First, lifts.FirstLevel),
            Ripple(samples.Second, lifts.SecondLevel),
            new LiftBlock(lifts, MissOfStroke) { Weights = [WeightOfStroke] },
        ];
    }

    private static IEnumerable<LiftBlock> Shape(Lifts lifts, DwellSamples samples, double band)
    {
        // No two samples lie further apart than the stroke, and two lie that far apart.
        yield return new(lifts, samples.First, i => new Excess(lifts.Crest, i, 1 + band));
        yield return new(lifts, samples.Second, i => new Excess(i, lifts.Trough, 1 + band));
        yield return new(lifts, samples.Moving, i => new Excess(i, lifts.Trough, 1 + band));
        yield return new(lifts, () => new Excess(lifts.Trough, lifts.Crest, band - 1));

        // The turn nowhere passes a dwell or a given extreme. The crest itself is allowed a whole stroke.
        yield return new(lifts, samples.Moving, i => new Excess(lifts.Trough, i));
        if (samples.Second.Length + samples.AroundExtreme.Length > 0)
        {
            yield return new(lifts, samples.Moving, i => new Excess(
                i,
                lifts.Crest,
                i == lifts.Crest ? 1 : PlayOfCrest
            ));
        }

        // Equal lifts just before and after a given extreme make it a turning point.
        if (samples.AroundExtreme is [var before, _, var after])
        {
            const double toSlope = 0.5 / DwellSamples.Flank;
            yield return new(lifts, () => new Excess(before, after, PlayOfFlanks)) { Factor = toSlope };
            yield return new(lifts, () => new Excess(after, before, PlayOfFlanks)) { Factor = toSlope };
        }
    }
}
