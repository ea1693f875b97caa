namespace Kinematics;

/// <summary>
/// The traced motion of one assembly. Every list has one entry for each step that the linkage reached.
/// </summary>
public sealed class Motion : Design
{
    internal Motion(Findings findings, List<Jet>[] columns, double? stopsAt)
        : base(findings)
    {
        Quantity[] scalars = [.. Mechanism.Variables, .. Mechanism.Measures];
        Trace = Named<IReadOnlyList<Jet>>(scalars, columns);
        var points = new OrderedDictionary<string, IReadOnlyList<IReadOnlyList<Jet>>>();
        int next = scalars.Length;
        foreach (var point in Mechanism.Points)
        {
            points[point.Name] = columns[next..(next += point.Size)];
        }

        Points = points;
        StopsAt = stopsAt;
    }

    /// <summary>Each variable and measure, with its derivatives by time. Angles run on without wrapping.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Jet>> Trace { get; }

    /// <summary>Each point, as one list for each of its coordinates.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<IReadOnlyList<Jet>>> Points { get; }

    /// <summary>
    /// Motions of one analysis with the same number can be reached from each other without taking the linkage apart.
    /// </summary>
    public int Circuit { get; internal init; }

    /// <summary>The limit positions of the input on both sides of the start. A side without one is infinite.</summary>
    public Bounds Branch { get; internal init; }

    /// <summary>The exact input at which the motion ends early, or null if it covers the whole range.</summary>
    public double? StopsAt { get; }
}
