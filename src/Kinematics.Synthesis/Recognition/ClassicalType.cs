namespace Kinematics.Synthesis;

/// <summary>A built-in type to which classical methods belong, as much of it as another spec must share.</summary>
/// <param name="Type">The built-in type.</param>
/// <param name="PinNames">Its revolute joints, those on the ground first.</param>
/// <param name="MovingLinks">The number of its moving links, blocks included.</param>
/// <param name="Dimensions">Those of a specimen without special proportions. Any two first pivots are 1 apart.</param>
/// <param name="Pose">A rough pose of the specimen.</param>
internal sealed record ClassicalType(
    MechanismType Type,
    string[] PinNames,
    int MovingLinks,
    double[] Dimensions,
    double[] Pose
)
{
    private static readonly Complex CouplerPoint = new(0.61, 0.53);

    public static ClassicalType FourBar { get; } =
        new(
            MechanismType.Of<FourBar>(),
            ["O2", "O4", "A", "B"],
            3,
            [0.43, 1.21, 0.87, 1, CouplerPoint.Real, CouplerPoint.Imaginary],
            [1.3, 1.3]
        );

    public static ClassicalType SliderCrank { get; } =
        new(MechanismType.Of<SliderCrank>(), ["O", "A", "B"], 3, [0.43, 1.21, 0.17], [1.3, 1.3]);

    public static ClassicalType SlottedCrank { get; } =
        new(MechanismType.Of<SlottedCrank>(), ["O2", "O4", "B"], 3, [1.63, 0.17, 1], [1.1, 1.7]);

    public static ClassicalType StephensonIII { get; } =
        new(
            MechanismType.Of<StephensonIII>(),
            ["O1", "O2", "O3", "A", "B", "C", "D"],
            5,
            [0.5, 1.02, 0.79, 0.74, 0.58, 0.81, 0.96, -0.28, 1.19, 0.9, -0.21],
            [-0.6, -0.4, -2.4]
        );

    /// <summary>The pins among the built-in type's points.</summary>
    public int[] Pins { get; } = [.. PinNames.Select(name => GuidedBody.IndexOf(Type.Info, name, name))];

    public Counterpart Itself => new(this, Type, Pins, Tracer: null);

    /// <summary>The specimen at some size, in several poses.</summary>
    public PosedLinkage Specimen(double size)
    {
        double[] Scaled(double[] values, IEnumerable<Quantity> quantities) =>
            [.. values.Zip(quantities, (value, quantity) => quantity.IsDistance ? size * value : value)];
        var (dimensions, pose) = (Scaled(Dimensions, Type.Info.Dimensions), Scaled(Pose, Type.Info.Variables));
        new Corrector(new Linkage(Type, dimensions)).Close(pose, rough: true);
        return new PosedLinkage(Type, dimensions, [pose]) { Attachment = size * CouplerPoint }.Moved()!;
    }

    /// <summary>
    /// Each way to take points of a spec for the pins, such that the same ones are fixed and the same ones share a
    /// link. Links are only declared, so this proves nothing about the motion.
    /// </summary>
    public IEnumerable<int[]> Matches(MechanismInfo info)
    {
        bool Fits(int[] taken, int point)
        {
            int pin = Pins[taken.Length];
            return !taken.Contains(point)
                && info.Points[point].IsFixed == Type.Info.Points[pin].IsFixed
                && taken
                    .Zip(Pins)
                    .All(other => !ShareLink(Type.Info, pin, other.Second) || ShareLink(info, point, other.First));
        }

        IEnumerable<int[]> Completions(int[] taken) =>
            taken.Length == Pins.Length
                ? [taken]
                : Indices
                    .Where(info.Points.Count, point => Fits(taken, point))
                    .SelectMany(point => Completions([.. taken, point]));

        int movingLinks = info.Links.Count(link => link.Any(point => !info.Points[point].IsFixed));
        return info.IsPlanar && info.SecondInput is null && movingLinks <= MovingLinks ? Completions([]) : [];
    }

    private static bool ShareLink(MechanismInfo info, int a, int b) =>
        info.Links.Any(link => link.Contains(a) && link.Contains(b));
}
