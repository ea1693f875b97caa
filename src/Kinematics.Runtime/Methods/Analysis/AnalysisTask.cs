namespace Kinematics;

/// <summary>A range of inputs through which to move a given linkage. Angles are radians.</summary>
public sealed record AnalysisTask
{
    internal const int MostTurns = 1_000;
    private const int MostSteps = 100_000;

    /// <summary>Times the turns, this is about the greatest length that the solvers can work with.</summary>
    private const double LongestSlide = 1e56;

    /// <summary>
    /// A slide may be far longer than what it moves, as under a shallow cam, so it may go this much further.
    /// </summary>
    private const double SlideFactor = 100;

    /// <summary>The first input.</summary>
    public double Start { get; init; }

    /// <summary>How far the input moves. It may be negative.</summary>
    public required double Range { get; init; }

    /// <summary>The number of equal steps to report. It has no bearing on accuracy.</summary>
    public int Steps { get; init; } = 360;

    /// <summary>The input's constant speed. At 1, the derivatives by time are those by the input.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>Rough values of unknowns at the start. With any, only the nearest assembly is traced.</summary>
    public IReadOnlyDictionary<string, double> Assembly { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Checks the task against a linkage without tracing it.</summary>
    /// <exception cref="InvalidTaskException">The task is not valid.</exception>
    internal void Validate(in Linkage linkage)
    {
        var info = linkage.Info;
        var input = info.Input;
        var extent = Extent.OfVariables(linkage);
        double reach = MostTurns * Math.Tau;
        if (input.IsDistance)
        {
            // Closures without a size of their own, such as a wedge's, are followed any distance in a few steps.
            // What release 0.1.0 allowed, by the declared size or else 1, stays allowed.
            double declared = Extent.DeclaredSize(linkage) is > 0 and var size ? size : 1;
            reach *= extent.IsDerived ? Math.Max(SlideFactor * extent.Size, declared) : LongestSlide;
        }

        double centre = extent.Centre(0);
        string turns = input.Kind == QuantityKind.Angle ? $", which is {MostTurns} turns" : "";
        Require.That(
            Math.Abs(Start - centre) <= reach,
            "input.start",
            $"The start must lie within {input.Show(reach)} of {input.Show(centre)}."
        );
        Require.That(Math.Abs(Range) <= reach, "input.range", $"The range must be at most {input.Show(reach)}{turns}.");
        Require.That(
            Steps is >= 0 and <= MostSteps,
            "input.steps",
            $"The number of steps lies between 0 and {MostSteps}."
        );
        Require.That(Steps > 0 || Range == 0, "input.steps", "A range other than 0 needs at least one step.");
        Require.That(double.IsFinite(Speed), "input.speed", "The speed must be finite.");
        foreach (var (name, value) in Assembly)
        {
            Require.That(
                double.IsFinite(value) && info.Variables.Skip(1).Any(v => v.Name == name),
                $"assembly.{name}",
                $"'{name}' must be an output or a joint of {info.Name}, with a finite value."
            );
        }
    }
}
