namespace Kinematics.Symbolic.Model;

/// <summary>The checks that need the whole spec.</summary>
internal static class ModelChecks
{
    public static void Run(MechanismModel model, HashSet<string> usedNames, DiagnosticList diagnostics)
    {
        void Need(string role, int count)
        {
            if (count == 0)
            {
                string message = $"{model.Name} has no '{role}'. Declare one as '{role} name: angle'.";
                diagnostics.Add(Rule.Variables, model.NameSpan, message);
            }
        }

        if (model.IsModule)
        {
            // A module that seeks nothing is a set of formulas.
            Need("seek", model.Joints.Count + model.Measures.Count + model.Points.Count);
        }
        else
        {
            Need("input", model.Inputs.Count);
            Need("output", model.Outputs.Count);
            PortLimits.Check(model, diagnostics);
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
        foreach (var unused in model.Dimensions.Where(d => complete && !usedNames.Contains(d.Name)))
        {
            diagnostics.Add(Rule.UnusedDimension, unused.Span, $"The dimension '{unused.Name}' is never used.");
        }
    }
}
