namespace Kinematics.Synthesis;

/// <summary>
/// Figures that a method must be given, such as the ground's length. A task gives them through whichever dimensions of
/// its spec they depend on.
/// </summary>
/// <param name="counterpart">The spec.</param>
/// <param name="figures">
/// Reads them from the places of the pins, by their built-in names, and from the spec's input.
/// </param>
internal sealed class GivenFigures(Counterpart counterpart, Func<Func<string, Complex>, double, Complex[]> figures)
{
    /// <summary>A change of a dimension, in its unit, that shows what depends on it and leaves the pose near.</summary>
    private const double Nudge = 1e-4;

    private readonly MechanismInfo info = counterpart.Type.Info;
    private readonly PosedLinkage specimen = counterpart.Specimens?.Own ?? counterpart.Standard.Specimen(1);

    /// <summary>The dimensions on which they depend, in alphabetical order.</summary>
    public string[] Names =>
        field ??= [.. info.Dimensions.Where(Matters).Select(dimension => dimension.Name).Order(StringComparer.Ordinal)];

    /// <summary>The figures, and the task's dimensions together with every default that they rest on.</summary>
    /// <param name="dimensions">The task's bounds on the spec's dimensions.</param>
    /// <param name="subject">The start of the message for a value that is missing, such as "The modules need".</param>
    /// <exception cref="InvalidTaskException">One of <see cref="Names"/> has no single value.</exception>
    public (Complex[] Figures, Dictionary<string, Bounds> Dimensions) Read(
        IReadOnlyDictionary<string, Bounds> dimensions,
        string subject
    )
    {
        var held = dimensions.ToDictionary();
        double[] values = new double[info.Dimensions.Count];
        List<Preference> required = [];
        foreach (var (d, dimension) in info.Dimensions.Index().Where(other => Names.Contains(other.Item.Name)))
        {
            string name = dimension.Name;
            held.TryAdd(name, dimension.Default ?? Bounds.Free);
            Require.That(
                held[name].IsFixed,
                $"dimensions.{name}",
                $"{subject} one value for each of {string.Join(", ", Names)}. Give {name} one."
            );
            values[d] = held[name].Low;
            required.Add(new(dimension, values[d], own => own.Dimensions[d]));
        }

        // Any linkage with these values shows the figures. A user's spec may place its pins only by closing its loops.
        var open = new PosedLinkage(counterpart.Type, values, [new double[info.Variables.Count]]);
        var closure = new PinFit(
            counterpart.Type,
            [],
            [Array.Empty<Complex>()],
            open.Size > 0 ? open.Size : specimen.Size
        );
        var linkage = counterpart.IsBuiltIn ? open : closure.Search([.. required]);
        Require.That(linkage is not null, "dimensions", $"{info.Name} does not close with these dimensions.");
        return (Of(linkage), held);
    }

    private bool Matters(Quantity dimension, int d)
    {
        double[] nudged = [.. specimen.Dimensions];
        nudged[d] += Nudge * (dimension.IsDistance ? specimen.Size : 1);
        var changed = (specimen with { Dimensions = nudged }).Moved() ?? specimen;
        return Of(changed).Zip(Of(specimen), Complex.Subtract).Max(Complex.Abs) > Counterpart.Alike * specimen.Size;
    }

    private Complex[] Of(PosedLinkage linkage) =>
        figures(pin => counterpart.PlaceOf(pin, linkage, linkage.Poses[0]), linkage.Poses[0][0]);
}
