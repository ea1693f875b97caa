using System.Runtime.CompilerServices;
using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Tracking;

namespace Kinematics.Search;

/// <summary>The inputs of one motion, less the starts, with any second input held. The first <paramref name="Working"/> lie in the working range.</summary>
internal sealed record SampleRow(double Second, double[] Offsets, int Working)
{
    /// <summary>Where the input's range is free, the multiple of it that adds to each offset.</summary>
    public double[] Rates { get; init; } = [];
}

/// <summary>What every fit shares: from parameters to a linkage, its sampled motions on one assembly, and the task's limits on them.</summary>
internal sealed class SampledLinkage<T>
    where T : struct, IMechanism<T>
{
    private const int Attempts = 24;

    private readonly SampleRow[] rows;
    private readonly LimitRows<T>[] limits;
    private readonly int assemblies = Math.Max(1, T.Info.Kernels.Assemblies);
    private readonly double widestRatio;
    private int variant;

    public SampledLinkage(DesignSpace space, SampleRow[] rows, Limits taskLimits, double clearance)
    {
        (Space, this.rows, Samples) = (space, rows, rows.Sum(row => row.Offsets.Length));
        Motions = [.. rows.Select(row => new SampledMotion<T>([.. row.Offsets]))];
        limits = [.. rows.Select((row, r) => new LimitRows<T>(space, Motions[r], row.Working, taskLimits, clearance))];
        (Values, Slopes, widestRatio) = (
            new double[space.OutputStart + 1],
            new double[space.Count],
            Math.Max(0, space.LogRatio - LimitRows<T>.Inset)
        );
    }

    public DesignSpace Space { get; }

    public SampledMotion<T>[] Motions { get; }

    /// <summary>The design's values at the latest parameters.</summary>
    public double[] Values { get; }

    /// <summary>The derivative of each free value by its parameter.</summary>
    public double[] Slopes { get; }

    public int Samples { get; }

    public int Constraints => limits.Sum(row => row.Count) + Space.LengthPairs.Length;

    /// <summary>The task's own part of the variant, which also holds the assembly.</summary>
    public int Choice => variant / assemblies;

    /// <summary>Where the input's range is free, the lowest bit of the choice is its sign.</summary>
    public double Direction => Choice % 2 == 0 ? 1 : -1;

    [MethodImpl(Hot.Loop)]
    public bool Update(ReadOnlySpan<double> x)
    {
        var linkage = Expand(x);
        for (int r = 0; r < rows.Length; r++)
        {
            if (!Motions[r].Update(InRow(linkage, r), Values[Space.InputStart]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Writes the derivatives of a multiple of one row's outputs in the working range, or of another quantity.</summary>
    public void WriteOutputDerivatives(Residuals residuals, int first, int row, double scale, int quantity = 0) =>
        limits[row].WriteDerivatives(residuals, first, rows[row].Working, quantity, scale, Slopes);

    /// <summary>Writes the limits as the last constraints. False if any residual is not finite.</summary>
    [MethodImpl(Hot.Loop)]
    public bool WriteLimits(Residuals residuals, int first, ReadOnlySpan<double> x)
    {
        int next = first;
        foreach (var row in limits)
        {
            row.Write(residuals, next, Slopes);
            next += row.Count;
        }

        foreach (var (longer, shorter) in Space.LengthPairs)
        {
            residuals.Values[next] = x[longer] - x[shorter] - widestRatio;
            (residuals.Derivatives(longer)[next], residuals.Derivatives(shorter)[next]) = (1, -1);
            next++;
        }

        if (Dense.AreFinite(residuals.Values) && Dense.AreFinite(residuals.Jacobian))
        {
            return true;
        }

        // The next evaluation may skip some of these.
        for (int p = 0; p < residuals.Parameters; p++)
        {
            residuals.Derivatives(p)[first..].Clear();
        }

        return false;
    }

    /// <summary>Adds to the limits' margins what a tolerance on one dimension takes of them.</summary>
    public void AddMargins(int dimension, double width, Span<double> margins)
    {
        for (int r = 0, first = 0; r < limits.Length; first += limits[r++].Count)
        {
            limits[r].AddMargins(dimension, width, margins[first..]);
        }
    }

    /// <summary>The located peaks of the limits, on rows that form a grid.</summary>
    public List<Summit> LimitSummits(Residuals residuals, int first, double[] xs, double[] ys) =>
        [
            .. limits[0]
                .Runs.SelectMany(run =>
                    Extrema.Of(
                        xs,
                        ys,
                        [
                            .. rows.Select(
                                (_, r) =>
                                    residuals
                                        .Values.AsSpan(first + r * limits[0].Count + run.First, run.Length)
                                        .ToArray()
                            ),
                        ]
                    )
                ),
        ];

    /// <summary>Takes up a candidate from an earlier stage.</summary>
    public bool Resume(Candidate candidate)
    {
        variant = candidate.Variant;
        var linkage = Expand(candidate.X);
        return Begin(linkage, candidate.FirstPose, careful: false) == Samples
            || Begin(linkage, candidate.FirstPose, careful: true) == Samples;
    }

    /// <summary>The linkage as it was last evaluated, at x.</summary>
    public Candidate Capture(double[] x, double merit, Residuals residuals) =>
        new(x, variant, Motions[0].FirstPose(), merit, residuals.Values[..residuals.Errors]);

    /// <summary>
    /// Draws a start that closes at every sample. If none of the first draws does, it moves about the one that closes at
    /// most samples, which finds its way into a narrow region. Returns that number of samples.
    /// </summary>
    public int Draw(ref RandomSequence random, Span<double> x, int chosenVariant)
    {
        Span<double> trial = stackalloc double[x.Length];
        Span<double> pose = stackalloc double[T.Info.Shape.Variables];
        Span<double> bestPose = stackalloc double[pose.Length];
        int mostClosed = 0;
        variant = chosenVariant;
        for (int attempt = 0; attempt < Attempts && mostClosed < Samples; attempt++)
        {
            bool afresh = attempt < Attempts / 2 || mostClosed == 0;
            for (int p = 0; p < x.Length; p++)
            {
                double drawn = Space.Draw(p, ref random);
                trial[p] = afresh ? drawn : double.Lerp(x[p], drawn, 0.5 * Math.Pow(random.Next(), 3));
            }

            var linkage = Expand(trial);
            var corrector = new Corrector(Linkage.Of(InRow(linkage, 0)));
            bestPose.CopyTo(pose);
            pose[0] = Values[Space.InputStart] + rows[0].Offsets[0];
            bool posed =
                T.Info.Kernels.Assemblies > 0
                || (
                    afresh
                        ? Assemblies.TryGuess(corrector, ref random, pose, random.Next())
                        : corrector.Close(pose, rough: true)
                );
            if (posed && Begin(linkage, pose, careful: false) is var closed && closed >= mostClosed)
            {
                mostClosed = closed;
                trial.CopyTo(x);
                pose.CopyTo(bestPose);
            }
        }

        return mostClosed;
    }

    private int Begin(in T linkage, ReadOnlySpan<double> firstPose, bool careful)
    {
        Span<double> pose = stackalloc double[T.Info.Shape.Variables];
        firstPose.CopyTo(pose);
        int closed = 0;
        for (int r = 0; r < rows.Length; r++)
        {
            closed += Motions[r]
                .Begin(InRow(linkage, r), Values[Space.InputStart], variant % assemblies, pose, careful);
        }

        return closed;
    }

    [MethodImpl(Hot.Loop)]
    private T Expand(ReadOnlySpan<double> x)
    {
        Space.Expand(x, Values, Slopes);
        var (row, motion, direction) = (rows[0], Motions[0], Direction);
        for (int i = 0; i < row.Rates.Length; i++)
        {
            (motion.Offsets[i], motion.Rates[i]) = (
                direction * (row.Offsets[i] + row.Rates[i] * Values[Space.Span]),
                direction * row.Rates[i]
            );
        }

        return T.FromDimensions(Values);
    }

    private T InRow(in T linkage, int row) =>
        T.Info.SecondInput is null ? linkage : linkage.Holding(Values[T.Info.Shape.Dimensions] + rows[row].Second);
}
