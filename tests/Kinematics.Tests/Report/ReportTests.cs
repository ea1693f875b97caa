using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Kinematics.Symbolic;

namespace Kinematics.Tests.Report;

[Collection(nameof(Reports))]
public sealed class ReportTests(Reports reports)
{
    [Theory]
    [InlineData("poses-four")]
    [InlineData("bare")]
    public void A_saved_result_gives_the_same_page(string task) =>
        Assert.Equal(
            File.ReadAllText(reports.Page(task)),
            File.ReadAllText(reports.Page(reports.Edit(task, task + "-again", _ => { })))
        );

    // The result's figures are located by the solver's own survey, and the curves are simulated again from the file.
    [Theory]
    [InlineData("rtsr-paper", "Output error", "error.max", 1)]
    [InlineData("precision-respaced", "Output error", "error.max", 1)]
    [InlineData("curvature-paper", "Output error", "error.max", 1)]
    [InlineData("curvature-arc", "Distance from the target", "error.max", 1)]
    [InlineData("straight-watt", "Deviation of P from the line", "straightness.deviation", 1)]
    [InlineData("dwell-paper", "Dwell window, magnified", "ripple", 0.5)]
    public void The_drawn_error_peaks_at_the_reported_one(string task, string title, string field, double share)
    {
        var chart = Figure(task, title);
        var curve = chart["series"]!.AsArray().Single(series => (string?)series!["style"] == "generated")!;
        double[] window = chart["windows"]!.AsArray() is [var only]
            ? Numbers(only)
            : [double.MinValue, double.MaxValue];
        double drawn = Numbers(curve["x"])
            .Zip(Numbers(curve["y"]))
            .Where(at => at.First >= window[0] && at.First <= window[1])
            .Max(at => Math.Abs(at.Second));
        Assert.InRange(
            drawn
                / share
                / (double)field.Split('.').Aggregate(reports.Result(task)["designs"]![0], (node, key) => node![key])!,
            0.97,
            1.000001
        );
    }

    [Fact]
    public void The_map_of_two_inputs_peaks_at_the_reported_error() =>
        Assert.InRange(
            Figure("surface", "Error over both inputs")["values"]!.AsArray().SelectMany(Numbers).Max(Math.Abs)
                / (double)reports.Result("surface")["designs"]![0]!["error"]!["max"]!,
            0.97,
            1.000001
        );

    [Fact]
    public void Assemblies_that_start_on_one_dead_centre_each_keep_their_branch()
    {
        // At phi = 60°, O4-A is √13 long, and the law of cosines puts the rocker to either side of it.
        double toPin = 180 - double.RadiansToDegrees(Math.Atan2(1.5 * Math.Sqrt(3), 2.5)),
            spread = double.RadiansToDegrees(Math.Acos(3 / Math.Sqrt(13)));
        var drawn = reports.Data("dead")["designs"]!
            .AsArray()
            .Select(design => Numbers(design!["runs"]![0]!["figures"]![1]!["series"]![0]!["y"])[120])
            .ToList();
        Assert.Equal(toPin - spread, drawn[0], 1e-5);
        Assert.Equal(toPin + spread, drawn[1], 1e-5);
    }

    [Fact]
    public void Assemblies_that_start_on_one_change_point_are_drawn_as_they_were_traced() =>
        Assert.All(
            reports.Result("jams")["designs"]!.AsArray().Zip(reports.Data("jams")["designs"]!.AsArray()),
            design =>
                Assert.Equal(
                    Numbers(design.First!["trace"]!["psi"])[45],
                    Numbers(design.Second!["runs"]![0]!["figures"]![1]!["series"]![0]!["y"])[180],
                    1e-5
                )
        );

    [Fact]
    public void The_guided_body_is_drawn_from_the_first_pose_to_the_last()
    {
        var body = Figure("poses-four", "Linkage")["shapes"]!.AsArray().Single(shape => (bool)shape!["moves"]!)![
            "items"
        ]!.AsArray();
        var poses = reports.Result("poses-four")["target"]!["poses"]!.AsArray();
        foreach (
            var (drawn, wanted) in new[]
            {
                (Numbers(body[0]), Numbers(poses[0])),
                (Numbers(body[^1]), Numbers(poses[^1])),
            }
        )
        {
            Assert.Equal(0, double.Hypot(drawn[0] - wanted[0], drawn[1] - wanted[1]), 1e-5);
            Assert.Equal(0, Math.IEEERemainder(double.RadiansToDegrees(drawn[2]) - wanted[2], 360), 1e-5);
        }
    }

    [Theory]
    [InlineData("slider", "B on the ground")]
    [InlineData("slot", "A on O4")]
    [InlineData("yoke", "B on the ground, A on B")]
    [InlineData("straight-scott-russell", "B on the ground")]
    [InlineData("polodes", "")]
    public void Sliders_are_found_from_the_motion(string task, string expected)
    {
        var linkage = Figure(task, "Linkage")["linkage"]!;
        string Name(JsonNode? index) => index is null ? "the ground" : (string)linkage["points"]![(int)index]!["name"]!;
        Assert.Equal(
            expected,
            string.Join(
                ", ",
                linkage["sliders"]!.AsArray().Select(slider => $"{Name(slider!["point"])} on {Name(slider["holder"])}")
            )
        );
    }

