using System.Security.Cryptography;
using Kinematics.Generators;
using Kinematics.Symbolic;

namespace Kinematics.Tasks.Specs;

/// <summary>
/// Compiled specs on disk, by content and compiler version. It is only a shortcut: any fault means compiling again.
/// </summary>
/// <param name="folder">Where the entries lie, or null to keep none.</param>
/// <param name="mostBytes">Past this size, the entries that were used longest ago are removed.</param>
internal sealed class SolverCache(string? folder, long mostBytes = 100 << 20)
{
    private const string Extension = ".solver";

    public static SolverCache ForUser()
    {
        static string? Variable(string name) =>
            Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        string? shared = OperatingSystem.IsWindows()
            ? Variable("LOCALAPPDATA")
            : Variable("XDG_CACHE_HOME") ?? (Variable("HOME") is { } home ? Path.Join(home, ".cache") : null);
        return new SolverCache(Variable("KIN_CACHE") ?? (shared is null ? null : Path.Join(shared, "kin")));
    }

    public SpecImage GetOrAdd(string specText, Func<SpecImage> compile)
    {
        if (folder is null)
        {
            return compile();
        }

        string path = Path.Join(folder, Key(specText) + Extension);
        if (TryRead(path) is { } known)
        {
            AtomicFile.IfPossible(() => File.SetLastWriteTimeUtc(path, DateTime.UtcNow));
            return known;
        }

        var compiled = compile();
        byte[] body = [.. Encoding.UTF8.GetBytes(compiled.Warnings), 0, .. compiled.Bytes];
        AtomicFile.IfPossible(() => AtomicFile.Write(path, [.. Seal(path, body), .. body], overwrite: true));
        AtomicFile.IfPossible(() => Trim(new DirectoryInfo(folder)));
        return compiled;
    }

    private static string Key(string specText)
    {
        // A module's id changes with its code, so this holds for unreleased builds too.
        Type[] compiler = [typeof(Spec), typeof(Solver), typeof(Jet), typeof(SolverCache)];
        string builds = string.Join(' ', compiler.Select(type => type.Module.ModuleVersionId));
        byte[] content = Encoding.UTF8.GetBytes($"{builds} {Environment.Version}\n{specText}");
        return Convert.ToHexStringLower(SHA256.HashData(content));
    }

    // It covers the name, so that a sound entry under another spec's name counts as damaged.
    private static byte[] Seal(string path, ReadOnlySpan<byte> body) =>
        SHA256.HashData([.. Encoding.UTF8.GetBytes(Path.GetFileName(path)), .. body]);

    // KIN_CACHE may name a folder that holds other files too.
    private static bool IsEntry(FileInfo file) =>
        file.Name[..^Extension.Length] is { Length: 2 * SHA256.HashSizeInBytes } key
        && key.All(char.IsAsciiHexDigitLower);

    // An entry is the seal of the rest, the warnings, a zero byte, and the assembly.
    private SpecImage? TryRead(string path)
    {
        try
        {
            // Shared in every way, so that another process may replace or remove the entry meanwhile.
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            byte[] entry = new byte[stream.Length <= mostBytes ? stream.Length : 0];
            stream.ReadExactly(entry);
            var body = entry.AsSpan(Math.Min(entry.Length, SHA256.HashSizeInBytes));
            int end = body.IndexOf((byte)0);
            return end >= 0 && entry.AsSpan().StartsWith(Seal(path, body))
                ? new SpecImage(body[(end + 1)..].ToArray(), Encoding.UTF8.GetString(body[..end]))
                : null;
        }
        catch (Exception fault) when (TextFile.IsFileFault(fault))
        {
            return null;
        }
    }

    private void Trim(DirectoryInfo directory)
    {
        var entries = directory.GetFiles("*" + Extension).Where(IsEntry);
        long kept = 0;
        foreach (var file in entries.OrderByDescending(file => file.LastWriteTimeUtc))
        {
            kept += file.Length;
            if (kept > mostBytes)
            {
                AtomicFile.IfPossible(file.Delete);
            }
        }
    }
}
