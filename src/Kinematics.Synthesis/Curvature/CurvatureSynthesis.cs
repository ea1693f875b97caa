namespace Kinematics.Synthesis;

/// <summary>Synthesis for two or three infinitesimally close positions, after Vujić and Radojković (2000).</summary>
/// <remarks>A design whose choices are all given is returned with any defects. One whose choices are made here has none.</remarks>
public static class CurvatureSynthesis
{
    /// <summary>A <see cref="FourBar"/> with the given rates. It is a <see cref="SlottedCrank"/> if the task says so or puts B on the inflection circle.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">No linkage has these rates and pivots, or none was found within the limits.</exception>
    public static CurvatureDesign Function(CurvatureFunctionTask task, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(task);
        task.Validate();
        var prescription = new FunctionPrescription(task);
        prescription.CheckPossible();
        var design = !prescription.IsSlider
            ? Design<FourBar>(prescription, [], cancellation)
            : Design<SlottedCrank>(
                prescription,
                task.Slider
                    ? []
                    :
                    [
                        "B lies on the inflection circle, so the coupler has become a slider in a slot of the input link. The design is a SlottedCrank.",
                    ],
                cancellation
            );
        design.Inversion = new Inversion(task, design);
        return design;
    }

    /// <summary>A <see cref="FourBar"/> whose point P has the given tangent and radius of curvature.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    /// <exception cref="NoDesignException">No linkage has these pivots, or none was found within the limits.</exception>
    public static CurvatureDesign Path(CurvaturePathTask task, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(task);
        task.Validate();
        return Design<FourBar>(new PathPrescription(task), [], cancellation);
    }

    private static CurvatureDesign Design<T>(
        Prescription prescription,
        string[] warnings,
        CancellationToken cancellation
    )
        where T : struct, IMechanism<T> =>
        prescription.Freedom > 0
            ? new Selection<T>(prescription, cancellation).Best()
            : Trial<T>.Start(prescription, prescription.Construct([]))?.Inspect(warnings)
                ?? throw new NoDesignException(prescription.Degeneracy);
}
