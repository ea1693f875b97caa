using Kinematics.Designs;
using Kinematics.Functions;

namespace Kinematics.LinearForms;

/// <summary>The methods that fit the coefficients of the linear form and then go back to dimensions.</summary>
internal static class LinearMethods
{
    private const int MostExchanges = 60;

    public static FunctionDesign Chebyshev<T>(FunctionTask task, Exchange exchange, CancellationToken cancellation)
        where T : struct, IMechanism<T>
    {
        var map = MapOf<T>(task);
        return FirstReal(task, map, problem =>
        {
            var remez = new Remez<T>(problem, exchange);
            var steps = new List<(double[] Shares, double Level, double[] Coefficients)>();
            remez.Begin();
            do
            {
                cancellation.ThrowIfCancellationRequested();
                steps.Add(([.. remez.Reference.Order()], remez.Level, problem.Coefficients(remez.Solution)));
            } while (steps.Count < MostExchanges && remez.Step());

            string[] warnings =
                steps.Count < MostExchanges
                    ? []
                    : [$"The residual is not quite level after {MostExchanges} exchanges."];
            var design = Realize(task, map, problem, steps[^1].Coefficients, steps[^1].Shares, warnings);
            design?.Steps = steps.ConvertAll(step => new RemezStep(
                [.. step.Shares.Select(share => problem.InputStart + share * task.InputTravel)],
                step.Level,
                new OrderedDictionary<string, double>(
                    T.Info.Dimensions.Zip(Best(task, map, step.Coefficients) ?? [], (d, value) =>
                        KeyValuePair.Create(d.Name, value)
                    )
                )
            ));
            return design;
        });
    }

    /// <summary>The map of a task's coefficients, or null unless its free dimensions set them independently.</summary>
    public static CoefficientMap<T>? FlatMapOf<T>(FunctionTask task)
        where T : struct, IMechanism<T>
    {
        var bounds = task.CheckedBounds(T.Info);
        return
            T.Info.Kernels.Coefficients > 0
            && T.Info.Kernels.Held.All(d => bounds[d].IsFixed)
            && Map<T>(task, [.. bounds[..^2], Held(bounds[^2]), Held(bounds[^1])])
                is { IsFlat: true, Directions.Length: > 0 } map
            ? map
            : null;

        static Bounds Held(Bounds start) => start.IsFixed ? start : 0;
    }

    /// <summary>A warning for each given start from which a design's differs.</summary>
    public static IEnumerable<string> Turned(FunctionTask task, double inputStart, double outputStart) =>
        new[]
        {
            (Side: "input", Given: task.InputStart, Found: inputStart),
            (Side: "output", Given: task.OutputStart, Found: outputStart),
        }
            .Where(start => start.Given.IsFixed && start.Given.Low != start.Found)
            .Select(start =>
                $"The {start.Side} link came out negative, so it is turned by 180°, and the {start.Side}'s start with it."
            );

    /// <summary>Linkages with the same coefficients move alike. The best breaks the fewest bounds, and then has the fewest negative dimensions.</summary>
    public static double[]? Best<T>(FunctionTask task, CoefficientMap<T> map, double[] coefficients)
        where T : struct, IMechanism<T> =>
        map.Invert(coefficients)
            .Select(values =>
                values
                    .Select(
                        (v, d) =>
                            d < T.Info.Dimensions.Count && T.Info.Dimensions[d].IsPeriodic && v != map.Example[d]
                                ? Angle.Wrap(v)
                                : v
                    )
                    .ToArray()
            )
            .MinBy(values =>
            {
                var findings = new Findings();
                Inspection.CheckDimensions(T.Info, values[..^2], task.Dimensions, task.Limits, findings);
                return (findings.Defects.Count, values.Count(value => value < 0));
            });

    // Bounds and limits play no part in a linear fit. The design is checked against them afterwards.
    private static CoefficientMap<T> Map<T>(FunctionTask task, Bounds[] bounds)
        where T : struct, IMechanism<T> =>
        new(
            task.Space<T>([.. bounds.Select(b => b.IsFixed ? b : Bounds.Free)], new Limits()),
            task.Space<T>(bounds, new Limits())
        );

    private static CoefficientMap<T> MapOf<T>(FunctionTask task)
        where T : struct, IMechanism<T>
    {
        var (info, bounds) = (T.Info, task.CheckedBounds(T.Info));
        const string instead = "Or use minimax or least-squares, which need no linear form.";
        var (key, fault) =
            info.Kernels.Coefficients == 0
                ? (
                    "method",
                    $"{info.Name} has no linear form, because {info.Kernels.WhyNoLinearForm}. Use minimax or least-squares."
                )
            : !task.InputStart.IsFixed
                ? ("input.start", $"The chebyshev method is linear only with a given input start. Give one. {instead}")
            : !task.OutputStart.IsFixed
                ? (
                    "output.start",
                    $"The chebyshev method is linear only with a given output start. Give one. {instead}"
                )
            : info.Kernels.Held.Where(d => !bounds[d].IsFixed).Select(d => info.Dimensions[d].Name).FirstOrDefault()
                is { } held
                ? (
                    $"dimensions.{held}",
                    $"The chebyshev method is linear only with {held} given. Give it a value. {instead}"
                )
            : ("", null);
        if (fault is not null)
        {
            throw new InvalidTaskException(key, fault);
        }

        var map = Map<T>(task, bounds);
        return map.Directions.Length == 0
                ? throw new InvalidTaskException(
                    "dimensions",
                    "No dimension that shapes the motion is free, so there is nothing to fit."
                )
            : map.IsFlat ? map
            : throw new InvalidTaskException(
                "method",
                $"The chebyshev method is not linear here: the free dimensions of {info.Name} cannot set "
                    + $"the coefficients of its linear form independently. Free or hold other dimensions. {instead}"
            );
    }

    // A negative length is a link that points the other way, which is the same linkage with a start turned by half a turn.
    private static FunctionDesign FirstReal<T>(
        FunctionTask task,
        CoefficientMap<T> map,
        Func<LinearProblem<T>, FunctionDesign?> fit
    )
        where T : struct, IMechanism<T>
    {
        double[] Turns(Quantity variable) => variable.IsPeriodic ? [0, Math.PI] : [0];
        var problems = Turns(T.Info.Output)
            .SelectMany(
                _ => Turns(T.Info.Input),
                (output, input) =>
                    new LinearProblem<T>(task, map, task.InputStart.Low + input, task.OutputStart.Low + output)
            );
        return problems.Select(fit).FirstOrDefault(design => design is not null)
            ?? throw new NoDesignException(
                problems.First().Size < map.Directions.Length
                    ? "This target does not determine the coefficients: many linkages fit it equally well. Hold another dimension, or use minimax."
                    : "The fitted coefficients belong to no real linkage: a dimension would be imaginary or infinite. Try other starts, or minimax."
            );
    }

    private static FunctionDesign? Realize<T>(
        FunctionTask task,
        CoefficientMap<T> map,
        LinearProblem<T> problem,
        double[] coefficients,
        double[] shares,
        string[] warnings
    )
        where T : struct, IMechanism<T>
    {
        return Best(task, map, coefficients) is { } values
            ? FunctionCheck.Simulate<T>(
                task,
                [.. values[..^2], problem.InputStart, problem.OutputStart],
                shares,
                [.. warnings, .. Turned(task, problem.InputStart, problem.OutputStart)]
            )
            : null;
    }
}
