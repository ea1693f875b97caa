using Kinematics.Symbolic;
using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Derivation;
using Kinematics.Symbolic.Diagnostics;
using Kinematics.Symbolic.Lowering;
using Kinematics.Symbolic.Model;
using Kinematics.Symbolic.Syntax;
using Kinematics.Symbolic.Topology;

namespace Kinematics.Tests.Symbolic;

/// <summary>
/// Only binding limits the number of inputs and outputs. These tests go past it to the passes that follow.
/// </summary>
public class PortTests
{
    private const string Machine = """
        mechanism Machine
        dimension a: length
        input p, q, r: offset
        output u, v: offset
        close a*u = p + 2*q
        close v^2 = u*r
        """;

    private const string FourBarOfLinks = """
        mechanism M
        ground O Q
        link crank: O A
        link coupler: A B
        link rocker: Q B
        input phi: crank
        output psi: rocker
        """;

    [Fact]
    public void A_spec_has_two_inputs_and_one_output_at_most()
    {
        static IEnumerable<string> Faults(string text) => Spec.Parse(text).Diagnostics.Select(fault => $"{fault}");
        const string ofLinks = "error KIN013: A mechanism has one or two inputs, and one output.";

        Assert.Equal(
            [
                "(3,13): error KIN013: A mechanism has one input or two.",
                "(4,11): error KIN013: A mechanism has one output. Declare other unknowns with 'joint'.",
            ],
            Faults(Machine)
        );
        Assert.Equal([$"(8,1): {ofLinks}"], Faults(FourBarOfLinks + "\noutput theta: coupler"));
        Assert.Equal([$"(9,1): {ofLinks}"], Faults(FourBarOfLinks + "\ninput x: coupler\ninput y: rocker"));
    }

    [Fact]
    public void Three_inputs_drive_two_outputs()
    {
        var kernels = KernelsOf(Machine);
        var held = new Dictionary<string, double>
        {
            ["a"] = 2,
            ["q"] = 3.5,
            ["r"] = 9,
        };

        // u = (p + 2 q)/a = 4, and v = √(u r) = 6.
        Assert.Equal([4, 6], Run(kernels.Sweep!, held, 1, 3.5, 9));
        Assert.Equal([4, 6], Run(kernels.Assemble!, held, 1));

        // Each is followed by its derivatives by p, a, q and r. Those of v are r/2v = 3/4 of u's, but for u/2v by r.
        double[] expected = [4, 0.5, -2, 1, 0, 6, 0.375, -1.5, 0.75, 1.0 / 3];
        double[] rows = Run(kernels.Linearize, held, 1, 4, 6);
        Assert.All(expected, (value, row) => Near(value, rows[row], 1e-14));
    }

    [Fact]
    public void No_output_has_a_value_where_another_does_not_close()
    {
        var held = new Dictionary<string, double> { ["a"] = 2 };

        Assert.Equal([double.NaN, double.NaN], Run(KernelsOf(Machine).Sweep!, held, 1, 3.5, -9));
    }

    [Fact]
    public void Two_links_of_a_graph_can_be_outputs()
    {
        var graph = GraphReader.Read(FourBarOfLinks);
        graph.Outputs.Add(new("theta", graph.Links.Single(link => link.Name == "coupler"), null, SourceSpan.Start));

        var model = Bound(CoreWriter.Lower(graph));
        var differences = model.Closures.Select(closure => ("", closure.Difference));
        var closures = Lowerer.Lower(model.Variables.Exprs(), differences);

        // The loop of a four-bar closes at these angles, and is open where one of them is changed.
        var lengths = new Dictionary<string, double>
        {
            ["crank"] = 1,
            ["coupler"] = 3.5,
            ["rocker"] = 3,
            ["ground"] = 4,
        };
        double psi = ByHand.FourBar(1, 3.5, 3, 4, 0.8, 0);
        double theta = Math.Atan2(3 * Math.Sin(psi) - Math.Sin(0.8), 4 + 3 * Math.Cos(psi) - Math.Cos(0.8));
        Assert.Equal(["phi", "psi", "theta"], model.Variables.Select(variable => variable.Name));
        Assert.Equal(2, model.Outputs.Count);
        Assert.All(Run(closures, lengths, 0.8, psi, theta), gap => Near(0, gap, 1e-14));
        Assert.Contains(Run(closures, lengths, 0.8, psi, theta + 0.1), gap => Math.Abs(gap) > 0.1);
    }

    private static MechanismModel Bound(string text)
    {
        var model = new MechanismModel(CancellationToken.None);
        var diagnostics = new DiagnosticList();
        new SpecBinder(model, diagnostics).Bind(SpecParser.Parse(text, diagnostics));
        Assert.All(diagnostics.InTextOrder(), fault => Assert.Equal(Rule.Variables, fault.Rule));
        return model;
    }

    private static MotionKernels KernelsOf(string text) => new(DerivedMechanism.From(Bound(text)));

    private static double[] Run(StraightLineProgram program, Dictionary<string, double> held, params double[] inputs) =>
        Interpreter.Run(program, inputs, symbol => symbol.Role == Role.Sign ? 1 : held[symbol.Name]);
}
