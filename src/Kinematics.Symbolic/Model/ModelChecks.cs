using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Symbolic.Model;

/// <summary>The checks that need the whole spec.</summary>
internal static class ModelChecks
{
    public static void Run(MechanismModel model, HashSet<string> usedNames, DiagnosticList diagnostics)
    {
        // A module that seeks nothing is a set of formulas.
        var roles =
            !model.IsModule ? new[] { ("input", model.Inputs, 2), ("output", model.Outputs, 1) }
            : model.Measures.Count + model.Points.Count == 0 ? [("seek", model.Joints, int.MaxValue)]
            : [];
        foreach (var (role, list, most) in roles)
        {
            if (list.Count == 0)
            {
                diagnostics.Add(
                    Rule.Variables,
                    model.NameSpan,
                    $"{model.Name} has no '{role}'. Declare one as '{role} name: angle'."
                );
            }
            else if (list.Count > most)
            {
                diagnostics.Add(
                    Rule.Variables,
                    list[most].Span,
                    most == 1
                        ? "A mechanism has one output. Declare other unknowns with 'joint'."
                        : "A mechanism has one input or two."
                );
            }
        }

        if (model.Unknowns.Count > Limits.Unknowns || model.Closures.Count > 2 * Limits.Unknowns)
        {
            diagnostics.Add(
                Rule.TooLarge,
                model.NameSpan,
                $"There are more than {Limits.Unknowns} unknowns or closures."
            );
        }

        if (model.Measures.Count > Limits.Measures)
        {
            diagnostics.Add(Rule.TooLarge, model.NameSpan, $"There are more than {Limits.Measures} measures.");
        }

        // A missing closure would explain an unused dimension, and is reported later.
        bool complete = !diagnostics.HasErrors && model.Closures.Count == model.Unknowns.Count;
        foreach (var dimension in model.Dimensions.Where(d => complete && !usedNames.Contains(d.Symbol.Name)))
        {
            diagnostics.Add(
                Rule.UnusedDimension,
                dimension.Span,
                $"The dimension '{dimension.Symbol.Name}' is never used."
            );
        }
    }
}
