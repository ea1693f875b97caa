namespace Kinematics.Functions;

/// <summary>Function generation, of one input or two: the least output error under the limits.</summary>
internal sealed class FunctionFormulation : Formulation
{
    /// <summary>On a surface, interpolation locates peaks only to about this share.</summary>
    private const double SurfacePeakTolerance = 1e-4;

    /// <summary>A dense line has this many times the fewest samples.</summary>
    private const int DenseFactor = 12;

    private readonly FunctionSpace space;

    /// <param name="type">The mechanism.</param>
    /// <param name="task">A valid task whose ranges are given.</param>
    /// <param name="norm">The norm of the error.</param>
    public FunctionFormulation(MechanismType type, FunctionTask task, Norm norm)
        : base(FunctionSpace.Of(type, task with { Limits = task.Limits.Searched() }), task.Limits, norm)
    {
        space = (FunctionSpace)Space;
        PeakTolerance = task.Target.IsSurface ? SurfacePeakTolerance : PeakTolerance;
    }

    public override Problem Pose(Density density, IReadOnlyList<Spot> extra, Limits limits)
    {
        var target = space.Task.Target;
        int samples = density switch
        {
            Density.Coarse => space.FewSamples,
            Density.Dense => Math.Max(target.IsSurface ? 0 : target.Resolution, DenseFactor * space.FewSamples),
            _ => 2 * space.FewSamples,
        };

        // Lines need not fill vectors, so there are fewer of them than samples on each.
        int lines = density == Density.Dense ? samples : samples * 5 / 8;
        var grid = new SampleGrid(space, SampleLine.Cosine(samples, target.IsSurface ? lines : 1, space.Turns, extra));
        return new Problem(grid, limits, new OutputErrors(space, grid).AsBlock());
    }

    public override Verified? Verify(Candidate candidate, IEnumerable<string> warnings)
    {
        double[] values = space.Values(candidate.X);
        if (candidate.Start(space, values) is not { } origin)
        {
            return null;
        }

        var error = space.ErrorOf(values);
        var design = space.Task.Target.IsSurface
            ? new SurfaceLines(error, space.HeldRanges).Verify(origin, warnings)
            : error.Verify(origin, warnings);
        return design is null
            ? null
            : new Verified(design, Norm == Norm.Worst ? design.MaxError : design.RmsError, design.Shortfall);
    }
}
