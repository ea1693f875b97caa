using Kinematics.Search;
using Kinematics.Tracking;

namespace Kinematics.PrecisionPoints;

/// <summary>
/// A task's parameters with the sizes of both ranges among them, for one direction of each.
/// The values are the dimensions, those two sizes, and the two starts.
/// </summary>
internal sealed class PrecisionSpace<T>
    where T : struct, IMechanism<T>
{
    /// <summary>A range whose bounds allow 0 keeps this share of its greatest size, since a linkage that stands still meets any target.</summary>
    private const double LeastShare = 1.0 / 36;

    private PrecisionSpace(FunctionTask task, (int Sign, Bounds Size) input, (int Sign, Bounds Size) output)
    {
        var (info, bounds) = (T.Info, task.CheckedBounds(T.Info, freeRanges: true));
        static Quantity Range(Quantity variable) =>
            new($"The range of {variable.Name}", variable.Kind) { AffectsMotion = true };
        (Task, InputSign, OutputSign) = (task, input.Sign, output.Sign);
        Space = DesignSpace.Of<T>(
            [.. bounds[..^2], input.Size, output.Size, .. bounds[^2..]],
            [],
            task.Limits,
            [Range(info.Input), Range(info.Output)],
            span: InputRange
        );
        double turn = task.Limits.FullTurn ? Math.Tau * Space.Turns<T>(Period.MostTurns, "limits.full_turn") : 0;
        Turn = turn > input.Size.Low ? turn : 0;
    }

    public static int InputRange => T.Info.Dimensions.Count;

    public static int OutputRange => InputRange + 1;

    public FunctionTask Task { get; }

    public DesignSpace Space { get; }

    public int InputSign { get; }

    public int OutputSign { get; }

    /// <summary>How far the input must be able to turn, or 0 if no further than its range.</summary>
    public double Turn { get; }

    /// <summary>A space for each pair of directions that the task allows, forwards first.</summary>
    public static List<PrecisionSpace<T>> All(FunctionTask task) =>
        [
            .. Directions(task.InputRange)
                .SelectMany(
                    _ => Directions(task.OutputRange),
                    (input, output) => new PrecisionSpace<T>(task, input, output)
                ),
        ];

    /// <summary>A sound design, as the candidate from which to go on.</summary>
    public Candidate CandidateOf(FunctionDesign design)
    {
        double[] values =
        [
            .. design.Dimensions.Values,
            Math.Abs(design.InputRange),
            Math.Abs(design.OutputRange),
            design.InputStart,
            design.OutputStart,
        ];
        return new Candidate(
            [.. Enumerable.Range(0, Space.Count).Select(p => Space.Nearest(p, values[Space.SlotOf(p)]))],
            design.Assembly,
            [.. design.Start.Values],
            0,
            []
        );
    }

    public Solution SolutionOf(Candidate candidate, Conditions conditions, IEnumerable<string> warnings)
    {
        double[] values = Space.Values(candidate.X);
        var found = Task with
        {
            InputRange = InputSign * values[InputRange],
            OutputRange = OutputSign * values[OutputRange],
        };
        return new Solution(
            found,
            conditions,
            [.. values[..InputRange], .. values[^2..]],
            candidate.PoseAt(values[^2], T.Info),
            [.. warnings]
        );
    }

    private static IEnumerable<(int Sign, Bounds Size)> Directions(Bounds range)
    {
        var (low, high) = range == Bounds.Free ? new Bounds(-Math.Tau, Math.Tau) : range;
        return new[] { (Sign: 1, Near: low, Far: high), (Sign: -1, Near: -high, Far: -low) }
            .Where(side => side.Far > 0)
            .Select(side => (side.Sign, new Bounds(side.Near > 0 ? side.Near : LeastShare * side.Far, side.Far)));
    }
}
