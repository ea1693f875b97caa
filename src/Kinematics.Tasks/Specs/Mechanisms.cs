using System.Collections.Concurrent;
using Kinematics.Generators;
using Kinematics.Symbolic;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Goals;

namespace Kinematics.Tasks.Specs;

/// <summary>Finds a mechanism by the name of a built-in type or the path of a spec.</summary>
/// <param name="cache">Specs that were compiled before.</param>
/// <param name="warn">Is given each of a spec's warnings, whenever the spec is loaded.</param>
/// <param name="collectible">Whether a spec's code is freed after use; see <see cref="SpecImage.Load"/>.</param>
internal sealed class Mechanisms(SolverCache cache, Action<string> warn, bool collectible = true)
{
    public const string UserNamespace = "Specs";

    /// <summary>The goals that have been loaded. A search across types reads its task again in each round.</summary>
    private readonly ConcurrentDictionary<string, Type> goals = [];

    public static bool IsSpecFile(string name) => name.EndsWith(".mech", StringComparison.OrdinalIgnoreCase);

    public static string Unknown(string name)
    {
        // By spelling alone, Watt2 would be nearest to WattI.
        string roman = name is [.., >= '1' and <= '3'] ? name[..^1] + new string('I', name[^1] - '0') : name;
        return $"Unknown mechanism '{name}'.{Spelling.Suggest(roman, Catalogue.Types.Keys)} "
            + "'kin list' shows the built-in ones, and the name of a spec file ends in .mech.";
    }

    /// <summary>Null if the name is neither.</summary>
    /// <param name="name">The type, or the spec's path.</param>
    /// <param name="usedElsewhere">Names that a task uses, so that it is no slip if the spec does not.</param>
    public MechanismType? Find(string name, params IEnumerable<string> usedElsewhere) =>
        IsSpecFile(name) ? Load(name, TextFile.Read(name), usedElsewhere) : Catalogue.Types.GetValueOrDefault(name);

    public static string SpecText(string name) =>
        IsSpecFile(name)
            ? TextFile.Read(name)
            : Catalogue.Types.GetValueOrDefault(name)?.Info.Spec ?? throw new InputException($"error: {Unknown(name)}");

    /// <summary>Runs the emitter that the build runs.</summary>
    /// <exception cref="InputException">The spec has errors.</exception>
    public static Solver Emit(string path, string text)
    {
        if (GoalParser.Fits(text))
        {
            throw new InputException(
                $"{path}: error: This is a goal for C#, not a mechanism. A task has its own in [goal]."
            );
        }

        var solver = Solver.Compile(text, UserNamespace);
        return solver.Source is not null ? solver : throw Faults(path, solver);
    }

    public static InputException Faults(string path, Solver solver) =>
        new(string.Join(Environment.NewLine, solver.Diagnostics.Select(d => path + d)));

    /// <summary>The type of a spec's text. That of a built-in one needs no compiling.</summary>
    /// <param name="path">What messages call the spec.</param>
    /// <param name="text">The spec.</param>
    public MechanismType FromText(string path, string text) =>
        Catalogue.Types.Values.FirstOrDefault(type => type.Info.Spec == text) ?? Load(path, text);

    /// <summary>Runs the emitter on a task's goal.</summary>
    public static Solver Emit(GoalSyntax goal, string spec, bool isPlaced) =>
        Solver.CompileGoal(goal, spec, isPlaced, UserNamespace);

    /// <summary>A task's goal. Only its form is compiled, so other numbers find it in the cache.</summary>
    /// <param name="goal">The goal.</param>
    /// <param name="spec">The text of its mechanism.</param>
    /// <param name="isPlaced">Whether its points count in the task's plane.</param>
    /// <param name="fault">Makes the exception for an error in it.</param>
    public Goal Compile(GoalSyntax goal, string spec, bool isPlaced, Func<SpecDiagnostic, Exception> fault)
    {
        SpecImage Build() =>
            Emit(goal, spec, isPlaced) is var solver && solver.Source is { } source
                ? new SpecImage(RoslynCompiler.Compile(source), Warnings: "")
                : throw fault(solver.Diagnostics.First(diagnostic => diagnostic.IsError));

        var type = goals.GetOrAdd($"goal {isPlaced}\n{goal.Form}\n\n{spec}", key =>
            cache.GetOrAdd(key, Build).LoadType(collectible)
        );
        var compiled = (Goal)Activator.CreateInstance(type, goal.Numbers.Select(GoalSyntax.ValueOf).ToArray())!;
        compiled.Spellings = [.. goal.Numbers.Select(goal.Spelling)];
        return compiled;
    }

    private MechanismType Load(string path, string text, params IEnumerable<string> usedElsewhere)
    {
        var image = cache.GetOrAdd(text, () => SpecImage.Compile(path, text));
        bool IsExcused(string warning) =>
            warning.Contains($" {Rule.UnusedDimension.Code}: ", StringComparison.Ordinal)
            && usedElsewhere.Any(name => warning.Contains($"'{name}'", StringComparison.Ordinal));
        Array.ForEach(Array.FindAll(image.WarningsFor(path), warning => !IsExcused(warning)), warn);
        return image.Load(collectible);
    }
}
