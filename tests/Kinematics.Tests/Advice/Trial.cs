using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace Kinematics.Tests.Advice;

/// <summary>Runs a faulty task, edits it as its message says, and checks the answer.</summary>
public sealed class Trial : IDisposable
{
    internal Workspace Workspace { get; } = new();

    public void Dispose() => Workspace.Dispose();

    /// <summary>A task from settings such as "input.start = 3; -limits". Later ones replace, a minus removes.</summary>
    internal static string Text(string settings)
    {
        var lines = new List<string>();
        foreach (string setting in settings.Split(';', StringSplitOptions.TrimEntries).Where(s => s.Length > 0))
        {
            string key = setting.TrimStart('-').Split(' ')[0];
            lines.RemoveAll(line =>
                line.StartsWith(key + " ", StringComparison.Ordinal)
                || line.StartsWith(key + ".", StringComparison.Ordinal)
            );
            if (setting[0] != '-')
            {
                lines.Add(setting);
            }
        }

        return string.Join('\n', lines);
    }

    internal Run Solve(string settings) => Workspace.Solve(Text(settings));

    /// <summary>Returns the run of the mended task. An answer's path that begins with / is in the document.</summary>
    /// <param name="task">The settings of a sound task.</param>
    /// <param name="fault">Those that spoil it.</param>
    /// <param name="says">What the refusal or the warning must hold.</param>
    /// <param name="remedy">The settings that follow this advice.</param>
    /// <param name="answer">Figures of the best design, such as "start.s = 8; error.max &lt; 0.1".</param>
    internal Run Follow(string task, string fault, string says, string remedy, string answer)
    {
        var refused = Solve($"{task}; {fault}");
        string told = refused.Code == 0 ? Warnings(refused) : refused.Error;
        Assert.True(told.Contains(says, StringComparison.Ordinal), $"Exit {refused.Code}: {told}");

        var run = Solve($"{task}; {fault}; {remedy}");
        Assert.True(run.Code == 0, run.Error);
        Check(run, answer);
        return run;
    }

    internal static void Check(Run run, string answer)
    {
        foreach (string[] claim in answer.Split("; ").Select(claim => claim.Split(' ')))
        {
            double expected = double.Parse(claim[2], CultureInfo.InvariantCulture);
            double actual = At(claim[0][0] == '/' ? run.Json : run.Best, claim[0].TrimStart('/')).GetDouble();
            bool holds = claim[1] switch
            {
                "<" => actual < expected,
                ">" => actual > expected,
                _ => Math.Abs(actual - expected) <= 1e-6 * Math.Max(1, Math.Abs(expected)),
            };
            Assert.True(holds, $"Expected {string.Join(' ', claim)}, but found {actual}.");
        }
    }

    /// <summary>Holds a four-bar's reported error for log10(x) on [1, 2] to the law of cosines.</summary>
    internal static void CheckLogarithm(Run run)
    {
        var bar = new Bars(run.Best);
        var (start, range) = (run.Best.GetProperty("datum"), run.Best.GetProperty("range"));
        double Along(string side, double share) => Figure(start, side) + share * Figure(range, side);
        double Error(double share) =>
            Math.Abs(
                Math.IEEERemainder(
                    bar.Output(Along("input", share) * Deg) / Deg - Along("output", Math.Log2(1 + share)),
                    360
                )
            );

        Near(Spaced(0, 1, 2001).Max(Error), run.Figure("error.max"), 1e-4);
    }

    /// <summary>Holds a four-bar's reported distances from its targets to the law of cosines.</summary>
    internal static void CheckGuidance(Run run)
    {
        var target = run.Json.GetProperty("target");
        var places = target.TryGetProperty("points", out var points) ? points : target.GetProperty("poses");
        double rotation = run.Figure("placement.rotation") * Deg;
        var frame = new Frame(run.Figure("placement.x"), run.Figure("placement.y"), rotation);
        var attachment = new Complex(run.Figure("dimensions.px"), run.Figure("dimensions.py"));
        var bar = new Bars(run.Best);
        double worst = 0;
        foreach (var (place, input) in places.EnumerateArray().Zip(run.Best.GetProperty("inputs").EnumerateArray()))
        {
            var (a, b) = bar.Pins(input.GetDouble() * Deg);
            var guided = frame.Place(a + (b - a) / (b - a).Magnitude * attachment);
            worst = Math.Max(worst, (guided - new Complex(place[0].GetDouble(), place[1].GetDouble())).Magnitude);
        }

        Near(worst, run.Figure("error.max"), 1e-6);
    }

    private static double Figure(JsonElement root, string path) => At(root, path).GetDouble();

    private static string Warnings(Run run) =>
        run.Error + string.Join(' ', run.Best.GetProperty("warnings").EnumerateArray());

    private static JsonElement At(JsonElement root, string path) =>
        path.Split('.')
            .Aggregate(root, (element, key) =>
                element.ValueKind == JsonValueKind.Array
                    ? element[int.Parse(key, CultureInfo.InvariantCulture)]
                    : element.GetProperty(key)
            );

    /// <summary>A four-bar design, moved by the law of cosines.</summary>
    private sealed class Bars(JsonElement design)
    {
        private readonly double crank = Figure(design, "dimensions.crank");
        private readonly double coupler = Figure(design, "dimensions.coupler");
        private readonly double rocker = Figure(design, "dimensions.rocker");
        private readonly double ground = Figure(design, "dimensions.ground");
        private readonly int assembly = (int)Figure(design, "assembly");

        public double Output(double input) => ByHand.FourBar(crank, coupler, rocker, ground, input, assembly);

        public (Complex A, Complex B) Pins(double input) =>
            (Complex.FromPolarCoordinates(crank, input), ground + Complex.FromPolarCoordinates(rocker, Output(input)));
    }
}
