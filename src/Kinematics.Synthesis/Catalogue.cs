using static Kinematics.MechanismType;

namespace Kinematics.Synthesis;

/// <summary>The built-in mechanisms.</summary>
public static class Catalogue
{
    /// <summary>Each type by its name, in alphabetical order.</summary>
    public static IReadOnlyDictionary<string, MechanismType> Types { get; } =
        new SortedDictionary<string, MechanismType>(StringComparer.Ordinal)
        {
            [nameof(FiveBar)] = Of<FiveBar>(),
            [nameof(FourBar)] = Of<FourBar>(),
            [nameof(GearedFiveBar)] = Of<GearedFiveBar>(),
            [nameof(InvertedSliderCrank)] = Of<InvertedSliderCrank>(),
            [nameof(Jansen)] = Of<Jansen>(),
            [nameof(Peaucellier)] = Of<Peaucellier>(),
            [nameof(Rssr)] = Of<Rssr>(),
            [nameof(Rtsr)] = Of<Rtsr>(),
            [nameof(ScotchYoke)] = Of<ScotchYoke>(),
            [nameof(SixBarSlider)] = Of<SixBarSlider>(),
            [nameof(SliderCrank)] = Of<SliderCrank>(),
            [nameof(SlottedCrank)] = Of<SlottedCrank>(),
            [nameof(SphericalFourBar)] = Of<SphericalFourBar>(),
            [nameof(StephensonI)] = Of<StephensonI>(),
            [nameof(StephensonII)] = Of<StephensonII>(),
            [nameof(StephensonIII)] = Of<StephensonIII>(),
            [nameof(WattI)] = Of<WattI>(),
            [nameof(WattII)] = Of<WattII>(),
        };
}
