using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;
using Kinematics.Tracking;

namespace Kinematics.Functions;

/// <summary>The true output error at a set of samples, as a share of the output's range, under the task's limits.</summary>
internal readonly struct FunctionFit<T> : IFit
    where T : struct, IMechanism<T>
{
    private const int Attempts = 24;

    private readonly DesignSpace space;
    private readonly SampledMotion<T> motion;
    private readonly LimitRows<T> limits;
    private readonly double[] values;
    private readonly double[] slopes;
    private readonly double scale;
    private readonly int datum;

    public FunctionFit(FunctionTask task, DesignSpace space, FunctionSamples samples, double clearance)
    {
        (this.space, Samples, scale, datum) = (space, samples, 1 / Math.Abs(task.OutputRange), space.IndexOf(space.OutputStart));
        motion = new SampledMotion<T>(samples.Offsets);
        limits = new LimitRows<T>(space, motion, samples.Wanted.Length, task.Limits, clearance);
        Residuals = new Residuals(space.Count, samples.Weights, limits.Count);
        (values, slopes) = (new double[space.OutputStart + 1], new double[space.Count]);
    }

    public Residuals Residuals { get; }

    public FunctionSamples Samples { get; }

    /// <summary>The first row and the length of each run of constraints along the samples.</summary>
    public IEnumerable<(int First, int Length)> Runs
    {
        get
        {
            int errors = Residuals.Errors;
            return limits.Runs.Select(run => (errors + run.First, run.Length));
        }
    }

    public bool Evaluate(ReadOnlySpan<double> x)
    {
        if (!motion.Update(Linkage(x), values[space.InputStart]))
        {
            return false;
        }

        var outputs = motion.Values(0);
        var (wanted, errors, turns) = (Samples.Wanted, Residuals.Values, T.Info.Output.IsPeriodic);
        double error = 0;
        for (int i = 0; i < wanted.Length; i++)
        {
            // Unwrapped along the motion, so that an output which slips a whole turn does not look right.
            double raw = outputs[i] - values[space.OutputStart] - wanted[i];
            error = turns ? raw - Angle.WholeTurns(raw - error) : raw;
            errors[i] = scale * error;
        }

        limits.WriteDerivatives(Residuals, 0, wanted.Length, 0, scale, slopes);
        if (datum >= 0)
        {
            Residuals.Derivatives(datum)[..wanted.Length].Fill(-scale * slopes[datum]);
        }

        limits.Write(Residuals, wanted.Length, x, slopes);
        return double.IsFinite(Dense.Dot(errors, errors) + Dense.Dot(Residuals.Jacobian, Residuals.Jacobian));
    }

    /// <summary>Takes up a candidate from an earlier stage, and evaluates it.</summary>
    public bool Resume(Candidate candidate) =>
        motion.Begin(Linkage(candidate.X), values[space.InputStart], candidate.Assembly, candidate.FirstPose) == Samples.Offsets.Length && Evaluate(candidate.X);

    /// <summary>The fit as it was last evaluated, at x.</summary>
    public Candidate Capture(double[] x, int assembly, double merit) => new(x, assembly, motion.FirstPose(), merit, Residuals.Values[..Residuals.Errors]);

    /// <summary>
    /// Draws a start that closes at every sample, and evaluates it. If none of the first draws does, it redraws parts of
    /// the one that closes at most samples, which finds its way into a narrow region.
    /// </summary>
    public bool TryStart(ref RandomSequence random, Span<double> x, int assembly, out int mostClosed)
    {
        Span<double> trial = stackalloc double[x.Length];
        Span<double> pose = stackalloc double[T.Info.Shape.Variables];
        mostClosed = 0;
        for (int attempt = 0; attempt < Attempts && mostClosed < Samples.Offsets.Length; attempt++)
        {
            for (int p = 0; p < x.Length; p++)
            {
                double drawn = space.Draw(p, ref random);
                trial[p] = attempt < Attempts / 2 || mostClosed == 0 ? drawn : double.Lerp(x[p], drawn, 0.5 * Math.Pow(random.Next(), 3));
            }

            var linkage = Linkage(trial);
            pose[0] = values[space.InputStart];
            bool posed = T.Info.Kernels.Assemblies > 0 || Assemblies.TryGuess(new Corrector<T>(linkage), ref random, pose, random.Next());
            if (posed && motion.Begin(linkage, pose[0], assembly, pose) is var closed && closed >= mostClosed)
            {
                mostClosed = closed;
                trial.CopyTo(x);
            }
        }

        if (mostClosed < Samples.Offsets.Length || !Evaluate(x))
        {
            return false;
        }

        if (datum >= 0)
        {
            x[datum] = space.Nearest(datum, values[space.OutputStart] + Dense.Dot(Samples.Weights, Residuals.Values) / scale);
        }

        return datum < 0 || Evaluate(x);
    }

    private T Linkage(ReadOnlySpan<double> x)
    {
        space.Expand(x, values, slopes);
        return T.FromDimensions(values);
    }
}
