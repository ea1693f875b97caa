using System.Diagnostics;
using System.Text.Json;
using Kinematics.Tasks;

namespace Kinematics.Bench.Practical;

/// <summary>How often the design that leads a result is practical, for tasks that set no limits.</summary>
internal static class PracticalBenchmark
{
    private const int Tasks = 200;

    /// <summary>So many targets describe a curve.</summary>
    private const int Curve = 10;

    /// <summary>The share by which an error may pass the reported one, or that of the task's own linkage.</summary>
    private const double Slack = 0.01;

    public static void Run()
    {
        var clock = Stopwatch.StartNew();
        var outcomes = Enumerable.Range(0, Tasks).Select(Solve).ToList();
        Console.WriteLine($"{"", -10}{"tasks", 7}{"design 1 practical", 20}{"leader practical", 18}");
        foreach (var kind in outcomes.GroupBy(outcome => outcome.Task.Kind))
        {
            var (first, leader) = (kind.Count(o => o.IsFirstPractical), kind.Count(o => o.IsLeaderPractical));
            Console.WriteLine($"{kind.Key, -10}{kind.Count(), 7}{first, 20}{leader, 18}");
        }

        var curves = outcomes.FindAll(outcome => outcome.Task.Targets.Length >= Curve);
        var known = outcomes.FindAll(outcome => !double.IsNaN(outcome.Task.SourceError));
        int matched = known.Count(o => o.IsLeaderPractical && o.Error <= (1 + Slack) * o.Task.SourceError);
        int impractical = outcomes.Count(outcome => !outcome.IsLeaderPractical);
        Score.AtMost("Leader not practical", 100.0 * impractical / Tasks, "%", 2, $"{impractical} of {Tasks} tasks");
        Score.AtMost(
            "Designs that stray",
            curves.Sum(o => o.Straying),
            "",
            0,
            $"of {curves.Sum(o => o.Designs)} for {curves.Count} tasks"
        );
        Console.WriteLine(
            $"{outcomes.Except(curves).Sum(o => o.Straying)} designs for fewer targets stray, as they may."
        );
        Console.WriteLine(
            $"{matched} of {known.Count} paths and dwells lead with a design as good as their own linkage."
        );
        Console.WriteLine($"{clock.Elapsed.TotalSeconds / Tasks:F2} s a task.");
    }

    private static Outcome Solve(int number)
    {
        var task = RandomTask.Draw(number);
        var solved = TaskFile.Parse(task.Text).Solve();
        var result = JsonSerializer.Deserialize<JsonElement>(solved.ToJson());
        List<JudgedDesign> designs =
        [
            .. result.GetProperty("designs").EnumerateArray().Select(d => new JudgedDesign(task, d)),
        ];
        bool isFirstPractical = designs is [{ IsPractical: true }, ..];
        if (result.TryGetProperty("recommended", out var recommended))
        {
            designs.Insert(0, new JudgedDesign(task, recommended));
        }

        // A practical linkage that does something else would be no answer.
        var leader = designs.FirstOrDefault();
        bool isPractical = leader is { IsPractical: true };
        double error = isPractical ? leader!.Error : double.NaN;
        if (error > (1 + Slack) * leader?.ReportedError + 1e-9)
        {
            throw new BenchmarkException($"Task {number} errs by {error}, not {leader!.ReportedError}:\n{task.Text}");
        }

        int straying = designs.Count(design => design.Strays);
        bool mustNotStray = task.Targets.Length >= Curve;
        if (!isPractical || (mustNotStray && straying > 0) || error > (1 + Slack) * task.SourceError)
        {
            string fault = (isPractical, mustNotStray && straying > 0) switch
            {
                (false, _) => "leads with no practical design",
                (_, true) => "has a design that strays",
                _ => $"errs by {error:G4}, and its own linkage by {task.SourceError:G4}",
            };
            Console.WriteLine($"Task {number} {fault}. {string.Join(' ', solved.Notices)}\n{task.Text}");
        }

        return new Outcome(task, isFirstPractical, isPractical, error, designs.Count, straying);
    }

    private sealed record Outcome(
        RandomTask Task,
        bool IsFirstPractical,
        bool IsLeaderPractical,
        double Error,
        int Designs,
        int Straying
    );
}
