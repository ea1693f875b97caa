using Kinematics.Symbolic;
using Kinematics.Symbolic.Diagnostics;

namespace Kinematics.Tests.Symbolic;

public class DiagnosticTests
{
    private const string Head =
        "mechanism M\ndimension crank, rod: length\ninput phi: angle\noutput s: offset\npoint A = polar(crank, phi)\n";
    private const string Closure = "close distance(A, (s, 0)) = rod\n";

    [Theory]
    [InlineData("let x = (1 + 2", "KIN001", 15, "Expected ')'")]
    [InlineData("let x = 2 crank", "KIN001", 11, "operator")]
    [InlineData("let x = 1 $ 2", "KIN001", 11, "'$'")]
    [InlineData("dimension e", "KIN001", 12, "kind")]
    [InlineData("dimenson e: offset", "KIN002", 1, "Did you mean 'dimension'?")]
    [InlineData("mechanism N", "KIN003", 1, "one mechanism")]
    [InlineData("dimension e: ofset", "KIN004", 14, "Did you mean 'offset'?")]
    [InlineData("let x = 2*carnk", "KIN005", 11, "Did you mean 'crank'?")]
    [InlineData("let x = x + 1", "KIN005", 9, "before its definition")]
    [InlineData("link A a", "KIN005", 8, "Did you mean 'A'?")]
    [InlineData("let rod = 1", "KIN006", 5, "line 2")]
    [InlineData("let pi = 3", "KIN006", 5, "constant")]
    [InlineData("let x = log(rod)", "KIN007", 9, "ambiguous")]
    [InlineData("let x = distanse(A, A)", "KIN007", 9, "Did you mean 'distance'?")]
    [InlineData("let x = polar(1)", "KIN008", 9, "2 arguments")]
    [InlineData("let x = A + 1", "KIN009", 11, "2D vector and a scalar")]
    [InlineData("let x = A*A", "KIN009", 10, "dot or cross")]
    [InlineData("let x = A.z", "KIN009", 11, "no component")]
    [InlineData("let x = dot(A, (1, 2, 3))", "KIN009", 16, "3D")]
    [InlineData("point B = 3", "KIN009", 11, "let")]
    [InlineData("dimension e: length = -1", "KIN010", 23, "positive")]
    [InlineData("dimension e: length = rod", "KIN010", 23, "constant")]
    [InlineData("let x = rod/0", "KIN011", 9, "finite")]
    [InlineData("let x = 1 + sqrt(-1)", "KIN011", 13, "finite")]
    [InlineData("let x = 9^9^9", "KIN011", 9, "finite")]
    [InlineData("link A", "KIN012", 1, "two or more")]
    [InlineData("link A rod", "KIN012", 8, "not a point")]
    [InlineData("output t: offset", "KIN013", 8, "joint")]
    [InlineData(
        "joint t: angle",
        "KIN014",
        7,
        "Too few closures: 1 for 2 unknowns. The group (t) is under-constrained"
    )]
    [InlineData("given g: length", "KIN002", 1, "module")]
    [InlineData("close s = 1", "KIN014", 7, "The group (s) is over-constrained: it has 2 closures, on lines 6, 7")]
    [InlineData("dimension spare: length", "KIN101", 11, "spare")]
    public void A_fault_has_one_diagnostic_at_its_place(string line, string code, int column, string says)
    {
        var diagnostic = Assert.Single(Spec.Parse(Head + Closure + line).Diagnostics);

        Assert.Equal((code, 7, column), (diagnostic.Code, diagnostic.Line, diagnostic.Column));
        Assert.Contains(says, diagnostic.Message);
    }

    [Theory]
    [InlineData("", "KIN003")]
    [InlineData(Head, "KIN014")]
    [InlineData(Head + "close s*(sin(phi)^2 + cos(phi)^2) = s + rod", "KIN015")]
    [InlineData(Head + "close s = rod", "KIN015")]
    [InlineData(Head + "close s/(sin(phi)^2 + cos(phi)^2 - 1) = rod", "KIN011")]
    [InlineData(Head + "dimension tilt: angle = 70\nclose distance(A, (s, tilt)) = rod", "KIN102")]
    public void Faults_of_the_whole_spec_are_found(string text, string code) =>
        Assert.Equal(code, Assert.Single(Spec.Parse(text).Diagnostics).Code);

    [Fact]
    public void The_right_count_of_closures_in_the_wrong_places_names_both_groups() =>
        Assert.Matches(
            @"group \(s\) is over-constrained.*group \(t, u\) is under-constrained",
            Assert
                .Single(Spec.Parse(Head + Closure + "joint t, u: angle\nclose s = crank\nclose t = u + s").Diagnostics)
                .Message
        );

    [Fact]
    public void Every_faulty_line_is_reported_but_not_the_uses_of_what_it_declares()
    {
        var spec = Spec.Parse(Head + "let x = nothing\nlet y = x + 1\nlet z = (\nclose s = y + z + missing\nlink A Q");

        Assert.Equal([6, 8, 10], spec.Diagnostics.Select(d => d.Line));
        Assert.False(spec.IsValid);
        Assert.Throws<InvalidOperationException>(() => spec.Derive());
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("sin(", ")")]
    [InlineData("1^", "")]
    public void Deep_nesting_is_refused_without_overflowing_the_stack(string open, string close)
    {
        string deep =
            string.Concat(Enumerable.Repeat(open, 30_000)) + "phi" + string.Concat(Enumerable.Repeat(close, 30_000));

        Assert.Contains("nested", Assert.Single(Spec.Parse($"{Head}close s = {deep}").Diagnostics).Message);
    }

    [Fact]
    public void A_closure_too_large_to_expand_falls_back_to_Newton()
    {
        string doubling = string.Concat(
            Enumerable.Range(0, 60).Select(k => $"let x{k + 1} = x{k}*x{k} + x{k}*crank + rod\n")
        );
        var spec = Spec.Parse($"{Head}let x0 = s + sin(phi)\n{doubling}close x60 = 1");

        Assert.Contains("too large to expand", spec.Derive());
    }

    [Fact]
    public void Line_ends_and_a_byte_order_mark_change_nothing() =>
        Assert.Equal(
            Spec.Parse(Head + Closure).Derive(),
            Spec.Parse("\uFEFF" + (Head + Closure).ReplaceLineEndings("\r\n")).Derive()
        );

    [Fact]
    public void The_manual_lists_every_diagnostic()
    {
        var rows = File.ReadLines(Path.Join(Repository, "docs", "diagnostics.md"))
            .Where(line => line.StartsWith("| KIN", StringComparison.Ordinal));

        Assert.Equal(
            Rule.All.Select(rule => $"| {rule.Code} | {(rule.IsError ? "error" : "warning")} | {rule.Title} |"),
            rows.Select(row => string.Join('|', row.Split('|')[..4]) + "|")
        );
    }
}
