using Kinematics.Generators;
using Kinematics.Symbolic;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Goals;

namespace Kinematics.Tasks.Specs;

/// <summary>What the compiler makes of the goal in a task, or in a file of its own.</summary>
/// <param name="Spec">The text of its mechanism.</param>
/// <param name="Source">The C# that the generator emits.</param>
/// <param name="Derive">The mechanism's equations and then the goal's, in some notation.</param>
internal sealed record GoalDerivation(string Spec, string Source, Func<Notation, string> Derive)
{
    public IReadOnlyList<SpecDiagnostic> Warnings { get; init; } = [];

    /// <summary>Null if the name is neither that of a task nor that of a goal's file.</summary>
    /// <exception cref="InputException">The file is at fault.</exception>
    public static GoalDerivation? Find(string path) =>
        path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) ? OfTask(TomlFile.Read(path))
        : Mechanisms.IsSpecFile(path) && TextFile.Read(path) is var text && GoalParser.Fits(text) ? OfFile(path, text)
        : null;

    private static GoalDerivation OfTask(Entry root)
    {
        var name = root.Required("mechanism");
        name.Require(name.Text() != "any", "Equations belong to one mechanism. Name that instead.");
        var mechanisms = TaskFile.MechanismsFor(warn: null);
        var info = SingleTask.MechanismOf(root, mechanisms).Info;
        var keys = new GoalKeys(root, info);
        if (keys.Syntax.Statements.Count == 0)
        {
            return new(
                info.Spec,
                Mechanisms.Emit(name.Text(), info.Spec).Source!,
                Symbolic.Spec.Parse(info.Spec).Derive
            );
        }

        var solver = Mechanisms.Emit(keys.Syntax, info.Spec, keys.IsPlaced);
        return new(
            info.Spec,
            solver.Source ?? throw keys.Fault(solver.Diagnostics.First(diagnostic => diagnostic.IsError)),
            notation => GoalCompiler.Derive(GoalCompiler.Bind(keys.Syntax, info.Spec, keys.IsPlaced, new())!, notation)
        );
    }

    // As in a project, its mechanism is one of the specs beside it, or else built in.
    private static GoalDerivation OfFile(string path, string text)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var beside = Directory
            .EnumerateFiles(folder, "*.mech")
            .Order(StringComparer.Ordinal)
            .Select(file => TextFile.Read(file));
        string? spec = GoalSpecs.Find(text, beside);
        var solver = Solver.CompileGoal(text, spec, Mechanisms.UserNamespace);
        return new(spec!, solver.Source ?? throw Mechanisms.Faults(path, solver), notation =>
            GoalCompiler.Derive(GoalCompiler.Bind(text, _ => spec, new DiagnosticList())!, notation)
        )
        {
            Warnings = solver.Diagnostics,
        };
    }
}
