using Kinematics.Symbolic.Goals;
using Kinematics.Symbolic.Printing;
using Kinematics.Symbolic.Topology;

namespace Kinematics.Symbolic;

/// <summary>A <c>.mech</c> spec that has been read and checked.</summary>
public sealed class Spec
{
    private Spec(string core, DerivedMechanism? derived, IReadOnlyList<SpecDiagnostic> diagnostics)
    {
        Core = core;
        Derived = derived;
        Diagnostics = diagnostics;
    }

    /// <summary>The mechanism's name, or null if the spec has errors.</summary>
    public string? Name => Derived?.Model.Name;

    /// <summary>The errors and warnings, in the order of the text.</summary>
    public IReadOnlyList<SpecDiagnostic> Diagnostics { get; }

    /// <summary>Whether the spec is free of errors.</summary>
    public bool IsValid => Derived is not null;

    /// <summary>
    /// The spec in the core language: what one of links and joints is lowered to, and any other as it is.
    /// </summary>
    public string Core { get; }

    internal DerivedMechanism? Derived { get; }

    /// <summary>Reads a spec. Faults in it become <see cref="Diagnostics"/>, not exceptions.</summary>
    /// <param name="text">The content of a <c>.mech</c> file.</param>
    public static Spec Parse(string text) =>
        Parse(text ?? throw new ArgumentNullException(nameof(text)), CancellationToken.None);

    internal static Spec Parse(string text, CancellationToken cancellation)
    {
        var diagnostics = new DiagnosticList();
        try
        {
            if (GraphReader.Fits(text))
            {
                return Lower(text, cancellation);
            }

            var model = new SpecBinder(new(cancellation), diagnostics).Bind(SpecParser.Parse(text, diagnostics));
            return new(text, model is null ? null : DerivedMechanism.From(model), diagnostics.InTextOrder());
        }
        catch (SpecException refusal)
        {
            diagnostics.Add(refusal.Diagnostic);
            return new Spec(text, null, diagnostics.InTextOrder());
        }
    }

    private static Spec Lower(string text, CancellationToken cancellation)
    {
        var graph = GraphReader.Read(text);
        new Mobility(graph).Check();
        var core = Parse(CoreWriter.Lower(graph), cancellation);

        // The core's lines are not the user's, so whatever is said of them is said at the name.
        if (core.Derived is { Model: var model })
        {
            model.NameSpan = model.Pool.Budget.Place = graph.Name.Span;
        }

        SpecDiagnostic AtName(SpecDiagnostic fault) => new(fault.Rule, graph.Name.Span, fault.Message);
        return new(core.Core, core.Derived, [.. core.Diagnostics.Select(AtName)]);
    }

    /// <summary>The derived equations, exactly as <c>kin derive</c> prints them. Lines end with a line feed.</summary>
    /// <param name="notation">How to write them.</param>
    /// <exception cref="InvalidOperationException">The spec has errors.</exception>
    public string Derive(Notation notation = Notation.Text)
    {
        if (Derived is null)
        {
            throw new InvalidOperationException("The spec has errors:\n" + Diagnostics.Listed("\n"));
        }

        // Printing adds expressions to the mechanism's pool.
        lock (Derived)
        {
            return Printer.For(notation).Print(new EquationSheet(Derived));
        }
    }

    /// <summary>The same with a goal's quantities and their derivatives after them.</summary>
    /// <param name="goal">The content of a <c>.mech</c> file that holds a goal for this mechanism.</param>
    /// <param name="notation">How to write them.</param>
    /// <exception cref="InvalidOperationException">The spec or the goal has errors.</exception>
    public string DeriveGoal(string goal, Notation notation = Notation.Text)
    {
        var faults = new DiagnosticList();
        string text = goal ?? throw new ArgumentNullException(nameof(goal));
        return GoalCompiler.Bind(text, name => name == Name ? Core : null, faults) is { } model
            ? GoalCompiler.Derive(model, notation)
            : throw new InvalidOperationException("The goal has errors:\n" + faults.InTextOrder().Listed("\n"));
    }
}
