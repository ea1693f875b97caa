using System.Diagnostics;
using Kinematics.Tasks.Files;
using Kinematics.Tasks.Specs;

namespace Kinematics.Tests.Cli;

public sealed class CacheTests : IDisposable
{
    private readonly Workspace workspace = new(ownCache: true);
    private int compilations;

    private string Folder => workspace.PathOf("cache");

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("empty")]
    [InlineData("cut short")]
    [InlineData("one bit")]
    [InlineData("zeros")]
    [InlineData("another spec's")]
    [InlineData("too large")]
    public void A_damaged_entry_is_rebuilt(string damage)
    {
        string other = Add("other"),
            path = Add("spec");
        byte[] sound = File.ReadAllBytes(path);
        File.WriteAllBytes(
            path,
            damage switch
            {
                "empty" => [],
                "cut short" => sound[..^1],
                "one bit" => [.. sound[..^1], (byte)(sound[^1] ^ 1)],
                "zeros" => new byte[sound.Length],
                "another spec's" => File.ReadAllBytes(other),
                _ => new byte[10_000],
            }
        );

        Assert.Equal(("spec", "spec", 3), (Get("spec"), Get("spec"), compilations));
        Assert.Equal(sound, File.ReadAllBytes(path));
    }

    [Fact]
    public void A_cache_that_cannot_be_written_stops_nothing()
    {
        workspace.Write("cache", "a file in the folder's place");

        Assert.Equal(("spec", "spec", 2), (Get("spec"), Get("spec"), compilations));
    }

    [Fact]
    public void A_full_cache_drops_what_was_used_longest_ago_and_nothing_else()
    {
        string[] entries = [Add("a"), Add("b"), Add("c")];
        string foreign = workspace.Write("cache/notes.solver", new string('x', 10_000));
        foreach (var (hours, path) in entries.Prepend(foreign).Index())
        {
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(hours - 10));
        }

        Get("a");
        Get("d");

        Assert.Equal([true, false, true, true], entries.Append(foreign).Select(File.Exists));
    }

    [Fact]
    public void A_write_clears_what_a_killed_run_left_but_not_what_a_live_one_is_writing()
    {
        string[] files =
        [
            .. new[]
            {
                $".kin-{Guid.NewGuid():N}.partial",
                ".kin-mine.partial",
                $".kin-{Guid.NewGuid():N}.partial",
            }.Select(name => workspace.Write(name, "half")),
        ];
        Array.ForEach(files[..2], path => File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(-1)));
        AtomicFile.Write(workspace.PathOf("result.json"), "{}"u8, overwrite: true);

        Assert.Equal([false, true, true], files.Select(File.Exists));
    }

    [Fact]
    public void A_failed_write_keeps_the_old_file_and_leaves_no_other()
    {
        string path = workspace.Write(new string('n', 250), "old");

        Assert.Throws<IOException>(() => AtomicFile.Write(path, "new"u8, overwrite: false));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(workspace.PathOf("")))));
    }

    [Fact]
    public async Task Processes_share_the_cache_and_one_that_is_killed_as_it_writes_harms_none()
    {
        workspace.Write(
            "M.mech",
            "mechanism M\ndimension a: number = 2\ninput x: angle\noutput y: angle\nclose y = a*x"
        );
        string task = workspace.Write(
            "task.toml",
            "task = 'analysis'\nmechanism = 'M.mech'\n[input]\nstart = 0\nrange = 40\nsteps = 4"
        );
        Process Start() =>
            Process.Start(
                new ProcessStartInfo(
                    "dotnet",
                    [Path.Join(AppContext.BaseDirectory, "kin.dll"), "solve", task, "--json"]
                )
                {
                    RedirectStandardOutput = true,
                    Environment = { ["KIN_CACHE"] = Folder },
                }
            )!;

        Directory.CreateDirectory(Folder);
        using (var victim = Start())
        {
            SpinWait.SpinUntil(() => victim.HasExited || Directory.EnumerateFiles(Folder).Any());
            victim.Kill();
            await victim.WaitForExitAsync();
        }

        // The kill may come too late to prevent the entry, which then must be whole.
        byte[]? left = Directory.GetFiles(Folder, "*.solver").Select(File.ReadAllBytes).SingleOrDefault();
        Assert.Equal(0, workspace.Kin("check", task).Code);
        string entry = Assert.Single(Directory.GetFiles(Folder, "*.solver"));
        Assert.Equal(left ?? File.ReadAllBytes(entry), File.ReadAllBytes(entry));

        File.WriteAllText(entry, "damaged");
        using Process one = Start(),
            two = Start();
        string[] results = await Task.WhenAll(one.StandardOutput.ReadToEndAsync(), two.StandardOutput.ReadToEndAsync());
        await Task.WhenAll(one.WaitForExitAsync(), two.WaitForExitAsync());

        Assert.Equal((0, 0, results[0]), (one.ExitCode, two.ExitCode, results[1]));
        Near(
            80,
            new Run(0, results[0], "").Best.GetProperty("trace").GetProperty("y").EnumerateArray().Last().GetDouble(),
            1e-9
        );
        Assert.InRange(new FileInfo(Assert.Single(Directory.GetFiles(Folder, "*.solver"))).Length, 1000, long.MaxValue);
    }

    // Three entries fit.
    private string Get(string spec) =>
        new SolverCache(Folder, mostBytes: 3500)
            .GetOrAdd(spec, () =>
            {
                compilations++;
                return new SpecImage(new byte[1000], spec);
            })
            .Warnings;

    private string Add(string spec)
    {
        string[] before = Directory.CreateDirectory(Folder).GetFiles().Select(file => file.FullName).ToArray();
        Get(spec);
        return Assert.Single(Directory.GetFiles(Folder).Except(before));
    }
}
