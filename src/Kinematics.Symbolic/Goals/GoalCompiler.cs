using Kinematics.Symbolic.Printing;

namespace Kinematics.Symbolic.Goals;

/// <summary>The way from a goal's text and its mechanism's to a model.</summary>
internal static class GoalCompiler
{
    /// <summary>The model of a goal's own file, or null if it has errors.</summary>
    /// <param name="text">The goal.</param>
    /// <param name="specOf">The text of the spec with a name, or null if there is none.</param>
    /// <param name="diagnostics">Receives the faults.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static GoalModel? Bind(
        string text,
        Func<string, string?> specOf,
        DiagnosticList diagnostics,
        CancellationToken cancellation = default
    )
    {
        var syntax = GoalParser.Parse(text, diagnostics);
        if (diagnostics.HasErrors)
        {
            return null;
        }

        if (syntax.Mechanism is not { } name || specOf(name.Text) is not { } spec)
        {
            const string message =
                "A goal starts as 'goal Name for Mechanism', with a built-in type or a spec beside it.";
            diagnostics.Add(Rule.Goal, syntax.Mechanism?.Span ?? SourceSpan.Start, message);
            return null;
        }

        // Only requirements can go to a path or a motion, which places the linkage.
        bool isPlaced = !syntax.Statements.Exists(statement => statement.IsObjective);
        var goal = Bind(syntax, spec, isPlaced, diagnostics, cancellation);
        foreach (int index in goal?.Radians ?? [])
        {
            var number = syntax.Numbers[index - syntax.Givens.Count];
            if (DegreesLeftOut(syntax, number) is { } advice)
            {
                diagnostics.Add(Rule.LikelyDegrees, number.Span, advice);
            }
        }

        return goal;
    }

    /// <summary>The model of a goal for this spec, or null if either has errors.</summary>
    public static GoalModel? Bind(
        GoalSyntax syntax,
        string spec,
        bool isPlaced,
        DiagnosticList diagnostics,
        CancellationToken cancellation = default
    )
    {
        if (Spec.Parse(spec, cancellation).Derived is not { Model.IsModule: false } mechanism)
        {
            diagnostics.Add(Rule.Goal, (syntax.Mechanism ?? syntax.Name).Span, "This is no valid mechanism.");
            return null;
        }

        return new GoalBinder(mechanism, syntax, isPlaced).Bind(diagnostics);
    }

    /// <summary>What to say of a number that counts as an angle, if it is too large to be meant in radians.</summary>
    public static string? DegreesLeftOut(GoalSyntax syntax, NumberSyntax number) =>
        GoalSyntax.ValueOf(number) > 2 * Math.PI
            ? $"This angle counts as radians, and is more than a turn. "
                + $"For degrees, write '{syntax.Spelling(number)} deg'."
            : null;

    /// <summary>The mechanism's equations, and then the goal's.</summary>
    public static string Derive(GoalModel goal, Notation notation)
    {
        var sheet = new EquationSheet(goal.Mechanism);
        sheet.Lines.AddRange(new GoalSheet(goal).Lines);
        return Printer.For(notation).Print(sheet);
    }
}
