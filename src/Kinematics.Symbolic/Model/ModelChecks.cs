using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Symbolic.Model;

/// <summary>The checks that need the whole spec.</summary>
internal static class ModelChecks
{
    public static void Run(MechanismModel model, HashSet<string> usedNames, DiagnosticList diagnostics)
    {
        foreach (var (role, list) in new[] { ("input", model.Inputs), ("output", model.Outputs) })
        {
            if (list.Count == 0)
            {
                diagnostics.Add(Rule.Variables, model.NameSpan, $"{model.Name} has no {role}. Declare one as '{role} name: angle'.");
            }
            else if (list.Count > 1)
            {
                string advice = role == "output" ? " Declare other unknowns with 'joint'." : "";
                diagnostics.Add(Rule.Variables, list[1].Span, $"A mechanism has one {role}.{advice}");
            }
        }

        var (unknowns, closures) = (model.Unknowns, model.Closures);
        if (unknowns.Count > Limits.Unknowns)
        {
            diagnostics.Add(Rule.TooLarge, unknowns[Limits.Unknowns].Span, $"There are more than {Limits.Unknowns} unknowns.");
        }
        else if (unknowns.Count != closures.Count && !diagnostics.HasErrors)
        {
            bool few = closures.Count < unknowns.Count;
            diagnostics.Add(Rule.ClosureCount, few ? unknowns[closures.Count].Span : closures[unknowns.Count].Span,
                $"Too {(few ? "few" : "many")} closures: {closures.Count} for {unknowns.Count} unknown{(unknowns.Count == 1 ? "" : "s")} " +
                $"({string.Join(", ", unknowns.Select(u => u.Symbol.Name))}). Each output and joint needs one 'close' equation.");
        }

        if (model.Measures.Count > Limits.Measures)
        {
            diagnostics.Add(Rule.TooLarge, model.NameSpan, $"There are more than {Limits.Measures} measures.");
        }

        foreach (var dimension in model.Dimensions.Where(d => !usedNames.Contains(d.Symbol.Name) && !diagnostics.HasErrors))
        {
            diagnostics.Add(Rule.UnusedDimension, dimension.Span, $"The dimension '{dimension.Symbol.Name}' is never used.");
        }
    }
}
