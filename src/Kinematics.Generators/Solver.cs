using Kinematics.Generators.CSharp;

namespace Kinematics.Generators;

/// <summary>
/// What one spec compiles to. The build and <c>kin</c> both come through here, and it touches no type of Roslyn.
/// </summary>
/// <param name="Name">The struct's name, or null if the spec has errors.</param>
/// <param name="NameSpan">Where the spec gives that name.</param>
/// <param name="Source">The C#, or null if the spec has errors.</param>
/// <param name="Diagnostics">The errors and warnings.</param>
internal sealed record Solver(
    string? Name,
    SourceSpan NameSpan,
    string? Source,
    IReadOnlyList<SpecDiagnostic> Diagnostics
)
{
    public bool IsModule { get; init; }

    public static Solver Compile(
        string? text,
        string rootNamespace,
        bool isInternal = false,
        CancellationToken cancellation = default
    )
    {
        if (text is null)
        {
            return Failed(new SpecDiagnostic(Rule.Unreadable, SourceSpan.Start, "The file cannot be read as text."));
        }

        return Guarded(() =>
        {
            var spec = Spec.Parse(text, cancellation);
            if (spec.Derived is not { Model: var model } derived)
            {
                return Failed([.. spec.Diagnostics]);
            }

            RequireFree(model.Name, model.NameSpan, rootNamespace);

            string source = SolverWriter.Write(derived, text, rootNamespace, isInternal);
            return new(model.Name, model.NameSpan, source, spec.Diagnostics) { IsModule = model.IsModule };
        });
    }

    /// <summary>What a goal's own file compiles to.</summary>
    /// <param name="text">The goal.</param>
    /// <param name="spec">The spec that it names, or null if there is none.</param>
    /// <param name="rootNamespace">Where its class goes.</param>
    /// <param name="isInternal">Whether that is internal.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static Solver CompileGoal(
        string text,
        string? spec,
        string rootNamespace,
        bool isInternal = false,
        CancellationToken cancellation = default
    )
    {
        var faults = new DiagnosticList();
        return Guarded(() =>
            Of(GoalCompiler.Bind(text, _ => spec, faults, cancellation), faults, rootNamespace, isInternal)
        );
    }

    /// <summary>What a task's goal compiles to. Its class takes the numbers as one list.</summary>
    public static Solver CompileGoal(GoalSyntax goal, string spec, bool isPlaced, string rootNamespace)
    {
        var faults = new DiagnosticList();
        return Guarded(() => Of(GoalCompiler.Bind(goal, spec, isPlaced, faults), faults, rootNamespace, false));
    }

    private static Solver Of(GoalModel? goal, DiagnosticList faults, string rootNamespace, bool isInternal)
    {
        if (goal is null)
        {
            return Failed([.. faults.InTextOrder()]);
        }

        var names = goal.Syntax.Givens.Select(given => given.Name).Prepend(goal.Syntax.Name);
        var (_, name, span) = goal.Syntax.Name;
        if (names.FirstOrDefault(used => GoalWriter.Members.Contains(used.Text)) is { } member)
        {
            throw Rule.DuplicateName.At(member.Span, $"'{member.Text}' is a member of the generated class.");
        }

        RequireFree(name, span, rootNamespace);
        return new(name, span, new GoalWriter(goal).Write(rootNamespace, isInternal), faults.InTextOrder());
    }

    private static void RequireFree(string name, SourceSpan span, string rootNamespace)
    {
        if (SolverNames.Clash(name, rootNamespace) is { } owner)
        {
            throw Rule.DuplicateName.At(span, $"'{name}' is {owner}, so it cannot name a spec.");
        }
    }

    private static Solver Guarded(Func<Solver> compile)
    {
        try
        {
            return compile();
        }
        catch (SpecException refusal)
        {
            return Failed(refusal.Diagnostic);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // An exception that left a generator would discard the solvers of all other specs.
            string message = $"The compiler failed on this spec, which is a bug in Kinematics: {fault.Message}";
            return Failed(new SpecDiagnostic(Rule.Unreadable, SourceSpan.Start, message));
        }
    }

    /// <summary>By content, so that the incremental generator sees when an edit has changed nothing.</summary>
    public bool Equals(Solver? other) =>
        other is not null && Source == other.Source && Faults.SequenceEqual(other.Faults);

    public override int GetHashCode() => Source?.Length ?? 0;

    private IEnumerable<(Rule, SourceSpan, string)> Faults => Diagnostics.Select(d => (d.Rule, d.Span, d.Message));

    private static Solver Failed(params SpecDiagnostic[] diagnostics) => new(null, SourceSpan.Start, null, diagnostics);
}
