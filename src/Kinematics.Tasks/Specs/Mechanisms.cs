using System.Reflection;
using Kinematics.Generators;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Synthesis;
using Kinematics.Tasks.Files;

namespace Kinematics.Tasks.Specs;

/// <summary>Finds a mechanism by the name of a built-in type or the path of a spec.</summary>
internal static class Mechanisms
{
    private const string UserNamespace = "Specs";

    public static bool IsSpecFile(string name) => name.EndsWith(".mech", StringComparison.OrdinalIgnoreCase);

    public static string Unknown(string name)
    {
        // By spelling alone, Watt2 would be nearest to WattI.
        string roman = name is [.., >= '1' and <= '3'] ? name[..^1] + new string('I', name[^1] - '0') : name;
        return $"Unknown mechanism '{name}'.{Spelling.Suggest(roman, Catalogue.Types.Keys)} "
            + "'kin list' shows the built-in ones, and the name of a spec file ends in .mech.";
    }

    /// <summary>Null if the name is neither.</summary>
    public static MechanismType? Find(string name, Host host) =>
        IsSpecFile(name) ? Load(name, TextFile.Read(name), host) : Catalogue.Types.GetValueOrDefault(name);

    public static string SpecText(string name) =>
        IsSpecFile(name)
            ? TextFile.Read(name)
            : Catalogue.Types.GetValueOrDefault(name)?.Info.Spec ?? throw new InputException($"error: {Unknown(name)}");

    /// <summary>Runs the emitter that the build runs.</summary>
    /// <exception cref="InputException">The spec has errors.</exception>
    public static Solver Emit(string path, string text)
    {
        var solver = Solver.Compile(text, UserNamespace);
        return solver.Source is not null
            ? solver
            : throw new InputException(string.Join(Environment.NewLine, solver.Diagnostics.Select(d => path + d)));
    }

    /// <summary>The type of a spec's text, which needs no compiling if it is that of a built-in one. The path only names it in messages.</summary>
    public static MechanismType FromText(string path, string text, Host host) =>
        Catalogue.Types.Values.FirstOrDefault(type => type.Info.Spec == text) ?? Load(path, text, host);

    private static MechanismType Load(string path, string text, Host host)
    {
        var compiled = host.Cache.GetOrAdd(text, () =>
        {
            var solver = Emit(path, text);
            if (solver.IsModule)
            {
                throw new InputException(
                    $"{path}: error: This is a module, which has no motion. A task needs a mechanism; a module is solved from C#."
                );
            }

            return new CompiledSpec(RoslynCompiler.Compile(solver.Source!), string.Join('\n', solver.Diagnostics));
        });
        foreach (string warning in compiled.Warnings.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            host.Error.WriteLine(path + warning);
        }

        var linkage = Assembly.Load(compiled.Image).GetExportedTypes().Single();
        return (MechanismType)
            typeof(MechanismType).GetMethod(nameof(MechanismType.Of))!.MakeGenericMethod(linkage).Invoke(null, null)!;
    }
}
