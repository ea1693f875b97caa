using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text.RegularExpressions;
using Kinematics.Symbolic;
using Kinematics.Tasks.Specs;

namespace Kinematics.Tests.Types;

/// <summary>
/// A lowered spec must take its sketch's pose, and keep every link rigid and every slide on its line as it moves from
/// there.
/// </summary>
public partial class LinkSpecTests
{
    private const string FourBarLinks =
        "mechanism M\nground O Q\nlink crank: O A\nlink A B\nlink rocker: Q B\ninput phi: crank\noutput psi: rocker\n";

    [Theory]
    [InlineData(
        "slider-crank",
        3,
        "ground O\nlink crank: O A\nlink A B\nlink block: B\nslide block on ground at 20 deg\ninput phi: crank\noutput s: block"
    )]
    [InlineData(
        "driven by its slider",
        3,
        "ground O\nlink crank: O A\nlink A B\nlink block: B\nslide block on ground\ninput s: block\noutput phi: crank"
    )]
    [InlineData(
        "inverted",
        3,
        "ground O Q\nlink crank: O A\nlink block: A\nlink lever: Q\nslide block on lever at 70 deg\ninput phi: crank\noutput psi: lever"
    )]
    [InlineData(
        "its travel",
        3,
        "ground O Q\nlink crank: O A\nlink block: A\nlink lever: Q\nslide block on lever at 70 deg\ninput phi: crank\noutput s: block"
    )]
    [InlineData(
        "yoke",
        4,
        "ground O\nlink crank: O A\nlink block: A\nlink yoke: P\nslide yoke on ground\nslide block on yoke at 80 deg\ninput phi: crank\noutput s: yoke"
    )]
    [InlineData(
        "tangent",
        2,
        "ground O\nlink arm: O\nlink shoe: A\nlink block: A\nslide shoe on arm at 50 deg\nslide block on ground at 100 deg\ninput phi: arm\noutput s: block"
    )]
    [InlineData(
        "cylinder",
        3,
        "ground O Q\nlink barrel: O\nlink piston: A\nlink boom: Q A\nslide piston on barrel at 40 deg\ninput s: piston\noutput psi: boom"
    )]
    [InlineData(
        "geared five-bar",
        7,
        "ground O Q\nlink left: O A\nlink A B\nlink B C\nlink right: Q C\ngear left right ratio -2\ninput phi: left\noutput psi: B-C"
    )]
    [InlineData(
        "geared to the coupler",
        7,
        "ground O Q\nlink left: O A\nlink one: A B\nlink two: B C\nlink right: Q C\ngear one right ratio 0.5\ninput phi: left\noutput psi: right"
    )]
    [InlineData(
        "trammel",
        4,
        "ground\nlink one: A\nlink two: B\nlink bar: A B P\nslide one on ground\nslide two on ground at 80 deg\ninput s: one\noutput psi: bar"
    )]
    [InlineData(
        "planet",
        4,
        "ground O\nlink arm: O A\nlink planet: A P\ngear ground planet ratio -1.5\ninput phi: arm\noutput psi: planet"
    )]
    [InlineData(
        "slide on the coupler",
        9,
        "ground O Q R\nlink crank: O A\nlink A B\nlink Q B\nlink shoe: C\nlink arm: R C\nslide shoe on A-B at 30 deg\ninput phi: crank\noutput psi: arm"
    )]
    public void Sliders_and_gears_lower_to_the_fewest_dimensions(string name, int dimensions, string links)
    {
        var motion = Follow(Sketched("mechanism M\n" + links, name.Length, out var sketch), sketch);
        Assert.Equal(dimensions, motion.Dimensions.Count);
    }

    [Fact]
    public void Lowered_sliders_and_gears_move_as_the_formulas_say()
    {
        Motion Moved(string links, string sketch) => Trace($"mechanism M\n{links}\nsketch {sketch}", range: 1);
        var crank = Moved(
            "ground O\nlink crank: O A\nlink A B\nlink block: B\nslide block on ground\ninput phi: crank\noutput s: block",
            "O = (0, 0), A = (1, 0), B = (-3, 3)"
        );
        Near(Math.Cos(1) - Math.Sqrt(25 - Math.Pow(3 - Math.Sin(1), 2)), crank.Trace["s"][^1].Value, 1e-10);
        Assert.Equal(0, crank.Assembly);

        // A planet that meshes with a fixed sun of 1.5 times its size turns 2.5 times as far as its arm.
        var planet = Moved(
            "ground O\nlink arm: O A\nlink planet: A P\ngear ground planet ratio -1.5\ninput phi: arm\noutput psi: planet",
            "O = (0, 0), A = (1, 0), P = (1, 1)"
        );
        Near(Math.PI / 2 + 2.5, planet.Trace["psi"][^1].Value, 1e-10);

        var yoke = Moved(
            "ground O\nlink crank: O A\nlink block: A\nlink yoke:\nslide yoke on ground\nslide block on yoke at 90 deg\ninput phi: crank\noutput s: yoke",
            "O = (0, 0), A = (2, 0)"
        );
        Near(2 * Math.Cos(1), yoke.Trace["s"][^1].Value, 1e-10);
    }

