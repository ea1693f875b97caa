using Kinematics.Symbolic.Derivation;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Model;
using Kinematics.Symbolic.Printing;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Symbolic;

/// <summary>A <c>.mech</c> spec that has been read and checked.</summary>
public sealed class Spec
{
    private Spec(string text, DerivedMechanism? derived, IReadOnlyList<SpecDiagnostic> diagnostics)
    {
        Text = text;
        Derived = derived;
        Diagnostics = diagnostics;
    }

    /// <summary>The mechanism's name, or null if the spec has errors.</summary>
    public string? Name => Derived?.Model.Name;

    /// <summary>The errors and warnings, in the order of the text.</summary>
    public IReadOnlyList<SpecDiagnostic> Diagnostics { get; }

    /// <summary>Whether the spec is free of errors.</summary>
    public bool IsValid => Derived is not null;

    internal string Text { get; }

    internal DerivedMechanism? Derived { get; }

    /// <summary>Reads a spec. Faults in it become <see cref="Diagnostics"/>, not exceptions.</summary>
    /// <param name="text">The content of a <c>.mech</c> file.</param>
    public static Spec Parse(string text) => Parse(text ?? throw new ArgumentNullException(nameof(text)), CancellationToken.None);

    internal static Spec Parse(string text, CancellationToken cancellation)
    {
        var diagnostics = new DiagnosticList();
        var model = SpecBinder.Bind(SpecParser.Parse(text, diagnostics), diagnostics, cancellation);
        DerivedMechanism? derived = null;
        try
        {
            derived = model is null ? null : DerivedMechanism.From(model, diagnostics);
        }
        catch (SpecException refusal)
        {
            diagnostics.Add(refusal.Diagnostic);
        }

        return new Spec(text, derived, diagnostics.InTextOrder());
    }

    /// <summary>The derived equations, exactly as <c>kin derive</c> prints them. Lines end with a line feed.</summary>
    /// <param name="notation">How to write them.</param>
    /// <exception cref="InvalidOperationException">The spec has errors.</exception>
    public string Derive(Notation notation = Notation.Text)
    {
        if (Derived is null)
        {
            throw new InvalidOperationException("The spec has errors:\n" + string.Join("\n", Diagnostics));
        }

        // Printing adds expressions to the mechanism's pool.
        lock (Derived)
        {
            return Printer.For(notation).Print(EquationSheet.Of(Derived));
        }
    }
}
