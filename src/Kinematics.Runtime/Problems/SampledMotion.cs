namespace Kinematics.Problems;

/// <summary>
/// A candidate's poses on one assembly, at offsets from its input's start. The vector kernels find them all at once,
/// with their derivatives. It belongs to one thread.
/// </summary>
internal sealed class SampledMotion(ParameterSpace space, int count)
{
    /// <summary>A pose is guessed along the line through the last two, up to this many times their distance.</summary>
    private const double LongestExtrapolation = 2;

    private readonly Shape shape = space.Info.Shape;
    private readonly bool hasClosedForm = space.Info.Kernels.Assemblies > 0;
    private readonly double[] lastClosed = new double[space.Info.Shape.Variables * count];
    private readonly double[] corrections = new double[space.Info.Shape.Corrected * count];
    private Linkage linkage = new(space.Type, new double[space.Dimensions.Length]);
    private double start;
    private int assembly;
    private bool hasRateTable;

    /// <summary>Which of its grid's lines it is.</summary>
    public int Line { get; init; }

    public ref readonly Linkage Linkage => ref linkage;

    /// <summary>The input at each sample less its start, in the order of the motion.</summary>
    public double[] Offsets { get; } = new double[count];

    /// <summary>The derivative of each offset by the size of the input's range.</summary>
    public double[] Rates { get; } = new double[count];

    /// <summary>The variables, one a row.</summary>
    public double[] Poses { get; } = new double[space.Info.Shape.Variables * count];

    /// <summary>The unknowns, measures and clearances at each sample.</summary>
    public PoseTable Table { get; } = new(space.Info.Shape, count);

    /// <summary>The derivative by the input of all of that. It is slow, so it is found only when asked for.</summary>
    public PoseTable RateTable
    {
        get
        {
            field ??= new PoseTable(shape, count);
            if (!hasRateTable)
            {
                field.Differentiate(linkage, Poses, Table);
                hasRateTable = true;
            }

            return field;
        }
    }

    /// <summary>The variables at a sample, after an update that succeeded.</summary>
    public void CopyPose(int sample, Span<double> variables)
    {
        for (int v = 0; v < variables.Length; v++)
        {
            variables[v] = Poses[v * count + sample];
        }
    }

    /// <summary>
    /// Writes a multiple of the derivatives by a parameter of a column, or of its rate, for as many samples as fit.
    /// </summary>
    /// <remarks>
    /// Nothing is written for a parameter that does not move the linkage, such as the output's start.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Differentiate(int column, Parameter by, double factor, Span<double> derivatives, bool ofRate = false)
    {
        var table = ofRate ? RateTable : Table;
        if (by.Index < shape.Parameters)
        {
            Dense.Scale(table.ByParameter(column, by.Index), factor, derivatives);
        }
        else if (by == space.InputStart || by == space.InputRange)
        {
            Dense.Scale(table.ByInput(column), factor, derivatives);
        }

        if (by == space.InputRange)
        {
            Dense.Multiply(derivatives, Rates, derivatives);
        }
    }

    /// <summary>Takes the linkage and the start from a design's values.</summary>
    [MethodImpl(Hot.Loop)]
    public void Assign(double[] values, double heldShare = 0)
    {
        start = values[space.InputStart.Index];
        Kinematics.Linkage.Overwrite(ref linkage, values);
        if (heldShare != 0)
        {
            ShiftHeldInputs(heldShare);
        }
    }

    /// <summary>Chooses the assembly, and returns the number of samples at which the linkage closes.</summary>
    /// <param name="number">The assembly's number, if there is a closed form.</param>
    /// <param name="firstPose">Otherwise the first pose, which is corrected in place.</param>
    /// <param name="tracked">Whether a tracker goes from there, or Newton's method from sample to sample.</param>
    public int Begin(int number, Span<double> firstPose, bool tracked)
    {
        assembly = number;
        return hasClosedForm ? Assemble() : Follow(firstPose, tracked);
    }

