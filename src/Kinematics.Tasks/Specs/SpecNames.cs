using Kinematics.Symbolic;

namespace Kinematics.Tasks.Specs;

/// <summary>A spec's text and the names that it declares, which are known without compiling it.</summary>
/// <param name="Name">The mechanism's name.</param>
/// <param name="Text">The spec.</param>
/// <param name="Dimensions">Its dimensions.</param>
/// <param name="Moving">Its variables and measures.</param>
/// <param name="Points">Its points.</param>
internal sealed record SpecNames(string Name, string Text, string[] Dimensions, string[] Moving, string[] Points)
{
    public static SpecNames Of(MechanismInfo info) =>
        new(
            info.Name,
            info.Spec,
            [.. info.Dimensions.Select(dimension => dimension.Name)],
            [.. info.AllVariables().Concat(info.Measures).Select(quantity => quantity.Name)],
            [.. info.Points.Select(point => point.Name)]
        );

    /// <summary>Those of a valid spec.</summary>
    public static SpecNames Of(Spec spec)
    {
        var model = spec.Derived!.Model;
        var variables = model.Inputs.Concat(model.Outputs).Concat(model.Joints);
        return new(
            model.Name,
            spec.Core,
            [.. model.Dimensions.Select(dimension => dimension.Name)],
            [.. variables.Select(variable => variable.Name), .. model.Measures.Select(measure => measure.Name)],
            [.. model.Points.Select(point => point.Name)]
        );
    }
}
