using System.Reflection;

namespace Kinematics.Tests.Compatibility;

/// <summary>
/// Users' libraries hold what the generator of 0.1.0 wrote. The files in generated-0.1.0 are such code, each with its
/// spec at its head, and are never edited. They are compiled here as a library that sees only the runtime's public API.
/// </summary>
public class ReleasedSolverTests
{
    private const double Crank = 1;
    private const double Rod = 3;
    private const double Eccentricity = 0.3;

    private static readonly Assembly Library = Compiler.Load(
        Compiler.Project([
            .. Directory
                .GetFiles(Path.Join(Repository, "tests/Kinematics.Tests/Compatibility/generated-0.1.0"))
                .Select(File.ReadAllText),
            """
            using System.Collections.Generic;
            using Kinematics;
            using Released;

            public static class User
            {
                public static void Evenly(double first, double step, double[] outputs, VectorWidth width) =>
                    new Slider(1, 3).SweepEvenly(first, step, outputs, 0, width);

                public static void Gradient(double[] inputs, double[] rows, VectorWidth width) =>
                    new Slider(1, 3).SweepGradient(inputs, rows, 0, width);

                public static void Pairs(double[] inputs, double[] lifts, double[] outputs, VectorWidth width) =>
                    new Lifted(1, 3).SweepPairs(inputs, lifts, outputs, 0, width);

                public static void Held(double[] inputs, double lift, double[] outputs, VectorWidth width) =>
                    new Lifted(1, 3) { SecondInput = lift }.Sweep(inputs, outputs, 0, width);

                public static void Crossings(List<double> coordinates)
                {
                    foreach (var point in new Crossing(3, 4, 5).Solve())
                    {
                        coordinates.AddRange([point.X, point.Y]);
                    }
                }
            }
            """,
        ])
    );

    private static readonly double[] Inputs = Spaced(0, 3.6, 37);

    [Fact]
    public void A_closed_form_sweeps_at_every_width()
    {
        double[] outputs = new double[Inputs.Length];
        double[] rows = new double[4 * Inputs.Length];
        foreach (var width in Widths)
        {
            Use("Evenly", 0.0, 0.1, outputs, width);
            Use("Gradient", Inputs, rows, width);
            Assert.All(Inputs, (phi, i) =>
            {
                double byRod = Rod / (Travel(phi) - Crank * Math.Cos(phi));
                Near(Travel(phi), outputs[i], 1e-12);
                Near(Travel(phi), rows[i], 1e-12);
                Near(byRod, rows[3 * Inputs.Length + i], 1e-12);
            });
        }
    }

    [Fact]
    public void A_second_input_moves_or_is_held()
    {
        double[] lifts = Spaced(-1, 1, Inputs.Length);
        double[] outputs = new double[Inputs.Length];
        foreach (var width in Widths)
        {
            Use("Pairs", Inputs, lifts, outputs, width);
            Assert.All(Inputs, (phi, i) => Near(Travel(phi, lifts[i]), outputs[i], 1e-12));
            Use("Held", Inputs, 0.5, outputs, width);
            Assert.All(Inputs, (phi, i) => Near(Travel(phi, 0.5), outputs[i], 1e-12));
        }
    }

    [Fact]
    public void Newtons_method_sweeps_at_every_width() => Assert.All(Widths, width =>
        {
            double[] outputs = Released("Orbit").Accept(new Sweeping([Eccentricity], width));
            Assert.All(Inputs, (mean, i) => Near(Anomaly(mean), outputs[i], 1e-11));
        });

    // Triangles with sides of 3, 4 and 5.
    [Fact]
    public void A_module_has_both_its_solutions()
    {
        var coordinates = new List<double>();
        Use("Crossings", coordinates);

        Assert.Equal([-2.4, 1.8, 1.8, 2.4], coordinates.Select(value => Math.Round(value, 10)).Order());
    }

