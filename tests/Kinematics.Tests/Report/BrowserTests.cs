using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kinematics.Tests.Export;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Kinematics.Tests.Report;

[Collection(nameof(Reports))]
public sealed class BrowserTests(Reports reports, Chromium chromium) : IClassFixture<Chromium>
{
    private const string Shown = ".sheet:not(.elsewhere)";

    [BrowserFact]
    public async Task Every_kind_of_task_draws_what_suits_it()
    {
        (string Task, string[] Texts)[] kinds =
        [
            (
                "rtsr-paper",
                [
                    "Target and generated output",
                    "Remez points",
                    "Remez steps",
                    "Transmission angle",
                    "Output velocity",
                    "Output acceleration",
                ]
            ),
            ("precision-respaced", ["precision points", "Precision points at each respacing"]),
            ("map", ["Overlay: the least worst error"]),
            ("surface", ["Error over both inputs"]),
            ("dwell-paper", ["Dwell window, magnified"]),
            ("path-three", ["target points", "Roberts cognates"]),
            ("poses-four", ["target poses", "centre-point curve", "circle-point curve", "P12"]),
            ("curvature-paper", ["moving polode", "inflection circle"]),
            ("polodes", ["fixed polode", "osculating circle of P"]),
            ("euler-savary", ["Centre of curvature", "path normal"]),
            ("bare", ["The spec has no points", "Equations of Boom"]),
        ];
        var page = await chromium.Open(
            reports.Page("slider"),
            new()
            {
                ReducedMotion = ReducedMotion.Reduce,
                ViewportSize = new() { Width = 360, Height = 700 },
            }
        );
        foreach (var (task, texts) in kinds)
        {
            await page.GotoAsync(new Uri(reports.Page(task)).AbsoluteUri);
            string text = await page.InnerTextAsync("main");
            Assert.All(texts, expected => Assert.Contains(expected, text));
            Assert.DoesNotMatch("NaN|undefined|Infinity", await page.InnerHTMLAsync("main"));
            Assert.True(
                await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
                $"{task} is wider than a phone."
            );
        }

        // Each later page counts as a request, and there are no others.
        Assert.Equal(kinds.Select(kind => new Uri(reports.Page(kind.Task)).AbsoluteUri), chromium.Faults);
    }

    [BrowserFact]
    public async Task The_scrubber_moves_the_linkage_and_every_chart()
    {
        var page = await Open("slider");
        await page.FillAsync("#scrubber", "90");

        // With the crank upright, s = √(100² − 30²) on one side or the other, and the slider moves at −30 mm · π/2 a second.
        await Expect(page.Locator("#position")).ToHaveTextAsync("phi = 90°");
        await Expect(Figure(page, "Output velocity").Locator(".value")).ToHaveTextAsync("−47.12 mm/s");
        var (o, a, b) = (await Pin(page, "O"), await Pin(page, "A"), await Pin(page, "B"));
        Assert.Equal(o[0], a[0], 1e-3);
        Assert.Equal(Math.Sqrt(9100) / 30, Math.Abs(b[0] - o[0]) / (o[1] - a[1]), 1e-4);
        await Expect(page.Locator($"{Shown} .block")).ToHaveCountAsync(1);

        await page.PressAsync("#scrubber", "ArrowRight");
        await Expect(page.Locator("#position")).ToHaveTextAsync("phi = 91°");
        await Figure(page, "Output velocity")
            .Locator(".scrubs")
            .ClickAsync(
                new()
                {
                    Position = new() { X = 3, Y = 60 },
                }
            );
        await Expect(page.Locator("#position")).ToHaveTextAsync("phi = 0°");
        Assert.Empty(chromium.Faults);
    }

    [BrowserFact]
    public async Task It_plays_unless_less_motion_is_asked_for()
    {
        var page = await Open("slider");
        await Expect(page.Locator("#play")).ToHaveTextAsync("Play");

        page = await chromium.Open(reports.Page("slider"), new() { ReducedMotion = ReducedMotion.NoPreference });
        await Expect(page.Locator("#scrubber")).Not.ToHaveValueAsync("0");
        await page.PressAsync("#play", "Space");
        string paused = await page.InputValueAsync("#scrubber");
        await page.WaitForTimeoutAsync(200);
        Assert.Equal(paused, await page.InputValueAsync("#scrubber"));
    }

