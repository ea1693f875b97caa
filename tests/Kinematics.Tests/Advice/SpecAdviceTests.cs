using Kinematics.Generators;
using Kinematics.Symbolic;

namespace Kinematics.Tests.Advice;

/// <summary>
/// Each row spoils a sound spec, and mends it as the message, or the manual for its code, says. The mended spec must
/// derive the equations of the sound one.
/// </summary>
public class SpecAdviceTests
{
    private const string Slider = """
        mechanism M
        dimension crank, rod: length
        dimension tilt: angle = 105 deg
        dimension rise: offset = -2
        input phi: angle
        output s: offset
        joint beta: angle
        let turn = phi + tilt
        point A = polar(crank, turn)
        point B = (s, rise)
        link A B
        close distance(A, B) = rod
        close beta = 2*turn
        measure m: number = dot(A, B) + ln(rod)
        """;

    private const string Meeting = """
        module M
        given r: length
        seek x: offset
        close x^2 = r
        """;

    private const string Shaper = """
        mechanism M
        ground O Q
        link crank: O A
        link block: A
        link lever: Q B
        link B C
        link ram: C
        slide block on lever at 75 deg
        slide ram on ground
        input phi: crank
        output s: ram
        sketch O = (0, 0), Q = (0, -30), A = (10, 7), B = (16, 30), C = (40, 34)
        """;

    private const string Quadrilateral = """
        mechanism M
        ground O Q
        link crank: O A
        link A B P
        link rocker: Q B
        input phi: crank
        output psi: rocker
        """;

    private const string Geared = """
        mechanism M
        ground O Q
        link crank: O A
        link wheel: Q C
        link A B
        link arm: C B
        gear crank wheel ratio -2
        input phi: crank
        output psi: arm
        sketch O = (0, 0), Q = (4, 0), A = (0, 1), B = (2, 4), C = (4, 1)
        """;

