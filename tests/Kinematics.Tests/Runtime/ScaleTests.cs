using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;

namespace Kinematics.Tests.Runtime;

/// <summary>
/// A linkage is the same in any unit, about any origin, and whether its lengths are literals or dimensions.
/// In the specs here, [400] is a length, and [x 1000] is a place along an axis.
/// </summary>
public sealed partial class ScaleTests : IClassFixture<ScaleTests.Variants>
{
    private static readonly Dictionary<string, Example> Examples = new()
    {
        // By the law of cosines, B is (1455.7934, 657.4590) or (1009.8261, -799.9397) at 30°.
        ["Coordinates"] = new(
            2,
            30 * Deg,
            Math.Tau,
            """
            input phi: angle
            output x: offset
            joint y: offset
            point A = ([x 0], [y 0]) + polar([400], phi)
            point B = (x, y)
            close distance(A, B) = [1200]
            close distance(([x 1000], [y 0]), B) = [800]
            """
        ),

        // The rod and the crank stretch out at s = sqrt(1000² - 120²), where the motion ends.
        ["Pushed"] = new(
            2,
            600,
            500,
            """
            input x: offset
            output psi: angle
            close distance((x, [y 120]), ([x 0], [y 0]) + polar([300], psi)) = [700]
            """
        ),

        // Three spheres meet in two points.
        ["Rods"] = new(
            2,
            0,
            40,
            """
            input lift: offset
            output x: offset
            joint y, z: offset
            point T = (x, y, z)
            close distance(([x 0], [y 900], [z 200] + lift), T) = [195]
            close distance(([x -25], [y 750], [z 500]), T) = [290]
            close distance(([x 50], [y 200], [z 250]), T) = [609]
            """
        ),

        ["Wishbone"] = new(
            2,
            0,
            20 * Deg,
            """
            input swing: angle
            output x: offset
            joint y, z: offset
            point L = ([x 0], [y 300], [z 150]) + [400]*(0, cos(swing), sin(swing))
            point U = (x, y, z)
            close distance(L, U) = [310]
            close distance(([x -120], [y 400], [z 430]), U) = [290]
            close distance(([x 130], [y 400], [z 420]), U) = [300]
            """
        ),

        ["Loop"] = new(
            2,
            10 * Deg,
            Math.Tau,
            """
            input phi: angle
            output x: offset
            joint theta: angle
            close ([x 0], [y 0]) + polar([150], phi) + polar([420], theta) = (x, [y 60])
            """
        ),

        // The rod is as long as the crank, so the two assemblies cross at 90° and at 270°.
        ["Folding"] = new(
            2,
            10 * Deg,
            Math.Tau,
            """
            input phi: angle
            output x: offset
            close distance(([x 0], [y 0]) + polar([250], phi), (x, [y 0])) = [250]
            """
        ),

        ["Cylinder"] = new(
            2,
            700,
            900,
            """
            input stroke: length
            output lift: angle
            close distance(([x 500], [y -200]), ([x 0], [y 0]) + polar([900], lift)) = stroke
            """
        ),

        // A shallow cam, whose slide is far longer than its lift.
        ["Wave"] = new(
            1,
            0,
            15000,
            """
            input x: offset
            output y: offset
            close y - [y 0] = [3]*sin(2*pi*(x - [x 0])/[10000])
            """
        ),

        // Not polynomial, so its assemblies come from guesses: a string that runs through the slider's eye.
        ["Cord"] = new(
            2,
            20 * Deg,
            100 * Deg,
            """
            input phi: angle
            output x: offset
            let eye = (x, [y 0])
            close distance(([x 0], [y 300]) + polar([100], phi), eye) + distance(eye, ([x 200], [y -150])) = [1100]
            """
        ),
    };

    private readonly Variants variants;

    public ScaleTests(Variants variants) => this.variants = variants;

    public static TheoryData<string> Names => [.. Examples.Keys];

    /// <summary>Units from 1e-6 to 1e6, and origins up to some thousand sizes away.</summary>
    private static Gen<Drawing> Drawings =>
        Gen.Select(Uniform(-6, 6), Uniform(-1, 1).Array[3], Uniform(2, 6.5))
            .Select(
                (power, way, far) =>
                    new Drawing(
                        Math.Pow(10, power),
                        Array.ConvertAll(way, part => Math.Round(part * Math.Pow(10, far)))
                    )
            );

