namespace Kinematics.Problems;

/// <summary>A design's values, and its motion at the samples of each line. It belongs to one thread.</summary>
internal sealed class SampleGrid
{
    /// <summary>The draws for one start. The first half are independent, and the rest move about the best.</summary>
    private const int Attempts = 24;

    private readonly double[] values;
    private readonly int variables;
    private readonly int assemblies;
    private bool isUpdated;

    public SampleGrid(ParameterSpace space, params SampleLine[] lines)
    {
        Space = space;
        Lines = lines;
        Motions = [.. lines.Select((line, k) => new SampledMotion(space, line.Shares.Length) { Line = k })];
        Count = lines.Sum(line => line.Shares.Length);
        Slopes = new double[space.Free.Length];
        X = new double[space.Free.Length];
        values = space.Values(Slopes);
        variables = space.Info.Variables.Count;
        assemblies = space.Assemblies;
        Ties = space.NewTies();
    }

    public ParameterSpace Space { get; }

    public SampleLine[] Lines { get; }

    public SampledMotion[] Motions { get; }

    public Ties? Ties { get; }

    /// <summary>The number of samples on all lines.</summary>
    public int Count { get; }

    /// <summary>The present coordinates.</summary>
    public double[] X { get; }

    /// <summary>The derivative of each free parameter by its coordinate.</summary>
    public double[] Slopes { get; }

    /// <summary>The assembly's number in closed form, plus the number of assemblies times the choice.</summary>
    public int Variant { get; private set; }

    /// <summary>
    /// Which of its task's discrete choices is taken. Where the input's direction is free, that is it.
    /// </summary>
    public int Choice => Variant / assemblies;

    /// <summary>How far the input moves over the working range, with its sign.</summary>
    public double Travel { get; private set; }

    /// <summary>A parameter's present value.</summary>
    public ref double this[Parameter parameter] => ref values[parameter.Index];

    /// <summary>
    /// Moves to other coordinates on the same assembly. False if the linkage does not close everywhere.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public bool Update(ReadOnlySpan<double> x)
    {
        // A start is evaluated twice, but the second time only what follows from the motion has changed.
        bool stays = isUpdated;
        for (int p = 0; stays && p < x.Length; p++)
        {
            stays = x[p] == X[p] || !Space.MovesLinkage(Space.Free[p]);
        }

        Assign(x);
        isUpdated = true;
        for (int line = 0; !stays && isUpdated && line < Motions.Length; line++)
        {
            isUpdated = Motions[line].Update();
        }

        return isUpdated;
    }

    /// <summary>The variables at the first sample.</summary>
    public double[] FirstPose()
    {
        double[] pose = new double[variables];
        Motions[0].CopyPose(0, pose);
        return pose;
    }

    /// <summary>Takes up the assembly of a candidate from an earlier stage.</summary>
    public bool Resume(Candidate candidate)
    {
        Variant = candidate.Variant;
        Assign(candidate.X);
        return Begin(candidate.FirstPose, tracked: false) == Count
            || Begin(candidate.FirstPose, tracked: true) == Count;
    }

    /// <summary>
    /// Draws a start that closes at every sample. If none of the first draws does, it moves about the one that closes
    /// at most samples, which finds its way into a narrow region. Returns that number of samples.
    /// </summary>
    /// <param name="random">Chooses the start.</param>
    /// <param name="x">Receives its coordinates.</param>
    /// <param name="variant">The <see cref="Variant"/>.</param>
    /// <param name="near">Coordinates about which to move from the first draw on, if any.</param>
    public int Draw(ref RandomSequence random, Span<double> x, int variant, ReadOnlySpan<double> near = default)
    {
        Span<double> trial = stackalloc double[x.Length];
        Span<double> pose = stackalloc double[variables];
        Span<double> bestPose = stackalloc double[variables];
        int mostClosed = 0;
        Variant = variant;
        near.CopyTo(x);
        for (int attempt = 0; attempt < Attempts && mostClosed < Count; attempt++)
        {
            bool afresh = near.IsEmpty && (attempt < Attempts / 2 || mostClosed == 0);
            for (int p = 0; p < x.Length; p++)
            {
                // Most moves are short, and none goes more than half way to a fresh draw.
                double drawn = Space.Free[p].Draw(ref random);
                trial[p] = afresh ? drawn : double.Lerp(x[p], drawn, 0.5 * Math.Pow(random.Next(), 3));
            }

            Assign(trial);
            bestPose.CopyTo(pose);
            if (Space.Info.Kernels.Assemblies == 0 && !FindFirstPose(ref random, pose, afresh || mostClosed == 0))
            {
                continue;
            }

            int closed = Begin(pose, tracked: false);
            if (closed >= mostClosed && (closed > 0 || near.IsEmpty))
            {
                mostClosed = closed;
                trial.CopyTo(x);
                pose.CopyTo(bestPose);
            }
        }

        return mostClosed;
    }

    private bool FindFirstPose(ref RandomSequence random, Span<double> pose, bool afresh)
    {
        var corrector = new Corrector(Motions[0].Linkage);
        pose[0] = this[Space.InputStart] + Motions[0].Offsets[0];
        return Space.KeepsSketch ? Sketch.TryReach(corrector.Linkage, pose)
            : afresh ? Assemblies.TryGuess(corrector, ref random, pose, random.Next())
            : corrector.Close(pose, rough: true);
    }

    // Each line starts from the first pose of the one before.
    private int Begin(ReadOnlySpan<double> firstPose, bool tracked)
    {
        Span<double> pose = stackalloc double[variables];
        firstPose.CopyTo(pose);
        int closed = 0;
        foreach (var motion in Motions)
        {
            closed += motion.Begin(Variant % assemblies, pose, tracked);
        }

        return closed;
    }

    [MethodImpl(Hot.Loop)]
    private void Assign(ReadOnlySpan<double> x)
    {
        isUpdated = false;
        var free = Space.Free;
        for (int p = 0; p < free.Length; p++)
        {
            (this[free[p]], Slopes[p]) = free[p].At(X[p] = x[p]);
        }

        Ties?.Apply(values);
        int direction = Space.InputDirection ?? (Choice == 0 ? 1 : -1);
        double travel = direction * this[Space.InputRange];
        foreach (var motion in Motions)
        {
            motion.Assign(values, Lines[motion.Line].HeldShare);
            if (travel != Travel)
            {
                PlaceSamples(motion, direction);
            }
        }

        Travel = travel;
    }

    [MethodImpl(Hot.Loop)]
    private void PlaceSamples(SampledMotion motion, int direction)
    {
        double[] shares = Lines[motion.Line].Shares;
        double range = this[Space.InputRange];
        for (int i = 0; i < shares.Length; i++)
        {
            // Beyond the working range a sample lies between that range's end and the end of the last turn.
            double beyond = shares[i] > 1 ? shares[i] - 1 : 0;
            double ofRange = shares[i] - 2 * beyond;
            motion.Rates[i] = direction * ofRange;
            motion.Offsets[i] = Space.Lead + direction * (ofRange * range + beyond * Space.Turns * Math.Tau);
        }
    }
}
