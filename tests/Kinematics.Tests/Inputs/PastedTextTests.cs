using System.Globalization;
using System.Text;
using Kinematics.Symbolic;
using Kinematics.Tasks;
using Kinematics.Tasks.Reading;

namespace Kinematics.Tests.Inputs;

public sealed class PastedTextTests : IDisposable
{
    private const string Pasted =
        "\uFEFFmechanism Yoke\rdimension ρ₁: length = 2·10⁻¹\r\ndimension α: angle = −30°\ninput\u00A0𝜃: angle\routput Input: offset\rclose Input = ρ1 × cos²(θ − α)";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("−x² × 2", -18)]
    [InlineData("x⁻¹ ÷ 2", 1.0 / 6)]
    [InlineData("2¹⁺² · (x – 1)³", 64)]
    [InlineData("1.5e−3 + 2×10⁻³", 0.0035)]
    [InlineData("sin²(π/(x × (1 + 1))) + cos(60°)", 0.75)]
    [InlineData("√(𝑥\u2009+\u200B１)", 2)]
    public void A_typeset_formula_has_its_value(string text, double value) =>
        Assert.Equal(value, Formula.Parse(text, "x").Evaluate(3), 1e-14);

    [Fact]
    public void A_fault_after_typeset_signs_keeps_its_column()
    {
        const string line = "close s = r² × cos²(𝜃 − 30°) + rr";
        var fault = Assert.Single(
            Spec.Parse($"mechanism M\rdimension r: length\rinput θ: angle\routput s: offset\r{line}").Diagnostics
        );

        Assert.Equal((5, line.IndexOf("rr", StringComparison.Ordinal) + 1), (fault.Line, fault.Column));
    }

    [Theory]
    [InlineData("−30", -30)]
    [InlineData("30°", 30)]
    [InlineData("\u00A090° − 15 ° # a remark", 75)]
    [InlineData("“2 × (10° + 5°)”", 30)]
    [InlineData("\"1.5×10²”", 150)]
    [InlineData("‘100·sin(30°)’", 50)]
    public void A_pasted_angle_is_in_degrees(string text, double degrees) =>
        Assert.Equal(
            degrees * Math.PI / 180,
            Read($"θ₂\u00A0= {text}\r").Required("θ2").Number(QuantityKind.Angle),
            1e-14
        );

    [Fact]
    public void What_stands_in_quotes_is_left_alone()
    {
        var root = Read(
            "```toml\na = \"−30° × “x²” # [\\\"\"\nb = 'θ₂\u00A0−.csv'\nc = \"\"\"\n−1 \"°\" \"\"\"\nd = „Bob’s −1“\n[e.λ]\nf = [−∞, { μ = 1 }]\n```"
        );

        Assert.Equal(
            ["−30° × “x²” # [\"", "θ₂\u00A0−.csv", "−1 \"°\" ", "Bob’s −1"],
            "abcd".Select(key => root.Required($"{key}").Text())
        );
        Assert.Equal(double.NegativeInfinity, root.Nearest("e.λ.f").List("")[0].Value);
    }

    [Theory]
    [InlineData("a = 1\rb = { α = 30°, β = −1, γ = ? }", @"\(2,28\)")]
    [InlineData("θ2 = 1\nθ₂ = 2", @"\(2,1\).*twice")]
    [InlineData("a = “open", @"\(1,5\).*not closed")]
    [InlineData("a = \"C:\\data\"", @"\(1,\d+\).*single quotes")]
    [InlineData("a = [[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]", @"\(1,21\).*nested")]
    public void A_fault_in_a_task_keeps_its_place(string text, string pattern) =>
        Assert.Matches(pattern, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("1,", 600_000, "1,000,000")]
    [InlineData(" ", 17 << 20, "16 MB")]
    public void A_task_past_a_limit_is_refused(string part, int count, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Read($"a = [{new StringBuilder().Insert(0, part, count)}]")).Message
        );

    [Fact]
    public void A_legacy_code_page_serves_for_comments_and_signs_but_not_for_text()
    {
        Entry Legacy(string text)
        {
            File.WriteAllBytes(workspace.PathOf("task.toml"), Encoding.Latin1.GetBytes(text));
            return TomlFile.Read(workspace.PathOf("task.toml"));
        }

        Assert.Equal(Math.PI, Legacy("# Prüfstand\na = 2×90°").Required("a").Number(QuantityKind.Angle), 1e-14);
        Assert.Matches(@"\(1,12\).*UTF-8", Assert.Throws<InputException>(() => Legacy("title = 'Prüfstand'")).Message);
    }

    [Fact]
    public void A_degree_sign_in_a_table_is_a_label_and_on_a_length_a_fault()
    {
        const string task =
            "task = 'function'\nmechanism = 'FourBar'\nmethod = 'precision'\ninput = { start = 52, range = 60 }\noutput = { start = 78, range = 60 }\n"
            + "target.table = [[0°, 0°], [30°, 35°], [60°, 60°]]\nprecision.points = [5°, 30°, 55°]\n";

        Assert.Equal(
            workspace.Solve(task.Replace("°", "", StringComparison.Ordinal)).Best.ToString(),
            workspace.Solve(task).Best.ToString()
        );
        Assert.Contains("not an angle", workspace.Solve(task + "dimensions.ground = 3°").Error);
    }

    [Fact]
    public void Results_and_messages_do_not_depend_on_the_culture()
    {
        string spec = workspace.Write("Yoke.mech", Pasted);
        workspace.Write("t.csv", "INPUT;Y\n-1;0\n1,5;0,58\n1,25;1");
        string[] examples =
        [
            "precision.toml",
            "poses-file.toml",
            "analysis.toml",
            "curvature-paper.toml",
            "dwell-paper.toml",
            "rtsr-paper.toml",
            "euler-savary.toml",
        ];
        List<string> Under(string name, string proof)
        {
            var usual = CultureInfo.CurrentCulture;
            try
            {
                CultureInfo.CurrentCulture = new CultureInfo(name);

                // Without ICU every culture would act as the invariant one, and this test could not fail.
                Assert.Equal(proof, $"{-1.5} {"i".ToUpper(CultureInfo.CurrentCulture)}");
                var generated = Compiler
                    .Driver([new SpecFile(spec, Pasted)])
                    .RunGenerators(Compiler.Project())
                    .GetRunResult();
                return
                [
                    Assert.Single(generated.GeneratedTrees).ToString(),
                    Spec.Parse(Pasted).Derive(),
                    Spec.Parse(Pasted).Derive(Notation.Latex),
                    .. examples
                        .Select(example => Path.Join(Repository, "examples", example))
                        .SelectMany(path =>
                            new[] { workspace.Kin("solve", path), workspace.Kin("solve", path, "--json") }
                        )
                        .Select(run => run.Output),
                    workspace.Solve("task = 'function'\nmechanism = 'FourBar'\ntarget.table = 't.csv'").Error,
                    workspace
                        .Solve("task = 'function'\nmechanism = 'FourBar'\ntarget = { y = 'ln(x)', x = [-1.5, 2] }")
                        .Error,
                ];
            }
            finally
            {
                CultureInfo.CurrentCulture = usual;
            }
        }

        var invariant = Under("", "-1.5 I");
        Assert.DoesNotContain("", invariant);
        Assert.Equal(invariant, Under("de-DE", "-1,5 I"));
        Assert.Equal(invariant, Under("sv-SE", "−1,5 I"));
        Assert.Equal(invariant, Under("tr-TR", "-1,5 İ"));
    }

    [Fact]
    public void A_pasted_spec_compiles_in_the_generator_and_moves_in_a_task()
    {
        Assert.Equal("Yoke", Compiler.Build([new SpecFile("Yoke.mech", Pasted)]).GetExportedTypes().Single().Name);
        File.WriteAllText(workspace.PathOf("Yoke.mech"), Pasted[1..], Encoding.Unicode);
        var run = workspace.Solve(
            "task = “analysis”\rmechanism = 'Yoke.mech'\r[dimensions]\rρ₁ = 8\r[input]\rstart = 30°\rrange = 0"
        );

        Assert.Equal(2, run.Figure("start.Input"), 1e-12);
    }

    private Entry Read(string text) => TomlFile.Read(workspace.Write("task.toml", text));
}
