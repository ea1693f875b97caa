namespace Kinematics.Synthesis;

/// <summary>Synthesis for two or three infinitesimally close positions, after Vujić and Radojković (2000).</summary>
/// <remarks>
/// A design whose choices are all given is returned with any defects. One whose choices are made here has none.
/// </remarks>
public static class CurvatureSynthesis
{
    /// <summary>
    /// A <see cref="FourBar"/> with the given rates. It is a <see cref="SlottedCrank"/> if the task says so or puts B
    /// on the inflection circle.
    /// </summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">
    /// No linkage has these rates and pivots, or none was found within the limits.
    /// </exception>
    public static CurvatureDesign Function(CurvatureFunctionTask task, CancellationToken cancellation = default) =>
        task is { Slider: true } ? Solve<SlottedCrank>(task, cancellation) : Solve<FourBar>(task, cancellation);

    /// <summary>A <see cref="FourBar"/> whose point P has the given tangent and radius of curvature.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">
    /// No linkage has these pivots, or none was found within the limits.
    /// </exception>
    public static CurvatureDesign Path(CurvaturePathTask task, CancellationToken cancellation = default) =>
        Solve<FourBar>(task, cancellation);

    /// <summary>
    /// Either task for any spec that is a <see cref="FourBar"/>, or a function for any that is a
    /// <see cref="SlottedCrank"/>. The spec decides which, and the rates, dimensions and limits are its own. A path is
    /// that of its point P, or else of the first point of its coupler that is no pin.
    /// </summary>
    /// <typeparam name="T">A generated mechanism.</typeparam>
    /// <exception cref="InvalidTaskException">The task is not valid, or the spec is of another type.</exception>
    /// <exception cref="NoDesignException">No linkage meets the task, or none was found within the limits.</exception>
    public static CurvatureDesign Solve<T>(CurvatureTask task, CancellationToken cancellation = default)
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(task);
        return Prepare(Recognise(MechanismType.Of<T>(), task is CurvaturePathTask), task)(cancellation);
    }

    /// <exception cref="InvalidTaskException">The spec is not of a type that this construction gives.</exception>
    internal static Counterpart Recognise(MechanismType type, bool forPath)
    {
        var fourBar = new Recognition(ClassicalType.FourBar, forPath ? TracerOf(type.Info) : null, !forPath);
        var slotted = fourBar with { Standard = ClassicalType.SlottedCrank };
        var found = fourBar.Of(type) ?? (forPath ? null : slotted.Of(type));
        if (found is null)
        {
            throw new InvalidTaskException(
                "mechanism",
                "This construction gives the built-in FourBar, for a function also the SlottedCrank, "
                    + $"and specs of the same structure. {fourBar.WhyNot(type)} "
                    + "Other mechanisms take a function or path task."
            );
        }

        Require.That(
            !forPath || found.Tracer is not null,
            "mechanism",
            $"{type.Info.Name} needs a point on its coupler, besides the pins, to follow the path."
        );
        return found;
    }

    /// <summary>Checks the task, and returns the work of solving it.</summary>
    /// <exception cref="InvalidTaskException">It is not valid.</exception>
    internal static Func<CancellationToken, CurvatureDesign> Prepare(Counterpart counterpart, CurvatureTask task)
    {
        task.Validate(counterpart.Type.Info);
        var standard = task with
        {
            Dimensions = counterpart.ToStandard(task.Dimensions),
            Limits = counterpart.ToStandard(task.Limits),
        };
        if (standard is CurvatureFunctionTask function)
        {
            if (!counterpart.IsBuiltIn)
            {
                var length = new GivenFigures(counterpart, (pin, _) => [(pin("O4") - pin("O2")).Magnitude]);
                var (ground, held) = length.Read(task.Dimensions, "The ground needs");
                task = task with { Dimensions = held };
                function = function with
                {
                    Dimensions = new Dictionary<string, Bounds>(function.Dimensions) { ["ground"] = ground[0].Real },
                };
            }

            standard = function.InSenses(counterpart);
        }

        standard.Validate();
        return cancellation =>
            Design(task, standard.Prescribe(mayBecomeSlider: counterpart.IsBuiltIn), counterpart, cancellation);
    }

    /// <summary>The motion on which a design of the spec rests, for drawing its polodes.</summary>
    internal static RelativeMotion MotionOf(Counterpart counterpart)
    {
        var info = counterpart.Type.Info;
        return counterpart.Tracer is null
            ? new(
                Body.Turning(counterpart.NameOf("O4"), info.Output.Name, counterpart.OutputSense),
                Body.Turning(counterpart.NameOf("O2"), info.Input.Name, counterpart.InputSense)
            )
            : new(Body.Link(counterpart.NameOf("A"), counterpart.NameOf("B")), Body.Ground);
    }

    private static int? TracerOf(MechanismInfo info)
    {
        var tracers =
            from pins in ClassicalType.FourBar.Matches(info)
            from link in info.Links
            where !link.Any(point => info.Points[point].IsFixed)
            from point in link.Except(pins)
            orderby info.Points[point].Name != "P"
            select (int?)point;
        return tracers.FirstOrDefault();
    }

    private static CurvatureDesign Design(
        CurvatureTask task,
        Prescription prescription,
        Counterpart counterpart,
        CancellationToken cancellation
    )
    {
        bool becameSlider = prescription.BuiltIn.Standard != counterpart.Standard;
        var check = new CurvatureCheck(task, prescription, becameSlider ? prescription.BuiltIn : counterpart);
        if (prescription.Freedom > 0)
        {
            return new PivotSearch(prescription, counterpart, cancellation).Best(check);
        }

        const string warning =
            "B lies on the inflection circle, so the coupler has become a slider in a slot of the input link. "
            + "The design is a SlottedCrank.";
        var linkage = WorkingRange.Of(prescription, prescription.BuiltIn, prescription.Construct([]))?.Linkage
            ?? throw new NoDesignException(prescription.Degeneracy);
        return check.Simulate(linkage, becameSlider ? [warning] : [])
            ?? throw new NoDesignException(counterpart.Misfit);
    }
}
