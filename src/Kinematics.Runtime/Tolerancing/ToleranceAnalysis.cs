using System.Collections.ObjectModel;
using Kinematics.Tolerancing;
using Kinematics.Tracking;

namespace Kinematics;

/// <summary>
/// What a design does when it is built within tolerances. Errors include the design's own, and are in its error's unit.
/// They are NaN if a linkage within the tolerances jams during its travel.
/// </summary>
public sealed class ToleranceAnalysis
{
    private ToleranceAnalysis(Design design, double[] widths) => Given = Named(design, widths);

    /// <summary>The half-width of every dimension.</summary>
    public IReadOnlyDictionary<string, double> Given { get; }

    /// <summary>The worst error of any linkage within the tolerances: the greater of the linear bound and the worst that was simulated.</summary>
    public double WorstCase { get; private set; } = double.NaN;

    /// <summary>The error at three standard deviations, if the dimensions are independent and normal, and each tolerance is three of theirs.</summary>
    public double Statistical { get; private set; } = double.NaN;

    /// <summary>Whether all of them move over the travel, and round any full turn that the task requires, without a dead centre or a change point.</summary>
    public bool Assembles => JamsAt is null;

    /// <summary>The input near which one of them jams. It is NaN if the design itself assembles nowhere.</summary>
    public double? JamsAt { get; private set; }

    /// <summary>How far each dimension is off in the linkage that jams, or else in the one that errs most.</summary>
    public IReadOnlyDictionary<string, double> Deviations { get; private set; } =
        ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The least <see cref="Design.Clearance"/> of any of them.</summary>
    public double Clearance { get; private set; }

    /// <summary>Equal steps over the travel.</summary>
    public IReadOnlyList<double> Inputs { get; private set; } = [];

    /// <summary>At each of those, the furthest that the output or the guided point departs from the design's.</summary>
    public IReadOnlyList<double> Band { get; private set; } = [];

    /// <summary>The same figures for the angle of a guided body. Null for other designs.</summary>
    public ToleranceAnalysis? BodyAngle { get; private set; }

    /// <summary>Analyses a design. The error of a <see cref="Motion"/> is its output's departure from the nominal motion.</summary>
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
        return Of<T>(design, tolerances.Widths(T.Info), Yardstick.Of(design, point), cancellation);
    }

    private static ToleranceAnalysis Of<T>(
        Design design,
        double[] widths,
        Yardstick yardstick,
        CancellationToken cancellation
    )
        where T : struct, IMechanism<T>
    {
        var analysis = new ToleranceAnalysis(design, widths)
        {
            BodyAngle = yardstick.Turning is { } turning ? Of<T>(design, widths, turning, cancellation) : null,
        };
        if (Route.Origin<T>(design) is not { } origin)
        {
            analysis.JamsAt = design.Travel.First;
            return analysis;
        }

        double[] inputs = Route.Inputs(design, origin);
        (analysis.Inputs, analysis.Band) = (inputs, [.. inputs.Select(_ => double.NaN)]);
        if (
            design.Defects.FirstOrDefault(defect => defect.Kind is DefectKind.DeadCentre or DefectKind.ChangePoint) is
            { } singular
        )
        {
            analysis.JamsAt = singular.Input;
            return analysis;
        }

        analysis.Examine(
            design,
            new Course<T>(yardstick, origin, inputs, thorough: true),
            widths,
            withErrors: true,
            cancellation
        );
        int turns = design.MakesFullTurn ? Period.Of(origin) ?? Period.MostTurns : 0;
        if (analysis.Assembles && turns * Math.Tau > Math.Abs(inputs[^1] - inputs[0]) + 1e-9)
        {
            var plain = new Yardstick(QuantityKind.Number, 0, (_, _) => 0) { SecondRange = yardstick.SecondRange };
            double[] round = Route.Even(
                inputs[0],
                inputs[0] + Math.CopySign(turns * Math.Tau, inputs[^1] - inputs[0]),
                90 * turns
            );
            analysis.Examine(
                design,
                new Course<T>(plain, origin, round, thorough: true),
                widths,
                withErrors: false,
                cancellation
            );
        }

        return analysis;
    }

    private static OrderedDictionary<string, double> Named(Design design, IEnumerable<double> values) =>
        new(design.Dimensions.Keys.Zip(values, KeyValuePair.Create));

    private void Examine<T>(
        Design design,
        Course<T> course,
        double[] widths,
        bool withErrors,
        CancellationToken cancellation
    )
        where T : struct, IMechanism<T>
    {
        OrderedDictionary<string, double> Offsets(double[] shares) =>
            Named(design, shares.Select((share, d) => share * widths[d]));
        if (course.RunNominal() is not { } own)
        {
            (JamsAt, Clearance, Deviations) = (course.JamsAt, 0, Offsets(new double[widths.Length]));
            return;
        }

        var box = new ToleranceBox<T>(course, own, [.. design.Dimensions.Values], widths, cancellation);
        Clearance = Math.Asin(box.LeastClearance());
        if (withErrors && box.Jam is null)
        {
            Deviations = Offsets(FindErrors(course, own, box, widths));
        }

        if (box.Jam is var (jammed, input))
        {
            (JamsAt, Clearance, Deviations) = (input, 0, Offsets(jammed));
        }
    }

    // Returns the worst linkage. The linear figures choose what is simulated, and count only where they are the greater.
    private double[] FindErrors<T>(Course<T> course, Line<T>[] own, ToleranceBox<T> box, double[] widths)
        where T : struct, IMechanism<T>
    {
        var slopes = Slope.All(course, own).ToList();
        var corners = slopes.ConvertAll(slope => slope.InBox(widths));
        var (worst, shares) = box.Climb(corners, corner => box.At(corner).Error);
        var likely = slopes.Select(slope => slope.InEllipsoid(widths)).MaxBy(point => point.Error);
        double statistical = Math.Max(Math.Max(likely.Error, box.At(likely.Shares).Error), course.Yardstick.Error);

        double[] band = new double[Inputs.Count];
        int[] stations =
        [
            .. Inputs.Select(input => Array.FindIndex(course.Stations, station => station.Input == input)),
        ];
        for (int k = 0; k < band.Length; k++)
        {
            (band[k], var corner) = own.Select(line =>
                    Slope.Of(course.Yardstick, line.Samples[stations[k]], 0, widths.Length).InBox(widths)
                )
                .MaxBy(bound => bound.Error);
            foreach (double[] side in new[] { corner, [.. corner.Select(share => -share)] })
            {
                (worst, shares) = box.At(side).Error is var error && error > worst ? (error, side) : (worst, shares);
            }
        }

        if (box.Jam is null)
        {
            (WorstCase, Statistical) = (
                Math.Max(Math.Max(worst, corners.Max(corner => corner.Error)), statistical),
                statistical
            );
            Band = [.. band.Select((linear, k) => Math.Max(linear, box.Departures[stations[k]]))];
        }

        return shares;
    }
}