    [BrowserFact]
    public async Task A_spatial_linkage_turns_with_the_mouse_a_finger_and_the_keys()
    {
        var page = await chromium.Open(
            reports.Page("rtsr-paper"),
            new() { ReducedMotion = ReducedMotion.Reduce, HasTouch = true }
        );
        await page.Locator(".turns").HoverAsync();
        var box = (await page.Locator(".turns").BoundingBoxAsync())!;
        var (x, y) = (box.X + box.Width / 2, box.Y + box.Height / 2);
        List<double> places = [(await Pin(page, "A"))[0]];

        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(x + 40, y);
        await page.Mouse.UpAsync();
        places.Add((await Pin(page, "A"))[0]);

        var session = await page.Context.NewCDPSessionAsync(page);
        foreach (var (type, offset) in new[] { ("touchStart", 0), ("touchMove", 50), ("touchEnd", 50) })
        {
            await session.SendAsync(
                "Input.dispatchTouchEvent",
                new() { ["type"] = type, ["touchPoints"] = new[] { new { x = x + offset, y } } }
            );
        }

        places.Add((await Pin(page, "A"))[0]);
        await page.PressAsync(".turns", "ArrowRight");
        places.Add((await Pin(page, "A"))[0]);
        Assert.Equal(4, places.Distinct().Count());
    }

    [BrowserFact]
    public async Task One_design_shows_on_screen_and_all_on_paper()
    {
        var page = await chromium.Open(
            reports.Page("jams"),
            new() { ReducedMotion = ReducedMotion.Reduce, ColorScheme = ColorScheme.Dark }
        );
        await page.ClickAsync("#overview button >> text=Assembly 1");
        await Expect(page.Locator(".sheet:visible > h2")).ToHaveTextAsync(["Assembly 1 · FourBar"]);
        await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(18, 23, 30)");

        // The coupler and the rocker stretch to 5 where the crank of 3 stands at a right angle to the ground of 4.
        await page.ClickAsync($"{Shown} .remark:has-text('It jams') button");
        await Expect(page.Locator("#position")).ToHaveTextAsync("phi = 90°");

        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(page.Locator(".sheet .large:visible")).ToHaveCountAsync(2);
        await Expect(page.Locator("#controls")).ToBeHiddenAsync();
        await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(255, 255, 255)");
        Assert.Empty(chromium.Faults);
    }

    [BrowserFact]
    public async Task Equations_are_typeset()
    {
        var page = await Open("jams");
        var parts = page.Locator("mfrac:visible").First.Locator("> mrow");
        var (above, below) = ((await parts.First.BoundingBoxAsync())!, (await parts.Last.BoundingBoxAsync())!);
        Assert.True(above.Y + above.Height <= below.Y);
    }

    [BrowserFact]
    public async Task Users_text_stays_text()
    {
        var page = await Open(
            reports.Edit("hostile", "messages", result =>
                result["designs"]![0]!["warnings"] = new JsonArray(Reports.Hostile)
            )
        );
        Assert.Equal(Reports.Hostile, await page.TextContentAsync("h1"));
        Assert.Contains(Reports.Hostile, await page.TextContentAsync($"{Shown} .warning"));
        Assert.Equal(2, await page.Locator("script, img").CountAsync());
        Assert.Empty(chromium.Faults);
    }

    [BrowserFact]
    public async Task Designs_may_differ_in_mechanism_or_assemble_nowhere()
    {
        var page = await Open(reports.Edit("slider", "mixed", result =>
            {
                var other = reports.Result("jams");
                result["designs"]![1] = other["designs"]![0]!.DeepClone();
                result["designs"]![1]!["spec"] = other["spec"]!.DeepClone();
                result["designs"]![0]!["start"] = new JsonObject();
            }));
        await Expect(page.Locator(Shown)).ToContainTextAsync("It assembles nowhere");
        await Expect(page.Locator("#play")).ToBeDisabledAsync();

        await page.SelectOptionAsync("#design", new SelectOptionValue { Index = 1 });
        await Expect(page.Locator(".mechanism:visible > h2")).ToHaveTextAsync(["Equations of FourBar"]);
        await Expect(page.Locator($"{Shown} [data-point=O4]")).ToBeVisibleAsync();
        await Expect(page.Locator("#play")).ToBeEnabledAsync();
        Assert.Empty(chromium.Faults);
    }

