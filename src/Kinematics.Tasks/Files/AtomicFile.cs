namespace Kinematics.Tasks.Files;

/// <summary>Writes beside a file and then renames, so that no reader ever sees half of it.</summary>
internal static class AtomicFile
{
    private const string Prefix = ".kin-";
    private const string Suffix = ".partial";

    /// <summary>No write takes this long, so an older scratch file is that of a killed run.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromMinutes(10);

    /// <summary>A link is followed, a pipe or a device is written into, and a file keeps its permissions.</summary>
    /// <remarks><paramref name="divert"/> may give an open stream that stands for the file's real path.</remarks>
    public static void Write(
        string path,
        ReadOnlySpan<byte> content,
        bool overwrite,
        Func<string, Stream?>? divert = null
    )
    {
        // By the given name, so that the system can refuse to follow another user's link.
        var permissions = overwrite ? Permissions(path) : null;
        string target = overwrite ? RealPath.Of(path) : Path.GetFullPath(path);
        using (var special = overwrite ? divert?.Invoke(target) ?? SpecialFile.Open(target) : null)
        {
            if (special is not null)
            {
                special.Write(content);
                return;
            }
        }

        // A folder that only a link names is not made, since it may be that of a drive that is not mounted.
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var folder = new DirectoryInfo(Path.GetDirectoryName(target)!);
        string partial = Path.Join(folder.FullName, $"{Prefix}{Guid.NewGuid():N}{Suffix}");
        try
        {
            Create(partial, content, permissions);
            if (overwrite && OperatingSystem.IsWindows() && File.Exists(target))
            {
                // Unlike a move, this keeps the file's access list.
                File.Replace(partial, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
            }
            else
            {
                File.Move(partial, target, overwrite);
            }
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

    private static UnixFileMode? Permissions(string path)
    {
        try
        {
            return OperatingSystem.IsWindows() ? null : File.GetUnixFileMode(path);
        }
        catch (IOException)
        {
            // There is no such file yet, or writing it will find the same fault.
            return null;
        }
    }

    private static void Create(string path, ReadOnlySpan<byte> content, UnixFileMode? permissions)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = permissions;
        }

        using var stream = new FileStream(path, options);
        stream.Write(content);

        // Otherwise a power cut can leave the new name on an empty file.
        stream.Flush(flushToDisk: true);

        // The umask may have taken some away. Not every file system has them.
        IfPossible(() =>
        {
            if (permissions is { } mode && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(path, mode);
            }
        });
    }

    private static void RemoveAbandoned(DirectoryInfo folder)
    {
        foreach (var file in folder.GetFiles($"{Prefix}*{Suffix}"))
        {
            if (
                Guid.TryParseExact(file.Name[Prefix.Length..^Suffix.Length], "N", out _)
                && DateTime.UtcNow - file.LastWriteTimeUtc > Abandoned
            )
            {
                IfPossible(file.Delete);
            }
        }
    }
}
