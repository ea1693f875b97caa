namespace Kinematics;

/// <summary>
/// What a design does when it is built within tolerances. Errors include the design's own, and are in its error's unit.
/// They are NaN if a linkage within the tolerances jams during its travel.
/// </summary>
public sealed class ToleranceAnalysis
{
    private ToleranceAnalysis(Design design, double[] widths, ErrorMeasure measure, CancellationToken cancellation)
    {
        Given = design.ByDimension(widths);
        BodyAngle = measure.BodyAngle is { } angle ? new(design, widths, angle, cancellation) : null;
        if (design.Origin is not { } origin)
        {
            JamsAt = design.Travel.First;
            return;
        }

        double[] inputs = InputGrid.Of(design, origin);
        Inputs = inputs;
        Band = [.. inputs.Select(_ => double.NaN)];
        if (
            design.Defects.FirstOrDefault(d => d.Kind is DefectKind.DeadCentre or DefectKind.ChangePoint) is
            { } singular
        )
        {
            JamsAt = singular.Input;
            return;
        }

        Examine(design, new(measure, origin, inputs, thorough: true), widths, withErrors: true, cancellation);

        // The rest of a full turn has no error, but must not jam either.
        int turns = design.MakesFullTurn ? Period.Of(origin) ?? Period.MostTurns : 0;
        double travel = inputs[^1] - inputs[0];
        if (Assembles && turns * Math.Tau > Math.Abs(travel) + InputGrid.Rounding)
        {
            var noError = new ErrorMeasure(QuantityKind.Number, 0, (_, _) => 0) { HeldRanges = measure.HeldRanges };
            double last = inputs[0] + Math.CopySign(turns * Math.Tau, travel);
            double[] round = InputGrid.Even(inputs[0], last, InputGrid.StepsPerTurn * turns);
            Examine(design, new(noError, origin, round, thorough: true), widths, withErrors: false, cancellation);
        }
    }

    /// <summary>The half-width of every dimension.</summary>
    public IReadOnlyDictionary<string, double> Given { get; }

    /// <summary>
    /// The worst error of any linkage within the tolerances: the greater of the linear bound and the worst that was
    /// simulated.
    /// </summary>
    public double WorstCase { get; private set; } = double.NaN;

    /// <summary>
    /// The error at three standard deviations, if the dimensions are independent and normal, and each tolerance is
    /// three of theirs.
    /// </summary>
    public double Statistical { get; private set; } = double.NaN;

    /// <summary>
    /// Whether all of them move over the travel, and round any full turn that the task requires, without a dead centre
    /// or a change point.
    /// </summary>
    public bool Assembles => JamsAt is null;

    /// <summary>The input near which one of them jams. It is NaN if the design itself assembles nowhere.</summary>
    public double? JamsAt { get; private set; }

    /// <summary>How far each dimension is off in the linkage that jams, or else in the one that errs most.</summary>
    public IReadOnlyDictionary<string, double> Deviations { get; private set; } =
        ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The least <see cref="Design.Clearance"/> of any of them.</summary>
    public double Clearance { get; private set; }

    /// <summary>Equal steps over the travel.</summary>
    public IReadOnlyList<double> Inputs { get; } = [];

    /// <summary>At each of those, the furthest that the output or the guided point departs from the design's.</summary>
    public IReadOnlyList<double> Band { get; private set; } = [];

    /// <summary>The same figures for the angle of a guided body. Null for other designs.</summary>
    public ToleranceAnalysis? BodyAngle { get; }

    /// <summary>
    /// Analyses a design. The error of a <see cref="Motion"/> is its output's departure from the nominal motion.
    /// </summary>
    /// <typeparam name="T">The mechanism for which the design was made.</typeparam>
    /// <param name="design">The design.</param>
    /// <param name="tolerances">Its tolerances.</param>
    /// <param name="point">Measures this point's departure from its nominal path instead.</param>
    /// <param name="cancellation">Ends the work.</param>
    /// <exception cref="InvalidTaskException">The tolerances or the point do not fit the mechanism.</exception>
    public static ToleranceAnalysis Of<T>(
        Design design,
        Tolerances tolerances,
        string? point = null,
        CancellationToken cancellation = default
    )
        where T : struct, IMechanism<T>
    {
        ArgumentNullException.ThrowIfNull(design);
        ArgumentNullException.ThrowIfNull(tolerances);
        tolerances.Validate(T.Info);
        return Of(design.MadeFor<T>(), tolerances, point, cancellation);
    }

    internal static ToleranceAnalysis Of(
        Design design,
        Tolerances tolerances,
        string? point = null,
        CancellationToken cancellation = default
    ) => new(design, tolerances.Widths(design.Mechanism), Tolerances.MeasureOf(design, point), cancellation);

    private void Examine(
        Design design,
        ToleranceSimulation simulation,
        double[] widths,
        bool withErrors,
        CancellationToken cancellation
    )
    {
        void Record(Variant jam)
        {
            JamsAt = jam.Value;
            Clearance = 0;
            Deviations = design.ByDimension(jam.Shares.Select((share, d) => share * widths[d]));
        }

        if (simulation.Nominal is null)
        {
            Record(new(simulation.JamsAt, new double[widths.Length]));
            return;
        }

        var box = new ToleranceBox(simulation, widths, cancellation);
        Clearance = Math.Asin(box.LeastClearance());
        if (withErrors && box.Jam is null)
        {
            Deviations = design.ByDimension(box.Offsets(FindErrors(simulation, box, widths).Shares));
        }

        if (box.Jam is not null)
        {
            Record(box.Jam);
        }
    }

    /// <summary>
    /// Returns the linkage that errs most. The linear figures choose what is simulated, and count only where they are
    /// the greater.
    /// </summary>
    private Variant FindErrors(ToleranceSimulation simulation, ToleranceBox box, double[] widths)
    {
        var errors = LinearizedError.All(simulation).ToList();
        var corners = errors.ConvertAll(error => error.InBox(widths));
        var worst = box.Climb(corners, corner => box.At(corner).Error);
        var likely = errors.Select(error => error.InEllipsoid(widths)).MaxBy(variant => variant.Value)!;
        double statistical = Math.Max(likely.Value, box.At(likely.Shares).Error);

        // At each input, the band reaches to the corner that departs most there, or to the opposite one.
        List<(int Station, double Linear)> band = [];
        foreach (double input in Inputs)
        {
            int at = Array.FindIndex(simulation.Stations, station => station.Input == input);
            var corner = simulation
                .Nominal!.Select(sweep => LinearizedError.Of(simulation, sweep.Samples[at], 0).InBox(widths))
                .MaxBy(variant => variant.Value)!;
            band.Add((at, corner.Value));
            foreach (double[] side in new[] { corner.Shares, [.. corner.Shares.Select(share => -share)] })
            {
                double error = box.At(side).Error;
                worst = error > worst.Value ? new(error, side) : worst;
            }
        }

        if (box.Jam is null)
        {
            Statistical = Math.Max(statistical, simulation.Measure.Error);
            WorstCase = Math.Max(Math.Max(worst.Value, corners.Max(corner => corner.Value)), Statistical);
            Band = band.ConvertAll(step => Math.Max(step.Linear, box.Departures[step.Station]));
        }

        return worst;
    }
}
