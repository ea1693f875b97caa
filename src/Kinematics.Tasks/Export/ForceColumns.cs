namespace Kinematics.Tasks.Export;

/// <summary>
/// The forces at every step of a trace. A result lists them at fewer steps, between which they may peak. By virtual
/// work each is a weighted sum of the motion's rates. The saved load gives the weights. Without one, as in a result of
/// release 0.1.0, they are fitted to the saved list. The loaded point is the one whose rates reproduce that list.
/// </summary>
/// <param name="export">The design.</param>
/// <param name="listed">Its motion at the steps of the saved lists.</param>
/// <param name="traced">Its motion at the steps that are wanted.</param>
internal sealed class ForceColumns(DesignExport export, Trajectories listed, Trajectories traced)
{
    /// <summary>Many times the number of weights, and few enough to be quick.</summary>
    private const int MostSamples = 100;

    /// <summary>A speed below this share of the usual one is only rounding.</summary>
    private const double Standstill = 1e-11;

    private readonly LoadRecord? load = export.Result.Record.Load;

    /// <summary>The rates whose weighted sum is a force, for a load at a point or at none.</summary>
    private delegate double[] Rates(Trajectories motion, Track? point, int step);

    /// <summary>None if the design has no forces. A value without bound is not finite.</summary>
    public static IEnumerable<(string Name, double[] Values)> Of(DesignExport export, Trajectories traced)
    {
        var design = export.Design;
        double Input(double saved) => design.Info.Input.Kind.FromFile(saved);
        return
            design.Record.Forces is { Inputs: [_, ..] inputs } forces
            && design.Trace(Input(inputs[0]), Input(inputs[^1]), inputs.Length - 1) is { } motion
            ? new ForceColumns(export, new Trajectories(design, motion), traced).Columns(forces)
            : [];
    }

    /// <summary>The advantage is the reciprocal of the speed of the loaded point, or else of the output.</summary>
    private static double[] Speed(Trajectories motion, Track? point, int step) =>
        [point?.Velocities[step].Plane.Magnitude ?? Math.Abs(motion.Rate(motion.Motion.Mechanism.Output, step))];

    /// <summary>A load acts on the output, on a guided body, and along x and y at a point.</summary>
    private static double[] LoadRates(Trajectories motion, Track? point, int step)
    {
        double output = motion.Rate(motion.Motion.Mechanism.Output, step);
        double spin = motion.GuidedLink is var (from, to) ? from.Spin(to, step) : 0;
        return point?.Velocities[step].Plane is { } velocity
            ? [output, spin, velocity.Real, velocity.Imaginary]
            : [output, spin];
    }

    private static double[] Advantages(double[] speeds, double[] saved)
    {
        double[] sorted = [.. speeds.Where(double.IsFinite).Order().DefaultIfEmpty()];
        double least = Standstill * sorted[sorted.Length / 2];
        double[] advantages = Array.ConvertAll(speeds, speed => speed > least ? 1 / speed : double.NaN);

        // At a dead centre the rates are not finite, but the advantage is known.
        advantages[0] = saved[0] == 0 ? 0 : advantages[0];
        advantages[^1] = saved[^1] == 0 ? 0 : advantages[^1];
        return advantages;
    }

    private IEnumerable<(string Name, double[] Values)> Columns(ForcesRecord forces)
    {
        double[] advantages = forces.Exactly(forces.Advantage, forces.Inputs.Length);
        if (
            Refine("advantage", advantages.Select(advantage => 1 / advantage), Speed, load is null ? null : [1]) is
            { } speeds
        )
        {
            yield return ("mechanical advantage", Advantages(speeds, advantages));
        }

        double[]? weights = load is null
            ? null
            : [-load.Output, -load.BodyTorque, -load.Force.Real, -load.Force.Imaginary];
        if (
            forces.Torque is not null
            && Refine("torque", forces.Exactly(forces.Torque, advantages.Length), LoadRates, weights) is { } efforts
        )
        {
            yield return (
                export.Design.Info.Input.Kind == QuantityKind.Angle ? "input torque" : "input force",
                efforts
            );
        }
    }

    /// <summary>A saved list at every step. Null, with a warning, if the motion's rates do not add up to it.</summary>
    private double[]? Refine(string name, IEnumerable<double> list, Rates rates, double[]? weights)
    {
        double[] saved = [.. list.Take(listed.Steps)];
        double[] AtEachStep(Func<int, double> value) => [.. traced.EachStep.Select(value)];
        if (!saved.Any(double.IsFinite))
        {
            return AtEachStep(_ => double.NaN);
        }

        int stride = 1 + saved.Length / MostSamples;
        var steps = Enumerable.Range(0, saved.Length).Where(step => step % stride == 0);
        Track?[] points = [null, .. listed.Tracks];
        var fits =
            from point in points
            let fit = LinearFit.Of(steps.Select(step => (rates(listed, point, step), saved[step])), weights)
            where fit is not null
            orderby fit.Miss
            select (fit, point?.Name);
        if (fits.FirstOrDefault() is not ({ } best, var pointName))
        {
            // The design is a single pose, at a dead centre.
            return AtEachStep(_ => saved[0]);
        }

        if (!best.IsExact)
        {
            export.Warn(
                $"The CSV has no {name}, because the saved one does not fit the design's motion. Solve the task again."
            );
            return null;
        }

        var loaded = traced.Tracks.Find(track => track.Name == pointName);
        return AtEachStep(step => best.Sum(rates(traced, loaded, step)));
    }
}
