namespace Kinematics.Synthesis;

/// <summary>The built-in mechanisms.</summary>
public static class Catalogue
{
    /// <summary>Each type by its name, in alphabetical order.</summary>
    public static IReadOnlyDictionary<string, MechanismType> Types { get; } =
        new SortedDictionary<string, MechanismType>(StringComparer.Ordinal)
        {
            [nameof(FiveBar)] = MechanismType.Of<FiveBar>(),
            [nameof(FourBar)] = MechanismType.Of<FourBar>(),
            [nameof(GearedFiveBar)] = MechanismType.Of<GearedFiveBar>(),
            [nameof(InvertedSliderCrank)] = MechanismType.Of<InvertedSliderCrank>(),
            [nameof(Jansen)] = MechanismType.Of<Jansen>(),
            [nameof(Peaucellier)] = MechanismType.Of<Peaucellier>(),
            [nameof(Rssr)] = MechanismType.Of<Rssr>(),
            [nameof(Rtsr)] = MechanismType.Of<Rtsr>(),
            [nameof(ScotchYoke)] = MechanismType.Of<ScotchYoke>(),
            [nameof(SixBarSlider)] = MechanismType.Of<SixBarSlider>(),
            [nameof(SliderCrank)] = MechanismType.Of<SliderCrank>(),
            [nameof(SlottedCrank)] = MechanismType.Of<SlottedCrank>(),
            [nameof(SphericalFourBar)] = MechanismType.Of<SphericalFourBar>(),
            [nameof(StephensonI)] = MechanismType.Of<StephensonI>(),
            [nameof(StephensonII)] = MechanismType.Of<StephensonII>(),
            [nameof(StephensonIII)] = MechanismType.Of<StephensonIII>(),
            [nameof(WattI)] = MechanismType.Of<WattI>(),
            [nameof(WattII)] = MechanismType.Of<WattII>(),
        };
}