    [Theory]
    [InlineData("KIN001", "2*turn", "2 turn", "such as '*'")]
    [InlineData("KIN001", "ln(rod)", "ln rod", "called as ln(...)")]
    [InlineData("KIN001", "105 deg", "105 degrees", "Write 'deg'.")]
    [InlineData("KIN001", "105 deg", "105° deg", "degree mark once")]
    [InlineData("KIN001", "105 deg", "(100 + 5) deg", "write '*1 deg'", "(100 + 5)*1 deg")]
    [InlineData("KIN001", "105 deg", "7*pi/12 rad", "Radians take no unit", "7*pi/12")]
    [InlineData("KIN001", "= -2", "= -2 mm", "A distance takes no unit")]
    [InlineData("KIN001", "rod: length", "rod", "':' and a kind")]
    [InlineData("KIN001", "A, B) = rod", "A, B) =\nrod", "the line ends")]
    [InlineData("KIN002", "dimension rise", "dimenson rise", "Did you mean 'dimension'?")]
    [InlineData("KIN002", "joint beta", "seek beta", "A mechanism has 'dimension', 'input', 'output' and 'joint'")]
    [InlineData("KIN003", "mechanism M\n", "", "starts with 'mechanism'")]
    [InlineData("KIN003", "link A B", "link A B\nmechanism N", "its own file")]
    [InlineData("KIN004", "phi: angle", "phi: angel", "Did you mean 'angle'?")]
    [InlineData("KIN005", "(crank, turn)", "(carnk, turn)", "Did you mean 'crank'?")]
    [InlineData("KIN005", "= phi + tilt", "= psi + tilt", "Did you mean 'phi'?")]
    [InlineData("KIN005", "link A B", "link A b", "Did you mean 'B'?")]
    [InlineData("KIN005", "ln(rod)", "ln*rod", "called as ln(...)")]
    [InlineData(
        "KIN005",
        "let turn = phi + tilt",
        "let turn = w\nlet w = phi + tilt",
        "before its definition",
        "let w = phi + tilt\nlet turn = w"
    )]
    [InlineData("KIN006", "link A B", "link A B\nlet pi = 3", "is a constant", "link A B\nlet three = 3")]
    [InlineData("KIN006", "mechanism M", "mechanism Sweep", "cannot name a spec")]
    [InlineData("KIN007", "ln(rod)", "log(rod)", "Write ln for the natural")]
    [InlineData("KIN007", "distance(", "distanse(", "Did you mean 'distance'?")]
    [InlineData("KIN007", "2*turn", "turn(2)", "Write '*'", "turn*(2)")]
    [InlineData("KIN008", "(crank, turn)", "(crank)", "takes 2 arguments")]
    [InlineData("KIN009", "dot(A, B)", "A*B", "Use dot or cross")]
    [InlineData("KIN009", "let turn", "point turn", "Use 'let'")]
    [InlineData("KIN009", "dot(A, B)", "dot(A, (s, rise, 0))", "needs a 2D vector", "dot(A, (s, rise))")]
    [InlineData("KIN010", "rise: offset", "rise: length", "Use the kind 'offset'")]
    [InlineData("KIN010", "= -2", "= -rod", "must be a constant")]
    [InlineData("KIN011", "= -2", "= -2/0", "no finite value", "= -2/1")]
    [InlineData("KIN012", "link A B", "link A turn", "not a point")]
    [InlineData("KIN013", "joint beta", "output beta", "other unknowns with 'joint'")]
    [InlineData("KIN013", "output s", "joint s", "Declare one as 'output name: angle'")]
    [InlineData("KIN014", "close beta = 2*turn\n", "", "(beta) is under-constrained: it needs 1 more 'close'")]
    [InlineData("KIN015", "= phi + tilt", "= tilt", "depends on the input 'phi'")]
    [InlineData("KIN024", "link A B", "link A B\nsketch s = 1\nsketch s = 1", "twice", "link A B\nsketch s = 1")]
    [InlineData("KIN101", "crank, rod:", "crank, rod, spare:", "never used")]
    [InlineData("KIN102", "105 deg", "90 + 15", "after each number", "90 deg + 15 deg")]
    public void A_mechanism_is_mended(string code, string sound, string faulty, string says, string? mended = null) =>
        Follow(Slider, code, sound, faulty, says, mended);

    [Theory]
    [InlineData("KIN002", "given r", "dimension r", "with 'given' and 'seek'")]
    [InlineData("KIN013", "seek x", "given x", "Declare one as 'seek name: angle'")]
    [InlineData("KIN019", "x^2 = r", "2*ln(x) = ln(r)", "polynomials in (x)")]
    public void A_module_is_mended(string code, string sound, string faulty, string says) =>
        Follow(Meeting, code, sound, faulty, says, null);

