using System.Text.Json.Nodes;
using static Kinematics.Tests.Export.Exported;

namespace Kinematics.Tests.Export;

public sealed class ForceColumnTests : IDisposable
{
    private static readonly string Press = Analysis(
        "SliderCrank",
        "crank = 40, rod = 140, eccentricity = 0",
        "assembly.s = 180\nload.force = -2000"
    );

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void A_press_has_its_torque_and_advantage_in_every_row_after_the_other_columns()
    {
        workspace.Save(Press);
        workspace.Export("--format", "csv");
        Assert.StartsWith(
            "phi (deg),s,transmission (deg),ds/dphi,d2s/dphi2,O.x,O.y,A.x,A.y,B.x,B.y,"
                + "mechanical advantage,input torque\n",
            workspace.Design("csv")
        );
        Assert.All(workspace.Rows(), row =>
        {
            // From s = r cos φ + √(l² − r² sin² φ). At its ends the ram stands still, and the advantage has no bound.
            var (sin, cos) = Math.SinCos(row["phi (deg)"] * Deg);
            double rate = -40 * sin * (1 + 40 * cos / Math.Sqrt(140 * 140 - 40 * 40 * sin * sin));
            Near(2000 * rate, row["input torque"], 1e-6);
            Assert.Equal(
                row["phi (deg)"] % 180 == 0 ? double.NaN : 1 / Math.Abs(rate),
                row["mechanical advantage"],
                1e-9
            );
        });
    }

    [Fact]
    public void Loads_on_a_guided_body_do_the_work_of_the_input()
    {
        string task = File.ReadAllText(Path.Join(Repository, "examples", "poses-five.toml"));
        workspace.Save(task + "\n[load]\ntorque = 70\nforce = [3, -8]");
        workspace.Export("--format", "csv");
        var rows = workspace.Rows();
        for (int k = 1; k < rows.Count - 1; k++)
        {
            double Rate(Func<Dictionary<string, double>, double> value) =>
                (value(rows[k + 1]) - value(rows[k - 1]))
                / ((rows[k + 1]["phi (deg)"] - rows[k - 1]["phi (deg)"]) * Deg);
            var (x, y) = (Rate(row => row["P.x"]), Rate(row => row["P.y"]));
            var (u, v) = (rows[k]["B.x"] - rows[k]["A.x"], rows[k]["B.y"] - rows[k]["A.y"]);
            double spin =
                (u * Rate(row => row["B.y"] - row["A.y"]) - v * Rate(row => row["B.x"] - row["A.x"])) / (u * u + v * v);
            Near(-(3 * x - 8 * y + 70 * spin), rows[k]["input torque"], 0.1);
            Near(1, double.Hypot(x, y) * rows[k]["mechanical advantage"], 1e-3);
        }
    }

    [Fact]
    public void At_a_dead_centre_the_advantage_is_nothing_and_the_torque_has_no_bound()
    {
        workspace.Save(
            Analysis("FourBar", "crank = 3, coupler = 2, rocker = 3, ground = 4", "input.start = 30\nload.torque = 5")
        );
        workspace.Export("--format", "csv");
        var rows = workspace.Rows();
        Assert.Equal((0, double.NaN), (rows[^1]["mechanical advantage"], rows[^1]["input torque"]));
        Assert.All(rows.SkipLast(1), row => Near(-5 * row["dpsi/dphi"], row["input torque"], 1e-7));
    }

    [Fact]
    public void Forces_that_are_not_the_designs_are_left_out_until_it_is_solved_again()
    {
        var result = JsonNode.Parse(workspace.Save(Press).Output)!;
        result["designs"]![0]!["dimensions"]!["rod"] = 141;
        workspace.Write("out/result.json", result.ToJsonString());
        Assert.Contains("The CSV has no torque", workspace.Export("--format", "csv").Error);
        Assert.DoesNotContain("torque", workspace.Design("csv"));

        workspace.Save(Press);
        Assert.Empty(workspace.Export("--format", "csv").Error);
    }

    [Fact]
    public void The_saved_load_gives_the_torque_and_an_older_result_has_it_recovered()
    {
        var result = JsonNode.Parse(workspace.Save(Press).Output)!.AsObject();
        string Export()
        {
            workspace.Write("out/result.json", result.ToJsonString());
            return workspace.Export("--format", "csv").Error;
        }

        result["load"]!["output"] = -1000;
        Assert.Contains("The CSV has no torque", Export());

        // With the crank upright, the ram moves as fast as the crank's pin.
        result.Remove("load");
        Assert.Empty(Export());
        Near(-2000 * 40, workspace.Rows()[90]["input torque"], 1e-6);
    }
}
