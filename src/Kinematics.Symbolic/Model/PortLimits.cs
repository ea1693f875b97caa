namespace Kinematics.Symbolic.Model;

/// <summary>
/// How many inputs and outputs a spec may declare, in either language. That is as many as the runtime and the generated
/// struct offer. The passes after binding take any number.
/// </summary>
internal static class PortLimits
{
    private const int MostInputs = 2;
    private const int MostOutputs = 1;

    public static void Check(MechanismModel model, DiagnosticList diagnostics)
    {
        if (model.Inputs.Count > MostInputs)
        {
            diagnostics.Add(Rule.Variables, model.Inputs[MostInputs].Span, "A mechanism has one input or two.");
        }

        if (model.Outputs.Count > MostOutputs)
        {
            const string message = "A mechanism has one output. Declare other unknowns with 'joint'.";
            diagnostics.Add(Rule.Variables, model.Outputs[MostOutputs].Span, message);
        }
    }

    /// <summary>For a spec of links and joints, as each of its ports is read.</summary>
    public static void Check(int inputs, int outputs, SourceSpan latest)
    {
        if (inputs > MostInputs || outputs > MostOutputs)
        {
            throw Rule.Variables.At(latest, "A mechanism has one or two inputs, and one output.");
        }
    }
}
