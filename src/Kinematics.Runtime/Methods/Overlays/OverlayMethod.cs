namespace Kinematics.Overlays;

/// <summary>
/// On paper, a sheet with the input's positions is slid and turned over one with the output's until they fit. Here each
/// cell of a map holds the two sheets at one pair of starts, and the dimensions are fitted: from seeded starts, and
/// then from the neighbours' best.
/// </summary>
internal sealed class OverlayMethod
{
    private const int UsualSteps = 36;
    private const int Passes = 4;

    /// <summary>After a stop, about so many more cells are fitted, spread over the map. Others stay blank.</summary>
    private const int CellsAfterStop = 48;

    /// <summary>A neighbour's linkage takes a cell over if it errs by at most this share of the cell's own.</summary>
    private const double WorthTaking = 0.95;

    /// <summary>A cell's polish only has to give the map its colour. A region's gives a design.</summary>
    private const double CellTolerance = 1e-3,
        RegionTolerance = 1e-7;

    private const int CellIterations = 40;

    /// <summary>A region is searched with this share of the effort, since it is small.</summary>
    private const double RegionEffort = 0.05;

    /// <summary>Designs whose errors agree to this share are mirror images.</summary>
    private const double SameError = 1e-4;

    /// <summary>The progress at the end of each stage.</summary>
    private const double Seeded = 0.3,
        Spread = 0.6,
        Polished = 0.8,
        Finished = 0.99;

    private readonly MechanismType type;
    private readonly FunctionTask task;
    private readonly Workers workers;
    private readonly SearchOptions options;
    private readonly OverlayGrid grid;

    public OverlayMethod(MechanismType type, FunctionTask task, int? steps, Workers workers)
    {
        ArgumentNullException.ThrowIfNull(task);
        var info = type.Info;
        task.Validate(info, freeRanges: false);
        Require.That(
            info.Inputs.Count == 1,
            "method",
            $"{info.Name} has two inputs, and the overlay is for one. Use minimax or least-squares."
        );
        Require.That(steps is not (< 4 or > 360), "overlay.steps", "The number of steps lies between 4 and 360.");
        Require.That(
            !task.InputStart.IsFixed || !task.OutputStart.IsFixed,
            "input.start",
            "The overlay maps the error over the starts, but both are given. Free one, or use minimax."
        );

        this.type = type;
        this.task = task;
        this.workers = workers;
        options = workers.Options with { WarmStart = null };
        var extent = FunctionSpace.Of(type, task).Extent;
        var sides = task.Sides(info);
        grid = new OverlayGrid(
            Rows: new Axis(sides[1], extent.OutputCentre, steps ?? UsualSteps),
            Columns: new Axis(sides[0], extent.InputCentre, steps ?? UsualSteps)
        );
    }

    public OverlayMap Run()
    {
        var fits = FitCells();
        double[] errors = [.. fits.Select(fit => fit.Best?.Merit * Math.Abs(task.OutputTravel) ?? double.NaN)];

        // Twice as many as are wanted, since about half are mirror images.
        var basins = grid.Basins(errors).Take(2 * options.Designs + 2).ToList();
        var found = workers.Run(basins.Count, Finished, k => RegionOf(basins[k], fits), enough: 1);
        var regions = new List<OverlayRegion>();
        foreach (var region in found.OrderBy(region => region.Design.MaxError))
        {
            if (regions.Count < options.Designs && !regions.Exists(better => Repeats(region.Design, better)))
            {
                regions.Add(region);
            }
        }

        if (regions.Count == 0)
        {
            throw new NoDesignException(workers.IsStopped ? Impasse.Stopped : Obstacle());
        }

        // A practical design may lie outside every region.
        var trail = new SearchTrail(At(task.InputStart, task.OutputStart), options, Seeds: []);
        regions.ForEach(region => region.Design.Provenance = trail with { Merit = region.Design.MaxError });
        workers.Finish();
        return new OverlayMap
        {
            InputStarts = grid.Columns.Values,
            OutputStarts = grid.Rows.Values,
            Errors = [.. errors.Chunk(grid.Columns.Count)],
            Regions = regions,
        };
    }

    private List<Fit> FitCells()
    {
        List<Fit> EachCell(double progress, Func<Cell, Fit> fit) =>
            workers.Run(grid.Count, progress, k => fit(grid[k]));

        var fits = EachCell(Seeded, FromSeeds);
        for (int pass = 1; pass <= Passes && !workers.IsStopped; pass++)
        {
            fits = EachCell(double.Lerp(Seeded, Spread, (double)pass / Passes), cell => FromNeighbours(fits, cell));
        }

        var leading = fits.Select(fit => fit.Best)
            .OfType<Candidate>()
            .OrderBy(best => best.Merit)
            .Take(CellsAfterStop)
            .ToHashSet();
        Candidate? Finish(Cell cell) =>
            fits[cell.Index].Best is { } best && (!workers.IsStopped || leading.Contains(best))
                ? PolisherOf(At(cell)).Polish(best, CellIterations, CellTolerance)
                : null;
        return EachCell(Polished, cell => new Fit(Finish(cell) is { IsFeasible: true } best ? best : null));
    }

