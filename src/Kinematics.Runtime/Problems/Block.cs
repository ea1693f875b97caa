namespace Kinematics.Problems;

/// <summary>
/// Some residuals of a <see cref="Problem"/>: errors, which a solver makes small, or constraints, which it keeps at or
/// below zero. Both should be free of units and of about the size of 1, so distances count in the task's size.
/// A block reads its grid as that was last updated, and allocates nothing while it does.
/// </summary>
/// <param name="count">The number of residuals.</param>
internal abstract class Block(int count)
{
    public int Count => count;

    /// <summary>The share of each error in the mean square. Null if the residuals are constraints.</summary>
    public double[]? Weights { get; init; }

    /// <summary>What must be brought up to date before this block is evaluated, besides the grid.</summary>
    public Deviations? Source { get; init; }

    /// <summary>
    /// The ceiling that its rows lie under, if they are those of one. See <see cref="Residuals.Ceilings"/>.
    /// </summary>
    public int? Ceiling { get; init; }

    /// <summary>How many times what tolerances can add to a residual is counted, where a task minimises that.</summary>
    public virtual double ToleranceFactor => Weights is null ? 0 : 1;

    /// <summary>Weights for so many errors that count alike.</summary>
    public static double[] EqualWeights(int count) => [.. Enumerable.Repeat(1.0 / count, count)];

    /// <summary>Writes the residuals.</summary>
    public abstract void Evaluate(Span<double> values);

    /// <summary>
    /// Writes their derivatives by the value of one parameter. The buffer comes filled with zeros. This is called only
    /// after <see cref="Evaluate"/>, and only if the solver goes on from that point.
    /// </summary>
    public abstract void Differentiate(Parameter by, Span<double> derivatives);

    /// <summary>The same by a ceiling.</summary>
    public virtual void DifferentiateByCeiling(int ceiling, Span<double> derivatives) { }

    /// <summary>The same by a dimension of the built linkage, in which nothing is adjusted to make up for it.</summary>
    public virtual void DifferentiateAsBuilt(Parameter dimension, Span<double> derivatives) =>
        Differentiate(dimension, derivatives);

    /// <summary>Where its residuals peak between the samples. The search then samples those places too.</summary>
    /// <param name="values">The constraints, or the sizes of the errors.</param>
    public virtual IEnumerable<Summit> Peaks(double[] values) => [];
}

/// <summary>How a sampled motion departs from its task's target. Several blocks may read it.</summary>
internal abstract class Deviations
{
    /// <summary>Follows the grid. False if the linkage is of no use.</summary>
    public abstract bool Update();

    /// <summary>Is called after an update, before any block is differentiated. A descent knows no ceilings.</summary>
    public virtual void BeginDerivatives(bool isDescent) { }

    /// <summary>Sets the coordinates that follow from the others at a new start, such as the output's start.</summary>
    public abstract void Complete(Span<double> x);

    /// <summary>Writes the coordinates of any parameters that it sets itself at each update.</summary>
    public virtual void Keep(Span<double> x) { }
}
