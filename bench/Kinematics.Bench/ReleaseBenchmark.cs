using System.Reflection;
using System.Runtime.Loader;
using Kinematics.Synthesis;

namespace Kinematics.Bench;

/// <summary>Each kind of search, in turns with release 0.1.0 as built from git.</summary>
internal static class ReleaseBenchmark
{
    private const string Commit = "1a49154";

    /// <summary>Each side takes turns for about so long, and at least three.</summary>
    private const double Milliseconds = 4000;

    private static readonly string[] Examples = ["rtsr", "dwell-optimised", "path-nine", "path-six-bar", "poses-many"];

    /// <summary>Each gives a worst error. They use only the release's API, since they run on it too.</summary>
    private static readonly Dictionary<string, Func<double>> Searches = new()
    {
        ["minimax"] = () => MinimaxBenchmark.Search(threads: 1),
        ["path"] = () => GuidanceSynthesis.LeastSquares<FourBar>(PathBenchmark.Timed, OneThread)[0].MaxError,
        ["search"] = () => SearchBenchmark.OneOfEachType(OneThread),
        ["poses"] = () => RecoveryBenchmark.SomePoses(),
        ["points"] = () => RecoveryBenchmark.SomePoints(OneThread),
    };

    private static SearchOptions OneThread => new() { Threads = 1 };

    public static void Run()
    {
        string release = Checkout();
        var theirs = InRelease(release);
        foreach (string name in Searches.Keys)
        {
            Compare($"{name}, in process", () => Search(name), () => theirs(name));
        }

        string theirKin = Path.Join(release, "published", "kin");
        foreach (string task in Examples.Select(name => Path.Join(release, "examples", $"{name}.toml")))
        {
            string name = Path.GetFileNameWithoutExtension(task);
            string plain = WithoutRecommendation(task);
            Compare($"{name}, whole", () => KinProcess.Solve(plain), () => KinProcess.Solve(task, theirKin));
        }
    }

    public static double Search(string name) => Searches[name]();

    /// <summary>A copy of a task that asks for no more than the release does for it.</summary>
    private static string WithoutRecommendation(string task)
    {
        const string Table = "[search]";
        string text = File.ReadAllText(task);
        text = text.Contains(Table, StringComparison.Ordinal) ? text : $"{text}\n{Table}\n";
        string copy = Path.ChangeExtension(task, "plain.toml");
        File.WriteAllText(copy, text.Replace(Table, $"{Table}\nrecommend = false", StringComparison.Ordinal));
        return copy;
    }

    private static void Compare(string work, Func<double> ours, Func<double> theirs)
    {
        // The first run of each also warms its code. A better design is no disagreement.
        double error = ours();
        var (first, released) = Timing.Once(theirs);
        int turns = Math.Max(3, (int)(Milliseconds / first));
        Score.Agree(work, Math.Max(error, released), released, 0.01 * released + 1e-7);
        var (now, then) = Timing.InTurns(
            turns,
            () => Timing.Once(ours).Milliseconds,
            () => Timing.Once(theirs).Milliseconds
        );
        Score.Faster(work, now, then, "ms", 1);
    }

    /// <summary>The release's source, built and published once.</summary>
    private static string Checkout()
    {
        string folder = Path.Join(Path.GetTempPath(), $"kinematics-{Commit}");
        if (!File.Exists(Path.Join(folder, "published", "kin")))
        {
            string archive = Path.Join(Directory.CreateDirectory(folder).FullName, "source.tar");
            Command.Run("git", "-C", KinProcess.Repository, "archive", "--output", archive, Commit);
            System.Formats.Tar.TarFile.ExtractToDirectory(archive, folder, overwriteFiles: true);
            KinProcess.Publish(folder, Path.Join(folder, "published"));
        }

        return folder;
    }

    /// <summary><see cref="Search"/> in a second copy of this assembly, which is bound to the release's libraries.</summary>
    private static Func<string, double> InRelease(string release)
    {
        var context = new AssemblyLoadContext("release");
        foreach (string name in new[] { "Kinematics.Runtime", "Kinematics.Synthesis" })
        {
            context.LoadFromAssemblyPath(Path.Join(release, "src", name, "bin", "Release", "net10.0", $"{name}.dll"));
        }

        var copy = context.LoadFromAssemblyPath(Assembly.GetExecutingAssembly().Location);
        return copy.GetType(typeof(ReleaseBenchmark).FullName!)!
            .GetMethod(nameof(Search))!
            .CreateDelegate<Func<string, double>>();
    }
}