    [Theory]
    [InlineData(Shaper, "KIN002", "ground O Q", "groud O Q", "Did you mean 'ground'?")]
    [InlineData(Shaper, "KIN002", "slide ram", "slid ram", "Did you mean 'slide'?")]
    [InlineData(Shaper, "KIN003", "mechanism M\n", "", "starts with 'mechanism'")]
    [InlineData(Shaper, "KIN003", "link B C", "link B C\nmechanism N", "its own file")]
    [InlineData(Shaper, "KIN005", "C = (40", "c = (40", "Did you mean 'C'?")]
    [InlineData(Shaper, "KIN005", "s: ram", "s: tool", "The links are ground, crank, block, lever, B-C, ram")]
    [InlineData(Shaper, "KIN010", "75 deg", "70 + 5", "after each number", "70 deg + 5 deg")]
    [InlineData(Shaper, "KIN012", "ground O Q", "ground O\nground Q", "all its points on one line")]
    [InlineData(Shaper, "KIN012", "link block: A", "link A", "as in 'link block: B'")]
    [InlineData(Shaper, "KIN013", "input phi: crank\n", "", "such as 'input phi: crank'")]
    [InlineData(
        Shaper,
        "KIN020",
        "link ram: C\nslide block",
        "link ram:\nlink way:\nslide ram on way\nslide block",
        "needs a revolute joint"
    )]
    [InlineData(Shaper, "KIN024", ", C = (40, 34)", "", "lacks C. Sketch every point")]
    [InlineData(Shaper, "KIN024", "C = (40, 34)", "C = (16, 30)", "Move one of its ends")]
    [InlineData(Quadrilateral, "KIN021", "rocker: Q B", "rocker: R S", "a point of one name")]
    [InlineData(Quadrilateral, "KIN022", "link A B P", "link A B\nlink A P\nlink B P", "one link with all their")]
    [InlineData(Quadrilateral, "KIN022", "ground O Q", "ground O Q P", "or remove a joint")]
    [InlineData(Quadrilateral, "KIN023", "link A B P\n", "", "or a link between two points")]
    [InlineData(Quadrilateral, "KIN023", "link A B P", "link A D P", "Add a joint")]
    [InlineData(Quadrilateral, "KIN023", "phi: crank", "phi: crank\ninput chi: A-B", "cannot follow both")]
    [InlineData(Geared, "KIN020", "gear crank wheel", "gear crank A-B", "a third link on which both")]
    [InlineData(Geared, "KIN024", " ratio -2", "", "needs its 'ratio'")]
    public void Links_and_joints_are_mended(
        string spec,
        string code,
        string sound,
        string faulty,
        string says,
        string? mended = null
    ) => Follow(spec, code, sound, faulty, says, mended);

    [Fact]
    public void Two_joints_at_one_place_become_one()
    {
        const string head =
            "mechanism M\nground O Q R\nlink crank: O A\nlink A B\nlink lever: R D\n"
            + "input phi: crank\noutput psi: lever\nsketch O = (0, 0), Q = (4, 0), R = (8, 0)\n"
            + "sketch A = (0, 1), B = (4, 4), D = (8, 7)\n";
        string fault = Faults(head + "link B C Q\nlink C D\nsketch C = (4, 0)");

        Assert.Contains("one name, and have it once on each link and in the sketch", fault);
        Assert.Contains("dimension BD: length = 5\n", Spec.Parse(head + "link B Q\nlink B D").Core);
    }

    [Fact]
    public void A_formula_is_added_to_the_core_of_links_and_joints()
    {
        const string line = "\nmeasure height: offset = B.y";
        using var workspace = new Workspace();
        Assert.Contains("take this line out, and add it to what 'kin derive --format core'", Faults(Shaper + line));

        string core = workspace.Kin("derive", workspace.Write("M.mech", Shaper), "--format", "core").Output;

        Assert.Equal(["height"], Spec.Parse(core + line).Derived!.Model.Measures.TakeLast(1).Select(m => m.Name));
        Assert.Equal(Spec.Parse(Shaper).Derive(), Spec.Parse(core).Derive());
    }

    [Theory]
    [InlineData("e^x", "Write exp(1)", "exp(1)^x", 1.6487212707001282)]
    [InlineData("x(1 + x)", "Write '*'", "x*(1 + x)", 0.75)]
    [InlineData("arcsin(x)", "Did you mean 'asin'?", "asin(x)", Math.PI / 6)]
    [InlineData("PI*x", "Did you mean 'pi'?", "pi*x", Math.PI / 2)]
    [InlineData("Log(200*x)", "log10 for the decimal", "log10(200*x)", 2)]
    [InlineData("sqr(x)", "^2 for the square", "(x)^2", 0.25)]
    [InlineData("sinc(x)", "with pi*u for u", "sin(pi*x)/(pi*x)", 2 / Math.PI)]
    public void A_formula_is_mended(string faulty, string says, string mended, double atHalf)
    {
        Assert.Contains(says, Refusal(faulty));
        Near(atHalf, Formula.Parse(mended, "x").Evaluate(0.5), 1e-15);
    }