    [Fact]
    public void Many_targets_are_thinned_without_losing_the_worst()
    {
        string task = reports.Edit("path-three", "many", result =>
        {
            var (design, all) = (result["designs"]![0]!.DeepClone(), Enumerable.Range(0, 100_000));
            result["target"]!["points"] = JsonSerializer.SerializeToNode(
                all.Select(k => new[] { k * 1e-3, Math.Sin(k) })
            );
            design["inputs"] = JsonSerializer.SerializeToNode(all.Select(k => k * 1e-3));
            design["error"]!["distances"] = JsonSerializer.SerializeToNode(all.Select(k => k == 54_321 ? 7 : 1));
            result["designs"] = new JsonArray(design);
        });
        Assert.InRange(new FileInfo(reports.Page(task)).Length, 1, 500_000);
        Assert.Equal(7, Numbers(Figure(task, "Distance from each target")["series"]![0]!["y"]).Max());
    }

    [Fact]
    public void Tolerances_forces_and_digits_show_when_present()
    {
        string task = reports.Edit("slider", "tolerances", result =>
        {
            var design = result["designs"]![0]!;
            (design["digits"], design["dimensions"]!["rod"]) = (11, 100.123456789);
            design["sensitivities"] = JsonNode.Parse("""{ "crank": 1, "rod": 1.5 }""");
            design["tolerance"] = JsonNode.Parse(
                """{ "given": { "rod": 0.2 }, "worstCase": 0.3, "statistical": 0.25, "assembles": false, "inputs": [0, 360], "band": [0.2, 0.3] }"""
            );
            design["forces"] = JsonNode.Parse("""{ "inputs": [0, 180, 360], "advantage": [null, 2, 3] }""");
        });
        var sheet = reports.Data(task)["designs"]![0]!;
        var rows = sheet["tables"]!
            .AsArray()
            .SelectMany(table => table!["rows"].Deserialize<string[][]>()!)
            .Select(row => string.Join('|', row).Replace('\u00a0', ' '))
            .ToList();
        Assert.All(
            ["rod|100.12345679 mm", "rod|1.5 mm/mm|±0.2 mm|0.3 mm", "Statistical error|0.25 mm", "Still assembles|no"],
            row => Assert.Contains(row, rows)
        );
        Assert.Equal(
            ["Tolerance band", "Mechanical advantage"],
            sheet["runs"]![0]!["figures"]!.AsArray().TakeLast(2).Select(figure => (string?)figure!["title"])
        );
    }

    [Fact]
    public void A_damaged_result_is_refused_by_its_place_and_nothing_is_written()
    {
        var result = reports.Result("dwell-paper");
        result["designs"]![0]!["ripple"] = "small";
        var run = reports.Workspace.Kin("report", reports.Workspace.Write("damaged.json", result.ToJsonString()));
        Assert.Equal(2, run.Code);
        Assert.Contains("damaged.json: error: designs[0].ripple: Expected a finite number.", run.Error);
        Assert.False(File.Exists(reports.Workspace.PathOf("report.html")));
    }

    [Fact]
    public void MathML_is_well_formed_and_has_the_equations_of_the_text()
    {
        foreach (var spec in Catalogue.Types.Values.Select(type => Spec.Parse(type.Info.Spec)))
        {
            var (sheet, text) = (XElement.Parse($"<sheet>{spec.Derive(Notation.MathML)}</sheet>"), spec.Derive());
            var equations = sheet.Elements("p").Where(line => line.HasAttributes).ToList();
            Assert.Equal(
                text.Split('\n')
                    .Count(line => line.Contains(" = ") && !line.StartsWith("  part", StringComparison.Ordinal)),
                equations.Count(line => !line.Value.StartsWith("part", StringComparison.Ordinal))
            );
            Assert.All(equations.DescendantNodes().OfType<XText>(), token =>
                Assert.Matches("^m[ino]$", token.Parent!.Name.LocalName)
            );
        }

        var pointer = Spec.Parse(
            "mechanism M\ndimension r2: length\ninput phi: angle\noutput s: offset\nclose s = r2*cos(phi)"
        );
        Assert.Contains("s−r2cos(φ)", XElement.Parse($"<sheet>{pointer.Derive(Notation.MathML)}</sheet>").Value);
    }

    private static double[] Numbers(JsonNode? list) => list.Deserialize<double[]>()!;

    private JsonNode Figure(string task, string title) =>
        reports.Data(task)["designs"]![0]!["runs"]![0]!["figures"]!
            .AsArray()
            .Single(figure => (string?)figure!["title"] == title)!;
}
