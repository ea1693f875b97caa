using Kinematics.Functions;
using Kinematics.Optimization;
using Kinematics.Search;

namespace Kinematics.Overlays;

/// <summary>
/// On paper, a sheet with the input's positions is slid and turned over one with the output's until they fit. Here each cell of a map
/// holds the two sheets at one pair of starts, and the dimensions are fitted: from seeded starts, then from the neighbours' best.
/// </summary>
internal sealed class OverlayMethod<T>
    where T : struct, IMechanism<T>
{
    private const int UsualSteps = 36;
    private const int Passes = 4;

    /// <summary>After a stop, about so many more cells are fitted, spread over the map. The others stay blank.</summary>
    private const int CellsAfterStop = 48;

    /// <summary>A region holds the cells that err by at most this many times its lowest.</summary>
    private const double Rise = 2;

    /// <summary>Soft constraints cannot hold a descent just short of jamming.</summary>
    private const double DescentClearance = 0.05;

    private readonly FunctionTask task;
    private readonly SearchOptions options;
    private readonly Workers workers;
    private readonly CancellationToken cancellation;
    private readonly Axis columns;
    private readonly Axis rows;

    public OverlayMethod(
        FunctionTask task,
        int? steps,
        SearchOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        options.Validate();
        task.CheckedBounds(T.Info);
        var (key, fault) =
            T.Info.SecondInput is not null
                ? ("method", $"{T.Info.Name} has two inputs, and the overlay is for one. Use minimax or least-squares.")
            : steps is < 4 or > 360 ? ("overlay.steps", "The number of steps lies between 4 and 360.")
            : task.InputStart.IsFixed && task.OutputStart.IsFixed
                ? (
                    "input.start",
                    "The overlay maps the error over the starts, but both are given. Free one, or use minimax."
                )
            : ("", null);
        if (fault is not null)
        {
            throw new InvalidTaskException(key, fault);
        }

        (this.task, this.options, this.cancellation, workers) = (
            task,
            options,
            cancellation,
            new Workers(options, progress, cancellation)
        );
        var extent = TaskExtent.Of<T>(
            DesignSpace.DimensionBounds(T.Info, task.Dimensions),
            task.InputStart,
            task.OutputStart,
            []
        );
        columns = new Axis(T.Info.Input, task.InputStart, extent.InputCentre, task.InputTravel, steps ?? UsualSteps);
        rows = new Axis(T.Info.Output, task.OutputStart, extent.OutputCentre, task.OutputTravel, steps ?? UsualSteps);
    }

    private int Count => rows.Count * columns.Count;

    private bool IsStopped => options.Stop.IsCancellationRequested;

    private double Clearance => task.Limits.Clearance ?? Limits.DefaultClearance;

    public OverlayMap Run()
    {
        var cells = workers.Run<Cell>(Count, 0.3, () => Seeded);
        for (int pass = 1; pass <= Passes && !IsStopped; pass++)
        {
            var known = cells;
            cells = workers.Run<Cell>(Count, 0.3 + 0.3 * pass / Passes, () =>
                k => IsStopped ? known[k] : FromNeighbours(known, k)
            );
        }

        var descended = cells;
        var leading = Enumerable
            .Range(0, Count)
            .OrderBy(k => descended[k].Best?.Merit ?? double.PositiveInfinity)
            .Take(CellsAfterStop)
            .ToHashSet();
        Candidate? Finished(int cell) =>
            descended[cell].Best is { } best && (!IsStopped || leading.Contains(cell))
                ? Polished(ProblemAt(cell), best, 40, 1e-3)
                : null;
        cells = workers.Run<Cell>(Count, 0.8, () => k => new Cell(Finished(k), false));

        double[] errors = [.. cells.Select(cell => cell.Best?.Merit * Math.Abs(task.OutputTravel) ?? double.NaN)];
        var basins = Basins(errors).Take(2 * options.Designs + 2).ToList();
        var regions = new List<OverlayRegion>();
        foreach (
            var region in workers
                .Run<OverlayRegion>(basins.Count, 0.99, () => k => Region(basins[k], cells), enough: 1)
                .OrderBy(region => region.Design.MaxError)
        )
        {
            // A narrow valley that crosses the grid at a slant shows as several low points, whose designs slide towards the best. A mirror image errs alike.
            var design = region.Design;
            bool Repeats(OverlayRegion better) =>
                design.MaxError < (1 + 1e-4) * better.Design.MaxError
                || (
                    columns.Holds(better.InputStart, design.InputStart)
                    && rows.Holds(better.OutputStart, design.OutputStart)
                );
            if (regions.Count < options.Designs && !regions.Exists(Repeats))
            {
                regions.Add(region);
            }
        }

        if (regions.Count == 0 && IsStopped)
        {
            throw new NoDesignException(Impasse.Stopped);
        }

        if (regions.Count == 0)
        {
            // If a limit stands in the way, the search throws and names it.
            new GlobalSearch<T, FunctionFit<T>, FunctionDesign>(new FunctionProblem<T>(task, Norm.Worst), options).Run(
                null,
                cancellation
            );
            throw new NoDesignException(
                "No cell of the map holds a linkage that keeps to the limits, but one lies between them. Give more steps, or use minimax."
            );
        }

        workers.Finish();
        return new OverlayMap(columns.Values, rows.Values, [.. errors.Chunk(columns.Count)], regions);
    }

    private FunctionProblem<T> ProblemAt(int cell) =>
        new(
            task with
            {
                InputStart = columns.At(cell % columns.Count),
                OutputStart = rows.At(cell / columns.Count),
            },
            Norm.Worst
        );

    private Descent<T, FunctionFit<T>> DescentAt(int cell) =>
        new(ProblemAt(cell).Fit(Density.Coarse, [], Math.Max(Clearance, DescentClearance)), 1, options.Seed);

    private Cell Seeded(int cell)
    {
        if (IsStopped && cell % (1 + Count / CellsAfterStop) != 0)
        {
            return new Cell(null, false);
        }

        int starts = (int)Math.Ceiling((IsStopped ? 1 : options.Effort) * Math.Max(2, T.Info.Kernels.Assemblies));
        return new Cell(
            Enumerable
                .Range(cell * starts, starts)
                .Select(DescentAt(cell).From)
                .OfType<Candidate>()
                .MinBy(candidate => candidate.Merit),
            true
        );
    }

    private Cell FromNeighbours(List<Cell> cells, int cell)
    {
        var offers = Neighbours(cell / columns.Count, cell % columns.Count)
            .Where(n => n.Row == cell / columns.Count || n.Column == cell % columns.Count)
            .Select(n => cells[n.Cell])
            .Where(other => other.IsNew)
            .Select(other => other.Best)
            .OfType<Candidate>()
            .ToList();
        var best =
            offers.Count == 0
                ? null
                : offers.Select(DescentAt(cell).From).OfType<Candidate>().MinBy(candidate => candidate.Merit);
        return best is not null && !(best.Merit > 0.95 * cells[cell].Best?.Merit)
            ? new Cell(best, true)
            : cells[cell] with
            {
                IsNew = false,
            };
    }

    private Candidate? Polished(FunctionProblem<T> problem, Candidate candidate, int iterations, double tolerance)
    {
        var (fit, x) = (problem.Fit(Density.Fine, [], Clearance), candidate.X.ToArray());
        return
            fit.Linkage.Resume(candidate)
            && fit.Evaluate(x)
            && (
                x.Length == 0
                || new Polish<FunctionFit<T>>(fit, Norm.Worst, problem.Space.Box).Run(x, iterations, tolerance)
            )
            && fit.Residuals.WorstViolation(fit.Residuals.Values) < 1e-3
            ? fit.Capture(x, fit.Residuals.Error(Norm.Worst, fit.Residuals.Values))
            : null;
    }

    private IEnumerable<(int Row, int Column, int Cell)> Neighbours(int row, int column) =>
        Enumerable
            .Range(0, 9)
            .Where(k => k != 4)
            .Select(k => (Row: row + k / 3 - 1, Column: column + k % 3 - 1))
            .Where(n => rows.Place(n.Row) >= 0 && columns.Place(n.Column) >= 0)
            .Select(n => (n.Row, n.Column, rows.Place(n.Row) * columns.Count + columns.Place(n.Column)));

    // Each low point with the cells about it, lowest first. Rows and columns run on across the seam of a whole turn.
    private IEnumerable<List<(int Row, int Column, int Cell)>> Basins(double[] errors)
    {
        bool[] taken = new bool[Count];
        foreach (
            int low in Enumerable
                .Range(0, Count)
                .Where(cell => double.IsFinite(errors[cell]))
                .OrderBy(cell => errors[cell])
        )
        {
            List<(int Row, int Column, int Cell)> basin = [(low / columns.Count, low % columns.Count, low)];
            if (taken[low] || Neighbours(basin[0].Row, basin[0].Column).Any(n => errors[n.Cell] < errors[low]))
            {
                continue;
            }

            taken[low] = true;
            for (int k = 0; k < basin.Count; k++)
            {
                foreach (
                    var next in Neighbours(basin[k].Row, basin[k].Column)
                        .Where(n => !taken[n.Cell] && errors[n.Cell] <= Rise * errors[low])
                )
                {
                    taken[next.Cell] = true;
                    basin.Add(next);
                }
            }

            yield return basin;
        }
    }

    // A small search within the region, against the lowest cell's own linkage set free in it.
    private OverlayRegion? Region(List<(int Row, int Column, int Cell)> basin, List<Cell> cells)
    {
        var (input, output) = (
            columns.Around(basin.Min(c => c.Column), basin.Max(c => c.Column)),
            rows.Around(basin.Min(c => c.Row), basin.Max(c => c.Row))
        );
        var (problem, lowest) = (
            new FunctionProblem<T>(task with { InputStart = input, OutputStart = output }, Norm.Worst),
            cells[basin[0].Cell].Best!
        );
        double[] values = ProblemAt(basin[0].Cell).Space.Values(lowest.X);
        var own = lowest with
        {
            X =
            [
                .. Enumerable
                    .Range(0, problem.Space.Count)
                    .Select(p => problem.Space.Nearest(p, values[problem.Space.SlotOf(p)])),
            ],
        };
        List<FunctionDesign?> designs = [problem.Simulate(Polished(problem, own, 150, 1e-7) ?? own, [])];
        try
        {
            var small = options with { Designs = 1, Effort = Math.Max(0.01, options.Effort / 20), Threads = 1 };
            designs.Add(new GlobalSearch<T, FunctionFit<T>, FunctionDesign>(problem, small).Run(null, cancellation)[0]);
        }
        catch (NoDesignException)
        {
            designs.Add(problem.Simulate(own, []));
        }

        return
            designs.OfType<FunctionDesign>().Where(design => design.Defects.Count == 0).MinBy(design => design.MaxError)
                is { } best
            ? new OverlayRegion(
                [.. basin.Select(c => (c.Cell / columns.Count, c.Cell % columns.Count))],
                input,
                output,
                best
            )
            : null;
    }

    /// <summary>The best fit at one pair of starts, and whether the neighbours have yet to try it.</summary>
    private sealed record Cell(Candidate? Best, bool IsNew);
}
