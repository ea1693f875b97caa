namespace Kinematics;

/// <summary>How a Chebyshev approximation chooses its next points.</summary>
public enum Exchange
{
    /// <summary>Any point may be exchanged, which reaches the optimum over the whole range.</summary>
    Full,

    /// <summary>
    /// From equally spaced inner points, keep the first and move the others to the residual's interior extrema.
    /// The level then holds only between the first and the last point.
    /// </summary>
    Interior,
}
