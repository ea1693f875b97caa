using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Export;

/// <summary>
/// The forces at every step of a trace. A result lists them at fewer steps, between which they may peak, and does not
/// hold its load. But by virtual work each is a fixed sum of the motion's rates, so the saved list gives its weights,
/// and those give it anywhere.
/// </summary>
internal static class ForceColumns
{
    /// <summary>Many times the number of weights, and few enough to be quick.</summary>
    private const int MostSamples = 100;

    /// <summary>A speed below this share of the usual one is only rounding.</summary>
    private const double Standstill = 1e-11;

    /// <summary>The rates at each step, for one point at which the load might act.</summary>
    private delegate double[] Rates(int step);

    /// <summary>None if the design has no forces. A value without bound is not finite.</summary>
    public static List<(string Name, double[] Values)> Of(
        SavedDesign design,
        Motion motion,
        Trajectories film,
        Action<string> warn
    )
    {
        var input = design.Info.Input;
        if (
            design.Fields.Find("forces") is not { } forces
            || forces["inputs"].Numbers(input.Kind) is not { Length: > 0 } inputs
            || design.Trace(inputs[0], inputs[^1], inputs.Length - 1) is not { } savedMotion
        )
        {
            return [];
        }

        var savedFilm = new Trajectories(design, savedMotion);
        double[]? Refined(string key, Func<double, double> sum, Func<Motion, Trajectories, List<Rates>> candidates)
        {
            double[] saved = [.. forces[key].Numbers(inputs.Length).Take(savedFilm.Steps).Select(sum)];
            var values = Refine(saved, candidates(savedMotion, savedFilm), candidates(motion, film), film.Steps);
            if (values is null)
            {
                warn(
                    $"The CSV has no {key}, because the saved one does not fit the design's motion. "
                        + "Solve the task again."
                );
            }

            return values;
        }

        var columns = new List<(string Name, double[] Values)>();
        if (Refined("advantage", advantage => 1 / advantage, Speeds) is { } speeds)
        {
            double[] advantages = Reciprocals(speeds);

            // At a dead centre the rates are not finite, but the advantage is known.
            double[] saved = forces["advantage"].Numbers();
            advantages[0] = saved[0] == 0 ? 0 : advantages[0];
            advantages[^1] = saved[^1] == 0 ? 0 : advantages[^1];
            columns.Add(("mechanical advantage", advantages));
        }

        if (forces.Find("torque") is not null && Refined("torque", torque => torque, LoadRates) is { } efforts)
        {
            columns.Add((input.Kind == QuantityKind.Angle ? "input torque" : "input force", efforts));
        }

        return columns;
    }

    /// <summary>Null if no candidate's rates add up to the saved values.</summary>
    private static double[]? Refine(double[] saved, List<Rates> atSavedSteps, List<Rates> atAllSteps, int steps)
    {
        if (!saved.Any(double.IsFinite))
        {
            return [.. Enumerable.Repeat(double.NaN, steps)];
        }

        int stride = 1 + saved.Length / MostSamples;
        int[] samples = [.. Enumerable.Range(0, saved.Length).Where(step => step % stride == 0)];
        var fits = atSavedSteps
            .Select(rates => LinearFit.Of(samples.Select(step => (rates(step), saved[step]))))
            .ToList();
        if (fits.TrueForAll(fit => fit is null))
        {
            // The design is a single pose, at a dead centre.
            return [.. Enumerable.Repeat(saved[0], steps)];
        }

        var best = fits.OfType<LinearFit>().MinBy(fit => fit.Miss)!;
        var chosen = atAllSteps[fits.IndexOf(best)];
        return best.IsExact ? [.. Enumerable.Range(0, steps).Select(step => best.Sum(chosen(step)))] : null;
    }

    /// <summary>The advantage is the reciprocal of the speed of the output, or of a point.</summary>
    private static List<Rates> Speeds(Motion motion, Trajectories film)
    {
        var outputs = motion.Trace[motion.Mechanism.Output.Name];
        return
        [
            step => [Math.Abs(outputs[step].Velocity)],
            .. film.Tracks.Select(track => (Rates)(step => [track.Velocities[step].Plane.Magnitude])),
        ];
    }

    /// <summary>A load acts on the output, on a guided body, and at one point.</summary>
    private static List<Rates> LoadRates(Motion motion, Trajectories film)
    {
        var outputs = motion.Trace[motion.Mechanism.Output.Name];
        double[] Moments(int step) =>
            [outputs[step].Velocity, film.GuidedLink is var (from, to) ? from.Spin(to, step) : 0];
        Rates WithForceAt(Track point) =>
            step => [.. Moments(step), point.Velocities[step].Plane.Real, point.Velocities[step].Plane.Imaginary];
        return [Moments, .. film.Tracks.Select(WithForceAt)];
    }

    private static double[] Reciprocals(double[] speeds)
    {
        double[] sorted = [.. speeds.Where(double.IsFinite).Order().DefaultIfEmpty()];
        double least = Standstill * sorted[sorted.Length / 2];
        return Array.ConvertAll(speeds, speed => speed > least ? 1 / speed : double.NaN);
    }
}
