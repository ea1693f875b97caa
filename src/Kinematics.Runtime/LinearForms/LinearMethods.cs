using Kinematics.Designs;
using Kinematics.Functions;
using Kinematics.Numerics;

namespace Kinematics.LinearForms;

/// <summary>The methods that fit the coefficients of the linear form and then go back to dimensions.</summary>
internal static class LinearMethods
{
    private const int MostExchanges = 60;

    public static FunctionDesign Chebyshev<T>(FunctionTask task, Exchange exchange, CancellationToken cancellation)
        where T : struct, IMechanism<T>
    {
        var map = MapOf<T>(task, "chebyshev");
        return FirstReal(task, map, problem =>
        {
            var remez = new Remez<T>(problem, exchange);
            var steps = new List<(double[] Shares, double Level, double[] Coefficients)>();
            remez.Begin();
            do
            {
                cancellation.ThrowIfCancellationRequested();
                steps.Add(([.. remez.Reference.Order()], remez.Level, problem.Coefficients(remez.Solution)));
            }
            while (steps.Count < MostExchanges && remez.Step());

            string[] warnings = steps.Count < MostExchanges ? [] : [$"The residual is not quite level after {MostExchanges} exchanges."];
            var design = Realize(task, map, problem, steps[^1].Coefficients, steps[^1].Shares, warnings);
            design?.Steps = steps.ConvertAll(step => new RemezStep(
                [.. step.Shares.Select(share => problem.InputStart + share * task.InputTravel)],
                step.Level,
                new OrderedDictionary<string, double>(T.Info.Dimensions.Zip(Best(task, map, step.Coefficients) ?? [], (d, value) => KeyValuePair.Create(d.Name, value)))));
            return design;
        });
    }

    public static FunctionDesign Precision<T>(FunctionTask task, Spacing spacing)
        where T : struct, IMechanism<T>
    {
        var map = MapOf<T>(task, "precision");
        int count = map.Directions.Length;
        if (spacing.Count is { } given && given != count)
        {
            throw new InvalidTaskException("precision.count", $"With these free dimensions {T.Info.Name} meets exactly {count} precision points, not {given}. " +
                (given < count ? "Give more points, or hold a dimension." : "Give fewer, or use minimax or least-squares."));
        }

        double[] shares = spacing.Shares(task.Target, count);
        return FirstReal(task, map, problem =>
        {
            // Where the target leaves a direction open, fewer points settle the rest, and the simulation shows if the others are met.
            int n = problem.Size;
            var (matrix, z) = (new double[n * n], new double[n]);
            for (int k = 0; k < n; k++)
            {
                z[k] = problem.Row(shares[k], matrix.AsSpan(k * n));
            }

            bool Meets(double share)
            {
                double[] row = new double[n];
                return Math.Abs(problem.Row(share, row) - Dense.Dot(row, z)) <= 1e4 * problem.Noise;
            }

            var design = Dense.Solve(matrix, z) && shares.All(Meets) ? Realize(task, map, problem, problem.Coefficients(z), shares, []) : null;
            design?.PrecisionPoints = [.. shares.Select(task.Target.X)];
            return design;
        });
    }

    private static CoefficientMap<T> MapOf<T>(FunctionTask task, string method)
        where T : struct, IMechanism<T>
    {
        var (info, bounds) = (T.Info, task.CheckedBounds(T.Info));
        const string instead = "Or use minimax or least-squares, which need no linear form.";
        var (key, fault) = info.Kernels.Coefficients == 0 ? ("method", $"{info.Name} has no linear form, because {info.Kernels.WhyNoLinearForm}. Use minimax or least-squares.")
            : !task.InputStart.IsFixed ? ("input.start", $"The {method} method is linear only with a given input start. Give one. {instead}")
            : !task.OutputStart.IsFixed ? ("output.start", $"The {method} method is linear only with a given output start. Give one. {instead}")
            : info.Kernels.Held.Where(d => !bounds[d].IsFixed).Select(d => info.Dimensions[d].Name).FirstOrDefault() is { } held
            ? ($"dimensions.{held}", $"The {method} method is linear only with {held} given. Give it a value. {instead}")
            : ("", null);
        if (fault is not null)
        {
            throw new InvalidTaskException(key, fault);
        }

        // Bounds and limits play no part in a linear fit. The design is checked against them afterwards.
        var map = new CoefficientMap<T>(task.Space(info, [.. bounds.Select(b => b.IsFixed ? b : Bounds.Free)], new Limits()), task.Space(info, bounds, new Limits()));
        return map.Directions.Length == 0 ? throw new InvalidTaskException("dimensions", "No dimension that shapes the motion is free, so there is nothing to fit.")
            : map.IsFlat ? map
            : throw new InvalidTaskException("method", $"The {method} method is not linear here: the free dimensions of {info.Name} cannot set " +
                $"the coefficients of its linear form independently. Free or hold other dimensions. {instead}");
    }

    // A negative length is a link that points the other way, which is the same linkage with a start turned by half a turn.
    private static FunctionDesign FirstReal<T>(FunctionTask task, CoefficientMap<T> map, Func<LinearProblem<T>, FunctionDesign?> fit)
        where T : struct, IMechanism<T>
    {
        double[] Turns(Quantity variable) => variable.IsPeriodic ? [0, Math.PI] : [0];
        var problems = Turns(T.Info.Output).SelectMany(_ => Turns(T.Info.Input), (output, input) =>
            new LinearProblem<T>(task, map, task.InputStart.Low + input, task.OutputStart.Low + output));
        return problems.Select(fit).FirstOrDefault(design => design is not null) ?? throw new NoDesignException(
            problems.First().Size < map.Directions.Length
                ? "This target does not determine the coefficients: many linkages fit it equally well. Hold another dimension, or use minimax."
                : "The fitted coefficients belong to no real linkage: a dimension would be imaginary or infinite. Try other starts, or minimax.");
    }

    private static FunctionDesign? Realize<T>(FunctionTask task, CoefficientMap<T> map, LinearProblem<T> problem, double[] coefficients, double[] shares, string[] warnings)
        where T : struct, IMechanism<T>
    {
        var turned = new[] { ("input", problem.InputStart != task.InputStart.Low), ("output", problem.OutputStart != task.OutputStart.Low) }.Where(side => side.Item2)
            .Select(side => $"The {side.Item1} link came out negative, so it is turned by 180°, and the {side.Item1}'s start with it.");
        return Best(task, map, coefficients) is { } values
            ? FunctionCheck.Simulate<T>(task, [.. values[..^2], problem.InputStart, problem.OutputStart], shares, [.. warnings, .. turned])
            : null;
    }

    // Linkages with the same coefficients move alike. The best breaks the fewest bounds, and then has the fewest negative dimensions.
    private static double[]? Best<T>(FunctionTask task, CoefficientMap<T> map, double[] coefficients)
        where T : struct, IMechanism<T> => map.Invert(coefficients)
            .Select(values => values.Select((v, d) => d < T.Info.Dimensions.Count && T.Info.Dimensions[d].IsPeriodic && v != map.Example[d] ? Angle.Wrap(v) : v).ToArray())
            .MinBy(values =>
            {
                var findings = new Findings();
                Inspection.CheckDimensions(T.Info, values[..^2], task.Dimensions, task.Limits, findings);
                return (findings.Defects.Count, values.Count(value => value < 0));
            });
}
