namespace Kinematics.LinearForms;

/// <summary>Fits the coefficients of the linear form by Remez's exchange, and then goes back to dimensions.</summary>
internal static class ChebyshevMethod
{
    private const int MostExchanges = 60;

    public static FunctionDesign Run(
        MechanismType type,
        FunctionTask task,
        Exchange exchange,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(task);
        var map = MapOf(type, task);
        var starts = HalfTurns.Of(task, type.Info).ToList();
        foreach (var error in starts)
        {
            if (Fit(map, error, exchange, cancellation) is { } design)
            {
                return design;
            }
        }

        throw new NoDesignException(
            new LinearProblem(map, starts[0]).Size < map.Directions.Length
                ? "This target does not determine the coefficients: many linkages fit it equally well. "
                    + "Hold another dimension, or use minimax."
                : "The fitted coefficients belong to no real linkage: a dimension would be imaginary or infinite. "
                    + "Try other starts, or minimax."
        );
    }

    private static CoefficientMap MapOf(MechanismType type, FunctionTask task)
    {
        const string method = "The chebyshev method is";
        const string instead = "Or use minimax or least-squares, which need no linear form.";
        var info = type.Info;
        task.Validate(info, freeRanges: false);
        Require.That(
            info.Kernels.Coefficients > 0,
            "method",
            $"{info.Name} has no linear form, because {info.Kernels.WhyNoLinearForm}. Use minimax or least-squares."
        );
        foreach (var (name, _, _, start) in task.Sides(info))
        {
            Require.That(
                start.IsFixed,
                $"{name}.start",
                $"{method} linear only with a given {name} start. Give one. {instead}"
            );
        }

        string? held = CoefficientMap.Unheld(info, task);
        Require.That(
            held is null,
            $"dimensions.{held}",
            $"{method} linear only with {held} given. Give it a value. {instead}"
        );

        var map = new CoefficientMap(type, task);
        const string nothingFree = "No dimension that shapes the motion is free, so there is nothing to fit.";
        Require.That(map.Directions.Length > 0, "dimensions", nothingFree);
        Require.That(
            map.IsFlat,
            "method",
            $"{method} not linear here: the free dimensions of {info.Name} cannot set the coefficients of its linear "
                + $"form independently. Free or hold other dimensions. {instead}"
        );
        return map;
    }

    private static FunctionDesign? Fit(
        CoefficientMap map,
        FunctionError error,
        Exchange exchange,
        CancellationToken cancellation
    )
    {
        var problem = new LinearProblem(map, error);
        var remez = new Remez(problem, exchange);
        var steps = new List<(double[] Shares, double Level, double[] Coefficients)>();
        remez.Begin();
        do
        {
            cancellation.ThrowIfCancellationRequested();
            steps.Add(([.. remez.Reference.Order()], remez.Level, problem.Coefficients(remez.Solution)));
        } while (steps.Count < MostExchanges && remez.Step());

        if (map.BestLinkage(steps[^1].Coefficients) is not { } linkage)
        {
            return null;
        }

        string[] unlevel =
            steps.Count < MostExchanges ? [] : [$"The residual is not quite level after {MostExchanges} exchanges."];
        var design = error.Verify(linkage, steps[^1].Shares, [.. unlevel, .. HalfTurns.Warnings(error)]);
        double[] DimensionsOf(double[] coefficients) =>
            map.BestLinkage(coefficients) is { } best ? [.. best.Dimensions] : [];
        design.Steps = steps.ConvertAll(step => new RemezStep
        {
            Inputs = [.. step.Shares.Select(error.InputAt)],
            Level = step.Level,
            Dimensions = Design.Named(linkage.Info.Dimensions, DimensionsOf(step.Coefficients)),
        });
        return design;
    }
}
