namespace Kinematics.Synthesis;

/// <summary>
/// How a spec stands to the classical type that it is. A method works on the built-in type, and this carries the task
/// there and the linkage back. For a built-in type itself it changes nothing.
/// </summary>
/// <param name="Standard">The classical type.</param>
/// <param name="Type">The spec.</param>
/// <param name="Pins">The spec's point for each of <see cref="ClassicalType.PinNames"/>.</param>
/// <param name="Tracer">Its guided point, if the method places one.</param>
internal sealed record Counterpart(ClassicalType Standard, MechanismType Type, int[] Pins, int? Tracer)
{
    /// <summary>Figures of two specimens that differ by less than this share are the same.</summary>
    public const double Alike = 1e-7;

    /// <summary>
    /// 1 if the spec's input counts counter-clockwise, and -1 if clockwise. Its zero may lie anywhere.
    /// </summary>
    public int InputSense { get; init; } = 1;

    /// <summary>The same for the output, if the method needs it.</summary>
    public int OutputSense { get; init; } = 1;

    /// <summary>
    /// One linkage in the same poses, as the built-in type and as the spec. A built-in type needs none.
    /// </summary>
    public (PosedLinkage Standard, PosedLinkage Own)? Specimens { get; init; }

    public bool IsBuiltIn => Type.Info == Standard.Type.Info;

    /// <summary>What to say if no constructed linkage can be carried.</summary>
    public string Misfit =>
        $"No dimensions of {Info.Name} were found that give the constructed {Standard.Type.Info.Name}.";

    private MechanismInfo Info => Type.Info;

    private Dictionary<string, Quantity> SharedDimensions =>
        Shared(linkage => linkage.Type.Info.Dimensions.Zip(linkage.Dimensions));

    private Dictionary<string, Quantity> SharedMeasures =>
        Shared(linkage => linkage.Type.Info.Measures.Zip(linkage.Observe(linkage.Poses[0]).Select(jet => jet.Value)));

    /// <summary>The spec's point for a pin of the built-in type.</summary>
    public int PointOf(string pin) => Pins[Standard.PinNames.IndexOf(pin)];

    public string NameOf(string pin) => Info.Points[PointOf(pin)].Name;

    /// <summary>Where such a pin lies in a pose of the spec, in the spec's frame.</summary>
    public Complex PlaceOf(string pin, PosedLinkage own, double[] pose) => own.Places([PointOf(pin)], pose)[0];

    /// <summary>The spec's name for a dimension of the built-in type that it has too.</summary>
    public string DimensionLike(Quantity builtIn) => IsBuiltIn ? builtIn.Name : SharedDimensions[builtIn.Name].Name;

    /// <summary>Bounds on the spec's dimensions, for those that the built-in type has too, by its names.</summary>
    public IReadOnlyDictionary<string, Bounds> ToStandard(IReadOnlyDictionary<string, Bounds> dimensions) =>
        IsBuiltIn
            ? dimensions
            : SharedDimensions
                .Where(pair => dimensions.ContainsKey(pair.Value.Name))
                .ToDictionary(pair => pair.Key, pair => dimensions[pair.Value.Name]);

    /// <summary>The same for limits on its measures.</summary>
    public Limits ToStandard(Limits limits) =>
        IsBuiltIn
            ? limits
            : limits with
            {
                Measures = SharedMeasures.ToDictionary(pair => pair.Key, pair => limits.For(pair.Value)),
            };

    /// <summary>
    /// The fit of the spec to the pins of a built-in linkage, and unless told otherwise to its input.
    /// </summary>
    public PinFit Fit(PosedLinkage standard, bool timed = true)
    {
        Complex[] Places(double[] pose)
        {
            var pins = standard.Places(Standard.Pins, pose);
            Complex At(string pin) => pins[Standard.PinNames.IndexOf(pin)];
            return Tracer is null ? pins : [.. pins, Layout.Along(At("A"), At("B")).Place(standard.Attachment)];
        }

        int[] points = Tracer is { } tracer ? [.. Pins, tracer] : Pins;
        var turns = standard.Poses.Select(pose => InputSense * (pose[0] - standard.Poses[0][0]));
        return new(Type, points, Array.ConvertAll(standard.Poses, Places), standard.Size)
        {
            Turns = timed ? [.. turns] : [],
            Placement = standard.Placement,
        };
    }

    /// <summary>
    /// A built-in linkage in the spec's dimensions and variables, or null if the spec cannot take its shape.
    /// </summary>
    public PosedLinkage? Carry(PosedLinkage standard, Preferences preferences)
    {
        if (IsBuiltIn)
        {
            return standard;
        }

        if (standard.Moved() is not { } moved)
        {
            return null;
        }

        var fit = Fit(moved);
        if (fit.Search() is not { } found)
        {
            return null;
        }

        var own = preferences.Apply(fit, found, standard.Size);

        // A pose of the construction may lie on another assembly, which no motion from the first would reach.
        double[]? PoseFor(double[] pose)
        {
            // A slider stands for any very long link, so its poses close only nearly.
            double[] closed = Tracker.TryStart(standard.Linkage, pose, out var tracker) ? tracker.Variables() : pose;
            return Fit(standard with { Poses = [moved.Poses[0], closed] }).SecondPose(own);
        }

        var later = standard.Poses.Skip(1).Select(PoseFor).OfType<double[]>();
        double[][] poses = [own.Poses[0], .. later];
        return poses.Length == standard.Poses.Length ? own with { Poses = poses } : null;
    }

    /// <summary>No two quantities of a specimen are equal by chance, so those that are equal mean the same.</summary>
    private Dictionary<string, Quantity> Shared(Func<PosedLinkage, IEnumerable<(Quantity Quantity, double Value)>> read)
    {
        var (standard, own) = Specimens!.Value;
        var shared =
            from builtIn in read(standard)
            from same in read(own)
            where Math.Abs(same.Value / builtIn.Value - 1) < Alike
            select (builtIn.Quantity.Name, same.Quantity);
        return shared.DistinctBy(pair => pair.Name).ToDictionary();
    }
}