    private Fit FromSeeds(Cell cell)
    {
        if (workers.IsStopped && cell.Index % (1 + grid.Count / CellsAfterStop) != 0)
        {
            return new Fit(null);
        }

        double effort = workers.IsStopped ? 1 : options.Effort;
        int starts = (int)Math.Ceiling(effort * Math.Max(2, type.Info.Kernels.Assemblies));
        var descended = Enumerable.Range(cell.Index * starts, starts).Select(DescentAt(cell).From);
        return new Fit(Best(descended), IsNew: true);
    }

    private Fit FromNeighbours(List<Fit> fits, Cell cell)
    {
        var own = fits[cell.Index];
        var offers = grid.Neighbours(cell)
            .Where(next => (next.Row == cell.Row || next.Column == cell.Column) && fits[next.Index].IsNew)
            .Select(next => fits[next.Index].Best)
            .OfType<Candidate>()
            .ToList();
        var best = offers.Count == 0 || workers.IsStopped ? null : Best(offers.Select(DescentAt(cell).From));
        return best is null || best.Merit > WorthTaking * own.Best?.Merit
            ? new Fit(own.Best)
            : new Fit(best, IsNew: true);
    }

    // A small search within the region, against the lowest cell's own linkage set free in it.
    private OverlayRegion? RegionOf(List<Cell> basin, List<Fit> fits)
    {
        var input = grid.Columns.Around(basin.Select(cell => cell.Column));
        var output = grid.Rows.Around(basin.Select(cell => cell.Row));
        var within = At(input, output);
        var lowest = fits[basin[0].Index].Best!;
        double[] values = At(basin[0]).Space.Values(lowest.X);
        var own = lowest with { X = Array.ConvertAll(within.Space.Free, free => free.Nearest(values[free.Index])) };
        var polished = PolisherOf(within).Polish(own, tolerance: RegionTolerance);
        List<Design?> designs = [within.Verify(polished is { IsFeasible: true } ? polished : own, [])?.Design];
        try
        {
            var small = options with
            {
                Designs = 1,
                Effort = Math.Max(0.01, RegionEffort * options.Effort),
                Threads = 1,
            };
            designs.Add(MultiStart.Run<Design>(within, workers.Within(small))[0]);
        }
        catch (NoDesignException)
        {
            designs.Add(within.Verify(own, [])?.Design);
        }

        var best = designs
            .OfType<FunctionDesign>()
            .Where(design => design.Defects.Count == 0)
            .MinBy(design => design.MaxError);
        return best is null
            ? null
            : new OverlayRegion
            {
                Cells = [.. basin.Select(cell => (grid.Rows.Wrap(cell.Row), grid.Columns.Wrap(cell.Column)))],
                InputStart = input,
                OutputStart = output,
                Design = best,
            };
    }

    // A narrow valley that crosses the grid at a slant shows as several low points, whose designs slide to the best.
    private bool Repeats(FunctionDesign design, OverlayRegion better) =>
        design.MaxError < (1 + SameError) * better.Design.MaxError
        || (
            grid.Columns.Holds(better.InputStart, design.InputStart)
            && grid.Rows.Holds(better.OutputStart, design.OutputStart)
        );

    private string Obstacle()
    {
        // If a limit stands in the way, the search throws and names it.
        MultiStart.Run<Design>(At(task.InputStart, task.OutputStart), workers.Within(options));
        return "No cell of the map holds a linkage that keeps to the limits, but one lies between them. "
            + "Give more steps, or use minimax.";
    }

    private static Candidate? Best(IEnumerable<Candidate?> found) => found.MinBy(candidate => candidate?.Merit);

    private static Polisher PolisherOf(Formulation formulation) => new(formulation.Pose(Density.Fine), Norm.Worst);

    private FunctionFormulation At(Cell cell) => At(grid.Columns.At(cell.Column), grid.Rows.At(cell.Row));

    private FunctionFormulation At(Bounds inputStart, Bounds outputStart) =>
        new(type, task with { InputStart = inputStart, OutputStart = outputStart }, Norm.Worst);

    private Descent DescentAt(Cell cell) => new(At(cell).Pose(Density.Coarse), options.Seed);

    /// <summary>The best linkage in one cell, and whether the neighbours have yet to try it.</summary>
    private sealed record Fit(Candidate? Best, bool IsNew = false);
}
