using System.Security.Cryptography;
using System.Text;
using Kinematics.Cli.Files;
using Kinematics.Generators;
using Kinematics.Symbolic;

namespace Kinematics.Cli.Specs;

/// <summary>A compiled spec: its assembly, and the warnings to repeat whenever it is used.</summary>
internal sealed record CompiledSpec(byte[] Image, string Warnings);

/// <summary>Compiled specs on disk, by content and compiler version. It is only a shortcut: any fault means compiling again.</summary>
internal sealed class SolverCache(string? folder)
{
    public static SolverCache ForUser()
    {
        static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        string? shared = OperatingSystem.IsWindows() ? Variable("LOCALAPPDATA") : Variable("XDG_CACHE_HOME") ?? (Variable("HOME") is { } home ? Path.Join(home, ".cache") : null);
        return new SolverCache(Variable("KIN_CACHE") ?? (shared is null ? null : Path.Join(shared, "kin")));
    }

    public CompiledSpec GetOrAdd(string specText, Func<CompiledSpec> compile)
    {
        if (folder is null)
        {
            return compile();
        }

        // A module's id changes with its code, so this holds for unreleased builds too.
        var compiler = new[] { typeof(Spec), typeof(Solver), typeof(Jet), typeof(SolverCache) }.Select(type => type.Module.ModuleVersionId);
        string key = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{string.Join(' ', compiler)} {Environment.Version}\n{specText}")));
        string path = Path.Join(folder, key + ".solver");
        if (TryRead(path) is { } known)
        {
            return known;
        }

        var compiled = compile();
        TryWrite(path, compiled);
        return compiled;
    }

    // An entry is the hash of the rest, the warnings, a zero byte, and the assembly.
    private static CompiledSpec? TryRead(string path)
    {
        try
        {
            ReadOnlySpan<byte> entry = File.Exists(path) ? File.ReadAllBytes(path) : [];
            var body = entry[Math.Min(entry.Length, SHA256.HashSizeInBytes)..];
            int end = body.IndexOf((byte)0);
            return end >= 0 && entry.StartsWith(SHA256.HashData(body)) ? new CompiledSpec(body[(end + 1)..].ToArray(), Encoding.UTF8.GetString(body[..end])) : null;
        }
        catch (Exception fault) when (TextFile.IsFileFault(fault))
        {
            return null;
        }
    }

    private static void TryWrite(string path, CompiledSpec compiled)
    {
        byte[] body = [.. Encoding.UTF8.GetBytes(compiled.Warnings), 0, .. compiled.Image];
        try
        {
            TextFile.WriteAtomically(path, [.. SHA256.HashData(body), .. body], overwrite: true);
        }
        catch (Exception fault) when (TextFile.IsFileFault(fault))
        {
            // A read-only home must not stop the work.
        }
    }
}