    [BrowserFact]
    public async Task Rounding_shows_as_zero_and_small_values_as_themselves()
    {
        // The sizes are such that rounding is far above the first's values, and far below the second's.
        foreach (var (power, speed) in new[] { ("e-18", "−3e−18"), ("e18", "−3e18") })
        {
            var page = await Solve(
                Exported.Analysis(
                    "SliderCrank",
                    $"crank = 3{power}, rod = 10{power}, eccentricity = 0",
                    $"assembly.s = 13{power}\ninput = {{ speed = '180/pi' }}"
                )
            );
            var velocity = Figure(page, "Output velocity").Locator(".value");
            await page.FillAsync("#scrubber", "90");
            await Expect(velocity).ToHaveTextAsync(new Regex($"^{speed}"));
            await page.FillAsync("#scrubber", "180");
            await Expect(velocity).ToHaveTextAsync(new Regex("^0/s$"));
            await Expect(Figure(page, "Mechanical advantage").Locator(".value")).ToHaveTextAsync("–");
        }
    }

    [BrowserFact]
    public async Task What_is_exact_shows_no_rounding()
    {
        // A parallelogram has no acceleration at all, and the others have no error at their targets.
        string parallelogram = Exported.Analysis(
            "FourBar",
            "crank = 1, coupler = 2, rocker = 1, ground = 2",
            "input = { start = 20, range = 140 }\nassembly.psi = 20"
        );
        await ShowsNoRounding(await Solve(parallelogram));
        foreach (string name in new[] { "poses-four", "path-three", "precision-respaced", "straight-scott-russell" })
        {
            await ShowsNoRounding(await Open(name));
        }
    }

    [BrowserFact]
    public async Task A_spherical_linkage_is_known_by_its_own_centre()
    {
        // Moved as a whole, it keeps its sphere, and so does not change on the page.
        var page = await Solve(
            Exported.Analysis("SphericalFourBar", "crank = 20, coupler = 60, rocker = 50, ground = 65")
        );
        string link = (await page.Locator($"{Shown} .large path.link").First.GetAttributeAsync("d"))!;
        Assert.True(link.Count('L') > 10, "The crank is no arc.");

        string spec = Regex.Replace(
            SphericalFourBar.Info.Spec,
            @"(?m)^point (\w+) = (.*)$",
            "let $1 = $2\npoint $1_ = $1 + (70, -20, 5)"
        );
        reports.Workspace.Write("Moved.mech", Regex.Replace(spec, @"(?m)^link (\w+) (\w+)", "link $1_ $2_"));
        page = await Solve(Exported.Analysis("Moved.mech", "crank = 20, coupler = 60, rocker = 50, ground = 65"));
        string moved = (await page.Locator($"{Shown} .large path.link").First.GetAttributeAsync("d"))!;
        static IEnumerable<double> Numbers(string path) => path[1..].Split('L', ' ').Select(Exported.Number);
        Assert.Equal(Numbers(link), Numbers(moved), (a, b) => Math.Abs(a - b) < 0.02);
    }

    private static async Task ShowsNoRounding(IPage page) =>
        Assert.DoesNotMatch(@"e−(9|\d\d)|e\d\d", await Values(page));

    /// <summary>The page's numbers, at five places of the scrubber.</summary>
    private static Task<string> Values(IPage page) =>
        page.EvaluateAsync<string>(
            """
            () => {
                const scrubber = document.getElementById("scrubber");
                const values = "td, dd, .value, svg text, #position";
                const texts = () => [...document.querySelectorAll(values)].map((e) => e.textContent);
                return [0, 0.25, 0.5, 0.75, 1].flatMap((share) => {
                    scrubber.value = share * scrubber.max;
                    scrubber.dispatchEvent(new Event("input"));
                    return texts();
                }).join(" ");
            }
            """
        );

    private Task<IPage> Solve(string task)
    {
        reports.Workspace.Save(task);
        return chromium.Open(reports.Workspace.PathOf("out/report.html"));
    }

    private static ILocator Figure(IPage page, string title) =>
        page.Locator($"{Shown} figure", new() { HasText = title });

    private static Task<double[]> Pin(IPage page, string name) =>
        page.Locator($"{Shown} [data-point={name}]")
            .EvaluateAsync<double[]>("pin => [pin.cx.baseVal.value, pin.cy.baseVal.value]");

    private Task<IPage> Open(string name) => chromium.Open(reports.Page(name));
}