    // Apart from its caller, as is the next: a linkage or a tracker on the stack is cleared at every call.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ShiftHeldInputs(double share) => linkage = linkage.Shifted(space.HeldRanges, share);

    private int Follow(Span<double> firstPose, bool tracked)
    {
        var corrector = new Corrector(linkage);
        Tracker tracker = default;
        firstPose[0] = start + Offsets[0];
        if (
            !corrector.Close(firstPose, rough: false) || (tracked && !Tracker.TryStart(linkage, firstPose, out tracker))
        )
        {
            return 0;
        }

        Span<double> variables = stackalloc double[shape.Variables];
        firstPose.CopyTo(variables);
        int signs = corrector.Probe(variables, corrections).Signs;
        for (int i = 0; i < count; i++)
        {
            // Roughly will do, since the poses are corrected again before they are used.
            bool arrives = tracked
                ? tracker.MoveTo(start + Offsets[i])
                : i == 0 || corrector.CloseRoughly(Extrapolate(variables, i), signs);
            if (!arrives)
            {
                return i;
            }

            for (int v = 0; v < shape.Variables; v++)
            {
                lastClosed[v * count + i] = tracked ? tracker.Pose.Variables[v].Value : variables[v];
            }
        }

        return count;
    }

    /// <summary>
    /// Takes its assembly from another sampling of the motion, and its guesses from between those samples.
    /// </summary>
    public void Join(SampledMotion other)
    {
        linkage = other.linkage;
        start = other.start;
        assembly = other.assembly;
        double[] known = other.Offsets;
        for (int i = 0, before = 0; i < count && !hasClosedForm; i++)
        {
            double distance = Math.Abs(Offsets[i]);
            before = distance < Math.Abs(known[before]) ? 0 : before;
            while (before + 2 < known.Length && Math.Abs(known[before + 1]) < distance)
            {
                before++;
            }

            double share = (Offsets[i] - known[before]) / (known[before + 1] - known[before]);
            for (int v = 1; v < shape.Variables; v++)
            {
                var around = other.lastClosed.AsSpan(v * known.Length + before);
                lastClosed[v * count + i] = double.Lerp(around[0], around[1], share);
            }
        }
    }

    /// <summary>Moves every pose to the present linkage, on the same assembly. False if one does not close.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Update()
    {
        if (hasClosedForm ? Assemble() < count : !Correct())
        {
            return false;
        }

        Table.Linearize(linkage, Poses);
        hasRateTable = false;
        return true;
    }

    private Span<double> Extrapolate(Span<double> variables, int i)
    {
        variables[0] = start + Offsets[i];
        for (int v = 1; v < variables.Length && i >= 2; v++)
        {
            double ratio = (Offsets[i] - Offsets[i - 1]) / (Offsets[i - 1] - Offsets[i - 2]);
            variables[v] += Math.Min(LongestExtrapolation, ratio) * (variables[v] - lastClosed[v * count + i - 2]);
        }

        return variables;
    }

    [MethodImpl(Hot.Loop)]
    private int Assemble()
    {
        Dense.Shift(Offsets, start, Poses.AsSpan(0, count));
        linkage.Assemble(Poses, Poses.AsSpan(count), count, assembly, VectorWidth.Widest);
        var outputs = Poses.AsSpan(count, count);
        if (Dense.AreFinite(outputs))
        {
            return count;
        }

        int closed = 0;
        foreach (double output in outputs)
        {
            closed += double.IsFinite(output) ? 1 : 0;
        }

        return closed;
    }

    private bool Correct()
    {
        lastClosed.CopyTo(Poses, 0);
        Dense.Shift(Offsets, start, Poses.AsSpan(0, count));
        bool closes = new Corrector(linkage).CloseAll(Poses, corrections, count);
        if (closes)
        {
            Poses.CopyTo(lastClosed, 0);
        }

        return closes;
    }
}
