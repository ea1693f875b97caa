namespace Kinematics.Synthesis;

/// <summary>The built-in mechanisms.</summary>
public static class Catalogue
{
    /// <summary>Each type by its name, in alphabetical order.</summary>
    public static IReadOnlyDictionary<string, MechanismType> Types { get; } = new SortedDictionary<string, MechanismType>(StringComparer.Ordinal)
    {
        [nameof(FourBar)] = MechanismType.Of<FourBar>(),
        [nameof(GearedFiveBar)] = MechanismType.Of<GearedFiveBar>(),
        [nameof(InvertedSliderCrank)] = MechanismType.Of<InvertedSliderCrank>(),
        [nameof(Rssr)] = MechanismType.Of<Rssr>(),
        [nameof(Rtsr)] = MechanismType.Of<Rtsr>(),
        [nameof(ScotchYoke)] = MechanismType.Of<ScotchYoke>(),
        [nameof(SliderCrank)] = MechanismType.Of<SliderCrank>(),
        [nameof(SphericalFourBar)] = MechanismType.Of<SphericalFourBar>(),
    };
}
