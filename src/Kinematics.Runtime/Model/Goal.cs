using System.Globalization;

namespace Kinematics;

/// <summary>What a goal asks of a value.</summary>
public enum Relation
{
    /// <summary>It is to be least.</summary>
    Minimise,

    /// <summary>It is to be greatest.</summary>
    Maximise,

    /// <summary>It must not exceed its bound.</summary>
    AtMost,

    /// <summary>It must reach its bound.</summary>
    AtLeast,

    /// <summary>It must equal its bound.</summary>
    Equal,
}

/// <summary>
/// What is wanted of one mechanism, in the terms of its spec: an objective, requirements and tied dimensions. The
/// generator derives a class from this for each <c>.mech</c> file that begins with <c>goal</c>.
/// </summary>
public abstract class Goal
{
    private readonly double[] numbers;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Goal(GoalLayout layout, double[] numbers) => (Layout, this.numbers) = (layout, numbers);

    internal GoalLayout Layout { get; }

    /// <summary>Each number as it was typed, where the texts have marks in their place.</summary>
    internal string[]? Spellings { get; set; }

    /// <summary>The place of the objective among the demands, if there is one.</summary>
    internal int? Objective => Layout.Demands.FindIndex(demand => demand.IsObjective) is >= 0 and var k ? k : null;

    /// <summary>The places of the others.</summary>
    internal int[] Requirements => Indices.Where(Layout.Demands.Count, k => !Layout.Demands[k].IsObjective);

    /// <summary>The distances that it names.</summary>
    internal IEnumerable<double> Distances => Layout.Distances.Select(k => numbers[k]);

    internal bool HasFiniteNumbers => Array.TrueForAll(numbers, double.IsFinite);

    /// <summary>Whether it depends on where a path or a motion places the linkage.</summary>
    internal bool IsPlaced =>
        Enumerable.Range(Layout.Parameters - GoalLayout.Placements, GoalLayout.Placements).Any(Layout.DependsOn);

    /// <summary>One of the layout's texts, with its numbers.</summary>
    internal string Show(string text) =>
        Spellings is null ? text : string.Format(CultureInfo.InvariantCulture, text, Spellings);

    /// <summary>The list that the kernels read, with zero for each source.</summary>
    internal double[] NewGiven() => [.. new double[Layout.Sources], .. numbers];

    internal void RunStage(int stage, double[] given, ReadOnlySpan<double> poses, Span<double> table, int count) =>
        Linearize(stage, given, poses, table, count);

    internal void Read(double[] given, ReadOnlySpan<double> pose, Span<double> readings) =>
        Observe(given, pose, readings);

    /// <summary>
    /// One stage's quantities with their derivatives, at closed poses that come with one variable a row.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract void Linearize(
        int stage,
        ReadOnlySpan<double> given,
        ReadOnlySpan<double> from,
        Span<double> into,
        int count
    );

    /// <summary>Every reading at one closed pose.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract void Observe(ReadOnlySpan<double> given, ReadOnlySpan<double> from, Span<double> into);
}