    [Theory]
    [InlineData("phi")]
    [InlineData("psi")]
    [InlineData("lb(x)")]
    public void Another_word_is_not_taken_for_a_slip(string text) => Assert.DoesNotContain("you mean", Refusal(text));

    [Fact]
    public void Equally_near_names_are_all_offered() =>
        Assert.EndsWith(
            "Did you mean 'arm1' or 'arm2'?",
            Assert.ThrowsAny<Exception>(() => Formula.Parse("arm", "arm2", "arm1", "farms")).Message
        );

    // The arguments are sums and the call is a divisor, so an equivalent that lacks a bracket fails.
    [Fact]
    public void The_functions_of_other_programs_get_their_equivalents()
    {
        const double u = 0.6,
            above = 1.6,
            v = 0.25;
        (string Names, double Argument, double Value)[] functions =
        [
            ("cot ctg cotan", u, Math.Cos(u) / Math.Sin(u)),
            ("tg", u, Math.Tan(u)),
            ("sec", u, 1 / Math.Cos(u)),
            ("csc cosec", u, 1 / Math.Sin(u)),
            ("acot arccot", u, Math.PI / 2 - Math.Atan(u)),
            ("asec", 2, Math.PI / 3),
            ("acsc", 2, Math.PI / 6),
            ("coth", u, Math.Cosh(u) / Math.Sinh(u)),
            ("sech", u, 1 / Math.Cosh(u)),
            ("csch", u, 1 / Math.Sinh(u)),
            ("asinh arsinh", u, Math.Asinh(u)),
            ("acosh arcosh", above, Math.Acosh(above)),
            ("atanh artanh", u, Math.Atanh(u)),
            ("sind", 30, 0.5),
            ("cosd", 60, 0.5),
            ("tand", 45, 1),
            ("asind", 0.5, 30),
            ("acosd", 0.5, 60),
            ("atand", 1, 45),
            ("atan2d", v, 45),
            ("lg", 100, 2),
            ("log2", 8, 3),
            ("log1p", u, Math.Log(above)),
            ("exp2", 3, 8),
            ("pow", 16, 2),
            ("sign", -3, -1),
        ];
        var cases = functions.SelectMany(row => row.Names.Split(' '), (row, name) => (name, row.Argument, row.Value));
        Assert.Equal(Kinematics.Symbolic.Model.Functions.Equivalents.Count, cases.Count());
        foreach (var (name, argument, value) in cases)
        {
            string offer = Refusal($"{name}(x)").Split("write ")[1].TrimEnd('.');
            string mended = "1/" + offer.Replace("u", "x - 1").Replace("v", "y - 1");
            Near(1 / value, Formula.Parse(mended, "x", "y").Evaluate(argument + 1, v + 1), 1e-12);
        }
    }

    private static string Refusal(string formula) =>
        Assert.ThrowsAny<Exception>(() => Formula.Parse(formula, "x")).Message;

    private static string Faults(string spec) => string.Join('\n', Solver.Compile(spec, "Specs").Diagnostics);

    /// <summary>Without a mended text, following the advice gives the sound text itself.</summary>
    private static void Follow(string spec, string code, string sound, string faulty, string says, string? mended)
    {
        spec = spec.ReplaceLineEndings("\n");
        Assert.Contains(sound, spec);
        string faults = Faults(spec.Replace(sound, faulty));
        Assert.True(faults.Split('\n').Any(fault => fault.Contains(code) && fault.Contains(says)), faults);

        var (expected, actual) = (Spec.Parse(spec), Spec.Parse(spec.Replace(sound, mended ?? sound)));
        Assert.Empty(actual.Diagnostics);
        Assert.Equal(expected.Derive(), actual.Derive());
        Assert.Equal(Defaults(expected), Defaults(actual));
    }

    private static IEnumerable<double> Defaults(Spec spec) =>
        spec.Derived!.Model.Dimensions.Select(dimension => Math.Round(dimension.Default ?? 0, 12));
}