    // Half a ratio makes half a turn of any whole one that is miscounted.
    [Theory]
    [InlineData("ground O Q", "gear left right ratio -0.5", -1)]
    [InlineData("ground Q O", "gear right left ratio -0.5", 1)]
    public void A_geared_sketch_holds_whichever_way_its_ground_points(string ground, string gear, int rise)
    {
        var motion = Trace(
            $"mechanism M\n{ground}\nlink left: O A\nlink A B\nlink B C\nlink right: Q C\n{gear}\ninput phi: left\noutput psi: B-C\n"
                + $"sketch O = (0, 0), Q = (30, {rise}), A = (0, 5), B = (15, 20), C = (35, 0)",
            range: 0.01
        );
        Near(0, double.Hypot(motion.Points["C"][0][0].Value - 35, motion.Points["C"][1][0].Value), 1e-8);
    }

    [Fact]
    public void Jansens_leg_walks_like_its_hand_written_spec_on_assembly_0()
    {
        var lowered = Trace(File.ReadAllText(Path.Join(Repository, "examples", "JansenLeg.mech")), Math.Tau);
        var written = Analysis
            .Trace(new Jansen(38), new AnalysisTask { Range = Math.Tau, Steps = 8 })
            .MinBy(motion => motion.Points["F"][1][0].Value + 1e3 * Math.Abs(motion.Points["F"][0][0].Value + 43.16))!;
        Assert.Equal((0, 8), (lowered.Assembly, lowered.Mechanism.Kernels.Assemblies));
        Assert.All(lowered.Points["F"].Zip(written.Points["F"]).SelectMany(axis => axis.First.Zip(axis.Second)), pair =>
            Near(pair.Second.Value, pair.First.Value, 2e-3)
        );
        Near(written.Transmission, lowered.Transmission, 1e-3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void All_71_inversions_of_eight_links_compile_and_close(int half)
    {
        var specs = Chains
            .Enumerate(8, 1)
            .SelectMany(chain => chain.Inversions, (chain, ground) => chain.ToSpec("M", ground))
            .ToList();
        Assert.Equal(71, specs.Count);

        // Each of the ten joints has two coordinates on each of its links, less three for each link's frame.
        Assert.All(specs.Index().Where(spec => spec.Index % 2 == half), spec =>
            Assert.Equal(
                2 * 20 - 3 * 8,
                Follow(Sketched(spec.Item, spec.Index, out var sketch), sketch).Dimensions.Count
            )
        );
    }

    [Fact]
    public void The_transmission_angle_of_a_four_link_module_vanishes_at_its_dead_centres()
    {
        var types = LinkageTypes
            .WithOutput(6)
            .Where(type => type.Family.StartsWith("Stephenson", StringComparison.Ordinal))
            .ToList();
        var stopped = types
            .Where(type => !Spec.Parse(type.Spec).Core.Contains("Module 2", StringComparison.Ordinal))
            .Select(type =>
                Enumerable
                    .Range(0, 9)
                    .Select(seed => Trace(Sketched(type.Spec, seed, out _), Math.Tau))
                    .First(motion => motion.StopsAt is not null)
            )
            .ToList();
        Assert.Equal(3, stopped.Count);
        Assert.All(stopped, motion => Near(0, motion.Transmission, 1e-3));
    }

    [Theory]
    [InlineData("link X Y", "KIN021", "ground to X-Y")]
    [InlineData("link A Q", "KIN022", "ground, crank, A-Q are rigid")]
    [InlineData("link B C\nlink C D\nlink D O", "KIN023", "Nothing settles B-C, C-D, D-O")]
    [InlineData("input theta: A-B", "KIN023", "ground, crank, A-B, rocker have one freedom")]
    [InlineData("gear crank A-B", "KIN020", "both crank and A-B")]
    [InlineData("slide crank on rockr", "KIN005", "The links are ground, crank, A-B, rocker")]
    [InlineData("sketch O = (0, 0), A = (1, 0)", "KIN024", "lacks Q, B")]
    [InlineData("sketch O = (0, 0), A = (0, 0), B = (1, 1), Q = (2, 0)", "KIN024", "crank is 0")]
    [InlineData("point C = A", "KIN002", "--format core")]
    public void A_fault_names_the_links(string line, string code, string cause)
    {
        var fault = Assert.Single(Spec.Parse(FourBarLinks + line).Diagnostics);
        Assert.Equal(code, fault.Code);
        Assert.Contains(cause, fault.Message);
    }

    [Fact]
    public Task Core() =>
        Verify(Spec.Parse(File.ReadAllText(Path.Join(Repository, "examples", "JansenLeg.mech"))).Core)
            .UseDirectory("../Snapshots")
            .DisableDiff();

    private static string Sketched(string spec, int seed, out Dictionary<string, Complex> sketch)
    {
        var places = new Queue<double[]>(Uniform(-5, 5).Cases(40 * (seed + 1)).TakeLast(40).Chunk(2));
        sketch = PointName()
            .Matches(spec[spec.IndexOf('\n', StringComparison.Ordinal)..])
            .Select(match => match.Value)
            .Distinct()
            .ToDictionary(name => name, _ => places.Dequeue() is var place ? new Complex(place[0], place[1]) : default);
        return spec
            + string.Concat(
                sketch.Select(point =>
                    FormattableString.Invariant($"\nsketch {point.Key} = ({point.Value.Real}, {point.Value.Imaginary})")
                )
            );
    }

    /// <summary>
    /// The spec without the loops for the two vector widths that this processor does not run. They are two fifths of
    /// the compiler's work, and WidthTests and RandomSpecTests check them.
    /// </summary>
    private static MechanismType Compile(string spec)
    {
        string own =
            Vector512.IsHardwareAccelerated ? "512"
            : Vector256.IsHardwareAccelerated ? "256"
            : "128";
        string Kept(Match loop) => loop.Groups["bits"].Value == own ? loop.Value : $"{loop.Groups["head"]} => 0;";
        string source = VectorLoop().Replace(Mechanisms.Emit("spec", spec).Source!, Kept);
        return new SpecImage(RoslynCompiler.Compile(source), Warnings: "").Load(collectible: true);
    }

    private static Motion Trace(string spec, double range) => Compile(spec).Accept(new Tracer(range));

    private static Motion Follow(string spec, Dictionary<string, Complex> sketch)
    {
        // A random sketch may lie just short of a dead centre, and then moves only the other way.
        var type = Compile(spec);
        var motion = type.Accept(new Tracer(1e-3)) is { StopsAt: null } onward
            ? onward
            : type.Accept(new Tracer(-1e-3));
        Complex At(int point, Index step) =>
            motion.Points[motion.Mechanism.Points[point].Name] is var axes
                ? new Complex(axes[0][step].Value, axes[1][step].Value)
                : default;
        Assert.All(motion.Mechanism.Points.Index(), point =>
            Near(0, (sketch[point.Item.Name] - At(point.Index, 0)).Magnitude, 1e-7)
        );
        Assert.Null(motion.StopsAt);
        Assert.All(motion.Mechanism.Links.SelectMany(link => link.SelectMany(_ => link, (a, b) => (a, b))), pair =>
            Near((At(pair.a, 0) - At(pair.b, 0)).Magnitude, (At(pair.a, ^1) - At(pair.b, ^1)).Magnitude, 1e-9)
        );
        Assert.True(motion.Mechanism.Kernels.Assemblies == 0 || motion.Assembly == 0);
        return motion;
    }

    [GeneratedRegex(@"\b[A-Z]\b")]
    private static partial Regex PointName();

    [GeneratedRegex(@"(?ms)^(?<indent> +)(?<head>private static int \w+(?<bits>128|256|512)\([^\r\n]*).*?^\k<indent>}")]
    private static partial Regex VectorLoop();

    private sealed class Tracer(double range) : IMechanismVisitor<Motion>
    {
        public Motion Visit<T>()
            where T : struct, IMechanism<T> =>
            Analysis.Trace(
                T.FromDimensions([.. T.Info.Dimensions.Select(d => d.Default!.Value)]),
                new AnalysisTask
                {
                    Start = T.Info.Input.Default!.Value,
                    Range = range,
                    Steps = 8,
                    Assembly = T.Info.Variables.Skip(1).ToDictionary(v => v.Name, v => v.Default!.Value),
                }
            )[0];
    }
}