    [Fact]
    public void An_analysis_has_the_textbook_rates()
    {
        var outerDeadCentre = Released("Slider").Accept(new Tracing([Crank, Rod], near: Crank + Rod));
        var perihelion = Released("Orbit").Accept(new Tracing([Eccentricity], near: 0));

        Near(Crank + Rod, outerDeadCentre.Value, 1e-12);
        Near(-Crank * (1 + Crank / Rod), outerDeadCentre.Acceleration, 1e-10);
        Near(1 / (1 - Eccentricity), perihelion.Velocity, 1e-10);
    }

    [Fact]
    public void A_synthesis_recovers_the_linkage_that_made_its_target()
    {
        const double first = 0.3;
        const double last = 2.5;
        static FunctionTask Following(Func<double, double> output) =>
            new()
            {
                Target = Target.FromFunction(output, first, last),
                InputStart = first,
                InputRange = last - first,
                OutputRange = output(last) - output(first),
            };

        // For two inputs, the output's range is its spread over the four corners.
        double[] corners = [Travel(first, 0), Travel(first, 1), Travel(last, 0), Travel(last, 1)];
        var lifting = Following(phi => Travel(phi)) with
        {
            Target = Target.FromSurface(Travel, (first, last), (0, 1)),
            SecondInputStart = 0,
            SecondInputRange = 1,
            OutputRange = corners.Max() - corners.Min(),
        };

        var slider = Released("Slider").Accept(new Fitting(Following(phi => Travel(phi))));
        var lifted = Released("Lifted").Accept(new Fitting(lifting));
        var orbit = Released("Orbit").Accept(new Fitting(Following(Anomaly)));

        Assert.All([slider, lifted], design => Near(Crank, design.Dimensions["crank"], 1e-5));
        Assert.All([slider, lifted], design => Near(Rod, design.Dimensions["rod"], 1e-5));
        Near(Eccentricity, orbit.Dimensions["eccentricity"], 1e-6);
    }

    private static double Travel(double phi, double lift = 0) =>
        Crank * Math.Cos(phi) + Math.Sqrt(Rod * Rod - Math.Pow(Crank * Math.Sin(phi) - lift, 2));

    // Each round shrinks the error by the eccentricity at least.
    private static double Anomaly(double mean) =>
        Enumerable.Range(0, 40).Aggregate(mean, (anomaly, _) => mean + Eccentricity * Math.Sin(anomaly));

    private static MechanismType Released(string name) => Compiler.TypeOf(Library.GetType($"Released.{name}")!);

    private static void Use(string method, params object[] arguments) =>
        Library.GetType("User")!.GetMethod(method)!.Invoke(null, arguments);

    private sealed class Sweeping(double[] dimensions, VectorWidth width) : IMechanismVisitor<double[]>
    {
        public double[] Visit<T>()
            where T : struct, IMechanism<T>
        {
            double[] outputs = new double[Inputs.Length];
            T.FromDimensions(dimensions).Sweep(Inputs, outputs, 0, width);
            return outputs;
        }
    }

    /// <summary>Gives the output at the input 0.</summary>
    private sealed class Tracing(double[] dimensions, double near) : IMechanismVisitor<Jet>
    {
        public Jet Visit<T>()
            where T : struct, IMechanism<T>
        {
            string output = T.Info.Output.Name;
            var assembly = new Dictionary<string, double> { [output] = near };
            var task = new AnalysisTask
            {
                Range = 1,
                Steps = 4,
                Assembly = assembly,
            };
            return Analysis.Trace(T.FromDimensions(dimensions), task)[0].Trace[output][0];
        }
    }

    private sealed class Fitting(FunctionTask task) : IMechanismVisitor<FunctionDesign>
    {
        public FunctionDesign Visit<T>()
            where T : struct, IMechanism<T> => FunctionSynthesis.LeastSquares<T>(task, new() { Effort = 0.25 })[0];
    }
}
