using System.Diagnostics;
using System.Numerics;
using System.Text.Json;

namespace Kinematics.Tests.Export;

/// <summary>A test that needs Debian's python3-ezdxf. It is skipped without it, except in CI, where it then fails.</summary>
internal sealed class EzdxfFactAttribute : FactAttribute
{
    public const string Python = "/usr/bin/python3";

    public EzdxfFactAttribute() =>
        Skip =
            Directory.Exists("/usr/lib/python3/dist-packages/ezdxf")
            || Environment.GetEnvironmentVariable("KIN_ALL_TESTS") is not null
                ? null
                : "Install python3-ezdxf to check DXF files.";
}

/// <summary>Drawings as an independent reader sees them.</summary>
public sealed class DxfTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [EzdxfFact]
    public void Each_link_is_a_closed_plate_with_its_holes_at_their_distances()
    {
        var drawing = Draw(
            "mechanism = \"FourBar\"\nunit = \"in\"\n[dimensions]\ncrank = 10\ncoupler = 40\nrocker = 35\nground = 45\npx = 0\npy = 30"
        );
        Assert.Equal(1, drawing.GetProperty("unit").GetInt32());
        Assert.Equal(["10", "30 40 50", "35", "45"], Plates(drawing));
        Assert.Equal(
            [10, 30, 35, 40, 50],
            drawing.GetProperty("lines").EnumerateArray().Select(line => Math.Round(line.GetDouble(), 8)).Order()
        );

        // The outline keeps half the width from the polygon of the holes, so by Steiner's formula it is that perimeter and one circle long.
        double[] perimeters =
        [
            .. Contours(drawing, "OUTLINES")
                .Select(points => points.Zip(points.Skip(1), (a, b) => (a - b).Magnitude).Sum()),
        ];
        Assert.All(perimeters.Zip([20, 120, 70, 90]), pair => Near(pair.Second + 8 * Math.PI, pair.First, 0.02));
    }

    [EzdxfFact]
    public void A_slider_gets_a_slot_of_its_stroke()
    {
        var slot = Assert.Single(
            Contours(Draw("mechanism = \"SliderCrank\"\n[dimensions]\ncrank = 10\nrod = 40\neccentricity = 0"), "HOLES")
        );
        Near(20 + 3, slot.Max(p => p.Real) - slot.Min(p => p.Real), 0.01);
        Near(3, slot.Max(p => p.Imaginary) - slot.Min(p => p.Imaginary), 0.01);
    }

    [EzdxfFact]
    public void Spatial_links_have_their_true_lengths() =>
        Assert.Equal(
            ["10", "42", "20", "39"],
            Plates(
                Draw(
                    "mechanism = \"Rtsr\"\n[dimensions]\na = 0\nb = 36\nd = 15\nr = 10\nl = 42\nc = 20\n[input]\nrange = 5"
                )
            )
        );

    [EzdxfFact]
    public void A_title_stays_text() =>
        Assert.Contains(
            Draw("mechanism = \"Jansen\"\ntitle = \"=1 \\\"φ\\\"\\n0\\nEOF %%d ^J \\\\P</script>\"")
                .GetProperty("texts")
                .EnumerateArray(),
            text => text.GetString()!.StartsWith("=1 \"φ\" 0 EOF %%d ^J \\P</script>", StringComparison.Ordinal)
        );

    [Fact]
    public void A_slide_without_a_variable_gets_its_warning_however_it_is_typed()
    {
        workspace.Write(
            "Slot.mech",
            "mechanism Slot\nground O Q\nlink crank: O A\nlink block: A\nlink lever: Q B\n  slide\tblock on lever at 75 deg\n"
                + "input phi: crank\noutput psi: lever\nsketch O = (0, 0), Q = (0, -30), A = (10, 7), B = (16, 30)"
        );
        workspace.Kin(
            "solve",
            workspace.Write("task.toml", "task = 'analysis'\nmechanism = 'Slot.mech'"),
            "--out",
            workspace.PathOf("out")
        );
        Assert.Contains(
            "This linkage slides",
            workspace.Kin("export", workspace.PathOf("out"), "--format", "dxf").Error
        );
    }

    private static List<Complex[]> Contours(JsonElement drawing, string layer) =>
        [
            .. drawing
                .GetProperty("contours")
                .EnumerateArray()
                .Where(contour =>
                    contour.GetProperty("layer").GetString() == layer && contour.GetProperty("closed").GetBoolean()
                )
                .Select(contour =>
                    contour
                        .GetProperty("points")
                        .EnumerateArray()
                        .Select(p => new Complex(p[0].GetDouble(), p[1].GetDouble()))
                        .ToArray()
                ),
        ];

    /// <summary>For each outline, the distances between the holes that it winds round.</summary>
    private static IEnumerable<string> Plates(JsonElement drawing) =>
        Contours(drawing, "OUTLINES")
            .Select(outline =>
            {
                var holes = drawing
                    .GetProperty("holes")
                    .EnumerateArray()
                    .Select(hole => new Complex(hole[0].GetDouble(), hole[1].GetDouble()))
                    .Where(hole =>
                        outline.Zip(outline.Skip(1), (a, b) => ((b - hole) / (a - hole)).Phase).Sum() > Math.PI
                    )
                    .ToList();
                return string.Join(
                    ' ',
                    holes.SelectMany((a, k) => holes.Skip(k + 1), (a, b) => Math.Round((a - b).Magnitude, 8)).Order()
                );
            });

    private JsonElement Draw(string analysis)
    {
        Assert.Equal(
            0,
            workspace
                .Kin(
                    "solve",
                    workspace.Write("task.toml", "task = \"analysis\"\n" + analysis),
                    "--out",
                    workspace.PathOf("out")
                )
                .Code
        );
        Assert.Equal(
            0,
            workspace.Kin("export", workspace.PathOf("out"), "--format", "dxf", "--hole", "3", "--width", "8").Code
        );
        string script = Path.Join(Repository, "tests", "Kinematics.Tests", "Export", "read_dxf.py");
        using var reader = Process.Start(
            new ProcessStartInfo(EzdxfFactAttribute.Python, [script, workspace.PathOf("out/design-1.dxf")])
            {
                RedirectStandardOutput = true,
            }
        )!;
        var drawing = JsonSerializer.Deserialize<JsonElement>(reader.StandardOutput.ReadToEnd());
        Assert.Equal(0, drawing.GetProperty("faults").GetInt32());
        return drawing;
    }
}