    [Theory]
    [MemberData(nameof(Names))]
    public void Unit_origin_and_literals_change_no_assembly_angle_clearance_or_verdict(string name)
    {
        var example = Examples[name];
        var reference = variants.Named(name).Accept(new Tracing(example, Drawing.Plain, isNamed: true));
        Assert.Equal(example.Assemblies, reference.Count);

        Drawings.ForAll(12, drawing =>
            AssertAlike(reference, variants.Named(name).Accept(new Tracing(example, drawing, isNamed: true)), drawing)
        );
        foreach (var (drawing, type) in variants.Literal(name))
        {
            AssertAlike(reference, type.Accept(new Tracing(example, drawing, isNamed: false)), drawing);
        }
    }

    [Fact]
    public void The_reference_has_the_poses_and_limits_derived_by_hand()
    {
        IReadOnlyList<Motion> Trace(string name) =>
            variants.Named(name).Accept(new Tracing(Examples[name], Drawing.Plain, isNamed: true));

        var crankRocker = Trace("Coordinates");
        Near(1009.8261, crankRocker[0].Start["x"], 1e-4);
        Near(-799.9397, crankRocker[0].Start["y"], 1e-4);
        Near(1455.7934, crankRocker[1].Start["x"], 1e-4);
        Near(657.4590, crankRocker[1].Start["y"], 1e-4);
        Assert.All(Trace("Pushed"), motion => Near(Math.Sqrt(1000 * 1000 - 120 * 120), motion.StopsAt!.Value, 1e-5));
        Assert.All(Trace("Folding"), motion =>
            Assert.Equal(2, motion.Defects.Count(defect => defect.Kind == DefectKind.ChangePoint))
        );
    }

    // With D = s - crank cos φ, the gradient has the size for s and crank sin φ for φ. At 90°, D is the root of 3² - 0.8².
    [Fact]
    public void A_slider_crank_counts_in_the_root_mean_square_of_its_lengths()
    {
        var motion = Analysis.Trace(
            new SliderCrank(1, 3, 0.2),
            new AnalysisTask
            {
                Start = 90 * Deg,
                Range = 0,
                Steps = 0,
            }
        )[0];

        Near(Math.Atan(Math.Sqrt(9 - 0.64) / Math.Sqrt((1 + 9 + 0.04) / 3 + 1)), motion.Clearance, 1e-12);
    }

    [Fact]
    public void A_search_finds_the_same_design_in_any_unit_and_about_any_origin()
    {
        foreach (var (drawing, type) in variants.Literal(Variants.Searched))
        {
            var design = type.Accept(new Searching(drawing));

            Near(420, design.Dimensions["rod"] / drawing.Unit, 1e-4);
            Near(60, drawing.Undo("y", design.Dimensions["rail"]), 1e-4);
            Near(0, design.MaxError / drawing.Unit, 1e-5);
        }
    }

    // A four-bar's function depends on its proportions alone, so every box for its pivots allows the same least error.
    [Theory]
    [InlineData(0)]
    [InlineData(50_000)]
    public void Bounds_on_pivots_far_from_the_origin_count_by_their_width(double place)
    {
        var task = new FunctionTask
        {
            Target = Target.FromFunction(Math.Log10, 1, 2),
            InputRange = 60 * Deg,
            OutputRange = 60 * Deg,
        };
        var box = new Bounds(place - 100, place + 100);
        var boxed = task with
        {
            Dimensions = new Dictionary<string, Bounds> { ["ox"] = box, ["qx"] = box },
        };
        double least = FunctionSynthesis.Minimax<FourBar>(task)[0].MaxError;

        Near(least, variants.Named("Pivots").Accept(new Minimising(boxed)).MaxError, 0.02 * least);
    }

    [Fact]
    public void A_module_has_both_its_solutions_in_any_unit_and_about_any_origin()
    {
        foreach (var (drawing, module) in variants.Modules)
        {
            var solutions = (
                (System.Collections.IEnumerable)
                    module.GetMethod("Solve")!.Invoke(Activator.CreateInstance(module), null)!
            ).Cast<object>();
            var ys = solutions
                .Select(solution => drawing.Undo("y", (double)solution.GetType().GetProperty("Y")!.GetValue(solution)!))
                .Order()
                .ToList();

            // Two triangles with sides of 300, 400 and 500.
            Assert.Equal(2, ys.Count);
            Near(-240, ys[0], 1e-3);
            Near(240, ys[1], 1e-3);
        }
    }

