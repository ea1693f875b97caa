using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using Kinematics.Tests.Export;

namespace Kinematics.Tests.Cli;

/// <summary>A test that needs links, pipes and a POSIX shell.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a POSIX system." : null;
}

/// <summary>Writing to whatever a path names, and following the advice of the commands that write.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class WritingTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [UnixFact]
    public void A_file_is_replaced_whole_behind_its_link_and_keeps_its_permissions()
    {
        const UnixFileMode mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        foreach (string before in new[] { "old", "" })
        {
            string file = workspace.Write($"file{before}.svg", before);
            File.SetUnixFileMode(file, mode);
            var link = File.CreateSymbolicLink(workspace.PathOf($"link{before}.svg"), $"file{before}.svg");
            using var reader = new StreamReader(
                new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            );

            Assert.Equal(0, Draw(link.Name).Code);
            Assert.NotNull(new FileInfo(link.FullName).LinkTarget);
            Assert.StartsWith("<svg", File.ReadAllText(file));
            Assert.Equal(mode, File.GetUnixFileMode(file));
            Assert.Equal(before, reader.ReadToEnd());
        }
    }

    [UnixFact]
    public void A_dangling_link_gets_its_file_where_the_system_would_look()
    {
        Directory.CreateDirectory(workspace.PathOf("far/inner"));
        Directory.CreateSymbolicLink(workspace.PathOf("near"), "far/inner");
        File.CreateSymbolicLink(workspace.PathOf("near/link.svg"), "../new.svg");
        Assert.Equal(0, Draw("near/link.svg").Code);
        Assert.StartsWith("<svg", File.ReadAllText(workspace.PathOf("far/new.svg")));
    }

    [UnixFact]
    public void What_cannot_be_written_is_refused_with_its_cause()
    {
        File.CreateSymbolicLink(workspace.PathOf("loop.svg"), "loop.svg");
        File.CreateSymbolicLink(workspace.PathOf("lost.svg"), "gone/lost.svg");
        File.CreateSymbolicLink(workspace.PathOf("away"), "gone");
        Directory.CreateDirectory(workspace.PathOf("folder.svg"));
        workspace.Write("plain", "");
        Assert.Contains("form a loop", Draw("loop.svg").Error);
        Assert.Contains("It is a link to gone/lost.svg, whose folder does not exist.", Draw("lost.svg").Error);
        Assert.Contains("It is a link to gone, which is not an existing folder.", Draw("away/a.svg").Error);
        Assert.Contains("It is a folder.", Draw("folder.svg").Error);
        Assert.Contains("It is not a folder.", Draw("plain/a.svg").Error);
        Assert.Equal(5, Directory.GetFileSystemEntries(workspace.PathOf("")).Length);
    }

    [UnixFact]
    public void A_pipe_gets_the_text_and_stays_a_pipe() =>
        Assert.StartsWith(
            "<svg",
            Shell(
                """
                mkfifo pipe
                cat pipe > got &
                kin chains --links 4 --svg pipe > table
                test -p pipe || { kill $!; exit 1; }
                wait
                cat got
                """
            )
        );

    // The locale would otherwise make it Latin-1, which has no ellipsis.
    [UnixFact]
    public void Redirected_output_gets_the_file_in_its_turn_and_is_UTF8()
    {
        string text = Shell(
            """
            ln -s /dev/stdout link
            { echo before; LC_ALL=en_US.ISO-8859-1 kin chains --links 4 --svg link; echo after; } > got
            cat got
            """
        );
        Assert.Matches("(?s)^before\n<svg.*</svg>\n4 links.*…[^\uFEFF]*after\n$", text);
    }

    [UnixFact]
    public void The_next_steps_after_a_new_spec_work_as_they_are_printed()
    {
        workspace.Write("task.toml", "");
        string advice = Shell("kin new \"Jo's work/Arm.mech\"");
        var steps = Regex.Match(advice, "Next: (.*), or (.*)").Groups;
        string more = Shell($"{steps[1]}\n{steps[2]}");
        Assert.Contains("kin solve task2.toml", more);
        workspace.Succeed("check", workspace.PathOf("task2.toml"));
    }

    [UnixFact]
    public void Each_refusal_of_a_name_leads_to_one_that_is_taken()
    {
        string[] chain = ["chains", "--links", "6", "--chain", "2", "--spec"];
        Assert.Contains(
            "End the name with .mech for a spec, or .toml",
            workspace.Kin("new", workspace.PathOf("2 arm")).Error
        );
        Assert.Contains("begin with a letter", workspace.Kin("new", workspace.PathOf("2 arm.mech")).Error);
        workspace.Succeed("new", workspace.PathOf("arm_2.mech"));
        workspace.Succeed("new", workspace.PathOf("2 arm.toml"));

        Assert.Contains(
            "Choose one chain with --chain.",
            workspace.Kin("chains", "--links", "6", "--spec", workspace.PathOf("2 leg")).Error
        );
        Assert.Contains("numbered from 1 to 2.", workspace.Kin("chains", "--links", "6", "--chain", "3").Error);
        Assert.Contains("End the name with .mech.", workspace.Kin([.. chain, workspace.PathOf("2 leg")]).Error);
        Assert.Contains("begin with a letter", workspace.Kin([.. chain, workspace.PathOf("2 leg.mech")]).Error);
        workspace.Succeed([.. chain, workspace.PathOf("leg_2.mech")]);
        workspace.Succeed(
            "check",
            workspace.PathOf("arm_2.mech"),
            workspace.PathOf("leg_2.mech"),
            workspace.PathOf("2 arm.toml")
        );
    }

    private Run Draw(string name) => workspace.Kin("chains", "--links", "4", "--svg", workspace.PathOf(name));

    /// <summary>Runs a script in the workspace, with kin as a process of its own.</summary>
    private string Shell(string script)
    {
        string kin = typeof(Kinematics.Cli.Kin).Assembly.Location;
        var start = new ProcessStartInfo("sh", ["-ec", $"kin() {{ dotnet \"$KIN\" \"$@\"; }}\n{script}"])
        {
            WorkingDirectory = workspace.PathOf(""),
            Environment = { ["KIN"] = kin, ["KIN_CACHE"] = workspace.PathOf("cache") },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var shell = Process.Start(start)!;
        var errors = shell.StandardError.ReadToEndAsync();
        string output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        Assert.True(shell.ExitCode == 0, errors.Result);
        return output;
    }
}
