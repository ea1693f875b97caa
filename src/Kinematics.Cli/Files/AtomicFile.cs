namespace Kinematics.Cli.Files;

/// <summary>Writes beside a file and then renames, so that no reader ever sees half of it.</summary>
internal static class AtomicFile
{
    private const string Prefix = ".kin-";
    private const string Suffix = ".partial";

    /// <summary>No write takes this long, so an older scratch file is that of a killed run.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromMinutes(10);

    public static void Write(string path, ReadOnlySpan<byte> content, bool overwrite)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        string partial = Path.Join(folder.FullName, $"{Prefix}{Guid.NewGuid():N}{Suffix}");
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.Write))
            {
                stream.Write(content);

                // Otherwise a power cut can leave the new name on an empty file.
                stream.Flush(flushToDisk: true);
            }

            File.Move(partial, path, overwrite);
        }
        finally
        {
            IfPossible(() => File.Delete(partial));
        }

        IfPossible(() => RemoveAbandoned(folder));
    }

    /// <summary>Does a chore whose failure harms nothing.</summary>
    public static void IfPossible(Action chore)
    {
        try
        {
            chore();
        }
        catch (Exception fault) when (TextFile.IsFileFault(fault))
        {
            // The folder may be read-only, or another process may have been quicker.
        }
    }

    private static void RemoveAbandoned(DirectoryInfo folder)
    {
        foreach (var file in folder.GetFiles($"{Prefix}*{Suffix}"))
        {
            if (Guid.TryParseExact(file.Name[Prefix.Length..^Suffix.Length], "N", out _) && DateTime.UtcNow - file.LastWriteTimeUtc > Abandoned)
            {
                IfPossible(file.Delete);
            }
        }
    }
}