    // Release 0.1.0 generated no extent, and libraries hold such code.
    [Fact]
    public void Code_without_an_extent_counts_in_its_declared_dimensions()
    {
        string source = Generators.Solver.Compile(SliderCrank.Info.Spec, "Acme").Source!;
        string older = ExtentMembers().Replace(source, "");
        var type = Compiler.TypeOf(Compiler.Load(Compiler.Project(older)).GetType("Acme.SliderCrank")!);
        var example = new Example(2, 90 * Deg, 1, "[1000] [3000] [y 200]");

        var motions = type.Accept(new Tracing(example, Drawing.Plain, isNamed: true));

        Assert.False(type.Info.Kernels.HasExtent);
        Assert.Equal(2, motions.Count);
        Assert.All(motions, motion => Near(Math.Sqrt(3000 * 3000 - 800 * 800), Math.Abs(motion.Start["s"]), 1e-9));
    }

    [GeneratedRegex(@"HasExtent = true,|void \S+IPolynomials\.Extent\([^;]*;")]
    private static partial Regex ExtentMembers();

    private static void AssertAlike(IReadOnlyList<Motion> reference, IReadOnlyList<Motion> motions, Drawing drawing)
    {
        Assert.Equal(reference.Count, motions.Count);
        foreach (var (expected, motion) in reference.Zip(motions))
        {
            var input = motion.Mechanism.Input;
            double InReference(Quantity variable, double value) =>
                variable.IsDistance ? drawing.Undo(variable.Name, value) : value;

            Assert.Equal((expected.Assembly, expected.Circuit), (motion.Assembly, motion.Circuit));
            Assert.Equal(expected.Defects.Select(defect => defect.Kind), motion.Defects.Select(defect => defect.Kind));
            Assert.Equal(expected.Warnings.Count, motion.Warnings.Count);
            Near(expected.Clearance, motion.Clearance, 1e-7);
            Near(expected.Travel.Last, InReference(input, motion.Travel.Last), input.IsDistance ? 1e-4 : 1e-7);
            foreach (var variable in motion.Mechanism.Variables)
            {
                Assert.Equal(expected.Trace[variable.Name].Count, motion.Trace[variable.Name].Count);
                foreach (var (wanted, found) in expected.Trace[variable.Name].Zip(motion.Trace[variable.Name]))
                {
                    Near(wanted.Value, InReference(variable, found.Value), variable.IsDistance ? 1e-4 : 1e-7);
                }
            }
        }
    }

    [GeneratedRegex(@"\[(?:([xyz]) )?(-?\d+)\]")]
    private static partial Regex Distance();

    /// <summary>All specs, compiled once: with dimensions, and with literals in some drawings.</summary>
    public sealed class Variants
    {
        internal const string Searched = "Searched";

        private const string SearchedBody = """
            dimension rod: length
            dimension rail: offset
            input phi: angle
            output x: offset
            close distance(([x 0], [y 0]) + polar([150], phi), (x, rail)) = rod
            """;

        private const string PivotsBody = """
            dimension crank, coupler, rocker: length
            dimension ox, qx: offset
            input phi: angle
            output psi: angle
            close distance((ox, 0) + polar(crank, phi), (qx, 0) + polar(rocker, psi)) = coupler
            """;

        private const string ModuleBody = """
            seek x, y: offset
            close distance(([x 0], [y 0]), (x, y)) = [300]
            close distance(([x 500], [y 0]), (x, y)) = [400]
            """;

        private static readonly Drawing[] Fixed = [new(1e-6, [0, 0, 0]), new(1e6, [2e5, -9e5, 4e5])];

        private readonly System.Reflection.Assembly assembly;
        private readonly Drawing[] drawings = [.. Fixed, .. Drawings.Cases(1)];

        public Variants()
        {
            static SpecFile File(string header, string name, string body) =>
                new($"{name}.mech", $"{header} {name}\n{body}");
            IEnumerable<SpecFile> Literals(string header, string name, string body) =>
                drawings.Select((drawing, k) => File(header, $"{name}{k}", drawing.Written(body)));

            assembly = Compiler.Build([
                .. Examples.Select(example => File("mechanism", example.Key, WithDimensions(example.Value.Body))),
                .. Examples.SelectMany(example => Literals("mechanism", example.Key, example.Value.Body)),
                .. Literals("mechanism", Searched, SearchedBody),
                File("mechanism", "Pivots", PivotsBody),
                .. Literals("module", "Circles", ModuleBody),
            ]);
        }

        internal IEnumerable<(Drawing Drawing, Type Module)> Modules =>
            drawings.Select((drawing, k) => (drawing, Struct($"Circles{k}")));

        internal MechanismType Named(string name) => Compiler.TypeOf(Struct(name));

        internal IEnumerable<(Drawing Drawing, MechanismType Type)> Literal(string name) =>
            drawings.Select((drawing, k) => (drawing, Named($"{name}{k}")));

        private static string WithDimensions(string body)
        {
            var kinds = Distance().Matches(body).Select(match => match.Groups[1].Success ? "offset" : "length");
            int next = 0;
            return string.Concat(kinds.Select((kind, k) => $"dimension d{k}: {kind}\n"))
                + Distance().Replace(body, _ => $"d{next++}");
        }

        private Type Struct(string name) => assembly.GetType($"Acme.{name}")!;
    }

    /// <summary>A choice of the unit, and of the origin in the reference's unit. Variables x, y and z are places too.</summary>
    internal sealed record Drawing(double Unit, double[] Origin)
    {
        public static Drawing Plain { get; } = new(1, [0, 0, 0]);

        public double Apply(string name, double value) => Unit * (value + Shift(name));

        public double Undo(string name, double value) => value / Unit - Shift(name);

        public double Apply(Match distance) =>
            Apply(distance.Groups[1].Value, double.Parse(distance.Groups[2].Value, CultureInfo.InvariantCulture));

        public string Written(string body) =>
            Distance().Replace(body, distance => FormattableString.Invariant($"({Apply(distance):R})"));

        public override string ToString() =>
            FormattableString.Invariant($"a unit of {Unit:R} and the origin {string.Join(", ", Origin)}");

        private double Shift(string name) => name is "x" or "y" or "z" ? Origin[name[0] - 'x'] : 0;
    }

    private sealed record Example(int Assemblies, double Start, double Range, string Body);

    private sealed class Tracing(Example example, Drawing drawing, bool isNamed)
        : IMechanismVisitor<IReadOnlyList<Motion>>
    {
        public IReadOnlyList<Motion> Visit<T>()
            where T : struct, IMechanism<T>
        {
            var linkage = T.FromDimensions(isNamed ? [.. Distance().Matches(example.Body).Select(drawing.Apply)] : []);
            bool slides = T.Info.Input.IsDistance;
            return Analysis.Trace(
                linkage,
                new AnalysisTask
                {
                    Start = slides ? drawing.Apply(T.Info.Input.Name, example.Start) : example.Start,
                    Range = slides ? drawing.Unit * example.Range : example.Range,
                    Steps = 7,
                }
            );
        }
    }

    private sealed class Minimising(FunctionTask task) : IMechanismVisitor<FunctionDesign>
    {
        public FunctionDesign Visit<T>()
            where T : struct, IMechanism<T> => FunctionSynthesis.Minimax<T>(task)[0];
    }

    /// <summary>The task that a rod of 420 on a rail at 60 meets exactly, by Pythagoras.</summary>
    private sealed class Searching(Drawing drawing) : IMechanismVisitor<FunctionDesign>
    {
        public FunctionDesign Visit<T>()
            where T : struct, IMechanism<T>
        {
            static double Slide(double phi) =>
                150 * Math.Cos(phi) + Math.Sqrt(420 * 420 - Math.Pow(150 * Math.Sin(phi) - 60, 2));
            var task = new FunctionTask
            {
                Target = Target.FromFunction(Slide, 1, 2.5),
                InputStart = 1,
                InputRange = 1.5,
                OutputRange = drawing.Unit * (Slide(2.5) - Slide(1)),
            };
            return FunctionSynthesis.Minimax<T>(task, new SearchOptions { Effort = 0.1, Designs = 1 })[0];
        }
    }
}
